"""The temporary folder of a viewer's uploads. If the viewer is killed, the next one clears it."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

_PREFIX = "lexweave-uploads-"
_LOCK = "in-use.lock"


@contextmanager
def upload_folder() -> Iterator[Path]:
    with (
        tempfile.TemporaryDirectory(prefix=_PREFIX) as folder,
        FileLock(Path(folder, _LOCK), thread_local=False),
    ):
        yield Path(folder)


def clear_abandoned_folders() -> None:
    user = os.getuid() if hasattr(os, "getuid") else 0
    for lock in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*/{_LOCK}"):
        # A lock that is held is an OSError too.
        with suppress(OSError):
            if lock.parent.lstat().st_uid == user:
                with FileLock(lock, timeout=0):
                    pass
                shutil.rmtree(lock.parent)
