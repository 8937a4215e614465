"""`store.decisions`."""

import os
from collections.abc import Collection, Sequence
from contextlib import AbstractContextManager
from functools import partial

from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.decisions import exchange
from lexweave.lexicon.decisions.log import deciding, recording
from lexweave.lexicon.settings import File
from lexweave.model.decisions import Decision
from lexweave.store.decisions import latest_decisions
from lexweave.writing.atomic import Destination, write_text


class Decisions(StoreBase):
    """The log of all that people have decided of concepts, links and the termbase. It is only added to."""

    def latest(self, *, who: str | None = None, limit: int | None = None, skip: int = 0) -> list[Decision]:
        """The decisions, the latest first.

        Args:
            who: Only this reviewer's.
            limit: At most so many.
            skip: Pass over so many first.

        >>> store.review.judge(store.lookup("riva")[0].id, "+")
        >>> store.decisions.latest()[0].summary
        'accept en bank | it riva | sv strand'
        """
        return latest_decisions(self._graph, who, limit, skip)

    def recording(self) -> AbstractContextManager[list[Decision]]:
        """Gathers the decisions that this thread makes inside the block.

        >>> with store.decisions.recording() as made:
        ...     store.review.judge(store.lookup("riva")[0].id, "-")
        >>> len(made)
        1
        """
        return recording()

    def undo(self, ids: str | Sequence[str], *, who: str | None = None) -> list[Decision]:
        """Takes decisions back, by new ones. It refuses if a later decision has changed the same thing.

        Args:
            ids: One decision's id, or several.
            who: The reviewer; else LEXWEAVE_REVIEWER, else the login name.

        >>> store.review.judge(store.lookup("riva")[0].id, "-")
        >>> _ = store.decisions.undo(store.decisions.latest()[0].id)
        >>> store.lookup("riva")[0].verdict is None
        True
        """
        typed = [each.strip().lower() for each in ([ids] if isinstance(ids, str) else ids)]
        return deciding(self._graph, who, partial(exchange.undo, typed))

    def export(self, output: Destination = None) -> None:
        """Writes the log as JSON Lines, oldest first. What a file has of colleagues' decisions stays in it.

        Args:
            output: A file; else standard output.

        >>> store.decisions.export("decisions.jsonl")
        """
        there = exchange.read_decisions(os.fspath(output), None) if output and os.path.isfile(output) else []
        log = {each.id: each for each in (*there, *self.latest()[::-1])}
        write_text(output, exchange.lines_of(sorted(log.values(), key=lambda each: each.when)))

    def import_file(
        self, path: File, *, overwrite: bool | Collection[str] = False, encoding: str | None = None
    ) -> exchange.ImportedDecisions:
        """Merges a colleague's decisions with the store's. Those that conflict are listed, and left out.

        Args:
            path: A file from `export`.
            overwrite: Take the file's side in each conflict, or only for its decisions with these ids.
            encoding: The file's encoding, if it is not to be detected.

        >>> store.decisions.export("decisions.jsonl")
        >>> store.decisions.import_file("decisions.jsonl").conflicts
        []
        """
        given = exchange.read_decisions(os.fspath(path), encoding)
        return deciding(self._connection.graph(create=True), None, partial(exchange.merge, given, overwrite))
