"""Words, sentences and segments.

Code refers to a word by its *index* in `Sentence.words`, counted from 0 as in Pharaoh links. `Word.id`
and `Word.head` are CoNLL-U's numbers, one higher.
"""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from lexweave.model.fields import CODE, WRITTEN, attributes, has_space_after, unescaped
from lexweave.model.origin import Origin
from lexweave.model.tables import brief

OPEN_CLASSES = frozenset({"ADJ", "ADV", "INTJ", "NOUN", "PROPN", "VERB"})
CONTENT_TAGS = OPEN_CLASSES | {"NUM", "X"}
NO_HEAD = -1
Revisions = Mapping[int, Mapping[str, Any]]
"""For some words, by index, new values of some of their fields."""


def fold(text: str) -> str:
    """The spelling under which text is compared: composed accents, no case."""
    return text.lower() if text.isascii() else unicodedata.normalize("NFC", text.lower().replace("i̇", "i"))


def without_compound_marks(lemma: str) -> str:
    """`data#struktur` as `datastruktur`; `C#` and `#metoo` stay as they are."""
    if "#" not in lemma[1:-1]:
        return lemma
    return lemma[0] + lemma[1:-1].replace("#", "") + lemma[-1]


class Word(NamedTuple):
    """A syntactic word in NFC, with UD v2 labels. Where the file has no lemma, the lower-cased form is it."""

    id: int
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    head: int
    deprel: str
    deps: str
    misc: str

    @property
    def key(self) -> str:
        """The lemma as it is counted, compared and known to the store."""
        return fold(without_compound_marks(self.lemma))

    @property
    def relation(self) -> str:
        """The universal relation, without its subtype."""
        return self.deprel.partition(":")[0]

    @property
    def is_content(self) -> bool:
        return self.upos in CONTENT_TAGS

    @property
    def features(self) -> dict[str, str]:
        return {name: value for name, value in attributes(self.feats).items() if value}

    @property
    def attributes(self) -> Mapping[str, str]:
        """The MISC column, by name."""
        return attributes(self.misc)

    @property
    def space_after(self) -> bool:
        return has_space_after(self.misc)

    @property
    def is_code(self) -> bool:
        """Whether it is a placeholder, an option, a path or the like, and so no part of any term."""
        return CODE in self.misc and self.attributes.get("Code") == "Yes"


class Token(NamedTuple):
    """A surface token, spelling the words from index `start` up to `stop`: `della` spells `di` and `la`."""

    start: int
    stop: int
    form: str
    space_after: bool
    misc: str = "_"

    @property
    def written(self) -> tuple[str, str, str]:
        """What the original text has before it, for it and after it, markup included."""
        found = attributes(self.misc)
        plain = "", self.form, " " * self.space_after
        if found.keys().isdisjoint(WRITTEN):
            return plain
        before, itself, after = (
            unescaped(found[name]) if name in found else default
            for name, default in zip(WRITTEN, plain, strict=True)
        )
        return before, itself, after


@dataclass(frozen=True)
class Sentence:
    """A dependency tree, or a forest: several sentences of one segment are aligned as one."""

    words: tuple[Word, ...]
    multiword_tokens: tuple[Token, ...] = ()
    sent_id: str | None = None
    parallel_id: str | None = None
    conllu: str = ""
    """The sentence as it was given, closing blank line included. A stored tree comes without it."""
    position: int = 0
    """Its place among the sentences of its language, from 0."""
    unlemmatised: frozenset[int] = frozenset()
    """The words for which the file has no lemma."""
    origin: Origin | None = None
    """None for a sentence that was given as a tree."""

    def __repr__(self) -> str:
        return brief(self, self.sent_id, self.text)

    def __len__(self) -> int:
        return len(self.words)

    @cached_property
    def heads(self) -> tuple[int, ...]:
        """The index of each word's head; `NO_HEAD` for a root."""
        return tuple(word.head - 1 for word in self.words)

    @cached_property
    def roots(self) -> tuple[int, ...]:
        return tuple(index for index, head in enumerate(self.heads) if head == NO_HEAD)

    @cached_property
    def dependents(self) -> tuple[tuple[int, ...], ...]:
        """The indices of each word's dependents, left to right."""
        found: list[list[int]] = [[] for _ in self.words]
        for index, head in enumerate(self.heads):
            if head != NO_HEAD:
                found[head].append(index)
        return tuple(map(tuple, found))

    def subtree(self, index: int) -> list[int]:
        """The indices of a word and all below it, left to right."""
        found = [index]
        for member in found:
            found.extend(self.dependents[member])
        return sorted(found)

    @cached_property
    def tokens(self) -> tuple[Token, ...]:
        multiword = {token.start: token for token in self.multiword_tokens}
        tokens: list[Token] = []
        index = 0
        while index < len(self.words):
            word = self.words[index]
            alone = Token(index, index + 1, word.form, word.space_after, word.misc)
            tokens.append(multiword.get(index, alone))
            index = tokens[-1].stop
        return tuple(tokens)

    @cached_property
    def text(self) -> str:
        """As it was written, on one line."""
        return "".join(piece for token in self.tokens for piece in token.written).rstrip(" ")


def word_class(tag: str) -> str:
    """Parsers cannot keep names and nouns apart in a domain's text, and glossaries seldom try."""
    return "NOUN" if tag == "PROPN" else tag


def classes_agree(one: str, other: str) -> bool:
    """An unknown part of speech agrees with any."""
    return one in ("", "X") or other in ("", "X") or word_class(one) == word_class(other)


def may_translate(one: str, other: str) -> bool:
    """Sentences often trade a noun for a verb or an adjective, but a dictionary's entry does not."""
    return classes_agree(one, other) or not {word_class(one), word_class(other)} <= {"NOUN", "VERB", "ADJ"}


def revised(sentence: Sentence, revisions: Revisions) -> Sentence:
    if not revisions:
        return sentence
    words = list(sentence.words)
    for index, fields in revisions.items():
        words[index] = words[index]._replace(**fields)
    return replace(sentence, words=tuple(words))


def join(parts: Sequence[Sentence]) -> Sentence:
    """Several sentences as one forest, their words numbered on. It takes the ids of the first."""
    if len(parts) == 1:
        return parts[0]
    words: list[Word] = []
    tokens: list[Token] = []
    unlemmatised: list[int] = []
    for part in parts:
        shift = len(words)
        words += (w._replace(id=w.id + shift, head=w.head and w.head + shift) for w in part.words)
        tokens += (t._replace(start=t.start + shift, stop=t.stop + shift) for t in part.multiword_tokens)
        unlemmatised += (index + shift for index in part.unlemmatised)
    return replace(
        parts[0],
        words=tuple(words),
        multiword_tokens=tuple(tokens),
        conllu="".join(part.conllu for part in parts),
        unlemmatised=frozenset(unlemmatised),
    )


def part_with(parts: Sequence[Sentence], index: int) -> tuple[Sentence, int]:
    """The sentence that has this word of the joined ones, and the index of its first word."""
    start = 0
    for sentence in parts:
        if index < start + len(sentence):
            break
        start += len(sentence)
    return sentence, start


@dataclass(frozen=True)
class Segment:
    """One translation unit: for each language, the sentence or sentences that say it."""

    id: str
    parts: Mapping[str, tuple[Sentence, ...]]
    borrowed: frozenset[str] = frozenset()
    """Languages whose sentences belong to another segment, of which this is an alternative translation."""

    @cached_property
    def trees(self) -> dict[str, Sentence]:
        return {lang: join(parts) for lang, parts in self.parts.items()}
