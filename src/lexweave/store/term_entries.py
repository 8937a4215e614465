"""Keeps the entries of people and of glossaries."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import repeat
from typing import Any

from lexweave.model.decisions import Decision, Fields
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm
from lexweave.store.decisions import Draft, decision_of
from lexweave.store.queries import Reader, Transaction, batches
from lexweave.termbase.model import SavedEntry
from lexweave.termbase.own import identified, own_spellings
from lexweave.termbase.statements import first_terms, projected, restated, stated, subject_of

_ROWS_A_QUERY = 5000
_PARALLEL = ("languages", "terms", "statuses", "pos")

Found = list[tuple[str, SavedEntry]]
"""Each entry after its dictionary's name, which is empty for people's."""


def _saved(reader: Reader) -> Iterator[tuple[SavedEntry, Mapping[str, Any]]]:
    for each in _complete(row["properties"] for row in reader.rows("term_entries/saved")):
        yield _entry(each), each


def _entry(stored: Mapping[str, Any]) -> SavedEntry:
    if "lw_key" not in stored:
        return SavedEntry(stored["lw_id"], _content(stored), "accepted", is_imported=True)
    rejected = tuple(tuple(term.split(" ", 1)) for term in stored.get("rejected", ()))
    return SavedEntry(stored["lw_key"], _content(stored), stored.get("verdict"), rejected)


def entries_spelled(reader: Reader, lucenes: Sequence[str], limit: int | None = None) -> Found:
    return _found(reader.rows("term_entries/by_spelling", rows=lucenes, limit=limit) if lucenes else ())


def entries_by_id(reader: Reader, ids: Iterable[str]) -> Found:
    return _found(reader.rows("term_entries/by_id", rows=asked) if (asked := list(ids)) else ())


def entry_languages(reader: Reader) -> list[str]:
    return [row["lang"] for row in reader.rows("term_entries/languages")]


def _found(rows: Iterable[Sequence[Any]]) -> Found:
    return [(dictionary, _entry(each)) for dictionary, stored in rows for each in _complete([stored])]


def saved_entries(reader: Reader) -> list[SavedEntry]:
    return [entry for entry, _ in _saved(reader)]


def save_entries(transaction: Transaction, entries: Mapping[str, Fields]) -> None:
    """Takes what stands in the log, by id."""
    rows, gone = [], []
    for key, fields in entries.items():
        if entry := projected(key, fields):
            last = max(reversed(list(fields.values())), key=lambda said: said.when)
            own = {"verdict": entry.verdict, "rejected": list(map(" ".join, entry.rejected)) or None}
            rows.append(_properties(entry) | own | {"lw_key": key, "who": last.who, "when": last.when})
        else:
            gone.append(key)
    transaction.each("term_entries/delete", gone)
    for batch in batches(rows, _ROWS_A_QUERY):
        transaction.each("term_entries/save", batch)


def carried_over_entries(transaction: Transaction) -> list[Decision]:
    """People's entries from before the log, as the decisions that give them."""
    found = []
    for entry, stored in _saved(transaction):
        author = stored["who"], stored["when"]
        summary, fields = stated(restated(entry), entry.content, first_terms(entry.content), {}, *author)
        found.append(decision_of(Draft(summary, {subject_of(entry.id): fields}), {}, *author, 0))
    return sorted(found, key=lambda each: each.when)


def index_old_entries(transaction: Transaction, dictionaries: Iterable[str]) -> None:
    """Earlier formats had no index of their ids and terms."""
    transaction.each("term_entries/save", [{**old, **_indexed(entry)} for entry, old in _saved(transaction)])
    for name in dictionaries:
        rows = list(map(_indexed, identified(name, dictionary_entries(transaction, name))))
        transaction.each("term_entries/update", rows, name=name)


def dictionary_entries(reader: Reader, name: str | None) -> list[GlossaryEntry]:
    """Those of one dictionary; or, for None, those of all that have a status, a definition or a note."""
    rows = reader.rows("term_entries/of_dictionaries", name=name)
    return list(map(_content, _complete(row["properties"] for row in rows)))


def entries_from_pairs(reader: Reader, name: str) -> list[GlossaryEntry]:
    """For a dictionary that was imported into format 1, which kept its pairs of terms alone."""
    translations: dict[tuple[str, str, str], list[GlossaryTerm]] = {}
    for (ours, theirs), source, target in reader.rows("term_entries/pairs_of_dictionary", name=name):
        translations.setdefault((ours, theirs, source), []).append(GlossaryTerm(target))
    return [
        GlossaryEntry({ours: [GlossaryTerm(source)], theirs: terms})
        for (ours, theirs, source), terms in translations.items()
    ]


def add_dictionary_entries(
    node: str, entries: Sequence[tuple[int, SavedEntry]], transaction: Transaction
) -> None:
    """Each after its position."""
    rows = [
        _properties(each) | {"position": n, "annotated": each.content.is_annotated} for n, each in entries
    ]
    transaction.each("term_entries/create_for_dictionary", rows, node=node)


def _indexed(entry: SavedEntry) -> dict[str, Any]:
    return {"lw_id": entry.id, "lw_spellings": sorted(own_spellings(entry))}


def _properties(entry: SavedEntry) -> dict[str, Any]:
    content = entry.content
    senses = [term.sense for terms in content.terms.values() for term in terms]
    rows = [(lang, t.text, t.status or "", t.pos) for lang, terms in content.terms.items() for t in terms]
    lists = dict(zip(_PARALLEL, map(list, zip(*rows, strict=True)), strict=True))
    optional = {
        "flags": content.flags,
        "id": content.id,
        "ili": content.ili,
        "senses": any(senses) and senses,
    }
    given = {name: value for name, value in optional.items() if value}
    return {**lists, "definition": content.definition, "note": content.note, **given, **_indexed(entry)}


def _complete(rows: Iterable[Mapping[str, Any]]) -> Iterator[Mapping[str, Any]]:
    """A node that is being written lacks properties, or has some of each version."""
    for row in rows:
        if (
            row.keys() >= {*_PARALLEL, "definition", "note"}
            and len({len(row[name]) for name in _PARALLEL}) == 1
        ):
            yield row


def _content(properties: Mapping[str, Any]) -> GlossaryEntry:
    terms: dict[str, list[GlossaryTerm]] = {}
    columns = *(properties[name] for name in _PARALLEL), properties.get("senses", repeat(0))
    for lang, text, status, pos, sense in zip(*columns, strict=False):
        terms.setdefault(lang, []).append(GlossaryTerm(text, status or None, pos, sense))
    return GlossaryEntry(terms, *(properties.get(name, "") for name in GlossaryEntry._fields[1:]))
