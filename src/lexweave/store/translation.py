"""Reads what translation needs: the concepts for some lemmas, their forms, and a sample of aligned text."""

import re
from collections.abc import Iterator, Sequence, Set
from typing import Any

from lexweave.concepts.identity import expression_key
from lexweave.extract.citation import REFLEXIVE_KEY
from lexweave.extract.orthography import spaced
from lexweave.model.concepts import Entry
from lexweave.model.trees import Word
from lexweave.store.concepts import concepts_by_expression
from lexweave.store.graph import Graph
from lexweave.store.occurrences import entries_for
from lexweave.store.queries import Reader, batches
from lexweave.store.segments import stream_segments
from lexweave.translate.transfer.training_trees import LinkedTrees

_FORMS_WINDOW = 100
_FRAME_SIGNATURE = re.compile(r"( PASSIVE)? \[[A-Z] .*\]$")


def entries_for_lemmas(reader: Reader, source: str, target: str, lemmas: Set[str]) -> list[Entry]:
    """The concepts of both languages, rejected too, whose source expression these `Word.key`s can make."""
    expressions = sorted(set(_expressions(reader, source, target, lemmas)))
    concepts = {
        stored.concept.id: stored
        for batch in batches(expressions)
        for stored in concepts_by_expression(reader, source, batch)
        if target in stored.concept.terms
    }
    return [
        entry
        for batch in batches(concepts.values())
        for entry in entries_for(reader, batch, (source, target))
    ]


def _expressions(reader: Reader, source: str, target: str, lemmas: Set[str]) -> Iterator[str]:
    known = {REFLEXIVE_KEY, *(part for lemma in lemmas for part in lemma.split())}
    for batch in batches(sorted(lemmas)):
        rows = [
            [expression_key(source, lemma), expression_key(source, lemma) + _gap(lemma)] for lemma in batch
        ]
        for row in reader.rows("translation/expressions", rows=rows, target=target):
            words = _FRAME_SIGNATURE.sub("", row["expression"]).split()
            if all(word in known or not _gap(word) for word in words):
                yield row["expression"]


def _gap(word: str) -> str:
    """What parts a word from the next in an expression: a space, or in some scripts nothing."""
    return spaced([word[-1:], word[-1:]])[1:-1]


def sample_pairs(reader: Reader, source: str, target: str, limit: int) -> list[LinkedTrees]:
    keys = [row["key"] for row in reader.rows("translation/sample", langs=[source, target], limit=limit)]
    return [
        LinkedTrees(segment.trees[source], segment.trees[target], segment.linked(source, target))
        for segment in stream_segments(reader, keys)
        if segment.sides.keys() >= {source, target}
    ]


def forms_of(reader: Reader, ids: Sequence[str], lang: str) -> Iterator[tuple[Word, int]]:
    """The words in the concepts' evidence, each with its count."""
    for batch in batches(ids):
        for row in reader.rows("translation/forms", ids=batch, lang=lang, window=_FORMS_WINDOW):
            yield (
                Word(0, row["form"], row["lemma"], row["upos"], "_", row["feats"], 0, "_", "_", "_"),
                row["count"],
            )


def word_forms(graph: Graph, lang: str) -> Iterator[Sequence[Any]]:
    """The fields of an `Attestation` for each form of the language."""
    return graph.stream("translation/word_forms", lang=lang)
