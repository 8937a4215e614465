"""Groups the links of a segment, in any number of languages, into occurrences.

Languages join one at a time. Each earlier language of an occurrence votes on its counterpart in the new
one, and what is left over starts occurrences of its own. An occurrence never has two mentions in one
language and two occurrences never fuse, so a wrong link can spoil one mention but cannot chain meanings.
"""

import json
from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from lexweave.concepts.extraction.finder import Finder
from lexweave.concepts.model import Counterpart, Mention
from lexweave.concepts.segments import AlignedSegment, Support, language_pair

# Votes rest on the same target tree, so a second one is worth less than an independent witness.
_SECOND_VOTE = 0.6
_RIVAL_VOTE = 0.3
_ABSTENTION = 0.9
_UNCONFIRMED_JOIN = 0.8


@lru_cache(maxsize=16)
def _finder(settings: str) -> Finder:
    return Finder(**json.loads(settings))


def regrouped(segment: AlignedSegment) -> AlignedSegment:
    """The segment with the occurrences that its links make, as supports that have no concept yet."""
    supports: list[Support] = []
    for place, target in enumerate(segment.language_order):
        earlier = segment.language_order[:place]
        sources = [lang for lang in earlier if language_pair(lang, target) in segment.alignments]
        if sources:
            supports = _with_counterparts(supports, segment, sources, target)
        for source in sources:
            _add_leftovers(supports, segment, source, target)
    return segment.changed(supports=list({support.place: support for support in supports}.values()))


def _with_counterparts(
    supports: Sequence[Support], segment: AlignedSegment, sources: Sequence[str], target: str
) -> list[Support]:
    ballots: list[dict[str, Counterpart | None]] = [{} for _ in supports]
    for source in sources:
        voters = [n for n, support in enumerate(supports) if source in support.occurrence.mentions]
        if voters:
            finder = _finder(segment.alignments[language_pair(source, target)].finder)
            mentions = [supports[n].occurrence.mentions[source] for n in voters]
            trees, links = segment.trees, segment.links(source, target)
            votes = finder.counterparts(mentions, trees[source], trees[target], links, (source, target))
            for n, vote in zip(voters, votes, strict=True):
                ballots[n][source] = vote
    alignment = segment.alignments[language_pair(sources[0], target)]
    return [
        _joined(support, target, winner, alignment.run)
        if (winner := _elect(ballot, target)) and winner.score >= alignment.threshold
        else support
        for support, ballot in zip(supports, ballots, strict=True)
    ]


def _elect(ballot: dict[str, Counterpart | None], target: str) -> Counterpart | None:
    by_head: dict[int, dict[str, Counterpart]] = defaultdict(dict)
    for source, vote in ballot.items():
        if vote:
            by_head[vote.mention.head][source] = vote
    if not by_head:
        return None
    winner, *rivals = sorted((_pooled(votes, target) for votes in by_head.values()), key=lambda c: -c.score)
    score = winner.score * (_ABSTENTION if None in ballot.values() else 1)
    return winner._replace(score=score * (1 - _RIVAL_VOTE * rivals[0].score) if rivals else score)


def _pooled(votes: dict[str, Counterpart], target: str) -> Counterpart:
    best, *others = sorted(votes.values(), key=lambda vote: -vote.score)
    doubt = 1 - best.score
    for other in others:
        doubt *= 1 - _SECOND_VOTE * other.score
    return Counterpart(best.mention, 1 - doubt, (*best.reasons, f"propagated: {', '.join(votes)} → {target}"))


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
    for found in _finder(alignment.finder).occurrences((source, target), trees[source], trees[target], links):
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
            counterpart = Counterpart(own, found.score * _ABSTENTION, found.reasons)
            supports[holder] = _joined(supports[holder], source, counterpart, alignment.run)


def _spot(mention: Mention) -> tuple[bool, tuple[int, ...]]:
    """A compound is in one spot, whether as a word or as one side of a phrase."""
    return mention.kind == "frame", mention.words
