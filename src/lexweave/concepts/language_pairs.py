"""Which languages of a corpus are aligned. That depends on the set of languages, and not on their order."""

from collections.abc import Collection
from itertools import combinations

from lexweave.lang.codes import base_language, precedence

LanguagePair = tuple[str, str]

MOST_ALIGNED_ALIKE = 5
"""Up to so many languages, each is aligned with each. Beyond, that would cost more with every one."""
# Relatives, and languages that share a script or much vocabulary, are the best witnesses for each other.
_KINSHIP = """
en nl af de lb sv da nb nn no is fo ga cy fr oc ca es gl pt it ro la sq el bg mk sr bs hr sl sk cs pl be uk ru
lt lv et fi hu tr az kk uz ka hy fa ur hi mr bn ta te ml he ar mt id ms vi th ko ja zh
""".split()  # noqa: SIM905


def language_pair(one: str, other: str) -> LanguagePair:
    """Links are kept once for two languages, from the code that sorts first."""
    return (one, other) if one < other else (other, one)


def planned_pairs(corpus: Collection[str], segment: Collection[str]) -> dict[LanguagePair, bool]:
    """The pairs to align in a segment, each with whether it makes concepts or is only a witness to others.

    Many languages are each aligned with the segment's first, and with two neighbours in a ring of relatives.
    So one more language changes the links of just three others.
    """
    if len(corpus) <= MOST_ALIGNED_ALIKE:
        return dict.fromkeys(combinations(sorted(segment), 2), True)
    ring = sorted(sorted(corpus, key=precedence)[1:], key=_kinship)
    neighbours = map(language_pair, ring, [*ring[1:], ring[0]])
    first = min(segment, key=precedence)
    witnesses = {pair: False for pair in neighbours if pair[0] in segment and pair[1] in segment}
    return witnesses | {language_pair(first, lang): True for lang in segment if lang != first}


def _kinship(lang: str) -> tuple[int, str]:
    base = base_language(lang)
    return _KINSHIP.index(base) if base in _KINSHIP else len(_KINSHIP), lang


def third_languages(pair: LanguagePair, pairs: Collection[LanguagePair]) -> list[str]:
    """Those that are paired with both."""
    one, other = ({lang for each in pairs if own in each for lang in each} for own in pair)
    return sorted((one & other) - set(pair))
