"""Keeps trees, so that a repeated or resumed build, or the next release, does not parse again."""

import hashlib
import logging
import os
import sqlite3
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

from lexweave.caches import cache_folder

logger = logging.getLogger(__name__)


class ParseCache:
    """Of one parser and language. A cache that cannot be used costs a warning, and never the build."""

    def __init__(self, parser: str, lang: str) -> None:
        self._prefix = f"{parser}\0{lang}\0"
        self._path = _cache_path()

    def found(self, texts: Iterable[str]) -> dict[str, str]:
        trees = {}
        with self._surviving_faults(), closing(_connect(self._path)) as cache:
            for text in texts:
                if row := cache.execute(
                    "SELECT conllu FROM parses WHERE key = ?", (self._key(text),)
                ).fetchone():
                    trees[text] = zlib.decompress(row[0]).decode()
        return trees

    def keep(self, trees: Mapping[str, str], letters: Mapping[str, int]) -> None:
        """`letters` has those of what each text was made from, by which it can be forgotten."""
        rows = [(self._key(text), letters[text], zlib.compress(own.encode())) for text, own in trees.items()]
        if rows:
            with self._surviving_faults(), closing(_connect(self._path)) as cache, cache:
                cache.executemany("INSERT OR REPLACE INTO parses VALUES (?, ?, ?)", rows)

    def _key(self, text: str) -> bytes:
        return hashlib.blake2b((self._prefix + text).encode(), digest_size=16).digest()

    @contextmanager
    def _surviving_faults(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.Error, zlib.error) as error:
            logger.warning("%s: trees cannot be cached there (%s); going on without", self._path, error)
            self._path = None


def forget_parses(letters: Iterable[int]) -> None:
    """Takes these texts out of the cache, and out of its file's free pages."""
    if (path := _cache_path()) and path.exists():
        try:
            with closing(_connect(path)) as cache:
                with cache:
                    # An earlier release's table does not say whose its trees are.
                    cache.execute("DROP TABLE IF EXISTS trees")
                    cache.executemany("DELETE FROM parses WHERE letters = ?", zip(letters))
                cache.execute("VACUUM")
        except (OSError, sqlite3.Error) as error:
            logger.warning("%s may still hold the text (%s); delete that file", path, error)


def _cache_path() -> Path | None:
    setting = os.environ.get("LEXWEAVE_PARSE_CACHE") or cache_folder() / "trees.sqlite"
    return None if setting == "off" else Path(setting).expanduser()


def _connect(path: Path | None) -> sqlite3.Connection:
    if path:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)  # It holds the user's sentences.
    cache = sqlite3.connect(path or ":memory:", timeout=30)
    cache.execute(
        "CREATE TABLE IF NOT EXISTS parses (key BLOB PRIMARY KEY, letters INTEGER, conllu BLOB NOT NULL)"
    )
    cache.execute("CREATE INDEX IF NOT EXISTS parses_by_letters ON parses (letters)")
    return cache
