"""Finds the entries that a person means, and puts their edits in the log."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from lexweave.errors import ConflictError, InputError, NotFoundError, advise, choices
from lexweave.lexicon.decisions.log import Log
from lexweave.lexicon.terms.listing import TermListing
from lexweave.model.decisions import Statement
from lexweave.model.trees import classes_agree
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm
from lexweave.store.corpora import corpora
from lexweave.store.decisions import Draft
from lexweave.store.term_entries import saved_entries
from lexweave.termbase import edits
from lexweave.termbase.adopting import Adopted, destinations, merged
from lexweave.termbase.entries import content_of, entry_id, free_id, make_entry
from lexweave.termbase.filter import TermFilter
from lexweave.termbase.grouping import Group
from lexweave.termbase.model import SavedEntry, SeenEntry, TermEntry
from lexweave.termbase.spelling import term_key
from lexweave.termbase.statements import Edit, first_terms, projected, stated, subject_of


class _Drafts:
    """Decisions on entries, each of which builds on those before it."""

    def __init__(self, log: Log, ids: Sequence[str]) -> None:
        self._log, self._drafts = log, list[Draft]()
        self._standing = log.standing(map(subject_of, ids))

    def saved(self, key: str) -> SavedEntry | None:
        return projected(key, self._standing[subject_of(key)])

    def add(self, key: str, edit: Edit, content: GlossaryEntry, anchors: GlossaryEntry) -> None:
        subject = subject_of(key)
        summary, fields = stated(
            edit, content, anchors, self._standing[subject], self._log.who, self._log.when
        )
        after: dict[str, Statement | None] = {**self._standing[subject], **fields}
        self._standing[subject] = {name: said for name, said in after.items() if said}
        self._drafts += [Draft(summary, {subject: fields})] * bool(fields)

    def decide(self) -> None:
        self._log.decide(*self._drafts)


class Editor:
    """For one transaction. `pos` narrows a name that is a source term."""

    def __init__(
        self, log: Log, where: TermFilter, pos: str, seen: Sequence[SeenEntry] | None, adding: Sequence[str]
    ) -> None:
        self._log, self._pos, self._seen = log, edits.tag_of(pos), seen
        self.listing = TermListing(log.transaction, where, adding)
        self._saved = {entry.id: entry for entry in self.listing.saved}

    def saved(self, entry: TermEntry) -> SavedEntry | None:
        return self._saved.get(entry.id)

    def find(self, names: Sequence[str]) -> list[TermEntry]:
        """An entry for each name, as the person saw it."""
        if self._seen is None:
            return list(map(_only, names, self._search(names, names)))
        by_id = {each.id: each for each in self._seen}
        shown = [by_id.get(name.strip()) or self._seen_as(name) for name in names]
        found = self._search([each.id for each in shown], [text for each in shown for text in _sources(each)])
        return [
            self._unchanged(each, own[0] if own else None) for each, own in zip(shown, found, strict=True)
        ]

    def _seen_as(self, name: str) -> SeenEntry:
        found = [each for each in self._seen or () if term_key(name) in map(term_key, _sources(each))]
        if len(found) != 1:
            raise InputError(f'"{name}" must name one of the entries that were seen; give its id')
        return found[0]

    def _unchanged(self, seen: SeenEntry, entry: TermEntry | None) -> TermEntry:
        what = f'"{_sources(seen)[0]}"'
        if entry is None:
            raise self._log.stale(subject_of(seen.id), what, ["it is no longer in the termbase"])
        if next(iter(seen.terms)) != self.listing.langs[0] or not seen.terms.keys() <= {*self.listing.langs}:
            raise InputError(f"{what} was seen in other languages: {choices(seen.terms)}")
        if differences := list(edits.differences(seen, entry, self.saved(entry))):
            raise self._log.stale(subject_of(entry.id), what, differences)
        return edits.as_seen(entry, seen)

    def _search(self, names: Sequence[str], wanted: Sequence[str]) -> list[list[TermEntry]]:
        matches = self._matches(self.listing, names, wanted)
        if not all(matches):
            # A listing of one small corpus has entries that are too rare for that of the whole store.
            rare = self._matches(self.listing, names, wanted, exhaustive=True)
            matches = [found or more for found, more in zip(matches, rare, strict=True)]
        return matches

    def _matches(
        self, listing: TermListing, names: Sequence[str], wanted: Sequence[str], *, exhaustive: bool = False
    ) -> list[list[TermEntry]]:
        source = listing.langs[0] if listing.langs else ""
        by_id, by_term = {}, defaultdict[str, list[TermEntry]](list)
        for entry in listing.ranked(whole=True, wanted=wanted, exhaustive=exhaustive):
            by_id[entry.id] = [entry]
            if entry.own_id:
                by_id.setdefault(entry.own_id, []).append(entry)
            for key, text in {term_key(text): text for text in entry.terms[source]}.items():
                by_id.setdefault(entry_id(source, text, entry.pos[source]), [entry])
                by_term[key] += [entry] if classes_agree(self._pos, entry.pos[source]) else []
        return [by_id.get(name.strip()) or by_term[term_key(name)] for name in names]

    def refuse_rival_listings(self, entries: Sequence[TermEntry]) -> None:
        """An entry has one name in every corpus's listing, so that may not tell which terms are meant."""
        stored, langs = corpora(self._log.transaction), self.listing.langs
        open_to_doubt = [
            entry for entry in entries if any(entry.terms[lang][1:] for lang in _unsettled(entry))
        ]
        names = [entry.id for entry in open_to_doubt]
        for corpus in stored.values() if len(stored) > 1 and names else ():
            own = [lang for lang in langs if lang in corpus.aligned_languages]
            if own[:1] != langs[:1] or len(own) < 2:
                continue
            listing = TermListing(self._log.transaction, TermFilter(langs=own, corpus=corpus.name))
            found = self._matches(listing, names, [text for each in open_to_doubt for text in _sources(each)])
            for entry, there in (
                (e, each) for e, own in zip(open_to_doubt, found, strict=True) for each in own
            ):
                for lang in (each for each in _unsettled(entry) if any(there.counts.get(each, [0])[:1])):
                    if there.terms[lang][0].lower() != entry.terms[lang][0].lower():
                        option = advise("--corpus", "corpus= or seen=", "the “Corpus”")
                        raise InputError(
                            f'"{_sources(entry)[0]}" has the first {lang} term "{entry.terms[lang][0]}" '
                            f'in the whole store, and "{there.terms[lang][0]}" in corpus "{corpus.name}"; '
                            f"give {option}, or mark the one that you prefer"
                        )

    def save(self, changes: Sequence[tuple[TermEntry, Edit]]) -> list[TermEntry]:
        """Gives the entries as they then stand."""
        distinct = {entry.id: entry for entry, _ in changes}
        drafts = _Drafts(self._log, list(distinct))
        for entry, edit in changes:
            drafts.add(entry.id, edit, content_of(entry), edits.anchors(entry))
        drafts.decide()
        return self.listing.remade([(entry, drafts.saved(entry.id)) for entry in distinct.values()])

    def add(self, terms: dict[str, list[str]], remarks: Edit) -> TermEntry:
        source = self.listing.langs[0]
        name = terms[source][0]
        if found := self._matches(self.listing, [name], [name])[0]:
            entry = _only(name, found)
        else:
            content = GlossaryEntry({lang: [GlossaryTerm(own[0])] for lang, own in terms.items()})
            new = SavedEntry(free_id(self._saved, source, name, self._pos), content)
            entry = make_entry(Group(source), 0.0, self.listing.langs, new)
        saved = self.saved(entry)
        edit = edits.added(entry, saved, terms)
        edit = edit._replace(fields={**edit.fields, **remarks.fields})
        if shown := [each for each in self._seen or () if each.id == entry.id]:
            self._unchanged(shown[0], entry)
        elif self._seen is not None and saved and (lost := list(edits.overruled(edit, saved))):
            raise ConflictError(f'"{name}" is in the termbase already: {"; ".join(lost)}. Nothing was saved')
        entry = replace(entry, pos={lang: tag or self._pos for lang, tag in entry.pos.items()})
        return self.save([(entry, edit)])[0]

    def reset(self, names: Sequence[str]) -> None:
        entries = {subject_of(entry.id): entry for entry in self.find(names)}
        standing = self._log.standing(entries)
        self._log.decide(
            *(
                Draft(
                    f"entry {_sources(entry)[0]}: reset {_pairs(entry)}", {key: dict.fromkeys(standing[key])}
                )
                for key, entry in entries.items()
            )
        )


def adopt(log: Log, dictionary: str, *, overwrite: bool) -> Adopted:
    """A glossary without any status vouches for all that it lists. Another gives its statuses alone."""
    entries = TermListing(log.transaction, TermFilter()).glossary(dictionary)
    glossary = [each.content for each in entries]
    vouches = not any(term.status for each in glossary for own in each.terms.values() for term in own)
    ids = list(destinations(entries, saved_entries(log.transaction)))
    drafts, conflicts, count = _Drafts(log, ids), [], 0
    for key, theirs in zip(ids, glossary, strict=True):
        ours = drafts.saved(key)
        edit, own = merged(
            theirs, ours or SavedEntry(key, GlossaryEntry({})), vouches=vouches, overwrite=overwrite
        )
        conflicts += own
        if edit:
            drafts.add(key, edit, theirs, first_terms(ours.content if ours else theirs))
            count += 1
    drafts.decide()
    return Adopted(count).having(conflicts)


def _sources(entry: SeenEntry) -> Sequence[str]:
    return next(iter(entry.terms.values()))


def _unsettled(entry: TermEntry) -> Iterator[str]:
    """The languages in which to accept it is to choose a term."""
    return (lang for lang, statuses in entry.statuses.items() if statuses[0] is None)


def _only(name: str, found: Sequence[TermEntry]) -> TermEntry:
    if not found:
        command = advise("`lexweave terms --all`", "`store.terms(everything=True)`")
        raise NotFoundError(f'no entry "{name}"; {command} lists them')
    if len(found) > 1:
        shown, option = choices(map(_outline, found)), advise("--pos", "pos=")
        raise InputError(f'"{name}" is in several entries; give {option} or an id: {shown}')
    return found[0]


def _pairs(entry: TermEntry) -> str:
    return " = ".join(terms[0] for terms in entry.terms.values())


def _outline(entry: TermEntry) -> str:
    pos = next(iter(entry.pos.values()))
    return f"{entry.id} {_pairs(entry)}" + f" ({pos})" * bool(pos)
