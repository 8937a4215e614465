"""Romanian."""

from lexweave.lang.language import CENTRAL_CODE_PAGES, Language

LANGUAGE = Language(
    code_pages=CENTRAL_CODE_PAGES, letters="ăâîşţ", adjectives="after", reflexive="se {}".format
)
