"""Verifies that all which the graph derives agrees with what it is derived from."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from lexweave.concepts.changes import compare, containment_changes, known_pair_changes
from lexweave.concepts.identity import expression_key
from lexweave.concepts.segments import AlignedSegment
from lexweave.concepts.sums import ConceptSums
from lexweave.progress import progress
from lexweave.store import codec
from lexweave.store.concepts import decode_concept
from lexweave.store.corpora import Corpus, corpora
from lexweave.store.graph import Graph
from lexweave.store.queries import batches
from lexweave.store.segments import load_segments, segment_keys

_Sums = Counter[tuple[str, ...]]


def violations(graph: Graph) -> Iterator[str]:
    """One line for each fault. It waits for a job that is writing."""
    if not graph.has_store:
        return
    with graph.sole_job("db", "check"):
        sums: _Sums = Counter()
        for corpus in corpora(graph).values():
            yield from _corpus_faults(graph, corpus, sums)
        for row in graph.stream("checks/concepts"):
            yield from (f"concept {row['id']}: {fault}" for fault in _concept_faults(row))
        for what, key, amount in graph.stream("checks/sums"):
            sums[what, *key] -= amount
        yield from (f"{key[0]} {' '.join(key[1:])}: off by {-off}" for key, off in sums.items() if off)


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
            changes = [compare(segment.changed(alignments={}, supports=[]), segment) for segment in segments]
            sums.update({("known pair", *pair): n for pair, n in known_pair_changes(changes).items()})
            sums.update({("containment", *ids): n for ids, n in containment_changes(changes).items()})
            advance(len(keys))
    if sentences != Counter(corpus.sentences):
        yield f"corpus {corpus.name}: has the sentences {dict(sentences)}, but counts {corpus.sentences}"


def _segment_faults(segment: AlignedSegment, found: Mapping[str, Any]) -> Iterator[str]:
    trees = segment.trees.values()
    expected = {
        "words": sum(map(len, trees)),
        "dependencies": sum(len(tree) - len(tree.roots) for tree in trees),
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
    if not trees or sorted(found["languages"]) != sorted(segment.trees):
        yield f"lists the languages {found['languages']}, but has sentences in {sorted(segment.trees)}"


def _concept_faults(row: Mapping[str, Any]) -> Iterator[str]:
    supports = [
        support for found in row["occurrences"] if (support := codec.decode_support(row["id"], found))
    ]
    if not supports:
        yield "has no evidence"
        return
    expected, stored = ConceptSums(), ConceptSums.from_json(row["tally"])
    for support in supports:
        expected.add(support)
    sides = {lang: side for lang, side in stored.sides.items() if side}
    if (stored.totals, sides, row["count"]) != (expected.totals, expected.sides, expected.count):
        yield "its counts are not the sum of its evidence"
    if sorted(row["expressions"]) != sorted(expression_key(*term[:2]) for term in decode_concept(row).terms):
        yield "its EXPRESSED_AS edges are not its terms"
    if row["verdict"] != row["given"]:
        yield f"shows the verdict {row['verdict']}, but was given {row['given']}"
