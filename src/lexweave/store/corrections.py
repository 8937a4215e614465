"""Corrections, the alignment memory that is cut from them, and other aligners' seed links.

They are kept by the segment's key and not joined to it, so they outlive its text and apply when it returns.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from lexweave.align.corrections import Correction, veiled
from lexweave.align.model import MemoryPattern
from lexweave.concepts.identity import digest
from lexweave.concepts.language_pairs import LanguagePair
from lexweave.store import codec
from lexweave.store.queries import Reader, Transaction, row_limit


class CorrectionUpdate(NamedTuple):
    """A sentence pair's correction, or None where it was taken back."""

    key: str
    pair: LanguagePair
    correction: Correction | None
    origin: str = ""
    patterns: Sequence[MemoryPattern] = ()


@dataclass(frozen=True)
class StoredPattern:
    id: str
    languages: Sequence[str]
    source_tags: Sequence[str]
    target_tags: Sequence[str]
    links: Sequence[tuple[int, int]]
    count: int
    origin: str
    """The correction that first showed it."""


def _prefix(pair: LanguagePair | None) -> str:
    return f"{pair[0]}:{pair[1]}:" if pair else ""


def save_corrections(transaction: Transaction, updates: Sequence[CorrectionUpdate]) -> None:
    delete_corrections(transaction, [(update.key, update.pair) for update in updates])
    rows = [
        {
            "properties": _properties(key, correction) | {"origin": origin},
            "patterns": [{"count": p.seen, "properties": _pattern_properties(pair, p)} for p in patterns],
        }
        for key, pair, correction, origin, patterns in updates
        if correction
    ]
    transaction.each("corrections/create", rows)


def delete_corrections(transaction: Transaction, places: Sequence[tuple[str, LanguagePair]]) -> None:
    transaction.each("corrections/delete", [_prefix(pair) + key for key, pair in places])


def _properties(segment: str, correction: Correction) -> dict[str, Any]:
    key = _prefix((correction.source, correction.target)) + segment
    return {**codec.encode_correction(correction), "lw_key": key, "lw_segment": segment}


def _pattern_properties(pair: LanguagePair, pattern: MemoryPattern) -> dict[str, Any]:
    pattern_id = "p" + digest(json.dumps([pair, *pattern[:3]], ensure_ascii=False, separators=(",", ":")))
    return {
        "lw_key": _prefix(pair) + pattern_id,
        "id": pattern_id,
        "languages": pair,
        "source_tags": pattern.source_tags,
        "target_tags": pattern.target_tags,
        "links": codec.encode_cells(pattern.links),
    }


def corrected_segments(reader: Reader, pair: LanguagePair | None = None) -> list[tuple[str, LanguagePair]]:
    """The keys of segments with a correction, latest first, each with its languages."""
    rows = reader.rows("corrections/corrected_segments", prefix=_prefix(pair))
    return [(key, (source, target)) for key, (source, target) in rows]


def memory_patterns(
    reader: Reader, pair: LanguagePair | None, limit: int | None = None
) -> list[StoredPattern]:
    return [
        StoredPattern(pattern_id, langs, source, target, codec.decode_cells(links), seen, origin)
        for pattern_id, langs, source, target, links, seen, origin in reader.rows(
            "corrections/memory_patterns", prefix=_prefix(pair), limit=row_limit(limit)
        )
    ]


def save_seeds(transaction: Transaction, pair: LanguagePair, seeds: Mapping[str, Correction | None]) -> None:
    """By segment key. A seed has the shape of a correction, its links being `added`, but is only a hint."""
    rows = [[_prefix(pair) + key, _properties(key, seed) if seed else {}] for key, seed in seeds.items()]
    transaction.each("corrections/save_seeds", rows)


def seeds(reader: Reader, keys: Sequence[str], pair: LanguagePair) -> dict[str, Correction]:
    rows = reader.rows("corrections/seeds", keys=[_prefix(pair) + key for key in keys])
    return {row["seed"]["lw_segment"]: codec.decode_correction(row["seed"])[1] for row in rows}


def imported_links(reader: Reader, runs: Sequence[str]) -> list[tuple[str, Correction]]:
    """The gold or the seeds that these runs have given, each after its segment's key."""
    return [
        (key, codec.decode_correction(links)[1])
        for key, links in reader.rows("corrections/imported", runs=runs)
    ]


def veil_corrections(transaction: Transaction, keys: Sequence[str]) -> None:
    """Takes the words out of these segments' corrections and seeds. They apply if the same text returns."""
    found = transaction.rows("corrections/of_segments", keys=dict.fromkeys(keys, True))
    rows = [[node, veiled(links["source_forms"]), veiled(links["target_forms"])] for node, links in found]
    transaction.each("corrections/reword", rows)
    stated = transaction.rows("corrections/statements", keys=dict.fromkeys(keys, True))
    rows = [[node, *(each and veiled(each) for each in words)] for node, words in stated]
    transaction.each("corrections/restate", rows, summary="work on the links of a removed text")


def forget_pattern(transaction: Transaction, key: str, *, forgotten: bool) -> None:
    transaction.rows("corrections/forget_pattern", key=key, forgotten=forgotten)
