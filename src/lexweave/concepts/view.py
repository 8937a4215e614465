"""A segment as it is shown: its trees, links and occurrences, with words given by their index from 0."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lexweave.concepts.segments import AlignedSegment
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.trees.model import NO_HEAD


@dataclass(frozen=True)
class WordView:
    form: str
    lemma: str
    upos: str
    feats: str
    head: int | None
    deprel: str


@dataclass(frozen=True)
class LinkView:
    source: int
    target: int
    score: float
    sure: bool
    reasons: Sequence[str]


@dataclass(frozen=True)
class PairView:
    source: str
    target: str
    links: Sequence[LinkView]
    run: str
    corrected_by: str | None
    confirmed: bool


@dataclass(frozen=True)
class OccurrenceView:
    concept: str
    kind: str
    score: float
    terms: Mapping[str, str]
    words: Mapping[str, Sequence[int]]


@dataclass(frozen=True)
class SegmentView:
    """Its mappings are by language."""

    corpus: str
    id: str
    sent_ids: Mapping[str, Sequence[str]]
    texts: Mapping[str, str]
    words: Mapping[str, Sequence[WordView]]
    pairs: Sequence[PairView]
    """One for each two languages that are aligned."""
    occurrences: Sequence[OccurrenceView]


def view_of(segment: AlignedSegment) -> SegmentView:
    trees = segment.trees
    return SegmentView(
        corpus=segment.corpus,
        id=segment.id,
        sent_ids={
            lang: [sent_id for part in parts if (sent_id := parse_sentence(part).sent_id)]
            for lang, parts in segment.conllu.items()
        },
        texts={lang: tree.text for lang, tree in trees.items()},
        words={
            lang: [
                WordView(
                    word.form,
                    word.lemma,
                    word.upos,
                    word.feats,
                    None if head == NO_HEAD else head,
                    word.deprel,
                )
                for word, head in zip(tree.words, tree.heads, strict=True)
            ]
            for lang, tree in trees.items()
        },
        pairs=[_pair_view(segment, *pair) for pair in sorted(segment.alignments)],
        occurrences=[
            OccurrenceView(
                support.concept,
                support.occurrence.mentions[support.founders[0]].kind,
                min(support.scores.values()),
                {lang: mention.term for lang, mention in support.occurrence.mentions.items()},
                {lang: mention.words for lang, mention in support.occurrence.mentions.items()},
            )
            for support in segment.supports
        ],
    )


def _pair_view(segment: AlignedSegment, source: str, target: str) -> PairView:
    correction = segment.correction((source, target))
    return PairView(
        source,
        target,
        [LinkView(*link) for link in segment.links(source, target)],
        segment.alignments[source, target].run,
        correction.who if correction else None,
        correction is not None and correction.is_confirmation,
    )
