"""Runs work ahead of the writer: in a thread, in other processes, or on a Dask cluster."""

import os
import pickle
import queue
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from math import ceil
from typing import Any, TypeVar

import psutil

from lexweave.errors import LexweaveError
from lexweave.lexicon.cluster import Submit, cluster
from lexweave.own_process import collect_rarely
from lexweave.server.state import is_alive
from lexweave.store.queries import batches

T = TypeVar("T")
R = TypeVar("R")

CHUNK_SIZE = 5000
"""Segments are aligned and mended together, and inform each other, up to this many."""
_IDLE_WORKER_SECONDS = 60
_TICK_SECONDS = 0.25
_SWITCH_SECONDS = 0.0002


def chunked(items: Sequence[T]) -> list[list[T]]:
    """In chunks of even size."""
    return list(batches(items, ceil(len(items) / ceil(len(items) / CHUNK_SIZE)))) if items else []


def prefetched(items: Iterable[T], depth: int = 2) -> Iterator[T]:
    """Makes the next items in a thread while the caller waits for the database."""
    ready: queue.Queue[list[T] | BaseException] = queue.Queue(depth)
    abandoned = threading.Event()

    def produce() -> None:
        try:
            for item in items:
                ready.put([item])
                if abandoned.is_set():
                    return
            ready.put([])
        except BaseException as error:
            ready.put(error)

    # Each reply of the database must wait for the busy thread to yield, by default for 5 ms.
    interval = sys.getswitchinterval()
    sys.setswitchinterval(_SWITCH_SECONDS)
    threading.Thread(target=produce, daemon=True).start()
    try:
        while found := _next(ready):
            if isinstance(found, BaseException):
                raise found
            yield found[0]
    finally:
        abandoned.set()
        sys.setswitchinterval(interval)
        while not ready.empty():
            ready.get_nowait()


def _next(ready: queue.Queue[T]) -> T:
    # On Windows, Ctrl-C cannot end a wait that has no time limit.
    while True:
        with suppress(queue.Empty):
            return ready.get(timeout=_TICK_SECONDS)


@dataclass(frozen=True)
class Workers:
    """Where tasks run. It never changes their results, or the order in which those arrive."""

    jobs: int | None = None
    scheduler: str | None = None

    def processes(self, tasks: int) -> int:
        """How many to start. One core is left to the writer, and a single task is not worth a process."""
        return 0 if self.scheduler or tasks < 2 else min(tasks, (self.jobs or os.cpu_count() or 1) - 1)

    @contextmanager
    def results(
        self, work: Callable[[T], Iterable[R]], tasks: Iterable[T], count: int
    ) -> Iterator[Iterator[R]]:
        """All that `work` yields for each of the `count` tasks."""
        if self.scheduler:
            with cluster(self.scheduler) as (submit, width):
                yield _in_order(submit, width, work, tasks)
        elif processes := self.processes(count):
            with _pool(processes) as submit:
                yield _in_order(submit, processes, work, tasks)
        else:
            yield (result for task in tasks for result in work(task))


def _in_order(
    submit: Submit, width: int, work: Callable[[T], Iterable[R]], tasks: Iterable[T]
) -> Iterator[R]:
    """Tasks and results wait as bytes, which take a fraction of the memory of their objects."""
    import cloudpickle

    waiting: deque[Future[list[bytes]]] = deque()
    try:
        for task in map(cloudpickle.dumps, tasks):
            # As one callable, since Dask would search arguments for its own keys.
            waiting.append(submit(partial(_complete, work, task)))
            if len(waiting) > width:
                yield from map(pickle.loads, waiting.popleft().result())
        while waiting:
            yield from map(pickle.loads, waiting.popleft().result())
    except BrokenExecutor as error:
        raise LexweaveError(
            "a worker process died, perhaps for lack of memory; the same command resumes"
        ) from error


def _complete(work: Callable[[T], Iterable[R]], task: bytes) -> list[bytes]:
    return [pickle.dumps(result) for result in work(pickle.loads(task))]


@contextmanager
def _pool(processes: int) -> Iterator[Submit]:
    # Unlike multiprocessing, loky does not run the caller's script again in each worker.
    from loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(
        processes, timeout=_IDLE_WORKER_SECONDS, initializer=_serve, initargs=(os.getpid(),)
    )

    def submit(task: Callable[[], Any]) -> "Future[Any]":
        with _deaf_to_interrupts():
            future: Future[Any] = pool.submit(task)
        return future

    try:
        yield submit
    finally:
        pool.shutdown(kill_workers=True)


@contextmanager
def _deaf_to_interrupts() -> Iterator[None]:
    """Workers started meanwhile inherit this, and so are quiet at Ctrl-C even before `_serve` runs."""
    if sys.platform == "win32":
        yield
    else:
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            yield
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(parent: int) -> None:
    """Ctrl-C is the parent's to handle. A parent that is killed takes its workers with it."""

    def follow() -> None:
        with suppress(psutil.NoSuchProcess):
            process = psutil.Process(parent)
            while is_alive(process):
                time.sleep(_TICK_SECONDS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_rarely()
    threading.Thread(target=follow, daemon=True).start()
