"""The work that a job leaves for its end. It is stored, so that the job after a killed one can do it."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from lexweave.concepts.language_pairs import LanguagePair
from lexweave.store.queries import Reader, Transaction


class Backlog(NamedTuple):
    corpus: str = ""
    segments: Sequence[str] = ()
    """The keys of those whose links have changed. With none, all of the corpus is to be revised."""
    pairs: Sequence[str] = ()
    """The languages of those links, each two with a space between them."""
    families: Sequence[str] = ()
    """Those whose occurrences have changed."""
    lost: Sequence[str] = ()
    """The ids of concepts that are gone, whose aliases go too unless the job brings them back."""

    @property
    def language_pairs(self) -> set[LanguagePair]:
        return {(one, other) for one, other in map(str.split, self.pairs)}


def note_changed_links(
    transaction: Transaction, corpus: str, pairs: Collection[LanguagePair], segments: Sequence[str] = ()
) -> None:
    if pairs:
        _add(transaction, Backlog(corpus, segments, sorted(map(" ".join, pairs))))


def note_changed_families(transaction: Transaction, families: Collection[str]) -> None:
    if families:
        _add(transaction, Backlog(families=sorted(families)))


def note_lost_concepts(transaction: Transaction, ids: Sequence[str]) -> None:
    if ids:
        _add(transaction, Backlog(lost=ids))


def _add(transaction: Transaction, backlog: Backlog) -> None:
    transaction.rows("backlog/add", properties=backlog._asdict())


def backlogs(reader: Reader) -> list[Backlog]:
    return [Backlog(**row["properties"]) for row in reader.rows("backlog/all")]


def clear_backlog(transaction: Transaction, corpus: str | None = None) -> None:
    transaction.rows("backlog/clear", corpus=corpus)
