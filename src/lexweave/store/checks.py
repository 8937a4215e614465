"""Verifies that all which the graph derives agrees with what it is derived from."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from lexweave.concepts.changes import compare, known_pair_changes, parts_of
from lexweave.concepts.decisions import UNDECIDED
from lexweave.concepts.segments import AlignedSegment
from lexweave.concepts.terms import summarise
from lexweave.progress import progress
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.store.backlog import backlogs
from lexweave.store.codec import by_language
from lexweave.store.concept_updates import stored_concepts
from lexweave.store.corpora import Corpus, corpora
from lexweave.store.graph import Graph
from lexweave.store.occurrences import supports_of_concepts
from lexweave.store.queries import batches
from lexweave.store.segments import load_segments, segment_keys
from lexweave.store.verdicts import decisions

_Sums = Counter[tuple[str, ...]]


def violations(graph: Graph) -> Iterator[str]:
    """One line for each fault. It waits for a job that is writing.

    After an interrupted job, concepts are not compared with their evidence, since the next job renews them.
    """
    if not graph.has_store:
        return
    with graph.sole_job("db", "check"):
        is_settled = not any(backlog.families for backlog in backlogs(graph))
        sums: _Sums = Counter()
        for corpus in corpora(graph).values():
            yield from _corpus_faults(graph, corpus, sums)
        for ids in batches(row["id"] for row in graph.stream("checks/concept_ids") if is_settled):
            yield from _concept_faults(graph, ids)
        for what, key, amount in graph.stream("checks/sums"):
            sums[what, *key] -= amount
        for (what, *key), off in sums.items():
            if off and (is_settled or what in ("known pair", "unused expression")):
                yield f"{what} {' '.join(key)}: off by {-off}"


def _corpus_faults(graph: Graph, corpus: Corpus, sums: _Sums) -> Iterator[str]:
    sentences: Counter[str] = Counter()
    with progress(f"checking {corpus.name}", corpus.segments) as advance:
        for keys in batches(segment_keys(graph, corpus.name)):
            segments = load_segments(graph, keys)
            rows = {row["key"]: row for row in graph.rows("checks/segments", keys=keys)}
            for segment in segments:
                sentences.update(rows[segment.key]["owned"])
                faults = _segment_faults(segment, rows[segment.key])
                yield from (f"segment {corpus.name} {segment.id}: {fault}" for fault in faults)
                for whole, parts in parts_of(segment.supports):
                    ids = (segment.supports[n].concept for n in parts if whole.concept)
                    sums.update(
                        ("containment", whole.concept, part)
                        for part in ids
                        if part not in ("", whole.concept)
                    )
                    sums["occurrence without a concept in", corpus.name, segment.id] -= not (
                        whole.concept or whole.seeks
                    )
            changes = [compare(replace(segment, alignments={}), segment) for segment in segments]
            sums.update({("known pair", *pair): n for pair, n in known_pair_changes(changes).items()})
            advance(len(keys))
    if sentences != Counter(corpus.sentences):
        yield f"corpus {corpus.name}: has the sentences {dict(sentences)}, but counts {corpus.sentences}"


def _segment_faults(segment: AlignedSegment, found: Mapping[str, Any]) -> Iterator[str]:
    for lang, texts in by_language(found["sentences"]).items():
        # DEPS is kept only for export.
        given = [[word._replace(deps="_") for word in parse_sentence(text).words] for text in texts]
        if lang not in segment.sides or given != [list(part.words) for part in segment.sides[lang].parts]:
            yield f"its {lang} words and dependencies are not those of its CoNLL-U"
    expected = {
        "links": sum(len(segment.links(*pair)) for pair in segment.alignments),
        "occurrences": len(segment.supports),
        "covered": found["covered_written"],
        "without_run": 0,
    }
    yield from (
        f"{name}: {found[name]}, not {count}" for name, count in expected.items() if found[name] != count
    )
    if found["links"] != found["links_written"]:
        yield f"links: {found['links']}, not {found['links_written']} as its alignments say"
    if not segment.sides or sorted(found["languages"]) != sorted(segment.trees):
        yield f"lists the languages {found['languages']}, but has sentences in {sorted(segment.trees)}"


def _concept_faults(graph: Graph, ids: list[str]) -> Iterator[str]:
    stored = {record.summary.id: record.summary for record in stored_concepts(graph, ids)}
    decided = {decision.id: decision for decision in decisions(graph, ids)}
    for concept_id, supports in supports_of_concepts(graph, ids).items():
        if not supports:
            yield f"concept {concept_id}: has no evidence"
        elif stored.get(concept_id) != summarise(concept_id, supports, decided.get(concept_id, UNDECIDED)):
            yield f"concept {concept_id}: is not what its evidence and decisions give"
