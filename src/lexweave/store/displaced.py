"""The texts and links that runs have displaced, as their journals keep them for taking a run back."""

import json
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from lexweave.align.corrections import Correction
from lexweave.concepts.identity import digest
from lexweave.concepts.language_pairs import LanguagePair
from lexweave.concepts.revising import PairRevision
from lexweave.concepts.segments import AlignedSegment, Alignment
from lexweave.lang.codes import precedence
from lexweave.model.trees import Sentence
from lexweave.model.versions import Place, Version
from lexweave.store import codec
from lexweave.store.graph import Graph
from lexweave.store.journal import note, pages
from lexweave.store.queries import Transaction


class FormerText(NamedTuple):
    version: Version
    conllu: Sequence[str]
    """Empty if the text stayed, and only its place or its files changed."""


def note_texts(transaction: Transaction, run: str, texts: Iterable[FormerText]) -> None:
    rows = [[*version[:-1], list(version.place), conllu] for version, conllu in texts]
    note(transaction, run, "texts", rows)


def former_texts(graph: Graph, runs: Collection[str]) -> Iterator[tuple[str, FormerText]]:
    """Each after the run that displaced it, oldest first."""
    for page in pages(graph, runs, "texts"):
        for segment, lang, run, files, letters, wording, parser, borrowed, parts, place, conllu in page.rows:
            facts = tuple(files), letters, wording, parser, borrowed, parts
            yield page.run, FormerText(Version(segment, lang, run, *facts, Place(*place)), conllu)


def trees_digest(trees: Iterable[Sentence]) -> str:
    """Links hold only for the words that they were made on."""
    return digest(*("\t".join(map(str, word[:8])) for tree in trees for word in tree.words))


class FormerLinks(NamedTuple):
    segment: str
    pair: LanguagePair
    trees: str
    """The `trees_digest` of its two sentences."""
    author: str
    """The `Alignment.author`."""
    is_dropped: bool
    """Whether the run left the pair with no links."""
    packed: str
    """Most are never needed, and as values they would take ten times the memory."""

    def unpacked(self) -> tuple[Alignment, PairRevision]:
        properties, edges, later = json.loads(self.packed)
        alignment = codec.decode_alignment(properties, edges)
        mends = [alignment.mends, codec.decode_mends(later)]
        first = self.pair.index(min(self.pair, key=precedence))
        return alignment, PairRevision(alignment.links, alignment.notes, (mends[first], mends[1 - first]))


def links_of(segment: AlignedSegment, pair: LanguagePair, is_dropped: bool = False) -> FormerLinks:
    """With what the corpus has made of them, which a small change to a large one does not work out again."""
    alignment, edges = segment.alignments[pair], codec.encode_edges(segment, pair)
    facts = (
        codec.encode_alignment(pair, alignment, edges),
        [[*key[:3], properties] for key, properties in edges.items()],
        codec.encode_mends(segment.sides[max(pair, key=precedence)].mends),
    )
    return FormerLinks(
        segment.id, pair, trees_digest(segment.given(*pair)), alignment.author, is_dropped, json.dumps(facts)
    )


def note_links(
    transaction: Transaction, run: str, links: Iterable[tuple[AlignedSegment, LanguagePair, bool]]
) -> None:
    """Those that the run has made itself need no note."""
    rows = [links_of(*each) for each in links if each[0].alignments[each[1]].author != run]
    note(transaction, run, "alignments", rows)


def former_links(graph: Graph, runs: Collection[str]) -> Iterator[tuple[str, FormerLinks]]:
    for page in pages(graph, runs, "alignments"):
        for segment, (source, target), *facts in page.rows:
            yield page.run, FormerLinks(segment, (source, target), *facts)


def note_imported(transaction: Transaction, run: str, links: Iterable[tuple[str, Correction]]) -> None:
    """Gold or seed links, each after its segment's key."""
    note(transaction, run, "imported", [[name, codec.encode_correction(each)] for name, each in links])


def former_imported(graph: Graph, runs: Collection[str]) -> Iterator[tuple[str, Correction]]:
    for page in pages(graph, runs, "imported"):
        for key, properties in page.rows:
            yield key, codec.decode_correction(properties)[1]
