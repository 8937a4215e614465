"""Writes a file whole or not at all."""

import getpass
import os
import secrets
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from pathlib import Path
from typing import BinaryIO

from lexweave.errors import InputError

Destination = str | os.PathLike[str] | None
"""A file; None and `-` are standard output."""
_last_check: ContextVar[Callable[[], None]] = ContextVar("last_check", default=lambda: None)


def is_standard_output(destination: Destination) -> bool:
    return destination is None or os.fspath(destination) == "-"


def write_text(destination: Destination, pieces: Iterable[str]) -> None:
    """In UTF-8, with the line ends as they are."""
    pieces = [pieces] if isinstance(pieces, str) else pieces
    if is_standard_output(destination):
        sys.stdout.writelines(pieces)
        return
    with atomic(destination) as out:
        out.writelines(piece.encode() for piece in pieces)


@contextmanager
def atomic(destination: Destination, *, private: bool = False) -> Iterator[BinaryIO]:
    """A stream that takes the file's place only if the block ends well. Missing folders are made."""
    if destination is None or is_standard_output(destination):
        sys.stdout.flush()
        yield sys.stdout.buffer
        return
    path = Path(destination).expanduser()
    try:
        if path.is_dir():
            raise InputError("this is a folder; name a file to write", destination)
        # A pipe or a device cannot be replaced, and a link should go on pointing where it did.
        in_place = path.exists() and not path.is_file()
        with path.open("wb") if in_place else _replacing(Path(os.path.realpath(path)), private) as out:
            yield out
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}", destination) from error


@contextmanager
def _replacing(path: Path, private: bool) -> Iterator[BinaryIO]:
    if not path.parent.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
    _clear_abandoned_drafts(path.parent)
    draft = path.with_name(f".lexweave-{secrets.token_hex(8)}.part")
    # The lock comes first, and ends with a killed process.
    with _lock_of(draft):
        try:
            with open(draft, "xb", opener=partial(os.open, mode=0o600 if private else 0o666)) as out:
                if private:
                    keep_private(draft)
                elif path.exists():
                    shutil.copymode(path, draft)
                yield out
                out.flush()
                os.fsync(out.fileno())
            _last_check.get()()
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def _lock_of(draft: Path) -> Iterator[None]:
    from filelock import FileLock

    with FileLock(lock := draft.with_suffix(".lock"), timeout=0):
        try:
            yield
        finally:
            with suppress(OSError):
                lock.unlink()


def _clear_abandoned_drafts(folder: Path) -> None:
    for draft in folder.glob(".lexweave-*.part"):
        # A lock that is held is an OSError too.
        with suppress(OSError), _lock_of(draft):
            draft.unlink()


@contextmanager
def checking_last(check: Callable[[], None]) -> Iterator[None]:
    """Inside this block, a file takes its place only if `check` raises nothing once it is written."""
    token = _last_check.set(check)
    try:
        yield
    finally:
        _last_check.reset(token)


def keep_private(path: Path) -> None:
    if sys.platform == "win32":
        only_owner = ["/inheritance:r", "/grant:r", f"{getpass.getuser()}:{'(OI)(CI)' * path.is_dir()}F"]
        subprocess.run(["icacls", str(path), *only_owner], capture_output=True, check=False)
    else:
        path.chmod(0o700 if path.is_dir() else 0o600)
