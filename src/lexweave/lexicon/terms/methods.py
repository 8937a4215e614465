"""The methods for the termbase, the audit and imported dictionaries. Their modules load when needed."""

import os
from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.settings import File
from lexweave.model.tables import Table
from lexweave.termbase.filter import DOMAIN_TERMS, TermFilter

if TYPE_CHECKING:
    from lexweave.lexicon.terms.editing import Termbase
    from lexweave.model.decisions import Decision
    from lexweave.store.dictionaries import Dictionary
    from lexweave.termbase.findings import Audit, Finding
    from lexweave.termbase.model import TermEntry


class Terms(StoreBase):
    """The termbase and dictionaries."""

    def terms(
        self, where: TermFilter = DOMAIN_TERMS, *, limit: int | None = None, **filters: Any
    ) -> Table["TermEntry"]:
        """The termbase: an entry for each term and part of speech, the domain's own terms first.

        Args:
            where: Which entries.
            limit: So many, even if that goes past the point where terms end.
            filters: The fields of `TermFilter`.

        >>> (bank,) = store.terms(langs=["en", "it"], containing="riva", kind="word", pos="NOUN", limit=1)
        >>> bank.terms["en"], sorted(bank.terms["it"])
        (['bank'], ['banca', 'riva'])
        """
        from lexweave.lexicon.terms.listing import TermListing

        return Table(TermListing(self._graph, replace(where, **filters)).entries(limit))

    def audit(
        self,
        corpus: str,
        source: str,
        target: str,
        *,
        dictionary: File | None = None,
        baseline: File | None = None,
    ) -> "Audit":
        """Where a translation departs from the accepted entries or, if there are none, from itself.

        Args:
            corpus: Its name in the store.
            source: The language of the original.
            target: The language of the translation.
            dictionary: A glossary to check against instead: an imported one, or else a file.
            baseline: A `jsonl` or `sarif` file of findings to dismiss.

        >>> audit = store.audit("demo", "en", "it")
        >>> audit.basis, audit.findings[0].message
        ('consistency', 'other: flood = inondazione, not alluvione')
        """
        from lexweave.lexicon.exports.settling import between_jobs
        from lexweave.lexicon.terms.audit import audit
        from lexweave.writing.findings import read_baseline

        name, known = None if dictionary is None else os.fspath(dictionary), read_baseline(baseline)
        return between_jobs(self._graph, lambda: audit(self._graph, corpus, source, target, name, known))

    def dismiss(
        self, findings: Sequence["Finding"], *, restore: bool = False, who: str | None = None
    ) -> list["Decision"]:
        """Keeps findings out of the store's audits until their segments change. Each is a decision.

        Args:
            findings: As `audit` gave them.
            restore: Take their dismissal back.
            who: The reviewer's name.

        >>> _ = Path("glossary.csv").write_text("en,it\\nriver,rio\\n")
        >>> first = store.audit("demo", "en", "it", dictionary="glossary.csv").findings[:1]
        >>> len(store.dismiss(first)), len(store.dismiss(first, restore=True))
        (1, 1)
        """
        from lexweave.lexicon.decisions.log import deciding
        from lexweave.lexicon.terms.audit import dismiss

        return deciding(self._graph, who, lambda log: dismiss(findings, restore, log))

    @property
    def termbase(self) -> "Termbase":
        """People's work on the entries."""
        from lexweave.lexicon.terms.editing import Termbase

        return Termbase(self._connection)

    def import_dictionary(
        self,
        path: File,
        name: str | None = None,
        *,
        langs: Sequence[str] = (),
        replace: bool = False,
        encoding: str | None = None,
    ) -> "Dictionary":
        """Imports a glossary, a list of terms or a wordnet, for `lookup`, `propagate` and the aligner.

        Args:
            path: A term a line, or a CSV, TSV, xlsx, TBX, MultiTerm XML or WN-LMF file.
            name: Its name in the store; else the file's.
            langs: The languages to read. For a table with no header, those of its columns in order.
            replace: Replace a dictionary of the same name.
            encoding: The file's encoding, if it is not to be detected.

        >>> _ = Path("glossary.csv").write_text("en,it\\nriver,fiume\\n")
        >>> store.import_dictionary("glossary.csv").pairs
        1
        """
        from lexweave.lexicon.terms.dictionaries import import_dictionary

        return import_dictionary(self._connection, path, name, langs, encoding, replace=replace)

    def dictionaries(self) -> list["Dictionary"]:
        """The dictionaries that were imported.

        >>> store.dictionaries()
        []
        """
        from lexweave.store.dictionaries import dictionaries

        return list(dictionaries(self._graph).values())

    def remove_dictionary(self, name: str) -> "Dictionary":
        """Takes a dictionary out. The next `build` of a corpus redoes the links that it has helped to make.

        Args:
            name: Its name in the store.

        >>> _ = Path("glossary.csv").write_text("en,it\\nriver,fiume\\n")
        >>> store.remove_dictionary(store.import_dictionary("glossary.csv").name).name
        'glossary.csv'
        """
        from lexweave.lexicon.terms.dictionaries import remove_dictionary

        return remove_dictionary(self._graph, name)
