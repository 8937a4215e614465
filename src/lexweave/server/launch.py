"""Starts a folder's server through its supervisor and waits until it answers; and stops it again."""

import json
import logging
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

import psutil

from lexweave.errors import StoreError, advise
from lexweave.server import diagnosis, jars
from lexweave.server.folder import USER, StoreFolder, ensure_password, read_password
from lexweave.server.java import java_program
from lexweave.server.settings import Settings
from lexweave.server.state import SUPERVISOR_MODULE, State, running_state, wait_for_exit

log = logging.getLogger(__name__)

_PORT_ATTEMPTS = 3
_POLL_SECONDS = 0.05
# Recovery after a crash in the middle of a large job can take minutes.
_PATIENCE_SECONDS = 900


def install_jars() -> None:
    jars.install(jars.locked_jars(), jars.jar_folder(), os.environ.get("LEXWEAVE_JARS"))


def bring_up(folder: StoreFolder) -> State:
    """The caller holds the control lock. Carries on from wherever a killed command left off."""
    state = running_state(folder)
    if state and (
        folder.stop_request.exists() or not read_password(folder) or diagnosis.has_panicked(folder)
    ):
        bring_down(folder)
        state = None
    if state is None:
        return start(folder, Settings.from_environment())
    if not state.supervisor():
        state = _supervise(folder, state.settings)
    if not _ready_file(folder, state).exists():
        _await_ready(folder, state)
    return state


def bring_down(folder: StoreFolder) -> bool:
    """The caller holds the control lock. False if no server was running."""
    state = running_state(folder)
    if state is None or (server := state.server()) is None:
        return False
    if diagnosis.has_panicked(folder) or diagnosis.is_disk_full(folder):
        # It could not shut down in order, and would try for minutes. The next start recovers from its log.
        with suppress(psutil.NoSuchProcess):
            server.kill()
    else:
        if not state.supervisor():
            state = _supervise(folder, state.settings)
        folder.stop_request.touch()
    supervisor = state.supervisor()
    for process in filter(None, (server, supervisor)):
        if not wait_for_exit(process, _PATIENCE_SECONDS):
            raise StoreError(f"Neo4j does not stop (process {process.pid}); see {folder.log}")
    return True


def start(
    folder: StoreFolder, settings: Settings, *, quietly: bool = False, attempts: int = _PORT_ATTEMPTS
) -> State:
    """No server runs for the folder."""
    _refuse_full_disk(folder)
    java_program()  # Its absence is told here, before a download.
    install_jars()
    if not quietly:
        log.info("starting Neo4j for %s", folder.path)
    ensure_password(folder)
    for stale in (folder.stop_request, folder.panic_note, *folder.run.glob("*.ready")):
        stale.unlink(missing_ok=True)
    # What the logs say must be about this run alone.
    for path in (folder.log, folder.debug_log):
        if path.exists():
            path.replace(path.with_suffix(".previous.log"))
    cuts = _cuts_from_log(folder)
    try:
        state = _supervise(folder, settings)
        _await_ready(folder, state)
    except StoreError:
        # Another program may take the port in the seconds before the server binds it.
        if attempts > 1 and "already in use" in diagnosis.tail(folder.log):
            return start(folder, settings, quietly=quietly, attempts=attempts - 1)
        raise
    for cut in _cuts_from_log(folder) - cuts:
        log.warning(
            "Neo4j's log ended in an unreadable transaction, as a full disk leaves. It is kept in %s; "
            f"{advise('`lexweave db check`', 'store.check()')} verifies the store",
            cut,
        )
    return state


def _refuse_full_disk(folder: StoreFolder) -> None:
    """A server could not even write that it has started."""
    if diagnosis.is_disk_full(folder):
        bring_down(folder)
        raise StoreError(f"Neo4j cannot start for {folder.path}: {diagnosis.DISK_FULL}; free some space")


def _cuts_from_log(folder: StoreFolder) -> set[Path]:
    return set(folder.data.glob("*/neo4j/corrupted-*/*"))


def _supervise(folder: StoreFolder, settings: Settings) -> State:
    command = [sys.executable, "-P", "-m", SUPERVISOR_MODULE, str(folder.path), json.dumps(asdict(settings))]
    # Either way it leaves the user's terminal, whose Ctrl-C or closing must not reach it.
    no_window = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    folder.log.parent.mkdir(exist_ok=True)
    with folder.log.open("ab") as output:
        supervisor = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
            creationflags=no_window,
        )
    reaper = threading.Thread(target=supervisor.wait, daemon=True)
    reaper.start()
    while not ((state := running_state(folder)) and state.supervisor()):
        if not reaper.is_alive():
            raise _failure(folder, folder.log)
        time.sleep(_POLL_SECONDS)
    return state


def _await_ready(folder: StoreFolder, state: State) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while " Started." not in diagnosis.tail(folder.log):
        if not state.server():
            raise _failure(folder, folder.log)
        _refuse_full_disk(folder)
        if time.monotonic() > deadline:
            raise StoreError(f"Neo4j has not started in {_PATIENCE_SECONDS // 60} minutes; see {folder.log}")
        time.sleep(_POLL_SECONDS)
    _probe(folder, state)
    _ready_file(folder, state).touch()


def _probe(folder: StoreFolder, state: State) -> None:
    """Neo4j says that it has started even when its database could not."""
    import neo4j
    from neo4j.exceptions import AuthError, DriverError, Neo4jError

    try:
        with (
            neo4j.GraphDatabase.driver(state.uri, auth=(USER, read_password(folder))) as driver,
            driver.session(database="neo4j") as session,
        ):
            session.run("MATCH (n) RETURN 1 LIMIT 1").consume()
    except AuthError as error:
        bring_down(folder)
        raise StoreError(
            f"Neo4j refuses the password in {folder.password}; delete that file to get a new one"
        ) from error
    except (DriverError, Neo4jError) as error:
        failure = _failure(folder, folder.debug_log)
        bring_down(folder)
        raise failure from error


def _ready_file(folder: StoreFolder, state: State) -> Path:
    return folder.run / f"{state.token}.ready"


def _failure(folder: StoreFolder, log_file: Path) -> StoreError:
    cause = diagnosis.shortage(folder) or diagnosis.cause(diagnosis.tail(log_file))
    return StoreError(f"Neo4j cannot start for {folder.path}: {cause}. Its log is {log_file}")
