"""The store as programs see it. Its methods stand in a module for each topic."""

import threading
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from lexweave.lexicon.building.methods import Building
from lexweave.lexicon.exports.translation_methods import Translating
from lexweave.lexicon.history.methods import History
from lexweave.lexicon.search.concepts import Concepts
from lexweave.lexicon.search.sentences import Sentences
from lexweave.lexicon.settings import File
from lexweave.lexicon.terms.methods import Terms
from lexweave.model.tables import Stream
from lexweave.server.private import PrivateServer
from lexweave.store.connection import Connection, Consent
from lexweave.store.graph import Graph
from lexweave.store.location import Remote, locate

if TYPE_CHECKING:
    from lexweave.lexicon.decisions.log_methods import Decisions
    from lexweave.lexicon.decisions.methods import Review
    from lexweave.lexicon.exports.methods import Exports


def open(
    where: File = ".lexweave",
    *,
    user: str | None = None,
    password: str | None = None,
    database: str | None = None,
    upgrade: bool = False,
) -> "Store":
    """Opens a store, and creates it if there is none.

    Args:
        where: A folder, or the `neo4j://` URI of your own server.
        user: For a URI; else LEXWEAVE_USER.
        password: For a URI; else LEXWEAVE_PASSWORD.
        database: For a URI; else LEXWEAVE_DATABASE, else the server's default.
        upgrade: For a URI: convert a store of an older format. A folder's is backed up and converted anyway.

    >>> with lexweave.open("my-store") as store:  # doctest: +SKIP
    ...     run = store.build("demo", lexweave.sample())
    """
    store = Store(locate(where, user=user, password=password, database=database), upgrade=upgrade)
    store._connection.graph(create=True)
    return store


def graph_of(store: "Store") -> Graph:
    """For tests and benchmarks of the layers below. It is no part of the public API."""
    return store._graph


class Store(Building, Concepts, Sentences, Translating, History, Terms):
    """Trees, links and concepts in one graph. `lexweave.open` gives one that is ready.

    Made directly, it connects when it is first used, and only a method that imports creates its folder.

    Args:
        location: A folder, or a `neo4j://` URI.
        uri: In place of `location`: a URI, which is never taken for the name of a folder.
        upgrade: As for `lexweave.open`; or a function that is given the question, and answers it.

    >>> lexweave.Store("no-such-folder").exists
    False
    """

    def __init__(
        self, location: File | Remote = ".lexweave", *, uri: str | None = None, upgrade: Consent = False
    ) -> None:
        if uri:
            location = locate(uri, is_uri=True)
        super().__init__(Connection(location if isinstance(location, Remote) else locate(location), upgrade))
        self._server_pid: int | None = None
        self._connecting = threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[object, ...]:
        """Another process gets a connection of its own."""
        return Store, (self._connection.location,)

    @property
    def exists(self) -> bool:
        """False for a folder that holds no store yet."""
        return self._connection.exists()

    def connect(self) -> None:
        """Connects now. In a program that runs for hours, call it before each piece of work.

        A private server that has ended meanwhile is started again, perhaps on another port.

        >>> store.connect()
        """
        with self._connecting:
            if self._server_pid != self._running_pid():
                self.close()
            self._connection.graph()
            self._server_pid = self._running_pid()

    def _running_pid(self) -> int | None:
        location = self._connection.location
        status = PrivateServer(location).status() if isinstance(location, Path) else None
        return status.pid if status else None

    def close(self) -> None:
        """Ends the connection. A private server stays up until it has been idle for a while.

        >>> lexweave.Store("my-store").close()
        """
        self._connection.close()

    @property
    def decisions(self) -> "Decisions":
        """The log of people's work: to list, take back and exchange."""
        from lexweave.lexicon.decisions.log_methods import Decisions

        return Decisions(self._connection)

    @property
    def review(self) -> "Review":
        """Verdicts, edits and corrections."""
        from lexweave.lexicon.decisions.methods import Review

        return Review(self._graph)

    @property
    def export(self) -> "Exports":
        """Files in other tools' formats."""
        from lexweave.lexicon.exports.methods import Exports

        return Exports(self._connection)

    def check(self) -> Iterator[str]:
        """Verifies the graph's invariants, and describes each violation.

        >>> list(store.check())
        []
        """
        from lexweave.store.checks import violations

        return violations(self._graph)

    def cypher(
        self, query: str, parameters: Mapping[str, Any] | None = None, *, write: bool = False
    ) -> Stream[dict[str, Any]]:
        """The rows of your own query.

        A node is a dict of its properties, and a relationship a dict of its `type` and its `properties`.

        Args:
            query: Cypher, over the labels that docs/graph.md describes.
            parameters: The values of its `$names`.
            write: Allow it to change the store.

        >>> next(store.cypher("MATCH (c:Corpus {name: $name}) RETURN c.name AS name", {"name": "demo"}))
        {'name': 'demo'}
        """
        rows = self._graph.query(query, dict(parameters or {}), write=write)
        return Stream(list(rows) if write else rows)
