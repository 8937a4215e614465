"""Arabic."""

import re

from lexweave.lang.language import Language

_VOWEL_MARK = re.compile("[\u064b-\u0652]")


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    """The lemma has no article. Things in the plural take the feminine, so only the noun tells the gender."""
    if gender != "Fem" or lemma.endswith("ة"):
        return lemma if gender else None
    takes_ending = _VOWEL_MARK.sub("", form).endswith(("ة", "ات"))
    return lemma + ("َة" if _VOWEL_MARK.search(lemma) else "ة") if takes_ending else None


LANGUAGE = Language(
    code_pages="cp1256 iso8859-6",
    adjectives="after",
    negators="غير لا عدم",
    attributive=_attributive,
    particle_verbs=False,
)
