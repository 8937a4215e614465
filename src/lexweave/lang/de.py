"""German."""

import re

from lexweave.lang.language import WESTERN_CODE_PAGES, Language
from lexweave.lang.parsing import Parsing, contractions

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
    parsing=Parsing(
        contractions=contractions(
            "der",
            "am=an+dem ans=an+das aufs=auf+das beim=bei+dem durchs=durch+das fürs=für+das hinterm=hinter+dem"
            " hinters=hinter+das im=in+dem ins=in+das überm=über+dem übers=über+das ums=um+das"
            " unterm=unter+dem unters=unter+das vom=von+dem vorm=vor+dem vors=vor+das zum=zu+dem zur=zu+der",
        )
    ),
)
