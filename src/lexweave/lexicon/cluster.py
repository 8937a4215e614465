"""Hands tasks to a Dask cluster, and says in one line when that fails."""

import logging
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Future
from contextlib import contextmanager
from importlib.metadata import distributions, version
from typing import Any

from lexweave.errors import InputError, LexweaveError

logger = logging.getLogger(__name__)

Submit = Callable[[Callable[[], Any]], "Future[Any]"]

_CONNECT_SECONDS = 10
_SETTINGS = {"distributed.admin.large-graph-warning-threshold": "1GB"}


@contextmanager
def cluster(address: str) -> Iterator[tuple[Submit, int]]:
    """How to submit a task, and how many run at once."""
    try:
        from distributed import Client, KilledWorker
    except ImportError as error:
        raise InputError("a scheduler needs Dask: install lexweave with its extra `dask`") from error
    from dask import config
    from distributed.comm import CommClosedError

    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot reach a Dask scheduler at {address}: {error}") from error
    try:
        with _without_reconnection_errors(), client, config.set(_SETTINGS):
            if not client.nthreads():
                logger.info("waiting for a worker to join the Dask cluster at %s", address)
                client.wait_for_workers(1)
            _refuse_other_releases(client)
            yield client.get_executor(pure=False).submit, max(1, sum(client.nthreads().values()))
    except KilledWorker as error:
        raise LexweaveError(
            "Dask's workers died of one chunk, perhaps for lack of memory; the same command resumes"
        ) from error
    except (CancelledError, CommClosedError) as error:
        raise LexweaveError(f"lost the Dask scheduler at {address}; the same command resumes") from error


@contextmanager
def _without_reconnection_errors() -> Iterator[None]:
    """Dask logs each try to reach a lost scheduler, which would bury the one line that says so."""

    def is_plain(record: logging.LogRecord) -> bool:
        return not record.exc_info and record.levelno < logging.ERROR

    loggers = [logging.getLogger(f"distributed.{name}") for name in ("client", "batched")]
    for each in loggers:
        each.addFilter(is_plain)
    try:
        yield
    finally:
        for each in loggers:
            each.removeFilter(is_plain)


def _refuse_other_releases(client: Any) -> None:
    """Another release might align differently. A lambda travels by value, so it runs without lexweave."""
    own = version("lexweave")
    releases = client.run(lambda: next((found.version for found in distributions(name="lexweave")), None))
    for worker, release in releases.items():
        if release != own:
            has = f"lexweave {release}" if release else "no lexweave"
            raise InputError(f"the Dask worker {worker} has {has}; install lexweave {own} on every worker")
