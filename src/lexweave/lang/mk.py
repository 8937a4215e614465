"""Macedonian."""

from lexweave.lang.language import CYRILLIC_CODE_PAGES, Language, endings

_STEM = endings({"иот|ата|ото|ите|[аои]": ""})


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    """The article is an ending of the first word."""
    if gender not in ("Fem", "Neut"):
        return lemma if gender else None
    stem = _STEM(form)
    return stem and stem + ("а" if gender == "Fem" else "о")


LANGUAGE = Language(
    code_pages=CYRILLIC_CODE_PAGES,
    adjectives="before",
    negators="не без",
    negative_prefixes=("не",),
    attributive=_attributive,
    reflexive="{1} {0}".format,
)
