"""Runs a command in a process that waits at a chosen write, so that a fault never comes too late.

A *moment* is the start of a query in a write transaction, or of its commit.
"""

import itertools
import multiprocessing
import os
import signal
import subprocess
import sys
import tempfile
from contextlib import contextmanager, suppress
from functools import cache
from importlib import import_module
from pathlib import Path

import neo4j
import psutil
import pytest
from processes import PATIENCE_SECONDS

from lexweave.cli.main import main
from lexweave.lexicon import workers
from lexweave.store import migration
from lexweave.store.queries import batches


class Command:
    def __init__(self, process, pipe, errors):
        self._process, self._pipe, self._errors = process, pipe, errors
        self.pid = process.pid
        self.moments = 0
        """How many it is known to have reached."""

    def await_moment(self, moment):
        while self.moments <= moment:
            assert self._hear(), f"it ended after {self.moments} moments: {self._errors.read_text()}"

    def ending(self):
        """Lets it go on to its end."""
        with suppress(OSError):
            self._pipe.send("go on")
        while self._hear():
            pass
        self._process.join(PATIENCE_SECONDS)
        return subprocess.CompletedProcess([], self._process.exitcode, None, self._errors.read_text("utf-8"))

    def _hear(self):
        assert self._pipe.poll(PATIENCE_SECONDS), "it hangs"
        with suppress(EOFError, ConnectionError):
            self.moments = self._pipe.recv() + 1
            return True
        return False


@contextmanager
def paused(arguments, environment, moment=None, prepare=None):
    """The command, once it has reached `moment`. It waits before the next, or its exit, for `ending`.

    So a fault in this block strikes during that one query or commit. The process first calls `prepare`.
    """
    ours, theirs = multiprocessing.Pipe()
    with tempfile.TemporaryDirectory() as folder, ours:
        errors = Path(folder, "errors")
        errors.touch()
        given = list(map(str, arguments)), dict(environment), errors, theirs, moment, prepare
        process = _forks().Process(target=_run, args=given)
        with theirs:
            process.start()
        try:
            command = Command(process, ours, errors)
            if moment is not None:
                command.await_moment(moment)
            yield command
        finally:
            process.kill()
            process.join()


def let_workers_die():
    """For `prepare`: a worker process is killed as it begins its first task."""
    workers._complete = lambda *task: os.kill(os.getpid(), signal.SIGKILL)


def migrate_in_small_steps():
    """For `prepare`."""
    migration.SEGMENTS_A_STEP = 1


def cap_resources():
    """For `prepare`: 250 MB more than the imports took, and 30 seconds of the processor's time."""
    import resource

    size = psutil.Process().memory_info().data + 250_000_000
    resource.setrlimit(resource.RLIMIT_DATA, (size, size))
    resource.setrlimit(resource.RLIMIT_CPU, (30, 30))


@cache
def _forks():
    """Loading would take most of a command's time."""
    if sys.platform == "win32":
        pytest.skip("needs POSIX's fork and signals")
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(["preloaded"])
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(Path(__file__).parent), prepend=os.pathsep)
        patch.setenv("OPENBLAS_NUM_THREADS", "1")
        import_module("multiprocessing.forkserver").ensure_running()
    return context


def _run(arguments, environment, errors, pipe, moment, prepare):
    os.setsid()
    os.set_inheritable(pipe.fileno(), False)
    os.environ.clear()
    os.environ.update(environment)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    os.dup2(os.open(errors, os.O_WRONLY | os.O_APPEND), 2)
    sys.argv[1:] = arguments
    # A few sentences then take many transactions and several chunks, as a large corpus does.
    workers.CHUNK_SIZE, batches.__defaults__ = 6, (4,)
    numbers = itertools.count()

    def reach():
        number = next(numbers)
        if moment is not None and number == moment + 1:
            pipe.recv()
        pipe.send(number)

    _before_each_write(reach)
    if prepare:
        prepare()
    try:
        main()
    finally:
        if moment is not None and next(numbers) == moment + 1:
            with suppress(KeyboardInterrupt):
                pipe.recv()


def _before_each_write(call):
    execute_write = neo4j.Session.execute_write

    class Observed:
        def __init__(self, transaction):
            self._transaction = transaction

        def run(self, *arguments, **parameters):
            call()
            return self._transaction.run(*arguments, **parameters)

    def observed(session, work):
        def whole(transaction):
            result = work(Observed(transaction))
            call()
            return result

        return execute_write(session, whole)

    neo4j.Session.execute_write = observed
