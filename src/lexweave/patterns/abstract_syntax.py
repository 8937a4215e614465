"""Patterns and replacements as values. They can be pickled, and equal ones have the same `repr`."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

Attribute = Literal["form", "lemma", "upos", "xpos", "feats", "deprel", "relation"]


@dataclass(frozen=True, slots=True)
class ColumnIs:
    """FORM, LEMMA, POS, XPOS, DEPREL and DEPREL_."""

    attribute: Attribute
    text: str


@dataclass(frozen=True, slots=True)
class Features:
    """FEATS, and FEATS_ when `partial`."""

    features: tuple[str, ...]
    partial: bool


@dataclass(frozen=True, slots=True)
class Misc:
    name: str
    text: str


@dataclass(frozen=True, slots=True)
class And:
    """AND, ARG, and TRUE when there are no parts."""

    parts: tuple["Pattern", ...]


@dataclass(frozen=True, slots=True)
class Or:
    parts: tuple["Pattern", ...]


@dataclass(frozen=True, slots=True)
class Not:
    part: "Pattern"


@dataclass(frozen=True, slots=True)
class WordSequence:
    """SEQUENCE, and SEQUENCE_ when `partial`."""

    parts: tuple["Pattern", ...]
    partial: bool


@dataclass(frozen=True, slots=True)
class Branch:
    """TREE, and TREE_ when `partial`."""

    head: "Pattern"
    dependents: tuple["Pattern", ...]
    partial: bool


@dataclass(frozen=True, slots=True)
class Size:
    """DEPTH and LENGTH. `sign` is that of the measure less the bound: -1 for _UNDER, 1 for _OVER."""

    measure: Literal["DEPTH", "LENGTH"]
    sign: int
    bound: int


@dataclass(frozen=True, slots=True)
class Projective:
    pass


Pattern: TypeAlias = ColumnIs | Features | Misc | And | Or | Not | WordSequence | Branch | Size | Projective


@dataclass(frozen=True, slots=True)
class If:
    """IF and OVER. Every other replacement that has a condition is parsed as an `If` around its action."""

    condition: Pattern
    action: "Replacement"


@dataclass(frozen=True, slots=True)
class SetColumn:
    attribute: Attribute
    text: str


@dataclass(frozen=True, slots=True)
class SetValues:
    """New values for those of the named features, or MISC attributes, that the word has."""

    attribute: Literal["feats", "misc"]
    assignments: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Under:
    action: "Replacement"


@dataclass(frozen=True, slots=True)
class Prune:
    depth: int


@dataclass(frozen=True, slots=True)
class Filter:
    kept: Pattern


@dataclass(frozen=True, slots=True)
class Flatten:
    pass


@dataclass(frozen=True, slots=True)
class Retarget:
    moved: Pattern
    new_head: Pattern


@dataclass(frozen=True, slots=True)
class Series:
    """COMPOSE, and CHANGES when `first_only`."""

    steps: tuple["Replacement", ...]
    first_only: bool


Replacement: TypeAlias = If | SetColumn | SetValues | Under | Prune | Filter | Flatten | Retarget | Series


def split_features(column: str) -> tuple[str, ...]:
    """The `Name=Value` items of a FEATS or MISC column."""
    return tuple(item for item in map(str.strip, column.split("|")) if item not in ("", "_"))
