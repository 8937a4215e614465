"""Finds the concepts that a new language could join, and says how far a propagation got."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lexweave.concepts.identity import lemmas_of
from lexweave.concepts.model import DEFAULT_MIN_SCORE
from lexweave.concepts.senses import Sense
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, batches
from lexweave.store.runs import Run
from lexweave.store.sentences import lemma_query
from lexweave.trees.model import fold, without_compound_marks

_CONTEXT_OCCURRENCES = 30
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


def senses_of(reader: Reader, keys: Sequence[str], target: str) -> dict[str, list[Sense]]:
    """By expression key, the concepts that `target` could join through it."""
    senses: dict[str, list[Sense]] = {}
    for row in reader.rows(
        "propagation/senses",
        keys=keys,
        target=target,
        min_score=DEFAULT_MIN_SCORE,
        context_occurrences=_CONTEXT_OCCURRENCES,
    ):
        terms: dict[str, list[str]] = {}
        for lang, expression in row["terms"]:
            terms.setdefault(lang, []).append(expression)
        context = {fold(without_compound_marks(lemma)) for lemma in row["context"]}
        sense = Sense(row["concept"], row["score"], row["seen"], row["upos"], terms, context)
        senses.setdefault(row["key"], []).append(sense)
    return {key: sorted(found, key=lambda sense: sense.concept) for key, found in senses.items()}
