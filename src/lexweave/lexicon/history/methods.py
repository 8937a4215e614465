"""The methods that say what a store holds and how it came there, and that undo it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from lexweave.lexicon.base import StoreBase
from lexweave.model.tables import Table
from lexweave.store.corpora import corpora, stored_languages
from lexweave.store.runs import Run, find_run, runs

if TYPE_CHECKING:
    from lexweave.lexicon.history.concepts import RunConcepts
    from lexweave.lexicon.history.removing import Removal
    from lexweave.lexicon.history.stats import Stats


@dataclass(frozen=True)
class CorpusHeading:
    name: str
    languages: Sequence[str]
    segments: int


class History(StoreBase):
    """Contents and history. A run is named by its id or its number."""

    def corpora(self) -> Table[CorpusHeading]:
        """The corpora and their languages.

        >>> [(corpus.name, corpus.segments) for corpus in store.corpora()]
        [('demo', 60)]
        """
        return Table(CorpusHeading(c.name, c.languages, c.segments) for c in corpora(self._graph).values())

    def languages(self) -> list[str]:
        """The languages of all corpora.

        >>> store.languages()
        ['en', 'it', 'sv']
        """
        return stored_languages(self._graph)

    def stats(self) -> "Stats":
        """How many sentences, links, concepts and verdicts there are.

        >>> store.stats().corpora[0].sentences["it"]
        60
        """
        from lexweave.lexicon.history.stats import stats

        return stats(self._graph)

    def revision(self) -> Hashable:
        """A value that changes whenever anyone changes the store. Use it as a cache's key.

        >>> before = store.revision()
        >>> store.revision() == before
        True
        >>> store.review.judge(store.lookup("riva")[0].id, "+")
        >>> store.revision() == before
        False
        """
        return self._graph.revision()

    def runs(self) -> Table[Run]:
        """Every command that changed the store, oldest first.

        >>> store.runs()[0].command
        'build'
        """
        return Table(runs(self._graph))

    def run(self, run_id: str) -> Run:
        """One run, with its settings, inputs and versions.

        Args:
            run_id: The run.

        >>> store.run("1").settings["method"]
        'learned'
        """
        return find_run(self._graph, run_id)

    def run_concepts(self, run_id: str, *, limit: int | None = None) -> "RunConcepts":
        """The concepts that a run `added`, `changed` and `removed`, as they were then.

        Args:
            run_id: The run.
            limit: At most so many of each.

        >>> len(store.run_concepts("1", limit=3)["added"])
        3
        """
        from lexweave.lexicon.history.concepts import run_concepts

        return run_concepts(self._graph, self.run(run_id), limit)

    def remove(
        self,
        corpus: str | None = None,
        *,
        lang: str | None = None,
        run: str | None = None,
        dry_run: bool = False,
    ) -> "Removal":
        """Takes out a corpus or one of its languages, or takes back a run. Verdicts and corrections stay.

        Args:
            corpus: The corpus to remove, or to remove from.
            lang: Only this language of it.
            run: In place of a corpus: the store becomes what it would be without this run.
            dry_run: Only count what would go.

        >>> store.remove("demo", lang="sv", dry_run=True).sentences
        60
        """
        from lexweave.lexicon.history.removing import remove

        return remove(self._graph, corpus, lang, run, dry_run=dry_run)
