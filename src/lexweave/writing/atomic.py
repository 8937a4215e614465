"""Writes a file whole or not at all."""

import os
import secrets
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from lexweave.errors import InputError

Destination = str | os.PathLike[str] | None
"""A file; None and `-` are standard output."""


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
def atomic(destination: Destination) -> Iterator[BinaryIO]:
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
        with path.open("wb") if in_place else _replacing(Path(os.path.realpath(path))) as out:
            yield out
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror or error}", destination) from error


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    if not path.parent.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".lexweave-{secrets.token_hex(8)}.part")
    out = draft.open("xb")
    try:
        with out:
            if path.exists():
                shutil.copymode(path, draft)
            yield out
            out.flush()
            os.fsync(out.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
