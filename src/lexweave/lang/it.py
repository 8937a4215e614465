"""Italian."""

import re
from dataclasses import replace

from lexweave.lang.language import Parsing, contractions
from lexweave.lang.romance import ROMANCE

_IRREGULAR = {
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
_ENDINGS = [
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


def _present(lemma: str, form: str) -> str | None:
    if lemma in _IRREGULAR:
        return _IRREGULAR[lemma]
    return next((rule.sub(ending, lemma) for rule, ending in _ENDINGS if rule.search(lemma)), None)


def _reflexive(verb: str, pronoun: str) -> str:
    return verb.removesuffix("e").removesuffix("r").removesuffix("r") + "rsi"


_STEMS = {"a": "a", "da": "da", "de": "di", "ne": "in", "su": "su"}
_ARTICLES = {"l": "il", "llo": "lo", "lla": "la", "ll'": "l'", "i": "i", "gli": "gli", "lle": "le"}
_CONTRACTIONS = [
    "col=con+il",
    "coi=con+i",
    *(
        f"{stem}{ending}={preposition}+{article}"
        for stem, preposition in _STEMS.items()
        for ending, article in _ARTICLES.items()
    ),
]

LANGUAGE = replace(
    ROMANCE,
    citation_markers="il lo la i gli le",
    adverbial_adpositions="in a per",
    negators="non senza poco",
    negative_prefixes=("in", "im", "ir", "il", "non"),
    reflexive=_reflexive,
    present=_present,
    third_person_reflexive="si {}",
    parsing=Parsing(
        contractions=contractions("il", " ".join(_CONTRACTIONS)),
        enclitics="ce ci gli glie la le li lo me mi ne se si te ti ve vi",
    ),
)
