"""Reads a concept's occurrences with the trace of each term."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from neo4j import Record

from lexweave.align.learned.modelfile import model_name
from lexweave.concepts.segments import AlignedSegment, Side
from lexweave.concepts.terms import Summary, spelling
from lexweave.concepts.tracing import Tracer
from lexweave.concepts.view import describe_evidence
from lexweave.model.concepts import Concept, Evidence
from lexweave.model.origin import Origin
from lexweave.model.traces import TracedRun
from lexweave.model.trees import Sentence, join, part_with
from lexweave.store import codec
from lexweave.store.concepts import find_concept
from lexweave.store.occurrences import parsed, sample_window
from lexweave.store.queries import NO_LIMIT, Reader, row_limit
from lexweave.store.runs import runs
from lexweave.store.segments import WITHOUT_SUPPORTS, load_segments
from lexweave.store.torn_rows import attempts


def explained_concept(
    reader: Reader,
    concept_id: str,
    limit: int | None,
    skip: int = 0,
    *,
    lang: str | None = None,
    term: str | None = None,
    sample: bool = False,
) -> Concept:
    """The concept with its evidence. A writer may remove it or merge it away between the two reads."""
    for _ in attempts():
        concept, _, summary = find_concept(reader, concept_id)
        wanted = _wanted_terms(summary, lang, term)
        rows = reader.rows(
            "traces/of_concept",
            id=concept.id,
            expressions=None if lang is None and term is None else [*map(list, wanted)],
            window=sample_window(limit) if sample else NO_LIMIT,
            skip=skip,
            limit=row_limit(limit),
        )
        evidence = list(_traced(reader, rows, wanted))
        if evidence or limit == 0 or skip or not wanted:
            break
    return replace(concept, evidence=evidence)


def _wanted_terms(summary: Summary, lang: str | None, term: str | None) -> dict[tuple[str, str], str]:
    """By language and expression. A term as it is listed goes before one that only has such a form."""
    terms = [each for each in summary.terms if lang in (None, each.lang)]
    if term is not None:
        listed = [each for each in terms if each.text == term]
        terms = listed or [each for each in terms if spelling(term) in each.spellings]
    return {(each.lang, each.expression): each.text for each in terms}


def _traced(reader: Reader, rows: list[Record], terms: Mapping[tuple[str, str], str]) -> Iterator[Evidence]:
    made = {
        run.id: TracedRun(
            run.id, run.command, run.started, run.settings.get("method", ""), model_name(run.settings)
        )
        for run in sorted(runs(reader), key=lambda run: run.number)
    }
    for row in rows:
        support, facts = codec.decode_support(row["occurrence"]), codec.by_language(row["sentences"])
        segment = _surroundings(row, facts)
        if not support or not facts.keys() >= support.scores.keys():
            continue

        def whole(key: str = row["key"]) -> AlignedSegment | None:
            return next(iter(load_segments(reader, [key], WITHOUT_SUPPORTS)), None)

        tracer = Tracer(support, segment, whole, made)
        parts = {lang: side.parts for lang, side in segment.sides.items()}
        traces = {
            lang: tracer.trace(lang, text, _origin(facts[lang], parts[lang], mention.head))
            for lang, mention in support.occurrence.mentions.items()
            if (text := terms.get((lang, mention.expression)))
        }
        yield replace(describe_evidence(support, segment.corpus, segment.id, parts), traces=traces)


def _surroundings(row: Record, facts: Mapping[str, Sequence[Mapping[str, Any]]]) -> AlignedSegment:
    """The segment with its trees as they were given, and only the links that touch one occurrence."""
    sides = {}
    for lang, own in facts.items():
        parts = [parsed(each["conllu"]) for each in own]
        sides[lang] = Side(parts, tree := join(parts), tree, {})
    edges = defaultdict(list)
    for source, target, *edge in row["edges"]:
        edges[source, target].append(edge)
    alignments = {
        (source, target): codec.decode_alignment(settings, edges[source, target])
        for (source, target), settings in row["alignments"]
        if source in sides and target in sides
    }
    return AlignedSegment(
        row["key"],
        row["corpus"],
        row["segment"],
        row["position"],
        sides,
        alignments,
        dict(map(codec.decode_correction, row["corrections"])),
        supports=(),
    )


def _origin(facts: Sequence[Mapping[str, Any]], parts: Sequence[Sentence], head: int) -> Origin | None:
    """Of a text that was cut into sentences, only the first has one."""
    own = facts[parts.index(part_with(parts, head)[0])]
    for each in (own, facts[0]):
        known = {name: value for name, value in each.items() if value is not None and name != "conllu"}
        if known.keys() >= {"file", "line"}:
            return Origin(**known)
    return None
