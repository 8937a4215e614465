"""The table of keyed formats, and a file's strings under the same keys in every language."""

import os
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pkgutil import resolve_name
from typing import NamedTuple

from lexweave.errors import InputError
from lexweave.lang.codes import is_widely_used, locale_language
from lexweave.lang.plurals import CATEGORIES, SEVERAL, category, counting_categories
from lexweave.model.limits import LINE_CHARACTERS
from lexweave.reading.bitext.units import BitextFile
from lexweave.reading.encoding import ascii_start, display_name, open_bytes
from lexweave.reading.keyed.entries import LOCALE, Entry
from lexweave.reading.problems import Problems
from lexweave.reading.sources import plain_suffix
from lexweave.reading.xml import root_name


class KeyedFormat(NamedTuple):
    suffixes: str
    reader: str
    """Its module and function, which are imported when a file needs them."""
    root: str = ""
    """The first element, if it is XML."""
    opening: str = "(?!)"
    """What shows the format, whatever the file's name."""


_COMMENTS = r"(?:\s|//[^\n]*+|/\*.*?\*/)*+"
_QUOTED = r'"(?:[^"\\]|\\.)*+"'
_FORMATS = (
    KeyedFormat(".json .jsonc .arb", "json:json_entries", opening=rf"{_COMMENTS}\{{{_COMMENTS}{_QUOTED}\s*:"),
    KeyedFormat(".yml .yaml", "yaml:yaml_entries"),
    KeyedFormat(".ftl", "fluent:fluent_entries"),
    KeyedFormat(".properties", "properties:properties_entries"),
    KeyedFormat(".strings", "apple:strings_entries", opening=rf"{_COMMENTS}{_QUOTED}\s*=\s*{_QUOTED}\s*;"),
    KeyedFormat(".stringsdict", "apple:stringsdict_entries"),
    KeyedFormat(".xml", "xml:android_entries", root="resources"),
    KeyedFormat(".resx .resw", "xml:resx_entries", root="root"),
)
SUFFIXES = frozenset(suffix for each in _FORMATS for suffix in each.suffixes.split())

_LOCALE = re.compile(r"[a-z]{2,3}([-_]([A-Z]\w{1,3}|[a-z]{2}|\d{3})){0,2}")
_FORM = re.compile(rf"(.+[._])({'|'.join(CATEGORIES)})", re.DOTALL)
_NUMBERED_FORM = re.compile(r"(.+)_0", re.DOTALL)


class Strings(NamedTuple):
    entries: dict[str, Entry]
    declared: str | None
    """The language that the file names."""


def is_string_catalogue(start: str) -> bool:
    """Xcode's is JSON too, but holds all its languages."""
    return bool(re.match(r'\s*\{\s*"sourceLanguage"\s*:[^{]*"strings"\s*:\s*\{', start))


def format_of(name: str, start: str) -> KeyedFormat | None:
    suffix, root = plain_suffix(name), root_name(start)
    if is_string_catalogue(start) or suffix == ".xcstrings":
        return None
    named = (each for each in _FORMATS if suffix in each.suffixes.split() and suffix != ".xml")
    shown = (each for each in _FORMATS if root == each.root or re.match(each.opening, start, re.DOTALL))
    return next(named, None) or next(shown, None)


def is_keyed(path: str) -> bool:
    """A pipe can be read only once, so it is not looked into."""
    with suppress(InputError):
        if os.path.isfile(path):
            with open_bytes(path) as stream:
                return format_of(path, ascii_start(stream)) is not None
    return False


def read_strings(path: str, lang: str | None, encoding: str | None, problems: Problems) -> Strings:
    """Where a key comes twice, the last counts, as it does for the program."""
    with open_bytes(path) as stream:
        file = BitextFile(stream, display_name(path), [lang] if lang else [], encoding, problems)
        found = format_of(file.name, ascii_start(stream))
        assert found
        try:
            entries = {each.key: each for each in resolve_name(f"{__package__}.{found.reader}")(file)}
        except RecursionError:
            raise InputError("it is nested too deeply to read", file.name) from None
    named = entries.pop(LOCALE, None)
    declared = named and locale_language(named.text.written)
    # Rails puts everything under the language's code.
    roots = {key.partition(".")[0] if "." in key else "" for key in entries}
    if len(roots) == 1 and (code := tagged_language(root := roots.pop())):
        declared, entries = code, {key[len(root) + 1 :]: each for key, each in entries.items()}
    if lang:
        entries = dict(_singulars_and_plurals(_with_named_forms(entries, lang), lang))
    return Strings(dict(_texts(entries, file)), declared)


def tagged_language(tag: str) -> str | None:
    """Nearly any three letters are some language's code: `app`, `src`."""
    code = locale_language(tag) if _LOCALE.fullmatch(tag) else None
    return code if code and is_widely_used(code) else None


def _texts(entries: Mapping[str, Entry], file: BitextFile) -> Iterator[tuple[str, Entry]]:
    for key, entry in entries.items():
        # An escape gives half of a character that is beyond 16 bits.
        key, written = (
            each.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
            for each in (key, entry.text.written)
        )
        if len(written) > LINE_CHARACTERS:
            file.invalid(f"the text is longer than the limit of {LINE_CHARACTERS:,} characters", entry.line)
        elif any(map(str.isalpha, written)):
            is_same = written == entry.text.written
            yield (
                key,
                entry if is_same else entry._replace(text=entry.text._replace(written=written, codes=())),
            )


def _with_named_forms(entries: Mapping[str, Entry], lang: str) -> dict[str, Entry]:
    """Before its version 21, i18next wrote `key` and `key_plural`, or else `key_0`, `key_1` and so on."""
    names: dict[str, str] = {}
    forms = counting_categories(lang)
    for key, entry in entries.items():
        if f"{key}_plural" in entries:
            names |= {key: f"{key}_one", f"{key}_plural": f"{key}_other"}
        elif (first := _NUMBERED_FORM.fullmatch(key)) and len(forms) != 2:
            keys = [f"{first[1]}_{number}" for number in range(len(forms) + 1)]
            texts = [entries.get(each, entry).text.written for each in keys]
            if keys.pop() not in entries and any("{{count" in text for text in texts):
                names |= {each: f"{first[1]}_{form}" for each, form in zip(keys, forms, strict=True)}
    return {names.get(key, key): entry for key, entry in entries.items()}


def _singulars_and_plurals(entries: Mapping[str, Entry], lang: str) -> Iterator[tuple[str, Entry]]:
    """`….other` becomes the form for several, whichever that is. The dual and its like are dropped."""
    plural = category(lang, SEVERAL)
    for key, entry in entries.items():
        stem, form = found.groups() if (found := _FORM.fullmatch(key)) else ("", "")
        if not form or (
            stem + "other" not in entries and (plural == "other" or stem + plural not in entries)
        ):
            yield key, entry
        elif form == (plural if stem + plural in entries else "other"):
            yield stem + "other", entry
        elif (
            form == "one"
            or (form == "zero" and category(lang, 10) != form)
            or (form == "two" and form not in counting_categories(lang))
        ):
            yield key, entry
