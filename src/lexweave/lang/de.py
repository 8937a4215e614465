"""German."""

import re

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, Parsing, contractions, endings
from lexweave.lang.word_lists import word_list
from lexweave.model.trees import Word

_STRONG = {"Masc": "er", "Fem": "e", "Neut": "es"}
_DETERMINERS = {"Masc": "den einen keinen diesen jeden", "Fem": "die eine keine diese jede", "Neut": "das"}

_STRONG_PRESENT = endings(
    {
        "^sein": "ist",
        "haben": "hat",
        "werden": "wird",
        "wissen": "weiß",
        "tun": "tut",
        "nehmen": "nimmt",
        "treten": "tritt",
        "geben": "gibt",
        "(g|sch)elten": r"\1ilt",
        "(s|gesch)ehen": r"\1ieht",
        "(bef|empf|st)ehlen": r"\1iehlt",
        "lesen": "liest",
        "(spr|br|st)echen": r"\1icht",
        "(h|w|tr|st|verd|b)e(lf|rf|ff|rb|rg)en": r"\1i\2t",
        "(m|verg|fr|\\b)essen": r"\1isst",
        "(?<!sc)halten": "hält",
        "raten": "rät",
        "laden": "lädt",
        "stoßen": "stößt",
        "(f|tr|schl|l|w|gr)a(ll|ng|hr|g|f|ss|uf|chs|sch|b)en": r"\1ä\2t",
    }
)
_WEAK_PRESENT = endings({"([dt]|[^aeiouäöühlmnr][mn]|chn)en": r"\1et", "(?<=e[lr])n|en": "t"})
_SHORTEST_VERB = 4


def _present(lemma: str, form: str) -> str | None:
    """`gibt an` for `angeben`: a prefix is separable if the word list has `zu` after it.

    The rules overreach, so only a form that the list knows is given.
    """
    listed = word_list("de").get
    cuts = range(len(lemma) - _SHORTEST_VERB, 1, -1)
    cut = next((cut for cut in cuts if listed(f"{lemma[:cut]}zu{lemma[cut:]}") == lemma), 0)
    verb = lemma[cut:]
    for present in (_STRONG_PRESENT(verb), _WEAK_PRESENT(verb)):
        if present and listed(present):
            return f"{present} {lemma[:cut]}".strip()
    return None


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
    present=_present,
    parsing=Parsing(
        contractions=contractions(
            "der",
            "am=an+dem ans=an+das aufs=auf+das beim=bei+dem durchs=durch+das fürs=für+das hinterm=hinter+dem"
            " hinters=hinter+das im=in+dem ins=in+das überm=über+dem übers=über+das ums=um+das"
            " unterm=unter+dem unters=unter+das vom=von+dem vorm=vor+dem vors=vor+das zum=zu+dem zur=zu+der",
        )
    ),
)
