"""Finds frames: two predicates that are linked, with slots for the arguments that are linked."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lexweave.extract.frame_citation import SLOT_NAMES, Frame, is_copular
from lexweave.extract.minimal_units import SIDES, MinimalUnit, MinimalUnits
from lexweave.extract.phrases import project
from lexweave.extract.sentence_syntax import Syntax

ARGUMENTS = ("nsubj", "csubj", "iobj", "obj", "obl", "xcomp", "ccomp")
_COMPLEMENTS = ("iobj", "obj", "xcomp", "ccomp")
_BEYOND_SUBJECT = (*_COMPLEMENTS, "obl")
_CLAUSES = ("xcomp", "ccomp", "csubj")
_SUBJECTS = ("nsubj", "csubj")
_ADJUNCTS = frozenset({"obl:agent", "obl:tmod", "obl:lmod", "obl:mod", "obl:npmod", "obl:unmarked"})
_FRAME = 0.95
_GUESSED_SLOT = 0.85
_BOTH_OBLIQUE = 0.8
_MISPARSED = 0.45
_GUESSED_PREDICATE = 0.8
_ONE_SIDED_CHANGE = 0.5
_CLAUSE_FOR_NOMINAL = 0.6


class ArgumentPair(NamedTuple):
    """Two arguments that say the same: the source's, then the target's."""

    fillers: tuple[int, int]
    score: float


class FramePair(NamedTuple):
    frames: tuple[Frame, Frame]
    score: float
    reasons: tuple[str, ...]
    compositional: bool


def frames(units: MinimalUnits) -> Iterator[FramePair]:
    source, target = units.sides
    for unit in units.all:
        ours, theirs = unit.links[0][:2]
        tag = source.tags[ours]
        if "VERB" not in (tag, target.tags[theirs]) and not (tag == "ADJ" and is_copular(source, ours)):
            continue
        if unit.is_simple and not (
            source.below(ours, *_BEYOND_SUBJECT) and target.below(theirs, *_BEYOND_SUBJECT)
        ):
            continue
        if match := _frame(units, unit):
            yield match


def _frame(units: MinimalUnits, unit: MinimalUnit) -> FramePair | None:
    match = project(units, 0, unit.words[0])
    if match is None or not all(map(is_predicate, units.sides, (shape.head for shape in match.shapes))):
        return None
    heads = (match.shapes[0].head, match.shapes[1].head)
    arguments = [arguments_of(units.sides[side], heads[side], match.shapes[side].words) for side in SIDES]
    pairings = [p for p in pair_arguments(units, arguments) if _is_slot(units, heads, arguments, p)]
    if not _is_complete(units, arguments, pairings):
        return None
    source, target = units.sides
    pairings.sort(key=lambda pairing: ARGUMENTS.index(source.relations[pairing.fillers[0]]))
    relations = [(source.relations[p.fillers[0]], target.relations[p.fillers[1]]) for p in pairings]
    score = _FRAME * match.score * math.prod(math.sqrt(pairing.score) for pairing in pairings)
    score *= _parallelism(relations, source.is_passive(heads[0]) != target.is_passive(heads[1]))
    marked = [[bool(units.sides[side].markers(p.fillers[side])) for p in pairings] for side in SIDES]
    diverges = marked[0] != marked[1] or any(pair.count("nsubj") == 1 for pair in relations)
    first, second = (
        Frame(
            match.shapes[side], {name: p.fillers[side] for name, p in zip(SLOT_NAMES, pairings, strict=False)}
        )
        for side in SIDES
    )
    if "catena" in unit.reasons:
        score *= _GUESSED_PREDICATE
    if any(map(_is_misparsed, units.sides, (first, second))) or _is_bare_swap(units, heads, pairings):
        score *= _MISPARSED
    return FramePair((first, second), score, (*match.reasons, "frame"), match.compositional and not diverges)


def _parallelism(relations: Sequence[tuple[str, str]], changes_voice: bool) -> float:
    """The probability that slots with these pairs of relations correspond beyond this one sentence."""
    value = _BOTH_OBLIQUE ** relations.count(("obl", "obl"))
    subjects = [pair for pair in relations if pair.count("nsubj") == 1]
    is_swap = len(subjects) == 2
    if not is_swap and (subjects or changes_voice):
        value *= _ONE_SIDED_CHANGE
    for ours, theirs in relations:
        if (ours in _CLAUSES) != (theirs in _CLAUSES):
            value *= _CLAUSE_FOR_NOMINAL
    return float(value)


def is_predicate(syntax: Syntax, head: int) -> bool:
    if syntax.tags[head] != "VERB":
        return syntax.tags[head] == "ADJ" and is_copular(syntax, head)
    has_dummy = not all(map(syntax.is_reflexive, syntax.below(head, "expl")))
    return not has_dummy and not is_copular(syntax, head)


def _is_misparsed(syntax: Syntax, frame: Frame) -> bool:
    """Whether a nominal has a subordinator, or an adposition after the verb belongs to no argument."""
    head = frame.predicate.head
    for filler in frame.fillers.values():
        if syntax.below(filler, "mark") and (
            syntax.relations[filler] == "obj" or syntax.below(filler, "case")
        ):
            return True
    after = head + 1
    if after == len(syntax.words) or syntax.tags[after] != "ADP" or after in frame.predicate.words:
        return False
    return syntax.heads[after] == head or syntax.heads[syntax.heads[after]] != head


def _is_bare_swap(units: MinimalUnits, heads: tuple[int, int], pairings: Sequence[ArgumentPair]) -> bool:
    """Two active verbs that only trade subject and object: a parser has misread a fronted object."""
    source, target = units.sides
    roles = {(source.relations[p.fillers[0]], target.relations[p.fillers[1]]) for p in pairings}
    if not roles >= {("nsubj", "obj"), ("obj", "nsubj")} or any(map(Syntax.is_passive, units.sides, heads)):
        return False
    return not any(
        syntax.markers(filler) or syntax.has(filler, "Case=Dat") or syntax.tags[filler] == "PRON"
        for pairing in pairings
        for syntax, filler in zip(units.sides, pairing.fillers, strict=True)
    )


def arguments_of(syntax: Syntax, head: int, words: frozenset[int]) -> list[int]:
    return [index for index in syntax.below(head, *ARGUMENTS) if index not in words]


def pair_arguments(units: MinimalUnits, arguments: Sequence[Sequence[int]]) -> list[ArgumentPair]:
    """Pairs arguments by their heads' links, then by the links below those, then by their relations."""
    source, target = units.sides
    ours, theirs = list(arguments[0]), list(arguments[1])
    pairings = []

    def pair(filler: int, partner: int, score: float) -> None:
        pairings.append(ArgumentPair((filler, partner), score))
        ours.remove(filler)
        theirs.remove(partner)

    for filler in arguments[0]:
        link = units.best[0].get(filler)
        if link and link.target in theirs:
            pair(filler, link.target, link.score)
    for filler in list(ours) if theirs else ():
        below = source.lexical_among(source.sentence.subtree(filler))
        reached = [units.best[0][index].target for index in below if index in units.best[0]]
        for partner in theirs:
            inside = set(target.sentence.subtree(partner))
            if 2 * sum(index in inside for index in reached) > len(reached):
                pair(filler, partner, _GUESSED_SLOT)
                break
    for filler in list(ours):
        for partner in theirs:
            unlinked = filler not in units.best[0] and partner not in units.best[1]
            if unlinked and source.relations[filler] == target.relations[partner] != "obl":
                pair(filler, partner, _GUESSED_SLOT**2)
                break
    return pairings


def _is_slot(
    units: MinimalUnits, heads: tuple[int, int], arguments: Sequence[Sequence[int]], pairing: ArgumentPair
) -> bool:
    """Whether two arguments belong to their predicates, unlike a time or a place that came along."""
    sides = list(zip(units.sides, pairing.fillers, strict=True))
    if any(syntax.words[filler].deprel in _ADJUNCTS for syntax, filler in sides):
        return False
    if any(syntax.relations[f] != "obl" or syntax.words[f].deprel == "obl:arg" for syntax, f in sides):
        return True
    return all(
        _is_governed(syntax, heads[side], f, arguments[side]) for side, (syntax, f) in enumerate(sides)
    )


def _is_governed(syntax: Syntax, head: int, oblique: int, arguments: Sequence[int]) -> bool:
    """Whether an oblique is its predicate's only complement, stands next to it, and holds no number."""
    others = [index for index in arguments if index != oblique]
    if any(syntax.relations[index] in _COMPLEMENTS for index in others):
        return False
    if any(min(head, oblique) < index < max(head, oblique) for index in others):
        return False
    if syntax.tags[oblique] not in ("NOUN", "PROPN", "PRON") or syntax.below(oblique, "nummod"):
        return False
    markers = syntax.markers(oblique)
    return len(markers) == 1 or (not markers and syntax.has(oblique, "Case="))


def _is_complete(
    units: MinimalUnits, arguments: Sequence[Sequence[int]], pairings: Sequence[ArgumentPair]
) -> bool:
    """Whether every complement has a slot, and the slots tell more than that there is a subject."""
    if len(pairings) > len(SLOT_NAMES):
        return False
    for side, syntax in enumerate(units.sides):
        fillers = [pairing.fillers[side] for pairing in pairings]
        relations = [syntax.relations[filler] for filler in fillers]
        if any(syntax.relations[index] in _COMPLEMENTS and index not in fillers for index in arguments[side]):
            return False
        if all(relation in _SUBJECTS for relation in relations):
            return False
        if any(relations.count(relation) > 1 for relation in relations if relation != "obl"):
            return False
    return True
