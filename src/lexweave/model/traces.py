"""How a term came to stand in an occurrence."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from lexweave.model.origin import Origin

Path = Literal["first", "direct", "third language", "propagated", "other text", "kept"]
Standing = Literal["holds", "elsewhere", "outvoted", "removed"]


@dataclass(frozen=True)
class TracedRun:
    """What a trace tells of a run."""

    id: str
    command: str
    started: str
    method: str
    """Empty if it ran no aligner."""
    model: str
    """As in `shipped model 5`."""


@dataclass(frozen=True)
class TracedLink:
    """A link from a word of another language into the language of a traced term."""

    lang: str
    """The other language."""
    source: str
    """Its word."""
    target: str
    """The word in the term's language."""
    source_id: int
    target_id: int
    """CoNLL-U ids."""
    score: float
    reasons: Sequence[str]
    standing: Standing
    """It `holds` between the terms, leads `elsewhere`, was `outvoted` by third languages, or `removed`."""
    run: TracedRun | None
    """None for a reviewer's own."""
    who: str = ""
    when: str = ""
    """Who made, confirmed or removed it, if a person did, and when."""


@dataclass(frozen=True)
class Trace:
    """One language's term in one occurrence, and all that speaks for it and against it."""

    term: str
    words: Sequence[str]
    """As the sentence has them."""
    score: float
    """The probability that it belongs with the occurrence's other terms."""
    path: Path
    """`first` for the language that the others are linked to; else `direct`, `third language`, `propagated`
    within the text, from an `other text`, or `kept` by a verdict where the links no longer give it."""
    through: Sequence[str]
    """The languages whose links decided, the one with the deciding link first."""
    explanation: str
    """The path in words."""
    reasons: Sequence[str]
    """Why its words were grouped, such as `compound`. The links have reasons of their own."""
    links_for: Sequence[TracedLink]
    """Those of the deciding languages come first."""
    links_against: Sequence[TracedLink]
    """Those that lead elsewhere from its words or the other terms', and those that were overruled."""
    unlinked: Sequence[str]
    """The languages that were aligned with its own, and have no link here."""
    run: TracedRun | None
    """The run that made the deciding links. None if a reviewer did."""
    origin: Origin | None
    """Its sentence's file, line and parser, as far as the store knows them."""
