"""Tells a use of a word in another sense from a departure, by the store's other languages."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from lexweave.termbase.spelling import term_key

OTHER_SENSE = "in another sense"


class Reading(NamedTuple):
    """One occurrence of a word."""

    segment: str
    place: int
    terms: Mapping[str, str]
    """Its translations, by language."""
    context: Collection[str]
    """The lemmas near it."""


def is_other_sense(own: Reading, readings: Sequence[Reading], target: str, expected: Collection[str]) -> bool:
    """Synonyms vary in one language alone. Two senses part in the others too: riva–strand, banca–bank."""
    keys = set(map(term_key, expected))
    meant = [each for each in readings if term_key(each.terms.get(target, "")) in keys]
    usual = {pair for each in meant for pair in each.terms.items() if pair[0] != target}
    witnesses = {lang for lang, _ in usual}
    alike = [
        each
        for each in readings
        if target in own.terms
        and each.terms.get(target) == own.terms[target]
        and witnesses & each.terms.keys()
    ]
    seen = Counter(pair for each in meant for pair in each.terms.items())
    theirs = Counter(pair for each in alike for pair in each.terms.items())

    def differs(reading: Reading) -> bool:
        """Most of its languages have a word that mostly goes with this translation."""
        pairs = [pair for pair in reading.terms.items() if pair[0] in witnesses]
        return 2 * sum(theirs[pair] > 3 * seen[pair] for pair in pairs) > len(pairs)

    apart = list(filter(differs, alike))
    if sum(len(witnesses & each.terms.keys()) for each in apart) < 2 or 2 * len(apart) <= len(alike):
        return False
    if witnesses & own.terms.keys():
        return differs(own)
    here, there = ({lemma for each in some for lemma in each.context} for some in (apart, meant))
    return sum((lemma in here) - (lemma in there) for lemma in set(own.context)) > 0
