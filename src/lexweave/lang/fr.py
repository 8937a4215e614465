"""French."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, Parsing, contractions, endings
from lexweave.model.trees import Word

_UNCHANGED = "(?<!vr)(?<!g)ais|ois|[aoè]s|mis|pris|quis|cis|gris|inclus|fus|vers|tiers|faux"
_SINGULAR = endings({_UNCHANGED: r"\g<0>", "eaux": "eau", "aux": "al", "s": ""})
_PARTICIPLE = endings({"(mis|pris|quis|inclus|clos)(es?)?": r"\1", "([éiut])e?s?": r"\1"})


def _headword(word: Word) -> str:
    """Data are `données`, in the plural."""
    return word.form.lower() if word.upos == "NOUN" and word.form.lower().endswith("données") else word.lemma


def _attributive(lemma: str, form: str, gender: str) -> str | None:
    """The form shows the gender better than a parser does, so only the plural's mark is taken off."""
    return _SINGULAR(form) or form


def _reflexive(verb: str, pronoun: str) -> str:
    return ("s'" if verb[0] in "aâeéèêhiîoôu" else "se ") + verb


LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    adjectives="after",
    verb_medial=True,
    citation_markers="le la les un une se",
    adverbial_adpositions="en à par hors",
    negators="non pas ne n' n’ sans peu",
    negative_prefixes=("in", "im", "ir", "il", "dé", "non", "mal"),
    adjectives_by_form=True,
    headword=_headword,
    participle=_PARTICIPLE,
    attributive=_attributive,
    reflexive=_reflexive,
    parsing=Parsing(
        contractions=contractions("le", "au=à+le aux=à+les du=de+le des=de+les"),
        enclitics="ce elle elles en il ils je la le les leur lui moi nous on t-elle t-il t-on toi tu vous y",
    ),
)
