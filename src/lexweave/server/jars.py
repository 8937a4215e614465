"""Brings the locked jars of Neo4j into the user's cache, each checked against its SHA-256."""

import hashlib
import logging
import shutil
import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from lexweave.caches import cache_folder
from lexweave.errors import StoreError
from lexweave.progress import progress
from lexweave.server.locks import exclusive

log = logging.getLogger(__name__)

_THREADS = 8
_ATTEMPTS = 4
_PAUSE_SECONDS = 0.5
_LONGEST_PAUSE_SECONDS = 120
_TIMEOUT_SECONDS = 20
_CHUNK_BYTES = 1 << 16


@dataclass(frozen=True)
class Jar:
    coordinates: str
    size: int
    sha256: str

    @property
    def name(self) -> str:
        return "-".join(self.coordinates.split(":")[1:]) + ".jar"

    @property
    def repository_path(self) -> str:
        group, artifact, version, *_ = self.coordinates.split(":")
        return "/".join([*group.split("."), artifact, version, self.name])


def locked_jars() -> list[Jar]:
    lines = Path(__file__).with_name("jars.lock").read_text(encoding="utf-8").splitlines()
    rows = (line.split() for line in lines if not line.startswith("#"))
    return [Jar(coordinates, int(size), sha256) for coordinates, size, sha256 in rows]


def neo4j_version() -> str:
    server = next(jar for jar in locked_jars() if jar.coordinates.startswith("org.neo4j:neo4j:"))
    return server.coordinates.split(":")[2]


def jar_folder() -> Path:
    """Named after the lock's content, because every jar in the folder is on the class path."""
    digest = hashlib.sha256("".join(jar.sha256 for jar in locked_jars()).encode()).hexdigest()
    return cache_folder() / f"neo4j-{neo4j_version()}-{digest[:8]}"


def install(jars: Sequence[Jar], folder: Path, source: str | None) -> None:
    """Fetches the jars that `folder` lacks from a mirror's URL, a folder or, by default, Maven Central."""
    if not _missing(jars, folder):
        return
    folder.mkdir(parents=True, exist_ok=True)
    with exclusive(folder / "download.lock", "waiting for another command to download Neo4j"):
        if missing := _missing(jars, folder):
            _fetch_all(missing, folder, source or _central())


def _missing(jars: Sequence[Jar], folder: Path) -> list[Jar]:
    return [jar for jar in jars if not _is_intact(folder / jar.name, jar)]


def _is_intact(path: Path, jar: Jar) -> bool:
    if _size(path) != jar.size:
        return False
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest() == jar.sha256


def _size(path: Path) -> int:
    return path.stat().st_size if path.is_file() else 0


def _central() -> str:
    from jgo.constants import MAVEN_CENTRAL_URL

    return str(MAVEN_CENTRAL_URL)


def _fetch_all(jars: Sequence[Jar], folder: Path, source: str) -> None:
    total = sum(jar.size for jar in jars)
    log.info("fetching Neo4j, once: %d jars (%.0f MB) into %s", len(jars), total / 1e6, folder)
    cancelled = threading.Event()

    def fetch(jar: Jar) -> int:
        partial = folder / f"{jar.name}.part"
        if source.lower().startswith(("http://", "https://")):
            _download(jar, source.rstrip("/"), partial, cancelled)
        else:
            _copy(jar, Path(source).expanduser(), partial)
        partial.replace(folder / jar.name)
        return jar.size

    with progress("fetching Neo4j", total) as advance, ThreadPoolExecutor(_THREADS) as pool:
        try:
            for done in as_completed([pool.submit(fetch, jar) for jar in jars]):
                advance(done.result())
        finally:
            cancelled.set()
            pool.shutdown(cancel_futures=True)


def _copy(jar: Jar, source: Path, partial: Path) -> None:
    original = next(
        (path for path in (source / jar.name, source / jar.repository_path) if path.is_file()), None
    )
    if original is None:
        raise StoreError(f"LEXWEAVE_JARS names the folder {source}, which has no {jar.name}")
    if not _is_intact(original, jar):
        raise StoreError(f"{original} does not match its locked SHA-256 checksum")
    shutil.copyfile(original, partial)


def _download(jar: Jar, repository: str, partial: Path, cancelled: threading.Event) -> None:
    import requests

    asked = 0.0
    for attempt in range(_ATTEMPTS):
        if cancelled.wait(max(asked, attempt * _PAUSE_SECONDS)):
            raise StoreError("the download of Neo4j was cancelled")
        asked = 0
        try:
            if _size(partial) < jar.size:
                _resume(f"{repository}/{jar.repository_path}", partial, cancelled)
        except requests.RequestException as error:
            # Its text may quote the mirror's URL, password and all.
            if error.response is None:
                cause = f"the connection failed ({type(error).__name__})"
            else:
                cause = f"HTTP status {error.response.status_code}"
                asked = _seconds(error.response.headers.get("Retry-After", "0"))
            if asked > _LONGEST_PAUSE_SECONDS:
                cause += f", and it asks to be left alone for {asked / 60:.0f} minutes"
                break
            if asked:
                log.info("%s: waiting %.0f s, as the server asks", jar.name, asked)
        else:
            if _is_intact(partial, jar):
                return
            cause = "it does not match its locked SHA-256 checksum"
            if not cancelled.is_set():
                partial.unlink()
    host = urlsplit(repository).netloc.rpartition("@")[2]
    raise StoreError(
        f"cannot download {jar.name} from {host}: {cause}. Run the command again to resume, "
        "or set LEXWEAVE_JARS to a Maven mirror's URL or to a folder of the jars"
    )


def _seconds(retry_after: str) -> float:
    """The header holds a number or a date."""
    from urllib3.exceptions import InvalidHeader
    from urllib3.util import Retry

    try:
        return Retry().parse_retry_after(retry_after)
    except InvalidHeader:
        return 0


def _resume(url: str, partial: Path, cancelled: threading.Event) -> None:
    import requests

    headers = {"Accept-Encoding": "identity"}
    if offset := _size(partial):
        headers["Range"] = f"bytes={offset}-"
    with requests.get(url, headers=headers, stream=True, timeout=_TIMEOUT_SECONDS) as response:
        response.raise_for_status()
        # A server that ignores Range sends the whole file again.
        with partial.open("ab" if response.status_code == requests.codes.partial_content else "wb") as file:
            for chunk in response.iter_content(_CHUNK_BYTES):
                file.write(chunk)
                if cancelled.is_set():
                    return
