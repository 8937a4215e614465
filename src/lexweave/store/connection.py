"""Opens a store when it is first needed."""

import threading
from pathlib import Path

from lexweave.errors import StoreError, advise
from lexweave.server.private import PrivateServer
from lexweave.store.graph import Graph
from lexweave.store.location import Location
from lexweave.store.schema import open_store


class Connection:
    def __init__(self, location: Location) -> None:
        self.location = location
        self._graph: Graph | None = None
        self._opening = threading.Lock()

    def exists(self) -> bool:
        """Whether reading can begin without making a store folder."""
        return not isinstance(self.location, Path) or PrivateServer(self.location).exists

    def graph(self, *, create: bool = False) -> Graph:
        """Only those who write `create`, so that a mistyped folder or database gets no empty store."""
        with self._opening:
            if self._graph is None:
                if not create and not self.exists():
                    raise StoreError(
                        f"no store in {self.location}; "
                        + advise(
                            "`lexweave build` makes one, and --store names one", "lexweave.open makes one"
                        )
                    )
                self._graph = Graph(self.location)
                self._graph.has_store = False
            if not self._graph.has_store:
                try:
                    open_store(self._graph, create=create)
                except BaseException:
                    self._graph.close()
                    self._graph = None
                    raise
            return self._graph

    def close(self) -> None:
        with self._opening:
            if self._graph:
                self._graph.close()
            self._graph = None
