"""The forms and lemmas of general language, from simplemma's lists. They have no parts of speech."""

from collections.abc import Mapping
from functools import cache

from lexweave.lang.codes import base_language

_LISTED_AS = {"bs": "hbs", "hr": "hbs", "sh": "hbs", "sr": "hbs", "no": "nb", "fil": "tl"}


@cache
def word_list_code(lang: str) -> str | None:
    """simplemma's name for the language's list, if it has one."""
    from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES

    code = _LISTED_AS.get(base_language(lang), base_language(lang))
    return code if code in SUPPORTED_LANGUAGES else None


@cache
def word_list(lang: str) -> Mapping[str, str]:
    """The likeliest lemma of each form. Empty for a language that has no list."""
    from simplemma.strategies.dictionaries import LOW_MEMORY_DICTIONARY_FACTORY

    code = word_list_code(lang)
    return LOW_MEMORY_DICTIONARY_FACTORY.get_dictionary(code) if code else {}
