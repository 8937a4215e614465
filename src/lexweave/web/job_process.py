"""The process that `jobs.py` starts. It reports in JSON Lines, and stops when its input is closed."""

import _thread
import json
import logging
import os
import pickle
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from itertools import count
from typing import TextIO

import lexweave
from lexweave.own_process import command_mode
from lexweave.reading.encoding import naming_files

_SECONDS_BETWEEN_REPORTS = 0.2


class _Reporter(logging.Handler):
    def __init__(self, out: TextIO) -> None:
        super().__init__()
        self._out = out
        self._stages = count()

    def send(self, *event: object) -> None:
        with suppress(OSError):
            self._out.write(json.dumps(event, default=str) + "\n")
            self._out.flush()

    def emit(self, record: logging.LogRecord) -> None:
        self.send("note", record.getMessage())

    @contextmanager
    def stage(self, label: str, total: int | None) -> Iterator[Callable[[int], None]]:
        number, unsent, due = next(self._stages), 0, 0.0

        def advance(steps: int) -> None:
            nonlocal unsent, due
            unsent += steps
            if time.monotonic() >= due:
                self.send("steps", number, unsent)
                unsent, due = 0, time.monotonic() + _SECONDS_BETWEEN_REPORTS

        self.send("stage", label, total)
        yield advance
        self.send("steps", number, unsent)


def _interrupt_at_end_of_input() -> None:
    os.read(0, 1)
    if sys.platform == "win32":
        _thread.interrupt_main()
    else:
        # This also ends a wait for a lock or a socket.
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)


def main() -> None:
    # What a library prints must not pass for a report.
    reporter = _Reporter(os.fdopen(os.dup(1), "w"))
    os.dup2(2, 1)
    logger = logging.getLogger("lexweave")
    logger.addHandler(reporter)
    logger.setLevel(logging.INFO)
    logger.getChild("server").setLevel(logging.WARNING)
    store, command, calls, names = pickle.load(sys.stdin.buffer)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=_interrupt_at_end_of_input, daemon=True).start()
    try:
        with (
            store,
            command_mode(),
            naming_files(names),
            lexweave.showing_progress(reporter.stage),
        ):
            results = [getattr(store, command)(**arguments) for arguments in calls]
        reporter.send("done", next((asdict(each) for each in reversed(results) if each), None))
    except (lexweave.LexweaveError, OSError) as error:
        reporter.send("error", str(error))
    except MemoryError:
        reporter.send("error", "this machine has run out of memory; what was committed is safe")


if __name__ == "__main__":
    with suppress(KeyboardInterrupt):
        main()
