"""What runs have changed. It is no longer part of the graph, and no query needs it, so it is kept packed."""

import json
import zlib
from base64 import b64decode, b64encode
from collections.abc import Collection, Iterator, Sequence
from typing import Any, Literal, NamedTuple

from lexweave.store.graph import Graph
from lexweave.store.queries import Transaction

Topic = Literal["texts", "alignments", "imported", "concepts"]


class Page(NamedTuple):
    """What one transaction of a run noted. The rows' layout is part of the store's format."""

    run: str
    node: str
    rows: list[Any]


def note(transaction: Transaction, run: str, topic: Topic, rows: Sequence[Any]) -> None:
    if rows:
        transaction.rows("journal/add", run=run, topic=topic, rows=_packed(rows))


def pages(graph: Graph, runs: Collection[str], topic: Topic) -> Iterator[Page]:
    """Oldest first."""
    for run, node, rows in graph.stream("journal/pages", runs=list(runs), topic=topic):
        yield Page(run, node, json.loads(zlib.decompress(b64decode(rows))))


def rewrite_page(page: Page, transaction: Transaction) -> None:
    transaction.rows("journal/rewrite", page=page.node, rows=_packed(page.rows))


def delete_journals(transaction: Transaction, runs: Collection[str]) -> None:
    transaction.each("journal/delete", list(runs))


def _packed(rows: Sequence[Any]) -> str:
    return b64encode(zlib.compress(json.dumps(rows, separators=(",", ":")).encode())).decode()
