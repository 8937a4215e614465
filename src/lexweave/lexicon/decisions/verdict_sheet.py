"""A spreadsheet of concepts to judge, and the verdicts read back from it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, cast
from unicodedata import normalize

from lexweave.errors import ConflictError, InputError, advise
from lexweave.lexicon.decisions.judging import judge
from lexweave.lexicon.decisions.log import Log
from lexweave.lexicon.decisions.rulings import outline
from lexweave.model.concepts import Concept, Verdict
from lexweave.model.decisions import Statement
from lexweave.reading.encoding import display_name, open_bytes
from lexweave.reading.problems import counted
from lexweave.reading.tables.files import read_tables
from lexweave.reading.tables.model import HEADER_WITHIN, Row
from lexweave.store.concepts import concepts_by_id
from lexweave.store.decisions import changes_to
from lexweave.store.queries import Reader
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
    when: str | None
    """That of the verdict which the row had when it was exported. None if the sheet has no such column."""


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
        if not (said := _verdict_in(cells)):
            continue
        who = normalize("NFC", cells.get("who", "").strip())
        row = SheetVerdict(cells["id"].strip().lower(), _VERDICTS.get(said), who, line, cells.get("when"))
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
        columns = {name: names.index(name) for name in ("id", "verdict", "who", "when") if name in names}
        for line, cells in rows:
            record = {name: cells[place] if place < len(cells) else "" for name, place in columns.items()}
            if line > header_line and record["id"].strip().lower() != "id":
                yield line, record


def _header(rows: Sequence[Row]) -> Row | None:
    lowered = ((line, [cell.strip().lower() for cell in cells]) for line, cells in rows[:HEADER_WITHIN])
    return next(((line, names) for line, names in lowered if "id" in names and "verdict" in names), None)


def import_sheet(path: str | Path, rows: Sequence[SheetVerdict], who: str | None, log: Log) -> int:
    """A row that is as it was exported says nothing, and one that rests on an older verdict is refused."""
    known = concepts_by_id(log.transaction, [row.id for row in rows])
    ids = {row.id: known[row.id].concept.id if row.id in known else row.id for row in rows}
    histories = _histories(log.transaction, [*ids, *ids.values()])
    verdicts, problems, stale = {}, [], []
    for row in rows:
        current = next(reversed(histories[ids[row.id]]), None)
        at_export = [each for each in histories[row.id] if each and each.when == row.when]
        exported = next(
            (each for each in at_export[::-1] if each.who == row.who), next(iter(at_export), None)
        )
        if row.verdict in (current and current.value, exported.value if exported else ""):
            continue
        # The `who` of a changed verdict may still be the name that the export put there.
        name = who or (row.who if row.who != getattr(exported or current, "who", None) else "") or log.who
        verdicts[row.id] = row.verdict, name
        if row.id not in known:
            problems.append((row.line, f'no concept "{row.id}"'))
        elif (
            row.when is not None
            and (current and current[2:]) != (exported and exported[2:])
            and not (current and current.who == name and current.details.get("sheet"))
        ):
            now = (
                f"{current.who} has marked it {_WORDS[cast(Verdict, current.value)]}"
                if current
                else "its verdict was cleared"
            )
            stale.append((row.line, f"{outline(known[row.id].concept.terms)}: since the export, {now}"))
    refuse(path, problems)
    refuse(path, stale, ConflictError)
    return judge(verdicts, (), None, log, Path(display_name(path)).name)


def _histories(reader: Reader, ids: Iterable[str]) -> dict[str, list[Statement | None]]:
    """By concept, each verdict that it has had."""
    found: dict[str, list[Statement | None]] = defaultdict(list)
    for _, change in changes_to(reader, (f"concept {each}" for each in ids)):
        found[change.subject.partition(" ")[2]] += [change.after] * (change.field == "verdict")
    return found


def protect_sheet(reader: Reader, path: Destination) -> None:
    """Refuses to have a sheet overwritten that holds verdicts which the store has never had."""
    try:
        rows = [cells for _, cells in _records(Path(path), None)] if path and Path(path).is_file() else []
    except InputError:
        return
    said = {cells["id"].strip().lower(): text for cells in rows if (text := _verdict_in(cells))}
    histories = _histories(reader, said)
    had = {name: {None, *(each.value for each in histories[name] if each)} for name in said}
    waiting = sum(
        _VERDICTS.get(text, text) not in had[name]
        or (text == "none" and None not in histories[name] and bool(histories[name]))
        for name, text in said.items()
    )
    if waiting:
        importer = advise("`lexweave verdicts import`", "store.review.import_sheet()")
        raise InputError(
            f"it has {counted(waiting, 'verdict')} that the store lacks; {importer} takes them",
            path,
        )


def _verdict_in(cells: Mapping[str, str]) -> str:
    return cells["verdict"].strip().lstrip("'").lower()


def refuse(
    path: str | Path, problems: Sequence[tuple[int, str]], error: type[InputError] = InputError
) -> None:
    if problems:
        named = [f"{display_name(path)}:{line}: {cause}" for line, cause in problems[:_PROBLEMS_NAMED]]
        raise error("\n".join([*named, f"{len(problems)} in all; no verdict was imported"]))
