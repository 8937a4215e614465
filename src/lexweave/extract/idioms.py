"""Grows a verb's unit into a catena: swapped heads, light verbs, and complements that are left over."""

from lexweave.extract.minimal_units import SIDES, MinimalUnit, MinimalUnits
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.term_shapes import shape_of
from lexweave.model.trees import NO_HEAD

_CORE_OBJECTS = ("obj", "iobj")
_NOMINAL_RELATIONS = ("amod", "compound", "nmod", "obj")


def swap_heads(units: MinimalUnits, unit: MinimalUnit, side: int) -> None:
    """`swim across | traverser à la nage`: each verb is linked to what depends on the other."""
    ours, theirs = units.sides[side], units.sides[1 - side]
    verb, manner = unit.anchor(side), unit.anchor(1 - side)
    other = units.of[1 - side].get(theirs.heads[manner])
    if (
        other is None
        or other is unit
        or ours.tags[verb] != "VERB"
        or theirs.tags[theirs.heads[manner]] != "VERB"
    ):
        return
    path = other.anchor(side)
    if ours.tags[path] != "ADP" and (ours.tags[path] != "ADV" or theirs.relations[manner] == "xcomp"):
        return
    shape = shape_of(ours, unit.words[side] | other.words[side])
    if shape and shape.connected and shape.head == verb:
        units.merge(unit, other)
        unit.reasons.append("head swap")


def grow_verb(units: MinimalUnits, unit: MinimalUnit) -> None:
    ours, theirs = (_verb_of(units, unit, side) for side in SIDES)
    if ours is None or theirs is None:
        return
    verbs = (ours, theirs)
    if any(units.sides[side].relations[verbs[side]] in _NOMINAL_RELATIONS for side in SIDES):
        return
    left = [_left_by_verb(units, side, verbs[side]) for side in SIDES]
    has_path = [_governed_adposition(units, side, verbs, bool(left[1 - side])) for side in SIDES]
    for side, syntax in enumerate(units.sides):
        if verbs[side] not in unit.words[side]:
            units.add(unit, side, [verbs[side]])
            unit.reasons.append("light verb")
        has_object = any(syntax.relations[index] == "obj" for index in left[side])
        if left[side] and (has_object or left[1 - side] or has_path[1 - side]):
            units.add(unit, side, left[side])
            unit.reasons.append("catena")
        _join_negative_pronoun(units, unit, side, verbs)
    sizes = [len(units.sides[side].lexical_among(unit.words[side])) for side in SIDES]
    for side, syntax in enumerate(units.sides):
        for adposition in _governed_adposition(units, side, verbs, sizes[1 - side] > 1):
            follows_particle = adposition - 1 in unit.words[side] and syntax.is_particle(adposition - 1)
            if follows_particle or (len(unit.words[side]) == 1 and _has_manner(units, unit, 1 - side)):
                units.add(unit, side, [adposition])
        if max(sizes) > 1 and not _negations(units.sides[1 - side], verbs[1 - side]):
            units.add(unit, side, (i for i in _negations(syntax, verbs[side]) if i not in units.of[side]))


def _negations(syntax: Syntax, verb: int) -> list[int]:
    return list(filter(syntax.is_negation, syntax.dependents[verb]))


def _has_manner(units: MinimalUnits, unit: MinimalUnit, side: int) -> bool:
    return any(units.sides[side].relations[index] == "obl" for index in unit.words[side])


def _join_negative_pronoun(units: MinimalUnits, unit: MinimalUnit, side: int, verbs: tuple[int, int]) -> None:
    """`non rivelare a nessuno | keep a secret`: the pronoun is linked to a noun that it cannot translate."""
    syntax, other = units.sides[side], units.sides[1 - side]
    for pronoun in syntax.below(verbs[side], "obj", "iobj", "obl"):
        linked = units.of[side].get(pronoun)
        if linked is None or linked is unit or not _is_negative_pronoun(syntax, pronoun, verbs[side]):
            continue
        noun = linked.anchor(1 - side)
        is_complement = other.tags[noun] == "NOUN" and other.heads[noun] == verbs[1 - side]
        if is_complement and other.is_bare(noun) and not _negations(other, verbs[1 - side]):
            units.merge(unit, linked)
            unit.reasons.append("catena")


def _verb_of(units: MinimalUnits, unit: MinimalUnit, side: int) -> int | None:
    """The unit's verb, or else the unlinked verb whose complement it is, as in `avoir tendance | tend`."""
    syntax = units.sides[side]
    top = min(syntax.tops(unit.words[side]), key=lambda index: (syntax.tags[index] != "VERB", index))
    if syntax.tags[top] == "VERB":
        return top
    head = syntax.heads[top]
    is_complement = syntax.relations[top] in ("obj", "xcomp") or (
        syntax.relations[top] == "obl" and syntax.is_bare(top)
    )
    if is_complement and head != NO_HEAD and syntax.tags[head] == "VERB" and head not in units.of[side]:
        other = units.sides[1 - side]
        # A verb that has an unlinked verb above it is the other half of a missed link, as in `start to run`.
        above = other.heads[unit.anchor(1 - side)]
        if above == NO_HEAD or above in units.of[1 - side] or other.tags[above] != "VERB":
            return head
    return None


def _left_by_verb(units: MinimalUnits, side: int, verb: int) -> list[int]:
    syntax = units.sides[side]
    return [
        index
        for index in syntax.below(verb, "obj", "iobj", "obl", "xcomp")
        if units.is_left_over(side, index)
        and syntax.is_bare(index)
        and syntax.words[index].deprel not in ("obl:agent", "obl:tmod")
        and (syntax.tags[index] in ("NOUN", "ADJ") or _is_negative_pronoun(syntax, index, verb))
    ]


def _is_negative_pronoun(syntax: Syntax, index: int, verb: int) -> bool:
    if syntax.tags[index] != "PRON" or syntax.has(index, "Person=") or syntax.has(index, "PronType=Rel"):
        return False
    return bool(_negations(syntax, verb))


def _governed_adposition(
    units: MinimalUnits, side: int, verbs: tuple[int, int], other_is_phrasal: bool
) -> list[int]:
    """The adposition of an oblique that the other verb takes as an object: `swim across X | traverser X`."""
    syntax, other = units.sides[side], units.sides[1 - side]
    found = []
    for oblique in syntax.below(verbs[side], "obl"):
        partner = units.partner(side, oblique)
        if partner is None or other.heads[partner] != verbs[1 - side]:
            continue
        is_object = other.relations[partner] in _CORE_OBJECTS
        for index in syntax.below(oblique, "case"):
            if index not in units.of[side] and (
                is_object or (other_is_phrasal and syntax.is_particle(index - 1))
            ):
                found.append(index)
    return found[:1]
