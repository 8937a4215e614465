"""Keeps the store open for as long as the viewer runs, which holds off a private server's idle stop."""

import threading
from pathlib import Path

from lexweave.api.store import Store, graph_of
from lexweave.server.private import PrivateServer
from lexweave.store.location import Location


class Keeper:
    def __init__(self, location: Location) -> None:
        self._store = Store(location)
        self._server = PrivateServer(location) if isinstance(location, Path) else None
        self._connected_to: int | None = None
        self._connecting = threading.Lock()

    @property
    def store_exists(self) -> bool:
        return self._server is None or self._server.exists

    def store(self) -> Store:
        """A private server that has ended is started again; a new one may have another port."""
        with self._connecting:
            if self._server and (self._connected_to is None or self._connected_to != self._server_process()):
                self._store.close()
                graph_of(self._store)
                self._connected_to = self._server_process()
            return self._store

    def _server_process(self) -> int | None:
        status = self._server.status() if self._server else None
        return status.pid if status else None

    def close(self) -> None:
        self._store.close()
