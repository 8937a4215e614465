"""Czech."""

from lexweave.lang.language import CENTRAL_CODE_PAGES, Language, by_gender, endings

LANGUAGE = Language(
    code_pages=CENTRAL_CODE_PAGES,
    adjectives="before",
    negators="ne bez",
    negative_prefixes=("ne",),
    attributive=by_gender(Fem={"ý": "á", "í": "í", "ův": "ova"}, Neut={"ý": "é", "í": "í", "ův": "ovo"}),
    reflexive="{} {}".format,
    participle=endings({"(?<=[nt])(ý|á|é|ou|ého|ému|ém|ými?|ých)": "ý"}),
)
