"""`store.termbase`: people's work on the entries. A change gives them as they then stand."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TypeVar

from lexweave.errors import InputError, NotFoundError, advise, choices
from lexweave.lang.codes import language_code
from lexweave.lexicon.base import StoreBase
from lexweave.lexicon.decisions.log import reviewer
from lexweave.lexicon.terms.listing import TermListing
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm, Status
from lexweave.store.queries import Transaction
from lexweave.store.runs import now
from lexweave.store.term_entries import save_entries, saved_entries
from lexweave.termbase import edits
from lexweave.termbase.entries import entry_id, make_entry, pos_of
from lexweave.termbase.filter import TermFilter
from lexweave.termbase.grouping import Group
from lexweave.termbase.model import EntryVerdict, SavedEntry, TermEntry, classes_agree
from lexweave.termbase.spelling import term_key

_T = TypeVar("_T")


class _Editor:
    """Finds and saves entries in one transaction. `pos` narrows a name that is a source term."""

    def __init__(self, transaction: Transaction, langs: Sequence[str], pos: str, who: str) -> None:
        self.transaction = transaction
        self.where = TermFilter(langs=langs)
        self.pos = edits.tag_of(pos)
        self.who = who

    def change(self, names: Sequence[str], change: Callable[[TermEntry], TermEntry]) -> list[TermEntry]:
        listing = TermListing(self.transaction, self.where)
        return self.save(listing, list(map(change, _distinct(self.find(listing, names)))))

    def save(self, listing: TermListing, entries: list[TermEntry]) -> list[TermEntry]:
        earlier = {entry.id: entry for entry in listing.saved}
        changes = {entry.id: edits.to_save(entry, listing.langs, earlier.get(entry.id)) for entry in entries}
        save_entries(self.transaction, changes, self.who, now())
        return entries

    def find(self, listing: TermListing, names: Sequence[str]) -> list[TermEntry]:
        matches = self.matches(listing, names, exhaustive=False)
        if not all(matches):
            # A listing of one small corpus has entries that are too rare for that of the whole store.
            rare = self.matches(listing, names, exhaustive=True)
            matches = [found or more for found, more in zip(matches, rare, strict=True)]
        return list(map(_only, names, matches))

    def matches(
        self, listing: TermListing, names: Sequence[str], *, exhaustive: bool
    ) -> list[list[TermEntry]]:
        source = listing.langs[0] if listing.langs else ""
        by_id, by_term = {}, defaultdict[str, list[TermEntry]](list)
        for entry in listing.ranked(whole=True, wanted=names, exhaustive=exhaustive):
            by_id[entry.id] = [entry]
            for key, text in {term_key(text): text for text in entry.terms[source]}.items():
                by_id.setdefault(entry_id(source, text, entry.pos[source]), [entry])
                by_term[key] += [entry] if classes_agree(self.pos, entry.pos[source]) else []
        return [by_id.get(name.strip()) or by_term[term_key(name)] for name in names]


class Termbase(StoreBase):
    """People's work on the entries. It outlives re-extraction, merges, and the removal of a corpus.

    An entry is named by its id or by a source term. Each call is one transaction, and takes these keywords:
    `langs`, as in `terms`; `pos`, to choose among the entries of a term; and `who`, the reviewer's name.
    """

    def judge(
        self,
        entries: str | Sequence[str],
        verdict: EntryVerdict | None,
        *,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
    ) -> list[TermEntry]:
        """Accepts entries, which makes each language's first term the preferred one, or rejects them.

        Args:
            entries: One name, or several.
            verdict: `accepted` or `rejected`. None takes back the verdict and the statuses.

        >>> store.termbase.judge("river", "accepted")[0].statuses["it"]
        ['preferred']
        >>> store.termbase.reset("river")
        """
        judged = partial(edits.judged, verdict=verdict)
        return self._edit(lambda editor: editor.change(_listed(entries), judged), langs, pos, who)

    def mark(
        self,
        marks: Iterable[tuple[str, str, str, Status | None]],
        *,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
    ) -> list[TermEntry]:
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

        def work(editor: _Editor) -> list[TermEntry]:
            listing = TermListing(editor.transaction, editor.where, adding=[lang for _, lang, _, _ in given])
            entries = editor.find(listing, [name for name, *_ in given])
            by_entry: dict[str, list[tuple[str, str, Status | None]]] = defaultdict(list)
            for entry, (_, lang, term, status) in zip(entries, given, strict=True):
                by_entry[entry.id].append((listing.language(lang), term, status))
            return editor.save(
                listing, [edits.marked(entry, by_entry[entry.id]) for entry in _distinct(entries)]
            )

        return self._edit(work, langs, pos, who)

    def add(
        self,
        terms: Mapping[str, str | Sequence[str]],
        *,
        pos: str = "",
        definition: str | None = None,
        note: str | None = None,
        who: str | None = None,
    ) -> TermEntry:
        """Adds an accepted entry, which the text need not have. An existing one gains the terms.

        Args:
            terms: By language, the source first. Each language's first term is the preferred one.
            definition: What the terms mean.
            note: Anything else that a translator should know.

        >>> store.termbase.add({"en": "weir", "it": ["briglia", "traversa"]}, pos="NOUN").statuses["it"]
        ['preferred', 'admitted']
        >>> store.termbase.reset("weir")
        """
        if len(set(map(language_code, terms))) < max(2, len(terms)) or not all(map(_listed, terms.values())):
            raise InputError("an entry needs a term in each of two or more different languages")

        def work(editor: _Editor) -> TermEntry:
            listing = TermListing(editor.transaction, TermFilter(langs=list(terms)), adding=list(terms))
            given = {
                listing.language(lang): list(map(edits.tidy_term, _listed(own)))
                for lang, own in terms.items()
            }
            source = listing.langs[0]
            name = given[source][0]
            if found := editor.matches(listing, [name], exhaustive=False)[0]:
                entry = _only(name, found)
            else:
                content = GlossaryEntry({source: [GlossaryTerm(name, None, editor.pos)]})
                entry = make_entry(
                    Group(source), 0.0, [source], SavedEntry(entry_id(source, name, editor.pos), content)
                )
            entry = edits.added(entry, given)
            entry = replace(entry, pos={lang: tag or editor.pos for lang, tag in entry.pos.items()})
            return editor.save(listing, [edits.described(entry, definition or None, note or None)])[0]

        return self._edit(work, (), pos, who)

    def describe(
        self,
        entry: str,
        definition: str | None = None,
        note: str | None = None,
        *,
        langs: Sequence[str] = (),
        pos: str = "",
        who: str | None = None,
    ) -> TermEntry:
        """Writes an entry's definition or note. None leaves one as it is, and an empty text erases it.

        Args:
            entry: Its name.
            definition: What the terms mean.
            note: Anything else that a translator should know.

        >>> store.termbase.describe("river", "A large natural stream.").definition
        'A large natural stream.'
        >>> store.termbase.reset("river")
        """
        described = partial(edits.described, definition=definition, note=note)
        return self._edit(lambda editor: editor.change([entry], described), langs, pos, who)[0]

    def reset(self, entries: str | Sequence[str], *, langs: Sequence[str] = (), pos: str = "") -> None:
        """Forgets all that people said of entries, which leaves what the text shows.

        Args:
            entries: One name, or several.

        >>> store.termbase.reset(["river", "water"], pos="NOUN")
        """

        def work(editor: _Editor) -> None:
            found = editor.find(TermListing(editor.transaction, editor.where), _listed(entries))
            save_entries(editor.transaction, dict.fromkeys(entry.id for entry in found), editor.who, now())

        self._edit(work, langs, pos, None)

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

        def work(editor: _Editor) -> int:
            # An entry takes the place of one that people saved with the same first term.
            glossary = TermListing(editor.transaction, TermFilter(dictionary=dictionary))
            replaced = {
                key: entry.id for entry in saved_entries(editor.transaction) for key in _keys(entry.content)
            }
            changes: dict[str, SavedEntry | None] = {}
            for entry in edits.adopted(glossary.saved):
                earlier = replaced.get(_keys(entry.content)[0], entry.id)
                key = entry.id if earlier in changes else earlier
                changes[key] = entry._replace(id=key)
            save_entries(editor.transaction, changes, editor.who, now())
            return len(changes)

        return self._edit(work, (), "", who)

    def _edit(self, work: Callable[[_Editor], _T], langs: Sequence[str], pos: str, who: str | None) -> _T:
        return self._graph.write(lambda transaction: work(_Editor(transaction, langs, pos, reviewer(who))))


def _listed(texts: str | Sequence[str]) -> list[str]:
    return [texts] if isinstance(texts, str) else list(texts)


def _only(name: str, found: Sequence[TermEntry]) -> TermEntry:
    if not found:
        command = advise("`lexweave terms --all`", "`store.terms(everything=True)`")
        raise NotFoundError(f'no entry "{name}"; {command} lists them')
    if len(found) > 1:
        shown, option = choices(map(_outline, found)), advise("--pos", "pos=")
        raise InputError(f'"{name}" is in several entries; give {option} or an id: {shown}')
    return found[0]


def _outline(entry: TermEntry) -> str:
    pos = next(iter(entry.pos.values()))
    return f"{entry.id} {' = '.join(terms[0] for terms in entry.terms.values())}" + f" ({pos})" * bool(pos)


def _distinct(entries: Sequence[TermEntry]) -> list[TermEntry]:
    return list({entry.id: entry for entry in entries}.values())


def _keys(content: GlossaryEntry) -> list[str]:
    return [
        entry_id(lang, term.text, pos_of(content, lang))
        for lang, own in content.terms.items()
        for term in own
    ]
