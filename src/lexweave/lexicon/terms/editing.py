"""`store.termbase`: people's work on the entries. A change gives them as they then stand."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from lexweave.errors import InputError
from lexweave.lang.codes import language_code
from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.decisions.log import Kind, Log, Transition, deciding
from lexweave.lexicon.regrouping import regroup_listed
from lexweave.lexicon.terms.editor import Editor, adopt
from lexweave.store.queries import Transaction
from lexweave.store.term_entries import entries_by_id, save_entries
from lexweave.termbase import edits
from lexweave.termbase.adopting import Adopted
from lexweave.termbase.filter import TermFilter
from lexweave.termbase.model import EntryVerdict, Mark, SeenEntry, TermEntry
from lexweave.termbase.own import own_terms
from lexweave.termbase.statements import projected

_T = TypeVar("_T")
_Seen = SeenEntry | Sequence[SeenEntry] | None


def _write(transaction: Transaction, changed: Mapping[str, Transition]) -> None:
    save_entries(transaction, {key: each.after for key, each in changed.items()})
    states = ([projected(key, fields) for fields in each] for key, each in changed.items())
    relisted = (both for both in states if len({frozenset(own_terms(e) if e else ()) for e in both}) > 1)
    if entries := [entry for both in relisted for entry in both if entry]:
        regroup_listed(transaction, entries)


ENTRIES = Kind(projected, _write)


class Termbase(StoreBase):
    """People's work on the entries. It outlives re-extraction, merges, and the removal of a corpus.

    An entry is named by its id or by a source term. Each call is one transaction, with a decision for each
    entry. The keywords are: `langs`, `corpus` and `dictionary`, as in `terms`; `pos`, to choose among a
    term's entries; `who`, the reviewer's name; and `seen`, the entry or entries as `terms` gave them. With
    `seen`, a decision is about the terms shown, and raises `ConflictError` if people have changed the entry
    since.
    """

    def judge(
        self,
        entries: str | Sequence[str],
        verdict: EntryVerdict | None,
        *,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
        corpus: str | None = None,
        dictionary: str | None = None,
        seen: _Seen = None,
    ) -> list[TermEntry]:
        """Accepts entries, which makes each language's first term the preferred one, or rejects them.

        Args:
            entries: One name, or several.
            verdict: `accepted` or `rejected`. None takes back the verdict and the statuses.

        >>> store.termbase.judge("river", "accepted")[0].statuses["it"]
        ['preferred']
        >>> store.termbase.reset("river")
        """

        def work(editor: Editor) -> list[TermEntry]:
            found = editor.find(_listed(entries))
            if verdict == "accepted" and seen is None and corpus is None and dictionary is None:
                editor.refuse_rival_listings(found)
            return editor.save([(each, edits.judged(each, editor.saved(each), verdict)) for each in found])

        return self._edit(work, _listed(entries), langs, corpus, dictionary, pos, who, seen)

    def mark(
        self,
        marks: Iterable[tuple[str, str, str, Mark | None]],
        *,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
        corpus: str | None = None,
        dictionary: str | None = None,
        seen: _Seen = None,
    ) -> list[TermEntry]:
        """Gives these terms a status, and adds those that are new. To prefer or admit one accepts its entry.

        Args:
            marks: Each is an entry, a language, a term, and `preferred`, `admitted` or `forbidden`.
                `rejected` takes a term out of its entry. None takes a status back, and removes
                a term that the text lacks.

        >>> (river,) = store.termbase.mark([("river", "it", "rio", "forbidden")])
        >>> river.terms["it"], river.statuses["it"]
        (['fiume', 'rio'], [None, 'forbidden'])
        >>> store.termbase.reset("river")
        """
        given = list(marks)

        def work(editor: Editor) -> list[TermEntry]:
            entries = editor.find([name for name, *_ in given])
            by_entry: dict[str, list[tuple[str, str, Mark | None]]] = {}
            for entry, (_, lang, term, status) in zip(entries, given, strict=True):
                by_entry.setdefault(entry.id, []).append((editor.listing.language(lang), term, status))
            distinct = {entry.id: entry for entry in entries}.values()
            return editor.save([(e, edits.marked(e, editor.saved(e), by_entry[e.id])) for e in distinct])

        names, adding = [mark[0] for mark in given], [mark[1] for mark in given]
        return self._edit(work, names, langs, corpus, dictionary, pos, who, seen, adding)

    def add(
        self,
        terms: Mapping[str, str | Sequence[str]],
        *,
        pos: str = "",
        definition: str | None = None,
        note: str | None = None,
        who: str | None = None,
        seen: _Seen = None,
    ) -> TermEntry:
        """Adds an accepted entry, which the text need not have. An existing one gains the terms.

        Args:
            terms: By language, the source first. Each language's first term is the preferred one.
            definition: What the terms mean.
            note: Anything else that a translator should know.
            seen: With an empty list, it refuses to replace anything that people have said of the entry.

        >>> store.termbase.add({"en": "weir", "it": ["briglia", "traversa"]}, pos="NOUN").statuses["it"]
        ['preferred', 'admitted']
        >>> store.termbase.reset("weir")
        """
        if len(set(map(language_code, terms))) < max(1, len(terms)) or not all(map(_listed, terms.values())):
            raise InputError("an entry needs a term in each of one or more different languages")

        def work(editor: Editor) -> TermEntry:
            given = {
                editor.listing.language(lang): list(map(edits.tidy_term, _listed(own)))
                for lang, own in terms.items()
            }
            return editor.add(given, edits.described(definition or None, note or None))

        langs = [*terms, *_languages(seen)]
        return self._edit(work, [], langs, None, None, pos, who, seen, langs)

    def describe(
        self,
        entry: str,
        definition: str | None = None,
        note: str | None = None,
        *,
        flags: str | None = None,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
        corpus: str | None = None,
        dictionary: str | None = None,
        seen: _Seen = None,
    ) -> TermEntry:
        """Writes an entry's definition, note or flags. None leaves one as it is, and an empty text erases it.

        Args:
            entry: Its name.
            definition: What the terms mean.
            note: Anything else that a translator should know.
            flags: `case-sensitive`, `do-not-translate`, or both with a comma between them.

        >>> store.termbase.describe("river", "A large natural stream.").definition
        'A large natural stream.'
        >>> store.termbase.reset("river")
        """
        edit = edits.described(definition, note, flags)

        def work(editor: Editor) -> TermEntry:
            return editor.save([(editor.find([entry])[0], edit)])[0]

        return self._edit(work, [entry], langs, corpus, dictionary, pos, who, seen)

    def reset(
        self,
        entries: str | Sequence[str],
        *,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
        corpus: str | None = None,
        dictionary: str | None = None,
        seen: _Seen = None,
    ) -> None:
        """Forgets all that people said of entries, which leaves what the text shows.

        Args:
            entries: One name, or several.

        >>> store.termbase.reset(["river", "water"], pos="NOUN")
        """
        names = _listed(entries)
        self._edit(lambda editor: editor.reset(names), names, langs, corpus, dictionary, pos, who, seen)

    def adopt(self, dictionary: str, *, overwrite: bool = False, who: str | None = None) -> Adopted:
        """Merges an imported glossary into the termbase. Gives the number of entries, with `conflicts`.

        Args:
            dictionary: Its name in the store.
            overwrite: Take the glossary's side where it goes against what people have decided.

        >>> _ = Path("glossary.csv").write_text("en,it\\nweir,briglia\\n")
        >>> store.termbase.adopt(store.import_dictionary("glossary.csv").name)
        1
        >>> store.termbase.reset("weir"), store.remove_dictionary("glossary.csv").entries
        (None, 1)
        """
        return deciding(self._graph, who, lambda log: adopt(log, dictionary, overwrite=overwrite))

    def _edit(
        self,
        work: Callable[[Editor], _T],
        names: Sequence[str],
        langs: Sequence[str],
        corpus: str | None,
        dictionary: str | None,
        pos: str,
        who: str | None,
        seen: _Seen,
        adding: Sequence[str] = (),
    ) -> _T:
        def edit(log: Log) -> _T:
            name = dictionary or _dictionary_of(log.transaction, names)
            where = TermFilter(langs=langs or _languages(seen), corpus=corpus, dictionary=name)
            return work(Editor(log, where, pos, _entries(seen), adding))

        return deciding(self._graph, who, edit)


def _dictionary_of(transaction: Transaction, names: Sequence[str]) -> str | None:
    """The one that has entries with these ids, unless the termbase has them too."""
    found = entries_by_id(transaction, map(str.strip, names))
    decided = {entry.id for dictionary, entry in found if not dictionary}
    return next((dictionary for dictionary, entry in found if entry.id not in decided), None)


def _entries(seen: _Seen) -> Sequence[SeenEntry] | None:
    return seen if seen is None or isinstance(seen, Sequence) else [seen]


def _languages(seen: _Seen) -> list[str]:
    return list(dict.fromkeys(lang for each in _entries(seen) or () for lang in each.terms))


def _listed(texts: str | Sequence[str]) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts)
