"""The sentences of segments, with their words."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from lexweave.concepts.identity import digest, expression_key
from lexweave.model.origin import origin_of
from lexweave.model.trees import Segment, Sentence
from lexweave.store.corpora import Corpus, segment_key
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, Transaction, lucene_term

# UD's own rule for a feature's name. The capital keeps features apart from a word's other properties.
_FEATURE = re.compile(r"(?:^|\|)([A-Z][A-Za-z0-9]*(?:\[[a-z0-9]+\])?)=([^|]+)")
_NAMED_FILE = re.compile(r"(?!paragraphs? \d).+?(?=:\d|$)")


class StoredSentences(NamedTuple):
    """One language of one segment."""

    key: str
    lang: str
    conllu: Sequence[str]
    position: int


def lemma_query(lang: str, lemmas: Sequence[str], corpus: str | None = None) -> str:
    """The full-text query for sentences that have all these `Word.key`s."""
    terms = [expression_key(lang, lemma) for lemma in lemmas] + ([_corpus_term(corpus)] if corpus else [])
    return " ".join(f"+{lucene_term(term)}" for term in terms)


def _corpus_term(corpus: str) -> str:
    return "@" + digest(corpus)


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
    origin = origin_of(next(iter(segment.parts.values()))[0].conllu)
    if origin is None:
        return None
    named = _NAMED_FILE.match(origin.reference)
    return named[0] if named else origin.file


def _sentence_rows(corpus: str, segment: Segment, lang: str) -> Iterator[dict[str, Any]]:
    offset = 0
    for part, sentence in enumerate(segment.parts[lang]):
        lemmas = sorted({expression_key(lang, word.key) for word in sentence.words})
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
            "lw_lemmas": [_corpus_term(corpus), *lemmas],
        }
        yield {"properties": properties, **tree_rows(sentence)}
        offset += len(sentence)


def tree_rows(sentence: Sentence) -> dict[str, list[list[Any]]]:
    # The driver packs lists twice as fast as tuples.
    return {
        "words": [
            [w.id, w.form, w.lemma, w.upos, None if w.xpos == "_" else w.xpos, w.feats, w.head, w.deprel]
            for w in sentence.words
        ],
        "tokens": [[token.form, token.start, token.stop] for token in sentence.multiword_tokens],
    }


def feature_properties(trees: Iterable[Mapping[str, Any]]) -> dict[str, dict[str, str]]:
    """For each FEATS in some `tree_rows`, the properties of a word that has it."""
    distinct = {word[5] for tree in trees for word in tree["words"]}
    return {feats: {"feats": feats, **dict(_FEATURE.findall(feats))} for feats in distinct} | {"_": {}}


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
