"""The formats of documents. A new one is a module and a line in `FORMATS`."""

import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO, NamedTuple

from lexweave.errors import InputError, advise
from lexweave.reading.bitext.structure import refuse_structure
from lexweave.reading.bitext.units import Text
from lexweave.reading.documents.formats.docx import read_office
from lexweave.reading.documents.formats.html import read_html
from lexweave.reading.documents.formats.markdown import read_markdown
from lexweave.reading.documents.formats.odt import read_odt
from lexweave.reading.documents.formats.paragraphs import Paragraph, Source, plain
from lexweave.reading.documents.formats.pdf import read_pdf
from lexweave.reading.documents.formats.subtitles import SIGNATURE, read_subtitles
from lexweave.reading.documents.formats.text import read_text, whole_text
from lexweave.reading.encoding import ascii_start, display_name, open_bytes
from lexweave.reading.keyed.formats import is_keyed
from lexweave.reading.sources import plain_suffix


class Format(NamedTuple):
    read: Callable[[BinaryIO, Source], list[Paragraph]]
    suffixes: str
    signature: bytes | None = None
    """A pattern for how its files begin, which outranks their names."""


def _refusal(cause: str) -> Callable[[BinaryIO, Source], list[Paragraph]]:
    def refuse(stream: BinaryIO, source: Source) -> list[Paragraph]:
        raise InputError(cause, source.name)

    return refuse


FORMATS = [
    Format(read_text, ".txt .text"),
    Format(read_markdown, ".md .markdown .mdx .mdown .mkd"),
    Format(read_html, ".html .htm .xhtml", rb"(?i)(\xef\xbb\xbf)?\s*(<\?xml[^>]*>\s*)?<(!doctype\s+)?html\b"),
    Format(read_odt, ".odt .ott", rb"(?s)PK\x03\x04.{26}mimetypeapplication/vnd\.oasis"),
    Format(read_office, ".docx .docm .dotx .pptx .pptm .ppsx .potx"),
    Format(read_pdf, ".pdf", rb"%PDF-"),
    Format(read_subtitles, ".srt .vtt", SIGNATURE),
]
_OLD_OFFICE = (
    "this is an old Word document or presentation, RTF, or a document with a password. "
    "Open it in Office or LibreOffice, and save it as DOCX, PPTX or ODT with no password"
)
_UNREAD = [Format(_refusal(_OLD_OFFICE), ".doc .ppt .rtf", rb"\xd0\xcf\x11\xe0|\{\\rtf")]
_PAIRED_ALREADY = ".conllu .csv .mo .mqxliff .mxliff .po .sdlxliff .tmx .tsv .xcstrings .xlf .xliff .xlsx"


def is_document(name: str | Path) -> bool:
    """By its suffix. An old Word document counts, so that its sender learns what to do with it."""
    return _by_suffix(name) is not None


def is_copy(name: str | Path) -> bool:
    """Whether a namesake in another format is the better one to read."""
    return _by_suffix(name) in _UNREAD or plain_suffix(name) == ".pdf"


def is_subtitles(name: str | Path) -> bool:
    return plain_suffix(name) in (".srt", ".vtt")


def read_document(path: str | Path, encoding: str | None = None, lang: str | None = None) -> list[Paragraph]:
    """In reading order, with the notes last. A file of no known format is taken for plain text."""
    source = _source(path, encoding, lang)
    if plain_suffix(path) in _PAIRED_ALREADY.split() or (not is_document(path) and is_keyed(str(path))):
        how = advise("without --documents", "without documents=True")
        raise InputError(f"this is no document, and needs no pairing: build from it {how}", source.name)
    with open_bytes(path) as stream:
        start = stream.read(1024)
        stream.seek(0)
        signed = (each for each in FORMATS + _UNREAD if each.signature and re.match(each.signature, start))
        found = next(signed, None) or _by_suffix(path)
        if not found:
            refuse_structure(source.name, ascii_start(stream), [lang or ""])
            stream.seek(0)
        read = found.read if found else read_office if start.startswith(b"PK\x03\x04") else read_text
        paragraphs = read(stream, source)
    if not paragraphs:
        raise InputError("the document has no text", source.name)
    return paragraphs


def read_sentence_lines(path: str | Path, encoding: str | None, lang: str) -> list[Paragraph]:
    """One for each line that is not blank."""
    source = _source(path, encoding, lang)
    with open_bytes(path) as stream:
        lines = enumerate((plain(line).strip() for line in whole_text(stream, source).split("\n")), 1)
    if found := [Paragraph(Text(line), line=number) for number, line in lines if line]:
        return found
    raise InputError("the document has no text", source.name)


def _source(path: str | Path, encoding: str | None, lang: str | None) -> Source:
    file = os.path.expanduser(path)
    return Source(display_name(path), encoding, lang, os.path.getsize(file) if os.path.isfile(file) else 0)


def _by_suffix(name: str | Path) -> Format | None:
    return next((each for each in FORMATS + _UNREAD if plain_suffix(name) in each.suffixes.split()), None)
