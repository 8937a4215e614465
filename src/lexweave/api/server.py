"""The private Neo4j of a store folder."""

import logging
from contextlib import suppress
from dataclasses import asdict, dataclass
from pathlib import Path

from lexweave.errors import StoreError
from lexweave.lexicon.settings import File
from lexweave.server import backup
from lexweave.server.folder import USER, StoreFolder
from lexweave.server.private import PrivateServer
from lexweave.store.location import locate

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class ServerStatus:
    """The fields from `uri` on are None unless the server is running."""

    store: Path
    exists: bool
    running: bool
    uri: str | None = None
    user: str | None = None
    password_file: Path | None = None
    pid: int | None = None
    used_by: tuple[int, ...] | None = None
    """The processes that have the store open."""
    log: Path | None = None
    heap_mb: int | None = None
    page_cache_mb: int | None = None
    idle_minutes: float | None = None
    """It stops when it has been idle for so long; 0 stands for never."""


class Server:
    """The Neo4j that lexweave runs for a store folder. A `Store` starts it as it needs it.

    Args:
        folder: The store's folder.

    >>> server = lexweave.Server("my-store")
    >>> server.status().running
    False
    """

    def __init__(self, folder: File = ".lexweave") -> None:
        location = locate(folder)
        if not isinstance(location, Path):
            raise StoreError("lexweave runs only the Neo4j of a store folder, and this is the URI of another")
        self._server = PrivateServer(location)

    def start(self) -> ServerStatus:
        """Starts it now, and creates the store if there is none.

        >>> lexweave.Server("my-store").start().uri  # doctest: +SKIP
        'bolt://127.0.0.1:...'
        """
        self._server.start()
        return self.status()

    def stop(self) -> bool:
        """Stops it now, even if it is in use. False if it was not running.

        >>> lexweave.Server("my-store").stop()
        False
        """
        if used_by := self.status().used_by:
            logger.warning("the store is still open in process %s", ", ".join(map(str, used_by)))
        return self._server.stop()

    def status(self) -> ServerStatus:
        """Whether it runs, and how other Neo4j tools connect to it.

        >>> lexweave.Server("my-store").status().exists
        False
        """
        folder, running = self._server.folder, self._server.status()
        if running is None:
            return ServerStatus(folder.path, self._server.exists, running=False)
        login = running.uri, USER, folder.password
        process = running.pid, running.used_by, folder.log
        return ServerStatus(folder.path, True, True, *login, *process, **asdict(running.settings))

    def dump(self, file: File, *, force: bool = False) -> None:
        """Backs up the whole store as one file. This stops the server, so close the store first.

        Args:
            file: The file to write.
            force: Overwrite it if it exists.

        >>> lexweave.Server("my-store").dump("monday.dump")  # doctest: +SKIP
        """
        backup.dump(self._server, Path(file), force=force)
        logger.info("dumped %s to %s", self._server.folder.path, file)

    def compact(self) -> None:
        """Rewrites the store into fresh files, which hold nothing that was removed. Close the store first.

        The whole graph is kept, with your own nodes, indexes and constraints. Neo4j's element ids change.

        >>> lexweave.Server("my-store").compact()  # doctest: +SKIP
        """
        from lexweave.store.compaction import copy_database

        folder = self._server.folder
        before = _megabytes(folder)
        backup.compact(self._server, copy_database)
        logger.info("compacted %s from %.0f MB to %.0f MB", folder.path, before, _megabytes(folder))
        for file in sorted(folder.backups.glob("*.dump")):
            logger.warning(
                "the backup %s still holds what the store held then; delete it to be rid of that", file
            )

    def restore(self, file: File, *, force: bool = False) -> None:
        """Makes the store from a dump.

        Args:
            file: A file that `dump` wrote.
            force: Replace the store that the folder holds.

        >>> lexweave.Server("recovered").restore("monday.dump")  # doctest: +SKIP
        """
        backup.restore(self._server, Path(file), force=force)
        logger.info("restored %s from %s", self._server.folder.path, file)


def _megabytes(folder: StoreFolder) -> float:
    """Without the transaction logs, which Neo4j prunes when it likes."""
    size = 0
    for path in folder.data.glob("databases/**/*"):
        with suppress(FileNotFoundError):  # A running server's files come and go.
            size += path.stat().st_size
    return size / 1e6
