"""Norwegian Bokmål."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language

LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES, letters="åæéø", adjectives="before", citation_markers="å en ei et"
)
