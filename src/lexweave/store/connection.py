"""Opens a store when it is first needed. One of an older format is first backed up, or its owner is asked."""

import logging
import shlex
import threading
from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from lexweave.errors import LexweaveError, StoreError, advise
from lexweave.server.private import PrivateServer
from lexweave.store import schema
from lexweave.store.graph import Graph
from lexweave.store.location import Location, Remote

logger = logging.getLogger(__name__)

Consent = bool | Callable[[str], bool]
"""Whether a store on the user's own server may be converted, or a function that puts a question to them."""


class Connection:
    def __init__(self, location: Location, upgrade: Consent = False) -> None:
        self.location = location
        self._upgrade = upgrade
        self._graph: Graph | None = None
        self._opening = threading.Lock()

    def exists(self) -> bool:
        """Whether reading can begin without making a store folder."""
        return not isinstance(self.location, Path) or PrivateServer(self.location).exists

    def graph(self, *, create: bool = False) -> Graph:
        """Only those who write `create`, so that a mistyped folder or database gets no empty store."""
        with self._opening:
            if self._graph and self._graph.has_store:
                return self._graph
            if not create and not self.exists():
                remedy = advise(
                    "`lexweave build` makes one, and --store names one",
                    "lexweave.open makes one",
                    "“Add text” makes one",
                )
                raise StoreError(f"no store in {self.location}; {remedy}")
            try:
                if isinstance(self.location, Remote):
                    graph = self._open_remote(self.location)
                else:
                    graph = self._open_private(PrivateServer(self.location))
                if create and not graph.has_store:
                    schema.create_store(graph)
            except BaseException:
                self._disconnect()
                raise
            return graph

    def close(self) -> None:
        with self._opening:
            self._disconnect()

    def _connect(self) -> Graph:
        if self._graph is None:
            self._graph = Graph(self.location)
            self._graph.has_store = False
        return self._graph

    def _disconnect(self) -> None:
        if self._graph:
            self._graph.close()
        self._graph = None

    def _open_remote(self, remote: Remote) -> Graph:
        graph = self._connect()
        found = schema.format_of(graph)
        if found.is_old:
            facts = (
                f"the store at {remote.uri} has format {found.version}, and this lexweave must convert it to "
                f"format {schema.newest()}. Earlier releases then refuse it, and lexweave cannot back it up"
            )
            if not (self._upgrade(f"{facts}. Convert it?") if callable(self._upgrade) else self._upgrade):
                remedy = advise(
                    "run `lexweave db upgrade` on it",
                    "give lexweave.open upgrade=True, or run `lexweave db upgrade`",
                )
                raise StoreError(
                    f"{facts}. The store is untouched; back it up with `neo4j-admin database dump`, "
                    f"then {remedy}"
                )
        schema.open_store(graph, found)
        return graph

    def _open_private(self, server: PrivateServer) -> Graph:
        # Commands that start together would else each have the store open, and so prevent the other's backup.
        with server.opening():
            found = schema.format_of(self._connect())
            if found.is_old or found.is_half_converted:
                backup = max(server.folder.backups.glob("*.dump"), default=None)
                if found.is_old and not (found.is_half_converted and backup):
                    self._disconnect()
                    backup = _back_up(server, found.version)
                if backup:
                    logger.warning(
                        "the store as it was before its conversion is in %s. To go back, run "
                        "`lexweave db restore %s --store NEW_FOLDER`, and use the earlier lexweave on that",
                        backup,
                        shlex.quote(str(backup)),
                    )
            graph = self._connect()
            schema.open_store(graph, found)
            return graph


def _back_up(server: PrivateServer, version: int) -> Path:
    from lexweave.server.backup import dump

    file = server.folder.backups / f"{datetime.now():%Y-%m-%d-%H%M%S}-format-{version}.dump"
    logger.info("backing up the store, which has format %s, before it is converted", version)
    try:
        dump(server, file)
    except (LexweaveError, OSError) as error:
        raise StoreError(
            f"this store has format {version}, and must be backed up before it is converted. That failed, "
            f"so the store is untouched: {error}"
        ) from error
    return file
