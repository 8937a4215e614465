"""A spreadsheet of concepts to judge, and the verdicts read back from it."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from lexweave.errors import InputError
from lexweave.model.concepts import Concept, Verdict
from lexweave.reading.encoding import display_name, open_bytes
from lexweave.reading.tables.files import read_tables
from lexweave.reading.tables.model import HEADER_WITHIN, Row
from lexweave.writing.atomic import Destination, atomic, write_text
from lexweave.writing.tables import Cell, delimited

# A spreadsheet takes a lone + or = for the start of a formula, so the sheet says them in words.
_WORDS: dict[Verdict, str] = {"+": "right", "=": "context", "-": "wrong"}
_VERDICTS: dict[str, Verdict | None] = {
    **{text: verdict for verdict, word in _WORDS.items() for text in (verdict, word)},
    "–": "-",
    "−": "-",
    "none": None,
}
_PROBLEMS_NAMED = 20


class SheetVerdict(NamedTuple):
    id: str
    verdict: Verdict | None
    who: str
    line: int


def write_sheet(
    output: Destination, judged: Iterable[tuple[Concept, str, str]], langs: Sequence[str]
) -> None:
    """Each concept comes with who judged it and when. The name's ending chooses xlsx, TSV or CSV."""
    suffix = Path(output).suffix.lower() if output else ""
    if suffix == ".xlsx":
        from lexweave.writing.xlsx import write_xlsx

        with atomic(output) as out:
            write_xlsx(_rows(judged, langs), out)
    else:
        write_text(output, delimited(_rows(judged, langs), "\t" if suffix == ".tsv" else ","))


def _rows(judged: Iterable[tuple[Concept, str, str]], langs: Sequence[str]) -> Iterator[list[Cell]]:
    yield [
        "id",
        "verdict",
        *langs,
        "kind",
        "score",
        "count",
        *(f"{lang} example" for lang in langs),
        "who",
        "when",
    ]
    for concept, who, when in judged:
        terms = [", ".join(concept.terms.get(lang, ())) for lang in langs]
        examples = [concept.evidence[0].texts.get(lang, "") for lang in langs]
        verdict = _WORDS[concept.verdict] if concept.verdict else ""
        yield [concept.id, verdict, *terms, concept.kind, concept.score, concept.count, *examples, who, when]


def read_sheet(path: str | Path, encoding: str | None = None) -> list[SheetVerdict]:
    """The rows that have a verdict. An empty cell changes nothing; `none` takes a verdict back."""
    found: dict[str, SheetVerdict] = {}
    problems = []
    for line, cells in _records(path, encoding):
        said = cells["verdict"].strip().lstrip("'").lower()
        if not said:
            continue
        who = normalize("NFC", cells.get("who", "").strip())
        row = SheetVerdict(cells["id"].strip().lower(), _VERDICTS.get(said), who, line)
        if said not in _VERDICTS:
            problems.append(
                (line, f'"{cells["verdict"]}" is no verdict; write right, context, wrong or none')
            )
        elif (earlier := found.setdefault(row.id, row)).verdict != row.verdict:
            problems.append((line, f"{row.id} has another verdict on line {earlier.line}"))
    refuse(path, problems)
    return list(found.values())


def _records(path: str | Path, encoding: str | None) -> Iterator[tuple[int, dict[str, str]]]:
    """The line and cells of each row below a header, on whichever sheet."""
    name = display_name(path)
    with open_bytes(path) as stream:
        tables = read_tables(stream, name, encoding, _header)
        headed = [(list(table.rows), header) for table in tables if (header := _header(table.top))]
    if not headed:
        raise InputError("no row names the columns id and verdict", name)
    for rows, (header_line, names) in headed:
        # The first `id` is the concept's; a later one is Indonesian.
        columns = {name: names.index(name) for name in ("id", "verdict", "who") if name in names}
        for line, cells in rows:
            record = {name: cells[place] if place < len(cells) else "" for name, place in columns.items()}
            if line > header_line and record["id"].strip().lower() != "id":
                yield line, record


def _header(rows: Sequence[Row]) -> Row | None:
    lowered = ((line, [cell.strip().lower() for cell in cells]) for line, cells in rows[:HEADER_WITHIN])
    return next(((line, names) for line, names in lowered if "id" in names and "verdict" in names), None)


def refuse(path: str | Path, problems: Sequence[tuple[int, str]]) -> None:
    if problems:
        named = [f"{display_name(path)}:{line}: {cause}" for line, cause in problems[:_PROBLEMS_NAMED]]
        raise InputError("\n".join([*named, f"{len(problems)} in all; no verdict was imported"]))
