"""Converts a store of format 1, which kept links and mentions as JSON, to format 2.

Each transaction converts some segments and notes the last, so memory is bounded and a killed migration
resumes. Concepts, aliases, verdicts, corrections, dictionaries and runs are the same in both formats.
"""

import json
import logging
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from neo4j import Record

from lexweave.align.model import Link
from lexweave.concepts.changes import SegmentChange
from lexweave.concepts.segments import AlignedSegment, Alignment, LanguagePair, Support
from lexweave.model.concepts import Mention, Occurrence, Slot
from lexweave.progress import progress
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.store import codec
from lexweave.store.graph import Graph
from lexweave.store.queries import Transaction
from lexweave.store.segments import load_segments, write_segments
from lexweave.store.sentences import feature_properties, tree_rows

logger = logging.getLogger(__name__)

SEGMENTS_A_STEP = 100
_RENAMED = {
    "lessons": "feedback",
    "founds": "creates_concepts",
    "seeks_from": "propagates_from",
    "sought_after": "propagated_after",
}


def convert(graph: Graph, after: str) -> None:
    """`after` is the key of the last segment that is converted already, or empty."""
    logger.info(
        "%s the store to format 2; it is safe to interrupt", "still converting" if after else "converting"
    )
    total = graph.write(lambda transaction: transaction.rows("format_2/begin", after=after))[0]["segments"]
    with progress("converting", total) as advance:
        while keys := graph.write(partial(_convert_next, after)):
            after = keys[-1]
            advance(len(keys))


def _convert_next(after: str, transaction: Transaction) -> list[str]:
    rows = transaction.rows("format_2/segments", after=after, limit=SEGMENTS_A_STEP)
    trees = [
        {"key": row["key"], "lang": lang, "part": part, **tree_rows(parse_sentence(conllu))}
        for row in rows
        for lang, part, conllu in row["sentences"]
    ]
    transaction.each("format_2/words", trees, features=feature_properties(trees))
    _rewrite_keeping_annotations(transaction, [_rewritten(row) for row in rows])
    transaction.rows("format_2/advance", key=rows[-1]["key"] if rows else None)
    return [row["key"] for row in rows]


def _rewrite_keeping_annotations(transaction: Transaction, changes: Sequence[SegmentChange]) -> None:
    """What users have added to links and occurrences with their own Cypher stays."""
    keys = [change.old.key for change in changes]
    links = [row.data() for row in transaction.rows("format_2/own_link_properties", keys=keys)]
    detached = {row["id"] for row in transaction.rows("format_2/detach_annotated", keys=keys)}
    write_segments(transaction, changes)
    transaction.each("format_2/restore_link_properties", links)
    if detached:
        written = {segment.key: segment.occurrence_ids for segment in load_segments(transaction, keys)}
        replacements = [
            [node, written[change.old.key][place]]
            for change in changes
            for place, node in change.old.occurrence_ids.items()
            if node in detached
        ]
        transaction.each("format_2/reattach_annotated", replacements)


def _rewritten(row: Record) -> SegmentChange:
    """All of the segment's links and occurrences are dropped, and added again."""
    supports = {node: _support(*stored) for node, *stored in row["supports"]}
    segment = AlignedSegment(
        key=row["key"],
        corpus="",
        id="",
        position=0,
        conllu=codec.decode_sentences(row["sentences"]),
        language_order=(),
        alignments=dict(map(_alignment, row["alignments"])),
        corrections=dict(map(codec.decode_correction, row["corrections"])),
        supports=list(supports.values()),
        occurrence_ids={support.place: node for node, support in supports.items()},
    )
    return SegmentChange(segment, segment, list(segment.alignments), segment.supports, segment.supports)


def _alignment(properties: Mapping[str, Any]) -> tuple[LanguagePair, Alignment]:
    reasons, rows = json.loads(properties["links"])
    links = (
        Link(i, j, score, bool(sure), tuple(reasons[n] for n in why)) for i, j, score, sure, *why in rows
    )
    settings = {name: properties[name] for name in ("run", "finder", "signature", "threshold")}
    settings |= {name: properties[old] for old, name in _RENAMED.items()}
    source, target = properties["languages"]
    return (source, target), Alignment(tuple(links), **settings)


def _support(encoded: str, reasons: Sequence[str], run: str, concept: str) -> Support:
    score, compositional, termhood, rows = json.loads(encoded)
    mentions, scores = {}, {}
    for lang, expression, term, own_score, words, head, form, upos, kind, natural, *frame in rows:
        slots, fillers = (tuple(Slot(*slot) for slot in frame[0]), tuple(frame[1])) if frame else ((), ())
        mentions[lang] = Mention(
            expression,
            tuple(words),
            head,
            term,
            form,
            upos,
            kind,
            natural=natural,
            slots=slots,
            fillers=fillers,
        )
        scores[lang] = own_score
    occurrence = Occurrence(mentions, score, tuple(reasons), compositional=compositional, termhood=termhood)
    return Support(occurrence, scores, run, concept)
