"""Corpora, and the sentences in them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from lexweave.concepts.identity import digest
from lexweave.errors import NotFoundError, advise, choices
from lexweave.lang.codes import language_code
from lexweave.store.queries import Reader, Transaction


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
        for row in reader.rows("corpora/all")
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


def need_alignment(reader: Reader, langs: Sequence[str], name: str | None) -> None:
    """A question about links between languages that have none would get no answer, and seem to have one."""
    chosen = [corpus for corpus in corpora(reader).values() if name in (None, corpus.name)]
    if len(langs) > 1 and not any(set(langs) <= set(corpus.aligned_languages) for corpus in chosen):
        where = f'corpus "{name}" has no' if name else "no corpus has"
        remedy = advise("`lexweave build`", "`store.build`")
        raise NotFoundError(f"{where} links between {choices(langs)}; {remedy} makes them")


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


def record_aligned_languages(transaction: Transaction, name: str, langs: Sequence[str]) -> None:
    """Notes that these are about to be aligned."""
    corpus = find_corpus(transaction, name)
    order = list(dict.fromkeys([*corpus.aligned_languages, *langs]))
    save_corpus(transaction, corpus._replace(aligned_languages=order))


def segment_key(corpus: str, segment_id: str) -> str:
    return digest(corpus, segment_id, size=12)


def delete_corpus_if_empty(transaction: Transaction, name: str) -> None:
    transaction.rows("corpora/delete", name=name)


def link_counts(reader: Reader) -> list[tuple[str, str, int, int]]:
    """For each corpus and two languages, written as `en–it`: the aligned segments, and their links."""
    rows = reader.rows("corpora/link_counts")
    return [(corpus, "–".join(langs), segments, links) for corpus, langs, segments, links in rows]
