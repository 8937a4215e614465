"""Keeps the entries of people and of glossaries."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm
from lexweave.store.queries import Reader, Transaction, batches
from lexweave.termbase.model import SavedEntry

_ROWS_A_QUERY = 5000
_PARALLEL = ("languages", "terms", "statuses", "pos")


def saved_entries(reader: Reader) -> list[SavedEntry]:
    rows = _complete(row["properties"] for row in reader.rows("term_entries/saved"))
    return [SavedEntry(each["lw_key"], _content(each), each.get("verdict")) for each in rows]


def save_entries(
    transaction: Transaction, entries: Mapping[str, SavedEntry | None], who: str, when: str
) -> None:
    """By id. None forgets one."""
    transaction.each("term_entries/delete", [key for key, entry in entries.items() if entry is None])
    rows = (
        _properties(entry.content) | {"lw_key": entry.id, "verdict": entry.verdict, "who": who, "when": when}
        for entry in entries.values()
        if entry
    )
    for batch in batches(rows, _ROWS_A_QUERY):
        transaction.each("term_entries/save", batch)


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


def add_dictionary_entries(transaction: Transaction, name: str, entries: Sequence[GlossaryEntry]) -> None:
    rows = (
        _properties(entry) | {"position": position, "annotated": entry.is_annotated}
        for position, entry in enumerate(entries)
    )
    for batch in batches(rows, _ROWS_A_QUERY):
        transaction.each("term_entries/create_for_dictionary", batch, name=name)


def _properties(content: GlossaryEntry) -> dict[str, Any]:
    rows = [(lang, t.text, t.status or "", t.pos) for lang, terms in content.terms.items() for t in terms]
    lists = dict(zip(_PARALLEL, map(list, zip(*rows, strict=True)), strict=True))
    return {**lists, "definition": content.definition, "note": content.note}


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
    return GlossaryEntry(terms, properties["definition"], properties["note"])
