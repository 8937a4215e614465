"""Concepts as rows of a table, and rows as CSV or TSV."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence

from lexweave.model.concepts import Concept
from lexweave.model.forms import TermForms
from lexweave.reading.tables.files import AT_RISK
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import Selection

Cell = str | int | float
GRAMMAR = ("gender", "forms", "features")


def write_csv(chosen: Selection, output: Destination) -> None:
    write_text(output, delimited(concept_rows(chosen.concepts(evidence=1, forms=True), chosen.langs), ","))


def write_tsv(chosen: Selection, output: Destination) -> None:
    write_text(output, delimited(concept_rows(chosen.concepts(evidence=1, forms=True), chosen.langs), "\t"))


def concept_rows(concepts: Iterable[Concept], langs: Sequence[str]) -> Iterator[list[Cell]]:
    """The header, then a row for each concept."""
    details = [f"{lang} {detail}" for detail in ("synonyms", "pos", "example", *GRAMMAR) for lang in langs]
    yield ["id", *langs, "kind", "score", "count", "verdict", *details]
    for concept in concepts:
        terms = [concept.terms.get(lang, [""]) for lang in langs]
        texts = concept.evidence[0].texts if concept.evidence else {}
        grammar = [grammar_cells(own[0]) if (own := concept.forms.get(lang)) else {} for lang in langs]
        yield [
            concept.id,
            *(each[0] for each in terms),
            concept.kind,
            round(concept.score, 3),
            concept.count,
            concept.verdict or "",
            *(" | ".join(map(listable, each[1:])) for each in terms),
            *(concept.pos.get(lang, "") for lang in langs),
            *(texts.get(lang, "") for lang in langs),
            *(cells.get(detail, "") for detail in GRAMMAR for cells in grammar),
        ]


def grammar_cells(term: TermForms) -> dict[str, str]:
    return dict(zip(GRAMMAR, (term.gender, term.spellings, term.marking), strict=True))


def listable(term: str) -> str:
    """For a cell that may list several terms."""
    return re.sub(r"[\\|;]", r"\\\g<0>", term)


def guarded(text: str) -> str:
    """With an apostrophe before what a spreadsheet would not keep as text."""
    return "'" + text if AT_RISK.match(text) else text


def delimited(rows: Iterable[Sequence[Cell]], delimiter: str) -> Iterator[str]:
    """Opens with a byte-order mark, without which Excel reads UTF-8 as a legacy code page."""
    yield "\ufeff"
    line = io.StringIO()
    writer = csv.writer(line, delimiter=delimiter)
    for row in rows:
        writer.writerow(guarded(cell) if isinstance(cell, str) else cell for cell in row)
        yield line.getvalue()
        line.seek(0)
        line.truncate()
