"""German."""

import re

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, endings
from lexweave.lang.parsing import Parsing, contractions
from lexweave.trees.model import Word

_STRONG = {"Masc": "er", "Fem": "e", "Neut": "es"}
_DETERMINERS = {"Masc": "den einen keinen diesen jeden", "Fem": "die eine keine diese jede", "Neut": "das"}


def _headword(word: Word) -> str:
    """`Daten` is seldom the plural of `Datum`."""
    return (
        word.form
        if word.form.lower().endswith("daten") and word.lemma.lower().endswith("datum")
        else word.lemma
    )


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    if form == lemma and not form.endswith("e"):
        return form  # `Berliner Mauer`, `rosa Kleid`
    # An imperative, or a participle with no ending, that a parser took for an attribute.
    is_verb = lemma.endswith("en") and not re.search("([dt]|en)e[mnrs]?$", form)
    if gender not in _STRONG or (is_verb and form.endswith(("e", "en"))):
        return None
    stem, count = re.subn("e[mnrs]?$", "", form)
    return stem + _STRONG[gender] if count else form


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    letters="äößü",
    capital_nouns=True,
    closed_compounds=True,
    adjectives="before",
    citation_markers="der die das sich",
    negators="nicht kein ohne",
    negative_prefixes=("un", "nicht", "in"),
    participle=endings({"(t|nd|en)(e[mnrs]?)?": r"\1"}),
    infinitive_last=True,
    headword=_headword,
    weak_adjectives=True,
    adjectives_by_form=True,
    gender_markers={word: gender for gender, words in _DETERMINERS.items() for word in words.split()},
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
