"""The concepts that a new store would make of two languages, worked out in memory."""

from collections.abc import Iterable, Sequence

from lexweave.align.model import Aligner
from lexweave.align.third_languages import propose
from lexweave.concepts.grouping import grouped
from lexweave.concepts.language_pairs import LanguagePair, language_pair
from lexweave.concepts.revising import revise_pair, with_revisions
from lexweave.concepts.segments import AlignedSegment, Alignment, Side
from lexweave.concepts.senses import senses_of
from lexweave.concepts.terms import Summaries
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Concept
from lexweave.model.trees import Segment


def aligned(segments: Iterable[Segment], pair: LanguagePair, aligner: Aligner) -> list[AlignedSegment]:
    """Those that have both languages, with their links."""
    source, target = pair = language_pair(*pair)
    own = [each for each in segments if source in each.parts and target in each.parts]
    proposals = propose(aligner, [(each.trees[source], each.trees[target]) for each in own])
    return [
        AlignedSegment(
            key=each.id,
            corpus="",
            id=each.id,
            position=position,
            sides={lang: Side(each.parts[lang], each.trees[lang], each.trees[lang], {}) for lang in pair},
            alignments={pair: Alignment("", proposal=proposal, links=proposal.links)},
            corrections={},
            supports=(),
        )
        for position, (each, proposal) in enumerate(zip(own, proposals, strict=True))
    ]


def extracted(segments: Sequence[AlignedSegment], pair: LanguagePair) -> list[AlignedSegment]:
    """With mended trees and occurrences."""
    pair = language_pair(*pair)
    revisions = revise_pair(pair, segments, {}, ())
    return [grouped(with_revisions(each, {pair: revisions[each.key]})) for each in segments]


def concepts_of(segments: Iterable[AlignedSegment], min_score: float = DEFAULT_MIN_SCORE) -> list[Concept]:
    """They have no ids."""
    summaries = Summaries()
    senses = senses_of((support for each in segments for support in each.supports), (), summaries)
    found = (summaries.of(sense.supports) for sense in senses)
    return [each.concept(each.shown(min_score)) for each in found if each.score >= min_score]
