"""Slovak."""

from lexweave.lang.language import CENTRAL_CODE_PAGES, Language, by_gender

LANGUAGE = Language(
    code_pages=CENTRAL_CODE_PAGES,
    adjectives="before",
    negative_prefixes=("ne",),
    attributive=by_gender(Fem={"ý": "á", "y": "a", "í": "ia"}, Neut={"ý": "é", "y": "e", "í": "ie"}),
    reflexive="{} {}".format,
)
