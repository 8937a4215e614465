"""The sentences of segments, with their words."""

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from lexweave.concepts.identity import expression_key
from lexweave.model.trees import Segment
from lexweave.store.corpora import Corpus, segment_key
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, Transaction, lucene_term
from lexweave.store.trees import corpus_term, feature_properties, lemma_terms, sentence_facts, tree_rows

_NAMED_FILE = re.compile(r"(?!paragraphs? \d).+?(?=:\d|$)")


class StoredSentences(NamedTuple):
    """One language of one segment."""

    key: str
    lang: str
    conllu: Sequence[str]
    position: int


def lemma_query(lang: str, lemmas: Sequence[str], corpus: str | None = None) -> str:
    """The full-text query for sentences that have all these `Word.key`s."""
    terms = [expression_key(lang, lemma) for lemma in lemmas] + ([corpus_term(corpus)] if corpus else [])
    return " ".join(f"+{lucene_term(term)}" for term in terms)


def segment_rows(corpus: str, segments: Sequence[tuple[int, Segment]]) -> list[dict[str, Any]]:
    """For `create_sentences`. Each segment comes with the position that it takes if it is new."""
    return [
        {
            "key": segment_key(corpus, segment.id),
            "id": segment.id,
            "position": position,
            "languages": list(segment.parts),
            "document": _document(segment),
            "sentences": [row for lang in segment.parts for row in _sentence_rows(corpus, segment, lang)],
        }
        for position, segment in segments
    ]


def _document(segment: Segment) -> str | None:
    """The source file that a catalogue names first, or else the file that the text was read from."""
    origin = next(iter(segment.parts.values()))[0].origin
    if origin is None:
        return None
    named = _NAMED_FILE.match(origin.reference)
    return named[0] if named else origin.file


def _sentence_rows(corpus: str, segment: Segment, lang: str) -> Iterator[dict[str, Any]]:
    offset = 0
    for part, sentence in enumerate(segment.parts[lang]):
        properties = {
            "lang": lang,
            "sent_id": sentence.sent_id,
            "parallel_id": sentence.parallel_id,
            "text": sentence.text,
            "conllu": sentence.conllu,
            "position": sentence.position,
            "part": part,
            "offset": offset,
            "length": len(sentence),
            "borrowed": lang in segment.borrowed,
            "lw_lemmas": lemma_terms(corpus, lang, sentence.words),
            **sentence_facts(sentence),
        }
        yield {"properties": properties, **tree_rows(sentence)}
        offset += len(sentence)


def delete_sentences(transaction: Transaction, corpus: Corpus, sides: Sequence[tuple[str, str]]) -> Corpus:
    """Deletes each segment key's sentences in one language. Returns the corpus with its totals lowered."""
    for row in transaction.each("sentences/delete", [{"key": key, "lang": lang} for key, lang in sides]):
        corpus = corpus.grown(row["lang"], -row["sentences"], -row["words"])
    return corpus


def stream_conllu(graph: Graph, corpus: str, lang: str) -> Iterator[str]:
    """Each sentence as it was imported, in the order of its file."""
    return (row["conllu"] for row in graph.stream("sentences/in_order", corpus=corpus, lang=lang))


def create_sentences(transaction: Transaction, corpus: str, run: str, rows: list[dict[str, Any]]) -> None:
    trees = (tree for row in rows for tree in row["sentences"])
    transaction.rows(
        "sentences/create", corpus=corpus, run=run, segments=rows, features=feature_properties(trees)
    )


def move_sentences(transaction: Transaction, moves: Sequence[tuple[str, str, int]]) -> None:
    """Each is a segment's key, a language, and its first sentence's new position."""
    transaction.each("sentences/move", [{"key": key, "lang": lang, "position": n} for key, lang, n in moves])


def stored_sentences(reader: Reader, keys: Sequence[str]) -> list[StoredSentences]:
    return [StoredSentences(*row) for row in reader.rows("sentences/of_segments", keys=keys)] if keys else []


def sentence_headings(graph: Graph, corpus: str) -> Iterator[Sequence[Any]]:
    """The fields of a `StoredHeading` for each sentence."""
    return graph.stream("sentences/headings", corpus=corpus)
