"""The files that a browser has sent, until a corpus is built from them."""

import os
import secrets
import shutil
import tempfile
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from filelock import FileLock
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException

import lexweave
from lexweave import InputError, NotFoundError
from lexweave.lang.codes import language_code
from lexweave.reading.encoding import naming_files

_PREFIX = "lexweave-uploads-"
_LOCK = "in-use.lock"

MOST_BYTES = 100_000_000
"""Of all the files that wait."""
MOST_UNPACKED_BYTES = 200_000_000
"""Of each."""
MOST_FILES = 500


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


@dataclass(frozen=True)
class Upload:
    """A file that waits. `kind`, `languages` and `lines` are as `lexweave.identify` gives them."""

    id: str
    name: str
    size: int
    kind: str
    languages: Sequence[str]
    lines: int | None

    @property
    def is_bitext(self) -> bool:
        return self.kind in ("translations", "columns")


class Uploads:
    """Each file is kept under an id of our making. The name that it came with is only ever text."""

    def __init__(self) -> None:
        self._folder: Path | None = None
        self._cleanup = ExitStack()
        self._files: dict[str, Upload] = {}
        self._sizes: dict[str, int] = {}
        """Of those too that are still arriving."""

    def listed(self) -> list[Upload]:
        return list(self._files.values())

    def path(self, upload_id: str) -> str:
        self._folder = self._folder or self._cleanup.enter_context(upload_folder())
        return str(self._folder / upload_id)

    async def add(self, name: str, chunks: AsyncIterator[bytes]) -> Upload:
        """A file that no reader takes is refused, and nothing of it is kept."""
        if len(self._sizes) >= MOST_FILES:
            raise HTTPException(
                413, f"at most {MOST_FILES} files can wait; build from them, and add the rest"
            )
        name = "".join(each if each.isprintable() else "_" for each in name).strip() or "file"
        key = secrets.token_hex(8)
        path, self._sizes[key] = self.path(key), 0
        try:
            with open(path, "xb") as file:
                async for chunk in chunks:
                    self._sizes[key] += len(chunk)
                    if sum(self._sizes.values()) > MOST_BYTES:
                        raise HTTPException(
                            413, f"{name}: the limit is {MOST_BYTES // 10**6} MB for all files"
                        )
                    file.write(chunk)
            with naming_files({path: name}):
                found = await run_in_threadpool(lexweave.identify, path, max_bytes=MOST_UNPACKED_BYTES)
        except BaseException as error:
            self._discard(key)
            if isinstance(error, OSError):
                place = Path(path).parents[1]
                raise HTTPException(507, f"{name}: cannot be kept in {place}: {error.strerror}") from error
            raise
        added = Upload(key, name, self._sizes[key], found.kind, found.languages, found.lines)
        # A corrected file takes the place of its namesake; a translation may well have the same name.
        for earlier in self.listed():
            if (earlier.name, earlier.languages) == (name, added.languages) and all(added.languages):
                self._discard(earlier.id)
        self._files[key] = added
        return self._files[key]

    def set_languages(self, upload_id: str, typed: Sequence[str]) -> Upload:
        upload = self._find(upload_id)
        if not upload.is_bitext and len(typed) != 1:
            raise InputError("the file is in one language", upload.name)
        languages = [text.strip() and language_code(text) for text in typed]
        self._files[upload.id] = replace(upload, languages=languages)
        return self._files[upload.id]

    def remove(self, upload_id: str) -> None:
        self._discard(self._find(upload_id).id)

    def _find(self, upload_id: str) -> Upload:
        if upload_id not in self._files:
            raise NotFoundError("that file no longer waits; add it again")
        return self._files[upload_id]

    def _discard(self, key: str) -> None:
        self._files.pop(key, None)
        self._sizes.pop(key, None)
        Path(self.path(key)).unlink(missing_ok=True)

    def close(self) -> None:
        self._cleanup.close()
