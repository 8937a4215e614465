"""Grows a noun's unit by the words left over beside it, as where the other language has a compound."""

from anyascii import anyascii
from rapidfuzz.fuzz import partial_ratio

from lexweave.concepts.extraction.shapes import shape_of
from lexweave.concepts.extraction.spelling import is_spaced
from lexweave.concepts.extraction.syntax import NOUNS
from lexweave.concepts.extraction.units import SIDES, Unit, Units

_MIN_COMPOUND_LENGTH = 7


def grow_noun(units: Units, unit: Unit) -> None:
    left = (_left_by_noun(units, unit, 0), _left_by_noun(units, unit, 1))
    if unit.is_simple and not any(left):
        return
    for side, syntax in enumerate(units.sides):
        if len(unit.words[1 - side]) > 1:
            continue
        compound = units.sides[1 - side].words[unit.anchor(1 - side)]
        for modifier in left[side]:
            known = "".join(syntax.words[index].key for index in sorted(unit.words[side]))
            certainty = _compound_certainty(compound.lemma, known, syntax.words[modifier].key)
            if certainty:
                units.add(unit, side, [modifier])
                unit.note("compound", certainty)
    if unit.is_simple and len(left[0]) == len(left[1]) == 1:
        for side in SIDES:
            units.add(unit, side, left[side])
        unit.note("catena", 0.65)
    _weigh_lengths(units, unit)


def _weigh_lengths(units: Units, unit: Unit) -> None:
    """A word that says what several do is about as long as they are, unlike `kurs | course material`."""
    for side, syntax in enumerate(units.sides):
        lengths = [len(syntax.words[index].key) for index in syntax.lexical_among(unit.words[side])]
        word = units.sides[1 - side].words[unit.anchor(1 - side)].key
        if len(lengths) < 2 or len(unit.words[1 - side]) > 1 or not is_spaced(word):
            continue
        if word.count("-") == len(lengths) - 1:
            unit.spelt_out = True
            continue
        # Languages that put adjectives last seldom close their compounds, so there a short word proves less.
        shortest = 0.85 if units.sides[1 - side].conventions.adjectives == "after" else 0.62
        if len(word) < shortest * sum(lengths) or len(word) > sum(lengths) + 6:
            unit.certainty *= 0.55
        elif len(word) > max(lengths):
            unit.spelt_out = True


def _left_by_noun(units: Units, unit: Unit, side: int) -> list[int]:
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


def _compound_certainty(compound: str, known: str, modifier: str) -> float:
    """How likely a word is to hold the modifier too, going by its letters, its marks and its length."""
    if len(compound) < _MIN_COMPOUND_LENGTH:
        return 0.0
    spelling, part = anyascii(compound).lower(), anyascii(modifier)
    surplus = len(compound.replace("#", "")) - len(known)
    if surplus >= 2 and len(part) >= 3 and partial_ratio(part[:6], spelling) >= 80:
        return 0.95
    if compound[1:-1].count("#") and surplus > 0:
        return 0.85
    return 0.75 if surplus >= max(4, len(modifier) / 2) else 0.0
