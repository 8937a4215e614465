"""The one place where bytes become text: compressed or piped, in any encoding, with any line ends."""

import codecs
import io
import logging
import os
import re
import shutil
import sys
import zlib
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar
from functools import lru_cache
from importlib import import_module
from pathlib import Path
from typing import BinaryIO

from lexweave.errors import InputError, advise
from lexweave.lang.codes import base_language
from lexweave.model.limits import LINE_CHARACTERS

STANDARD_INPUT = "-"
SAMPLE_BYTES = 200_000
"""As many as chardet looks at."""

_HEAD = 4096
_CHUNK = 1 << 18
_BYTES_TO_JUDGE_BY = 1 << 16
_COMPRESSIONS = {
    "gzip": re.compile(rb"\x1f\x8b"),
    "lzma": re.compile(rb"\xfd7zXZ\x00"),
    "bz2": re.compile(rb"BZh[1-9]1AY&SY"),
}
_UNICODE = (
    "ascii",
    "utf-8",
    "utf-8-sig",
    *(f"utf-{n}{order}" for n in (16, 32) for order in ("", "-le", "-be")),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an Office document",
    b"%PDF-": "a PDF document",
    b"\x00\x01\x00\x00Standard ": "a database, such as a MultiTerm termbase (export it as XML or TBX)",
    b"SQLite format 3\x00": "a database, such as a Trados memory or termbase (export it as TMX or TBX)",
}
# Windows writes CR CR LF when a program adds its own CR.
_LINE_END = re.compile(r"\r\r?\n|\r")
_names: ContextVar[Mapping[str, str] | None] = ContextVar("names", default=None)

logger = logging.getLogger(__name__)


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

    Without `encoding` it is detected, and `lang` (`it`, or `en,it`) narrows down the code pages.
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
    codec = choose_codec(stream, name, encoding, lang)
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


def choose_codec(
    stream: BinaryIO, name: str, encoding: str | None, lang: str | None, declared: str | None = None
) -> str:
    """`encoding` if it is given, and else what chardet says.

    It chooses between Unicode and what the file has `declared`, which editors often leave as it was.
    """
    stream.seek(0)
    start = stream.read(_HEAD)
    for magic, kind in _NOT_TEXT.items():
        if start.startswith(magic):
            raise InputError(f"this is {kind}, not a text file", name)
    if encoding:
        return codec_name(encoding)
    if declared and declared.lower().startswith(("utf", "ucs", "ascii", "us-ascii")):
        declared = None
    return _detected(start if b"\0" in start else _sample(start, stream), name, lang, declared)


def _sample(start: bytes, stream: BinaryIO) -> bytes:
    """The start, and the later lines that tell encodings apart, however far down they are."""
    sample = start + stream.readline(_CHUNK)
    while len(sample) < SAMPLE_BYTES and (data := stream.read(_CHUNK) + stream.readline(SAMPLE_BYTES)):
        if not data.isascii():
            sample += b"".join(line for line in data.splitlines(keepends=True) if not line.isascii())
        elif len(data) > SAMPLE_BYTES and b"\n" not in data and b"\r" not in data:
            break  # An endless line must be refused quickly.
    return sample


@lru_cache(maxsize=8)  # A file is opened several times, and should be warned of once.
def _detected(sample: bytes, name: str, lang: str | None, declared: str | None) -> str:
    import chardet

    pages = [declared] if declared else _code_pages(lang)
    era, option = chardet.EncodingEra, advise("--encoding", "encoding=", "“Encoding”")
    try:
        found = chardet.detect(
            sample,
            encoding_era=era.ALL if pages else era.MODERN_WEB | era.LEGACY_ISO,
            include_encodings=[*_UNICODE, *pages] if pages else None,
            no_match_encoding=declared,
            prefer_superset=not sample.isascii(),
            compat_names=False,
        )
    except ValueError:
        cause = f'the file declares an unknown encoding "{declared}"; name the right one with {option}'
        raise InputError(cause, name, 1) from None
    codec = found["encoding"] or "ascii"
    if codec == "ascii":  # Or no text at all, which decoding will show with its line.
        return "latin-1" if b"\0" in sample else declared or "utf-8"
    if codec not in _UNICODE and _is_damaged_utf8(sample):
        return "utf-8"
    if sample and not declared and found["confidence"] <= chardet.MINIMUM_THRESHOLD:
        logger.warning("%s: read as %s; if its letters come out wrong, give %s", name, codec, option)
    return codec


def _code_pages(lang: str | None) -> list[str]:
    """Those in which the languages are found. Empty if that is not known of each."""
    from lexweave.lang.languages import language_of

    named = [base_language(code) for code in (lang or "").split(",") if code]
    # English fits the code page of whatever language stands beside it.
    usual = [language_of(code).code_pages for code in [each for each in named if each != "en"] or named]
    return " ".join(usual).split() if all(usual) else []


def _is_damaged_utf8(sample: bytes) -> bool:
    """chardet takes it for a code page, which would garble every other letter in silence."""
    text = sample.decode(errors="replace")
    faults = text.count("\ufffd")
    return text.startswith("\ufeff") or 0 < 3 * faults < len(text) - len(text.encode("ascii", "ignore"))


def _copy(pipe: BinaryIO, stack: ExitStack) -> BinaryIO:
    from tempfile import TemporaryFile

    copy = stack.enter_context(TemporaryFile())  # noqa: SIM115
    shutil.copyfileobj(pipe, copy)
    copy.seek(0)
    return copy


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
            option = advise("--encoding", "encoding=", "“Encoding”")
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
