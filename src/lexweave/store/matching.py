"""Narrows a search by patterns to the segments that could hold a match."""

from collections.abc import Iterator, Mapping

from lexweave.patterns.narrowing import RootNeeds
from lexweave.store.corpora import lemma_query
from lexweave.store.graph import Graph
from lexweave.trees.model import fold, without_compound_marks

# Lucene refuses a query of more than 1,024 clauses.
_MOST_LEMMAS = 500


def candidate_keys(graph: Graph, needs: Mapping[str, RootNeeds], corpus: str | None) -> Iterator[str]:
    """The first language's root must be linked to each of the others'."""
    rows = [{"lang": lang, **need._asdict()} for lang, need in needs.items()]
    found = graph.stream("search/match_candidates", needs=rows, lucene=_lucene(needs), corpus=corpus)
    return (row["key"] for row in found)


def _lucene(needs: Mapping[str, RootNeeds]) -> str | None:
    either = (
        " ".join(f"({lemma_query(lang, [fold(without_compound_marks(lemma))])})" for lemma in need.lemmas)
        for lang, need in needs.items()
        if need.lemmas and len(need.lemmas) <= _MOST_LEMMAS
    )
    return next(either, None)
