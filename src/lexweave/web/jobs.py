"""Runs a job, such as a build, in a process of its own, so that pages stay quick and it can be cancelled."""

import json
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import IO, Any, Literal, cast

from lexweave import InputError, Store
from lexweave.errors import VIEWER_ENVIRONMENT, for_viewer

_PATIENCE_SECONDS = 15
_MOST_NOTES = 50
_DOING = {"remove": "a removal is under way", "import_dictionary": "a glossary is being imported"}


@dataclass
class Stage:
    label: str
    done: int
    total: int | None


@dataclass
class JobState:
    """The latest job. `notes` are what the command would print on standard error.

    `lang` is the language that it removes, and `run` the run that it takes back. `result` is the run of a
    build or an extraction, or null if nothing was to do; or a removal's figures; or the imported dictionary.
    """

    status: Literal["none", "running", "cancelling", "cancelled", "failed", "finished"] = "none"
    command: Literal["build", "extract", "propagate", "remove", "import_dictionary"] = "build"
    corpus: str = ""
    lang: str | None = None
    run: str | None = None
    files: list[str] = field(default_factory=list)
    stages: list[Stage] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    error: str | None = None
    result: dict[str, Any] | None = None


class Jobs:
    """One at a time."""

    def __init__(self) -> None:
        self.state = JobState()
        self._process: subprocess.Popen[bytes] | None = None
        self._follower: threading.Thread | None = None
        self._starting = threading.Lock()

    def refuse_if_running(self) -> None:
        if self.state.status in ("running", "cancelling"):
            doing = _DOING.get(self.state.command, "a corpus is being built")
            raise InputError(f"{doing}; wait for it, or cancel it")

    def start(
        self,
        store: Store,
        state: JobState,
        calls: Sequence[Mapping[str, Any]],
        on_success: Callable[[], None],
        names: Mapping[str, str] | None = None,
    ) -> JobState:
        """`calls` have arguments for the store's method `state.command`, and `names` a name for each path."""
        with self._starting:
            self.refuse_if_running()
            self._process = process = subprocess.Popen(
                [sys.executable, "-P", "-m", "lexweave.web.job_process"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                # Ctrl-C is for the viewer, which then cancels the job.
                start_new_session=True,
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ, **VIEWER_ENVIRONMENT},
            )
            orders = cast(IO[bytes], process.stdin)
            pickle.dump((store, state.command, calls, names or {}), orders)
            orders.flush()
            self.state = state
            self._follower = threading.Thread(target=self._follow, args=[process, on_success], daemon=True)
            self._follower.start()
        return state

    def _follow(self, process: "subprocess.Popen[bytes]", on_success: Callable[[], None]) -> None:
        state, is_done = self.state, False
        with process:
            for line in process.stdout or ():
                match json.loads(line):
                    case ["stage", label, total]:
                        state.stages.append(Stage(label, 0, total))
                    case ["steps", stage, steps]:
                        state.stages[stage].done += steps
                    case ["note", text] if len(state.notes) < _MOST_NOTES:
                        state.notes.append(for_viewer(text))
                    case ["error", text]:
                        state.error = for_viewer(text)
                    case ["done", result]:
                        state.result, is_done = result, True
            process.wait()
        if is_done:
            try:
                on_success()
            finally:
                state.status = "finished"
        elif state.status == "cancelling":
            state.status, state.error = "cancelled", None
        else:
            state.error = state.error or "the work ended early; what was done is kept, so try again"
            state.status = "failed"

    def cancel(self) -> None:
        """As Ctrl-C would: what is committed stays, and the same job goes on from there."""
        with self._starting:
            if self._process and self.state.status == "running":
                self.state.status = "cancelling"
                with suppress(OSError):
                    cast(IO[bytes], self._process.stdin).close()
                last_resort = threading.Timer(_PATIENCE_SECONDS, self._process.kill)
                last_resort.daemon = True
                last_resort.start()

    def close(self) -> None:
        self.cancel()
        if self._follower:
            self._follower.join(_PATIENCE_SECONDS + 1)
