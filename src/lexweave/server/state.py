"""The record of a running server, which is believed only as far as its processes bear it out."""

import json
import time
from contextlib import suppress
from dataclasses import asdict, dataclass

import psutil

from lexweave.server.folder import StoreFolder
from lexweave.server.settings import Settings

SUPERVISOR_MODULE = "lexweave.server.supervisor"


@dataclass(frozen=True)
class State:
    folder: str
    folder_identity: str
    token: str
    """Random, and on the server's command line: a pid alone may be another process's by now."""
    pid: int
    supervisor_pid: int
    port: int
    settings: Settings

    @property
    def uri(self) -> str:
        return f"bolt://127.0.0.1:{self.port}"

    def belongs_to(self, folder: StoreFolder) -> bool:
        """False in a folder that was copied or moved since."""
        try:
            return folder.path.samefile(self.folder) and self.folder_identity == folder.identity()
        except OSError:
            return False

    def server(self) -> psutil.Process | None:
        return _process(self.pid, self.token)

    def supervisor(self) -> psutil.Process | None:
        return _process(self.supervisor_pid, SUPERVISOR_MODULE)


def read_state(folder: StoreFolder) -> State | None:
    try:
        fields = json.loads((folder.run / "server.json").read_bytes())
        return State(**{**fields, "settings": Settings(**fields["settings"])})
    except (FileNotFoundError, NotADirectoryError, ValueError, TypeError, KeyError):
        return None


def write_state(folder: StoreFolder, state: State) -> None:
    # In place, as Windows cannot replace a file that is being read. Half a record reads as none.
    (folder.run / "server.json").write_text(json.dumps(asdict(state), indent=2), encoding="utf-8")


def running_state(folder: StoreFolder) -> State | None:
    state = read_state(folder)
    return state if state and state.belongs_to(folder) and state.server() else None


def is_alive(process: psutil.Process) -> bool:
    try:
        # A zombie's other threads may still be closing its files.
        return process.is_running() and (
            process.status() != psutil.STATUS_ZOMBIE or process.num_threads() > 1
        )
    except psutil.Error:
        return False


def wait_for_exit(process: psutil.Process, seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while is_alive(process):
        if time.monotonic() > deadline:
            return False
        time.sleep(0.05)
    return True


def _process(pid: int, mark: str) -> psutil.Process | None:
    with suppress(psutil.Error, ValueError, TypeError):
        process = psutil.Process(pid)
        if any(mark in argument for argument in process.cmdline()):
            return process
    return None
