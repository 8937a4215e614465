"""The table of languages. One of which only a few facts are known needs no module."""

from functools import cache

from lexweave.lang import (
    ar,
    ca,
    cs,
    da,
    de,
    el,
    en,
    es,
    fi,
    fr,
    gl,
    hr,
    hu,
    id,
    it,
    ko,
    lt,
    mk,
    nb,
    nl,
    pl,
    pt,
    ro,
    ru,
    sk,
    sl,
    sv,
    tr,
    uk,
)
from lexweave.lang.codes import base_language
from lexweave.lang.language import CYRILLIC_CODE_PAGES, WESTERN_CODE_PAGES, Language

_TABLE = {
    "ar": ar.LANGUAGE,
    "ca": ca.LANGUAGE,
    "cs": cs.LANGUAGE,
    "da": da.LANGUAGE,
    "de": de.LANGUAGE,
    "el": el.LANGUAGE,
    "en": en.LANGUAGE,
    "es": es.LANGUAGE,
    "fi": fi.LANGUAGE,
    "fr": fr.LANGUAGE,
    "gl": gl.LANGUAGE,
    "bs hr sr": hr.LANGUAGE,
    "hu": hu.LANGUAGE,
    "id": id.LANGUAGE,
    "it": it.LANGUAGE,
    "ko": ko.LANGUAGE,
    "lt": lt.LANGUAGE,
    "mk": mk.LANGUAGE,
    "nb": nb.LANGUAGE,
    "nl": nl.LANGUAGE,
    "pl": pl.LANGUAGE,
    "pt": pt.LANGUAGE,
    "ro": ro.LANGUAGE,
    "ru": ru.LANGUAGE,
    "sk": sk.LANGUAGE,
    "sl": sl.LANGUAGE,
    "sv": sv.LANGUAGE,
    "tr": tr.LANGUAGE,
    "uk": uk.LANGUAGE,
    "af br gd la ms oc sq sw": Language(code_pages=WESTERN_CODE_PAGES),
    "be bg": Language(code_pages=CYRILLIC_CODE_PAGES),
    "cy ga": Language(code_pages=WESTERN_CODE_PAGES, adjectives="after"),
    "et": Language(code_pages="cp1257", adjectives="before"),
    "eu": Language(code_pages=WESTERN_CODE_PAGES, adjectives="after", verb_final=True),
    "fa": Language(code_pages="cp1256 iso8859-6", adjectives="after", verb_final=True),
    "fo is": Language(code_pages=WESTERN_CODE_PAGES),
    "he": Language(code_pages="cp1255", adjectives="after", particle_verbs=False),
    "hi ta": Language(verb_final=True),
    "ja": Language(code_pages="cp932 euc_jp", bleu_tokeniser="char", verb_final=True),
    "km lo my": Language(bleu_tokeniser="char"),
    "lv": Language(code_pages="cp1257"),
    "lzh yue": Language(bleu_tokeniser="zh"),
    "nn no": Language(code_pages=WESTERN_CODE_PAGES, adjectives="before"),
    "th": Language(code_pages="cp874", bleu_tokeniser="char", adjectives="after"),
    "ur": Language(code_pages="cp1256 iso8859-6", verb_final=True),
    "vi": Language(adjectives="after"),
    "zh": Language(code_pages="gb18030 big5", bleu_tokeniser="zh", obliques_first=True),
}
LANGUAGES = {code: language for codes, language in _TABLE.items() for code in codes.split()}


@cache
def language_of(code: str) -> Language:
    """A variety such as `pt-BR` is its base language. A language that is not listed gets the defaults."""
    return LANGUAGES.get(base_language(code), Language())
