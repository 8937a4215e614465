"""How likely two linked words are to be a right entry, beyond being a right link in their sentence.

An aligner repeats its mistakes, and translators their liberties, so these doubts do not fade with the count.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from anyascii import anyascii
from rapidfuzz.distance import Indel

from lexweave.align.model import Link
from lexweave.extract.minimal_units import SIDES, end
from lexweave.extract.notes import is_joined
from lexweave.extract.noun_phrases import letters_of
from lexweave.mend.language_text import LanguageText
from lexweave.mend.linked_pair import LinkedPair
from lexweave.mend.multiwords import count_translations, remainder

# What each flaw leaves of the probability.
_PIECE = 0.2
_PART_OF_COMPOUND = 0.25
_BOUND_TO_PHRASE = 0.4
_SURPLUS_WORD = 0.6
_UNKNOWN_WORD = 0.8
_LIGHT_VERB = 0.75
_SEEN_ONCE = 0.88
_COGNATE = 0.6
_COMMON_SHARE = 0.6
_RARE_RIVAL = 0.33
_RIVAL_FADING = 0.35
_USUALLY = 0.75
_ALMOST_ALWAYS = 0.85
_FEWEST_SIGHTINGS = 3
_WIDEST_GAP = 3
_NEGLIGIBLE = 98

_Lemmas = tuple[str, str]


class LinkPlausibility:
    def __init__(self, pairs: Sequence[LinkedPair], texts: Sequence[LanguageText]) -> None:
        self._unknown = [text.unknown_lemmas() for text in texts]
        self._auxiliaries = [text.auxiliaries() for text in texts]
        self._is_guessed = any(text.is_guessed for text in texts)
        self._translations = count_translations(pairs)
        self._seen: Counter[_Lemmas] = Counter()
        self._contexts: dict[_Lemmas, set[tuple[str, ...]]] = defaultdict(set)
        self._alone: Counter[_Lemmas] = Counter()
        self._beside: dict[_Lemmas, Counter[_Lemmas]] = defaultdict(Counter)
        self._groups: Counter[tuple[str, str]] = Counter()
        for pair in pairs:
            self._count(pair)
        self._commonest: list[Counter[str]] = [Counter(), Counter()]
        for expressions, count in self._groups.items():
            for side in SIDES:
                self._commonest[side][expressions[side]] = max(
                    count, self._commonest[side][expressions[side]]
                )

    def _count(self, pair: LinkedPair) -> None:
        links, groups = sorted(_lexical_links(pair)), set()
        for place, link in enumerate(links):
            lemmas, group = _lemmas(pair, link), pair.group(link)
            groups.add(group)
            self._seen[lemmas] += 1
            if len(group[0]) == len(group[1]) == 1:
                self._alone[lemmas] += 1
                self._contexts[lemmas].add(pair.context(0, link.source) + pair.context(1, link.target))
            for other in links[place + 1 : place + _WIDEST_GAP]:
                if _in_one_term(pair, link, other):
                    self._beside[lemmas][_lemmas(pair, other)] += 1
                    self._beside[_lemmas(pair, other)][lemmas] += 1
        self._groups.update(_expressions(pair, group) for group in groups)

    def of_links(self, pair: LinkedPair) -> dict[tuple[int, int], tuple[int, int]]:
        """As `Notes.plausibilities`, without those that are all but certain."""
        found = {}
        for link in _lexical_links(pair):
            group = pair.group(link)
            in_phrase = self._rivalry(_expressions(pair, group))
            if len(group[0]) == len(group[1]) == 1:
                in_phrase *= self._wholeness(pair, link)
                alone = in_phrase * self._independence(_lemmas(pair, link))
            else:
                alone = (
                    self._rivalry(_lemmas(pair, link))
                    * self._wholeness(pair, link)
                    * self._apartness(pair, link)
                )
                in_phrase *= self._need(pair, link, group)
            alone *= self._familiarity(_lemmas(pair, link))
            if round(100 * min(alone, in_phrase)) < _NEGLIGIBLE:
                found[link.source, link.target] = round(100 * alone), round(100 * in_phrase)
        return found

    def _familiarity(self, lemmas: _Lemmas) -> float:
        """One sighting may be a misspelling, or a translator's liberty, unless the two are spelt alike.

        A message that is repeated with small changes is one sighting.
        `be` and `have` stand opposite many verbs that they do not translate.
        """
        ours, theirs = lemmas
        if (ours in self._auxiliaries[0]) != (theirs in self._auxiliaries[1]):
            return _LIGHT_VERB
        if not self._is_guessed or len(self._contexts[lemmas]) > 1 or ours == theirs:
            return 1.0
        if ours in self._unknown[0] or theirs in self._unknown[1]:
            return _UNKNOWN_WORD
        return (
            1.0 if Indel.normalized_similarity(anyascii(ours), anyascii(theirs)) >= _COGNATE else _SEEN_ONCE
        )

    def _rivalry(self, expressions: _Lemmas) -> float:
        """A rare rival of a dominant translation is doubtful, and the more so if it is one both ways."""
        count, value = max(1, self._groups[expressions]), 1.0
        for side in SIDES:
            share = min(1, count / _COMMON_SHARE / max(1, self._commonest[side][expressions[side]]))
            value *= 1 - _RARE_RIVAL * (1 - share**0.5) / count**_RIVAL_FADING
        return value

    def _wholeness(self, pair: LinkedPair, link: Link) -> float:
        lemmas = _lemmas(pair, link)
        value = 1.0
        if (
            self._seen[lemmas] >= _FEWEST_SIGHTINGS
            and self._alone[lemmas] < (1 - _USUALLY) * self._seen[lemmas]
        ):
            value *= _PIECE
        for side in SIDES:
            index, other = end(link, side), end(link, 1 - side)
            if remainder(pair, side, index, other, self._translations) and not remainder(
                pair, 1 - side, other, index, self._translations
            ):
                value *= _PART_OF_COMPOUND
        return value

    def _apartness(self, pair: LinkedPair, link: Link) -> float:
        """For one of several links of a word: it is a mere piece in step with how well the others stand."""
        lemmas = _lemmas(pair, link)
        if 2 * self._alone[lemmas] > self._seen[lemmas]:
            return 1.0
        others = [
            score
            for side in SIDES
            for other, score in pair.partners[side].get(end(link, side), {}).items()
            if other != end(link, 1 - side) and pair.sides[1 - side].lexical[other]
        ]
        strength = max(others, default=0) ** 2 / max(link.score, 0.01) if self._seen[lemmas] == 1 else 1
        return 1 - (1 - _PIECE) * min(1, strength)

    def _need(self, pair: LinkedPair, link: Link, group: Sequence[Sequence[int]]) -> float:
        """`help message | message`: the one word more often translates one of the several on its own."""
        alone = max(self._alone[pair.keys[0][i], pair.keys[1][j]] for i in group[0] for j in group[1])
        is_surplus = alone > max(1, self._groups[_expressions(pair, group)]) and not is_joined(link.reasons)
        return _SURPLUS_WORD if is_surplus else 1.0

    def _independence(self, lemmas: _Lemmas) -> float:
        """`tree | copie` holds only within `working tree | copie de travail`, and `tree` has a better one."""
        seen = self._seen[lemmas]
        if seen < _FEWEST_SIGHTINGS or max(self._beside[lemmas].values(), default=0) < _ALMOST_ALWAYS * seen:
            return 1.0
        for side in SIDES:
            rivals = self._translations[side][lemmas[side]]
            if any(
                rival[:4] != lemmas[1 - side][:4] and 2 * count >= seen for rival, count in rivals.items()
            ):
                return _BOUND_TO_PHRASE
        return 1.0


def _in_one_term(pair: LinkedPair, link: Link, other: Link) -> bool:
    """Whether two links join near words of a noun phrase, on both sides."""
    for side in SIDES:
        first, last = sorted((end(link, side), end(other, side)))
        if not 0 < last - first <= _WIDEST_GAP or " " in letters_of(pair.sides[side])[first : last + 1]:
            return False
    return True


def _lexical_links(pair: LinkedPair) -> Iterator[Link]:
    source, target = pair.sides
    return (link for link in pair.links if source.lexical[link.source] or target.lexical[link.target])


def _lemmas(pair: LinkedPair, link: Link) -> _Lemmas:
    return pair.keys[0][link.source], pair.keys[1][link.target]


def _lexical(pair: LinkedPair, side: int, group: Sequence[Sequence[int]]) -> Sequence[int]:
    return pair.sides[side].lexical_among(group[side]) or group[side]


def _expressions(pair: LinkedPair, group: Sequence[Sequence[int]]) -> tuple[str, str]:
    ours, theirs = (
        " ".join(sorted(pair.keys[side][index] for index in _lexical(pair, side, group))) for side in SIDES
    )
    return ours, theirs
