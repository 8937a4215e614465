"""The temporary file in which a corpus waits until all of it has been checked."""

import io
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO


@contextmanager
def naming_temporary_folder() -> Iterator[None]:
    """A temporary file has no name, so a full disk would otherwise be reported with no place."""
    try:
        yield
    except OSError as error:
        if error.filename:
            raise
        cause = f"{error.strerror}; to keep temporary files elsewhere, set TMPDIR"
        raise OSError(error.errno, cause, tempfile.gettempdir()) from None


class _TemporaryIO(io.FileIO):
    def write(self, data: Any, /) -> int:
        with naming_temporary_folder():
            return super().write(data)


@contextmanager
def open_spool() -> Iterator[BinaryIO]:
    with (
        tempfile.TemporaryFile(buffering=0) as file,
        io.BufferedRandom(_TemporaryIO(file.fileno(), "r+", closefd=False)) as spool,
    ):
        yield spool
