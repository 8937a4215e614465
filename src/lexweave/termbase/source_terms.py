"""Finds a termbase's source terms in a sentence, however they are inflected or hyphenated."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate

from lexweave.align.dictionary_terms import bare_term, is_unspaced
from lexweave.lang.inflector import inflector
from lexweave.model.trees import Sentence, classes_agree
from lexweave.reading.glossaries.model import CASE_SENSITIVE, DO_NOT_TRANSLATE, GlossaryEntry
from lexweave.termbase.locating import MOST_SKIPPED, LinkedWord, Words, linked_words
from lexweave.termbase.spelling import LONGEST_TERM, term_key, words_of

_PIECE = re.compile("[.+&#]|[^ .+&#]+")
_SHORTEST_PART = 4
_SHORTEST_REST = 3
_FEW_ENTRIES = 10


class SourceTerms:
    def __init__(self, lang: str) -> None:
        self._inflector = inflector(lang)
        contractions = self._inflector.language.parsing.contractions
        self._joining = {
            term_key(text) for form, each in contractions.items() for text in (form, each.preposition)
        }
        self._keys: dict[str, str] = {}
        """By each of their spellings."""
        self._compound_parts: set[str] = set()
        """The keys that are looked for at either end of a noun."""
        self._openings: set[str] = set()
        self._joints: dict[str, set[str]] = defaultdict(set)
        """For the opening of a term, the same with the preposition or the contraction that comes next."""

    def add(self, term: str) -> str:
        """Gives the key under which the term will be found."""
        bare, language = bare_term(term, self._inflector.lang), self._inflector.language
        if (key := term_key(bare)) and len(bare) <= LONGEST_TERM:
            pieces = tuple(key) if is_unspaced(key[0]) else tuple(_PIECE.findall(" ".join(words_of(bare))))
            self._keys[key] = key
            # An adjective agrees with its noun, so a term need not have its lemma.
            has_agreement = pieces[1:] and language.adjectives_agree and not is_unspaced(key[0])
            lemmas = [(self._inflector.listed(p) or p).lower() for p in pieces] if has_agreement else pieces
            for spelling in (pieces, [*lemmas[:-1], pieces[-1]], [pieces[0], *lemmas[1:]]):
                openings = list(accumulate(spelling))
                self._keys.setdefault(openings[-1], key)
                self._openings.update(openings)
                for place in range(1, len(pieces) - 1):
                    if pieces[place] in self._joining:
                        self._joints[openings[place - 1]].add(openings[place])
            if language.closed_compounds and len(pieces) == 1 and len(key) >= _SHORTEST_PART:
                self._compound_parts.add(key)
        return key

    def find(self, source: Words) -> list[tuple[tuple[int, ...], str]]:
        """Each term's places and key, in order. The words of a longer term are no use of a shorter one."""
        matches = [match for word in source.values() for match in self._matches(source, word, "", ())]
        taken: set[int] = set()
        chosen: list[tuple[tuple[int, ...], str]] = []
        for key, places in sorted(dict.fromkeys(matches), key=lambda match: -len(match[1])):
            if not taken.issuperset(places) or any(places == other for other, _ in chosen):
                taken.update(places)
                chosen.append((places, key))
        return sorted(chosen, key=lambda match: match[0])

    def inside(self, word: LinkedWord) -> list[str]:
        """The keys of the longest terms that open and that close a compound noun."""
        if not self._compound_parts or word.upos not in ("NOUN", "PROPN"):
            return []
        text = term_key(word.lemma)
        sizes = range(len(text) - _SHORTEST_REST, _SHORTEST_PART - 1, -1)
        ends = ([text[:size] for size in sizes], [text[-size:] for size in sizes])
        found = (next((part for part in parts if part in self._compound_parts), "") for parts in ends)
        return list(dict.fromkeys(filter(None, found)))

    def _readings(self, word: LinkedWord) -> Iterable[str]:
        """Parsers leave the plural on a capitalised word, and often mistake a case ending."""
        texts, language = [word.form, word.lemma], self._inflector.language
        if word.upos == "PROPN" and word.lemma == word.form and word.form.istitle():
            texts.append(self._inflector.listed(word.form.lower()) or word.form)
        elif word.form.isalpha() and (word.upos == "X" or language.declensions or language.closed_compounds):
            texts += sorted(self._inflector.lemmas(word.form))
        return dict.fromkeys(map(term_key, texts))

    def _matches(
        self, source: Words, word: LinkedWord, spelled: str, places: tuple[int, ...]
    ) -> Iterator[tuple[str, tuple[int, ...]]]:
        """The terms that go on, from what is `spelled` at these places, with this word."""
        for reading in self._readings(word):
            key = spelled + reading
            if key and key in self._openings:
                if reading and key in self._keys:
                    yield self._keys[key], (*places, word.place)
                for place in range(word.place + 1, word.place + MOST_SKIPPED + 2):
                    if (later := source.get(place)) and _may_follow(word, later):
                        yield from self._matches(source, later, key, (*places, word.place))
                if key in self._joints and (later := _after_contraction(word, source)):
                    for joined in self._joints[key]:
                        yield from self._matches(
                            source, later, joined, (*places, *range(word.place, later.place))
                        )


def _may_follow(word: LinkedWord, later: LinkedWord) -> bool:
    """Other words may stand between a modifier and its head, or before a particle or an adjective."""
    return (
        later.place == word.place + 1
        or (word.head == later.place and word.upos == "ADJ")
        or (later.head == word.place and later.upos in ("ADJ", "ADP", "ADV", "PART"))
    )


def _after_contraction(word: LinkedWord, source: Words) -> LinkedWord | None:
    """In a tree, the `du` of `nom du fichier` is two words."""
    later = source.get(word.place + 3)
    if later and later.head == word.place:
        return later if [source[word.place + n].upos for n in (1, 2)] == ["ADP", "DET"] else None
    return None


def cased_terms(entries: Sequence[GlossaryEntry], lang: str) -> set[str]:
    """The terms whose capitals count: names, and those that are marked so.

    Many glossaries open every term with a capital, so that alone shows a name only where few have one.
    """
    terms = [(term, entry) for entry in entries for term in entry.terms.get(lang, ())]
    share = sum(term.text[:1].isupper() for term, _ in terms) / max(len(terms), 1)
    cased = set()
    for term, entry in terms:
        text, is_capital = term.text, term.text[:1].isupper()
        is_copied = sum(text == each.text for own in entry.terms.values() for each in own) > 1
        if (
            CASE_SENSITIVE in entry.flags
            or any(word[1:] != word[1:].lower() for word in text.replace("-", " ").split())
            or (is_capital and (DO_NOT_TRANSLATE in entry.flags or term.pos == "PROPN"))
            or (is_capital and is_copied and (share < 0.9 or len(terms) < _FEW_ENTRIES))
            or (is_capital and share < 0.5 and not inflector(lang).language.capital_nouns)
        ):
            cased.add(text)
    return cased


def has_capitals(term: str, words: Sequence[LinkedWord]) -> bool:
    """Whether they have a term's case, but for the capital that opens a sentence."""
    text = "".join(word.form for word in words).replace("-", "")
    wanted = "".join(each for each in term.replace("-", " ").split() if each.lower()[:3] in text.lower())
    pairs = [
        (ours, theirs) for ours, theirs in zip(wanted, text, strict=False) if ours.lower() == theirs.lower()
    ]
    return all(ours == theirs for ours, theirs in pairs[words[0].place == 0 and wanted[:1].islower() :])


class GlossaryFinder:
    """Finds the entries whose terms a sentence has, minding their case and part of speech."""

    def __init__(self, entries: Sequence[GlossaryEntry], lang: str) -> None:
        self._terms, self._cased = SourceTerms(lang), cased_terms(entries, lang)
        self._by_key: dict[str, list[tuple[int, str, str]]] = defaultdict(list)
        for number, entry in enumerate(entries):
            for term in entry.terms.get(lang, ()):
                self._by_key[self._terms.add(term.text)].append((number, term.text, term.pos))

    def find(self, sentence: Sentence) -> Iterator[tuple[int, str, tuple[int, ...]]]:
        """In the order of the text: an entry's index, its term, and the indices of the term's words."""
        words = linked_words(sentence)
        for places, key in self._terms.find(words):
            own = [words[place] for place in places]
            for number, text, pos in self._by_key[key]:
                is_of_class = len(own) > 1 or (own[0].upos != "SYM" and classes_agree(pos, own[0].upos))
                if is_of_class and (text not in self._cased or has_capitals(text, own)):
                    yield number, text, places
