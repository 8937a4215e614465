"""Finds a segment's occurrences, in any number of languages.

Each pair of languages is read by itself, and so gives the whole terms that it would give alone. What the
pairs find in the same spot is one occurrence. It never has two mentions in one language, and two occurrences
never fuse, so a wrong link can spoil one mention but cannot chain meanings.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from lexweave.align.corrections import CORRECTED
from lexweave.concepts.language_pairs import language_pair
from lexweave.concepts.revising import is_read
from lexweave.concepts.segments import AlignedSegment, Spot, Support, spot
from lexweave.extract.finder import Finder
from lexweave.extract.frame_citation import Frame, describe_frame
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.term_shapes import Shape
from lexweave.lang.codes import precedence
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Counterpart, Mention, Occurrence

EACH_STEP = 0.9
"""What is left of the score of a mention that is reached through another than the first."""


class Vote(NamedTuple):
    """The word of a propagated language to which an occurrence's links lead."""

    word: int
    voters: Sequence[str]
    """The languages that have a link to it."""
    agreement: float
    """The factor by which the other languages raise or lower the score of the best of those links."""


def grouped(segment: AlignedSegment) -> AlignedSegment:
    """With the occurrences of the languages that make concepts. `with_propagated` adds the others."""
    pairs = [
        sorted(pair, key=precedence)
        for pair in segment.alignments
        if segment.founders.issuperset(pair) and is_read(segment, pair)
    ]
    first = min(segment.founders, key=precedence, default="")
    findings = [
        (source, found)
        for source, target in sorted(pairs, key=lambda pair: [*map(precedence, pair)])
        for found in pair_findings(segment, source, target)
    ]
    # Likely findings go first, so that a doubtful one takes no place from them.
    findings.sort(key=lambda each: (_strength(each[1]) < DEFAULT_MIN_SCORE, each[0] != first))
    groups: list[list[Support]] = []
    holders: dict[Spot, list[list[Support]]] = defaultdict(list)
    for source, found in findings:
        group = _group_for(found, holders, is_leading=source == first)
        if group is None:
            continue
        groups += [group] * (not group)
        group.append(found)
        for place in (spot(*each) for each in found.occurrence.mentions.items()):
            holders[place] += [group] * all(held is not group for held in holders[place])
    return replace(segment, supports=[_seeking(segment, _united(group)) for group in groups])


def pair_findings(segment: AlignedSegment, source: str, target: str) -> list[Support]:
    """Best first."""
    alignment, trees = segment.alignments[language_pair(source, target)], segment.trees
    links, notes = segment.links(source, target), segment.notes(source, target)
    disputed = segment.disputed(source, target)
    findings = []
    for found in Finder(**alignment.finder).occurrences(
        (source, target), trees[source], trees[target], links, notes, disputed
    ):
        score = round(found.score, 3)
        findings.append(Support(found._replace(score=score), {source: score, target: score}, alignment.run))
    return sorted(findings, key=lambda each: -_strength(each))


def _strength(found: Support) -> float:
    return found.occurrence.score * next(iter(found.occurrence.mentions.values())).plausibility


def _group_for(
    found: Support, holders: dict[Spot, list[list[Support]]], *, is_leading: bool
) -> list[Support] | None:
    """The group that a finding joins, an empty one for it to start, or None if the others outvote it.

    The first language's findings always count, so that no language loses a term to the company that it is in.
    """
    (source, ours), (target, theirs) = (
        (lang, holders[spot(lang, m)]) for lang, m in found.occurrence.mentions.items()
    )
    for group in ours:
        if any(group is other for other in theirs):
            return group
    for own, other, lacking in ((ours, theirs, target), (theirs, ours, source))[: 2 - is_leading]:
        for group in own if is_leading or not other else ():
            if all(lacking not in each.scores for each in group):
                return group
    if is_leading or any(reason.startswith(CORRECTED) for reason in found.occurrence.reasons):
        return []
    # Two later languages may name the slots of the same frame in another order.
    spots = [spot(*each)[:3] for each in found.occurrence.mentions.items()]
    is_taken = any(groups and place[:3] in spots for place, groups in holders.items())
    return None if is_taken else []


def _united(findings: Sequence[Support]) -> Support:
    """Each mention is described by its surest finding, and scores as its surest path from the first."""
    if len(findings) == 1:
        return findings[0]
    root = next(iter(findings[0].scores))
    direct = [each for each in findings if root in each.scores]
    surest = max(direct, key=_strength)
    mentions = {root: surest.occurrence.mentions[root]}
    # A pair in which the term is a loan or a name cannot tell its citation form, where another can.
    cited = max(direct, key=lambda each: (each.occurrence.mentions[root].natural, _strength(each)))
    mentions[root] = cited.occurrence.mentions[root]._replace(plausibility=mentions[root].plausibility)
    scores = {root: surest.occurrence.score}
    for found in (*findings, *findings):
        for known, lang in (tuple(found.scores), tuple(found.scores)[::-1]):
            if known in scores and lang != root:
                score = found.occurrence.score
                score = score if known == root else round(EACH_STEP * min(score, scores[known]), 3)
                mention = found.occurrence.mentions[lang]
                if (
                    lang not in scores
                    or score * mention.plausibility > scores[lang] * mentions[lang].plausibility
                ):
                    mentions[lang], scores[lang] = mention, score
    occurrence = Occurrence(
        _in_order(mentions),
        surest.occurrence.score,
        tuple(dict.fromkeys(reason for each in findings for reason in each.occurrence.reasons)),
        2 * sum(each.occurrence.compositional for each in direct) >= len(direct),
    )
    return Support(occurrence, scores, findings[0].run)


def _in_order(mentions: Mapping[str, Mention]) -> dict[str, Mention]:
    return {lang: mentions[lang] for lang in sorted(mentions, key=precedence)}


def _seeking(segment: AlignedSegment, support: Support) -> Support:
    alignment = segment.alignments.get(language_pair(*support.scores)) if len(support.scores) == 2 else None
    if alignment and alignment.propagates_from:
        return support._replace(seeks=alignment.propagates_from)
    return support


def propagation_steps(segment: AlignedSegment) -> list[tuple[str, list[str]]]:
    """Each propagated language with its voters, which are nearer to the languages that make concepts."""
    steps: list[tuple[str, list[str]]] = []
    sources = {each.propagates_from for each in segment.alignments.values()}
    reached = set(segment.founders) or {min(sources - {""}, key=precedence, default="")}
    while step := [
        (lang, voters)
        for lang in sorted(segment.sides.keys() - reached, key=precedence)
        if (
            voters := sorted(
                (v for v in reached if language_pair(v, lang) in segment.alignments), key=precedence
            )
        )
    ]:
        steps += step
        reached.update(lang for lang, _ in step)
    return steps


def with_propagated(
    segment: AlignedSegment, target: str, voters: Sequence[str], votes: Sequence[Vote | None]
) -> AlignedSegment:
    """Gives each occurrence the term around the word that won its vote. The rest look to other texts."""
    findings = {source: pair_findings(segment, source, target) for source in voters}
    founded = {n for n, support in enumerate(segment.supports) if len(support.telling_keys) > 1}
    offers: dict[int, list[Counterpart]] = defaultdict(list)
    for source in voters:
        won = {n: vote for n, vote in enumerate(votes) if vote and source in vote.voters and n in founded}
        for n, vote in won.items():
            mention = segment.supports[n].occurrence.mentions[source]
            if found := _spelt(segment, source, target, findings[source], mention, vote.word):
                path = f"propagated: {', '.join(lang for lang in voters if lang in vote.voters)} → {target}"
                score = round(min(1.0, found.score * vote.agreement), 3)
                if score >= segment.alignments[language_pair(source, target)].threshold:
                    offers[n].append(Counterpart(found.mention, score, (*found.reasons, path)))
    supports = [
        _joined(support, target, max(offers[n], key=lambda each: each.score * each.mention.plausibility))
        if offers[n]
        else support
        for n, support in enumerate(segment.supports)
    ]
    return replace(segment, supports=[*supports, *_leftovers(segment, supports, target, findings)])


def _spelt(
    segment: AlignedSegment,
    source: str,
    target: str,
    findings: Sequence[Support],
    mention: Mention,
    word: int,
) -> Counterpart | None:
    """The whole term that has the chosen word, as the two languages give it alone."""
    for found, *_ in findings:
        ours, theirs = found.mentions[source], found.mentions[target]
        is_same = (ours.words, set(ours.fillers)) == (mention.words, set(mention.fillers))
        if is_same and word in theirs.words:
            if ours.fillers != mention.fillers:
                partners = dict(zip(ours.fillers, theirs.fillers, strict=True))
                fillers = {
                    slot.name: partners[n] for slot, n in zip(mention.slots, mention.fillers, strict=True)
                }
                frame = Frame(Shape(frozenset(theirs.words), theirs.head), fillers)
                renamed = describe_frame(Syntax(segment.trees[target], target), frame)
                theirs = renamed._replace(plausibility=theirs.plausibility)
            return Counterpart(theirs, found.score, found.reasons)
    return None


def _joined(support: Support, lang: str, counterpart: Counterpart) -> Support:
    occurrence = support.occurrence
    mentions = {**occurrence.mentions, lang: counterpart.mention}
    return support._replace(
        occurrence=occurrence._replace(
            mentions=_in_order(mentions),
            reasons=tuple(dict.fromkeys(occurrence.reasons + counterpart.reasons)),
        ),
        scores={**support.scores, lang: counterpart.score},
        propagated=support.propagated | {lang},
        seeks="",
    )


def _leftovers(
    segment: AlignedSegment, supports: Sequence[Support], target: str, findings: dict[str, list[Support]]
) -> Iterator[Support]:
    placed = {spot(*each) for s in supports if target in s.scores for each in s.occurrence.mentions.items()}
    for source, own in findings.items():
        seeks = segment.alignments[language_pair(source, target)].propagates_from
        for found in own if seeks else ():
            mentions = found.occurrence.mentions
            if spot(source, mentions[source]) not in placed:
                yield found._replace(
                    occurrence=found.occurrence._replace(mentions=_in_order(mentions)),
                    propagated=frozenset(mentions) - {seeks},
                    seeks=seeks,
                )
