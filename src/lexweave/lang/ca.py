"""Catalan."""

from lexweave.lang.language import WESTERN_CODE_PAGES, Language

LANGUAGE = Language(
    code_pages=WESTERN_CODE_PAGES, letters="àçèéíïòóúü", adjectives="after", reflexive="{}-se".format
)
