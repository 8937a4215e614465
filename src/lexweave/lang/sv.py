"""Swedish."""

import re

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, endings

_IRREGULAR = {
    "göra": "gör",
    "heta": "heter",
    "kunna": "kan",
    "ha": "har",
    "vara": "är",
    "veta": "vet",
    "vilja": "vill",
}
_NEUTER = endings(
    {"ad": "at", "(?<=[lnr])d": "t", "(?<=[fgklprsv])": "t", "(?<=[^aeiouyåäö]t)|(?<=[ae])": ""}
)
_SHORT = re.compile("([åioyö]|[gsk]e|^be|^le|^ta|^dra)$")


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    if gender != "Neut" or lemma.endswith(("nde", "st", "kt")):
        return lemma
    return _NEUTER(lemma)


def _present(lemma: str, form: str) -> str | None:
    """The lemma hides the conjugation, but most other forms show it. A passive in -s stays one."""
    if form.endswith("s") and not lemma.endswith("s"):
        active = _present(lemma, form[:-1])
        if active is None or active == lemma + "r":
            return active and lemma + "s"
        return lemma[:-1] + ("es" if lemma.endswith("sa") else "s")
    if lemma in _IRREGULAR:
        return _IRREGULAR[lemma]
    if _SHORT.search(lemma) or form.endswith(("tog", "tagit", "drog", "dragit")):
        return lemma + "r"
    if not lemma.endswith("a"):
        return None
    if lemma.endswith("era") or form.removeprefix(lemma) in ("r", "de", "t"):
        return lemma + "r"
    if form.startswith(lemma):
        return None
    return lemma[:-1] + ("" if lemma.endswith(("ra", "åla", "stjäla")) else "er")


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    closed_compounds=True,
    adjectives="before",
    verb_medial=True,
    citation_markers="att en ett",
    negators="inte ej icke utan",
    negative_prefixes=("o", "icke"),
    participle=endings({"ad[ea]?|at": "ad", "(?<=[^n]d)a?|(?<=[kps]t)a?|(?<=nd)a?|(?<=nde)": ""}),
    invariable_adjectives=("nde",),
    attributive=_attributive,
    reflexive="{} sig".format,
    present=_present,
    third_person_reflexive="{} sig",
)
