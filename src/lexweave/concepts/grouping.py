"""Groups the links of a segment, in any number of languages, into occurrences.

Languages join one at a time. Each earlier language of an occurrence votes on its counterpart in the new
one, which is a query over the stored links: see `propagation/votes`. What is left over starts occurrences of
its own. An occurrence never has two mentions in one language
and two occurrences never fuse, so a wrong link can spoil one mention but cannot chain meanings.
"""

import json
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from lexweave.concepts.segments import AlignedSegment, Alignment, LanguagePair, Support, language_pair
from lexweave.extract.finder import Finder
from lexweave.model.concepts import Counterpart, Mention

_UNCONFIRMED_SHARE = 0.9
_UNCONFIRMED_JOIN = 0.8


@lru_cache(maxsize=16)
def _finder(settings: str) -> Finder:
    return Finder(**json.loads(settings))


class Vote(NamedTuple):
    """The word of a new language to which an occurrence's links lead."""

    word: int
    voters: Sequence[str]
    """The languages that have a link to it."""
    agreement: float
    """The factor by which the other languages raise or lower the score of the best of those links."""


def regrouped(segment: AlignedSegment) -> AlignedSegment:
    """The segment with the occurrences of its first two languages, as supports that have no concept yet.

    Any further language is `unjoined` until it is given to `with_next_language`.
    """
    segment = segment.changed(supports=[], unjoined=_joining(segment))
    while segment.unjoined and not segment.supports:
        segment = with_next_language(segment, {})
    return segment


def realigned(segment: AlignedSegment, alignments: Mapping[LanguagePair, Alignment]) -> AlignedSegment:
    """A new last language goes on from the stored occurrences; after any other change they are found anew."""
    new = segment.changed(alignments={**segment.alignments, **alignments})
    last = _joining(new)[-1]
    is_addition = all(last in pair for pair in alignments) and not any(last in p for p in segment.alignments)
    return new.changed(unjoined=[last]) if is_addition and segment.supports else regrouped(new)


def _joining(segment: AlignedSegment) -> list[str]:
    return [lang for lang in segment.language_order if voters_for(segment, lang)]


def voters_for(segment: AlignedSegment, target: str) -> list[str]:
    earlier = segment.language_order[: segment.language_order.index(target)]
    return [lang for lang in earlier if language_pair(lang, target) in segment.alignments]


def with_next_language(segment: AlignedSegment, votes: Mapping[str, Vote]) -> AlignedSegment:
    """Joins the first `unjoined` language, given the votes by each support's place."""
    target, *later = segment.unjoined
    sources = voters_for(segment, target)
    supports = sorted(segment.supports, key=lambda support: support.text_order)
    alignment = segment.alignments[language_pair(sources[0], target)]
    for n, counterpart in _spelled(segment, target, supports, [votes.get(s.place) for s in supports]).items():
        if counterpart.score >= alignment.threshold:
            supports[n] = _joined(supports[n], target, counterpart, alignment.run)
    for source in sources:
        _add_leftovers(supports, segment, source, target)
    return segment.changed(supports=list({s.place: s for s in supports}.values()), unjoined=later)


def _spelled(
    segment: AlignedSegment, target: str, supports: Sequence[Support], votes: Sequence[Vote | None]
) -> dict[int, Counterpart]:
    """The expression around each winning word, as the voter whose own expression fits it best delimits it."""
    sources, found = voters_for(segment, target), defaultdict(list)
    for source in sources:
        if won := {n: vote for n, vote in enumerate(votes) if vote and source in vote.voters}:
            finder = _finder(segment.alignments[language_pair(source, target)].finder)
            mentions = [supports[n].occurrence.mentions[source] for n in won]
            trees, links = segment.trees, segment.links(source, target)
            notes = segment.notes(source, target)
            spellings = finder.counterparts(
                mentions, trees[source], trees[target], links, (source, target), notes
            )
            for (n, vote), spelling in zip(won.items(), spellings, strict=True):
                if spelling:
                    path = f"propagated: {', '.join(s for s in sources if s in vote.voters)} → {target}"
                    score = min(1.0, spelling.score * vote.agreement)
                    counterpart = Counterpart(spelling.mention, score, (*spelling.reasons, path))
                    found[n].append((vote.word in spelling.mention.words, counterpart))
    return {n: max(own, key=lambda each: (each[0], each[1].score))[1] for n, own in found.items()}


def _joined(support: Support, lang: str, counterpart: Counterpart, run: str) -> Support:
    occurrence = support.occurrence
    occurrence = occurrence._replace(
        mentions={**occurrence.mentions, lang: counterpart.mention},
        reasons=tuple(dict.fromkeys(occurrence.reasons + counterpart.reasons)),
    )
    return Support(occurrence, {**support.scores, lang: round(counterpart.score, 3)}, run)


def _add_leftovers(supports: list[Support], segment: AlignedSegment, source: str, target: str) -> None:
    """Adds the occurrences of two languages that no occurrence accounts for yet."""
    alignment = segment.alignments[language_pair(source, target)]
    mentioned = [support.occurrence.mentions for support in supports]
    placed = {_spot(m[source]) for m in mentioned if source in m and target in m}
    holders = {_spot(m[target]): n for n, m in enumerate(mentioned) if target in m}
    trees, links = segment.trees, segment.links(source, target)
    finder, notes = _finder(alignment.finder), segment.notes(source, target)
    for found in finder.occurrences((source, target), trees[source], trees[target], links, notes):
        own, other = found.mentions[source], found.mentions[target]
        holder = holders.get(_spot(other))
        if _spot(own) in placed:
            continue
        if holder is None or (source in mentioned[holder] and alignment.creates_concepts):
            score = round(found.score, 3)
            occurrence = found._replace(
                mentions={source: own, target: other}, score=score, termhood=round(found.termhood, 3)
            )
            supports.append(Support(occurrence, {source: score, target: score}, alignment.run))
        elif source not in mentioned[holder] and found.score >= _UNCONFIRMED_JOIN and own.kind != "frame":
            counterpart = Counterpart(own, found.score * _UNCONFIRMED_SHARE, found.reasons)
            supports[holder] = _joined(supports[holder], source, counterpart, alignment.run)


def _spot(mention: Mention) -> tuple[bool, tuple[int, ...]]:
    """A compound is in one spot, whether as a word or as one side of a phrase."""
    return mention.kind == "frame", mention.words
