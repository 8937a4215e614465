"""Results go to standard output; notes, warnings and progress to standard error."""

import json
import logging
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, nullcontext, redirect_stdout
from itertools import islice
from typing import Any, TextIO

import lexweave

BOLD, PLAIN = "\ufdd0", "\ufdd1"
"""Noncharacters, which no text has. A command prints them for a terminal to get its own codes."""

_STYLES = str.maketrans({BOLD: "\x1b[1m", PLAIN: "\x1b[0m"})
_CONTROL = re.compile(r"\r(?!\n)|[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f]")
_ROWS_A_TABLE = 500


def harmless(text: str) -> str:
    """Spells out what a terminal would obey. It does so as JSON does, so a line of JSON keeps its value."""
    return _CONTROL.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


class _HarmlessOutput:
    def __init__(self, stream: TextIO) -> None:
        self._stream, self._is_terminal = stream, stream.isatty()

    def write(self, text: str) -> int:
        self._stream.write(harmless(text).translate(_STYLES) if self._is_terminal else harmless(text))
        return len(text)

    def writelines(self, pieces: Iterable[str]) -> None:
        """Exports come this way, and must reach a pipe or a file as they are."""
        self._stream.writelines(map(harmless, pieces) if self._is_terminal else pieces)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def printing_harmlessly() -> Iterator[None]:
    """Every command runs in this, so none has to remember that its output holds other people's text."""
    with redirect_stdout(_HarmlessOutput(sys.stdout)):
        yield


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
    print(harmless(message), file=sys.stderr)


def print_json_lines(rows: Iterable[object]) -> None:
    for row in rows:
        print(json.dumps(row, ensure_ascii=False, default=str))


def print_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Cells are text, never markup. Only a terminal's width wraps them, so that `grep` finds whole rows."""
    from rich.box import SIMPLE_HEAD
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console(width=None if sys.stdout.isatty() else 10_000, color_system=None)
    remaining = iter(rows)
    while page := list(islice(remaining, _ROWS_A_TABLE)):
        table = Table(box=SIMPLE_HEAD, show_edge=False, pad_edge=False)
        for header in headers:
            table.add_column(Text(harmless(header)), overflow="fold", no_wrap=header == "id")
        for row in page:
            table.add_row(*(Text(harmless(cell)) for cell in row))
        with console.capture() as capture:
            console.print(table)
        print("\n".join(line.rstrip() for line in capture.get().splitlines()))
