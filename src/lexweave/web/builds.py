"""Builds a corpus from uploads in a process of its own, so that pages stay quick and it can be cancelled."""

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
from lexweave.web.uploads import Upload

_PATIENCE_SECONDS = 15
_MOST_NOTES = 50


@dataclass
class BuildStage:
    label: str
    done: int
    total: int | None


@dataclass
class BuildState:
    """The latest build. `notes` are what the command would print on standard error."""

    status: Literal["none", "running", "cancelling", "cancelled", "failed", "finished"] = "none"
    corpus: str = ""
    stages: list[BuildStage] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    error: str | None = None


def arguments_for(
    uploads: Sequence[Upload], paths: Mapping[str, str], source: str | None, by_line: bool
) -> dict[str, Any]:
    """The `files` and `documents` of `store.build`, with the original's language first."""
    files: dict[str, list[str]] = {}
    # Files without ids pair by their order, and each language's must have the same.
    for upload in sorted(uploads, key=lambda upload: upload.name):
        languages = list(dict.fromkeys(filter(None, upload.languages)))
        if len(languages) < (2 if upload.is_bitext else 1):
            raise InputError(f"choose its language{'s' * upload.is_bitext}", upload.name)
        if upload.kind != "columns":
            languages.sort(key=lambda lang: lang != source)
        elif languages != list(upload.languages[: len(languages)]):
            raise InputError("give the languages of its columns in their order, each once", upload.name)
        files.setdefault(",".join(languages), []).append(paths[upload.id])
    is_document = [each.kind == "document" or (each.kind == "text" and not by_line) for each in uploads]
    if not uploads:
        raise InputError("add the files first")
    if any(is_document) and not all(is_document):
        raise InputError(
            "documents cannot be built together with other files; build one sort, then the other"
        )
    ordered = sorted(files.items(), key=lambda item: item[0].split(",")[0] != source)
    return {"files": dict(ordered), "documents": any(is_document)}


class Builds:
    """One at a time."""

    def __init__(self) -> None:
        self.state = BuildState()
        self._process: subprocess.Popen[bytes] | None = None
        self._follower: threading.Thread | None = None
        self._starting = threading.Lock()

    def refuse_if_running(self) -> None:
        if self.state.status in ("running", "cancelling"):
            raise InputError("a corpus is being built; wait for it, or cancel it")

    def start(
        self,
        store: Store,
        arguments: Mapping[str, Any],
        names: Mapping[str, str],
        on_success: Callable[[], None],
    ) -> None:
        """`arguments` are those of `store.build`, and `names` what to call each path."""
        with self._starting:
            self.refuse_if_running()
            self._process = process = subprocess.Popen(
                [sys.executable, "-P", "-m", "lexweave.web.build_process"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                # Ctrl-C is for the viewer, which then cancels the build.
                start_new_session=True,
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
            )
            orders = cast(IO[bytes], process.stdin)
            pickle.dump((store, arguments, names), orders)
            orders.flush()
            self.state = BuildState("running", arguments["corpus"])
            self._follower = threading.Thread(target=self._follow, args=[process, on_success], daemon=True)
            self._follower.start()

    def _follow(self, process: "subprocess.Popen[bytes]", on_success: Callable[[], None]) -> None:
        state, is_done = self.state, False
        with process:
            for line in process.stdout or ():
                match json.loads(line):
                    case ["stage", label, total]:
                        state.stages.append(BuildStage(label, 0, total))
                    case ["steps", stage, steps]:
                        state.stages[stage].done += steps
                    case ["note", text] if len(state.notes) < _MOST_NOTES:
                        state.notes.append(text)
                    case ["error", text]:
                        state.error = text
                    case ["done"]:
                        is_done = True
            process.wait()
        if is_done:
            try:
                on_success()
            finally:
                state.status = "finished"
        elif state.status == "cancelling":
            state.status, state.error = "cancelled", None
        else:
            state.error = (
                state.error or "the build ended early; the terminal that runs the viewer may say why"
            )
            state.status = "failed"

    def cancel(self) -> None:
        """As Ctrl-C would: what is committed stays, and the same build goes on from there."""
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
