"""The one way in which people's work is written: a decision goes into the log, and the graph follows."""

import getpass
import os
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from pkgutil import resolve_name
from typing import NamedTuple, TypeVar

from lexweave.errors import ConflictError
from lexweave.model.decisions import Change, Decision, Fields, Statement
from lexweave.store import decisions as stored
from lexweave.store.decisions import Draft
from lexweave.store.graph import Graph
from lexweave.store.queries import Transaction
from lexweave.store.runs import now

T = TypeVar("T")


class Transition(NamedTuple):
    before: Fields
    after: Fields


class Kind(NamedTuple):
    """Of subjects."""

    read: Callable[[str, Fields], object]
    """Gives what a subject's name and fields stand for. It needs no store, and fails on nonsense."""
    write: Callable[[Transaction, Mapping[str, Transition]], None]
    """Brings the graph into line with the fields of subjects, by their names."""
    namesakes: Callable[[Transaction, Mapping[str, Fields]], Mapping[str, str]] | None = None
    """For a colleague's subjects, the other names under which this store has decided on the same."""
    obstacle: Callable[[Sequence[Change], Mapping[str, Fields]], tuple[str, str] | None] | None = None
    """The subject and field, if any, beside which a colleague's changes would make no sense."""


_KINDS = {
    "concept": "lexweave.lexicon.decisions.rulings:CONCEPTS",
    "links": "lexweave.lexicon.decisions.correcting:LINKS",
    "pattern": "lexweave.lexicon.decisions.correcting:PATTERNS",
    "entry": "lexweave.lexicon.terms.editing:ENTRIES",
    "finding": "lexweave.lexicon.terms.audit:FINDINGS",
}
_made: ContextVar[list[Decision] | None] = ContextVar("made", default=None)


def kind_of(subject: str) -> Kind:
    kind: Kind = resolve_name(_KINDS[subject.partition(" ")[0]])
    return kind


def reviewer(who: str | None = None) -> str:
    """The name given, else LEXWEAVE_REVIEWER, else the login name."""
    try:
        return (who or "").strip() or os.environ.get("LEXWEAVE_REVIEWER") or getpass.getuser()
    except (KeyError, OSError):
        return "unknown"


class Log:
    """As one person writes to it, in one transaction."""

    def __init__(self, transaction: Transaction, who: str) -> None:
        self.transaction, self.who, self.when = transaction, who, now()
        self.made: list[Decision] = []

    def says(self, value: str, **details: Iterable[str]) -> Statement:
        return Statement(value, {name: list(own) for name, own in details.items()}, self.who, self.when)

    def standing(self, subjects: Iterable[str]) -> dict[str, dict[str, Statement]]:
        """By subject and field. A subject of which nothing has been said has no fields."""
        return stored.standing(change for _, change in stored.changes_to(self.transaction, subjects))

    def decide(self, *drafts: Draft, authors: Sequence[str] = ()) -> list[Decision]:
        """Gives those that change anything. `authors` has a name for each, if they are other people's."""
        fields = self.standing(subject for draft in drafts for subject in draft.fields)
        decisions, number = list[Decision](), stored.last_number(self.transaction)
        for draft, who in zip(drafts, authors or [self.who] * len(drafts), strict=True):
            decision = stored.decision_of(draft, fields, who, self.when, number + len(decisions))
            for change in decision.changes:
                stored.apply(fields[change.subject], change)
            decisions += [decision] * bool(decision.changes)
        self.append(decisions)
        return decisions

    def append(self, decisions: Sequence[Decision], idle: Collection[tuple[str, int]] = ()) -> None:
        subjects = sorted({change.subject for each in decisions for change in each.changes})
        before = self.standing(subjects)
        stored.append(self.transaction, decisions, idle)
        after = self.standing(subjects)
        by_kind: dict[Kind, dict[str, Transition]] = defaultdict(dict)
        for subject in (each for each in subjects if before[each] != after[each]):
            by_kind[kind_of(subject)][subject.partition(" ")[2]] = Transition(before[subject], after[subject])
        for kind, transitions in by_kind.items():
            kind.write(self.transaction, transitions)
        self.made += decisions

    def stale(self, subject: str, what: str, differences: Iterable[str]) -> ConflictError:
        """For a decision that was made on `what` as it no longer is."""
        last = [decision for decision, _ in stored.changes_to(self.transaction, [subject])][-1:]
        said = "".join(
            f" The latest decision on it: {credited(each)}."
            for each in stored.decisions_by_id(self.transaction, last).values()
        )
        return ConflictError(
            f"{what} has changed since you saw it: {'; '.join(differences)}.{said} Nothing was saved"
        )


def credited(decision: Decision) -> str:
    return f"{decision.summary}, by {decision.who} at {decision.when} ({decision.id})"


def deciding(graph: Graph, who: str | None, work: Callable[[Log], T]) -> T:
    def write(transaction: Transaction) -> tuple[T, list[Decision]]:
        log = Log(transaction, reviewer(who))
        return work(log), log.made

    result, made = graph.write(write)
    if (listener := _made.get()) is not None:
        listener += made
    return result


@contextmanager
def recording() -> Iterator[list[Decision]]:
    made: list[Decision] = []
    token = _made.set(made)
    try:
        yield made
    finally:
        _made.reset(token)
