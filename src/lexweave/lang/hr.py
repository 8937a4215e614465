"""Croatian, and Bosnian and Serbian in Latin letters."""

from lexweave.lang.language import CENTRAL_CODE_PAGES, Language, endings

_STEM = endings({"o(ga?|me?|mu|j)|e(ga?|mu?)|i(ma?|h)|[aeiou]": ""})


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    """Terms have the definite adjective. Its stem is taken from the form, as the lemma has a fleeting `a`."""
    stem = _STEM(form)
    if stem is None or not gender:
        return form if gender == "Masc" else None
    return stem + {"Masc": "i", "Fem": "a"}.get(gender, "e" if stem.endswith(tuple("čćđjšž")) else "o")


LANGUAGE = Language(
    code_pages=CENTRAL_CODE_PAGES,
    adjectives="before",
    negators="ne bez",
    negative_prefixes=("ne",),
    attributive=_attributive,
    reflexive="{} se".format,
)
