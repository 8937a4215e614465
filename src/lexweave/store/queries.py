"""The named queries in cypher/, and what runs them."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from itertools import islice
from typing import Any, Protocol, TypeVar

import neo4j
from neo4j import Record

from lexweave.shipped import shipped_folder

T = TypeVar("T")

BATCH_SIZE = 250
NO_LIMIT = 2**31 - 1

_LUCENE_SYNTAX = re.compile(r"\W")


class Reader(Protocol):
    """A `Graph` or a `Transaction`."""

    def rows(self, name: str, /, **parameters: Any) -> list[Record]: ...


class _Unlogged(list[Any]):
    """The driver spells out each parameter for its log, even if that is off, at more cost than sending it."""

    def __repr__(self) -> str:
        return f"<{len(self)} values>"


class Transaction:
    """One write. The driver may run it again after a failure, so it must not depend on its earlier tries."""

    def __init__(self, transaction: neo4j.ManagedTransaction | neo4j.Transaction) -> None:
        self._transaction = transaction

    def rows(self, name: str, /, **parameters: Any) -> list[Record]:
        given = {key: _Unlogged(value) if type(value) is list else value for key, value in parameters.items()}
        return list(self._transaction.run(cypher(name), given))

    def each(self, name: str, rows: list[Any], /, **parameters: Any) -> list[Record]:
        """Runs a query that unwinds `$rows`, unless there are none."""
        return self.rows(name, rows=rows, **parameters) if rows else []


@cache
def cypher(name: str) -> str:
    """`<<topic/_part>>` in a query stands for that file, so that what several share is written once."""
    text = (shipped_folder("cypher") / f"{name}.cypher").read_text(encoding="utf-8")
    return re.sub(r"<<(\w+/_\w+)>>", lambda part: cypher(part[1]), text)


def batches(items: Iterable[T], size: int = BATCH_SIZE) -> Iterator[list[T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def row_limit(limit: int | None) -> int:
    return NO_LIMIT if limit is None else min(limit, NO_LIMIT)


def lucene_terms(spellings: Iterable[str]) -> list[str]:
    """Queries that together match any of them. Lucene limits the clauses of each."""
    return [" OR ".join(map(lucene_term, some)) for some in batches(sorted(set(spellings) - {""}), 500)]


def lucene_term(text: str) -> str:
    """The text as one term of a full-text query, with no character taken for syntax. It is lower case."""
    return _LUCENE_SYNTAX.sub(lambda match: "\\" + match[0], text)
