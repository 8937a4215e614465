"""Finds a term among a translation's words, by their real forms."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import accumulate
from typing import NamedTuple

from rapidfuzz.distance import Prefix

from lexweave.align.dictionary_terms import bare_term, is_unspaced
from lexweave.align.model import Link
from lexweave.lang.inflector import inflector
from lexweave.model.trees import Sentence, fold

MOST_SKIPPED = 3
"""So many other words may stand among those of a term."""

_SURE = 0.9
_PIECE = re.compile(r"([\s\-‐‑'’:]*)([^\s\-‐‑'’:]+|$)")
_HYPHENS = frozenset("-‐‑")
_SHORTEST_PART = 3
_SHORTEST_STEM = 4
_LONGEST_ENDING = 3
_LONGEST_JOINING_WORD = 3
_LINKING = ("", "s", "n", "e", "en", "es", "er")
"""What joins the parts of a compound."""
_CONJUGATED = re.compile("(?<=..)する$|(?<=[一-鿿])([ぁ-ゖ]*)[うくぐすつぬぶむるい]$")
_LENGTHENING = frozenset("ーァィゥェォッャュョ")
_KATAKANA = re.compile("[ァ-ー]{2}")


class LinkedWord(NamedTuple):
    place: int
    """Its index in the segment."""
    form: str
    lemma: str
    upos: str
    head: int = -1
    links: Sequence[int] = ()
    doubtful: Sequence[int] = ()
    """Those of its links that the aligner is not sure of."""
    relation: str = ""
    space_after: bool = True


Words = Mapping[int, LinkedWord]
"""By place, in order."""


def linked_words(tree: Sentence, links: Iterable[Link] = ()) -> Words:
    own, doubtful = defaultdict[int, list[int]](list), defaultdict[int, list[int]](list)
    for link in links:
        own[link.source].append(link.target)
        doubtful[link.source] += [link.target] * (link.score < _SURE)
    return {
        n: LinkedWord(n, w.form, w.lemma, w.upos, w.head - 1, own[n], doubtful[n], w.relation, w.space_after)
        for n, w in enumerate(tree.words)
    }


class Fit(IntEnum):
    DERIVED = 1
    MODIFIER = 2
    """The term opens a compound, or stands inside it."""
    HEAD = 3
    """The term closes a compound."""
    FORM = 4


class Located(NamedTuple):
    """Of two that share a word, the greater is what the text says."""

    size: int
    """How many of the text's letters it accounts for."""
    fit: Fit
    likeness: int
    """1 if the text has the term's very letters, and 2 if it has its capitals too."""
    term: str
    places: Sequence[int]


class _Piece(NamedTuple):
    """Parsers disagree on hyphens and apostrophes, so words and terms are both cut at those."""

    text: str
    joint: str
    """What stands between it and the one before."""
    lemma: str = ""
    place: int = -1


class Translation:
    """The words of one segment, as terms are looked for in them."""

    def __init__(self, words: Words) -> None:
        self.words = words

    @cached_property
    def pieces(self) -> list[_Piece]:
        pieces, joint = [], ""
        for word in self.words.values():
            own, lemmas = _cut(word.form), _cut(word.lemma)
            for number, (before, text) in enumerate(own):
                joint += before
                if text:
                    lemma = lemmas[number][1] if len(lemmas) == len(own) else text
                    pieces.append(_Piece(text, joint, lemma, word.place))
                    joint = ""
            joint += " " * word.space_after
        return pieces

    @cached_property
    def letters(self) -> tuple[str, list[int]]:
        """The pieces run together, and where each begins."""
        texts = [piece.text for piece in self.pieces]
        return "".join(texts), list(accumulate(map(len, texts), initial=0))


class TermFinder:
    def __init__(self, lang: str) -> None:
        self._inflector = inflector(lang)
        self._language = self._inflector.language
        self._fit = lru_cache(1 << 16)(self._fit_of)
        self._is_word = lru_cache(1 << 16)(self._is_known)
        self._parts = lru_cache(1 << 16)(self._parts_of)

    def opening(self, term: str) -> str:
        """A text has the term as a word only if this is among its `openings`."""
        text = "".join(part.text for part in self._parts(term)[:1])
        return _plain(text)[: 1 if is_unspaced(text[:1] or "a") else 2]

    def openings(self, translation: Translation) -> set[str]:
        texts = {_plain(text) for piece in translation.pieces for text in (piece.text, piece.lemma)}
        return {text[n : n + size] for text in texts for n in range(len(text)) for size in (1, 2)}

    def find(self, term: str, translation: Translation, *, cased: bool = False) -> list[Located]:
        """Wherever it may stand. Whether a compound or a derived word will do is for the original to tell."""
        if not (parts := self._parts(term)):
            return []
        found = []
        if any(is_unspaced(letter) for part in parts for letter in part.text):
            found = list(self._among_letters(term, translation))
            if not self._language.declensions:
                return found
        for spots in self._spots(parts, translation.pieces, cased):
            pieces = [translation.pieces[n] for n in sorted(spots)]
            written, wanted = ("".join(each.text for each in own) for own in (pieces, parts))
            likeness = (wanted.lower() in written.lower()) + (wanted in written)
            fits, sizes = zip(*spots.values(), strict=True)
            found.append(Located(sum(sizes), min(fits), likeness, term, sorted({p.place for p in pieces})))
        return found

    def word_class(self, word: str) -> str:
        """By its spelling alone. Empty if that does not tell."""
        language, lower = self._language, self._inflector.spelling(word)
        if language.capital_nouns and word[:1].isupper():
            return "NOUN"
        readings = self._inflector.readings(lower)
        best = max(readings, key=lambda each: self._inflector.merit(lower, each), default=None)
        if language.verb.is_infinitive(self._inflector.listed(lower) or lower):
            return "VERB"
        return best.tag if best else ""

    def _parts_of(self, term: str) -> list[_Piece]:
        """Without remarks and articles, and without the short words that join the others."""
        bare = [text for _, text in _cut(bare_term(term, self._inflector.lang)) if text]
        parts = [_Piece(text, joint) for joint, text in _cut(term) if text and fold(text) in bare]
        return [
            part
            for n, part in enumerate(parts)
            if not 0 < n < len(parts) - 1
            or len(part.text) > _LONGEST_JOINING_WORD
            or not part.text.islower()
            or not _HYPHENS.isdisjoint(part.joint + parts[n + 1].joint)
        ]

    def _spots(
        self, parts: Sequence[_Piece], pieces: Sequence[_Piece], cased: bool
    ) -> Iterator[dict[int, tuple[Fit, int]]]:
        """The pieces that spell a term, in any order, each with its fit and its size."""
        fits = [
            {n: fit for n, p in enumerate(pieces) if (fit := self._fit(part.text, p.text, p.lemma, cased))}
            for part in parts
        ]
        for start, fit in fits[0].items():
            spots, last = {start: fit}, start
            for part, own in zip(parts[1:], fits[1:], strict=True):
                if part.joint in _HYPHENS:
                    near = [n for n in own if n == last + 1 and pieces[n].joint in _HYPHENS]
                else:
                    near = [n for n in own if n not in spots and abs(n - start) <= len(parts) + MOST_SKIPPED]
                if not near:
                    break
                last = max(near, key=lambda n: (own[n][0], -abs(n - start - 0.5)))
                spots[last] = own[last]
            else:
                yield spots
        if len(parts) == 1:
            yield from self._split(parts[0].text, pieces)

    def _split(self, term: str, pieces: Sequence[_Piece]) -> Iterator[dict[int, tuple[Fit, int]]]:
        """One word in two places: `brechen Sie ab`, `Einlass- und Auslassventil`, `Dateiname und -typ`."""
        for n, first in enumerate(pieces):
            if not 1 < (size := Prefix.similarity(term.lower(), first.text.lower())) < len(term) - 1:
                continue
            is_whole = size == len(first.text)
            is_shortened = is_whole and any(
                p.joint.startswith("-") and p.joint[1:] for p in pieces[n + 1 : n + 2]
            )
            is_shortened |= is_whole and [p.joint + p.text for p in pieces[n + 1 : n + 2]] in (["-,"], ["-/"])
            is_particle = is_whole and self._language.prefixed_particles and first.text.islower()
            for other, second in enumerate(pieces):
                is_near = 1 < other - n <= 2 * MOST_SKIPPED
                if is_near and (is_shortened or second.joint == " -"):
                    least = Fit.HEAD
                elif is_particle and (other < n or (other > n + 1 and self._language.head_final)):
                    least = Fit.FORM
                else:
                    continue
                for cut in [size] if is_whole else range(size, _SHORTEST_PART - 1, -1):
                    fit = self._fit(term[cut:], second.text, second.lemma, False)
                    if fit and fit[0] >= least:
                        yield {n: (Fit.FORM, cut), other: (Fit.FORM, fit[1])}
                        break

    def _among_letters(self, term: str, translation: Translation) -> Iterator[Located]:
        """Where a script does not show the words, a tokeniser's guess only tells a word from a compound."""
        wanted = "".join(part.text for part in self._parts(term))
        stem = _CONJUGATED.sub(r"\1", wanted)
        (text, starts), pieces = translation.letters, translation.pieces
        for found in re.finditer("[の的]?".join(map(re.escape, stem)), text, re.IGNORECASE):
            start, stop = found.span()
            if text[stop : stop + 1] in _LENGTHENING:
                continue
            inside = [n for n in range(len(pieces)) if starts[n] < stop and start < starts[n + 1]]
            rest = text[stop : starts[inside[-1] + 1]]
            is_inflected = re.fullmatch("[ぁ-ゖ]*", rest) or self._is_form(stem[-1] + rest, stem[-1])
            is_closed = is_inflected and not (_KATAKANA.match(text, stop - 1) and stop not in starts)
            fit = Fit.MODIFIER if not is_closed else Fit.FORM if start in starts else Fit.HEAD
            yield Located(stop - start, fit, 1 + (stem in found[0]), term, [pieces[n].place for n in inside])

    def _fit_of(self, term: str, text: str, lemma: str, cased: bool) -> tuple[Fit, int] | None:
        """Of one word of a term and one piece."""
        wanted, plain = _plain(term), _plain(text)
        if (wanted[:2] not in plain and wanted != _plain(lemma)) or not _is_spelled(term, text, cased):
            return None
        if self._is_form(text, term) or self._is_form(lemma, term):
            return Fit.FORM, len(text)
        if self._language.closed_compounds and len(term) >= _SHORTEST_PART and len(plain) == len(text):
            opening = wanted[: max(2, len(wanted) - _LONGEST_ENDING)]
            starts = (n for n in range(len(text)) if plain.startswith(opening, n))
            for start in (n for n in starts if not n or self._is_word(text[:n].lower())):
                if fit := self._opens(term, text[start:].lower()):
                    return fit
        stem = max(Prefix.similarity(wanted, each) for each in (plain, _plain(lemma)))
        if stem >= max(_SHORTEST_STEM, len(wanted) - _LONGEST_ENDING) and self._is_word(text.lower()):
            return Fit.DERIVED, stem
        return None

    def _opens(self, term: str, text: str) -> tuple[Fit, int] | None:
        """Of what is left of a compound."""
        if self._is_form(text, term):
            return Fit.HEAD, len(text)
        for stop in range(len(text) - _SHORTEST_PART, max(2, len(term) - _LONGEST_ENDING), -1):
            part, bare = _plain(text[:stop]), re.sub("(nen|en|e|n)$", "", _plain(term))
            is_joined = any(part == stem + link for stem in (_plain(term), bare) for link in _LINKING)
            if (is_joined or self._is_form(text[:stop], term)) and self._is_word(text[stop:]):
                return Fit.MODIFIER, stop
        return None

    def _is_form(self, text: str, term: str) -> bool:
        if _caseless(text) == _caseless(term) or self._inflector.is_form_of(text, term):
            return True
        # Turkish `I` and German `SS` each stand for two letters, so a term in lower case is in doubt.
        is_in_doubt = term.islower() and text.lower() != _caseless(text)
        return is_in_doubt and term in map(_caseless, self._inflector.lemmas(text))

    def _is_known(self, text: str) -> bool:
        """Whether it is a word of the language, or a compound of such."""
        if len(text) < _SHORTEST_PART:
            return False
        stems = [text.removesuffix(link) for link in _LINKING] + [text + "e", text + "en"]
        if any(len(stem) >= _SHORTEST_PART and self._inflector.is_listed(stem) for stem in stems):
            return True
        cuts = range(_SHORTEST_STEM, len(text) - _SHORTEST_PART) if self._language.closed_compounds else ()
        return any(self._inflector.is_listed(text[cut:]) and self._is_word(text[:cut]) for cut in cuts)


@lru_cache(maxsize=1 << 16)
def _cut(text: str) -> list[tuple[str, str]]:
    """Each piece after its joint."""
    return _PIECE.findall(text)


def _is_spelled(term: str, text: str, cased: bool) -> bool:
    """Capitals inside a word always count. Any word may open a sentence, or be written all in capitals."""
    if term.islower() and not cased:
        return True
    if text.isupper() and not cased:
        return True
    if cased or term[1:] != term[1:].lower():
        kept = max(1, len(term) - _LONGEST_ENDING) if term[1:].islower() else len(term)
        return term[:kept] in text or (term.islower() and text.startswith(term[:kept].capitalize()))
    return term.lower() == text.lower() or term.casefold() != text.casefold()


def _caseless(text: str) -> str:
    return fold(text).casefold().replace("ı", "i").replace("ё", "е")


@lru_cache(maxsize=1 << 16)
def _plain(text: str) -> str:
    """Letter for letter, without case and accents."""
    return "".join(unicodedata.normalize("NFD", letter)[0] for letter in fold(text)).translate(_DOTLESS)


_DOTLESS = str.maketrans("ıß", "is")
