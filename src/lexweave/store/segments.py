"""Reads and writes segments with their links and occurrences."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

from neo4j import Record

from lexweave.concepts.changes import SegmentChange
from lexweave.concepts.segments import AlignedSegment, Alignment, LanguagePair
from lexweave.errors import NotFoundError
from lexweave.store import codec
from lexweave.store.corpora import find_corpus, segment_key
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, Transaction, batches
from lexweave.store.torn_rows import attempts


def load_segments(reader: Reader, keys: Sequence[str], *, supports: bool = True) -> list[AlignedSegment]:
    """In the order of `keys`. What is loaded without its supports is for reading only."""
    found = {row["key"]: _decode(row) for row in _consistent_rows(reader, keys, supports)}
    return [found[key] for key in keys if key in found]


def _decode(row: Record) -> AlignedSegment:
    supports = {
        node: support for node, *stored in row["supports"] if (support := codec.decode_support(*stored))
    }
    return AlignedSegment(
        key=row["key"],
        corpus=row["corpus"],
        id=row["id"],
        position=row["position"],
        conllu=codec.decode_sentences(row["sentences"]),
        language_order=row["language_order"],
        alignments=codec.decode_alignments(row["alignments"], row["links"]),
        corrections=dict(map(codec.decode_correction, row["corrections"])),
        supports=sorted(supports.values(), key=lambda support: support.text_order),
        revision=row["revision"],
        occurrence_ids={support.place: node for node, support in supports.items()},
    )


def _consistent_rows(reader: Reader, keys: Sequence[str], supports: bool) -> list[Record]:
    """A segment that changed while it was read is read again."""
    if isinstance(reader, Transaction):
        return reader.rows("segments/load", keys=keys, supports=supports)
    parts = ("sentences", "alignments", "supports") if supports else ("sentences", "alignments")
    rows: dict[str, Record] = {}
    for _ in attempts():
        read = {row["key"]: row for row in reader.rows("segments/load", keys=keys, supports=supports)}
        after = {row["key"]: row for row in reader.rows("segments/revisions", keys=list(read))}
        rows |= {key: read[key] for key in after}
        for gone in set(keys) - after.keys():
            rows.pop(gone, None)
        keys = [key for key, now in after.items() if _has_changed(read[key], now, parts)]
        if not keys:
            break
    return list(rows.values())


def _has_changed(read: Record, now: Record, parts: Sequence[str]) -> bool:
    return (
        read["revision"] != now["revision"]
        or any(len(read[part]) != now[part] for part in parts)
        or len(read["links"]) != sum(proposed for _, proposed, _ in read["alignments"])
        or not all(codec.is_whole(occurrence) for *_, occurrence in read["supports"])
    )


def stream_segments(
    reader: Reader, keys: Iterable[str], *, supports: bool = False
) -> Iterator[AlignedSegment]:
    for batch in batches(keys):
        yield from load_segments(reader, batch, supports=supports)


def segment_keys(graph: Graph, corpus: str, langs: Sequence[str] = ()) -> Iterator[str]:
    """The corpus's segments that have all of `langs`, in the order of the first one's file."""
    return (row["key"] for row in graph.stream("segments/keys", corpus=corpus, langs=langs))


def first_keys(reader: Reader, corpus: str, langs: Sequence[str], limit: int) -> list[str]:
    return [row["key"] for row in reader.rows("segments/first_keys", corpus=corpus, langs=langs, limit=limit)]


def find_segment(reader: Reader, corpus: str, name: str) -> AlignedSegment:
    """By its own id, or by the sent_id of one of its sentences."""
    found = load_segments(reader, [segment_key(corpus, name)])
    if not found:
        find_corpus(reader, corpus)
        keys = [row["key"] for row in reader.rows("segments/by_sent_id", corpus=corpus, id=name)]
        found = load_segments(reader, keys[:1])
    if not found:
        raise NotFoundError(f'corpus "{corpus}" has no segment or sent_id "{name}"')
    return found[0]


def write_segments(transaction: Transaction, changes: Sequence[SegmentChange]) -> None:
    """The concepts of the added supports must be stored."""
    outdated = [
        {"key": old.key, "pairs": stored, "occurrences": [old.occurrence_ids[s.place] for s in dropped]}
        for old, _, pairs, dropped, _ in changes
        if (stored := [pair for pair in pairs if pair in old.alignments]) or dropped
    ]
    transaction.each("segments/clear", outdated)
    transaction.each("segments/fill", [_filling(change) for change in changes])


def _filling(change: SegmentChange) -> dict[str, Any]:
    segment = change.new
    langs = sorted(segment.trees)
    starts = dict(
        zip(langs, accumulate((len(segment.trees[lang]) for lang in langs), initial=0), strict=False)
    )
    row: dict[str, Any] = {"key": segment.key, "alignments": [], "links": [], "superseded": []}
    for pair in change.pairs:
        if alignment := segment.alignments.get(pair):
            holding, left, right = segment.links(*pair), starts[pair[0]], starts[pair[1]]
            row["alignments"].append(codec.encode_alignment(pair, alignment, len(holding)))
            proposed, held = set(alignment.links), set(holding)
            for link in sorted(proposed | held):
                corrected = None if link in proposed else True
                words = left + link.source, right + link.target
                row["links" if link in held else "superseded"].append(
                    [*words, link.score, link.sure, list(link.reasons), alignment.run, corrected]
                )
    return row | {"occurrences": [codec.encode_support(support, starts) for support in change.added]}


@dataclass(frozen=True)
class SegmentHeading:
    id: str
    texts: Mapping[str, str]
    corrected: bool


def segment_page(reader: Reader, corpus: str, skip: int, limit: int) -> list[SegmentHeading]:
    find_corpus(reader, corpus)
    rows = reader.rows("segments/page", corpus=corpus, skip=skip, limit=limit)
    return [
        SegmentHeading(
            segment_id,
            {lang: " ".join(parts) for lang, parts in codec.decode_sentences(sentences).items()},
            corrected,
        )
        for segment_id, sentences, corrected in rows
    ]


def neighbours(reader: Reader, segment: AlignedSegment) -> tuple[str | None, str | None]:
    """The ids of the segments before and after it."""
    rows = reader.rows("segments/neighbours", corpus=segment.corpus, position=segment.position)
    return (rows[0]["previous"], rows[0]["next"]) if rows else (None, None)


def revisions(reader: Reader, keys: Sequence[str]) -> dict[str, int]:
    return {row["key"]: row["revision"] for row in reader.rows("segments/revisions", keys=keys)}


def keys_with_concept(reader: Reader, concept_id: str) -> list[str]:
    return [row["key"] for row in reader.rows("segments/of_concepts", ids=[concept_id])]


def made_by_run(graph: Graph, run: str) -> Iterator[tuple[str, list[str], list[LanguagePair]]]:
    """Each segment's key, with the languages that the run imported there and the pairs that it aligned."""
    for key, langs, pairs in graph.stream("segments/of_run", id=run):
        yield key, langs, [(source, target) for source, target in pairs]


def delete_empty_segments(transaction: Transaction, keys: Sequence[str]) -> None:
    transaction.rows("segments/delete_empty", keys=keys)


class SegmentToAlign(NamedTuple):
    key: str
    sources: Sequence[str]
    """The languages whose links this run makes."""
    replaces: Sequence[str]
    pending: bool


def segments_to_align(
    reader: Reader,
    corpus: str,
    sources: Sequence[str],
    target: str,
    wanted: Alignment,
    *,
    propagates_from: Sequence[str],
    again: bool,
    only_imported: bool,
    kept: Sequence[str] = (),
) -> list[SegmentToAlign]:
    """Those whose alignments are not as `wanted`, and those that its run did before it was interrupted.

    The `kept` signatures do as well as its own.
    """
    settings = wanted._asdict() | {
        "signatures": [wanted.signature, *kept],
        "propagates_from": propagates_from,
        "again": again,
        "only_imported": only_imported,
    }
    rows = reader.rows("segments/to_align", corpus=corpus, sources=sources, target=target, **settings)
    return [SegmentToAlign(row["key"], row["sources"], row["replaces"], row["pending"]) for row in rows]
