"""Finnish."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language

LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES,
    closed_compounds=True,
    adjectives="before",
    negators="ei ilman",
    negative_prefixes=("epä",),
)
