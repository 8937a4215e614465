"""Dutch."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    return lemma if gender == "Neut" else form


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    letters="éëï",
    adjectives="before",
    citation_markers="de het zich",
    attributive=_attributive,
    prefixed_particles=True,
    reflexive="zich {}".format,
)
