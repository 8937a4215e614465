"""What each topic of `Store`'s methods builds on."""

from lexweave.store.connection import Connection
from lexweave.store.graph import Graph


class StoreBase:
    _connection: Connection

    @property
    def _graph(self) -> Graph:
        return self._connection.graph()
