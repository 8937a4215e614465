"""French."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    return form.removesuffix("s") if gender == "Fem" else lemma


def _reflexive(verb: str) -> str:
    return ("s'" if verb[0] in "aâeéèêhiîoôu" else "se ") + verb


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    letters="àâçèéêëîïôùûœ",
    adjectives="after",
    verb_medial=True,
    citation_markers="le la les un une se",
    attributive=_attributive,
    reflexive=_reflexive,
)
