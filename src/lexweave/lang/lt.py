"""Lithuanian."""

from lexweave.lang.language import Language, by_gender

LANGUAGE = Language(
    code_pages="cp1257",
    adjectives="before",
    negative_prefixes=("ne",),
    attributive=by_gender(Fem={"as": "a", "us": "i", "is": "ė"}),
)
