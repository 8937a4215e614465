"""Keeps the Run of a job. One that finds nothing to do leaves none; an interrupted one resumes its own."""

import json
import logging
from collections.abc import Mapping
from dataclasses import replace
from importlib.metadata import version
from typing import Any

from lexweave.concepts.identity import digest
from lexweave.store.graph import Graph
from lexweave.store.queries import Transaction
from lexweave.store.runs import Run, count_for_run, create_run, find_run, now, runs, update_run

logger = logging.getLogger(__name__)


class RunRecorder:
    """Make it inside `Graph.sole_job`."""

    def __init__(
        self,
        graph: Graph,
        command: str,
        corpus: str,
        settings: Mapping[str, Any],
        inputs: Mapping[str, str] | None = None,
        parsers: Mapping[str, str] | None = None,
    ) -> None:
        self._graph = graph
        self.history = runs(graph)
        purpose = json.loads(json.dumps([command, corpus, settings, inputs or {}]))
        alike = [
            run for run in self.history if [run.command, run.corpus, run.settings, run.inputs] == purpose
        ]
        self.repeats_last = any(run.status == "finished" and run is self.history[-1] for run in alike)
        for run in alike:
            if run.status == "unfinished":
                logger.info("resuming run %s", run.id)
                self.run, self.begun = run, True
                return
        number = max((run.number for run in self.history), default=0) + 1
        run_id = "r" + digest(json.dumps(purpose, sort_keys=True), str(number), size=4)
        versions = {"lexweave": version("lexweave"), "neo4j": graph.server_version}
        versions |= {f"{lang} parser": name for lang, name in (parsers or {}).items()}
        facts = purpose[2], purpose[3], versions, now(), None
        self.run = Run(run_id, number, command, corpus, *facts, "unfinished", {}, has_journal=True)
        self.begun = False

    def begin(self, counts: Mapping[str, int] | None = None, **fields: Any) -> None:
        """Records the run, and what it has decided, before it changes anything."""
        self.run = replace(self.run, **fields)

        def record(transaction: Transaction) -> None:
            if self.begun:
                update_run(transaction, self.run.id, **fields)
            else:
                create_run(transaction, self.run)
            if counts:
                count_for_run(transaction, self.run.id, **counts)

        self._graph.write(record)
        self.begun = True

    def finish(self, transaction: Transaction) -> Run:
        update_run(transaction, self.run.id, status="finished", finished=now())
        return find_run(transaction, self.run.id)
