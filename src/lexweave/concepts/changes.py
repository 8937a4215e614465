"""What must be written to turn segments as they were into segments as they should be."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from lexweave.align.corrections import CORRECTED, is_corrected
from lexweave.concepts.segments import AlignedSegment, LanguagePair, Support
from lexweave.concepts.sums import UNIT


class SegmentChange(NamedTuple):
    old: AlignedSegment
    new: AlignedSegment
    pairs: Sequence[LanguagePair]
    """The language pairs whose alignment or correction differs."""
    dropped: Sequence[Support]
    added: Sequence[Support]


class LemmaPair(NamedTuple):
    source_lang: str
    source: str
    target_lang: str
    target: str
    origin: str
    by: str
    """The run, dictionary or concept that vouches for it."""


def compare(old: AlignedSegment, new: AlignedSegment) -> SegmentChange:
    pairs = [
        pair
        for pair in sorted(old.alignments.keys() | new.alignments.keys())
        if old.alignments.get(pair) != new.alignments.get(pair)
        or old.corrections.get(pair) != new.corrections.get(pair)
    ]
    before = {support.place: support for support in old.supports}
    after = {support.place: support for support in new.supports}
    dropped = [support for place, support in before.items() if after.get(place) != support]
    added = [support for place, support in after.items() if before.get(place) != support]
    return SegmentChange(old, new, pairs, dropped, added)


def known_pair_changes(changes: Sequence[SegmentChange]) -> dict[LemmaPair, int]:
    """How much link score each pair of lemmas gains or loses, in thousandths."""
    weights: Counter[LemmaPair] = Counter()
    for change in changes:
        for pair in change.pairs:
            for segment, sign in ((change.old, -1), (change.new, 1)):
                for lemmas, score in _linked_lemmas(segment, pair):
                    weights[lemmas] += sign * round(UNIT * score)
    return {lemmas: weight for lemmas, weight in weights.items() if weight}


def _linked_lemmas(segment: AlignedSegment, pair: LanguagePair) -> Iterator[tuple[LemmaPair, float]]:
    source, target = pair
    for link in segment.links(source, target):
        one, other = segment.trees[source].words[link.source], segment.trees[target].words[link.target]
        if "PUNCT" not in (one.upos, other.upos):
            origin, by = (CORRECTED, "") if is_corrected(link) else ("corpus", segment.alignments[pair].run)
            yield LemmaPair(source, one.key, target, other.key, origin, by), link.score


def containment_changes(changes: Sequence[SegmentChange]) -> dict[tuple[str, str], int]:
    """How many times more or fewer each concept was seen around another."""
    counts: Counter[tuple[str, str]] = Counter()
    for change in changes:
        if change.dropped or change.added:
            counts.subtract(_containments(change.old.supports))
            counts.update(_containments(change.new.supports))
    return {(whole, part): count for (whole, part), count in counts.items() if count and whole != part}


def _containments(supports: Sequence[Support]) -> Iterator[tuple[str, str]]:
    spans = [{lang: set(m.words) for lang, m in support.occurrence.mentions.items()} for support in supports]
    for whole, outer in zip(supports, spans, strict=True):
        first, second = whole.first_languages
        is_frame = whole.occurrence.mentions[first].kind == "frame"
        if not is_frame and len(outer[first]) == len(outer[second]) == 1:
            continue
        for part, inner in zip(supports, spans, strict=True):
            if (
                first in inner
                and second in inner
                and inner[first] <= outer[first]
                and inner[second] <= outer[second]
                and part.occurrence.mentions[first].kind != "frame"
                and (is_frame or inner[first] != outer[first] or inner[second] != outer[second])
            ):
                yield whole.concept, part.concept
