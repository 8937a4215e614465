"""Decides which concept each occurrence is evidence for.

An occurrence that was there before keeps its concept. A new one goes to the concept whose id is the hash
of its first two expressions, or to the one that absorbed it. In propagation it first looks for a concept of
another text.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from lexweave.concepts.identity import content_id, expression_key
from lexweave.concepts.segments import AlignedSegment, Alignment, LanguagePair, Support, language_pair
from lexweave.store.concept_updates import ConceptUpdates
from lexweave.store.propagation import ExpressionPair, SenseChoice, choose_senses
from lexweave.store.queries import Transaction

Rewrite = tuple[AlignedSegment, AlignedSegment]
"""A segment as it is stored, and as it should be."""


class _Candidate(NamedTuple):
    support: Support
    alignment: Alignment
    """That of its first two languages."""
    earlier: Support | None
    cross_text: ExpressionPair | None
    """Set if it may join a concept of another text."""


def assign_concepts(
    transaction: Transaction, updates: ConceptUpdates, rewrites: Sequence[Rewrite]
) -> list[AlignedSegment]:
    """The new segments with a concept for each support; supports that find none are dropped."""
    candidates = [list(_candidates(old, new)) for old, new in rewrites]
    candidates = _sparing_judged(updates, candidates)
    choices = _choose_senses(transaction, [new for _, new in rewrites], candidates)
    placed = [[s for c in own if (s := _placed(c, choices))] for own in candidates]
    updates.load(support.concept for supports in placed for support in supports)
    return [
        new.changed(supports=[_resolved(support, updates) for support in supports])
        for (_, new), supports in zip(rewrites, placed, strict=True)
    ]


def spot(support: Support, langs: LanguagePair) -> frozenset[object]:
    mentions = support.occurrence.mentions
    return frozenset((lang, mentions[lang].expression, mentions[lang].words) for lang in langs)


def by_spot(supports: Sequence[Support]) -> dict[frozenset[object], Support]:
    return {spot(s, langs): s for s in supports for langs in combinations(s.scores, 2)}


def _candidates(old: AlignedSegment, new: AlignedSegment) -> Iterator[_Candidate]:
    before = by_spot(old.supports)
    for support in new.supports:
        pair = language_pair(*support.first_languages)
        alignment = new.alignments[pair]
        earlier = before.get(spot(support, pair)) if before else None
        settled = support.concept or (earlier and old.alignments.get(pair) == alignment)
        cross_text = None
        if alignment.propagates_from and len(support.scores) == 2 and not settled:
            source, target = sorted(pair, key=lambda lang: lang != alignment.propagates_from)
            mentions = support.occurrence.mentions
            cross_text = ExpressionPair(
                source, mentions[source].expression, target, mentions[target].expression
            )
        yield _Candidate(support, alignment, earlier, cross_text)


def _sparing_judged(
    updates: ConceptUpdates, candidates: Sequence[Sequence[_Candidate]]
) -> list[list[_Candidate]]:
    """Evidence does not leave a concept that a person has judged, nor escape its rejection."""
    updates.load(content_id(each.support) for own in candidates for each in own if each.cross_text)
    return [
        [
            c._replace(cross_text=None) if c.cross_text and updates[content_id(c.support)].verdict else c
            for c in own
        ]
        for own in candidates
    ]


def _choose_senses(
    transaction: Transaction, segments: Sequence[AlignedSegment], candidates: Sequence[Sequence[_Candidate]]
) -> dict[ExpressionPair, SenseChoice]:
    """All occurrences of one translation go to the same sense."""
    sightings = defaultdict(list)
    for segment, own in zip(segments, candidates, strict=True):
        for support, _, _, cross_text in own:
            if cross_text:
                sightings[cross_text].append((segment.key, support.occurrence.mentions[cross_text.source]))
    return choose_senses(transaction, sightings)


def _placed(candidate: _Candidate, choices: dict[ExpressionPair, SenseChoice]) -> Support | None:
    support, alignment, earlier, cross_text = candidate
    if support.concept:
        return support
    if cross_text and (choice := choices.get(cross_text)):
        score = round(support.scores[cross_text.target] * choice.certainty, 3)
        if score >= alignment.threshold:
            return _amended(support, choice.concept, {cross_text.target: score}, (choice.reason,))
    if earlier and alignment.propagates_from and not cross_text:
        scores = {lang: earlier.scores[lang] for lang in support.first_languages}
        return _amended(support, earlier.concept, scores, earlier.occurrence.reasons)
    if earlier:
        return support._replace(concept=earlier.concept)
    return support._replace(concept=content_id(support)) if alignment.creates_concepts else None


def _amended(support: Support, concept: str, scores: dict[str, float], reasons: tuple[str, ...]) -> Support:
    occurrence = support.occurrence._replace(
        reasons=tuple(dict.fromkeys(support.occurrence.reasons + reasons))
    )
    return Support(occurrence, {**support.scores, **scores}, support.run, concept)


def _resolved(support: Support, updates: ConceptUpdates) -> Support:
    """Follows merges, and the splits that reviewers made."""
    state = updates[support.concept]
    for lang, mention in support.occurrence.mentions.items() if state.splits else ():
        if split_to := state.splits.get(expression_key(lang, mention.expression)):
            updates.load([split_to])
            return support._replace(concept=updates[split_to].id)
    return support if support.concept == state.id else support._replace(concept=state.id)
