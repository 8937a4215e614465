"""Danish."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language, by_gender

LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    closed_compounds=True,
    adjectives="before",
    citation_markers="at en et",
    negators="ikke uden",
    negative_prefixes=("u", "ikke"),
    attributive=by_gender(Neut={"(?<=sk)|(?<=[et])": "", "(?<=[dfgklmnprsv])": "t"}),
    reflexive="{} sig".format,
)
