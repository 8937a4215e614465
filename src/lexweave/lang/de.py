"""German."""

import re

from lexweave.lang.language import WESTERN_CODE_PAGES, Language

_STRONG = {"Masc": "er", "Fem": "e", "Neut": "es"}


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    if form == lemma or gender not in _STRONG:
        return None
    stem, count = re.subn("e[mnrs]?$", "", form)
    return stem + _STRONG[gender] if count else None


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    letters="äößü",
    capital_nouns=True,
    closed_compounds=True,
    adjectives="before",
    citation_markers="der die das sich",
    weak_adjectives=True,
    attributive=_attributive,
    prefixed_particles=True,
    reflexive="sich {}".format,
)
