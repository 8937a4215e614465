"""Follows concepts into a new language, by votes in the same text and by sense in another."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lexweave.concepts.grouping import Vote
from lexweave.concepts.identity import expression_key, lemmas_of
from lexweave.concepts.segments import SEEKING, AlignedSegment, Choice, Support
from lexweave.concepts.terms import spelling
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.labels import TAGS
from lexweave.model.trees import CONTENT_TAGS, classes_agree, may_translate, word_class
from lexweave.store.concepts import decode_concept
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, batches
from lexweave.store.runs import Run
from lexweave.store.sentences import lemma_query

_OUTCOMES = {None: "not_found", False: "not_aligned", True: "below_threshold"}


@dataclass(frozen=True)
class Proposal:
    """What a concept would get from a propagation, and by which path."""

    concept: str
    kind: str
    terms: Mapping[str, Sequence[str]]
    """The concept's terms in its other languages."""
    gets: Sequence[str]
    """The terms that it would have in the target language, best first."""
    score: float
    """The probability that the first of those is right."""
    count: int
    """How many occurrences lead there. The remaining fields describe the surest."""
    through: str
    """`same text`, from an occurrence that the concept has, or `other text`, from its expression."""
    segment: str
    links: Sequence[str]
    """Such as `en power → sv makt`."""
    reason: str
    """The languages that voted, or how the sense was chosen."""


@dataclass(frozen=True)
class Propagation:
    """Counts the concepts that have a source language and reach the default score."""

    propagated: int
    not_found: int
    """Their expression is not in the corpus."""
    not_aligned: int
    """It is, but without a link to the target language."""
    below_threshold: int
    """It has links, but too weak ones, or ones that suit another of its senses better."""
    by_kind: Mapping[str, Mapping[str, int]]
    run: Run | None
    """None when there was nothing left to do, and in a dry run."""
    proposals: Sequence[Proposal] = ()
    """Only in a dry run."""
    entries: Mapping[str, int] = field(default_factory=dict)
    """Of the own entries that have a source language and lack the target, those `proposed` and `missing`."""


class ExpressionPair(NamedTuple):
    """An expression and its counterpart, as a text without the concept's other languages has them."""

    source: str
    expression: str
    target: str
    counterpart: str
    classes: tuple[str, str]
    """The word class of each."""


def count_votes(
    reader: Reader, ballots: Sequence[tuple[AlignedSegment, str, Sequence[str]]]
) -> list[list[Vote | None]]:
    """For each segment, with a language and its voters, the word that wins for each of its supports.

    The segments' links must be stored.
    """
    rows = []
    for segment, target, voters in ballots:
        uses: dict[str, list[list[tuple[int, bool]]]] = {
            v: [[] for _ in segment.trees[v].words] for v in voters
        }
        for place, support in enumerate(segment.supports):
            for lang, mention in support.occurrence.mentions.items():
                for index in mention.words if lang in uses else ():
                    uses[lang][index].append((place, index == mention.head))
        rows.append({"key": segment.key, "target": target, "uses": uses})
    votes = {(key, place): Vote(*vote) for key, place, *vote in reader.rows("propagation/votes", rows=rows)}
    return [[votes.get((each.key, n)) for n in range(len(each.supports))] for each, _, _ in ballots]


def choose_senses(reader: Reader, seekers: Sequence[Support]) -> dict[str, tuple[str, Choice]]:
    """By node, the concept that each joins. Those with one translation pool their contexts, and go together.

    One whose expression no concept with a third language has is left out.
    """
    sightings: dict[ExpressionPair, list[Support]] = defaultdict(list)
    for support in seekers:
        mentions = support.occurrence.mentions
        (target,) = mentions.keys() - {support.seeks}
        ours, theirs = mentions[support.seeks], mentions[target]
        classes = word_class(ours.upos), word_class(theirs.upos)
        pair = ExpressionPair(support.seeks, ours.expression, target, theirs.expression, classes)
        sightings[pair].append(support)
    rows = [
        {
            "number": number,
            "key": expression_key(translation.source, translation.expression),
            "tags": [tag for tag in TAGS if classes_agree(tag, translation.classes[0])],
            "target_tags": [tag for tag in TAGS if may_translate(tag, translation.classes[1])],
            "target": translation.target,
            "translation": translation.counterpart,
            "occurrences": [each.node for each in seen],
        }
        for number, (translation, seen) in enumerate(sightings.items())
    ]
    asked = list(sightings)
    chosen: dict[str, tuple[str, Choice]] = {}
    settings = {"min_score": DEFAULT_MIN_SCORE, "content": sorted(CONTENT_TAGS)}
    for number, concept, senses, shared, certainty in reader.rows(
        "propagation/senses", rows=rows, **settings
    ):
        reason = f"propagated: {asked[number].source} → {asked[number].target}"
        if senses > 1:
            reason += f", one of {senses} senses" + (f", by context ({', '.join(shared)})" if shared else "")
        chosen |= {
            each.node: (concept, Choice(round(certainty, 3), reason)) for each in sightings[asked[number]]
        }
    return chosen


def sought_families(reader: Reader) -> dict[str, set[str]]:
    """Those that look for a concept of another text, each with the spellings of its expression."""
    rows = reader.rows("propagation/sought", prefix=SEEKING)
    return {family: set(map(spelling, texts)) for family, texts in rows}


def context_words(reader: Reader, concepts: Collection[str], langs: Collection[str]) -> dict[str, set[str]]:
    rows = reader.rows(
        "propagation/contexts", rows=sorted(concepts), langs=[*langs], content=sorted(CONTENT_TAGS)
    )
    return {concept: set(words) for concept, words in rows}


def report_propagation(
    graph: Graph, corpus: str, sources: Sequence[str], target: str, run: Run | None
) -> Propagation:
    counts: Counter[tuple[str, str]] = Counter()
    rows = graph.stream(
        "propagation/report", corpus=corpus, sources=sources, target=target, min_score=DEFAULT_MIN_SCORE
    )
    for batch in batches(rows, 1000):
        elsewhere = [row for row in batch if row["expression"]]
        counts.update(
            (row["kind"], "propagated" if row["propagated"] else _OUTCOMES[row["linked"]])
            for row in batch
            if not row["expression"]
        )
        searches = [_search(corpus, *row["expression"]) for row in elsewhere]
        found = graph.rows("propagation/expressions_linked", rows=searches, target=target) if searches else []
        counts.update(
            (row["kind"], _OUTCOMES[hit["linked"]]) for row, hit in zip(elsewhere, found, strict=True)
        )
    names = ("propagated", *_OUTCOMES.values())
    by_kind = {kind: {name: counts[kind, name] for name in names} for kind in ("word", "phrase", "frame")}
    propagated, not_found, not_aligned, below = (sum(own[name] for own in by_kind.values()) for name in names)
    return Propagation(propagated, not_found, not_aligned, below, by_kind, run)


def _search(corpus: str, lang: str, expression: str) -> dict[str, object]:
    lemmas = lemmas_of(expression)
    return {"lucene": lemma_query(lang, lemmas, corpus), "lemmas": lemmas}


def proposals(reader: Reader, run: str, target: str) -> Iterator[Proposal]:
    for row in reader.rows("propagation/gained", run=run, target=target, min_score=DEFAULT_MIN_SCORE):
        _, shown, summary = decode_concept(row)
        concept = summary.concept(
            t for t in summary.terms if t in shown or (t.lang == target and not t.place)
        )
        yield Proposal(
            concept.id,
            concept.kind,
            {lang: terms for lang, terms in concept.terms.items() if lang != target},
            concept.terms[target],
            concept.scores[target],
            row["occurrences"],
            "same text" if row["same_text"] else "other text",
            row["segment"],
            row["links"],
            "; ".join(r for r in row["reasons"] if r.startswith("propagated:") and f"→ {target}" in r),
        )
