"""What people decide. A decision sets fields of its subjects, and the latest word on a field stands."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple


class Statement(NamedTuple):
    """What a person has said in one field."""

    value: str
    """Two statements agree if this is the same."""
    details: Mapping[str, Sequence[str]]
    """What it takes to find the terms or words again, in any store and whatever text comes and goes."""
    who: str
    when: str


Fields = Mapping[str, Statement]
"""All that stands of one subject."""


class Change(NamedTuple):
    subject: str
    """Its kind, a space and its name: `links A B SEGMENT-KEY`, or such as `concept ID` and `finding ID`."""
    field: str
    before: str | None
    """The value that the person saw."""
    after: Statement | None


@dataclass(frozen=True)
class Decision:
    """One step of a person's work."""

    id: str
    summary: str
    """What was done, with the terms or words that it is about."""
    who: str
    when: str
    changes: Sequence[Change]
    undoes: str | None = None
    """The decision that it takes back."""
    is_undone: bool = False
