"""Keeps the trees that parsers have made, so that a repeated or resumed build does not parse again."""

import hashlib
import logging
import os
import sqlite3
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from lexweave.caches import cache_folder
from lexweave.errors import LexweaveError
from lexweave.reading.parsers.interface import Parser

logger = logging.getLogger(__name__)


class CachedParser:
    """A cache that cannot be used costs a warning, and never the build."""

    def __init__(self, parser: Parser, lang: str) -> None:
        self.name = parser.name
        self._parser = parser
        self._lang = lang
        setting = os.environ.get("LEXWEAVE_PARSE_CACHE") or cache_folder() / "trees.sqlite"
        self._path = None if setting == "off" else Path(setting).expanduser()

    def parse(self, texts: Sequence[str]) -> list[str]:
        keys = {text: self._key(text) for text in texts}
        trees: dict[str, str] = {}
        with self._surviving_faults(), closing(self._connect()) as cache:
            for text, key in keys.items():
                if row := cache.execute("SELECT conllu FROM trees WHERE key = ?", (key,)).fetchone():
                    trees[text] = zlib.decompress(row[0]).decode()
        if lacking := [text for text in keys if text not in trees]:
            parsed = list(self._parser.parse(lacking))
            if len(parsed) != len(lacking):
                raise LexweaveError(f"{self.name} gave {len(parsed)} results for {len(lacking)} texts")
            trees.update(zip(lacking, parsed, strict=True))
            rows = ((keys[text], zlib.compress(trees[text].encode())) for text in lacking)
            with self._surviving_faults(), closing(self._connect()) as cache, cache:
                cache.executemany("INSERT OR REPLACE INTO trees VALUES (?, ?)", rows)
        return [trees[text] for text in texts]

    def _key(self, text: str) -> bytes:
        return hashlib.blake2b(f"{self.name}\0{self._lang}\0{text}".encode(), digest_size=16).digest()

    def _connect(self) -> sqlite3.Connection:
        if self._path:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            self._path.touch(mode=0o600)  # It holds the user's sentences.
        cache = sqlite3.connect(self._path or ":memory:", timeout=30)
        cache.execute("CREATE TABLE IF NOT EXISTS trees (key BLOB PRIMARY KEY, conllu BLOB NOT NULL)")
        return cache

    @contextmanager
    def _surviving_faults(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.Error, zlib.error) as error:
            logger.warning("%s: trees cannot be cached there (%s); going on without", self._path, error)
            self._path = None
