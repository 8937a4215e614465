"""What Italian, Spanish, Portuguese and Galician share."""

import re

from lexweave.lang.language import WESTERN_CODE_PAGES, Language


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    if gender != "Fem":
        return lemma
    if lemma.endswith("o"):
        return lemma[:-1] + "a"
    return lemma if lemma.endswith(("a", "e", "l")) and not lemma.endswith(("ore", "ol")) else None


def _participle(form: str) -> str:
    return re.sub("[aeio]s?$", "o", form)


ROMANCE = Language(
    code_pages=WESTERN_CODE_PAGES,
    adjectives="after",
    verb_medial=True,
    attributive=_attributive,
    participle=_participle,
)
