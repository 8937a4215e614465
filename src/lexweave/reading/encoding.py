"""Opens the text files that people have: compressed or piped, in any Unicode form, with any line ends."""

import codecs
import io
import os
import re
import shutil
import sys
import zlib
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from importlib import import_module
from pathlib import Path
from typing import BinaryIO

from lexweave.errors import InputError, advise
from lexweave.model.limits import LINE_CHARACTERS

STANDARD_INPUT = "-"

_CHUNK = 1 << 18
_BYTES_TO_JUDGE_BY = 1 << 16
_COMPRESSIONS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "lzma": re.compile(rb"\xfd7zXZ\x00"),
    "bz2": re.compile(rb"BZh[1-9]1AY&SY"),
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"%PDF-": "a PDF document",
    b"\x00\x01\x00\x00Standard ": "a database, such as a MultiTerm termbase (export it as XML or TBX)",
    b"SQLite format 3\x00": "a database, such as a Trados memory or termbase (export it as TMX or TBX)",
}
# Windows writes CR CR LF when a program adds its own CR.
_LINE_END = re.compile(r"\r\r?\n|\r")
_names: ContextVar[Mapping[str, str] | None] = ContextVar("names", default=None)


def display_name(path: str | Path) -> str:
    return "standard input" if str(path) == STANDARD_INPUT else (_names.get() or {}).get(str(path), str(path))


@contextmanager
def naming_files(names: Mapping[str, str]) -> Iterator[None]:
    """Inside this block, files that are stored under one name go by another, as uploads do.

    The other name tells a file's format and its language, and stands in messages and evidence. It is never
    opened.
    """
    before = _names.set(names)
    try:
        yield
    finally:
        _names.reset(before)


def read_text(path: str | Path, encoding: str | None = None, lang: str | None = None) -> str:
    """A file's text, with LF line ends and no byte-order mark.

    `encoding` serves for a file that is not Unicode. Without it, `lang` (`it`, or `en,it`) narrows down
    the code pages.
    """
    with open_bytes(path) as stream:
        return "".join(text_chunks(stream, display_name(path), encoding, lang))


def read_lines(path: str | Path, encoding: str | None = None, lang: str | None = None) -> Iterator[str]:
    """The lines of `read_text`, streamed, without their line ends."""
    with open_bytes(path) as stream:
        yield from text_lines(stream, display_name(path), encoding, lang)


def text_lines(
    stream: BinaryIO, name: str, encoding: str | None, lang: str | None, limit: int = LINE_CHARACTERS
) -> Iterator[str]:
    rest, count = "", 0
    for chunk in text_chunks(stream, name, encoding, lang):
        lines = (rest + chunk).split("\n")
        if max(map(len, lines)) > limit:
            number = next(n for n, line in enumerate(lines, count + 1) if len(line) > limit)
            raise InputError(f"the line is longer than the limit of {limit:,} characters", name, number)
        rest = lines.pop()
        count += len(lines)
        yield from lines
    if rest:
        yield rest


def text_chunks(stream: BinaryIO, name: str, encoding: str | None, lang: str | None) -> Iterator[str]:
    """The text of a stream from `open_bytes`, in pieces that end anywhere."""
    stream.seek(0)
    codec = _choose_codec(stream, encoding, lang, name)
    stream.seek(0)
    line, at_line_start = 1, True
    for chunk in _decode(stream, codec, name):
        if "\0" in chunk:
            line += chunk.count("\n", 0, chunk.index("\0"))
            raise InputError("this is not a text file: it holds a NUL character", name, line)
        # Files joined by `cat` keep their marks.
        text = (chunk.lstrip("\ufeff") if at_line_start else chunk).replace("\n\ufeff", "\n")
        line += text.count("\n")
        at_line_start = text.endswith("\n")
        yield text


def ascii_start(stream: BinaryIO) -> str:
    """Enough of a file to tell its format by, with a character for each byte.

    ASCII shows through every encoding, once byte-order marks and the zero bytes of UTF-16 are gone.
    """
    stream.seek(0)
    start = stream.read(_BYTES_TO_JUDGE_BY).replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return _LINE_END.sub("\n", start.decode("latin-1"))


@contextmanager
def open_bytes(path: str | Path) -> Iterator[BinaryIO]:
    """A file's bytes, unpacked and seekable. A failure to read them is an `InputError`."""
    name = display_name(path)
    failures: tuple[type[Exception], ...] = (OSError, EOFError, zlib.error)
    compression = None
    try:
        with ExitStack() as stack:
            stream: BinaryIO
            if str(path) == STANDARD_INPUT:
                stream = _copy(sys.stdin.buffer, stack)
            else:
                stream = stack.enter_context(open(os.path.expanduser(path), "rb"))
                stream = stream if stream.seekable() else _copy(stream, stack)
            start = stream.read(10)
            stream.seek(0)
            compression = next((kind for kind, magic in _COMPRESSIONS.items() if magic.match(start)), None)
            if compression:
                module = import_module(compression)
                failures += (getattr(module, "LZMAError", OSError),)
                stream = stack.enter_context(module.open(stream))
            yield stream
    except FileNotFoundError:
        raise InputError("no such file", name) from None
    except IsADirectoryError:
        raise InputError("this is a folder, and a file is needed", name) from None
    except failures as error:
        if compression:
            raise InputError(f"the compressed file is damaged or cut short ({error})", name) from None
        raise InputError(f"cannot be read: {getattr(error, 'strerror', None) or error}", name) from None


@contextmanager
def random_access(stream: BinaryIO) -> Iterator[BinaryIO]:
    """For a reader that jumps about: a compressed stream is unpacked anew for each step back."""
    with ExitStack() as stack:
        stream.seek(0)
        yield stream if isinstance(stream, io.BufferedReader | io.BytesIO) else _copy(stream, stack)


def codec_name(encoding: str) -> str:
    """Python's name for an encoding as people type it."""
    try:
        "a".encode(encoding)
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise InputError(f'unknown encoding "{encoding}"; usual ones are cp1252, cp1251, shift_jis') from None


def declared_codec(label: str, name: str) -> str | None:
    """The code page that a file names for itself.

    Editors leave the declaration as it was, so which form of Unicode it is, the bytes must tell.
    """
    if label.lower().startswith(("utf", "ucs")):
        return None
    try:
        codec = codec_name(label)
    except InputError as error:
        raise InputError(f"the file declares an {error.cause}", name, 1) from None
    return None if codec == "ascii" else codec


def _copy(pipe: BinaryIO, stack: ExitStack) -> BinaryIO:
    from tempfile import TemporaryFile

    copy = stack.enter_context(TemporaryFile())  # noqa: SIM115
    shutil.copyfileobj(pipe, copy)
    copy.seek(0)
    return copy


def _choose_codec(stream: BinaryIO, encoding: str | None, lang: str | None, name: str) -> str:
    """What the file shows itself to be outranks `encoding`, as one option serves all of a command's files."""
    given = codec_name(encoding) if encoding else None
    start = stream.read(4096)
    for magic, kind in _NOT_TEXT.items():
        if start.startswith(magic):
            raise InputError(f"this is {kind}, not a text file", name)
    for mark, codec in _MARKS.items():
        if start.startswith(mark):
            return codec
    if b"\0" in start:
        return given or _unmarked_utf16(start) or "latin-1"
    if given and given.startswith("iso2022") and b"\x1b" in start:
        return given
    stream.seek(0)
    if _is_utf8(stream):
        return "utf-8"
    if given:
        return given
    from lexweave.reading.code_pages import certain_code_page

    stream.seek(0)
    return certain_code_page(stream, lang, name)


def _unmarked_utf16(start: bytes) -> str | None:
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) < max(len(start) / 50, 4 * min(even, odd)):
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_utf8(stream: BinaryIO) -> bool:
    decoder = codecs.getincrementaldecoder("utf-8")()
    unbroken = 0
    try:
        while data := stream.read(_CHUNK):
            decoder.decode(data)
            unbroken = 0 if b"\n" in data or b"\r" in data else unbroken + len(data)
            if unbroken > 4 * LINE_CHARACTERS:
                return True  # Enough to judge by, and an endless line must be refused quickly.
        decoder.decode(b"", final=True)
    except UnicodeDecodeError:
        return False
    return True


def _decode(stream: BinaryIO, codec: str, name: str) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(codec)()
    held, line = "", 1
    while True:
        data = stream.read(_CHUNK)
        try:
            text = held + decoder.decode(data, final=not data)
        except UnicodeError as error:
            if isinstance(error, UnicodeDecodeError):
                before = io.StringIO(error.object[: error.start].decode(codec, "replace"), newline=None)
                line += before.read().count("\n")
            option = advise("--encoding", "encoding=")
            cause = f"the text is not valid {codec}: mend it, or name its encoding with {option}"
            raise InputError(cause, name, line) from None
        # A line end may straddle two chunks.
        keep = len(text[-2:]) - len(text[-2:].rstrip("\r")) if data else 0
        text, held = text[: len(text) - keep], text[len(text) - keep :]
        text = _LINE_END.sub("\n", text) if "\r" in text else text
        line += text.count("\n")
        if text:
            yield text
        if not data:
            return
