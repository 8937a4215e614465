"""What Italian, Spanish, Portuguese and Galician share."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, endings

_FEMININE = endings({"o": "a", "(?<=[ae])(?<!ore)|(?<=[^o]l)|(?<=[az]r)|(?<=z)": "", "(?<=[dt]or)": "a"})


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    if lemma.endswith("o") and form.removesuffix("s") == lemma[:-1] + "a":
        return lemma[:-1] + "a"  # The form knows better than a parser.
    if gender != "Fem":
        return lemma if gender else None
    return form.removesuffix("s") if form.endswith(("a", "as")) else _FEMININE(lemma)


ROMANCE = Language(
    code_pages=WESTERN_CODE_PAGES,
    adjectives="after",
    verb_medial=True,
    attributive=_attributive,
    participle=endings({"(?<=[dhst])[aeio]s?": "o"}),
)
