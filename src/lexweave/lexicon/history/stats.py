"""What a store holds, in numbers."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lexweave.store.concepts import concept_counts
from lexweave.store.corpora import corpora, link_counts
from lexweave.store.graph import Graph
from lexweave.store.runs import runs


@dataclass(frozen=True)
class CorpusStats:
    name: str
    pairing: str
    segments: int
    sentences: Mapping[str, int]
    words: Mapping[str, int]
    aligned: Mapping[str, int]
    """Segments, by pair of languages, such as `en–it`."""
    links: Mapping[str, int]


@dataclass(frozen=True)
class Stats:
    corpora: Sequence[CorpusStats]
    concepts: int
    """Those that `concepts` lists by default; `kinds` and `languages` count the same."""
    kinds: Mapping[str, int]
    languages: Mapping[str, int]
    doubtful: int
    """Concepts below the default score that nobody has judged."""
    verdicts: Mapping[str, int]
    runs: int


def stats(graph: Graph) -> Stats:
    kinds = Counter(dict.fromkeys(("word", "phrase", "frame"), 0))
    languages: Counter[str] = Counter()
    verdicts: Counter[str] = Counter()
    doubtful = 0
    for kind, langs, verdict, likely, count in concept_counts(graph):
        if verdict:
            verdicts[verdict] += count
        if verdict == "+" or (likely and verdict != "-"):
            kinds[kind] += count
            languages.update(dict.fromkeys(langs, count))
        elif not verdict:
            doubtful += count
    alignments = link_counts(graph)
    described = []
    for corpus in corpora(graph).values():
        aligned = {pair: segments for name, pair, segments, _ in alignments if name == corpus.name}
        links = {pair: count for name, pair, _, count in alignments if name == corpus.name}
        described.append(
            CorpusStats(
                corpus.name, corpus.pairing, corpus.segments, corpus.sentences, corpus.words, aligned, links
            )
        )
    by_language, by_verdict = dict(sorted(languages.items())), dict(sorted(verdicts.items()))
    return Stats(described, kinds.total(), dict(kinds), by_language, doubtful, by_verdict, len(runs(graph)))
