"""Reads the files of a parallel text as segments."""

import io
import logging
import os
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from lexweave.errors import InputError, choices
from lexweave.lang.codes import language_code
from lexweave.model.origin import Origin
from lexweave.model.trees import Segment, Sentence, join
from lexweave.model.versions import Version, version_of
from lexweave.reading.bitext.units import Unit
from lexweave.reading.documents.model import Encode, KnownWords, PairingOptions
from lexweave.reading.encoding import codec_name, display_name, open_bytes
from lexweave.reading.loading import Loader, ReadOptions
from lexweave.reading.pairing.identifiers import POSITION, Identifiers
from lexweave.reading.pairing.layout import Layout
from lexweave.reading.pairing.schemes import StoredHeading, StoredText, pair
from lexweave.reading.problems import Problems
from lexweave.reading.sides import Side
from lexweave.reading.sources import Value, Values, files_with_languages, paths_or_values

__all__ = [
    "ParallelText",
    "ReadOptions",
    "Source",
    "StoredHeading",
    "StoredText",
    "open_parallel",
    "read_pairs",
]

Source = str | Path | Iterable[str | Path] | Iterable[Value]
"""A file, folder or glob; several of them; or tuples of strings, or trees."""

_DEFAULTS = ReadOptions()


class ParallelText:
    """Valid, paired sentences. They wait in a spool, and are built as `segments` reaches them."""

    def __init__(
        self, sides: Sequence[Side], stored: StoredText | None, problems: Problems, force: bool
    ) -> None:
        from lexweave.reading.pairing.checks import check_pairing

        self._sides = {side.lang: side for side in sides}
        self.languages = tuple(self._sides)
        known = (*self.languages, *(stored.languages if stored else ())) if sides[0].is_named else None
        pairing = pair([Identifiers(side.lang, side.headings, known) for side in sides], stored)
        self._layout = Layout(pairing, problems)
        self._layout.warn_of_uneven_files()
        check_pairing(self._layout, self._sides, force)
        self.scheme = pairing.scheme
        self.checksums = {side.lang: side.checksum for side in sides}
        self.parsers = {side.lang: side.parser for side in sides if side.parser}
        self.ids = self._layout.segments
        """In the first language's order, then those that it lacks. `ID/alt2` is an alternative to `ID`."""
        self.left_out, self.drafts, self._tallies = problems.left_out, problems.drafts, problems.tallies
        self.summary = self._layout.summary(sides[0].parser is not None)

    def refuse_mismatch(self) -> None:
        """Makes the checks that `force` has spared it."""
        from lexweave.reading.pairing.checks import check_pairing

        check_pairing(self._layout, self._sides, force=False)

    def __len__(self) -> int:
        return len(self.ids)

    def segments(self) -> Iterator[Segment]:
        return map(self.segment, self.ids)

    def files(self, segment_id: str) -> dict[str, list[str]]:
        """For each of a segment's languages, the names of the files that have it."""
        return {
            lang: side.files.get((headings[0].parallel_id or "").partition("/")[0]) or [headings[0].path]
            for lang, side in self._sides.items()
            if (headings := self._layout.headings(lang, segment_id))
        }

    def versions(self, segment: Segment) -> dict[str, Version]:
        return {
            lang: version_of(
                segment.id, lang, parts, first.path, first.line, is_borrowed=lang in segment.borrowed
            )
            for lang, parts in segment.parts.items()
            for first in self._layout.headings(lang, segment.id)[:1]
        }

    def origin(self, segment: Segment, lang: str) -> Origin:
        first = self._layout.headings(lang, segment.id)[0]
        return segment.parts[lang][0].origin or Origin(first.path, first.line)

    def left_out_of(self, lang: str) -> Counter[str]:
        """How many units of the files that hold a language were not read, by the reason."""
        tallies = (own for langs, own in self._tallies.items() if lang in langs)
        return sum(tallies, Counter({"invalid": len(self._layout.dropped)}))

    def segment(self, segment_id: str, langs: Container[str] | None = None) -> Segment:
        parts = {
            lang: tuple(map(side.sentence, headings))
            for lang, side in self._sides.items()
            if (langs is None or lang in langs) and (headings := self._layout.headings(lang, segment_id))
        }
        borrowed = frozenset(lang for lang in parts if segment_id not in self._layout.members[lang])
        return Segment(segment_id, parts, borrowed)

    def _pairs(self) -> Iterator[tuple[Sentence, Sentence]]:
        nothing = Sentence(())
        for segment_id in self._layout.units_of_first:
            parts = {} if segment_id in self._layout.dropped else self.segment(segment_id).parts
            a, b = (join(parts[lang]) if lang in parts else nothing for lang in self.languages)
            yield a, b


@contextmanager
def open_parallel(
    files: Mapping[str, Source],
    options: ReadOptions = _DEFAULTS,
    stored: StoredText | None = None,
    *,
    known: KnownWords | None = None,
    encode: Encode | None = None,
    drafts: bool = False,
    originals: bool = False,
) -> Iterator[ParallelText]:
    """Reads, checks and pairs everything, or raises one `InputError` with all that is wrong.

    A key of `files` is a language, or several (`en,it`) for files that hold them side by side. `known` and
    `encode` help to pair documents. With `drafts`, translations that are marked as unfinished are read too.
    With `originals`, the first language alone is read, with all that is yet to be translated.
    """
    from lexweave.reading.documents.folders import are_formatted, are_subtitles
    from lexweave.reading.keyed.folders import KeyedFile, split_keyed
    from lexweave.reading.keyed.pairs import keyed_units
    from lexweave.reading.spool import open_spool

    if not files:
        raise InputError("no files are given; name each with its language, as in en=A.conllu")
    is_formatted = originals and are_formatted(next(iter(files.values())))
    options = replace(options, documents=options.documents or are_subtitles(files) or is_formatted)
    problems = Problems(options.skip_invalid, reads_drafts=drafts, reads_originals=originals)
    with open_spool() as spool:
        sides: dict[str, Side] = {}
        inputs: list[tuple[str | Values, list[Side]]] = []
        keyed: dict[str, list[KeyedFile]] = {}
        every = [language_code(lang) for key in files for lang in key.split(",")]
        for key, source in files.items():
            languages = list(dict.fromkeys(map(language_code, key.split(","))))
            sides |= {lang: Side(lang, spool) for lang in languages if lang not in sides}
            given = paths_or_values(source, ",".join(languages)) if not options.documents else None
            if isinstance(given, list) and given:
                strings, rest = split_keyed(given, languages, every)
                keyed |= {lang: keyed.get(lang, []) + own for lang, own in strings.items()}
                given = rest or None
            found = () if given is None else _expanded(given, languages, options, problems)
            inputs += ((each, [sides[lang] for lang in held]) for each, held in found)
        parsers = {language_code(lang): choice for lang, choice in options.parsers.items()}
        if strays := parsers.keys() - sides.keys():
            raise InputError(
                f"there is a parser for {choices(strays)}, but the files are in: {choices(sides)}"
            )
        if originals:
            first = sides[every[0]]
            sides, keyed = (
                {first.lang: first},
                {lang: own for lang, own in keyed.items() if lang == first.lang},
            )
            inputs = [(each, [first]) for each, held in inputs if first in held]
        by_position = stored is not None and stored.scheme == POSITION
        loader = Loader(replace(options, parsers=parsers), problems, by_position=by_position)
        if options.documents:
            from lexweave.reading.documents.pairs import document_units, original_units

            pairing = PairingOptions(
                encoding=options.encoding,
                skip_invalid=options.skip_invalid,
                force=options.force,
                known=known,
                encode=encode,
            )
            source = next(iter(files.values()))
            units = original_units(source, every[0], pairing) if originals else document_units(files, pairing)
            loader.load_units(units, list(sides.values()))
        else:
            sources: list[tuple[str | Values | Iterator[Unit], list[Side]]] = [*_merged(inputs)]
            if keyed:
                _refuse_lines(sources)
                units = keyed_units(keyed, stored, options.encoding, problems)
                sources.insert(0, (units, [sides[lang] for lang in keyed]))
            loader.load(sources)
        yield ParallelText(list(sides.values()), stored, problems, options.force or options.documents)


def check(files: Mapping[str, Source], **reading: Any) -> str:
    """Reads and pairs a corpus as `store.build` would, and says what it holds. It needs no store.

    One `InputError` lists all that is wrong.

    Args:
        files: As for `store.build`.
        reading: The fields of `ReadOptions`.

    >>> lexweave.check(lexweave.sample())
    '60 segments (sentences: 60 en, 60 it, 60 sv), paired by ...'
    """
    with open_parallel(files, ReadOptions(**reading)) as text:
        return text.summary


def read_pairs(
    a: Source, b: Source, options: ReadOptions = _DEFAULTS, langs: Sequence[str] = ()
) -> list[tuple[Sentence, Sentence]]:
    """One pair for each unit of `a`, in its order. What is missing or skipped is a Sentence with no words.

    Text needs its two `langs`. Nothing is stored, so pairs that look wrong are only warned of.
    """
    if langs:
        if len(set(map(language_code, langs))) < 2:
            raise InputError(f"name two languages, and not {langs[0]} twice")
        with open_parallel(dict(zip(langs, (a, b), strict=True)), replace(options, force=True)) as text:
            return list(text._pairs())
    spool, problems = io.BytesIO(), Problems(options.skip_invalid)
    first, second = (
        display_name(source) if isinstance(source, str | Path) else name
        for source, name in ((a, "source"), (b, "target"))
    )
    sides = [Side(name, spool, is_named=False) for name in (first, second + " (again)" * (first == second))]
    inputs = [
        (each, [side])
        for side, source in zip(sides, (a, b), strict=True)
        for each, _ in _expanded(paths_or_values(source, side.lang), [side.lang], options, problems)
    ]
    Loader(options, problems).load(_merged(inputs))
    text = ParallelText(sides, None, problems, force=True)
    logging.getLogger(__name__).info("%s", text.summary)
    return list(text._pairs())


def _expanded(
    given: Values | list[str], languages: Sequence[str], options: ReadOptions, problems: Problems
) -> Sequence[tuple[str | Values, Sequence[str]]]:
    """Each file or list of values, with those of the languages that it holds."""
    if options.encoding:
        codec_name(options.encoding)
    if isinstance(given, Values):
        return [(given, languages)]
    try:
        return files_with_languages(given, languages, options.encoding)
    except InputError as error:
        problems.fail(error)
        return []


def _refuse_lines(sources: Iterable[tuple[object, Sequence[Side]]]) -> None:
    for source, sides in sources:
        if len(sides) == 1 and isinstance(source, str):
            with open_bytes(source):
                cause = "this is not a file of strings by key, as the others are, so it cannot be paired"
                raise InputError(cause, display_name(source))


def _merged(inputs: Sequence[tuple[str | Values, list[Side]]]) -> list[tuple[str | Values, list[Side]]]:
    """A file that is named for several languages is read once, for them all."""
    merged: dict[str | int, tuple[str | Values, list[Side]]] = {}
    for number, (source, sides) in enumerate(inputs):
        key = os.path.abspath(source) if isinstance(source, str) else number
        _, readers = merged.setdefault(key, (source, []))
        readers += [side for side in sides if side not in readers]
    return list(merged.values())
