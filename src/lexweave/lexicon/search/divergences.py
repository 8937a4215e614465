"""How two languages differ where their words are linked."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from lexweave.errors import InputError
from lexweave.store.corpora import find_corpus, find_languages, need_alignment
from lexweave.store.corpus_search import linked_labels
from lexweave.store.graph import Graph


@dataclass(frozen=True)
class Instance:
    corpus: str
    segment: str
    source: str
    target: str


@dataclass(frozen=True)
class Divergence:
    level: str
    """`pos` or `relation`."""
    source: str
    target: str
    count: int
    share: float
    """Of the links whose source word has this tag or relation."""
    examples: Sequence[Instance]


def divergences(graph: Graph, source: str, target: str, corpus: str | None) -> list[Divergence]:
    """Commonest first, among likely links that have a content word."""
    typed = [source, target]
    source, target = (
        find_languages(graph, typed) if corpus is None else map(find_corpus(graph, corpus).language, typed)
    )
    if source == target:
        raise InputError(f'name a language other than "{source}" to compare it with')
    need_alignment(graph, [source, target], corpus)
    rows = linked_labels(graph, source, target, corpus)
    totals: Counter[tuple[str, str]] = Counter()
    for row in rows:
        totals[row["level"], row["source"]] += row["count"]
    found = [
        Divergence(
            level,
            one,
            other,
            count,
            round(count / totals[level, one], 3),
            [Instance(*e) for e in dict.fromkeys(map(tuple, examples))],
        )
        for level, one, other, count, examples in rows
        if one != other
    ]
    return sorted(found, key=lambda each: (-each.count, each.level, each.source, each.target))
