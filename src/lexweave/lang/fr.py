"""French."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language
from lexweave.lang.parsing import Parsing, contractions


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
    parsing=Parsing(
        contractions=contractions("le", "au=à+le aux=à+les du=de+le des=de+les"),
        enclitics="ce elle elles en il ils je la le les leur lui moi nous on t-elle t-il t-on toi tu vous y",
    ),
)
