"""Finds phrases: a term's shape in one language whose links lead to a term's shape in the other, and back."""

import math
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from lexweave.extract.matching_spans import matching_spans
from lexweave.extract.minimal_units import MinimalUnit, MinimalUnits, end
from lexweave.extract.notes import is_joined
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.extract.term_shapes import (
    MAX_LEXICAL_WORDS,
    Shape,
    fixedness,
    nominal_cores,
    shape_of,
    soundness,
)

MIN_SCORE = 0.3
"""Below this, a phrase or a frame is not worth a write to the store."""
_MIN_FIXEDNESS = 0.4
_MIN_SPAN_SCORE = 0.4
_MIN_SPAN_FIXEDNESS = 0.25
_REFLEXIVE_FIXEDNESS = 0.5
_COLLOCATION_FIXEDNESS = 0.45
_GRAMMATICAL_FIXEDNESS = 0.8

# What each flaw leaves of the probability that a phrase is right.
_UNLINKED_WORD = 0.4
_SPLIT_COMPOUND = 0.45
_OTHER_CATEGORY = 0.5
_OTHER_HEADS = 0.7
_EACH_UNIT = 0.95
_HEADING = 0.85
_DICTIONARY = 0.95
_FIXED = 0.8
_FIXED_FOR_ONE_WORD = 0.6
# A word as short as `in` or `as` is linked to much that it cannot stand for.
_FIXED_FOR_SHORT_WORD = 0.35
_SHORT_WORD = 3
# The share of its score that a link takes from a phrase when it leads out of it.
_LINK_OUTSIDE = 0.75


class PhrasePair(NamedTuple):
    """Two shapes that say the same: the source's, then the target's."""

    shapes: tuple[Shape, Shape]
    score: float
    reasons: tuple[str, ...]
    compositional: bool


def phrases(units: MinimalUnits) -> Iterable[PhrasePair]:
    """Each phrase that is not put together for the occasion, by the best of its evidence."""
    found: dict[object, PhrasePair] = {}
    for match, weight in _candidates(units):
        if match and match.score >= MIN_SCORE and sum(len(shape.words) for shape in match.shapes) > 2:
            value = weight * _fixedness(units, match)
            # What does not follow word by word is of use even where its shape is unpromising.
            if value >= _MIN_FIXEDNESS * (1 if match.compositional else 0.8) or is_joined(match.reasons):
                found.setdefault(tuple(shape.words for shape in match.shapes), match)
    for shapes, score in matching_spans(units):
        score *= _SPLIT_COMPOUND if _splits_compound(units, shapes) else 1
        known = found.get(words := tuple(shape.words for shape in shapes))
        if known and score > known.score:
            found[words] = known._replace(score=score)
        elif not known and score >= _MIN_SPAN_SCORE:
            match = _pair_of(units, shapes, score, "noun phrase")
            if _fixedness(units, match) >= _MIN_SPAN_FIXEDNESS or any(map(_is_title, units.sides, shapes)):
                found[words] = match
    return found.values()


def _is_title(syntax: Syntax, shape: Shape) -> bool:
    """The capitals of `Court of Justice of the European Union` vouch for it, long as it is."""
    capitals = all(syntax.words[index].form[0].isupper() for index in syntax.lexical_among(shape.words))
    return capitals and not syntax.language.capital_nouns


def _fixedness(units: MinimalUnits, match: PhrasePair) -> float:
    return math.sqrt(math.prod(map(fixedness, units.sides, match.shapes)))


def _pair_of(units: MinimalUnits, shapes: Sequence[Shape], score: float, reason: str) -> PhrasePair:
    """Two shapes that were not found by following units."""
    ours, theirs = (
        syntax.lexical_among(sorted(shape.words)) for syntax, shape in zip(units.sides, shapes, strict=True)
    )
    members = list(dict.fromkeys(filter(None, map(units.of[0].get, ours))))
    is_literal = len(ours) == len(theirs) == len(members)
    return PhrasePair((shapes[0], shapes[1]), score, (*reasons_of(members), reason), is_literal)


def _candidates(units: MinimalUnits) -> Iterator[tuple[PhrasePair | None, float]]:
    yield _headings(units), 1.0
    for unit in units.all:
        if not unit.is_simple:
            yield project(units, 0, unit.words[0]), _REFLEXIVE_FIXEDNESS if unit.is_only_reflexive else 1.0
    seen: set[frozenset[MinimalUnit | None]] = set()
    for side, syntax in enumerate(units.sides):
        for index, tag in enumerate(syntax.tags):
            if not syntax.dependents[index]:
                continue
            if index not in units.of[side]:
                if syntax.fixed(index):
                    yield fixed_expression(units, side, index), _GRAMMATICAL_FIXEDNESS
            elif tag in NOUNS:
                for core in nominal_cores(syntax, index):
                    members = frozenset(map(units.of[side].get, core))
                    if members not in seen and None not in members:
                        seen.add(members)
                        yield project(units, side, core), 1.0
            elif tag == "VERB" and side == 0:
                yield _collocation(units, index), _COLLOCATION_FIXEDNESS


def dictionary_term(units: MinimalUnits, cores: Sequence[Sequence[int]]) -> PhrasePair:
    """A dictionary vouches for these words, each side's head first, whatever their trees and links."""
    shapes = []
    for syntax, core in zip(units.sides, cores, strict=True):
        span = range(min(core), max(core) + 1)
        words = [index for index in span if index in core or not syntax.lexical[index]]
        shapes.append(shape_of(syntax, core) or Shape(frozenset(words), core[0], connected=False))
    return _pair_of(units, shapes, _DICTIONARY, "dictionary term")


def project(units: MinimalUnits, side: int, core: Collection[int]) -> PhrasePair | None:
    """The whole units that the core touches, if they can be cited on both sides."""
    members: list[MinimalUnit] = []
    cores: tuple[set[int], set[int]] = (set(), set())
    cores[side].update(core)
    unlinked, score, is_literal = 0, 1.0, True
    for index in sorted(core):
        unit = units.of[side].get(index)
        if unit is None:
            unlinked += units.sides[side].lexical[index]
        elif unit not in members:
            members.append(unit)
            cores[0].update(unit.words[0])
            cores[1].update(unit.words[1])
            score *= unit.score
            is_literal &= unit.is_simple
    if not members:
        return None
    shapes = []
    for each, syntax in enumerate(units.sides):
        strays = _strays(units, each, cores[each])
        shape = shape_of(syntax, cores[each] | strays)
        if shape is None:
            return None
        unlinked += len(strays)
        shapes.append(shape)
    score *= _UNLINKED_WORD**unlinked
    score *= _fit(units, shapes, len(members))
    if len(members) > 1 or not is_joined(members[0].links[0].reasons):
        score *= math.prod(map(soundness, units.sides, shapes))
    return PhrasePair((shapes[0], shapes[1]), score, reasons_of(members), is_literal and not unlinked)


def _fit(units: MinimalUnits, shapes: Sequence[Shape], size: int) -> float:
    """The probability that two shapes of `size` units say the same, given that the units do."""
    source, target = shapes
    value = _EACH_UNIT**size
    if units.of[0].get(source.head) is not units.of[1].get(target.head):
        value *= _OTHER_HEADS
    if size > 1 and _is_verb(units, shapes, 0) != _is_verb(units, shapes, 1):
        value *= _OTHER_CATEGORY
    if _splits_compound(units, shapes):
        value *= _SPLIT_COMPOUND
    for link in units.loose:
        if (link.source in source.words) != (link.target in target.words):
            value *= 1 - _LINK_OUTSIDE * link.score
    return value


def _is_verb(units: MinimalUnits, shapes: Sequence[Shape], side: int) -> bool:
    return units.sides[side].tags[shapes[side].head] == "VERB"


def _splits_compound(units: MinimalUnits, shapes: Sequence[Shape]) -> bool:
    """Whether one side stops inside a compound, and the other has no word apart to match the rest."""
    for side, syntax in enumerate(units.sides):
        words, after = shapes[side].words, max(shapes[side].words) + 1
        linked = units.of[side]
        goes_on = syntax.tags[after : after + 1] == ["NOUN"] and syntax.tags[after - 1] in NOUNS
        if goes_on and after not in linked:
            return True
        for index in words:
            head = syntax.heads[index]
            if syntax.relations[index] == "compound" and head not in words and head not in linked:
                return True
    return False


def reasons_of(members: Collection[MinimalUnit]) -> tuple[str, ...]:
    of_links: list[str] = []
    of_units: list[str] = []
    for unit in members:
        of_units += unit.reasons
        for link in unit.links:
            of_links += link.reasons
    return tuple(dict.fromkeys(of_links + of_units))


def _strays(units: MinimalUnits, side: int, core: set[int]) -> set[int]:
    """The unlinked lexical words that stand inside a nominal, which cannot do without them."""
    syntax = units.sides[side]
    first, last = min(core), max(core)
    if last - first < len(core):
        return set()
    strays = {
        i for i in range(first, last) if syntax.lexical[i] and i not in core and i not in units.of[side]
    }
    return set() if strays and any(syntax.tags[top] == "VERB" for top in syntax.tops(core)) else strays


def fixed_expression(units: MinimalUnits, side: int, head: int) -> PhrasePair | None:
    """A grammatical expression such as `as well as`, with the one that its words are linked to."""
    syntax, other = units.sides[side], units.sides[1 - side]
    core = [head, *syntax.fixed(head)]
    links = [units.best[side][index] for index in core if index in units.best[side]]
    linked = {end(link, 1 - side) for link in links}
    tops = {other.heads[index] if other.relations[index] == "fixed" else index for index in linked}
    if len(tops) != 1 or other.tags[top := tops.pop()] == "PUNCT" or other.is_article(top):
        return None
    whole = other.markers(other.heads[top]) if other.relations[top] == "case" else [top, *other.fixed(top)]
    mine, theirs = shape_of(syntax, core), shape_of(other, whole)
    if mine is None or theirs is None:
        return None
    best = max(links, key=lambda link: link.score)
    alone = _FIXED_FOR_ONE_WORD if len(other.words[top].key) > _SHORT_WORD else _FIXED_FOR_SHORT_WORD
    certainty = _FIXED if len(theirs.words) > 1 else alone
    shapes = (theirs, mine) if side else (mine, theirs)
    return PhrasePair(shapes, best.score * certainty, (*best.reasons, "fixed"), False)


def _collocation(units: MinimalUnits, verb: int) -> PhrasePair | None:
    """A verb with an indefinite object and no more, on both sides: `make a decision | fatta ett beslut`."""
    source, target = units.sides
    # A negation changes the object's article or case: `ne prendre pas de risque`.
    for noun in source.below(verb, "obj") if source.negators.isdisjoint(source.dependents[verb]) else ():
        partner = units.partner(0, noun)
        if partner is None or target.relations[partner] != "obj" or noun not in units.of[0]:
            continue
        if units.of[1].get(target.heads[partner]) is not units.of[0][verb]:
            continue
        # A bare plural speaks of a kind, for which other languages use the definite article.
        is_kind = source.has(noun, "Number=Plur") and not source.dependents[noun] and target.is_bare(partner)
        if _is_generic(source, noun) and (is_kind or _is_generic(target, partner)):
            return project(units, 0, [verb, noun])
    return None


def _is_generic(syntax: Syntax, noun: int) -> bool:
    return (
        syntax.tags[noun] == "NOUN"
        and syntax.is_bare(noun)
        and not any(syntax.has(index, "Definite=Def") for index in (noun, *syntax.dependents[noun]))
    )


def _headings(units: MinimalUnits) -> PhrasePair | None:
    """Two short segments with no clause translate each other whole, whatever a parser made of them."""
    source, target = map(_heading, units.sides, map(_is_one_word, reversed(units.sides)))
    if source is None or target is None:
        return None
    match = project(units, 0, units.sides[0].lexical_among(source.words))
    if match and (match.shapes[0].words, match.shapes[1].words) == (source.words, target.words):
        return match._replace(score=max(match.score, _HEADING))
    linked = bool(units.all)
    return PhrasePair(
        (source, target), _HEADING if linked else _HEADING**2, (*reasons_of(units.all), "heading"), False
    )


def _is_one_word(syntax: Syntax) -> bool:
    return len(syntax.words) <= 3 and not any(word.space_after for word in syntax.words[:-1])


def _heading(syntax: Syntax, is_for_one_word: bool) -> Shape | None:
    if len(syntax.words) > 2 * MAX_LEXICAL_WORDS or len(syntax.sentence.roots) > 1:
        return None
    lexical = syntax.lexical_among(range(len(syntax.words)))
    if not 0 < len(lexical) < MAX_LEXICAL_WORDS or syntax.is_running_text:
        return None
    outside = [*range(lexical[0]), *range(lexical[-1] + 1, len(syntax.words))]
    if any(syntax.tags[index] != "PUNCT" and not syntax.is_article(index) for index in outside):
        return None
    if any(syntax.tags[index] == "NUM" for index in lexical):
        return None
    whole = Shape(frozenset(range(lexical[0], lexical[-1] + 1)), lexical[0], connected=False)
    return shape_of(syntax, lexical) or (whole if is_for_one_word else None)
