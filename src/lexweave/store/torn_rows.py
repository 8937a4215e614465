"""Neo4j has no snapshots: a read may see half of a commit, as nulls where a node is being made or deleted.

`Graph` passes every named query's rows through here. A query lists the columns that may rightly be null in
a comment, `// May be null: verdict, preferred`; a null anywhere else marks a row as torn.
"""

import logging
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from time import sleep

from neo4j import Record

from lexweave.store.queries import cypher

logger = logging.getLogger(__name__)

_PAUSES_SECONDS = (0.01, 0.05, 0.2, 0.8)


def attempts() -> Iterator[None]:
    """Time for a commit to end. What is still torn after the last is damage, which `db check` reports."""
    yield
    for pause in _PAUSES_SECONDS:
        sleep(pause)
        yield


def retry_torn_rows(query: str, read: Callable[[], list[Record]]) -> list[Record]:
    for _ in attempts():
        rows = read()
        whole = list(skip_torn_rows(query, rows))
        if len(whole) == len(rows):
            return rows
    logger.warning("left out %d incomplete rows of the query %s", len(rows) - len(whole), query)
    return whole


def skip_torn_rows(query: str, rows: Iterable[Record]) -> Iterator[Record]:
    """For a stream, which cannot be read again."""
    required = None
    for row in rows:
        required = required or [column not in _nullable(query) for column in row.keys()]  # noqa: SIM118
        if not _has_null([value for value, needed in zip(row, required, strict=True) if needed]):
            yield row


@cache
def _nullable(query: str) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", " ".join(re.findall(r"// May be null: (.*)", cypher(query)))))


def _has_null(values: list[object]) -> bool:
    return None in values or any(_has_null(value) for value in values if isinstance(value, list))
