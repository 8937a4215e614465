"""One language of a parallel text. Its texts and trees wait in a spool; memory holds what pairing needs."""

import hashlib
import io
import pickle
import zlib
from array import array
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple

from lexweave.model.origin import Origin
from lexweave.model.trees import Sentence
from lexweave.reading.bitext.units import Text
from lexweave.reading.conllu.scanning import Scanned
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.pairing.identifiers import Heading


class RawText(NamedTuple):
    """A text that is still to be parsed."""

    text: Text | None
    """None if its unit is invalid."""
    translations: tuple[str, ...]
    origin: Origin
    segment_id: str | None
    """None for a line, which is paired by its position."""


class Side:
    """`lang` is a file's name where `is_named` is false."""

    def __init__(self, lang: str, spool: BinaryIO, is_named: bool = True) -> None:
        self.lang = lang
        self.is_named = is_named
        self.headings: list[Heading] = []
        self.parser: str | None = None
        """The name of the one that made its trees."""
        self.segment_ids: set[str] = set()
        self.lines = 0
        """How many of its texts have no segment id."""
        self.filled_lines = 0
        """The same, without the blank ones at the end."""
        self._spool = spool
        self._text_offsets = array("q")
        self._digest = hashlib.sha256()
        self._count = 0

    @property
    def checksum(self) -> str:
        """Of the sentences as read, so that it is that of the file itself for valid UD."""
        return self._digest.hexdigest()

    @property
    def text_count(self) -> int:
        return len(self._text_offsets)

    def add_text(self, raw: RawText) -> None:
        """A source text that another catalogue has brought already is not added again."""
        if raw.segment_id is None:
            self.lines += 1
            if raw.text is None or raw.text.written.strip():
                self.filled_lines = self.lines
        elif raw.segment_id in self.segment_ids:
            return
        else:
            self.segment_ids.add(raw.segment_id)
        self._text_offsets.append(self._spool.seek(0, io.SEEK_END))
        pickle.dump(raw, self._spool)

    def texts(self) -> Iterator[RawText]:
        """The first `lines` of its lines, and all its units."""
        number = 0
        for offset in self._text_offsets:
            self._spool.seek(offset)
            raw: RawText = pickle.load(self._spool)
            if raw.segment_id is not None:
                yield raw
            elif (number := number + 1) <= self.lines:
                # Beside units that have ids, a line needs one too.
                yield raw._replace(segment_id=f"line{number}") if self.segment_ids else raw

    def add(self, found: Scanned, path: str, is_gap: bool = False) -> None:
        data = found.conllu.encode()
        offset = self._spool.seek(0, io.SEEK_END)
        self._spool.write(data)
        self._digest.update(data)
        self.headings.append(
            Heading(
                found.sent_id,
                found.parallel_id,
                self._count,
                found.length,
                path,
                found.line,
                offset,
                len(data),
                zlib.crc32(data),
                is_gap,
            )
        )
        self._count += not is_gap

    def sentence(self, heading: Heading) -> Sentence:
        self._spool.seek(heading.offset)
        return parse_sentence(self._spool.read(heading.size).decode(), heading.position)
