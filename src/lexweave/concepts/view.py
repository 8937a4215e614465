"""Segments and occurrences as they are shown: trees, links, and places in the text of the user's files."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from lexweave.concepts.segments import AlignedSegment, Support
from lexweave.model.concepts import Evidence, Mention
from lexweave.model.tables import brief
from lexweave.model.trees import NO_HEAD, Sentence, part_with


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
    """Its mappings are by language, and its words are given by their index from 0."""

    corpus: str
    id: str
    sent_ids: Mapping[str, Sequence[str]]
    texts: Mapping[str, str]
    words: Mapping[str, Sequence[WordView]]
    pairs: Sequence[PairView]
    """One for each two languages that are aligned."""
    occurrences: Sequence[OccurrenceView]

    def __repr__(self) -> str:
        return brief(self, self.corpus, self.id, self.texts)


def view_of(segment: AlignedSegment) -> SegmentView:
    trees = segment.trees
    return SegmentView(
        corpus=segment.corpus,
        id=segment.id,
        sent_ids={
            lang: [part.sent_id for part in side.parts if part.sent_id]
            for lang, side in segment.sides.items()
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
                next(iter(support.occurrence.mentions.values())).kind,
                sorted(support.final_scores.values())[-2],
                {lang: mention.term for lang, mention in support.occurrence.mentions.items()},
                {lang: mention.words for lang, mention in support.occurrence.mentions.items()},
            )
            for support in segment.supports
            if support.concept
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


def describe_evidence(
    support: Support, corpus: str, segment_id: str, parts: Mapping[str, Sequence[Sentence]]
) -> Evidence:
    places = {lang: _place(mention, parts[lang]) for lang, mention in support.occurrence.mentions.items()}
    return Evidence(
        corpus=corpus,
        segment=segment_id,
        sentences={lang: s.sent_id or str(s.position + 1) for lang, (s, _) in places.items()},
        words={lang: [index + 1 for index in indices] for lang, (_, indices) in places.items()},
        reasons=[*support.occurrence.reasons, *(support.choice[1:] if support.choice else ())],
        score=sorted(support.final_scores.values())[-2],
        run=support.run,
        texts={lang: sentence.text for lang, (sentence, _) in places.items()},
        spans={lang: spans_of(sentence, indices) for lang, (sentence, indices) in places.items()},
        origins={lang: origin for lang in places if (origin := parts[lang][0].origin)},
    )


def _place(mention: Mention, parts: Sequence[Sentence]) -> tuple[Sentence, list[int]]:
    """The sentence that has the mention's head, and the mention's indices within it."""
    sentence, start = part_with(parts, mention.head)
    return sentence, [index - start for index in mention.words if 0 <= index - start < len(sentence)]


def spans_of(sentence: Sentence, indices: Collection[int]) -> list[tuple[int, int]]:
    """Where the tokens that spell these words stand in the sentence's text. Neighbours make one span."""
    spans: list[tuple[int, int]] = []
    start, follows_marked = 0, False
    for token in sentence.tokens:
        before, itself, after = map(len, token.written)
        start += before
        stop = start + itself
        marked = any(index in indices for index in range(token.start, token.stop))
        if marked:
            spans.append((spans.pop()[0] if follows_marked else start, stop))
        start, follows_marked = stop + after, marked
    return spans
