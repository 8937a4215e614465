"""Grows units into catenae: many-to-many links, particles, and words left over next to linked ones."""

from collections.abc import Iterator, Sequence

from anyascii import anyascii
from rapidfuzz.fuzz import partial_ratio

from lexweave.align.model import Link
from lexweave.extract.idioms import grow_verb, swap_heads
from lexweave.extract.minimal_units import SIDES, MinimalUnit, MinimalUnits, Sides
from lexweave.extract.notes import is_joined
from lexweave.extract.sentence_syntax import NOUNS
from lexweave.extract.term_shapes import shape_of

_MIN_COMPOUND_LENGTH = 7


def grown_units(sides: Sides, links: Sequence[Link]) -> MinimalUnits:
    units = MinimalUnits(sides, links)
    units.join_many_to_many()
    source, target = sides
    for unit, tags in _surviving(units):
        is_plain = unit.is_simple and "VERB" not in tags
        if not (
            is_plain and source.bound.isdisjoint(unit.words[0]) and target.bound.isdisjoint(unit.words[1])
        ):
            _bind(units, unit)
        for side in SIDES if "VERB" in tags else ():
            swap_heads(units, unit, side)
    for unit, tags in _surviving(units):
        if "VERB" in tags:
            grow_verb(units, unit)
        if not NOUNS.isdisjoint(tags):
            grow_noun(units, unit)
    return units


def _surviving(units: MinimalUnits) -> Iterator[tuple[MinimalUnit, tuple[str, str]]]:
    """Each unit with its anchors' tags, unless it has been merged into another by the time it is reached."""
    source, target = units.sides
    for unit in list(units.all):
        link = unit.links[0]
        if units.of[0][link.source] is unit:
            yield unit, (source.tags[link.source], target.tags[link.target])


def _is_plain_noun(units: MinimalUnits, unit: MinimalUnit, side: int) -> bool:
    """Against such a word, a parser's fixed `nome di` is a noun and its preposition."""
    syntax, anchor = units.sides[side], unit.anchor(side)
    return syntax.tags[anchor] in NOUNS and not syntax.fixed(anchor)


def _bind(units: MinimalUnits, unit: MinimalUnit) -> None:
    """Adds particles, reflexive pronouns and the rest of fixed expressions, whatever their own links."""
    for side, syntax in enumerate(units.sides):
        for index in sorted(unit.words[side]):
            for part in syntax.inseparable(index):
                is_preposition = syntax.tags[part] == "ADP" and syntax.relations[part] == "fixed"
                if is_preposition and _is_plain_noun(units, unit, 1 - side):
                    continue
                other = units.of[side].get(part)
                if other is None:
                    units.add(unit, side, [part])
                elif other is not unit:
                    words = unit.words[1 - side] | other.words[1 - side]
                    if shape_of(units.sides[1 - side], words) is None:
                        continue
                    units.merge(unit, other)
                unit.reasons.append("particle" if syntax.is_particle(part) else "fixed")
            if syntax.tags[index] == "VERB":
                for pronoun in filter(syntax.is_reflexive, syntax.dependents[index]):
                    if pronoun not in units.of[side] and not _is_voice(units, unit, side, pronoun):
                        units.add(unit, side, [pronoun])
                        unit.reasons.append("reflexive")


def _is_voice(units: MinimalUnits, unit: MinimalUnit, side: int, pronoun: int) -> bool:
    """Whether the translation shows a reflexive pronoun to be passive or impersonal, as in `si dice`."""
    syntax, other = units.sides[side], units.sides[1 - side]
    verb, partner = syntax.heads[pronoun], unit.anchor(1 - side)
    if syntax.words[pronoun].deprel == "expl:pv":
        return False
    if other.is_passive(partner):
        return True
    if syntax.relations[pronoun] != "expl" or any(map(other.is_reflexive, other.dependents[partner])):
        return False
    subjects = syntax.below(verb, "nsubj")
    if any(units.partner(side, subject) in other.below(partner, "obj") for subject in subjects):
        return True
    # An unsaid `si` subject against `you` or `we`, which a verb in the third person cannot agree with.
    speakers = (
        i for i in other.below(partner, "nsubj") if other.has(i, "Person=1") or other.has(i, "Person=2")
    )
    return not subjects and syntax.has(pronoun, "Person=3") and any(True for _ in speakers)


def grow_noun(units: MinimalUnits, unit: MinimalUnit) -> None:
    left = (_left_by_noun(units, unit, 0), _left_by_noun(units, unit, 1))
    if (unit.is_simple and not any(left)) or is_joined(unit.links[0].reasons):
        return
    for side, syntax in enumerate(units.sides):
        if len(unit.words[1 - side]) > 1:
            continue
        compound = units.sides[1 - side].words[unit.anchor(1 - side)]
        for modifier in left[side]:
            known = "".join(syntax.words[index].key for index in sorted(unit.words[side]))
            if _has_room(compound.lemma, known, syntax.words[modifier].key):
                units.add(unit, side, [modifier])
                unit.reasons.append("compound")
    if unit.is_simple and len(left[0]) == len(left[1]) == 1:
        for side in SIDES:
            units.add(unit, side, left[side])
        unit.reasons.append("catena")


def _left_by_noun(units: MinimalUnits, unit: MinimalUnit, side: int) -> list[int]:
    """The unlinked modifiers next to a noun, and the unlinked noun whose compound it opens."""
    syntax, anchor = units.sides[side], unit.anchor(side)
    linked = units.of[side]
    near = syntax.below(anchor, "compound", "amod", "nmod")
    if near:
        near = [index for index in near if index not in linked and syntax.is_bare(index)]
    if syntax.relations[anchor] in ("compound", "amod") and syntax.tags[syntax.heads[anchor]] in NOUNS:
        near.append(syntax.heads[anchor])
    # A gerund before a noun is often parsed as a verb with its object: `operating systems`.
    if syntax.tags[anchor] == "VERB":
        is_gerund = not syntax.is_finite(anchor) and anchor + 1 < len(syntax.words)
        near = [anchor + 1] if is_gerund and syntax.tags[anchor + 1] == "NOUN" else []
    return near and [
        i for i in near if i not in linked and syntax.lexical[i] and shape_of(syntax, unit.words[side] | {i})
    ]


def _has_room(compound: str, known: str, modifier: str) -> bool:
    """Whether a word may hold the modifier too, going by its letters, its marks and its length."""
    if len(compound) < _MIN_COMPOUND_LENGTH:
        return False
    spelling, part = anyascii(compound).lower(), anyascii(modifier)
    surplus = len(compound.replace("#", "")) - len(known)
    if surplus >= 2 and len(part) >= 3 and partial_ratio(part[:6], spelling) >= 80:
        return True
    return surplus >= (1 if "#" in compound[1:-1] else max(4, len(modifier) / 2))
