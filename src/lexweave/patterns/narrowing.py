"""What the root of every match must have, so that a database can find the candidates by its indexes."""

from typing import NamedTuple

from lexweave.patterns.abstract_syntax import And, Attribute, Branch, ColumnIs, Or, Pattern
from lexweave.patterns.matching import is_literal


class RootNeeds(NamedTuple):
    """The values of which the root must have one, sorted. None allows any; an empty list allows none."""

    forms: list[str] | None
    lemmas: list[str] | None
    tags: list[str] | None
    relations: list[str] | None
    """Universal relations, without their subtypes."""


def root_needs(pattern: Pattern) -> RootNeeds:
    """Conditions that no match fails. What meets them must still be tried with `matches`."""
    attributes: tuple[Attribute, ...] = ("form", "lemma", "upos", "relation")
    found = (_allowed(pattern, attribute) for attribute in attributes)
    return RootNeeds(*(None if values is None else sorted(values) for values in found))


def _allowed(pattern: Pattern, attribute: Attribute) -> set[str] | None:
    match pattern:
        case ColumnIs("deprel", text) if attribute == "relation" and is_literal(text):
            return {text.partition(":")[0]}
        case ColumnIs(tested, text) if tested == attribute and is_literal(text):
            return {text}
        case Branch():
            return _allowed(pattern.head, attribute)
        case And(parts) | Or(parts):
            limits = [values for part in parts if (values := _allowed(part, attribute)) is not None]
            if isinstance(pattern, And):
                return set.intersection(*limits) if limits else None
            return set().union(*limits) if len(limits) == len(parts) else None
    return None
