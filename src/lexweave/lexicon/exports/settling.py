"""What is passed on must be of a store that no job is changing."""

import logging
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from lexweave.errors import StoreError
from lexweave.store.graph import Graph
from lexweave.store.runs import runs
from lexweave.writing.atomic import Destination, checking_last, is_standard_output

logger = logging.getLogger(__name__)

T = TypeVar("T")


class _OvertakenError(StoreError):
    pass


def between_jobs(graph: Graph, work: Callable[[], T], output: Destination = "") -> T:
    """Waits for a running job, and starts again if one begins meanwhile.

    It takes no lock, since a reader that is slow to take the output would hold up every job.
    """
    is_stream = is_standard_output(output) or any(
        each.is_fifo() or each.is_char_device() for each in [Path(output or "")]
    )
    while True:
        # Read first, so that a job which begins after the wait is noticed, and so is one that is resumed.
        before = runs(graph)
        graph.wait_for_job()

        def check(before: object = before) -> None:
            if runs(graph) != before:
                raise _OvertakenError(
                    "a job changed the store during the export, which is incomplete; repeat it"
                )

        if runs(graph) != before:
            continue
        for run in (each for each in before if each.status == "unfinished"):
            logger.warning(
                "run %s (%s %s) was interrupted, so this lacks the rest of its work",
                run.id,
                run.command,
                run.corpus,
            )
        try:
            with checking_last(check):
                result = work()
            check()
        except _OvertakenError:
            if is_stream:
                raise
        else:
            return result
