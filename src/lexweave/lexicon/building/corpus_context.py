"""What is read beside a chunk, so that its concepts rest on more than its own sentences."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from lexweave.align.dictionary_terms import TermPair
from lexweave.align.model import Link, TreePair
from lexweave.concepts.segments import AlignedSegment, language_pair
from lexweave.extract.notes import Notes
from lexweave.mend.annotating import annotate
from lexweave.store.dictionaries import dictionary_terms
from lexweave.store.graph import Graph
from lexweave.store.segments import first_keys, stream_segments

_FEWEST_SEGMENTS = 1000


class CorpusContext(NamedTuple):
    langs: tuple[str, str]
    terms: Sequence[TermPair]
    earlier: Sequence[AlignedSegment]
    """Aligned segments of the corpus that fill up a small job, such as the news of a catalogue."""

    def notes(self, trees: Sequence[TreePair], links: Sequence[Sequence[Link]]) -> list[Notes]:
        more_trees = [
            (segment.trees[self.langs[0]], segment.trees[self.langs[1]]) for segment in self.earlier
        ]
        more_links = [segment.links(*self.langs) for segment in self.earlier]
        return annotate(self.langs, [*trees, *more_trees], [*links, *more_links], self.terms)[: len(trees)]


def corpus_context(
    graph: Graph, corpus: str, langs: tuple[str, str], trees: Sequence[TreePair], keys: Collection[str]
) -> CorpusContext:
    """`keys` are those of the whole job, none of which may depend on whether another is written yet."""
    earlier = []
    if len(keys) < _FEWEST_SEGMENTS:
        others = [key for key in first_keys(graph, corpus, langs, _FEWEST_SEGMENTS) if key not in keys]
        loaded = stream_segments(graph, others[: _FEWEST_SEGMENTS - len(keys)])
        earlier = [segment for segment in loaded if language_pair(*langs) in segment.alignments]
    return CorpusContext(langs, dictionary_terms(graph, langs, trees), earlier)
