"""Finds a term among a translation's words, by their real forms."""

import re
import unicodedata
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from enum import IntEnum
from functools import cached_property, lru_cache
from itertools import accumulate, islice, product, takewhile
from typing import NamedTuple

from rapidfuzz.distance import LCSseq, Prefix

from lexweave.align.dictionary_terms import bare_term, is_unspaced
from lexweave.align.model import Link
from lexweave.lang.frequencies import general_frequencies
from lexweave.lang.inflector import inflector
from lexweave.model.trees import Sentence, fold

MOST_SKIPPED = 3
"""So many other words may stand among those of a term."""

_SURE = 0.9
_PIECE = re.compile(r"([\s\-‐‑'’:/·]*)([^\s\-‐‑'’:/·]+|$)")
_SIGN = re.compile("[.+&#!?@*]")
_HYPHENS = frozenset("-‐‑")
_FOLDED = {"ss": "ß", "i": "ı", "е": "ё"}
_DOTLESS = str.maketrans("ıß", "is")
_FORMS_IN_USE = 3
_SHORTEST_PART = 3
_SHORTEST_STEM = 4
_LONGEST_ENDING = 3
_LONGEST_JOINING_WORD = 3
_LINKING = ("", "s", "n", "e", "en", "es", "er")
"""What joins the parts of a compound."""
_CONJUGATED = re.compile("(?<=..)する$|(?<=[一-鿿])([ぁ-ゖ]*)[うくぐすつぬぶむるい]$")
_LENGTHENING = frozenset("ーァィゥェォッャュョ")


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
    """The term opens a compound, stands inside it, or follows a mere prefix."""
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
        self.declines_adjectives = self._inflector.declines_adjectives
        self._fit = lru_cache(1 << 16)(self._fit_of)
        self._is_word = lru_cache(1 << 16)(self._is_known)
        self.word_class = lru_cache(1 << 16)(self._class_of)
        self._beginnings = lru_cache(1 << 16)(self._beginnings_of)
        self._parts = lru_cache(1 << 16)(self._parts_of)

    def beginnings(self, term: str) -> set[str]:
        """A text has the term as a word only if one of these is among its `openings`."""
        return {each for part in self._parts(term)[:1] for each in self._beginnings(part.text)}

    def openings(self, translation: Translation) -> set[str]:
        texts = {text for piece in translation.pieces for text in (piece.text, piece.lemma)}
        return set(_plain(translation.letters[0])).union(*map(self._beginnings, texts))

    def find(self, term: str, translation: Translation, *, cased: bool = False) -> list[Located]:
        """Wherever it may stand. Whether a compound or a derived word will do is for the original to tell."""
        if not (parts := self._parts(term)):
            return []
        found = list(self._verbatim(term, translation, cased)) if _SIGN.search(term) else []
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

    def _class_of(self, word: str) -> str:
        """By its spelling, and by which of its possible forms are in use. Empty if in doubt."""
        language, lower = self._language, self._inflector.spelling(word)
        if language.capital_nouns and word[:1].isupper():
            return "NOUN"
        common, readings = general_frequencies(self._inflector.lang), self._inflector.readings(lower)
        in_use = {
            each.tag
            for each in readings
            if sum(each.stem + ending in common for ending in each.declension.endings) >= _FORMS_IN_USE
        }
        if "ADJ" in in_use or "NOUN" in in_use:
            return min(in_use)
        if self.is_infinitive(self._inflector.listed(lower) or lower):
            return "VERB"
        return "ADJ" if any(each.tag == "ADJ" for each in readings) else ""

    def is_infinitive(self, word: str) -> bool:
        """False where any word may be one, as in English."""
        is_infinitive = self._language.verb.is_infinitive
        return is_infinitive(word) and not is_infinitive(word + "q")

    def shown(self, word: LinkedWord) -> str:
        """Its lemma, unless the parser has made that up."""
        form, lemma = word.form.lower(), word.lemma.lower()
        if form == lemma:
            return word.form if word.place else word.lemma
        return (
            word.lemma
            if self._is_word(lemma) and self._inflector.listed(word.form) != word.form
            else word.form
        )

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

    def _verbatim(self, term: str, translation: Translation, cased: bool) -> Iterator[Located]:
        """A tokeniser may cut `C++` or `Node.js` anywhere."""
        (text, starts), wanted = translation.letters, "".join(piece for _, piece in _cut(term))
        for found in re.finditer(re.escape(wanted), text, re.IGNORECASE):
            if {*found.span()} <= {*starts} and _is_spelled(wanted, found[0], cased):
                pieces = translation.pieces[starts.index(found.start()) : starts.index(found.end())]
                yield Located(
                    len(wanted), Fit.FORM, 1 + (wanted == found[0]), term, sorted({p.place for p in pieces})
                )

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
            after = "".join(piece.joint + piece.text for piece in pieces[n + 1 : n + 2])
            is_shortened = is_whole and after.startswith(("- ", "-,", "-/"))
            is_particle = is_whole and self._language.prefixed_particles and first.text.islower()
            for other, second in enumerate(pieces):
                is_near = 0 < other - n <= 2 * MOST_SKIPPED
                if is_near and (is_shortened or second.joint in (" -", "/-")):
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
        """Where a script does not show the words, the word list tells a term from a longer word."""
        stem = _CONJUGATED.sub(r"\1", "".join(part.text for part in self._parts(term)))
        (text, starts), pieces = translation.letters, translation.pieces
        for found in re.finditer("[の的]?".join(map(re.escape, stem)), text, re.IGNORECASE):
            start, stop = found.span()
            if text[stop : stop + 1] in _LENGTHENING:
                continue
            first, last = bisect(starts, start) - 1, bisect(starts, stop - 1) - 1
            word = text[start : starts[last + 1]]
            if self._language.declensions:
                is_closed = self._is_form(word, found[0])
            else:
                glued = [last, *takewhile(lambda n: not pieces[n].joint, range(last + 1, len(pieces))[:2])]
                longer = [n for n in glued if self._is_longer(found[0], text[start : starts[n + 1]])]
                is_closed, last = not longer, max(longer, default=last)
            fit = Fit.MODIFIER if not is_closed else Fit.FORM if start in starts else Fit.HEAD
            places = sorted({piece.place for piece in pieces[first : last + 1]})
            yield Located(stop - start, fit, 1 + (stem in found[0]), term, places)

    def _is_longer(self, term: str, text: str) -> bool:
        is_ending = re.fullmatch("[ぁ-ゖ的]*", text[len(term) :])
        return not is_ending and text in general_frequencies(self._inflector.lang)

    def _fit_of(self, term: str, text: str, lemma: str, cased: bool) -> tuple[Fit, int] | None:
        """Of one word of a term and one piece."""
        wanted, plain = (_plain(self._inflector.spelling(each)) for each in (term, text))
        is_alike = wanted == _plain(lemma) or any(each in plain for each in self._beginnings(term))
        if not is_alike or not _is_spelled(term, text, cased):
            return None
        if term.lower() in (text.lower(), lemma.lower()):
            return Fit.FORM, len(text)
        # The word list takes long to load, so it is asked only about words that are much alike.
        if LCSseq.similarity(wanted, plain) < max(len(wanted) / 2, len(wanted) - _LONGEST_ENDING - 1):
            return None
        if self._is_form(text, term) or self._is_form(lemma, term):
            return Fit.FORM, len(text)
        if self._language.closed_compounds and len(term) >= _SHORTEST_PART and len(plain) == len(text):
            opening = wanted[: max(2, len(wanted) - _LONGEST_ENDING)]
            starts = (n for n in range(len(text)) if plain.startswith(opening, n))
            for start in (
                n for n in starts if n != 1 and (n != 2 or self._inflector.is_listed(text[:n].lower()))
            ):
                before = text[:start].lower()
                if before not in self._language.negative_prefixes and (
                    fit := self._opens(term, text[start:].lower())
                ):
                    is_prefix = start < _SHORTEST_STEM or not self._is_word(before)
                    return (Fit.MODIFIER, fit[1]) if is_prefix else fit
        stem = max(Prefix.similarity(wanted, each) for each in (plain, _plain(lemma)))
        has_stem = (
            stem >= min(len(wanted), max(_SHORTEST_STEM, len(wanted) - _LONGEST_ENDING)) >= _SHORTEST_PART
        )
        if has_stem and (self._is_word(text.lower()) or self.word_class(text) == "ADJ"):
            return Fit.DERIVED, stem
        return (Fit.DERIVED, len(text)) if self._is_adverb_of(term, text.lower()) else None

    def _is_adverb_of(self, term: str, text: str) -> bool:
        """Slavic languages make one of a preposition and an adjective's stem: `zleva` of `levý`."""
        if not self.declines_adjectives or text.startswith(self._language.negative_prefixes):
            return False
        stems = {each.stem for each in self._inflector.readings(term.lower()) if each.tag == "ADJ"}
        is_made = any(re.fullmatch(f".{{1,2}}{re.escape(stem)}.", text) for stem in stems)
        return (
            is_made and self.word_class(term) == "ADJ" and text in general_frequencies(self._inflector.lang)
        )

    def _beginnings_of(self, word: str) -> set[str]:
        """Every form has one of these. An Arabic term may be given with its article."""
        hosts = self._inflector.hosts(self._inflector.spelling(word))
        return {_plain(each)[: 1 if is_unspaced(each[0]) else 2] for each in (word, *hosts) if each}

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
        """A term in lower case may have been folded from Turkish `I` or German `SS`, which stand for two."""
        is_folded = term.islower() and self._language.lower(text) != _caseless(text)
        spellings = {term, *(_unfolded(term) if is_folded else ())}
        return any(self._inflector.is_form_of(text, each) for each in spellings)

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


def _unfolded(term: str) -> list[str]:
    choices = [{part, _FOLDED.get(part, part)} for part in re.findall("ss|.", term)]
    return list(map("".join, islice(product(*map(sorted, choices)), 64)))


def _caseless(text: str) -> str:
    return fold(text).casefold().replace("ı", "i").replace("ё", "е")


@lru_cache(maxsize=1 << 16)
def _plain(text: str) -> str:
    """Letter for letter, without case and accents."""
    return "".join(unicodedata.normalize("NFD", letter)[0] for letter in fold(text)).translate(_DOTLESS)
