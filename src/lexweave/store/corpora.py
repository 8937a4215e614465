"""Corpora, and the sentences in them."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from lexweave.concepts.identity import digest, expression_key
from lexweave.errors import NotFoundError, choices
from lexweave.lang.codes import language_code
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, Transaction, lucene_term
from lexweave.store.settling import settled, whole
from lexweave.trees.model import Segment, Sentence


class Corpus(NamedTuple):
    name: str
    pairing: str
    """How its sentences were paired."""
    aligned_languages: Sequence[str] = ()
    """In the order in which they were first aligned."""
    sentences: Mapping[str, int] = {}
    words: Mapping[str, int] = {}
    segments: int = 0
    next_position: int = 0
    """Beyond the position of every segment and sentence."""

    @property
    def languages(self) -> list[str]:
        return list(self.sentences)

    def language(self, typed: str) -> str:
        lang = language_code(typed)
        if lang not in self.sentences:
            raise NotFoundError(
                f'corpus "{self.name}" has no language "{typed}"; it has: {choices(self.languages)}'
            )
        return lang

    def grown(self, lang: str, sentences: int, words: int) -> "Corpus":
        return self._replace(
            sentences={**self.sentences, lang: self.sentences.get(lang, 0) + sentences},
            words={**self.words, lang: self.words.get(lang, 0) + words},
        )


def corpora(reader: Reader) -> dict[str, Corpus]:
    return {
        row["name"]: Corpus(
            row["name"],
            row["pairing"],
            row["aligned_languages"],
            dict(zip(row["languages"], row["sentences"], strict=True)),
            dict(zip(row["languages"], row["words"], strict=True)),
            row["segments"],
            row["next_position"],
        )
        for row in settled(reader, "corpora/all")
    }


def find_corpus(reader: Reader, name: str) -> Corpus:
    found = corpora(reader)
    if name not in found:
        raise NotFoundError(f'no corpus "{name}"; the store has: {choices(found)}')
    return found[name]


def stored_languages(reader: Reader) -> list[str]:
    return list(dict.fromkeys(lang for corpus in corpora(reader).values() for lang in corpus.languages))


def find_languages(reader: Reader, typed: Sequence[str]) -> list[str]:
    """The codes of languages as people type them, each of which some corpus must have."""
    codes = [language_code(text) for text in typed]
    stored = stored_languages(reader) if codes else []
    for text, code in zip(typed, codes, strict=True):
        if code not in stored:
            raise NotFoundError(f'no language "{text}"; the store has: {choices(stored)}')
    return codes


def save_corpus(transaction: Transaction, corpus: Corpus) -> None:
    properties = {
        "pairing": corpus.pairing,
        "languages": corpus.languages,
        "aligned_languages": corpus.aligned_languages,
        "sentences": list(corpus.sentences.values()),
        "words": [corpus.words[lang] for lang in corpus.languages],
        "next_position": corpus.next_position,
    }
    transaction.rows("corpora/save", name=corpus.name, properties=properties)


def enrol_languages(transaction: Transaction, name: str, langs: Sequence[str]) -> None:
    """Notes that these are about to be aligned."""
    corpus = find_corpus(transaction, name)
    order = list(dict.fromkeys([*corpus.aligned_languages, *langs]))
    save_corpus(transaction, corpus._replace(aligned_languages=order))


def segment_key(corpus: str, segment_id: str) -> str:
    return digest(corpus, segment_id, size=12)


def lemma_query(lang: str, lemmas: Sequence[str], corpus: str | None = None) -> str:
    """The full-text query for sentences that have all these `Word.key`s."""
    terms = [expression_key(lang, lemma) for lemma in lemmas] + ([_corpus_term(corpus)] if corpus else [])
    return " ".join(f"+{lucene_term(term)}" for term in terms)


def _corpus_term(corpus: str) -> str:
    return "@" + digest(corpus)


def segment_rows(corpus: str, segments: Sequence[tuple[int, Segment]]) -> list[dict[str, Any]]:
    """For the query `create_sentences`. Each segment comes with the position that it takes if it is new."""
    return [
        {
            "key": segment_key(corpus, segment.id),
            "id": segment.id,
            "position": position,
            "languages": list(segment.parts),
            "sentences": [row for lang in segment.parts for row in _sentence_rows(corpus, segment, lang)],
        }
        for position, segment in segments
    ]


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
        yield {"properties": properties, "words": _word_rows(sentence), "heads": sentence.heads}
        offset += len(sentence)


def _word_rows(sentence: Sentence) -> list[list[Any]]:
    # The driver packs lists twice as fast as tuples.
    return [
        [w.id, w.form, w.lemma, w.upos, None if w.feats == "_" else w.feats, w.deprel] for w in sentence.words
    ]


def delete_sentences(transaction: Transaction, corpus: Corpus, sides: Sequence[tuple[str, str]]) -> Corpus:
    """Deletes each segment key's sentences in one language. Returns the corpus with its totals lowered."""
    for row in transaction.each("sentences/delete", [{"key": key, "lang": lang} for key, lang in sides]):
        corpus = corpus.grown(row["lang"], -row["sentences"], -row["words"])
    return corpus


def stream_conllu(graph: Graph, corpus: str, lang: str) -> Iterator[str]:
    """Each sentence as it was imported, in the order of its file."""
    return (row["conllu"] for row in whole(graph.stream("sentences/in_order", corpus=corpus, lang=lang)))
