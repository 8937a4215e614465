"""Finnish."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language

LANGUAGE = Language(code_pages=WESTERN_CODE_PAGES, letters="åäéö", adjectives="before")
