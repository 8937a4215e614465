"""Results go to standard output; notes, warnings and progress to standard error."""

import json
import logging
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from itertools import islice
from typing import TYPE_CHECKING

import lexweave

if TYPE_CHECKING:
    from rich.text import Text

_ROWS_A_TABLE = 500


class _NoteHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        prefix = "warning: " if record.levelno >= logging.WARNING else ""
        note(prefix + record.getMessage())


@contextmanager
def reporting_to_terminal() -> Iterator[None]:
    logger = logging.getLogger("lexweave")
    logger.handlers = [_NoteHandler()]
    logger.setLevel(logging.INFO)
    logger.propagate = False
    with lexweave.showing_progress() if sys.stderr.isatty() else nullcontext():
        yield


def note(message: str) -> None:
    print(message, file=sys.stderr)


def print_json_lines(rows: Iterable[object]) -> None:
    for row in rows:
        print(json.dumps(row, ensure_ascii=False, default=str))


def print_table(headers: Sequence[str], rows: Iterable[Sequence["str | Text"]]) -> None:
    """Cells are text, never markup. Only a terminal's width wraps them, so that `grep` finds whole rows."""
    from rich.box import SIMPLE_HEAD
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console(width=None if sys.stdout.isatty() else 10_000, highlight=False)
    remaining = iter(rows)
    while page := list(islice(remaining, _ROWS_A_TABLE)):
        table = Table(box=SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for header in headers:
            table.add_column(Text(header), overflow="fold", no_wrap=header == "id")
        for row in page:
            table.add_row(*(Text(cell) if isinstance(cell, str) else cell for cell in row))
        with console.capture() as capture:
            console.print(table)
        print("\n".join(line.rstrip() for line in capture.get().splitlines()))
