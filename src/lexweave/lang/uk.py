"""Ukrainian."""

from lexweave.lang.language import CYRILLIC_CODE_PAGES, Language, by_gender

LANGUAGE = Language(
    code_pages=CYRILLIC_CODE_PAGES,
    adjectives="before",
    negators="не без",
    negative_prefixes=("не",),
    attributive=by_gender(Fem={"ий": "а", "ій": "я"}, Neut={"ий": "е", "ій": "є"}),
)
