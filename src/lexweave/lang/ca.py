"""Catalan."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, Parsing, contractions, endings

_FEMININE = endings({"ques": "ca", "gües": "gua", "gues": "ga", "ges": "ja", "ces": "ça", "es": "a"})


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    if gender != "Fem" or form in (lemma, lemma + "s"):
        return lemma if gender else None
    return _FEMININE(form) or form


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    adjectives="after",
    negators="no sense",
    negative_prefixes=("in", "im", "ir", "des"),
    attributive=_attributive,
    reflexive=lambda verb, _: verb + ("'s" if verb.endswith("e") else "-se"),
    participle=endings({"(?<=[aiu])(ts?|da|des)": "t"}),
    parsing=Parsing(
        contractions=contractions("el", "al=a+el als=a+els del=de+el dels=de+els pel=per+el pels=per+els")
    ),
)
