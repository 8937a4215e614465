"""Runs lexweave as a real process, to be killed, interrupted or starved."""

import os
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress

import httpx
import psutil

ROUNDS = range(*map(int, (os.environ.get("LEXWEAVE_FAULT_ROUNDS") or "1").split("-")))
"""The seeds of the random faults: a count, or a range such as 3-6."""
PATIENCE_SECONDS = 180
"""Only a hang takes this long."""


def environment_for(address):
    login = {"LEXWEAVE_URI": address.uri, "LEXWEAVE_USER": address.user}
    return {**_without_a_store(), **login, "LEXWEAVE_PASSWORD": address.password}


def environment_in(folder, **variables):
    return {**_without_a_store(), "LEXWEAVE_STORE": str(folder), **variables}


def _without_a_store():
    return {name: text for name, text in os.environ.items() if name not in ("LEXWEAVE_URI", "LEXWEAVE_STORE")}


@contextmanager
def started(arguments, environment, *, stdout=subprocess.PIPE):
    """The command, in a process group of its own as at a terminal. It does not outlive the block."""
    with subprocess.Popen(
        [sys.executable, "-m", "lexweave", *map(str, arguments)],
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=stdout,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
    ) as process:
        watchdog = threading.Timer(PATIENCE_SECONDS, process.kill)
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


def ending(process):
    out, err = process.communicate()
    return subprocess.CompletedProcess(process.args, process.returncode, out, err)


def run(arguments, environment, **options):
    with started(arguments, environment, **options) as process:
        return ending(process)


def succeed(arguments, environment, **options):
    outcome = run(arguments, environment, **options)
    assert outcome.returncode == 0, outcome.stderr
    return outcome


def workers_of(process):
    with suppress(psutil.NoSuchProcess):
        children = psutil.Process(process.pid).children()
        return [child for child in children if "LokyProcess" in " ".join(child.cmdline())]
    return []


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def read_up_to(process, words):
    """The first line of standard error that has the words."""
    lines = []
    for line in process.stderr:
        if words in line:
            return line
        lines.append(line)
    raise AssertionError(f"the command ended without saying {words!r}: {lines}")


def signed_in(viewer):
    """A client for the API of a process that runs `serve`."""
    address, _, token = viewer.stdout.readline().strip().partition("?token=")
    headers = {"Authorization": f"Bearer {token}"}
    return httpx.Client(base_url=f"{address}api/", headers=headers, trust_env=False, timeout=PATIENCE_SECONDS)
