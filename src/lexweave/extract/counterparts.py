"""Follows a mention's links into another language."""

import math

from lexweave.extract.citation import describe
from lexweave.extract.frame_citation import Frame, describe_frame
from lexweave.extract.frames import arguments_of, is_predicate, pair_arguments
from lexweave.extract.minimal_units import MinimalUnits
from lexweave.extract.phrases import PhrasePair, fixed_expression, project
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.word_pairs import wholeness
from lexweave.model.concepts import Counterpart, Mention

_PART_OF_COUNTERPART = 0.6
_GRAMMATICAL_COUNTERPART = 0.7


def follow(units: MinimalUnits, mention: Mention, max_size: int) -> Counterpart | None:
    if mention.kind == "word" and len(mention.words) == 1:
        return _follow_word(units, mention, max_size)
    source, target = units.sides
    markers = {index for filler in mention.fillers for index in source.markers(filler)}
    core = [i for i in mention.words if i in units.of[0] or (source.lexical[i] and i not in markers)]
    match = project(units, 0, core) or fixed_expression(units, 0, mention.head)
    if match is None or len(match.shapes[1].words) > max_size:
        return None
    if len(source.lexical_among(match.shapes[0].words.difference(mention.words))) > 0:
        match = match._replace(score=match.score * _PART_OF_COUNTERPART)
    if mention.slots:
        return _follow_frame(units, mention, match)
    return _counterpart(target, mention, match)


def _counterpart(target: Syntax, mention: Mention, match: PhrasePair) -> Counterpart:
    """A word becomes a phrase once a language needs several content words for it."""
    shape = match.shapes[1]
    kind = "phrase" if target.content_count(shape.words) > 1 else mention.kind
    described = describe(target, shape.words, shape.head, kind, mention.upos)
    return Counterpart(described, match.score, match.reasons)


def _follow_word(units: MinimalUnits, mention: Mention, max_size: int) -> Counterpart | None:
    source, target = units.sides
    link = units.best[0].get(mention.head)
    if link is None or target.tags[link.target] == "PUNCT":
        return None
    unit = units.of[0].get(mention.head)
    if unit and len(source.lexical_among(unit.words[0])) == 1 < len(unit.words[1]):
        match = project(units, 0, [mention.head])
        if match and len((shape := match.shapes[1]).words) <= max_size and link.target in shape.words:
            return _counterpart(target, mention, match)
    score = link.score * wholeness(units, link)
    score *= 1 if target.lexical[link.target] else _GRAMMATICAL_COUNTERPART
    return Counterpart(describe(target, [link.target], link.target, "word"), score, link.reasons)


def _follow_frame(units: MinimalUnits, mention: Mention, match: PhrasePair) -> Counterpart | None:
    target, shape = units.sides[1], match.shapes[1]
    if not is_predicate(target, shape.head):
        return None
    arguments = arguments_of(target, shape.head, shape.words)
    pairings = pair_arguments(units, (mention.fillers, arguments))
    partners = dict(pairing.fillers for pairing in pairings)
    unfilled = set(target.below(shape.head, "obj", "iobj")).intersection(arguments) - set(partners.values())
    if len(partners) < len(mention.slots) or unfilled:
        return None
    fillers = {
        slot.name: partners[filler] for slot, filler in zip(mention.slots, mention.fillers, strict=True)
    }
    score = match.score * math.prod(math.sqrt(pairing.score) for pairing in pairings)
    return Counterpart(describe_frame(target, Frame(shape, fillers)), score, (*match.reasons, "frame"))
