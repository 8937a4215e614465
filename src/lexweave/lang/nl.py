"""Dutch."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, endings


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    return (lemma if gender == "Neut" else form) if gender else None


def _capitalise(text: str) -> str:
    return "IJ" + text[2:] if text.startswith("ij") else text[:1].upper() + text[1:]


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    capitalise=_capitalise,
    closed_compounds=True,
    negators="niet geen zonder",
    negative_prefixes=("on", "niet"),
    infinitive_last=True,
    weak_adjectives=True,
    adjectives="before",
    citation_markers="de het zich",
    gender_markers={"het": "Neut", "dit": "Neut", "de": "Com", "deze": "Com"},
    attributive=_attributive,
    participle=endings({"([dt])e?": r"\1", "en": "en"}),
    prefixed_particles=True,
    reflexive="zich {}".format,
)
