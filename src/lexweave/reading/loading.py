"""Fills each language's side from its files, and parses what is text."""

import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated

from lexweave.errors import InputError, advise
from lexweave.model.origin import Origin
from lexweave.model.versions import headings
from lexweave.options import Option
from lexweave.progress import progress
from lexweave.reading.bitext.units import Text, Unit
from lexweave.reading.conllu.scanning import Scanned, scan
from lexweave.reading.encoding import ascii_start, display_name, open_bytes, text_lines
from lexweave.reading.parsers.interface import Parser, ParserChoice
from lexweave.reading.problems import Problems, documents_option
from lexweave.reading.sides import RawText, SegmentIds, Side
from lexweave.reading.sources import Values, plain_suffix

logger = logging.getLogger(__name__)

_PARSERS = "spacy, spacy:MODEL, stanza, none, or a UDPipe model's file. Default: the best that is installed."


@dataclass(frozen=True)
class ReadOptions:
    """How files are read. Whatever takes these options also takes their fields as keywords.

    `parsers` is by language, and a parser may also be a `Parser` of your own.

    >>> lexweave.check(lexweave.sample(), skip_invalid=True)
    '60 segments ...'
    """

    encoding: Annotated[
        str | None, Option("The files' encoding, e.g. cp1252. By default it is detected.", "NAME")
    ] = None
    skip_invalid: Annotated[bool, Option("Drop the whole segment of an invalid sentence, and go on.")] = False
    parsers: Annotated[Mapping[str, ParserChoice], Option(_PARSERS, "LANG=PARSER", singular="parser")] = (
        field(default_factory=dict)
    )
    documents: Annotated[bool, Option("The files are documents: find their sentence pairs.")] = False
    force: Annotated[bool, Option("Read even what seems shifted, unrelated or in another language.")] = False


class Loader:
    def __init__(self, options: ReadOptions, problems: Problems, *, by_position: bool = False) -> None:
        """`by_position` is for a corpus whose segments are numbered, which tables and memories extend."""
        self._options = options
        self._problems = problems
        self._by_position = by_position
        self._ids = SegmentIds()

    def load(self, sources: Sequence[tuple[str | Values | Iterator[Unit], Sequence[Side]]]) -> None:
        """Each file, list of values or run of units holds one language or several."""
        for source, sides in sources:
            try:
                if isinstance(source, str):
                    self._read_file(source, sides)
                elif not isinstance(source, Values):
                    self._add_units(source, "", sides)
                elif source.are_trees:
                    self._add_trees(source.conllu_lines(), source.name, sides)
                else:
                    self._add_units(source.units([side.lang for side in sides]), source.name, sides)
            except InputError as error:
                self._problems.fail(_as_document(source, error) if isinstance(source, str) else error)
        self._parse_texts(side for _, sides in sources for side in sides)

    def load_units(self, units: Iterable[Unit], sides: Sequence[Side]) -> None:
        """Units that know their own origins."""
        self._add_units(units, "", sides)
        self._parse_texts(sides)

    def _parse_texts(self, sides: Iterable[Side]) -> None:
        # Parsing takes long, so all that can be refused is refused first.
        self._problems.report()
        raw = list(dict.fromkeys(side for side in sides if side.text_count))
        _even_out(raw)
        pending = [(side, self._parser_for(side)) for side in raw]
        while pending:  # A model is freed before the next is loaded.
            self._parse(*pending.pop(0))
        self._problems.report()

    def _read_file(self, path: str, sides: Sequence[Side]) -> None:
        from lexweave.reading.bitext.formats import read_units
        from lexweave.reading.documents.formats.subtitles import refuse_as_lines

        name, encoding = display_name(path), self._options.encoding
        languages = [side.lang for side in sides if side.is_named]
        with open_bytes(path) as stream:
            refuse_as_lines(ascii_start(stream), name)
            units = read_units(stream, name, languages, encoding, self._problems) if languages else None
            if units is None:
                self._add_trees(text_lines(stream, name, encoding, ",".join(languages) or None), name, sides)
            else:
                self._add_units(units, name, sides)

    def _add_trees(self, lines: Iterable[str], name: str, sides: Sequence[Side]) -> None:
        if len(sides) > 1 and sides[0].is_named:
            logger.warning("%s: the same trees are given for %s", name, " and ".join(s.lang for s in sides))
        for found in scan(lines, name, self._problems):
            for side in sides:
                side.add(found, name)

    def _add_units(self, units: Iterable[Unit], name: str, sides: Sequence[Side]) -> None:
        languages = [side.lang for side in sides]
        for unit in units:
            is_named = len(sides) > 1 and not (self._by_position and (unit.source is None or unit.is_memory))
            segment_id = unit.id if unit.is_keyed else self._ids.of(unit, languages) if is_named else None
            origin = Origin(name, unit.line, unit.id or unit.context, unit.reference)
            written = tuple(text.written for text in unit.texts or ())
            for index, side in enumerate(sides):
                text = unit.texts[index] if unit.texts else None
                translations = tuple(filter(None, written[:index] + written[index + 1 :]))
                own = unit.origins[index] if unit.origins else origin
                side.is_keyed |= unit.source is not None
                side.add_text(RawText(text, translations, own, segment_id))
                if segment_id:
                    # A document's original is here for the sake of its translations, as a catalogue's is.
                    others = [o.file for o, t in zip(unit.origins[1:], written[1:], strict=False) if t]
                    side.files[segment_id] += others if others and not index else [own.file]

    def _parser_for(self, side: Side) -> Parser:
        from lexweave.reading.parsers.choosing import choose_parser

        if side.headings:
            raise InputError(f"{side.lang} is given both as CoNLL-U and as text: import them one at a time")
        return choose_parser(side.lang, self._options.parsers.get(side.lang))

    def _parse(self, side: Side, parser: Parser) -> None:
        from lexweave.reading.parsing import Unparsed, parse_each

        side.parser = parser.name
        given = ((raw, Unparsed(raw.text or Text(""), raw.translations)) for raw in side.texts())
        with progress(f"parsing {side.lang} with {parser.name}", side.text_count) as advance:
            for number, (raw, trees) in enumerate(parse_each(given, parser, side.lang), 1):
                name, line = raw.origin.file, raw.origin.line
                if isinstance(trees, InputError):
                    self._problems.reject(InputError(trees.cause, name, line))
                if isinstance(trees, InputError) or not trees:
                    is_gap = trees == [] and raw.text is not None
                    side.add(Scanned("", 0, str(number), raw.segment_id, line), name, is_gap)
                    trees = []
                origin = replace(raw.origin, parser=parser.name)
                opening = headings(str(number), raw.segment_id or "", origin, len(trees))
                for tree, (sent_id, parallel_id, comments) in zip(trees, opening, strict=True):
                    side.add(Scanned(tree.conllu([comments]), tree.length, sent_id, parallel_id, line), name)
                advance(1)


def _as_document(path: str, error: InputError) -> InputError:
    """What to say instead, if a file that could not be read as segments is a formatted document."""
    from lexweave.reading.documents.formats.table import is_document, read_document

    if not is_document(path) or plain_suffix(path) in (".txt", ".text"):
        return error
    try:
        read_document(path)
    except InputError as refusal:
        return refusal
    how = advise("--documents", "documents=True")
    return InputError(f"this is a document: give {how} to have its sentence pairs found", path)


def _even_out(sides: Sequence[Side]) -> None:
    """Blank lines at the end count only where another language has text on them."""
    lined = [side for side in sides if side.lines]
    filled = max((side.filled_lines if side.lines else side.text_count for side in sides), default=0)
    for side in lined:
        side.lines = min(side.lines, filled)
    if len({side.lines for side in lined}) > 1:
        sizes = ", ".join(f"{side.lang} has {side.lines}" for side in lined)
        remedy = documents_option()
        raise InputError(
            f"text is paired line by line, but the numbers of lines differ: {sizes}. "
            f"{remedy[0].upper()}{remedy[1:]} to have the sentence pairs found"
        )
