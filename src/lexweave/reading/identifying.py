"""Tells what a file holds and in which languages, for a person to confirm before it is read."""

import os
import zipfile
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice, takewhile
from pathlib import Path
from typing import Literal

from lexweave.errors import InputError
from lexweave.lang.codes import precedence
from lexweave.reading.bitext.direction import Declared, language_in_name
from lexweave.reading.bitext.formats import FORMATS, declared_languages
from lexweave.reading.bitext.structure import refuse_structure
from lexweave.reading.bitext.tables import has_columns
from lexweave.reading.bitext.units import Text
from lexweave.reading.conllu.scanning import looks_like_conllu, peek
from lexweave.reading.conllu.sentences import read
from lexweave.reading.documents.formats.office import HIGHEST_RATIO, most_unpacked
from lexweave.reading.documents.formats.table import is_document, read_document
from lexweave.reading.documents.languages import other_language, text_language
from lexweave.reading.encoding import ascii_start, display_name, open_bytes, random_access, read_lines
from lexweave.reading.glossaries.lists import named_list_header
from lexweave.reading.glossaries.recognising import holds_terms, is_glossary
from lexweave.reading.glossaries.termbases import is_termbase, termbase_entries
from lexweave.reading.glossaries.wordnets import is_wordnet, wordnet_entries
from lexweave.reading.keyed.folders import keyed_file
from lexweave.reading.keyed.formats import format_of, read_strings
from lexweave.reading.problems import Problems
from lexweave.reading.sources import plain_suffix
from lexweave.reading.tables.files import is_workbook, read_tables
from lexweave.reading.tables.header import Header, find_header
from lexweave.reading.tables.model import cell_at

_SAMPLED = 200
_CHUNK = 1 << 20
_PLAIN_TEXT = (".txt", ".text")


@dataclass(frozen=True)
class FileContents:
    """What a file seems to hold."""

    kind: Literal["translations", "columns", "document", "text", "trees", "strings", "termbase"]
    """`translations` stand side by side in a catalogue, memory or table. `columns` are those of a table whose
    header names no languages, which must be given in their order. Plain `text` is a document, or has a
    segment a line. `trees` are CoNLL-U. `strings` are one language's, by key. A `termbase` is TBX,
    MultiTerm XML, a wordnet, or a table of terms in one language."""
    languages: Sequence[str]
    """The likely original first. An empty string stands for one that cannot be told."""
    lines: int | None = None
    """Of plain text, up to the last that is not blank."""
    uses: Sequence[Literal["text", "glossary"]] = ("text",)
    """For `store.build`, or `store.import_dictionary`. A table has both, the likelier first."""


def identify(
    file: str | os.PathLike[str], *, encoding: str | None = None, max_bytes: int | None = None
) -> FileContents:
    """What a file holds and in which languages, judging by its header, its name and its text.

    Args:
        file: Any that `store.build` or `store.import_dictionary` reads.
        encoding: The file's encoding, if it is not to be detected.
        max_bytes: Refuse it if it unpacks to more than this, or to more than 100 times its size.

    >>> lexweave.identify(data / "sv.conllu")
    FileContents(kind='trees', languages=['sv'], lines=None, uses=('text',))
    """
    path = os.fspath(file)
    if max_bytes is not None:
        _check_unpacked_size(path, max_bytes)
    try:
        return _identified(path, encoding)
    except InputError:
        # A person can name the encoding only of a file that was taken. Any will do to look at it.
        with suppress(InputError):
            if encoding is None:
                return _identified(path, "latin-1")
        raise


def _identified(path: str, encoding: str | None) -> FileContents:
    name = display_name(path)
    suffix = plain_suffix(name)
    with open_bytes(path) as stream:
        start = ascii_start(stream)
        if is_termbase(start) or is_wordnet(start):
            # With a language to pick, the reader passes over those that it cannot tell.
            read_entries = partial(termbase_entries, encoding=encoding, langs=["und"])
            entries = (wordnet_entries if is_wordnet(start) else read_entries)(stream, name)
            languages = dict.fromkeys(term.lang for entry in entries for term in entry)
            return FileContents("termbase", list(languages) or ["", ""], uses=("glossary",))
        is_table = is_workbook(stream)
    if is_document(name) and suffix not in _PLAIN_TEXT:
        paragraphs = read_document(path, encoding)
        return FileContents("document", [_language([paragraph.text for paragraph in paragraphs], name)])
    if format_of(name, start):
        return _strings(path, encoding)
    if any(each.opens(start) for each in FORMATS.values()) or start.lstrip().startswith("<?xml"):
        return FileContents("translations", _two_or_more(_declared(declared_languages(path, (), encoding))))
    if is_table or suffix in FORMATS["table"].suffixes.split():
        return _table(path, encoding)
    first, lines = peek(read_lines(path, encoding))
    if looks_like_conllu(first):
        texts = [Text(tree.text) for tree in islice(read(path, encoding), _SAMPLED)]
        return FileContents("trees", [language_in_name(name) or _language(texts, name)])
    refuse_structure(name, start, ())
    if has_columns(first):
        return _table(path, encoding)
    filled = [(number, line) for number, line in enumerate(lines, 1) if line.strip()]
    if not filled:
        raise InputError("the file has no text", name)
    # A glossary may part its terms with commas, whatever the file is called.
    if glossary := _glossary(path, encoding):
        return glossary
    text = FileContents("text", [_language([Text(line) for _, line in filled], name)], filled[-1][0])
    is_list = holds_terms([line for _, line in filled[:_SAMPLED]])
    return replace(text, uses=("text", "glossary")) if is_list else text


def _strings(path: str, encoding: str | None) -> FileContents:
    problems = Problems()
    entries, declared = read_strings(path, None, encoding, problems)
    problems.report()
    if not entries:
        raise InputError("the file has no strings", display_name(path))
    texts = [each.text for each in entries.values()]
    # Of an upload, only the name that it came with tells anything.
    named = keyed_file(path, (), -min(3, len(Path(display_name(path)).parts))).lang
    is_wrong = named and other_language(texts, named)
    return FileContents("strings", [declared or (None if is_wrong else named) or text_language(texts) or ""])


def _two_or_more(languages: Collection[str]) -> list[str]:
    return [*languages, "", ""][: max(len(languages), 2)]


def _declared(declared: Declared) -> list[str]:
    sources = [each.source or ("" if each.target == "en" else "en") for each in declared.directions]
    targets = [each.target or "" for each in declared.directions]
    named = sorted(declared.languages, key=precedence)
    return list(dict.fromkeys([*sources, *targets, *named]))


def _table(path: str, encoding: str | None) -> FileContents:
    if glossary := _glossary(path, encoding):
        return glossary
    headers, _, columns = _columns(path, encoding, prose=True)
    if headers:
        languages = list(dict.fromkeys(headers[0].terms.values()))
    else:
        found = (text_language(list(map(Text, column))) or "" for column in columns)
        languages = _two_or_more(list(takewhile(bool, dict.fromkeys(found))))
    return FileContents("translations" if headers else "columns", languages, uses=("text", "glossary"))


def _glossary(path: str, encoding: str | None) -> FileContents | None:
    try:
        headers, header, columns = _columns(path, encoding, prose=False)
    except InputError:
        return None
    if not header and (listed := _list(path, encoding, columns)):
        return listed
    if not is_glossary(columns, header):
        return None
    named = list(dict.fromkeys(lang for each in headers for lang in each.terms.values()))
    languages = named or _term_languages(columns)
    return FileContents("translations" if named else "columns", languages, uses=("glossary", "text"))


def _list(path: str, encoding: str | None, columns: Sequence[Sequence[str]]) -> FileContents | None:
    """A table of terms in one language, which its header need not name."""
    with open_bytes(path) as stream:
        top = read_tables(stream, display_name(path), encoding, find_header)[0].top
    header = named_list_header(top, ()) or named_list_header(top, ["und"])
    if not header and (len(columns) != 1 or plain_suffix(display_name(path)) in ("", *_PLAIN_TEXT)):
        return None
    at, lang = next(iter(header.terms.items())) if header else (0, "und")
    terms = [cell_at(cells, at) for _, cells in top]
    if not holds_terms(list(set(terms))):
        return None
    lang = (text_language(list(map(Text, terms))) or "") if lang == "und" else lang
    return FileContents("termbase", [lang], uses=("glossary",))


def _columns(
    path: str, encoding: str | None, *, prose: bool
) -> tuple[list[Header], Header | None, list[list[str]]]:
    """The headers that name languages; and the header and the first cells of the sheet to judge by."""
    with open_bytes(path) as stream:
        tables = read_tables(stream, display_name(path), encoding, find_header, prose=prose)
    headed = [(table.top, header) for table in tables if (header := find_header(table.top))]
    # Two languages that it cannot name leave only a header that says source and target.
    top, header = headed[0] if headed else (tables[0].top, find_header(tables[0].top, ("und", "mis")))
    rows = [cells for number, cells in top if not (header and number <= header.row)]
    width = max(map(len, rows), default=0)
    places = sorted(header.terms, key=lambda at: header.terms[at] != "und") if header else range(width)
    return [each for _, each in headed], header, [[cell_at(cells, at) for cells in rows] for at in places]


def _term_languages(columns: Sequence[Sequence[str]]) -> list[str]:
    """One for each column, so that a person can fill it in. After the second there may be comments."""
    found: list[str] = []
    for column in columns:
        lang = text_language(list(map(Text, column))) if len(found) < 2 or holds_terms(column) else None
        found.append(lang if lang and lang not in found else "")
    return found


def _language(texts: Sequence[Text], name: str) -> str:
    """The name may tell the variety, or the language of a text that is too short to tell by."""
    named, found = language_in_name(name) or "", text_language(texts)
    is_short = sum(len(text.written) for text in texts) < _SAMPLED
    return named if named and (is_short or found in (None, named.partition("-")[0])) else found or ""


def _check_unpacked_size(path: str, max_bytes: int) -> None:
    """Unpacks no more than the limit."""
    limit = most_unpacked(os.path.getsize(path), max_bytes)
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
            f"it unpacks to more than {HIGHEST_RATIO} times its size, or {max_bytes // 10**6} MB",
            display_name(path),
        )
