"""The private Neo4j of one store folder. It outlives the command that starts it, and stops when idle."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

from lexweave.server import diagnosis, leases
from lexweave.server.folder import USER, StoreFolder, read_password
from lexweave.server.launch import bring_down, bring_up
from lexweave.server.locks import exclusive
from lexweave.server.replacing import undo_unfinished
from lexweave.server.settings import Settings
from lexweave.server.state import running_state


@dataclass(frozen=True)
class Address:
    uri: str
    user: str
    password: str = field(repr=False)


@dataclass(frozen=True)
class Status:
    """A server that is running."""

    uri: str
    pid: int
    settings: Settings
    used_by: tuple[int, ...]
    """The processes that have the store open."""


class PrivateServer:
    def __init__(self, folder: Path) -> None:
        self.folder = StoreFolder(folder.expanduser().resolve())

    @property
    def exists(self) -> bool:
        return self.folder.marker.is_file()

    def start(self) -> Address:
        """Creates the store if need be. Commands that call this at once get the same server."""
        with self.control():
            leases.note_use(self.folder)
            return Address(bring_up(self.folder).uri, USER, read_password(self.folder))

    def stop(self) -> bool:
        """Returns when the server has ended. False if none was running."""
        if not self.exists:
            return False
        with self.control():
            return bring_down(self.folder)

    def status(self) -> Status | None:
        """None if no server is running. Asking does not count as use."""
        if (state := running_state(self.folder)) is None:
            return None
        return Status(state.uri, state.pid, state.settings, tuple(leases.users(self.folder)))

    def trouble(self) -> str | None:
        """After a failed query: if the server has met a full disk or an exhausted heap, words that say so."""
        cause = diagnosis.shortage(self.folder) if self.exists else None
        if cause == diagnosis.DISK_FULL:
            with suppress(OSError):
                self.folder.panic_note.touch()
        return cause and f"{cause} (the logs are in {self.folder.log.parent})"

    @contextmanager
    def in_use(self) -> Iterator[None]:
        """Holds off the idle stop, until the block or the process ends."""
        self.folder.claim()
        with leases.lease(self.folder):
            yield

    def opening(self) -> AbstractContextManager[None]:
        """Keeps other commands from opening the store meanwhile."""
        self.folder.claim()
        note = "waiting for another command to open or convert this store"
        return exclusive(self.folder.run / "opening.lock", note)

    @contextmanager
    def control(self) -> Iterator[None]:
        """Keeps other commands from starting or stopping the server meanwhile."""
        self.folder.claim()
        note = "waiting for another command to start, stop, back up or compact this store's Neo4j"
        with exclusive(self.folder.control_lock, note):
            undo_unfinished(self.folder)
            yield
