"""Converts a store of format 1 or 2, in place, so that what users have added with their own Cypher stays.

Each transaction converts a part and notes how far it has come, so memory is bounded and a killed migration
resumes. Nothing is aligned or extracted: every concept keeps its id and its evidence.
"""

import json
import logging
from functools import partial
from typing import Any

from neo4j import Record

from lexweave.concepts.changes import SegmentChange, parts_of
from lexweave.concepts.decisions import UNDECIDED
from lexweave.concepts.naming import name_of
from lexweave.progress import progress
from lexweave.store import codec, old_formats
from lexweave.store.backlog import note_changed_families, note_changed_links
from lexweave.store.concept_updates import ConceptWrite, concept_record, count_parts, write_concepts
from lexweave.store.concepts import has_own_entries
from lexweave.store.corpora import corpora
from lexweave.store.dictionaries import dictionaries
from lexweave.store.graph import Graph
from lexweave.store.occurrences import supports_of_concepts
from lexweave.store.old_decisions import convert_decisions
from lexweave.store.propagation import sought_families
from lexweave.store.queries import Transaction
from lexweave.store.runs import encode_mappings
from lexweave.store.segments import (
    Scope,
    link_row,
    load_segments,
    shapes,
    write_links,
    write_occurrences,
    write_trees,
)
from lexweave.store.term_entries import index_old_entries
from lexweave.store.trees import feature_properties, sentence_facts, tree_rows
from lexweave.store.verdicts import decisions

logger = logging.getLogger(__name__)

SEGMENTS_A_STEP = 100
_CONCEPTS_A_STEP = 1000
_CONCEPTS = "~"
"""In place of a segment's key, and after all of those: only the concepts are left."""


def convert(graph: Graph, version: int, after: str) -> None:
    """`after` is the key of the last segment that has this `version` already, or empty."""
    verb = "still converting" if after else "converting"
    logger.info("%s the store to format %d; it is safe to interrupt", verb, version)
    total = graph.write(partial(_begin, version, after))
    if after != _CONCEPTS:
        with progress("converting", total) as advance:
            while keys := graph.write(partial(_convert_segments, after)):
                after = keys[-1]
                advance(len(keys))
        graph.write(_convert_decisions)
    last = ""
    while ids := graph.write(partial(_convert_concepts, last)):
        last = ids[-1]
    graph.write(_finish)


def _begin(version: int, after: str, transaction: Transaction) -> int:
    rows = []
    for label, node, stored in transaction.rows("migration/records"):
        names = {"Run": ("settings", "inputs", "versions"), "Pattern": ("links",)}.get(
            label, ("added", "removed")
        )
        if isinstance(stored[names[0]], str):
            values = {name: json.loads(stored[name]) for name in names}
            cells = {} if label == "Run" else {name: codec.encode_cells(own) for name, own in values.items()}
            rows.append([node, cells or encode_mappings(values)])
    transaction.each("migration/update", rows)
    total: int = transaction.rows("migration/begin", version=version, after=after)[0]["segments"]
    return total


def _convert_segments(after: str, transaction: Transaction) -> list[str]:
    rows = transaction.rows("migration/segments", after=after, limit=SEGMENTS_A_STEP)
    keys = [row["key"] for row in rows]
    trees = [
        {"key": row["key"], "lang": lang, "part": part, "facts": sentence_facts(tree, version, part)}
        | tree_rows(tree)
        for row in rows
        for lang, (version, parts) in old_formats.decode_texts(row["sentences"]).items()
        for part, tree in enumerate(parts)
    ]
    transaction.each("migration/words", trees, features=feature_properties(trees))
    changes = []
    for row, bare in zip(rows, load_segments(transaction, keys, Scope(None, [], False)), strict=True):
        new = old_formats.decode_segment(bare, row["alignments"], row["links"], row["occurrences"])
        # An occurrence that had other scores keeps its node, and gets all its mentions anew.
        written = [(each._replace(scores=dict.fromkeys(each.scores, -1.0)), each) for each in new.supports]
        parts = {place: own for place, (_, own) in enumerate(parts_of(new.supports)) if own}
        changes.append(SegmentChange(bare, new, list(new.alignments), (), written, parts))
    old_properties = dict.fromkeys(("mentions", "place", "pair_score"))
    transaction.each(
        "migration/update", [[node, old_properties] for r in rows for node, *_ in r["occurrences"]]
    )
    write_trees(transaction, changes)
    write_links(transaction, list(map(_link_row, changes, rows)))
    write_occurrences(transaction, changes)
    if keys:
        transaction.rows("migration/advance", key=keys[-1])
    return keys


def _link_row(change: SegmentChange, stored: Record) -> dict[str, Any]:
    """The edges that are there already are updated, and not made again."""
    row = link_row(change)
    starts = {
        lang: sum(len(change.new.trees[each]) for each in row["langs"] if each < lang)
        for lang in row["langs"]
    }
    present = {(kind, starts[one] + i, starts[other] + j) for one, other, kind, i, j, _ in stored["links"]}
    return row | {
        "outdated": change.pairs,
        "updated": [edge for edge in row["created"] if tuple(edge[:3]) in present],
        "created": [edge for edge in row["created"] if tuple(edge[:3]) not in present],
    }


def _convert_decisions(transaction: Transaction) -> None:
    convert_decisions(transaction)
    index_old_entries(transaction, dictionaries(transaction))
    transaction.rows("migration/advance", key=_CONCEPTS)


def _convert_concepts(after: str, transaction: Transaction) -> list[str]:
    ids = [row["id"] for row in transaction.rows("migration/concepts", after=after, limit=_CONCEPTS_A_STEP)]
    decided = {decision.id: decision for decision in decisions(transaction, ids)}
    writes = []
    for concept_id, supports in supports_of_concepts(transaction, ids).items():
        name = name_of(
            concept_id, list(dict.fromkeys(key for each in supports for key in each.keys.values()))
        )
        record = concept_record(concept_id, supports, decided.get(concept_id, UNDECIDED), name)
        writes.append(ConceptWrite(None, record))
    write_concepts(transaction, writes, None)
    count_parts(transaction, ids, [])
    return ids


def _finish(transaction: Transaction) -> None:
    """Earlier releases grouped further languages by their order. The next job groups them anew."""
    for corpus in corpora(transaction):
        alignments = [each for shape in shapes(transaction, corpus) for each in shape.alignments.items()]
        pairs = {pair for pair, _ in alignments}
        if len(pairs) > 1 or any(alignment.propagates_from for _, alignment in alignments):
            note_changed_links(transaction, corpus, pairs)
    if has_own_entries(transaction):
        # Those that an entry lists now make concepts.
        note_changed_families(transaction, sought_families(transaction))
    transaction.rows("migration/advance", key=None)
