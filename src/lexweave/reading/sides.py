"""One language of a parallel text. Its texts and trees wait in a spool; memory holds what pairing needs."""

import hashlib
import io
import pickle
import re
import zlib
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import BinaryIO, NamedTuple
from unicodedata import normalize

from lexweave.model.origin import Origin
from lexweave.model.trees import Sentence
from lexweave.reading.bitext.units import Text, Unit
from lexweave.reading.conllu.scanning import Scanned
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.pairing.identifiers import Heading

_PLAIN_NAME = re.compile(r"[\w.:#@-]{1,100}")
_FORM = re.compile(r"\n[0-9]+\t([^\t]*)")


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
        self.files: dict[str, list[str]] = defaultdict(list)
        """By segment id, those that have each of its units."""
        self.is_keyed = False
        """Whether its files say which text translates which, so that their order does not matter."""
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
        elif raw.segment_id in self.files:
            return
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
                yield raw._replace(segment_id=f"line{number}") if self.files else raw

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

    def words(self, heading: Heading) -> str:
        """With a space between each two. Much cheaper than `sentence`."""
        self._spool.seek(heading.offset)
        return " ".join(_FORM.findall("\n" + self._spool.read(heading.size).decode()))


class SegmentIds:
    """Names units, so that a later release of a file finds its own.

    One for all the files of an import, so that catalogues of one source text share their segments.
    """

    def __init__(self) -> None:
        self._source_of_name: dict[str, str] = {}
        self._repeats: Counter[tuple[str, ...]] = Counter()

    def of(self, unit: Unit, languages: Sequence[str]) -> str:
        texts = [" ".join(normalize("NFC", text.written).split()) for text in unit.texts or ()]
        source = (texts[unit.source or 0] or "\0".join(texts)) if texts else ""
        name = content = _digest(unit.context, source)
        # An id that merely counts says nothing of the text: every file has a unit 1.
        if unit.id and not unit.id.replace("/", "").isdecimal():
            name = plain_id(unit.id)
            if self._source_of_name.setdefault(name, content) != content:
                name = f"{name}+{content}"
        self._repeats[repeat := (name, *sorted(languages))] += 1
        return name if self._repeats[repeat] == 1 else f"{name}+{self._repeats[repeat]}"


def plain_id(name: str) -> str:
    return name if _PLAIN_NAME.fullmatch(name) else _digest(name)


def _digest(*texts: str) -> str:
    return "u" + hashlib.sha256("\0".join(texts).encode()).hexdigest()[:13]
