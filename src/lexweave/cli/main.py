"""Runs a command, and turns failures into one message and an exit status.

Imports wait until `main` runs, so that an early Ctrl-C gives no traceback either.
"""

import atexit
import errno
import gc
import io
import os
import sys
from collections.abc import Iterator
from typing import TextIO

from lexweave import LexweaveError
from lexweave.own_process import command_mode

_INTERRUPTED = 130


def main() -> None:
    # Saves the collector's last passes over everything that was imported.
    atexit.register(gc.freeze)
    # BLAS threads would only spin beside ours.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    out, err = sys.stdout, sys.stderr
    for stream in (out, err):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    try:
        with command_mode():
            _run()
    except BaseException as error:
        if (ending := _ending(error)) is None:
            raise
        from lexweave.cli.console import harmless

        message, status = ending
        _finish(out)
        # Without a reader for its notes, a job has stopped halfway.
        sys.exit(status if _finish(err, harmless(message)) else status or 1)


def _run() -> None:
    from lexweave.cli.app import create_app
    from lexweave.cli.console import reporting_to_terminal

    try:
        with reporting_to_terminal():
            create_app(*sys.argv[1:2])(prog_name="lexweave")
    except SystemExit as ended:
        if not ended.code:
            sys.stdout.flush()
        raise


def _ending(error: BaseException) -> tuple[str, int] | None:
    """The last line and the exit status. None for a bug, and for an exit that has had its say."""
    # Typer and Rich turn Ctrl-C and closed pipes into exits, and libraries turn Ctrl-C into errors.
    causes = list(_chain(error))
    if isinstance(error, SystemExit):
        if error.code == _INTERRUPTED:
            return "interrupted\n", _INTERRUPTED
        return ("", 0) if any(map(_is_closed_pipe, causes[1:2])) else None
    if any(isinstance(cause, KeyboardInterrupt) for cause in causes):
        return "interrupted\n", _INTERRUPTED
    if _is_closed_pipe(error):
        return "", 0
    if isinstance(error, OSError) and error.strerror:
        return f"error: {f'{error.filename}: ' if error.filename else ''}{error.strerror}\n", 1
    if isinstance(error, LexweaveError | OSError):
        return f"error: {error}\n", 1
    if isinstance(error, UnicodeEncodeError) and error.reason == "surrogates not allowed":
        return "error: an argument is not valid UTF-8; set the terminal and its locale to UTF-8\n", 1
    if isinstance(error, MemoryError):
        return "error: this machine has run out of memory; what was committed is safe\n", 1
    return None


def _chain(error: BaseException | None) -> Iterator[BaseException]:
    while error is not None:
        yield error
        error = error.__context__


def _is_closed_pipe(error: BaseException) -> bool:
    if sys.platform == "win32" and isinstance(error, OSError) and error.errno == errno.EINVAL:
        return error.filename is None
    return isinstance(error, BrokenPipeError)


def _finish(stream: TextIO, text: str = "") -> bool:
    """Writes what is left. False if that fails."""
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        # Python flushes again as it exits, and would complain then.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        return False
    return True
