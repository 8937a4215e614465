"""Pairs the noun phrases of two sentences by the links within them, where trees or single links fail."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from lexweave.extract.minimal_units import SIDES, MinimalUnits, end
from lexweave.extract.noun_phrases import head_of, noun_phrases
from lexweave.extract.term_shapes import MAX_LEXICAL_WORDS, Shape, soundness

# What each word leaves of the probability that the phrases say the same.
_LINKED = 0.75
"""And the rest in step with its link's score."""
_BOTH_UNLINKED = 0.88
_UNLINKED = 0.55
_LINK_OUTSIDE = 0.9
_OTHER_HEADS = 0.6
_UNPARSED = 0.92
_UNUSUAL_ADPOSITION = 0.65
_LEAST_SCORE = 0.4


def matching_spans(units: MinimalUnits) -> Iterator[tuple[tuple[Shape, Shape], float]]:
    """Each noun phrase with its best counterpart, unless that has a better one."""
    spans = [list(_spans(units, side)) for side in SIDES]
    holding = defaultdict(list)
    for span in spans[1]:
        for index in span[1]:
            holding[index].append(span)
    scored = []
    for ours, our_words in spans[0]:
        partners = {link.target for index in our_words if (link := units.best[0].get(index))}
        for theirs, their_words in {span[0]: span for index in partners for span in holding[index]}.values():
            if abs(len(our_words) - len(their_words)) <= 2:
                scored.append((_score(units, (ours, theirs), (our_words, their_words)), ours, theirs))
    taken: tuple[set[range], set[range]] = (set(), set())
    for score, ours, theirs in sorted(scored, key=lambda each: (-each[0], each[1].start, each[2].start)):
        is_new = ours not in taken[0] and theirs not in taken[1]
        taken[0].add(ours)
        taken[1].add(theirs)
        if is_new and score > _LEAST_SCORE:
            first, second = (
                Shape(frozenset(span), head_of(syntax, span))
                for syntax, span in zip(units.sides, (ours, theirs), strict=True)
            )
            yield (
                (first, second),
                score * _UNPARSED * soundness(units.sides[0], first) * soundness(units.sides[1], second),
            )


def _spans(units: MinimalUnits, side: int) -> Iterator[tuple[range, list[int]]]:
    syntax = units.sides[side]
    for span in noun_phrases(syntax):
        if 1 < len(lexical := syntax.lexical_among(span)) <= MAX_LEXICAL_WORDS:
            yield span, lexical


def _score(units: MinimalUnits, spans: Sequence[range], lexical: Sequence[Sequence[int]]) -> float:
    score, unlinked = 1.0, [0, 0]
    for side in SIDES:
        for index in lexical[side]:
            link = units.best[side].get(index)
            if link is None:
                unlinked[side] += 1
            elif end(link, 1 - side) in spans[1 - side]:
                score *= _LINKED + (1 - _LINKED) * link.score
            else:
                score *= 1 - _LINK_OUTSIDE * link.score
                unlinked[side] += 1
        if score < _LEAST_SCORE:
            return 0.0
    for link in units.links:
        inside = link.source in spans[0], link.target in spans[1]
        outer = inside.index(False) if inside[0] != inside[1] else None
        # A word outside has its best link into the other span, as the rest of a compound has.
        if outer is not None and units.best[outer][end(link, outer)] is link:
            score *= 1 - _LINK_OUTSIDE * link.score**2
    heads = [head_of(units.sides[side], spans[side]) for side in SIDES]
    partners = [units.partner(side, heads[side]) for side in SIDES]
    if partners[0] not in (None, heads[1]) and partners[1] not in (None, heads[0]):
        score *= _OTHER_HEADS
    for syntax, span in zip(units.sides, spans, strict=True):
        usual = syntax.language.term_adpositions
        if usual and not syntax.words[span[-1]].form.istitle():
            score *= _UNUSUAL_ADPOSITION ** sum(
                syntax.tags[i] == "ADP" and syntax.words[i].key not in usual for i in span
            )
    return score * _BOTH_UNLINKED ** min(unlinked) * _UNLINKED ** abs(unlinked[0] - unlinked[1])
