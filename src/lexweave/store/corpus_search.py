"""Searches the words and links of corpora."""

from collections.abc import Iterator, Mapping

from neo4j import Record

from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.trees import CONTENT_TAGS, fold, without_compound_marks
from lexweave.patterns.narrowing import RootNeeds
from lexweave.store.graph import Graph
from lexweave.store.sentences import lemma_query

# Lucene refuses a query of more than 1,024 clauses.
_MOST_LEMMAS = 500


def candidate_keys(graph: Graph, needs: Mapping[str, RootNeeds], corpus: str | None) -> Iterator[str]:
    """The first language's root must be linked to each of the others'."""
    rows = [{"lang": lang, **need._asdict()} for lang, need in needs.items()]
    found = graph.stream("corpus_search/match_candidates", needs=rows, lucene=_lucene(needs), corpus=corpus)
    return (row["key"] for row in found)


def _lucene(needs: Mapping[str, RootNeeds]) -> str | None:
    either = (
        " ".join(f"({lemma_query(lang, [fold(without_compound_marks(lemma))])})" for lemma in need.lemmas)
        for lang, need in needs.items()
        if need.lemmas and len(need.lemmas) <= _MOST_LEMMAS
    )
    return next(either, None)


def keys_with_lemmas(graph: Graph, lucene: str, corpus: str | None) -> Iterator[str]:
    """The segments, in order, that have a sentence which the `lemma_query` finds."""
    return (
        row["key"] for row in graph.stream("corpus_search/segments_with_lemmas", lucene=lucene, corpus=corpus)
    )


def linked_labels(graph: Graph, source: str, target: str, corpus: str | None) -> list[Record]:
    """Rows of a level, a label in each language, the number of likely links between those, and examples."""
    return graph.rows(
        "corpus_search/divergences",
        source=source,
        target=target,
        corpus=corpus,
        tags=sorted(CONTENT_TAGS),
        min_score=DEFAULT_MIN_SCORE,
    )
