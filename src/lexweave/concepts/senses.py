"""Sorts occurrences into senses. The result depends on the occurrences and on people's decisions alone.

Occurrences of one expression that agree in most of their languages are one sense. Each is compared with what
a sense mostly says, and never with its fringe, so nothing chains. Senses of different expressions are then
one if they are synonyms or spelling variants, or if one only repeats the other's terms.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import combinations, product

from rapidfuzz.distance import Indel

from lexweave.concepts.decisions import UNDECIDED, Reading, Ruling
from lexweave.concepts.identity import concept_id_of, language_of_key
from lexweave.concepts.segments import Support
from lexweave.concepts.terms import Summaries, Term
from lexweave.lang.codes import precedence
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.trees import fold, word_class

_CERTAIN = 0.9
_VARIANT_SIMILARITY = 0.85
_SHORTEST_VARIANT = 4


class Sense:
    """Occurrences that are one concept."""

    def __init__(self, summaries: Summaries, decision: Ruling = UNDECIDED) -> None:
        self._summaries, self.decision = summaries, decision
        self.supports: list[Support] = []
        self.readings: Counter[Reading] = Counter()
        self.keys: Counter[str] = Counter()
        self.best: dict[str, str] = {}
        """Each language's commonest key."""
        self._classes: Counter[str] = Counter()
        self._terms: dict[str, Term] = {}

    def add(self, reading: Reading, supports: Sequence[Support]) -> None:
        self.supports += supports
        lang = language_of_key(reading[0])
        self._classes.update(word_class(each.occurrence.mentions[lang].upos) for each in supports)
        self._count(reading, len(supports))

    def absorb(self, other: "Sense") -> None:
        self.supports += other.supports
        self._classes += other._classes
        for reading, count in other.readings.items():
            self._count(reading, count)

    def _count(self, reading: Reading, count: int) -> None:
        self.readings[reading] += count
        self._terms = {}
        for key in reading:
            self.keys[key] += count
            best = self.best.setdefault(lang := language_of_key(key), key)
            if self.keys[key] > self.keys[best]:
                self.best[lang] = key

    def is_homonym_of(self, other: "Sense") -> bool:
        """Whether they share their first expression, but not its word class: `a drink`, `to drink`."""
        if not (self._classes and other._classes) or self.name[0] != other.name[0]:
            return False
        ours, theirs = (max(sorted(each._classes), key=each._classes.__getitem__) for each in (self, other))
        return ours != theirs

    @property
    def terms(self) -> Mapping[str, Term]:
        """By key."""
        if not self._terms and self.supports:
            self._terms = {term.key: term for term in self._summaries.of(self.supports).terms}
        return self._terms

    @property
    def name(self) -> Reading:
        """Its best keys, the first language's first."""
        return tuple(self.best[lang] for lang in sorted(self.best, key=precedence))

    @property
    def standing(self) -> tuple[object, ...]:
        """Who absorbs whom: a person's concept comes first, and then one with the first language."""
        name = self.name
        return self.decision is UNDECIDED, precedence(language_of_key(name[0])), -len(self.supports), name


def senses_of(
    supports: Iterable[Support], decisions: Collection[Ruling] = (), summaries: Summaries | None = None
) -> list[Sense]:
    """An occurrence that cannot make a concept is left out, unless a decision has it."""
    summaries = summaries or Summaries()
    decided = {each.id: Sense(summaries, each) for each in sorted(decisions, key=lambda each: each.id)}
    claims = _Claims([sense.decision for sense in decided.values()])
    by_reading: dict[tuple[str, Reading], list[Support]] = defaultdict(list)
    for support in supports:
        by_reading[claims.owner(support) if decided else "", support.telling_keys].append(support)
    families: dict[str, list[Sense]] = defaultdict(list)
    for (owner, reading), own in sorted(by_reading.items(), key=lambda item: item[0]):
        if owner:
            decided[owner].add(reading, own)
        elif len(reading) > 1:
            families[reading[0]].append(sense := Sense(summaries))
            sense.add(reading, own)
    for sense in decided.values():
        for reading in sense.decision.readings:
            sense.add(reading, ())
    senses = [sense for family in families.values() for sense in _gathered(family)]
    senses += (sense for sense in decided.values() if sense.best)
    return [sense for sense in _absorbed(_absorbed(senses, _are_synonyms), _is_part) if sense.supports]


class _Claims:
    def __init__(self, decisions: Sequence[Ruling]) -> None:
        self._by_key: dict[str, list[tuple[Ruling, set[Reading]]]] = defaultdict(list)
        for decision in decisions:
            readings = set(decision.readings)
            for key in decision.keys:
                self._by_key[key].append((decision, readings))
        self._by_id = {name: decision.id for decision in decisions for name in decision.ids}

    def owner(self, support: Support) -> str:
        """The id of the decision that was made on such an occurrence, if any. The most specific has it."""
        keys = tuple(support.keys.values())
        owners = [
            (-len(seen), seen not in readings, decision.id)
            for key in keys
            for decision, readings in self._by_key.get(key, ())
            if (seen := decision.as_seen(keys)) in readings or decision.has_part(seen)
            if decision.excluded.isdisjoint(keys)
        ]
        names = (concept_id_of(*pair) for pair in combinations(keys, 2)) if self._by_id else ()
        return min(owners)[-1] if owners else next(filter(None, map(self._by_id.get, names)), "")


def _gathered(senses: list[Sense]) -> list[Sense]:
    """Of one family. The most typical senses go first, and take in those that agree with them."""
    if all(len(sense.best) == 2 for sense in senses):
        return senses
    frequency: Counter[str] = Counter()
    for sense in senses:
        frequency.update(sense.keys)
    senses.sort(key=lambda each: (-sum(frequency[key] for key in each.best.values()), each.standing))
    gathered: list[Sense] = []
    holders: dict[str, set[int]] = defaultdict(set)
    for sense in senses:
        near = sorted(set[int]().union(*(holders[key] for key in sense.name[1:])))
        leads = {n: lead for n in near if (lead := _lead(sense, gathered[n])) > 0}
        fitting = (n for n in sorted(leads, key=lambda n: -leads[n]) if not _would_chain(sense, gathered[n]))
        if (place := next(fitting, None)) is None:
            place = len(gathered)
            gathered.append(sense)
        else:
            gathered[place].absorb(sense)
        for key in sense.keys:
            holders[key].add(place)
    # What a sense mostly says may have changed as it grew.
    return gathered if len(gathered) == len(senses) else _gathered(gathered)


def _lead(one: Sense, other: Sense) -> int:
    """By how many languages those that agree outnumber those that differ. One in common is no agreement.

    A language abstains if its words are forms of one or homonyms, or if the other sense has both. A phrase
    seldom has two meanings, so one more language that agrees is enough.
    """
    shared = [(key, other.best[lang]) for lang, key in one.best.items() if lang in other.best]
    agreeing = sum(ours == theirs for ours, theirs in shared) - one.is_homonym_of(other)
    differing = sum(ours not in other.keys and not _are_variants(ours, theirs) for ours, theirs in shared)
    if agreeing < 2:
        return 0
    return max(1, agreeing - differing) if _is_phrase(one.name[0]) else agreeing - differing


def _is_phrase(key: str) -> bool:
    return " " in key and " [" not in key


def _would_chain(sense: Sense, whole: Sense) -> bool:
    """Of three languages, two readings can each agree with a third and not with each other.

    That one is the bridge between two meanings, unless it is commoner than they are.
    """
    if len(sense.best) != 3:
        return False
    bridge = max(whole.readings.values())
    return bridge <= len(sense.supports) and any(
        count >= bridge and sum(sense.best.get(language_of_key(key), key) != key for key in reading) > 1
        for reading, count in whole.readings.items()
    )


def _absorbed(senses: list[Sense], belongs: Callable[[Sense, Sense], bool]) -> list[Sense]:
    """What absorbs is never absorbed, and is compared as it was, so no chain can form."""
    kept: list[Sense] = []
    holders: dict[str, list[int]] = defaultdict(list)
    merges = []
    for sense in sorted(senses, key=lambda each: each.standing):
        shared = Counter(n for key in sense.best.values() for n in holders[key])
        near = sorted(shared, key=lambda n: (-shared[n], n)) if sense.decision is UNDECIDED else ()
        for whole in (kept[n] for n in near if shared[n] > 1 or min(len(sense.best), len(kept[n].best)) == 2):
            decision = whole.decision
            if belongs(sense, whole) and (decision is UNDECIDED or decision.admits(sense.name, sense.keys)):
                merges.append((whole, sense))
                break
        else:
            for key in sense.keys:
                holders[key].append(len(kept))
            kept.append(sense)
    for whole, sense in merges:
        whole.absorb(sense)
    return kept


def _are_synonyms(one: Sense, other: Sense) -> bool:
    if one.name[0] == other.name[0] and _lead(one, other) > 0:
        # Only a decided sense has not yet met its family. Others were kept apart, so as not to chain.
        return other.decision is not UNDECIDED
    shared = [(key, other.best[lang]) for lang, key in one.best.items() if lang in other.best]
    differing = [pair for pair in shared if pair[0] != pair[1]]
    if len(differing) != 1 or len(shared) < 2 or any(map(str.isdigit, "".join(differing[0]))):
        return False
    # One language in common is no proof (bank/banca, bank/riva); two that agree rarely share an ambiguity.
    # But where a phrase of the original differs, translators have mostly left out what sets it apart.
    needs_variant = len(shared) == 2 or (
        differing[0][0] == one.name[0] and any(map(_is_phrase, differing[0]))
    )
    if needs_variant and not _are_variants(*differing[0]):
        return False
    terms = [(one.terms.get(ours), other.terms.get(theirs)) for ours, theirs in shared]
    least = _CERTAIN if needs_variant else DEFAULT_MIN_SCORE
    return all(
        a and b and min(a.score, b.score) >= least and (a.pos == b.pos or a.key == b.key) for a, b in terms
    )


def _is_part(part: Sense, whole: Sense) -> bool:
    if not part.best.keys() <= whole.best.keys():
        return False
    lesser = 0
    for lang, key in part.best.items():
        best = whole.best[lang]
        # A parser's slip gives other lemmas or slots to what reads as the same term.
        if key == best or (
            best in whole.terms and fold(part.terms[key].text) == fold(whole.terms[best].text)
        ):
            continue
        if key not in whole.keys:
            return False
        lesser += 1
    # The whole's fringe may hold a stray use of each word of quite another sense.
    return not lesser or (2 * lesser <= len(part.best) and not part.is_homonym_of(whole))


def may_be_akin(sense: Sense, terms: Mapping[str, str]) -> bool:
    """False if no sense within a stored concept can absorb this one, or be absorbed. `terms` are by key."""
    theirs: dict[str, list[str]] = defaultdict(list)
    for key in terms:
        theirs[language_of_key(key)].append(key)
    shared = {language_of_key(key) for key in sense.keys if key in terms}
    differing = [lang for lang in sense.best if lang in theirs and lang not in shared]
    if len(shared) > 1 and len(differing) < 2:
        return True
    ours = sense.terms
    return bool(shared and differing) and all(
        any(
            _are_variants(key, other) or (key in ours and fold(ours[key].text) == fold(terms[other]))
            for key, other in product(
                [key for key in sense.keys if language_of_key(key) == lang], theirs[lang]
            )
        )
        for lang in differing
    )


def _are_variants(key: str, other_key: str) -> bool:
    one, other = key.partition(":")[2], other_key.partition(":")[2]
    if one.replace("-", "").replace(" ", "") == other.replace("-", "").replace(" ", ""):
        return True
    words, other_words = one.split(), other.split()
    return len(words) == len(other_words) and all(map(_spelled_alike, words, other_words))


def _spelled_alike(one: str, other: str) -> bool:
    """A prefix makes another word (typical, atypical), so the first letters must agree."""
    return one == other or (
        min(len(one), len(other)) >= _SHORTEST_VARIANT
        and one[0] == other[0]
        and Indel.normalized_similarity(one, other) >= _VARIANT_SIMILARITY
    )
