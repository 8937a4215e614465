"""Norwegian Bokmål."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, by_gender

LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    closed_compounds=True,
    adjectives="before",
    citation_markers="å en ei et",
    negators="ikke uten",
    negative_prefixes=("u", "ikke"),
    attributive=by_gender(Fem={"": ""}, Neut={"(?<=sk|ig)|(?<=[et])": "", "(?<=[dfgklmnprsv])": "t"}),
    reflexive="{} seg".format,
)
