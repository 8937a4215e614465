"""Finds frames: two predicates that are linked, with slots for the arguments that are linked."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lexweave.extract.frame_citation import SLOT_NAMES, is_copular
from lexweave.extract.minimal_units import SIDES, MinimalUnit, MinimalUnits, Sides
from lexweave.extract.notes import Candidate
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.term_shapes import Shape

ArgumentPair = tuple[int, int]
"""Two arguments that say the same: the source's, then the target's."""

ARGUMENTS = ("nsubj", "csubj", "iobj", "obj", "obl", "xcomp", "ccomp")
_COMPLEMENTS = ("iobj", "obj", "xcomp", "ccomp")
_BEYOND_SUBJECT = (*_COMPLEMENTS, "obl")
_CLAUSES = ("xcomp", "ccomp", "csubj")
_SUBJECTS = ("nsubj", "csubj")
_ADJUNCTS = frozenset({"obl:agent", "obl:tmod", "obl:lmod", "obl:mod", "obl:npmod", "obl:unmarked"})


class FrameSigns(NamedTuple):
    """What speaks against the slots' corresponding beyond this one sentence."""

    slots: int = 0
    unlinked_slots: int = 0
    oblique_slots: int = 0
    changes_one_role: bool = False
    changes_voice: bool = False
    has_clause_for_nominal: bool = False
    is_misparsed: bool = False


def frames(units: MinimalUnits) -> Iterator[Candidate]:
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


def _frame(units: MinimalUnits, unit: MinimalUnit) -> Candidate | None:
    match = units.followed(0, unit.words[0])
    if match is None or not all(map(is_predicate, units.sides, (shape.head for shape in match.shapes))):
        return None
    heads = (match.shapes[0].head, match.shapes[1].head)
    arguments = [arguments_of(units.sides[side], heads[side], match.shapes[side].words) for side in SIDES]
    pairings = [p for p in pair_arguments(units, arguments) if _is_slot(units, heads, arguments, p)]
    if not _is_complete(units, arguments, pairings) or _is_bare_swap(units, heads, pairings):
        return None
    pairings.sort(key=lambda pairing: ARGUMENTS.index(units.sides[0].relations[pairing[0]]))
    ours, theirs = zip(*pairings, strict=True)
    return match._replace(grounds=(*match.grounds, "frame"), fillers=(ours, theirs))


def _relations(sides: Sides, frame: Candidate) -> list[tuple[str, str]]:
    return [(sides[0].relations[i], sides[1].relations[j]) for i, j in zip(*frame.fillers, strict=True)]


def diverges(sides: Sides, frame: Candidate) -> bool:
    """Whether a slot has an adposition, or is the subject, on one side only."""
    marked = [[bool(sides[side].markers(filler)) for filler in frame.fillers[side]] for side in SIDES]
    return marked[0] != marked[1] or any(pair.count("nsubj") == 1 for pair in _relations(sides, frame))


def frame_signs(units: MinimalUnits, frame: Candidate) -> FrameSigns:
    (source, target), relations = units.sides, _relations(units.sides, frame)
    heads = [shape.head for shape in frame.shapes]
    return FrameSigns(
        len(relations),
        sum(units.partner(0, i) != j for i, j in zip(*frame.fillers, strict=True)),
        relations.count(("obl", "obl")),
        sum(pair.count("nsubj") == 1 for pair in relations) == 1,
        source.is_passive(heads[0]) != target.is_passive(heads[1]),
        any((ours in _CLAUSES) != (theirs in _CLAUSES) for ours, theirs in relations),
        any(map(_is_misparsed, units.sides, frame.shapes, frame.fillers)),
    )


def is_predicate(syntax: Syntax, head: int) -> bool:
    if syntax.tags[head] != "VERB":
        return syntax.tags[head] == "ADJ" and is_copular(syntax, head)
    has_dummy = not all(map(syntax.is_reflexive, syntax.below(head, "expl")))
    return not has_dummy and not is_copular(syntax, head)


def _is_misparsed(syntax: Syntax, predicate: Shape, fillers: Sequence[int]) -> bool:
    """Whether a nominal has a subordinator, or an adposition after the verb belongs to no argument."""
    head = predicate.head
    for filler in fillers:
        if syntax.below(filler, "mark") and (
            syntax.relations[filler] == "obj" or syntax.below(filler, "case")
        ):
            return True
    after = head + 1
    if after == len(syntax.words) or syntax.tags[after] != "ADP" or after in predicate.words:
        return False
    return syntax.heads[after] == head or syntax.heads[syntax.heads[after]] != head


def _is_bare_swap(units: MinimalUnits, heads: tuple[int, int], pairings: Sequence[ArgumentPair]) -> bool:
    """Two active verbs that only trade subject and object: a parser has misread a fronted object."""
    source, target = units.sides
    roles = {(source.relations[p[0]], target.relations[p[1]]) for p in pairings}
    if not roles >= {("nsubj", "obj"), ("obj", "nsubj")} or any(map(Syntax.is_passive, units.sides, heads)):
        return False
    return not any(
        syntax.markers(filler) or syntax.has(filler, "Case=Dat") or syntax.tags[filler] == "PRON"
        for pairing in pairings
        for syntax, filler in zip(units.sides, pairing, strict=True)
    )


def arguments_of(syntax: Syntax, head: int, words: frozenset[int]) -> list[int]:
    return [index for index in syntax.below(head, *ARGUMENTS) if index not in words]


def pair_arguments(units: MinimalUnits, arguments: Sequence[Sequence[int]]) -> list[ArgumentPair]:
    """Pairs arguments by their heads' links, then by the links below those, then by their relations."""
    source, target = units.sides
    ours, theirs = list(arguments[0]), list(arguments[1])
    pairings = []

    def pair(filler: int, partner: int) -> None:
        pairings.append((filler, partner))
        ours.remove(filler)
        theirs.remove(partner)

    for filler in arguments[0]:
        link = units.best[0].get(filler)
        if link and link.target in theirs:
            pair(filler, link.target)
    for filler in list(ours) if theirs else ():
        below = source.lexical_among(source.sentence.subtree(filler))
        reached = [units.best[0][index].target for index in below if index in units.best[0]]
        for partner in theirs:
            inside = set(target.sentence.subtree(partner))
            if 2 * sum(index in inside for index in reached) > len(reached):
                pair(filler, partner)
                break
    for filler in list(ours):
        for partner in theirs:
            unlinked = filler not in units.best[0] and partner not in units.best[1]
            if unlinked and source.relations[filler] == target.relations[partner] != "obl":
                pair(filler, partner)
                break
    return pairings


def _is_slot(
    units: MinimalUnits, heads: tuple[int, int], arguments: Sequence[Sequence[int]], pairing: ArgumentPair
) -> bool:
    """Whether two arguments belong to their predicates, unlike a time or a place that came along."""
    sides = list(zip(units.sides, pairing, strict=True))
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
        fillers = [pairing[side] for pairing in pairings]
        relations = [syntax.relations[filler] for filler in fillers]
        if any(syntax.relations[index] in _COMPLEMENTS and index not in fillers for index in arguments[side]):
            return False
        if all(relation in _SUBJECTS for relation in relations):
            return False
        if any(relations.count(relation) > 1 for relation in relations if relation != "obl"):
            return False
    return True
