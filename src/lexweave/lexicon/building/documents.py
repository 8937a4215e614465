"""What the store lends to the pairing of documents."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping

from lexweave.store.graph import Graph
from lexweave.store.known import known_pairs
from lexweave.store.runs import runs

_LEAST_SHARE = 0.2
"""Of a word's links. A rarer partner is mostly a wrong link."""


def known_words(
    graph: Graph, corpus: str, langs: tuple[str, str], words: Mapping[str, Collection[str]]
) -> Iterator[tuple[str, str]]:
    """The corpus's own links do not count, so that building it again gives the same pairs."""
    own = [run.id for run in runs(graph) if run.corpus == corpus]
    pairs = known_pairs(graph, langs, words, own)
    rejected = {(pair.source, pair.target) for pair in pairs if pair.origin == "rejected"}
    totals: dict[str, float] = defaultdict(float)
    for pair in pairs:
        totals[pair.source] += pair.weight
    for source, target, origin, weight, _ in pairs:
        is_vouched_for = origin != "corpus" or weight >= _LEAST_SHARE * totals[source]
        if is_vouched_for and (source, target) not in rejected and " " not in source + target:
            yield source, target
