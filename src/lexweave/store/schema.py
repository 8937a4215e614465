"""The store's format version, and the migrations that lead to it."""

import re
from pathlib import Path

from lexweave.errors import StoreError
from lexweave.shipped import shipped_folder
from lexweave.store.graph import Graph
from lexweave.store.queries import cypher


def migrations() -> list[Path]:
    """In order: the nth has the constraints and indexes that format n added. Each can be run again."""
    return sorted((shipped_folder("cypher") / "migrations").glob("*.cypher"))


def open_store(graph: Graph, *, create: bool) -> None:
    """Brings the database's store to the newest format. If it has none, only `create` changes it."""
    version, migrated_to = _state(graph)
    if not version and not create:
        return
    graph.has_store = True
    if version < len(migrations()):
        _create_indexes(graph, version)
    if not version:
        graph.execute([cypher("schema/create")], version=len(migrations()))
    elif version == 1 or migrated_to is not None:
        from lexweave.store.format_2 import convert

        with graph.sole_job("migration", "to format 2"):
            # Another process may have done some of it, or all, while this one waited.
            version, migrated_to = _state(graph)
            if version == 1 or migrated_to is not None:
                convert(graph, migrated_to or "")


def _state(graph: Graph) -> tuple[int, str | None]:
    """The version is 0 for a database that holds no store. One from a newer release is refused."""
    version, migrated_to = next(iter(graph.rows("schema/version")), (0, None))
    if version > len(migrations()):
        raise StoreError(
            f"this store has format {version}, but this lexweave knows formats up to {len(migrations())}; "
            "upgrade lexweave to open it. The store is untouched"
        )
    return version, migrated_to


def _create_indexes(graph: Graph, version: int) -> None:
    text = "".join(path.read_text(encoding="utf-8") for path in migrations()[version:])
    graph.execute([statement for statement in re.split(r"(?m);$", text) if statement.strip()])
    graph.execute([cypher("schema/await_indexes")], names=re.findall(r"(\w+) IF NOT EXISTS", text))
