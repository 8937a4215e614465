"""Tells what a file holds and in which languages, for a person to confirm before it is read."""

import os
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from lexweave.errors import InputError
from lexweave.reading.bitext.direction import Declared, language_in_name
from lexweave.reading.bitext.formats import FORMATS, declared_languages
from lexweave.reading.bitext.tables import has_columns
from lexweave.reading.bitext.units import Text
from lexweave.reading.conllu.scanning import looks_like_conllu, peek
from lexweave.reading.conllu.sentences import read
from lexweave.reading.documents.formats.table import is_document, read_document
from lexweave.reading.documents.languages import text_language
from lexweave.reading.encoding import ascii_start, display_name, open_bytes, random_access, read_lines
from lexweave.reading.sources import plain_suffix
from lexweave.reading.tables.delimited import BARS

_SAMPLED = 200
_HIGHEST_RATIO = 100
"""Of a file's unpacked size to its size. Real text stays below 50."""
_SMALL_FILE = 3_000_000
_CHUNK = 1 << 20
_PLAIN_TEXT = (".txt", ".text")


@dataclass(frozen=True)
class FileContents:
    """What a file seems to hold."""

    kind: Literal["translations", "document", "text", "trees"]
    """`translations` stand side by side in a catalogue, memory or table. Plain `text` is a document, or has a
    segment a line. `trees` are CoNLL-U."""
    languages: Sequence[str]
    """The likely original first. An empty string stands for one that cannot be told."""
    lines: int | None = None
    """Of plain text, up to the last that is not blank."""


def identify_file(path: str, encoding: str | None, most_bytes: int | None) -> FileContents:
    if most_bytes is not None:
        _check_unpacked_size(path, most_bytes)
    try:
        return _identified(path, encoding)
    except InputError:
        # A code page is told by the language, which is not known yet. Any will do to look at the file.
        with suppress(InputError):
            if encoding is None:
                return _identified(path, "latin-1")
        raise


def _identified(path: str, encoding: str | None) -> FileContents:
    name = display_name(path)
    suffix = plain_suffix(name)
    if is_document(name) and suffix not in _PLAIN_TEXT:
        paragraphs = read_document(path, encoding)
        return FileContents("document", [_language([paragraph.text for paragraph in paragraphs], name)])
    with open_bytes(path) as stream:
        start = ascii_start(stream)
    if any(suffix in each.suffixes.split() or each.opens(start) for each in FORMATS.values()):
        return _translations(path, encoding)
    first, lines = peek(read_lines(path, encoding))
    if looks_like_conllu(first):
        texts = [Text(tree.text) for tree in islice(read(path, encoding), _SAMPLED)]
        return FileContents("trees", [language_in_name(name) or _language(texts, name)])
    if has_columns(first):
        return _translations(path, encoding)
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    if not filled:
        raise InputError("the file has no text", name)
    return FileContents("text", [_language([Text(line) for _, line in filled], name)], filled[-1][0])


def _translations(path: str, encoding: str | None) -> FileContents:
    # Two languages make the readers take it for a table, if it is nothing else.
    declared = declared_languages(path, ("en", "und"), encoding)
    languages = _declared(declared) or _column_languages(path, encoding)
    return FileContents("translations", [*languages, "", ""][: max(len(languages), 2)])


def _declared(declared: Declared) -> list[str]:
    sources = [each.source or ("" if each.target == "en" else "en") for each in declared.directions]
    targets = [each.target or "" for each in declared.directions]
    named = sorted(declared.languages, key=lambda lang: (lang.partition("-")[0] != "en", lang))
    return list(dict.fromkeys([*sources, *targets, *named]))


def _column_languages(path: str, encoding: str | None) -> list[str]:
    with suppress(InputError):
        lines = [line for line in islice(read_lines(path, encoding), _SAMPLED) if line.strip()]
        rows = [line.split(BARS if BARS in line else "\t") for line in lines]
        if has_columns(lines):
            return [
                text_language([Text(cell) for cell in column]) or "" for column in zip(*rows, strict=False)
            ]
    return []


def _language(texts: Sequence[Text], name: str) -> str:
    """The name may tell the variety, or the language of a text that is too short to tell by."""
    named, found = language_in_name(name) or "", text_language(texts)
    is_short = sum(len(text.written) for text in texts) < _SAMPLED
    return named if named and (is_short or found in (None, named.partition("-")[0])) else found or ""


def _check_unpacked_size(path: str, most_bytes: int) -> None:
    """Unpacks no more than the limit."""
    limit = min(most_bytes, max(_SMALL_FILE, _HIGHEST_RATIO * os.path.getsize(path)))
    size = 0
    with open_bytes(path) as stream:
        while size <= limit and (chunk := stream.read(_CHUNK)):
            size += len(chunk)
        if size <= limit:
            # zipfile gives no more of a part than the size that the archive states.
            with (
                random_access(stream) as whole,
                suppress(zipfile.BadZipFile, NotImplementedError, ValueError),
            ):
                size = sum(part.file_size for part in zipfile.ZipFile(whole).infolist())
    if size > limit:
        raise InputError(
            f"it unpacks to more than {_HIGHEST_RATIO} times its size, or {most_bytes // 10**6} MB",
            display_name(path),
        )
