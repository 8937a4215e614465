"""Says how far a propagation got, and why it got no further."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lexweave.concepts.identity import lemmas_of
from lexweave.concepts.model import DEFAULT_MIN_SCORE
from lexweave.store.corpora import lemma_query
from lexweave.store.graph import Graph
from lexweave.store.queries import batches
from lexweave.store.runs import Run

_OUTCOMES = {None: "not_found", False: "not_aligned", True: "below_threshold"}


@dataclass(frozen=True)
class Propagation:
    """Counts the concepts that have a source language and reach the default score."""

    propagated: int
    not_found: int
    """Their expression is not in the corpus."""
    not_aligned: int
    """It is, but without a link to the target language."""
    below_threshold: int
    """It has links, but too weak ones, or ones that suit another of its senses better."""
    by_kind: Mapping[str, Mapping[str, int]]
    run: Run | None
    """None when there was nothing left to do."""


def report_propagation(
    graph: Graph, corpus: str, sources: Sequence[str], target: str, run: Run | None
) -> Propagation:
    counts: Counter[tuple[str, str]] = Counter()
    rows = graph.stream(
        "propagation/report", corpus=corpus, sources=sources, target=target, min_score=DEFAULT_MIN_SCORE
    )
    for batch in batches(rows, 1000):
        elsewhere = [row for row in batch if row["expression"]]
        counts.update(
            (row["kind"], "propagated" if row["propagated"] else _OUTCOMES[row["linked"]])
            for row in batch
            if not row["expression"]
        )
        searches = [_search(corpus, *row["expression"]) for row in elsewhere]
        found = graph.rows("propagation/expressions_linked", rows=searches, target=target) if searches else []
        counts.update(
            (row["kind"], _OUTCOMES[hit["linked"]]) for row, hit in zip(elsewhere, found, strict=True)
        )
    names = ("propagated", *_OUTCOMES.values())
    by_kind = {kind: {name: counts[kind, name] for name in names} for kind in ("word", "phrase", "frame")}
    propagated, not_found, not_aligned, below = (sum(own[name] for own in by_kind.values()) for name in names)
    return Propagation(propagated, not_found, not_aligned, below, by_kind, run)


def _search(corpus: str, lang: str, expression: str) -> dict[str, object]:
    lemmas = lemmas_of(expression)
    return {"lucene": lemma_query(lang, lemmas, corpus), "lemmas": lemmas}
