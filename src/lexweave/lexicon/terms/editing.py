"""People's work on the termbase. Each change is one transaction, and gives the entries as they then stand."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from lexweave.errors import InputError, NotFoundError, advise, choices
from lexweave.lang.codes import language_code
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

Mark = tuple[str, str, str, Status | None]
"""An entry's name, a language, a term, and its status."""


class Editor:
    """An entry's name is its id or a source term, which `pos` may narrow."""

    def __init__(self, transaction: Transaction, langs: Sequence[str], pos: str, who: str) -> None:
        self._transaction = transaction
        self._where = TermFilter(langs=langs)
        self._pos = edits.tag_of(pos)
        self._who = who

    def judge(self, names: Sequence[str], verdict: EntryVerdict | None) -> list[TermEntry]:
        return self._change(names, lambda entry: edits.judged(entry, verdict))

    def describe(self, name: str, definition: str | None, note: str | None) -> TermEntry:
        return self._change([name], lambda entry: edits.described(entry, definition, note))[0]

    def mark(self, marks: Sequence[Mark]) -> list[TermEntry]:
        listing = TermListing(self._transaction, self._where, adding=[lang for _, lang, _, _ in marks])
        entries = self._find(listing, [name for name, *_ in marks])
        by_entry: dict[str, list[tuple[str, str, Status | None]]] = defaultdict(list)
        for entry, (_, lang, term, status) in zip(entries, marks, strict=True):
            by_entry[entry.id].append((listing.language(lang), term, status))
        return self._save(listing, [edits.marked(entry, by_entry[entry.id]) for entry in _distinct(entries)])

    def add(self, terms: Mapping[str, Sequence[str]], definition: str | None, note: str | None) -> TermEntry:
        """The first language is the source. An entry that has its first term gains the others."""
        if len(set(map(language_code, terms))) < max(2, len(terms)) or not all(terms.values()):
            raise InputError("an entry needs a term in each of two or more different languages")
        listing = TermListing(self._transaction, TermFilter(langs=list(terms)), adding=list(terms))
        given = {listing.language(lang): list(map(edits.tidy_term, own)) for lang, own in terms.items()}
        source = listing.langs[0]
        name = given[source][0]
        if found := self._matches(listing, [name], exhaustive=False)[0]:
            entry = _only(name, found)
        else:
            content = GlossaryEntry({source: [GlossaryTerm(name, None, self._pos)]})
            entry = make_entry(
                Group(source), 0.0, [source], SavedEntry(entry_id(source, name, self._pos), content)
            )
        entry = edits.added(entry, given)
        entry = replace(entry, pos={lang: tag or self._pos for lang, tag in entry.pos.items()})
        return self._save(listing, [edits.described(entry, definition, note)])[0]

    def reset(self, names: Sequence[str]) -> None:
        entries = self._find(TermListing(self._transaction, self._where), names)
        save_entries(self._transaction, dict.fromkeys(entry.id for entry in entries), self._who, now())

    def adopt(self, dictionary: str) -> int:
        """An entry takes the place of one that people saved with the same first term."""
        glossary = TermListing(self._transaction, TermFilter(dictionary=dictionary))
        replaced = {
            key: entry.id for entry in saved_entries(self._transaction) for key in _keys(entry.content)
        }
        changes: dict[str, SavedEntry | None] = {}
        for entry in edits.adopted(glossary.saved):
            earlier = replaced.get(_keys(entry.content)[0], entry.id)
            key = entry.id if earlier in changes else earlier
            changes[key] = entry._replace(id=key)
        save_entries(self._transaction, changes, self._who, now())
        return len(changes)

    def _change(self, names: Sequence[str], change: Callable[[TermEntry], TermEntry]) -> list[TermEntry]:
        listing = TermListing(self._transaction, self._where)
        return self._save(listing, list(map(change, _distinct(self._find(listing, names)))))

    def _save(self, listing: TermListing, entries: list[TermEntry]) -> list[TermEntry]:
        earlier = {entry.id: entry for entry in listing.saved}
        changes = {entry.id: edits.to_save(entry, listing.langs, earlier.get(entry.id)) for entry in entries}
        save_entries(self._transaction, changes, self._who, now())
        return entries

    def _find(self, listing: TermListing, names: Sequence[str]) -> list[TermEntry]:
        matches = self._matches(listing, names, exhaustive=False)
        if not all(matches):
            # A listing of one small corpus has entries that are too rare for that of the whole store.
            rare = self._matches(listing, names, exhaustive=True)
            matches = [found or more for found, more in zip(matches, rare, strict=True)]
        return list(map(_only, names, matches))

    def _matches(
        self, listing: TermListing, names: Sequence[str], *, exhaustive: bool
    ) -> list[list[TermEntry]]:
        source = listing.langs[0] if listing.langs else ""
        by_id, by_term = {}, defaultdict[str, list[TermEntry]](list)
        for entry in listing.ranked(whole=True, wanted=names, exhaustive=exhaustive):
            by_id[entry.id] = [entry]
            for key, text in {term_key(text): text for text in entry.terms[source]}.items():
                by_id.setdefault(entry_id(source, text, entry.pos[source]), [entry])
                by_term[key] += [entry] if classes_agree(self._pos, entry.pos[source]) else []
        return [by_id.get(name.strip()) or by_term[term_key(name)] for name in names]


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
