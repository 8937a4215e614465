"""The files that a browser has sent, until they are built or imported."""

import hashlib
import os
import re
import secrets
import shutil
import tempfile
from collections.abc import AsyncIterator, Iterator, Sequence
from contextlib import ExitStack, asynccontextmanager, closing, contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path
from typing import Any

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
    """A file that waits. It is read as the first of its `uses`; the rest is as `lexweave.identify` says."""

    id: str
    name: str
    size: int
    kind: str
    languages: Sequence[str]
    lines: int | None
    uses: Sequence[str]

    @property
    def is_bitext(self) -> bool:
        return self.kind in ("translations", "columns", "termbase")

    def given_languages(self) -> list[str]:
        languages = list(dict.fromkeys(filter(None, self.languages)))
        needs_two = self.is_bitext and len(self.languages) > 1
        if len(languages) < 1 + needs_two:
            raise InputError(f"choose its language{'s' * needs_two}", self.name)
        if self.kind == "columns" and languages != list(self.languages[: len(languages)]):
            raise InputError("give the languages of its columns in their order, each once", self.name)
        return languages


def _numbered(name: str, lang: str | None) -> Iterator[str]:
    """`guide.en.md`, then `guide (2).en.md`: the end of a name tells its format and its language."""
    yield name
    tag = rf"|[-_ ]{re.escape(lang.partition('-')[0])}(?![a-z])" if lang else ""
    ending = re.compile(rf"\.{tag}").search(name, name.rfind("/") + 2)
    at = ending.start() if ending else len(name)
    yield from (f"{name[:at]} ({number}){name[at:]}" for number in count(2))


class Uploads:
    """Each file is kept under an id of our making. The name that it came with is only ever text."""

    def __init__(self) -> None:
        self._folder: Path | None = None
        self._cleanup = ExitStack()
        self._files: dict[str, Upload] = {}
        self._digests: dict[str, bytes] = {}
        self._sizes: dict[str, int] = {}
        """Of those too that are still arriving."""

    def listed(self) -> list[Upload]:
        """No two have one name, but for a text and its translation, which are matched by it."""
        files: list[Upload] = []
        taken: set[tuple[str, str | None]] = set()
        for file in list(self._files.values()):
            lang = None if file.is_bitext else file.languages[0]
            name = next(name for name in _numbered(file.name, lang) if (name, lang) not in taken)
            taken.add((name, lang))
            files.append(replace(file, name=name))
        return files

    def texts(self) -> list[Upload]:
        return [file for file in self.listed() if file.uses[0] == "text"]

    def glossary(self, upload_id: str) -> Upload:
        file = self._listed(self._find(upload_id).id)
        if file.uses[0] != "glossary":
            raise InputError("it waits as a text, and not as a glossary", file.name)
        return file

    def names(self) -> dict[str, str]:
        """What to call each path."""
        return {self.path(file.id): file.name for file in self.listed()}

    def arguments(self, source: str | None, by_line: bool) -> dict[str, Any]:
        """The `files` and `documents` of `store.build`, with the original's language first."""
        uploads = self.texts()
        files: dict[str, list[str]] = {}
        # Files without ids pair by their order, and each language's must have the same.
        for upload in sorted(uploads, key=lambda upload: upload.name):
            languages = upload.given_languages()
            if upload.kind != "columns":
                languages.sort(key=lambda lang: lang != source)
            files.setdefault(",".join(languages), []).append(self.path(upload.id))
        is_document = [each.kind == "document" or (each.kind == "text" and not by_line) for each in uploads]
        if not uploads:
            raise InputError("no file waits as a text; add the files first")
        if any(is_document) and not all(is_document):
            raise InputError(
                "documents cannot be built together with other files; build one sort, then the other"
            )
        ordered = sorted(files.items(), key=lambda item: item[0].split(",")[0] != source)
        return {"files": dict(ordered), "documents": any(is_document)}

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
        path = self.path(key)
        try:
            digest = await self.receive(key, name, chunks)
            with naming_files({path: name}):
                found = await run_in_threadpool(lexweave.identify, path, max_bytes=MOST_UNPACKED_BYTES)
        except BaseException:
            self._discard(key)
            raise
        added = Upload(key, name, self._sizes[key], found.kind, found.languages, found.lines, found.uses)
        for earlier in list(self._files.values()):
            # A document may rightly stand in two places, as one that is the same in both languages does.
            is_alike = earlier.name == name or (added.is_bitext and earlier.languages == added.languages)
            if is_alike and self._digests[earlier.id] == digest:
                self._discard(key)
                return self._listed(earlier.id)
        self._files[key], self._digests[key] = added, digest
        return self._listed(key)

    async def receive(self, key: str, name: str, chunks: AsyncIterator[bytes]) -> bytes:
        """Gives the file's digest."""
        path, digest, self._sizes[key] = self.path(key), hashlib.sha256(), 0
        try:
            with open(path, "xb") as file:
                async for chunk in chunks:
                    self._sizes[key] += len(chunk)
                    if sum(self._sizes.values()) > MOST_BYTES:
                        raise HTTPException(
                            413, f"{name}: the limit is {MOST_BYTES // 10**6} MB for all files"
                        )
                    file.write(chunk)
                    digest.update(chunk)
        except OSError as error:
            place = Path(path).parents[1]
            raise HTTPException(507, f"{name}: cannot be kept in {place}: {error.strerror}") from error
        return digest.digest()

    def set_languages(self, upload_id: str, typed: Sequence[str]) -> Upload:
        upload = self._find(upload_id)
        if not upload.is_bitext and len(typed) != 1:
            raise InputError("the file is in one language", upload.name)
        languages = [text.strip() and language_code(text) for text in typed]
        self._files[upload.id] = replace(upload, languages=languages)
        return self._listed(upload.id)

    def set_use(self, upload_id: str, use: str) -> Upload:
        upload = self._find(upload_id)
        if use not in upload.uses:
            raise InputError(f"it cannot be read as a {use}", upload.name)
        self._files[upload.id] = replace(upload, uses=sorted(upload.uses, key=lambda each: each != use))
        return self._listed(upload.id)

    def remove(self, upload_id: str) -> None:
        self._discard(self._find(upload_id).id)

    def _find(self, upload_id: str) -> Upload:
        if upload_id not in self._files:
            raise NotFoundError("that file no longer waits; add it again")
        return self._files[upload_id]

    def _listed(self, upload_id: str) -> Upload:
        return next(file for file in self.listed() if file.id == upload_id)

    def _discard(self, key: str) -> None:
        self._digests.pop(key, None)
        self._files.pop(key, None)
        self._sizes.pop(key, None)
        Path(self.path(key)).unlink(missing_ok=True)

    def close(self) -> None:
        self._cleanup.close()


@asynccontextmanager
async def received(name: str, chunks: AsyncIterator[bytes]) -> AsyncIterator[str]:
    """The path of a file that is used at once. Inside the block, it goes by `name`."""
    with closing(Uploads()) as own, naming_files({own.path("file"): name}):
        await own.receive("file", name, chunks)
        yield own.path("file")
