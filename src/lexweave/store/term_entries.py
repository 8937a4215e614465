"""Keeps the entries of people and of glossaries."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from lexweave.model.decisions import Decision, Fields
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm
from lexweave.store.decisions import Draft, decision_of
from lexweave.store.queries import Reader, Transaction, batches
from lexweave.termbase.model import SavedEntry
from lexweave.termbase.statements import first_terms, projected, restated, stated, subject_of

_ROWS_A_QUERY = 5000
_PARALLEL = ("languages", "terms", "statuses", "pos")


def _saved(reader: Reader) -> Iterator[tuple[SavedEntry, Mapping[str, Any]]]:
    for each in _complete(row["properties"] for row in reader.rows("term_entries/saved")):
        rejected = tuple(tuple(term.split(" ", 1)) for term in each.get("rejected", ()))
        yield SavedEntry(each["lw_key"], _content(each), each.get("verdict"), rejected), each


def saved_entries(reader: Reader) -> list[SavedEntry]:
    return [entry for entry, _ in _saved(reader)]


def save_entries(transaction: Transaction, entries: Mapping[str, Fields]) -> None:
    """Takes what stands in the log, by id."""
    rows, gone = [], []
    for key, fields in entries.items():
        if entry := projected(key, fields):
            last = max(reversed(list(fields.values())), key=lambda said: said.when)
            own = {"verdict": entry.verdict, "rejected": list(map(" ".join, entry.rejected)) or None}
            rows.append(
                _properties(entry.content) | own | {"lw_key": key, "who": last.who, "when": last.when}
            )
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
    node: str, entries: Sequence[tuple[int, GlossaryEntry]], transaction: Transaction
) -> None:
    """Each after its position."""
    rows = [_properties(entry) | {"position": n, "annotated": entry.is_annotated} for n, entry in entries]
    transaction.each("term_entries/create_for_dictionary", rows, node=node)


def _properties(content: GlossaryEntry) -> dict[str, Any]:
    rows = [(lang, t.text, t.status or "", t.pos) for lang, terms in content.terms.items() for t in terms]
    lists = dict(zip(_PARALLEL, map(list, zip(*rows, strict=True)), strict=True))
    return {**lists, "definition": content.definition, "note": content.note, "flags": content.flags or None}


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
    for lang, text, status, pos in zip(*(properties[name] for name in _PARALLEL), strict=True):
        terms.setdefault(lang, []).append(GlossaryTerm(text, status or None, pos))
    return GlossaryEntry(terms, properties["definition"], properties["note"], properties.get("flags", ""))
