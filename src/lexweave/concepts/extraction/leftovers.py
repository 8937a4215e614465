"""Grows units into catenae: many-to-many links, particles, and words left over next to linked ones."""

from collections.abc import Iterator

from lexweave.concepts.extraction.compounds import grow_noun
from lexweave.concepts.extraction.idioms import grow_verb, swap_heads
from lexweave.concepts.extraction.shapes import shape_of
from lexweave.concepts.extraction.syntax import NOUNS
from lexweave.concepts.extraction.units import SIDES, Unit, Units


def grow(units: Units) -> None:
    units.join_many_to_many()
    source, target = units.sides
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


def _surviving(units: Units) -> Iterator[tuple[Unit, tuple[str, str]]]:
    """Each unit with its anchors' tags, unless it has been merged into another by the time it is reached."""
    source, target = units.sides
    for unit in list(units.all):
        link = unit.links[0]
        if units.of[0][link.source] is unit:
            yield unit, (source.tags[link.source], target.tags[link.target])


def _is_plain_noun(units: Units, unit: Unit, side: int) -> bool:
    """Against such a word, a parser's fixed `nome di` is a noun and its preposition."""
    syntax, anchor = units.sides[side], unit.anchor(side)
    return syntax.tags[anchor] in NOUNS and not syntax.fixed(anchor)


def _bind(units: Units, unit: Unit) -> None:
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
                if syntax.is_particle(part):
                    unit.note("particle", 0.95)
                else:
                    is_mutual = units.sides[1 - side].fixed(unit.anchor(1 - side))
                    unit.note("fixed", 0.95 if is_mutual else 0.55)
            if syntax.tags[index] == "VERB":
                for pronoun in filter(syntax.is_reflexive, syntax.dependents[index]):
                    if pronoun not in units.of[side] and not _is_voice(units, unit, side, pronoun):
                        units.add(unit, side, [pronoun])
                        unit.note("reflexive", 0.9)


def _is_voice(units: Units, unit: Unit, side: int, pronoun: int) -> bool:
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
