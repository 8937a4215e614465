"""The small detached process that runs a folder's server, and stops it when asked to or when it is idle."""

import json
import os
import secrets
import signal
import socket
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import psutil
from filelock import FileLock, Timeout

from lexweave.server import java, leases
from lexweave.server.folder import StoreFolder
from lexweave.server.settings import Settings
from lexweave.server.state import State, is_alive, read_state, running_state, wait_for_exit, write_state

_TICK_SECONDS = 0.25
_PREDECESSOR_SECONDS = 10
_SHUTDOWN_SECONDS = 120


def supervise(folder: StoreFolder, settings: Settings) -> None:
    with suppress(Timeout), FileLock(folder.run / "supervisor.lock", timeout=_PREDECESSOR_SECONDS):
        if orphan := running_state(folder):
            state = replace(orphan, supervisor_pid=os.getpid())
        else:
            state = _launch(folder, settings)
        server = psutil.Process(state.pid)
        try:
            write_state(folder, state)
            # Else the folder in which the user ran a command could not be removed or unmounted.
            os.chdir(folder.path)
            _watch(folder, state, server)
        finally:
            _shut_down(server)
    # Outside the lock, so that the next server need not wait for it.
    java.make_archive(folder, settings)


def _launch(folder: StoreFolder, settings: Settings) -> State:
    previous = read_state(folder)
    if previous and previous.folder_identity == folder.identity() and (moved := previous.server()):
        _kill(moved)
    # Other tools keep working if the port stays. A copy takes its own, lest the original's clients reach it.
    port = _free_port(previous.port if previous and previous.belongs_to(folder) else 0)
    token = secrets.token_hex(8)
    java.write_configuration(folder.path, settings, port)
    command = java.server_command(folder, settings, token)
    pid = subprocess.Popen(command, cwd=folder.path, env=java.environment(folder.path)).pid
    return State(str(folder.path), folder.identity(), token, pid, os.getpid(), port, settings)


def _free_port(preferred: int) -> int:
    with socket.socket() as probe:
        if sys.platform == "linux":
            # As the server does, look past the closed connections that linger on the port.
            probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        try:
            probe.bind(("127.0.0.1", preferred))
        except OSError:
            probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def _watch(folder: StoreFolder, state: State, server: psutil.Process) -> None:
    idle_seconds = state.settings.idle_minutes * 60
    seen_use, active_at = leases.last_use(folder), time.monotonic()
    look_at = active_at
    while is_alive(server) and not folder.stop_request.exists():
        if not state.belongs_to(folder):
            # The folder was moved or deleted. An orderly shutdown would write where it used to be.
            _kill(server)
        elif idle_seconds and (now := time.monotonic()) >= look_at:
            look_at = now + min(idle_seconds / 10, 5)
            # Under the lock, no command can be handed the address of a server that is about to stop.
            try:
                with FileLock(folder.control_lock, timeout=0):
                    use = leases.last_use(folder)
                    if use != seen_use or leases.users(folder) or _has_clients(server, state.port):
                        seen_use, active_at = use, now
                    elif now - active_at >= idle_seconds:
                        _shut_down(server)
            except Timeout:
                active_at = now
        time.sleep(_TICK_SECONDS)


def _has_clients(server: psutil.Process, port: int) -> bool:
    with suppress(psutil.Error):
        connections = server.net_connections("tcp")
        return any(c.status == psutil.CONN_ESTABLISHED and c.laddr[1:] == (port,) for c in connections)
    return False


def _shut_down(server: psutil.Process) -> None:
    if not is_alive(server):
        return
    if sys.platform == "win32":
        # Windows has no SIGTERM, but Java shuts down in order at Ctrl-C on the hidden console that we share.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        os.kill(0, signal.CTRL_C_EVENT)
    else:
        with suppress(psutil.NoSuchProcess):
            server.terminate()
    if not wait_for_exit(server, _SHUTDOWN_SECONDS):
        _kill(server)


def _kill(server: psutil.Process) -> None:
    with suppress(psutil.NoSuchProcess):
        server.kill()
    wait_for_exit(server, _SHUTDOWN_SECONDS)


if __name__ == "__main__":
    signal.signal(signal.SIGTERM, lambda number, frame: sys.exit())
    supervise(StoreFolder(Path(sys.argv[1])), Settings(**json.loads(sys.argv[2])))
