"""Asks the store what it knows of a batch, before the batch is aligned."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import islice

from lexweave.align.corrections import CORRECTED, anchored
from lexweave.align.model import GoldPair, Hint, Knowledge, KnownPair, LinkSet, MemoryPattern
from lexweave.concepts.language_pairs import LanguagePair, language_pair
from lexweave.concepts.segments import AlignedSegment
from lexweave.store.corpora import corpora
from lexweave.store.corrections import corrected_segments, memory_patterns, seeds
from lexweave.store.dictionaries import dictionary_pairs
from lexweave.store.graph import Graph
from lexweave.store.known import feedback_count, known_pair, known_pairs, pivot_pairs
from lexweave.store.runs import Run
from lexweave.store.segments import of_pair, stream_segments

_MOST_EXAMPLES = 500
_SEED_SCORE = 0.8


def gather_knowledge(
    graph: Graph, segments: Sequence[AlignedSegment], langs: LanguagePair, run: Run, history: Sequence[Run]
) -> Knowledge:
    pairs = _pairs(graph, segments, langs, run, history)
    hints: dict[str, list[Hint]] = defaultdict(list)
    memory, examples = [], []
    if feedback_count(graph):
        for key, hint in _seed_hints(graph, segments, langs):
            hints[key].append(hint)
        memory, examples = list(_memory(graph, langs)), list(islice(_examples(graph, langs), _MOST_EXAMPLES))
    by_place = {place: hints[segment.key] for place, segment in enumerate(segments) if segment.key in hints}
    return Knowledge(pairs, by_place, memory, examples)


def _pairs(
    graph: Graph, segments: Sequence[AlignedSegment], langs: LanguagePair, run: Run, history: Sequence[Run]
) -> list[KnownPair]:
    """No link counts that this run makes or replaces, or that was made with the help of a removed text.

    The corpus's own third languages are heard later, and all alike, so that their order cannot matter.
    """
    trees = [segment.given(*langs) for segment in segments]
    lemmas = {
        lang: {word.key for pair in trees for word in pair[side].words if word.upos != "PUNCT"}
        for side, lang in enumerate(langs)
    }
    mistaught = [each.id for each in history if " ".join(language_pair(*langs)) in each.mistaught]
    pairs = known_pairs(graph, langs, lemmas, [run.id, *run.replaces, *mistaught])
    pairs = _with_waiting_corrections(graph, langs, lemmas, pairs)
    pairs += dictionary_pairs(graph, langs, trees, pairs)
    teachers = [each for each in corpora(graph).values() if each.name != run.corpus or feedback_count(graph)]
    if pivots := sorted({lang for corpus in teachers for lang in corpus.languages} - set(langs)):
        own = [run.id, *mistaught, *(each.id for each in history if each.corpus == run.corpus)]
        pairs += pivot_pairs(graph, langs, lemmas[langs[0]], pivots, own)
    return pairs


def _with_waiting_corrections(
    graph: Graph, langs: LanguagePair, lemmas: Mapping[str, Collection[str]], known: Sequence[KnownPair]
) -> list[KnownPair]:
    """A correction is among the known pairs only once its sentences are aligned, but always counts."""
    pair, found = language_pair(*langs), {each[:3]: each for each in known}
    for segment in stream_segments(graph, (key for key, _ in corrected_segments(graph, pair)), of_pair(pair)):
        correction = segment.correction(pair)
        for cell in _turned(correction.added, langs) if correction and not segment.alignments else ():
            one, other = (tree.words[index] for tree, index in zip(segment.given(*langs), cell, strict=True))
            if "PUNCT" not in (one.upos, other.upos) and (
                one.key in lemmas[langs[0]] or other.key in lemmas[langs[1]]
            ):
                earlier = found.get((one.key, other.key, CORRECTED))
                added = known_pair(
                    langs, one.key, other.key, CORRECTED, 1 + (earlier.weight if earlier else 0)
                )
                found[added[:3]] = added
    return sorted(found.values())


def _turned(cells: Collection[tuple[int, int]], langs: LanguagePair) -> list[tuple[int, int]]:
    """From the order in which the store keeps two languages to that of the batch."""
    return sorted(cells if langs == language_pair(*langs) else [(j, i) for i, j in cells])


def _seed_hints(
    graph: Graph, segments: Sequence[AlignedSegment], langs: LanguagePair
) -> Iterator[tuple[str, Hint]]:
    pair = language_pair(*langs)
    found = seeds(graph, [segment.key for segment in segments], pair)
    for segment in segments:
        if seed := found.get(segment.key):
            for i, j in _turned(anchored(seed, *segment.given(*pair)).added, langs):
                yield segment.key, Hint(i, j, "seed", _SEED_SCORE, f"known: seed link from {seed.who}")


def _memory(graph: Graph, langs: LanguagePair) -> Iterator[MemoryPattern]:
    for pattern in memory_patterns(graph, language_pair(*langs)):
        tags = dict(zip(pattern.languages, (pattern.source_tags, pattern.target_tags), strict=True))
        source, target = (tuple(tags[lang]) for lang in langs)
        yield MemoryPattern(
            source, target, tuple(_turned(pattern.links, langs)), pattern.count, pattern.origin
        )


def _examples(graph: Graph, langs: LanguagePair) -> Iterator[GoldPair]:
    """Only what a person said counts, since the other links are the aligner's own earlier output."""
    pair = language_pair(*langs)
    for segment in stream_segments(graph, (key for key, _ in corrected_segments(graph, pair)), of_pair(pair)):
        if correction := segment.correction(pair):
            unlinked = {
                pair[0]: correction.settled_source - {i for i, _ in correction.added},
                pair[1]: correction.settled_target - {j for _, j in correction.added},
            }
            gold = LinkSet(
                frozenset(_turned(correction.added, langs)),
                frozenset(),
                unlinked[langs[0]],
                unlinked[langs[1]],
            )
            if gold.judged_sources or gold.judged_targets:
                yield GoldPair(segment.given(*langs), gold)
