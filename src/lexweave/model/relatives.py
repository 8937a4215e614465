"""How terms stand to each other, as their translations show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

Relation = Literal["synonym", "sense", "broader", "narrower"]


@dataclass(frozen=True)
class Relative:
    """A `synonym` of the term `of`, a `sense` of it, or a `broader` or `narrower` term in its language."""

    of: str
    lang: str
    relation: Relation
    term: str
    pos: str
    score: float
    """From 0 to 1, how far the other languages agree. For a sense, its concept's score."""
    count: int
    concept: str
    """The id of its commonest concept, or of the sense."""
    languages: Mapping[str, str]
    """Those that bear it out, each with the term that does."""


@dataclass(frozen=True)
class Colexification:
    """One `term` for two `meanings` that another language keeps apart, the commoner first."""

    term: str
    pos: str
    meanings: Sequence[str]
    counts: Sequence[int]
    concepts: Sequence[str]
    score: float
    """From 0 to 1, how clearly the term has both meanings, and how little they have in common."""
    apart: Sequence[str]
    """The third languages that have two words for them too."""
    together: Sequence[str]
    """Those that have one."""
