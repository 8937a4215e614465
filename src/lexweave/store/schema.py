"""The store's format version, and the migrations that lead to it."""

import re
from pathlib import Path
from typing import NamedTuple

from lexweave.errors import StoreError
from lexweave.shipped import shipped_folder
from lexweave.store.graph import Graph
from lexweave.store.queries import cypher


def migrations() -> list[Path]:
    """In order: the nth has the constraints and indexes that format n added. Each can be run again."""
    return sorted((shipped_folder("cypher") / "migrations").glob("*.cypher"))


def newest() -> int:
    return len(migrations())


class Format(NamedTuple):
    version: int
    """0 for a database that holds no store."""
    migrated_to: str | None
    """How far an unfinished conversion has come."""

    @property
    def is_old(self) -> bool:
        return 0 < self.version < newest()

    @property
    def is_half_converted(self) -> bool:
        return self.migrated_to is not None


def format_of(graph: Graph) -> Format:
    """A store from a newer release is refused."""
    found = Format(*next(iter(graph.rows("schema/version")), (0, None)))
    if found.version > newest():
        raise StoreError(
            f"this store has format {found.version}, but this lexweave knows formats up to {newest()}; "
            "upgrade lexweave to open it. The store is untouched"
        )
    return found


def create_store(graph: Graph) -> None:
    _create_indexes(graph, 0)
    graph.execute([cypher("schema/create")], version=newest())
    graph.has_store = True


def open_store(graph: Graph, found: Format) -> None:
    """Brings the database's store, if it has one, to the newest format."""
    graph.has_store = found.version > 0
    if found.is_old:
        _create_indexes(graph, found.version)
    if found.is_old or found.is_half_converted:
        from lexweave.store.migration import convert

        with graph.sole_job("migration", f"to format {newest()}"):
            # Another process may have done some of it, or all, while this one waited.
            found = format_of(graph)
            if found.is_old or found.is_half_converted:
                convert(graph, newest(), "" if found.is_old else found.migrated_to or "")


def _create_indexes(graph: Graph, version: int) -> None:
    text = "".join(path.read_text(encoding="utf-8") for path in migrations()[version:])
    graph.execute([statement for statement in re.split(r"(?m);$", text) if statement.strip()])
    graph.execute([cypher("schema/await_indexes")], names=re.findall(r"(\w+) IF NOT EXISTS", text))
