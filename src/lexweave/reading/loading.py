"""Reads each language's files into a spool, and keeps in memory only what pairing needs."""

import hashlib
import io
import logging
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from lexweave.errors import InputError
from lexweave.progress import progress
from lexweave.reading.bitext.formats import read_units
from lexweave.reading.bitext.units import Text
from lexweave.reading.conllu.scanning import Scanned, not_conllu, peek, scan
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.encoding import display_name, open_bytes, text_lines
from lexweave.reading.pairing.identifiers import Heading
from lexweave.reading.problems import Problems
from lexweave.trees.model import Sentence

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class ReadOptions:
    encoding: str | None = None
    """For the files that are not Unicode."""
    skip_invalid: bool = False
    """Drop the segment of an invalid sentence, in all languages, and go on."""
    parsers: Mapping[str, str | Path] = field(default_factory=dict)
    """The UDPipe model for each language that is given as raw text."""


class Side:
    """One language's sentences. `lang` is a file's name where `is_named` is false."""

    def __init__(self, lang: str, spool: BinaryIO, is_named: bool = True) -> None:
        self.lang = lang
        self.is_named = is_named
        self.headings: list[Heading] = []
        self.raw_units: list[tuple[str, str | None, int]] = []
        self._spool = spool
        self._digest = hashlib.sha256()
        self._count = 0

    @property
    def checksum(self) -> str:
        """Of the sentences as read, so that it is that of the file itself for valid UD."""
        return self._digest.hexdigest()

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


def load(files: Sequence[tuple[str, Sequence[Side]]], options: ReadOptions, problems: Problems) -> None:
    """Fills the sides from the files, each of which holds one language or several."""
    for path, sides in files:
        try:
            with open_bytes(path) as stream:
                _load_file(stream, display_name(path), sides, options, problems)
        except InputError as error:
            problems.fail(error)
    # Parsing takes long, so all that can be refused is refused first.
    problems.report()
    raw = list(dict.fromkeys(side for _, sides in files for side in sides if side.raw_units))
    _even_out(raw)
    for side in raw:
        _parse(side, options.parsers[side.lang], problems)
    problems.report()


def _load_file(
    stream: BinaryIO, name: str, sides: Sequence[Side], options: ReadOptions, problems: Problems
) -> None:
    languages = [side.lang for side in sides]
    lang = ",".join(languages) if sides[0].is_named else None
    units = read_units(stream, name, languages, options.encoding, problems) if lang else None
    if units is None:
        if len(sides) > 1 and sides[0].is_named:
            logger.warning("%s: the same trees are given for %s", name, " and ".join(languages))
        for found in scan(text_lines(stream, name, options.encoding, lang), name, problems):
            for side in sides:
                side.add(found, name)
        return
    if len(sides) == 1 and lang not in options.parsers:
        start, _ = peek(text_lines(stream, name, options.encoding, lang))
        raise not_conllu(start, name, f". Raw text needs a UDPipe model: --parser {lang}=MODEL")
    _require_parsers(sides, options, name)
    for unit in units:
        for index, side in enumerate(sides):
            side.raw_units.append(
                (name, _without_codes(unit.texts[index]) if unit.texts else None, unit.line)
            )


def _without_codes(text: Text) -> str:
    written = text.written
    for start, stop, kind in reversed(text.codes):
        written = written[:start] + " " * (kind != "formatting") + written[stop:]
    return written


def _require_parsers(sides: Sequence[Side], options: ReadOptions, name: str) -> None:
    if lacking := [side.lang for side in sides if side.lang not in options.parsers]:
        flags = " ".join(f"--parser {lang}=MODEL" for lang in lacking)
        raise InputError(f"this is raw text, not CoNLL-U, and needs a UDPipe model: {flags}", name)


def _even_out(sides: Sequence[Side]) -> None:
    """Blank lines at the end count only where another language has text on them."""
    filled = [
        max(
            (n for n, (_, text, _) in enumerate(side.raw_units, 1) if text is None or text.strip()), default=0
        )
        for side in sides
    ]
    for side in sides:
        del side.raw_units[max(filled) :]
    counts = [len(side.raw_units) for side in sides]
    if len(set(counts)) > 1 and not any(side.headings for side in sides):
        sizes = ", ".join(f"{side.lang} has {count}" for side, count in zip(sides, counts, strict=True))
        raise InputError(f"raw text is paired line by line, but the numbers of lines differ: {sizes}")


def _parse(side: Side, model: str | Path, problems: Problems) -> None:
    from lexweave.reading.parsers.udpipe import Parser

    if side.headings:
        raise InputError(f"{side.lang} is given both as CoNLL-U and as raw text: import them one at a time")
    parser = Parser(model)
    with progress(f"parsing {side.lang}", len(side.raw_units)) as advance:
        for number, (name, text, line) in enumerate(side.raw_units, 1):
            try:
                trees = None if text is None else parser.parse(text, number)
            except InputError as error:
                problems.reject(InputError(error.cause, name, line))
                trees = None
            for tree in trees or ():
                sentence = parse_sentence(tree)
                side.add(Scanned(tree, len(sentence), sentence.sent_id, None, line), name)
            if not trees:
                side.add(Scanned("", 0, str(number), None, line), name, is_gap=trees is not None)
            advance(1)
    side.raw_units.clear()
