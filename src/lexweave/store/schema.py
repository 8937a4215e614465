"""The store's format version, and the migrations that lead to it."""

import re
from pathlib import Path

from lexweave.errors import StoreError
from lexweave.shipped import shipped_folder
from lexweave.store.graph import Graph
from lexweave.store.queries import cypher


def migrations() -> list[Path]:
    """In order: the nth makes format n. Each must be safe to run again, as it may be interrupted."""
    return sorted((shipped_folder("cypher") / "migrations").glob("*.cypher"))


def stored_version(graph: Graph) -> int:
    """0 for a database that holds no store. One from a newer release is refused."""
    version: int = next((row["version"] for row in graph.rows("schema/version")), 0)
    if version > len(migrations()):
        raise StoreError(
            f"this store has format {version}, but this lexweave knows formats up to {len(migrations())}; "
            "upgrade lexweave to open it. The store is untouched"
        )
    return version


def migrate(graph: Graph, version: int) -> None:
    for number, path in enumerate(migrations()[version:], start=version + 1):
        for statement in re.split(r";$", path.read_text(encoding="utf-8"), flags=re.MULTILINE):
            if statement.strip():
                graph.execute(statement)
        graph.execute(cypher("schema/set_version"), version=number)
