"""Reads and writes segments with their links and occurrences."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import Any, NamedTuple

from neo4j import Record

from lexweave.concepts.changes import SegmentChange
from lexweave.concepts.language_pairs import LanguagePair
from lexweave.concepts.segments import AlignedSegment, Alignment, Support
from lexweave.errors import NotFoundError
from lexweave.store import codec, trees
from lexweave.store.corpora import find_corpus, segment_key
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, Transaction, batches
from lexweave.store.torn_rows import attempts


class Scope(NamedTuple):
    """How much of a segment to load. None stands for all."""

    langs: Sequence[str] | None = None
    pairs: Sequence[LanguagePair] | None = None
    supports: bool = True


WHOLE = Scope()
WITHOUT_SUPPORTS = Scope(supports=False)


def of_pair(pair: LanguagePair) -> Scope:
    return Scope(pair, [pair], supports=False)


def load_segments(reader: Reader, keys: Sequence[str], scope: Scope = WHOLE) -> list[AlignedSegment]:
    """In the order of `keys`."""
    found = {row["key"]: _decode(row) for row in _consistent_rows(reader, keys, scope)}
    return [found[key] for key in keys if key in found]


def stream_segments(
    reader: Reader, keys: Iterable[str], scope: Scope = WITHOUT_SUPPORTS
) -> Iterator[AlignedSegment]:
    for batch in batches(keys):
        yield from load_segments(reader, batch, scope)


def _decode(row: Record) -> AlignedSegment:
    edges = defaultdict(list)
    for source, target, *edge in row["edges"]:
        edges[source, target].append(edge)
    return AlignedSegment(
        key=row["key"],
        corpus=row["corpus"],
        id=row["id"],
        position=row["position"],
        sides=trees.decode_sides(row["sentences"]),
        alignments={
            (source, target): codec.decode_alignment(properties, edges[source, target])
            for (source, target), _, properties in sorted(row["alignments"], key=lambda each: each[0])
        },
        corrections=dict(map(codec.decode_correction, row["corrections"])),
        supports=sorted(filter(None, map(codec.decode_support, row["supports"])), key=lambda s: s.text_order),
        revision=row["revision"],
    )


def _consistent_rows(reader: Reader, keys: Sequence[str], scope: Scope) -> list[Record]:
    """A segment that changed while it was read is read again."""
    if isinstance(reader, Transaction):
        return reader.rows("segments/load", keys=keys, **scope._asdict())
    parts = ("sentences", "alignments", "supports")[: 2 + scope.supports]
    rows: dict[str, Record] = {}
    for _ in attempts():
        read = {row["key"]: row for row in reader.rows("segments/load", keys=keys, **scope._asdict())}
        after = {
            row["key"]: row for row in reader.rows("segments/revisions", keys=list(read), **scope._asdict())
        }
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
        or len(read["edges"]) != sum(edges for _, edges, _ in read["alignments"])
        or not all(map(trees.is_whole, read["sentences"]))
        or not all(map(codec.is_whole, read["supports"]))
    )


def segment_keys(graph: Graph, corpus: str, langs: Sequence[str] = ()) -> Iterator[str]:
    """The corpus's segments that have all of `langs`, in the order of the first one's file."""
    return (row["key"] for row in graph.stream("segments/keys", corpus=corpus, langs=langs))


def first_keys(reader: Reader, corpus: str, limit: int) -> list[str]:
    return [row["key"] for row in reader.rows("segments/first_keys", corpus=corpus, limit=limit)]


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


def _starts(segment: AlignedSegment, langs: Collection[str]) -> dict[str, int]:
    """The place of each language's first word among those of all."""
    lengths = (len(segment.trees[lang]) for lang in sorted(langs))
    return dict(zip(sorted(langs), accumulate(lengths, initial=0), strict=False))


def write_trees(transaction: Transaction, changes: Sequence[SegmentChange]) -> None:
    rows = []
    for old, new, *_ in changes:
        if langs := [lang for lang, side in new.sides.items() if side[2:] != old.sides[lang][2:]]:
            row: dict[str, Any] = {"key": new.key, "langs": langs, "words": [], "heads": [], "lemmas": []}
            for lang, start in _starts(new, langs).items():
                for name, item in trees.mending_rows(
                    new.corpus, lang, old.sides[lang], new.sides[lang], start
                ):
                    row[name].append(item)
            rows.append(row)
    transaction.each("segments/write_trees", rows)


def link_row(change: SegmentChange) -> dict[str, Any]:
    """Only the edges that differ are touched."""
    old, new = change.old, change.new
    starts = _starts(new, {lang for pair in change.pairs for lang in pair})
    row: dict[str, Any] = {name: [] for name in ("outdated", "alignments", "deleted", "updated", "created")}
    for pair in change.pairs:
        before, after = (codec.encode_edges(segment, pair) for segment in (old, new))
        was, now = (
            codec.encode_alignment(pair, segment.alignments[pair], edges)
            if pair in segment.alignments
            else None
            for segment, edges in ((old, before), (new, after))
        )
        if was != now:
            row["outdated"] += [pair] * bool(was)
            row["alignments"] += [now] * bool(now)
        for key in before | after:
            edge = [key[0], starts[pair[0]] + key[1], starts[pair[1]] + key[2], key[3]]
            if key not in before:
                row["created"].append([*edge, after[key]])
            elif key not in after:
                row["deleted"].append([*edge, None])
            elif before[key] != after[key]:
                row["updated"].append([*edge, codec.update(before[key], after[key])])
    return row | {"key": new.key, "langs": list(starts)}


def write_links(transaction: Transaction, rows: list[dict[str, Any]]) -> None:
    transaction.each("segments/write_links", rows)


def write_occurrences(transaction: Transaction, changes: Sequence[SegmentChange]) -> None:
    transaction.each(
        "segments/delete_occurrences", [each.node for change in changes for each in change.dropped]
    )
    writing = [change for change in changes if change.written or change.dropped]
    parts = []
    found = transaction.each("segments/write_occurrences", list(map(_occurrence_row, writing)))
    for change, (ids,) in zip(writing, found, strict=True):
        created = iter(node for node, (old, _) in zip(ids, change.written, strict=True) if old is None)
        nodes = [support.node or next(created) for support in change.new.supports]
        parts += [[nodes[whole], [nodes[n] for n in own]] for whole, own in change.parts.items()]
    transaction.each("segments/write_parts", parts)


def _occurrence_row(change: SegmentChange) -> dict[str, Any]:
    changed = [_changed_languages(old, new) for old, new in change.written]
    starts = _starts(change.new, set[str]().union(*changed))
    occurrences = []
    for (old, new), langs in zip(change.written, changed, strict=True):
        properties = codec.encode_occurrence(new)
        heads, others, slots = [], [], []
        for lang, m in new.occurrence.mentions.items():
            if lang in langs:
                heads.append([starts[lang] + m.head, codec.encode_mention(new, lang)])
                others += [starts[lang] + index for index in m.words if index != m.head]
                slots += [[starts[lang] + index, n, *m.slots[n]] for n, index in enumerate(m.fillers)]
        properties = codec.update(codec.encode_occurrence(old), properties) if old else properties
        occurrences.append([new.node or None, properties, sorted(langs), heads, others, slots])
    return {"key": change.new.key, "langs": list(starts), "occurrences": occurrences}


def _changed_languages(old: Support | None, new: Support) -> set[str]:
    if old is None:
        return set(new.scores)
    return {
        lang
        for lang in old.scores.keys() | new.scores.keys()
        if old.occurrence.mentions.get(lang) != new.occurrence.mentions.get(lang)
        or codec.encode_mention(old, lang) != codec.encode_mention(new, lang)
    }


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
            {lang: " ".join(parts) for lang, parts in codec.by_language(sentences).items()},
            corrected,
        )
        for segment_id, sentences, corrected in rows
    ]


def neighbours(reader: Reader, segment: AlignedSegment) -> tuple[str | None, str | None]:
    """The ids of the segments before and after it."""
    rows = reader.rows("segments/neighbours", corpus=segment.corpus, position=segment.position)
    return (rows[0]["previous"], rows[0]["next"]) if rows else (None, None)


def reload_changed(
    reader: Reader, segments: Sequence[AlignedSegment], scope: Scope = WHOLE
) -> dict[str, AlignedSegment]:
    """By key, those that a reviewer has changed since they were read, as they are now."""
    rows = reader.rows("segments/revisions", keys=[each.key for each in segments], langs=[], pairs=[])
    stored = {row["key"]: row["revision"] for row in rows}
    stale = [each.key for each in segments if stored[each.key] != each.revision]
    return {each.key: each for each in load_segments(reader, stale, scope)} if stale else {}


def made_by_runs(graph: Graph, runs: Collection[str]) -> dict[str, bool]:
    """By key, the segments that have sentences or links of theirs, and whether they have such links."""
    return {row["key"]: row["has_links"] for row in graph.stream("segments/of_run", ids=list(runs))}


def delete_empty_segments(transaction: Transaction, keys: Sequence[str]) -> None:
    transaction.rows("segments/delete_empty", keys=keys)


class Shape(NamedTuple):
    """Segments that have the same languages, aligned in the same way."""

    languages: Sequence[str]
    alignments: Mapping[LanguagePair, Alignment]
    """Their settings alone."""
    segments: Sequence[tuple[int, str]]
    """Positions and keys."""


def shapes(reader: Reader, corpus: str) -> list[Shape]:
    return [
        Shape(
            langs,
            {(a["languages"][0], a["languages"][1]): codec.decode_settings(a) for a in alignments},
            [(position, key) for position, key in segments],
        )
        for langs, alignments, segments in reader.rows("segments/shapes", corpus=corpus)
    ]
