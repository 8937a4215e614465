"""The temporary file in which a corpus waits until all of it has been checked."""

import io
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO


class _TemporaryIO(io.FileIO):
    """The file has no name, so a full disk would otherwise be reported with no place."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            cause = f"{error.strerror}; to keep temporary files elsewhere, set TMPDIR"
            raise OSError(error.errno, cause, tempfile.gettempdir()) from None


@contextmanager
def open_spool() -> Iterator[BinaryIO]:
    with (
        tempfile.TemporaryFile(buffering=0) as file,
        io.BufferedRandom(_TemporaryIO(file.fileno(), "r+", closefd=False)) as spool,
    ):
        yield spool
