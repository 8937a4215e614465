"""The regular endings that some languages need for a citation form that the text does not show.

The functions for adjectives take a lemma, a form and the noun's gender. They give the form that stands beside
the noun's lemma, or None where it cannot be told.
"""

import re

_GERMAN_STRONG = {"Masc": "er", "Fem": "e", "Neut": "es"}
_TURKISH_HARMONY = dict(zip("aıâouûeiîöü", "ıııuuuiiiüü", strict=True))


def plain_adjective(lemma: str, form: str, gender: str) -> str | None:
    """In most languages, the lemma is the masculine or common singular."""
    return lemma if gender in ("", "Masc", "Com") else None


def romance_adjective(lemma: str, form: str, gender: str) -> str | None:
    if gender != "Fem":
        return lemma
    if lemma.endswith("o"):
        return lemma[:-1] + "a"
    return lemma if lemma.endswith(("a", "e", "l")) and not lemma.endswith(("ore", "ol")) else None


def romance_participle(form: str) -> str:
    return re.sub("[aeio]s?$", "o", form)


def french_adjective(lemma: str, form: str, gender: str) -> str | None:
    return form.removesuffix("s") if gender == "Fem" else lemma


def german_adjective(lemma: str, form: str, gender: str) -> str | None:
    if form == lemma or gender not in _GERMAN_STRONG:
        return None
    stem, count = re.subn("e[mnrs]?$", "", form)
    return stem + _GERMAN_STRONG[gender] if count else None


def dutch_adjective(lemma: str, form: str, gender: str) -> str | None:
    return lemma if gender == "Neut" else form


def swedish_adjective(lemma: str, form: str, gender: str) -> str | None:
    if gender != "Neut" or lemma.endswith(("nde", "st", "kt")):
        return lemma
    return lemma + "t" if lemma.endswith(tuple("fgklprsv")) else None


def italian_reflexive(verb: str) -> str:
    return verb.removesuffix("e").removesuffix("r").removesuffix("r") + "rsi"


def french_reflexive(verb: str) -> str:
    return ("s'" if verb[0] in "aâeéèêhiîoôu" else "se ") + verb


def turkish_compound_head(lemma: str, form: str) -> str | None:
    """`seçim gününden` as `seçim günü`. The form shows whether the last consonant softens."""
    vowels = [letter for letter in lemma if letter in _TURKISH_HARMONY]
    if not vowels or not form.startswith(lemma[:-1]):
        return None
    vowel = _TURKISH_HARMONY[vowels[-1]]
    if lemma[-1] in _TURKISH_HARMONY:
        return f"{lemma}s{vowel}"
    if form[len(lemma) : len(lemma) + 1] in _TURKISH_HARMONY:
        return form[: len(lemma) + 1]
    return None if lemma[-1] in "pçtk" else lemma + vowel
