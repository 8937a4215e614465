"""Finds a termbase's source terms in a sentence, however they are inflected or hyphenated."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate

from lexweave.align.dictionary_terms import bare_term, is_unspaced
from lexweave.lang.languages import language_of
from lexweave.termbase.locating import MOST_SKIPPED, LinkedWord, Words
from lexweave.termbase.spelling import LONGEST_TERM, term_key, words_of

_SHORTEST_PART = 4
_SHORTEST_REST = 3


class SourceTerms:
    def __init__(self, lang: str) -> None:
        self._lang = lang
        contractions = language_of(lang).parsing.contractions
        self._joining = {
            term_key(text) for form, each in contractions.items() for text in (form, each.preposition)
        }
        self._keys: set[str] = set()
        self._has_compounds = language_of(lang).closed_compounds
        self.compound_parts: set[str] = set()
        """The keys that are looked for at either end of a noun."""
        self.openings: set[str] = set()
        self._joints: dict[str, set[str]] = defaultdict(set)
        """For the opening of a term, the same with the preposition or the contraction that comes next."""
        self.vocabulary = {""}
        """The key of every word that may be part of a term. A hyphen's is empty."""

    def add(self, term: str) -> str:
        """Gives the key under which the term will be found."""
        bare = bare_term(term, self._lang)
        if (key := term_key(bare)) and len(bare) <= LONGEST_TERM:
            pieces = tuple(key) if is_unspaced(key[0]) else words_of(bare)
            openings = list(accumulate(pieces))
            self._keys.add(key)
            self.openings.update(openings)
            if self._has_compounds and len(pieces) == 1 and len(key) >= _SHORTEST_PART:
                self.compound_parts.add(key)
            for place in range(len(pieces)):
                self.vocabulary.update(accumulate(pieces[place:]))
                if 0 < place < len(pieces) - 1 and pieces[place] in self._joining:
                    self._joints[openings[place - 1]].add(openings[place])
        return key

    def find(self, source: Words) -> list[tuple[tuple[int, ...], str]]:
        """Each term's places and key, in order. The words of a longer term are no use of a shorter one."""
        matches = [match for word in source.values() for match in self._matches(source, word, "", ())]
        taken: set[int] = set()
        chosen = []
        for key, places in sorted(matches, key=lambda match: -len(match[1])):
            if not taken.issuperset(places):
                taken.update(places)
                chosen.append((places, key))
        return sorted(chosen)

    def inside(self, word: LinkedWord) -> list[str]:
        """The keys of the longest terms that open and that close a compound noun."""
        if not self.compound_parts or word.upos not in ("NOUN", "PROPN"):
            return []
        text = term_key(word.lemma)
        sizes = range(len(text) - _SHORTEST_REST, _SHORTEST_PART - 1, -1)
        ends = ([text[:size] for size in sizes], [text[-size:] for size in sizes])
        found = (next((part for part in parts if part in self.compound_parts), "") for parts in ends)
        return list(dict.fromkeys(filter(None, found)))

    def _matches(
        self, source: Words, word: LinkedWord, spelled: str, places: tuple[int, ...]
    ) -> Iterator[tuple[str, tuple[int, ...]]]:
        """The terms that go on, from what is `spelled` at these places, with this word."""
        for reading in dict.fromkeys((term_key(word.form), term_key(word.lemma))):
            key = spelled + reading
            if key and key in self.openings:
                if reading and key in self._keys:
                    yield key, (*places, word.place)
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
    """In a tree, the `du` of `nom du fichier` is two words. Those may not be at hand in a first look."""
    between = (source.get(word.place + 1), source.get(word.place + 2))
    fits = all(each is None or each.upos == tag for each, tag in zip(between, ("ADP", "DET"), strict=True))
    later = source.get(word.place + 3)
    return later if later and fits and later.head == word.place else None
