"""Polish."""

from lexweave.lang.language import CENTRAL_CODE_PAGES, Language, by_gender, endings

LANGUAGE = Language(
    code_pages=CENTRAL_CODE_PAGES,
    letters="ąćęłńóśźż",
    negators="nie bez",
    negative_prefixes=("nie",),
    attributive=by_gender(Fem={"y|(?<=[kg])i": "a", "i": "ia"}, Neut={"y": "e", "i": "ie"}),
    reflexive="{} się".format,
    participle=endings({"(?<=[ntc])(y|a|e|ą|ego|emu|ej|ymi?|ych)": "y"}),
)
