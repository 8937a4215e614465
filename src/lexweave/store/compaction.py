"""Copies all that one database holds into a new one, which then has no trace of what was deleted."""

import mmap
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from neo4j import Record

from lexweave.errors import StoreError
from lexweave.progress import Advance, progress
from lexweave.server.private import Address
from lexweave.store.graph import Graph
from lexweave.store.location import Remote
from lexweave.store.queries import cypher

_BATCH_CHARACTERS = 1_000_000
_POLL_SECONDS = 0.2


def copy_database(old: Address, new: Address, scratch: Path) -> None:
    with _connected(old) as source, _connected(new) as target:
        # A new database has two indexes of Neo4j's own, which the old one may have lost or renamed.
        for name, _ in target.rows("compaction/indexes"):
            target.execute([cypher("compaction/drop_index")], name=name)
        ((nodes, edges, last),) = source.rows("compaction/size")
        with progress("copying", nodes + edges) as advance, _numbers(last + 1, scratch) as new_ids:
            for rows in _batches(source.stream("compaction/nodes"), advance):
                ((before, after),) = target.execute([cypher("compaction/create_nodes")], rows=rows)
                for old_id, new_id in zip(before, after, strict=True):
                    new_ids[old_id] = new_id
            for rows in _batches(source.stream("compaction/edges"), advance):
                joined = [[new_ids[start], new_ids[end], *rest] for start, end, *rest in rows]
                target.execute([cypher("compaction/create_edges")], rows=joined)
        if target.rows("compaction/size")[0][:2] != (nodes, edges):
            raise StoreError("the copy lacks part of the graph")
        with progress("indexing"):
            for _, statement in source.rows("compaction/constraints") + source.rows("compaction/indexes"):
                target.execute([statement])
            while target.rows("compaction/filling"):
                time.sleep(_POLL_SECONDS)


def _connected(address: Address) -> "closing[Graph]":
    return closing(Graph(Remote(address.uri, address.user, address.password, "neo4j")))


@contextmanager
def _numbers(count: int, folder: Path) -> Iterator[memoryview]:
    """An array in a file, so that memory does not grow with the store."""
    with tempfile.TemporaryFile(dir=folder) as file:
        # Written out, since a full disk under a mapped file would end the process.
        for _ in range(0, count, mmap.PAGESIZE):
            file.write(bytes(8 * mmap.PAGESIZE))
        file.flush()
        with mmap.mmap(file.fileno(), 0) as mapped, memoryview(mapped).cast("q") as numbers:
            yield numbers


def _batches(rows: Iterable[Record], advance: Advance) -> Iterator[list[list[Any]]]:
    """By size, since one node may hold a word and the next a whole document."""
    batch, size = [], 0
    for row in rows:
        batch.append(list(row))
        size += len(repr(batch[-1]))
        if size >= _BATCH_CHARACTERS:
            yield batch
            advance(len(batch))
            batch, size = [], 0
    yield batch
    advance(len(batch))
