"""Hungarian."""

from lexweave.lang.language import CENTRAL_CODE_PAGES, Language

LANGUAGE = Language(
    code_pages=CENTRAL_CODE_PAGES,
    adjectives="before",
    adjectives_agree=False,
    prefixed_particles=True,
)
