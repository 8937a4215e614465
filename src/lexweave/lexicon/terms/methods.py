"""The methods for the termbase and the audit, and `store.termbase`."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

from lexweave.lexicon.base import StoreBase
from lexweave.store.connection import Connection
from lexweave.termbase.filter import DOMAIN_TERMS, TermFilter

if TYPE_CHECKING:
    from lexweave.lexicon.terms.editing import Editor
    from lexweave.reading.glossaries.model import Status
    from lexweave.termbase.audit import Audit
    from lexweave.termbase.model import EntryVerdict, TermEntry

_T = TypeVar("_T")


class Terms(StoreBase):
    """The termbase."""

    def terms(
        self, where: TermFilter = DOMAIN_TERMS, *, limit: int | None = None, **filters: Any
    ) -> list["TermEntry"]:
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

        return TermListing(self._graph, replace(where, **filters)).entries(limit)

    def audit(self, corpus: str, source: str, target: str, *, dictionary: str | None = None) -> "Audit":
        """Where a translation departs from the accepted entries or, if there are none, from itself.

        Args:
            corpus: Its name in the store.
            source: The language of the original.
            target: The language of the translation.
            dictionary: An imported glossary to check against, in place of the accepted entries.

        >>> audit = store.audit("demo", "en", "it")
        >>> audit.basis, "bank" in [finding.term for finding in audit.findings]
        ('consistency', True)
        """
        from lexweave.lexicon.terms.audit import audit

        return audit(self._graph, corpus, source, target, dictionary)

    @property
    def termbase(self) -> "Termbase":
        """People's work on the entries."""
        return Termbase(self._connection)


class Termbase(StoreBase):
    """People's work on the entries. It outlives re-extraction, merges, and the removal of a corpus.

    An entry is named by its id or by a source term. Each call is one transaction, and takes these keywords:
    `langs`, as in `terms`; `pos`, to choose among the entries of a term; and `who`, the reviewer's name.
    """

    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def judge(
        self,
        entries: str | Sequence[str],
        verdict: "EntryVerdict | None",
        *,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
    ) -> list["TermEntry"]:
        """Accepts entries, which makes each language's first term the preferred one, or rejects them.

        Args:
            entries: One name, or several.
            verdict: `accepted` or `rejected`. None takes back the verdict and the statuses.

        >>> store.termbase.judge("river", "accepted")[0].statuses["it"]
        ['preferred']
        >>> store.termbase.reset("river")
        """
        return self._edit(lambda editor: editor.judge(_listed(entries), verdict), langs, pos, who)

    def mark(
        self,
        marks: Iterable[tuple[str, str, str, "Status | None"]],
        *,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
    ) -> list["TermEntry"]:
        """Gives terms a status, and so accepts their entries. A term that an entry lacks is added.

        Args:
            marks: Each is an entry, a language, a term, and `preferred`, `admitted` or `forbidden`.
                None takes a status back, and removes a term that the text lacks.

        >>> (river,) = store.termbase.mark([("river", "it", "rio", "forbidden")])
        >>> river.terms["it"], river.statuses["it"]
        (['fiume', 'rio'], ['preferred', 'forbidden'])
        >>> store.termbase.reset("river")
        """
        given = list(marks)
        return self._edit(lambda editor: editor.mark(given), langs, pos, who)

    def add(
        self,
        terms: Mapping[str, str | Sequence[str]],
        *,
        pos: str = "",
        definition: str | None = None,
        note: str | None = None,
        who: str | None = None,
    ) -> "TermEntry":
        """Adds an accepted entry, which the text need not have. An existing one gains the terms.

        Args:
            terms: By language, the source first. Each language's first term is the preferred one.
            definition: What the terms mean.
            note: Anything else that a translator should know.

        >>> store.termbase.add({"en": "weir", "it": ["briglia", "traversa"]}, pos="NOUN").statuses["it"]
        ['preferred', 'admitted']
        >>> store.termbase.reset("weir")
        """
        given = {lang: _listed(own) for lang, own in terms.items()}
        return self._edit(lambda editor: editor.add(given, definition or None, note or None), (), pos, who)

    def describe(
        self,
        entry: str,
        definition: str | None = None,
        note: str | None = None,
        *,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
    ) -> "TermEntry":
        """Writes an entry's definition or note. None leaves one as it is, and an empty text erases it.

        Args:
            entry: Its name.
            definition: What the terms mean.
            note: Anything else that a translator should know.

        >>> store.termbase.describe("river", "A large natural stream.").definition
        'A large natural stream.'
        >>> store.termbase.reset("river")
        """
        return self._edit(lambda editor: editor.describe(entry, definition, note), langs, pos, who)

    def reset(self, entries: str | Sequence[str], *, langs: Sequence[str] = (), pos: str = "") -> None:
        """Forgets all that people said of entries, which leaves what the text shows.

        Args:
            entries: One name, or several.

        >>> store.termbase.reset(["river", "water"], pos="NOUN")
        """
        self._edit(lambda editor: editor.reset(_listed(entries)), langs, pos, None)

    def adopt(self, dictionary: str, *, who: str | None = None) -> int:
        """Makes an imported glossary's entries the termbase's own, and gives their number.

        Args:
            dictionary: Its name in the store.

        >>> _ = Path("glossary.csv").write_text("en,it\\nweir,briglia\\n")
        >>> store.termbase.adopt(store.import_dictionary("glossary.csv").name)
        1
        >>> store.termbase.reset("weir"), store.remove_dictionary("glossary.csv").entries
        (None, 1)
        """
        return self._edit(lambda editor: editor.adopt(dictionary), (), "", who)

    def _edit(self, work: Callable[["Editor"], _T], langs: Sequence[str], pos: str, who: str | None) -> _T:
        from lexweave.lexicon.decisions.methods import reviewer
        from lexweave.lexicon.terms.editing import Editor

        return self._graph.write(lambda transaction: work(Editor(transaction, langs, pos, reviewer(who))))


def _listed(texts: str | Sequence[str]) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts)
