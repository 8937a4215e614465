"""Reads the files of a parallel text as segments."""

import io
import logging
import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from lexweave.errors import InputError, choices
from lexweave.lang.codes import language_code
from lexweave.reading.encoding import codec_name, display_name
from lexweave.reading.loading import ReadOptions, Side, load
from lexweave.reading.pairing.identifiers import Identifiers
from lexweave.reading.pairing.layout import Layout
from lexweave.reading.pairing.schemes import StoredHeading, StoredText, pair
from lexweave.reading.problems import Problems
from lexweave.reading.sources import Source, source_files
from lexweave.trees.model import Segment, Sentence, join

__all__ = [
    "ParallelText",
    "ReadOptions",
    "Source",
    "StoredHeading",
    "StoredText",
    "open_parallel",
    "read_pairs",
]

_DEFAULTS = ReadOptions()


class ParallelText:
    """Valid, paired sentences. They wait in a spool, and are built as `segments` reaches them."""

    def __init__(self, sides: Sequence[Side], stored: StoredText | None, problems: Problems) -> None:
        self._sides = {side.lang: side for side in sides}
        self.languages = tuple(self._sides)
        known = (*self.languages, *(stored.languages if stored else ())) if sides[0].is_named else None
        pairing = pair([Identifiers(side.lang, side.headings, known) for side in sides], stored)
        self._layout = Layout(pairing, problems)
        self._layout.warn_of_mismatch()
        self.scheme = pairing.scheme
        self.checksums = {side.lang: side.checksum for side in sides}
        self.sentence_counts = self._layout.sentence_counts
        self.summary = self._layout.summary()

    def __len__(self) -> int:
        return len(self._layout.segments)

    def segments(self) -> Iterator[Segment]:
        """In the first language's order, then those that it lacks. `ID/alt2` is an alternative to `ID`."""
        return map(self._segment, self._layout.segments)

    def _segment(self, segment_id: str) -> Segment:
        parts = {
            lang: tuple(map(side.sentence, headings))
            for lang, side in self._sides.items()
            if (headings := self._layout.headings(lang, segment_id))
        }
        borrowed = frozenset(lang for lang in parts if segment_id not in self._layout.members[lang])
        return Segment(segment_id, parts, borrowed)

    def _pairs(self) -> Iterator[tuple[Sentence, Sentence]]:
        nothing = Sentence(())
        for segment_id in self._layout.units_of_first:
            parts = {} if segment_id in self._layout.dropped else self._segment(segment_id).parts
            a, b = (join(parts[lang]) if lang in parts else nothing for lang in self.languages)
            yield a, b


@contextmanager
def open_parallel(
    files: Mapping[str, Source], options: ReadOptions = _DEFAULTS, stored: StoredText | None = None
) -> Iterator[ParallelText]:
    """Reads, checks and pairs everything, or raises one `InputError` with all that is wrong.

    A key of `files` is a language, or several (`en,it`) for files that hold them side by side.
    """
    from tempfile import TemporaryFile

    if not files:
        raise InputError("no files are given; name each with its language, as in en=A.conllu")
    with TemporaryFile() as spool:
        sides: dict[str, Side] = {}
        sources = []
        for key, source in files.items():
            for lang in map(language_code, key.split(",")):
                sources.append((sides.setdefault(lang, Side(lang, spool)), source))
        parsers = {language_code(lang): model for lang, model in options.parsers.items()}
        if strays := parsers.keys() - sides.keys():
            raise InputError(
                f"there is a parser for {choices(strays)}, but the files are in: {choices(sides)}"
            )
        yield _read(sources, ReadOptions(options.encoding, options.skip_invalid, parsers), stored)


def read_pairs(
    a: str | Path, b: str | Path, options: ReadOptions = _DEFAULTS
) -> list[tuple[Sentence, Sentence]]:
    """One pair for each unit of `a`, in its order. What is missing or skipped is a Sentence with no words."""
    spool = io.BytesIO()
    names = display_name(a), display_name(b) + " (again)" * (str(a) == str(b))
    sources = [(Side(name, spool, is_named=False), path) for name, path in zip(names, (a, b), strict=True)]
    text = _read(sources, options, None)
    logging.getLogger(__name__).info("%s", text.summary)
    return list(text._pairs())


def _read(
    sources: Sequence[tuple[Side, Source]], options: ReadOptions, stored: StoredText | None
) -> ParallelText:
    if options.encoding:
        codec_name(options.encoding)
    problems = Problems(options.skip_invalid)
    files: dict[str, tuple[str, list[Side]]] = {}
    for side, source in sources:
        try:
            paths = source_files(source)
        except InputError as error:
            problems.fail(error)
            continue
        for path in paths:
            _, readers = files.setdefault(os.path.abspath(path), (path, []))
            readers += [side] * (side not in readers)
    load(list(files.values()), options, problems)
    return ParallelText(list(dict.fromkeys(side for side, _ in sources)), stored, problems)
