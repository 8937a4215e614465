"""Arabic."""

from lexweave.lang.language import Language

LANGUAGE = Language(code_pages="cp1256 iso8859-6", adjectives="after")
