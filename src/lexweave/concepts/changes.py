"""What must be written to turn segments as they were into segments as they should be."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from lexweave.align.corrections import CORRECTED, corrected, is_corrected
from lexweave.concepts.language_pairs import LanguagePair
from lexweave.concepts.segments import AlignedSegment, Support, spots

UNIT = 1000
"""Scores are summed in thousandths."""


class SegmentChange(NamedTuple):
    old: AlignedSegment
    new: AlignedSegment
    """Each of its supports has the node of the old one that it continues, if any."""
    pairs: Sequence[LanguagePair]
    """The language pairs whose alignment or correction differs."""
    dropped: Sequence[Support]
    written: Sequence[tuple[Support | None, Support]]
    """The supports that are new or changed, each after the one that it continues."""
    parts: dict[int, list[int]]
    """For each support whose parts differ, those that are inside it. All are given by their places."""

    @property
    def families(self) -> set[str]:
        """Those whose concepts may change."""
        changed = [*self.dropped, *(each for pair in self.written for each in pair if each)]
        return {support.family for support in (*changed, *(self.new.supports[n] for n in self.parts))}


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
    if new.supports is old.supports:
        return SegmentChange(old, new, pairs, (), (), {})
    earlier = _predecessors(old.supports, new.supports)
    continued = {each.node for each in earlier.values()}
    dropped = [each for each in old.supports if each.node not in continued]
    supports = [_continuing(earlier.get(n), each) for n, each in enumerate(new.supports)]
    # An id whose links a person has taken away is to lead to no other meaning.
    for gone in dropped if old.corrections == new.corrections else ():
        if gone.concept and (heir := _heir(gone, supports)) is not None:
            supports[heir] = _succeeding(supports[heir], gone.concept, *gone.succeeds)
    written = [(earlier.get(n), each) for n, each in enumerate(supports) if each != earlier.get(n)]
    parts = {}
    if written or dropped:
        before = {whole.node: {old.supports[n].node for n in own} for whole, own in parts_of(old.supports)}
        for n, (whole, own) in enumerate(parts_of(supports)):
            if {supports[part].node for part in own} != before.get(whole.node, set()):
                parts[n] = own
    return SegmentChange(old, replace(new, supports=supports), pairs, dropped, written, parts)


def _predecessors(old: Sequence[Support], new: Sequence[Support]) -> dict[int, Support]:
    """By a new support's place, the old one that stands in most of the same spots, and in two at least."""
    theirs = list(map(spots, old))
    matches = sorted(
        (-len(shared), len(ours ^ other), n, m)
        for n, ours in enumerate(map(spots, new) if old else ())
        for m, other in enumerate(theirs)
        if len(shared := ours & other) > 1
    )
    found: dict[int, int] = {}
    for *_, n, m in matches:
        if n not in found and m not in found.values():
            found[n] = m
    return {n: old[m] for n, m in found.items()}


def _continuing(old: Support | None, new: Support) -> Support:
    if old is None:
        return new
    new = Support(*new.content, *old[len(new.content) :])  # type: ignore[arg-type]
    return _succeeding(new, old.concept) if old.concept and new != old and new.family != old.family else new


def _succeeding(support: Support, *concepts: str) -> Support:
    return support._replace(succeeds=tuple(sorted({*support.succeeds, *concepts})))


def _heir(gone: Support, supports: Sequence[Support]) -> int | None:
    """The place of the support that has most of the same words, and fewest others."""

    def words(support: Support) -> set[tuple[str, int]]:
        return {(lang, index) for lang, m in support.occurrence.mentions.items() for index in m.words}

    ours = words(gone)
    likeness = {n: (len(ours & own), -len(own)) for n, own in enumerate(map(words, supports)) if ours & own}
    return max(likeness, key=likeness.__getitem__, default=None)


def parts_of(supports: Sequence[Support]) -> Iterator[tuple[Support, list[int]]]:
    """Each support with the places of the words and phrases that are inside it, in two languages at least."""
    spans = [{lang: set(m.words) for lang, m in s.occurrence.mentions.items()} for s in supports]
    frames = [any(m.kind == "frame" for m in s.occurrence.mentions.values()) for s in supports]

    def is_part(inner: dict[str, set[int]], outer: dict[str, set[int]], in_frame: bool) -> bool:
        inside = [lang for lang, words in inner.items() if lang in outer and words <= outer[lang]]
        return len(inside) > 1 and (in_frame or any(inner[lang] != outer[lang] for lang in inside))

    for whole, outer, is_frame in zip(supports, spans, frames, strict=True):
        has_room = is_frame or any(len(words) > 1 for words in outer.values())
        others = enumerate(spans) if has_room else ()
        yield whole, [n for n, inner in others if not frames[n] and is_part(inner, outer, is_frame)]


def retaining(old: AlignedSegment, new: AlignedSegment) -> AlignedSegment:
    """With the evidence that no run may take from a concept for which a person has vouched.

    Only a correction of its own links does, or the loss of its sentences or their alignment.
    """
    is_correction = old.corrections != new.corrections
    aligned = {lang for pair in new.alignments for lang in pair}
    supports = list(new.supports)
    for support in old.supports:
        if support.is_vouched_for and (support.is_retained or not is_correction):
            mentions = {lang: m for lang, m in support.occurrence.mentions.items() if lang in aligned}
            kept = support._replace(
                occurrence=support.occurrence._replace(mentions=mentions),
                scores={lang: support.scores[lang] for lang in mentions},
                propagated=support.propagated & aligned,
                is_retained=True,
            )
            if len(kept.telling_keys) > 1 and not _is_found(kept, supports) and not _is_denied(kept, new):
                supports = [*(each for each in supports if not spots(each) <= spots(kept)), kept]
    return replace(new, supports=supports)


def _is_found(support: Support, supports: Sequence[Support]) -> bool:
    ours = support.occurrence.mentions
    return any(
        sum(lang in ours and m[:2] == ours[lang][:2] for lang, m in other.occurrence.mentions.items()) > 1
        for other in supports
    )


def _is_denied(support: Support, segment: AlignedSegment) -> bool:
    mentions = support.occurrence.mentions
    for source, target in combinations(sorted(mentions), 2):
        if correction := segment.correction((source, target)):
            cells = {(i, j) for i in mentions[source].words for j in mentions[target].words}
            is_judged = cells & correction.removed or mentions[source].head in correction.settled_source
            if is_judged and not cells & correction.added:
                return True
    return False


def known_pair_changes(changes: Sequence[SegmentChange]) -> dict[LemmaPair, int]:
    """How much link score each pair of lemmas gains or loses, in thousandths.

    They are the aligner's memory, so they have the lemmas that it reads and the links that it gave by itself.
    """
    weights: Counter[LemmaPair] = Counter()
    for change in changes:
        for pair in change.pairs:
            before, after = (_teaching(segment, pair) for segment in (change.old, change.new))
            for segment, sign in ((change.old, -1), (change.new, 1)) if before != after else ():
                for lemmas, score in _linked_lemmas(segment, pair):
                    weights[lemmas] += sign * round(UNIT * score)
    return {lemmas: weight for lemmas, weight in weights.items() if weight}


def _teaching(segment: AlignedSegment, pair: LanguagePair) -> object:
    alignment = segment.alignments.get(pair)
    return alignment and (alignment.run, alignment.proposal, segment.corrections.get(pair))


def _linked_lemmas(segment: AlignedSegment, pair: LanguagePair) -> Iterator[tuple[LemmaPair, float]]:
    if alignment := segment.alignments.get(pair):
        links, correction = alignment.proposal.links, segment.correction(pair)
        source, target = segment.given(*pair)
        for link in corrected(links, correction) if correction else links:
            one, other = source.words[link.source], target.words[link.target]
            if "PUNCT" not in (one.upos, other.upos):
                origin, by = (CORRECTED, "") if is_corrected(link) else ("corpus", alignment.run)
                yield LemmaPair(pair[0], one.key, pair[1], other.key, origin, by), link.score
