"""A lock between processes, which the system releases when its holder dies."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

log = logging.getLogger(__name__)

_QUIET_SECONDS = 2


@contextmanager
def exclusive(path: Path, note_when_waiting: str) -> Iterator[None]:
    lock = FileLock(path)
    try:
        lock.acquire(timeout=_QUIET_SECONDS)
    except Timeout:
        log.info(note_when_waiting)
        lock.acquire()
    try:
        yield
    finally:
        lock.release()
