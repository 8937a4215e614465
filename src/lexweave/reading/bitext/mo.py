"""Reads the messages of an MO file, one at a time. The gettext manual describes the layout."""

import io
import re
import struct
from collections.abc import Iterator
from itertools import count
from typing import BinaryIO

from lexweave.errors import InputError, advise
from lexweave.model.limits import LINE_CHARACTERS
from lexweave.reading.bitext.catalogues import Message, charset_of
from lexweave.reading.bitext.units import BitextFile
from lexweave.reading.encoding import SAMPLE_BYTES, choose_codec, random_access

_BYTE_ORDERS = {b"\xde\x12\x04\x95": "<", b"\x95\x04\x12\xde": ">"}

_LAST_PIECE = 0xFFFFFFFF
_LONGEST_STRING = 10 * LINE_CHARACTERS


def is_mo(start: str) -> bool:
    return start[:4].encode("latin-1") in _BYTE_ORDERS


def mo_messages(file: BitextFile) -> Iterator[Message]:
    with random_access(file.stream) as stream:
        strings = _MoFile(stream, file.name).strings
        codec = _codec(strings(), file)
        for number, (original, translation) in enumerate(strings(), 1):
            # The header's own text, such as its translator's name, is often in another charset.
            errors = "strict" if original else "replace"
            try:
                key, forms = original.decode(codec), translation.decode(codec, errors)
            except UnicodeDecodeError as error:
                option = advise("--encoding", "encoding=", "“Encoding”")
                fault = f"message {number} is not valid {error.encoding}; name the charset with {option}"
                yield Message(number, "", [], [], fault=fault)
            else:
                context, _, sources = key.rpartition("\x04")
                yield Message(number, context, sources.split("\0")[:2], forms.split("\0"))


def _codec(strings: Iterator[tuple[bytes, bytes]], file: BitextFile) -> str:
    """That of a PO file with the same header and messages."""
    charset, sample = None, io.BytesIO()
    for original, translation in strings:
        if not original:
            charset = charset_of(translation.decode("latin-1"))
        elif not (message := b"%s %s\n" % (original, translation)).isascii():
            sample.write(re.sub(b"[\0\4]", b" ", message))
        if sample.tell() > SAMPLE_BYTES:
            break
    sample.write(b"\n")
    return choose_codec(sample, file.name, file.encoding, ",".join(file.languages), charset)


class _MoFile:
    def __init__(self, stream: BinaryIO, name: str) -> None:
        self._stream, self._name = stream, name
        self._size = stream.seek(0, io.SEEK_END)
        if (magic := self._bytes(4, 0)) not in _BYTE_ORDERS:
            raise InputError("the MO file is damaged: its first bytes are wrong", name)
        self._order = _BYTE_ORDERS[magic]

    def strings(self) -> Iterator[tuple[bytes, bytes]]:
        """Each original with its translation."""
        revision, number, originals, translations = self._numbers(4, 4)
        if revision >> 16 > 1:
            raise InputError(f"this MO file is of an unknown revision, {revision >> 16}", self._name)
        for index in range(number):
            yield self._string(originals, index), self._string(translations, index)
        if revision & 0xFFFF:
            # Messages that hold a macro, as in `%<PRIu64>`, are stored apart and in pieces.
            _, macros, number, originals, translations = self._numbers(5, 28)
            for index in range(number):
                yield self._joined(originals, index, macros), self._joined(translations, index, macros)

    def _string(self, table: int, index: int) -> bytes:
        return self._bytes(*self._numbers(2, table + 8 * index))

    def _joined(self, table: int, index: int, macros: int) -> bytes:
        (place,) = self._numbers(1, table + 4 * index)
        (offset,) = self._numbers(1, place)
        joined = bytearray()
        for piece in count():
            size, macro = self._numbers(2, place + 4 + 8 * piece)
            joined += self._bytes(size, offset)
            offset += size
            if macro == _LAST_PIECE:
                break
            name = self._string(macros, macro).rstrip(b"\0")
            joined += name if name == b"I" else b"<%s>" % name
            self._check_length(len(joined))
        return bytes(joined.removesuffix(b"\0"))

    def _numbers(self, number: int, offset: int) -> tuple[int, ...]:
        return struct.unpack(f"{self._order}{number}I", self._bytes(4 * number, offset))

    def _bytes(self, size: int, offset: int) -> bytes:
        if offset + size > self._size:
            raise InputError("the MO file is damaged or cut short: it points past its end", self._name)
        self._check_length(size)
        self._stream.seek(offset)
        return self._stream.read(size)

    def _check_length(self, size: int) -> None:
        if size > _LONGEST_STRING:
            raise InputError(f"a message is longer than the limit of {_LONGEST_STRING:,} bytes", self._name)
