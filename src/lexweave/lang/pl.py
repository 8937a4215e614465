"""Polish."""

from lexweave.lang.language import CENTRAL_CODE_PAGES, Language, by_gender, endings
from lexweave.model.trees import Word

_VERBAL_NOUN = endings({"(?<=[nc]i)(a|u|em?|om|ami|ach)": "e"})


def _headword(word: Word) -> str:
    """Treebanks list `kopiowania` under its verb, and dictionaries under `kopiowanie`."""
    is_verbal_noun = word.upos == "NOUN" and "VerbForm=Vnoun" in word.feats
    return (is_verbal_noun and _VERBAL_NOUN(word.form.lower())) or word.lemma


LANGUAGE = Language(
    code_pages=CENTRAL_CODE_PAGES,
    negators="nie bez",
    negative_prefixes=("nie",),
    attributive=by_gender(Fem={"y|(?<=[kg])i": "a", "i": "ia"}, Neut={"y": "e", "i": "ie"}),
    headword=_headword,
    reflexive="{} się".format,
    participle=endings({"(?<=[ntc])(y|a|e|ą|ego|emu|ej|ymi?|ych)": "y"}),
)
