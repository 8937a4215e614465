"""Which of a message's plural forms a language uses for a number, by CLDR's rules."""

from functools import lru_cache

CATEGORIES = ("zero", "one", "two", "few", "many", "other")
SEVERAL = 5
"""Two takes the dual in Arabic and Slovene, and the genitive singular in Russian; five takes the plural."""


def category(lang: str, number: int) -> str:
    return _categories(lang)[number]


def counting_categories(lang: str) -> list[str]:
    """Those of whole numbers, in the order of formats that number their forms."""
    return sorted(set(_categories(lang)), key=CATEGORIES.index)


@lru_cache(maxsize=256)
def _categories(lang: str) -> list[str]:
    from icu4py.messageformat import MessageFormat

    forms = " ".join(f"{name} {{{name}}}" for name in CATEGORIES)
    message = MessageFormat(f"{{n, plural, {forms}}}", lang)
    return [message.format({"n": number}) for number in range(101)]
