"""The third person singular of the present, in which a frame with a subject is cited.

Each function takes a verb's lemma and a form of it from the text. It gives None where the two cannot tell.
"""

import re

_ENGLISH = {"be": "is", "have": "has"}
_ITALIAN = {
    "andare": "va",
    "avere": "ha",
    "bere": "beve",
    "dare": "dà",
    "dire": "dice",
    "dovere": "deve",
    "essere": "è",
    "fare": "fa",
    "potere": "può",
    "salire": "sale",
    "sapere": "sa",
    "volere": "vuole",
}
# The first ending that fits decides.
_ITALIAN_ENDINGS = [
    (re.compile(pattern), ending)
    for pattern, ending in (
        ("(?<=[tv])en[ei]re$", "iene"),
        ("(?<=s)edere$", "iede"),
        ("porre$", "pone"),
        ("durre$", "duce"),
        ("trarre$", "trae"),
        ("uscire$", "esce"),
        ("morire$", "muore"),
        ("(?:(?<=pre)|(?<=contrad)|(?<=inter)|(?<=bene)|(?<=male))dire$", "dice"),
        ("(?<=[^s]pr|ffr|egu|ent|erv|ert|orm|ugg|oll|sal)ire$|(?<=[pm]par)ire$", "e"),
        ("(?:(?<=^part)|(?<=^ripart)|(?<=vest))ire$", "e"),
        ("ire$", "isce"),
        ("are$", "a"),
        ("ere$", "e"),
    )
]
_SWEDISH = {
    "göra": "gör",
    "heta": "heter",
    "kunna": "kan",
    "ha": "har",
    "vara": "är",
    "veta": "vet",
    "vilja": "vill",
}
_SWEDISH_SHORT = re.compile("([åioyö]|[gsk]e|^be|^le|^ta|^dra)$")


def english_present(lemma: str, form: str) -> str | None:
    if lemma in _ENGLISH:
        return _ENGLISH[lemma]
    if lemma == form and re.search("([^e]ed|.{4}ing)$", lemma):
        return None  # A parser has left the ending on.
    if re.search("[^aeiou]y$", lemma):
        return lemma[:-1] + "ies"
    return lemma + ("es" if re.search("([sxz]|[cs]h|[^o]o)$", lemma) else "s")


def italian_present(lemma: str, form: str) -> str | None:
    if lemma in _ITALIAN:
        return _ITALIAN[lemma]
    return next((rule.sub(ending, lemma) for rule, ending in _ITALIAN_ENDINGS if rule.search(lemma)), None)


def swedish_present(lemma: str, form: str) -> str | None:
    """The lemma hides the conjugation, but most other forms show it. A passive in -s stays one."""
    if form.endswith("s") and not lemma.endswith("s"):
        active = swedish_present(lemma, form[:-1])
        if active is None or active == lemma + "r":
            return active and lemma + "s"
        return lemma[:-1] + ("es" if lemma.endswith("sa") else "s")
    if lemma in _SWEDISH:
        return _SWEDISH[lemma]
    if _SWEDISH_SHORT.search(lemma) or form.endswith(("tog", "tagit", "drog", "dragit")):
        return lemma + "r"
    if not lemma.endswith("a"):
        return None
    if lemma.endswith("era") or form.removeprefix(lemma) in ("r", "de", "t"):
        return lemma + "r"
    if form.startswith(lemma):
        return None
    return lemma[:-1] + ("" if lemma.endswith(("ra", "åla", "stjäla")) else "er")
