"""What an audit reads besides segments: drafts, and what other languages make of a word."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from lexweave.concepts.identity import expression_key
from lexweave.model.trees import OPEN_CLASSES
from lexweave.store.queries import Reader, Transaction
from lexweave.termbase.senses import Reading


class StoredDraft(NamedTuple):
    """A translation that its file marks as unfinished. It teaches the store nothing, but is audited."""

    languages: Sequence[str]
    """The original's, then the translation's."""
    texts: Sequence[str]
    segment: str
    file: str
    line: int
    unit: str
    lineage: str
    run: str


def are_aligned(reader: Reader, corpus: str, source: str, target: str) -> bool:
    return bool(reader.rows("audit/any_alignment", corpus=corpus, source=source, target=target))


def stored_drafts(reader: Reader, corpus: str) -> dict[str, StoredDraft]:
    """By their nodes."""
    rows = reader.rows("audit/drafts", corpus=corpus)
    return {node: _draft(properties) for node, properties in rows if "run" in properties}


def _draft(properties: Mapping[str, Any]) -> StoredDraft:
    return StoredDraft(*(properties[name] for name in StoredDraft._fields))


def replace_drafts(
    transaction: Transaction,
    corpus: str,
    is_gone: Callable[[StoredDraft], bool],
    new: Iterable[StoredDraft] = (),
) -> list[StoredDraft]:
    """Gives those that went. One that comes again as it was stays with the run that first gave it."""
    rows, gone = {repr(each[:-1]): each for each in new}, {}
    for node, old in stored_drafts(transaction, corpus).items():
        if not rows.pop(repr(old[:-1]), None) and is_gone(old):
            gone[node] = old
    if gone or rows:
        added = [each._asdict() for each in rows.values()]
        transaction.rows("audit/replace_drafts", corpus=corpus, gone=dict.fromkeys(gone, True), rows=added)
    return list(gone.values())


def readings(reader: Reader, lang: str, lemmas: Collection[str]) -> dict[str, list[Reading]]:
    by_key = {expression_key(lang, lemma): lemma for lemma in lemmas}
    return {
        by_key[key]: [Reading(segment, place, dict(terms), near) for segment, place, terms, near in found]
        for key, found in reader.rows("audit/readings", keys=list(by_key), content=sorted(OPEN_CLASSES))
    }
