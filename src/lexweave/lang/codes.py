"""Language codes and names as people type them."""

import re
from collections.abc import Collection, Iterable
from functools import lru_cache

from lexweave.errors import InputError

NUMBERING_HEADERS = frozenset({"id", "no", "nr"})
"""They mostly head row numbers, though they are language codes as well."""

_TAG = re.compile(r"[A-Za-z]{2,3}([-_][A-Za-z0-9]{1,8})*")
_RENAMED = {"iw": "he", "in": "id", "ji": "yi", "tgl": "tl", "hbs": "sh"}
_REGIONS = {"prc": "cn", "usa": "us"}
_DOT_NET = {"zh-chs": "zh-Hans", "zh-cht": "zh-Hant"}
_REGIONAL = re.compile(r"([A-Za-z]{2,3}(?:[-_][A-Za-z]{4})?)[-_](?:[A-Za-z]{2}|[A-Z]{3}|[0-9]{3})")
_LOCALE = re.compile(r"[a-z]{2}[-_][A-Z]{2}|[A-Z]{2}-[A-Z]{2}")
_BOKMAL = {"nb", "no"}
_MODIFIER_SCRIPTS = {"latin": "Latn", "cyrillic": "Cyrl", "devanagari": "Deva", "arabic": "Arab"}
_QUALIFIED = re.compile(r"(.*?)\s*[(\[](.*)[)\]]")
_TERM = re.compile(r"^(terms?|words?|text|lemma|source|target)[\s_:-]+|[\s_:-]+(terms?|words?|text|lemma)$")


def language_code(text: str) -> str:
    """The one spelling of a code: `EN` and `eng` give `en`, and `pt_br` gives `pt-BR`."""
    if code := _standard_code(text.strip()):
        return code
    named = _code_of_name(text)
    advice = f'write "{named}"' if named else "write one such as en, eng or pt-BR"
    raise InputError(f'"{text}" is not a language code; {advice}')


def base_language(code: str) -> str:
    """`pt` for `pt-BR`."""
    return code.partition("-")[0]


@lru_cache(maxsize=256)
def locale_language(text: str) -> str | None:
    """The language that a file declares, in whatever way: `pt_BR.UTF-8`, `sr@latin`, `French`."""
    locale, _, modifier = text.strip().partition("@")
    code = _known_part(locale.partition(".")[0]) or (_code_of_name(locale) if locale else None)
    if not code or not modifier:
        return code
    language, *rest = code.split("-")
    if script := _MODIFIER_SCRIPTS.get(modifier.lower()):
        return "-".join([language, script, *rest])
    return _standard_code(f"{code}-{modifier}") or _standard_code(f"{code}-x-{modifier[:8]}")


def _known_part(tag: str) -> str | None:
    """Tools make up regions, as in Crowdin's `sr_SP` and Trados's `ES-EM`. The language is still plain."""
    if code := _standard_code(_DOT_NET.get(tag.lower(), tag)):
        return code
    regional = _REGIONAL.fullmatch(tag)
    code = _standard_code(regional[1]) if regional else None
    return code if code and is_widely_used(code) else None


def matching_languages(wanted: str, present: Iterable[str]) -> list[str]:
    """The codes that may mean `wanted`, with itself first: its longer and shorter forms, but no rival."""
    return sorted(
        (code for code in present if _are_compatible(wanted, code)), key=lambda code: code != wanted
    )


def matching_language(wanted: str, present: Iterable[str]) -> str | None:
    return next(iter(matching_languages(wanted, present)), None)


@lru_cache(maxsize=256)
def script_of(code: str) -> str | None:
    """Named or implied: `Hant` for `zh-TW`."""
    import langcodes

    return langcodes.Language.get(code).maximize().script


@lru_cache(maxsize=1024)
def _are_compatible(one: str, other: str) -> bool:
    bases = {base_language(one), base_language(other)}
    if len(bases) > 1 and bases != _BOKMAL:
        return False
    if one == other or one in bases or other in bases:
        return True
    import langcodes

    ours, theirs = langcodes.Language.get(one), langcodes.Language.get(other)
    subtags = ((getattr(ours, kind), getattr(theirs, kind)) for kind in ("territory", "variants", "private"))
    return script_of(one) == script_of(other) and not any(a and b and a != b for a, b in subtags)


def header_language(header: str, expected: Collection[str] = ()) -> str | None:
    """The language that a column's header names, if any: `en`, `Italian`, `svenska`, `Term (pt-BR)`.

    A rare language's code counts only if it is `expected`, and so do `id`, `no` and `nr`.
    """
    text = header.strip().lower()
    if text.replace("_", "-") in map(str.lower, expected) and (code := _standard_code(text)):
        return code
    if text in NUMBERING_HEADERS:
        return None
    if qualified := _QUALIFIED.fullmatch(text):
        name, note = qualified.groups()
        if code := header_language(name):
            return _with_note(code, note)
        text = note if _TERM.match(name + " ") else ""
    text = _TERM.sub("", text)
    is_locale = _LOCALE.fullmatch(header.strip()) and text[:2] not in NUMBERING_HEADERS
    code = _known_part(text) if is_locale else _standard_code(text)
    # Nearly any three letters are some language's code: `pos`, `src`, `def`.
    return code if code and is_widely_used(code) else _code_of_name(text) or _variety_named(text)


@lru_cache(maxsize=256)
def _standard_code(text: str) -> str | None:
    if not _TAG.fullmatch(text):
        return None
    if len(text) == 2 or text.lower() in _RENAMED:
        return _RENAMED.get(text.lower(), text.lower())
    import langcodes

    tag = text.replace("_", "-")
    return langcodes.standardize_tag(tag) if langcodes.tag_is_valid(tag) else None


def is_widely_used(code: str) -> bool:
    import langcodes

    language = base_language(code)
    return langcodes.tag_is_valid(code) and (len(language) == 2 or language in ("fil", "grc", "yue", "cmn"))


def _code_of_name(name: str) -> str | None:
    """Its name in English or in itself; for a widely used language, in any language."""
    import langcodes

    name = name.strip().casefold()
    try:
        language = langcodes.find(name)
    except (LookupError, ValueError):
        return None
    spoken_in = ["en", language.to_tag()]
    if is_widely_used(language.to_tag()):
        spoken_in += ["de", "es", "fr", "it", "ja", "nl", "pl", "pt", "ru", "sv", "zh"]
    # `find` also accepts text that only begins with a name, such as "English definition".
    exact = any(language.display_name(other).casefold() == name for other in spoken_in)
    return language.to_tag() if exact else None


def _variety_named(text: str) -> str | None:
    """`english_united_states`, as memoQ writes it, and `chinese simplified`."""
    name, *words = re.split("[ _]+", text)
    code = _code_of_name(name) if words else None
    variety = code and _with_note(code, " ".join(words))
    # Names are found by their beginnings, so the last word must be one that counts: not `…_states_def`.
    return variety if code and variety != code and variety != _with_note(code, " ".join(words[:-1])) else None


def _with_note(code: str, note: str) -> str | None:
    """`English (US)`, `English (United States)` and `English (en-US)`, but not `English (definition)`."""
    import langcodes

    noted = header_language(note)
    if noted and base_language(noted) == code:
        return noted
    if _TERM.match(note + " "):
        return code
    if len(note := _REGIONS.get(note, note)) == 2:
        return _standard_code(f"{code}-{note}")
    for kind in ("territory", "script"):
        try:
            found = getattr(langcodes.Language.find_name(kind, note), kind)
        except (LookupError, ValueError):
            continue
        return _standard_code(f"{code}-{found}")
    return None


def precedence(lang: str) -> tuple[bool, str]:
    """An order of languages that owes nothing to how they came. The first is read as the source."""
    return lang.partition("-")[0] != "en", lang
