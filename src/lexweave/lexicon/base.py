"""What each topic of `Store`'s methods builds on."""

from lexweave.store.connection import Connection
from lexweave.store.graph import Graph


class StoreBase:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    @property
    def _graph(self) -> Graph:
        return self._connection.graph()
