"""Reads Xcode's string catalogue, which holds all of a program's languages."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from lexweave.errors import InputError, choices
from lexweave.lang.codes import locale_language, matching_languages
from lexweave.lang.plurals import SEVERAL, category
from lexweave.reading.bitext.direction import Declared
from lexweave.reading.bitext.units import BitextFile, Text, Unit
from lexweave.reading.keyed.json import load_json

_NAME = re.compile(r"[\w-]+(?:\.[\w-]+)+|[^\W_]+_\w+", re.ASCII)
_SUBSTITUTION = re.compile(r"%(?:\d+\$)?#@(\w+)@")


def xcstrings_languages(file: BitextFile) -> Declared:
    with _catalogue(file) as top:
        return Declared(languages=list(_codes(top)))


def xcstrings_units(file: BitextFile) -> Iterator[Unit]:
    """A message with plural forms gives two units."""
    with _catalogue(file) as top:
        codes = [_code(lang, _codes(top), file) for lang in file.languages]
        if len(codes) < 2 and not file.problems.reads_originals:
            raise InputError(f"name two or more of its languages: {choices(_codes(top))}", file.name)
        source = codes.index(top["sourceLanguage"]) if top["sourceLanguage"] in codes else 0
        for key, message in top["strings"].items():
            # A key is the original's text, unless that is given or the key is a mere name.
            own = {
                top["sourceLanguage"]: {"stringUnit": {"value": "" if _NAME.fullmatch(key) else key}}
            } | message.get("localizations", {})
            singular, plural = (
                [_wording(own.get(code, {}), category(locale_language(code) or "", n)) for code in codes]
                for n in (1, SEVERAL)
            )
            forms = {f"{key}.one": singular} if singular[source] != plural[source] else {}
            for name, wordings in (forms | {str(key): plural}).items():
                texts = [Text(text) for text, _ in wordings]
                for n in (n for n in range(len(codes)) if n != source):
                    pair = tuple(text if at in (source, n) else Text("") for at, text in enumerate(texts))
                    unit = Unit(pair, key.line, name, source=source)
                    reason = _why_left_out(message, *wordings[n])
                    if not file.admitted([unit], reason, wordings[source][0], only=file.languages[n]):
                        texts[n] = Text("")
                is_translated = sum(bool(text.written) for text in texts) > 1
                if texts[source].written.strip() and (is_translated or len(codes) == 1):
                    yield Unit(tuple(texts), key.line, name, source=source)


@contextmanager
def _catalogue(file: BitextFile) -> Iterator[Any]:
    try:
        yield load_json(file)
    except (AttributeError, KeyError, TypeError, RecursionError):
        raise InputError("this does not have the structure of a string catalogue", file.name) from None


def _codes(top: Any) -> dict[str, str]:
    """The file's spelling of each language."""
    written = (code for message in top["strings"].values() for code in message.get("localizations", ()))
    return {lang: code for code in (top["sourceLanguage"], *written) if (lang := locale_language(code))}


def _code(lang: str, codes: Mapping[str, str], file: BitextFile) -> str:
    found = matching_languages(lang, (each for each in codes if each == lang or each not in file.languages))
    if not found:
        raise InputError(f"the file has no text in {lang}; its languages are: {choices(codes)}", file.name)
    file.problems.read_as(lang, found[:1], file.name, rivals=[] if lang in found else found[1:])
    return codes[found[0]]


def _wording(node: Any, form: str) -> tuple[str, str]:
    """A text and its state. Of the variations by device, the general one."""
    for options in node.get("variations", {}).values():
        return _wording(options.get(form) or options.get("other") or next(iter(options.values()), {}), form)
    unit, parts = node.get("stringUnit", {}), node.get("substitutions", {})
    text = _SUBSTITUTION.sub(lambda found: _wording(parts.get(found[1], {}), form)[0], unit.get("value", ""))
    return text.replace("%arg", "%lld").encode(errors="replace").decode(), unit.get("state", "translated")


def _why_left_out(message: Any, text: str, state: str) -> str:
    if message.get("shouldTranslate") is False:
        return "not to be translated"
    if not text.strip() or state == "new":
        return "untranslated"
    return "obsolete" if message.get("extractionState") == "stale" else "fuzzy" * (state != "translated")
