"""Reads JSON: flat, nested, ARB, and files of objects that hold a message with notes, as a WebExtension's."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

from lexweave.errors import InputError
from lexweave.reading.bitext.units import BitextFile, Text
from lexweave.reading.keyed.entries import LOCALE, Entry, numbered, whole_text

_STRING = r'"(?:[^"\\\n]++|\\.)*+"?'
# Browsers and editors allow comments and a last comma.
_EXTRA = re.compile(rf"({_STRING})|//[^\n]*+|/\*.*?(?:\*/|\Z)|,(?=\s*+[}}\]])", re.DOTALL)
_TOKEN = re.compile(rf"{_STRING}|\n")
_NOTE = re.compile(r"@|//|\$schema|[_$]+(comment|meta|note)|.*\.comment\Z", re.IGNORECASE)
_MESSAGE_FIELDS = ("message", "defaultMessage", "string", "translation")


class Located(str):
    line: int


def load_json(file: BitextFile) -> Any:
    """Its strings are `Located`."""
    text = _EXTRA.sub(lambda found: found[1] or re.sub(".", " ", found[0]), whole_text(file))
    try:
        return _located(json.loads(text.rstrip() or "{}", object_pairs_hook=tuple), _lines_of_strings(text))
    except json.JSONDecodeError as error:
        cause = f"column {error.colno}: the JSON is not valid ({error.msg.removesuffix(' at')})"
        raise InputError(cause, file.name, error.lineno) from None
    except ValueError:
        raise InputError("the JSON has a number too long to read", file.name) from None


def _lines_of_strings(text: str) -> Iterator[int]:
    line = 1
    for token in _TOKEN.finditer(text):
        if token[0] == "\n":
            line += 1
        else:
            yield line


def _located(value: Any, lines: Iterator[int]) -> Any:
    if isinstance(value, tuple):
        return {_located(key, lines): _located(inner, lines) for key, inner in value}
    if isinstance(value, list):
        return [_located(inner, lines) for inner in value]
    if isinstance(value, str):
        value = Located(value)
        value.line = next(lines)
    return value


def json_entries(file: BitextFile) -> Iterator[Entry]:
    top = load_json(file)
    if isinstance(top, list) and top and all(_field(each) and "id" in each for each in top):
        top = {str(each["id"]): each for each in top}
    if not isinstance(top, dict):
        raise InputError('this JSON is not an object of strings by key, as in {"open": "Open"}', file.name)
    if isinstance(locale := top.get(LOCALE), Located):
        yield Entry(LOCALE, Text(str(locale)), locale.line)
    top = {key: value for key, value in top.items() if not _NOTE.match(key)}
    if all(map(_field, top.values())):
        top = {key: value[_field(value)] for key, value in top.items()}
    yield from _entries(top, "")


def _field(value: object) -> str | None:
    """The one that holds the text, if the others only describe it."""
    return next((name for name in _MESSAGE_FIELDS if isinstance(value, Mapping) and name in value), None)


def _entries(value: object, key: str) -> Iterator[Entry]:
    if isinstance(value, Located):
        yield Entry(key, Text(str(value)), value.line)
    elif isinstance(value, dict | list):
        for name, inner in value.items() if isinstance(value, dict) else numbered(value):
            if not _NOTE.match(name):
                yield from _entries(inner, f"{key}.{name}" if key else str(name))
