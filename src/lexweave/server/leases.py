"""Who is using a store now, and when it was last used. The idle stop goes by these."""

import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from lexweave.server.folder import StoreFolder
from lexweave.server.state import is_alive

_CLOCK_SLACK_SECONDS = 60


def note_use(folder: StoreFolder) -> None:
    (folder.run / "last-use").touch()


def last_use(folder: StoreFolder) -> int:
    """A value that changes with each use."""
    try:
        return (folder.run / "last-use").stat().st_mtime_ns
    except FileNotFoundError:
        return 0


@contextmanager
def lease(folder: StoreFolder) -> Iterator[None]:
    # The name says it all, as an empty file fits on a full disk.
    path = folder.run / f"{os.getpid()}-{secrets.token_hex(4)}{_ending(folder)}"
    path.touch()
    try:
        yield
    finally:
        with suppress(OSError):
            note_use(folder)
            path.unlink()


def users(folder: StoreFolder) -> list[int]:
    """The ids of the processes that hold a lease. Clears away the leases of those that died."""
    pids = set()
    for path in folder.run.glob("*.lease"):
        with suppress(OSError):
            if (holder := _holder(path)) is None:
                path.unlink()
            elif path.name.endswith(_ending(folder)):
                pids.add(holder.pid)
    return sorted(pids)


def _ending(folder: StoreFolder) -> str:
    """Tells the folder's own leases from those that were copied with it."""
    return f"-{folder.identity().replace(':', '-')}.lease"


def _holder(path: Path) -> psutil.Process | None:
    with suppress(psutil.Error, ValueError):
        process = psutil.Process(int(path.name.partition("-")[0]))
        # A process younger than the lease has merely been given the same id.
        if is_alive(process) and process.create_time() <= path.stat().st_mtime + _CLOCK_SLACK_SECONDS:
            return process
    return None
