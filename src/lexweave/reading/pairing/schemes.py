"""Gives each sentence the id of its segment.

Languages are placed one at a time beside those already placed or stored, each by the best ids that it shares
with them, and by position where it shares none.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lexweave.errors import InputError
from lexweave.reading.pairing.identifiers import (
    ID_SCHEMES,
    PARALLEL_ID,
    POSITION,
    SENT_ID,
    UNPREFIXED_SENT_ID,
    Heading,
    Identifiers,
    Key,
)

_ALTERNATIVE = re.compile(r"/alt[0-9]+$")


class StoredHeading(NamedTuple):
    segment_id: str
    lang: str
    sent_id: str | None
    parallel_id: str | None
    position: int
    length: int
    unit: str | None = None
    """Its key or context in the latest release of its file."""


@dataclass(frozen=True)
class StoredText:
    """The corpus that new files join. `headings` is called only where the scheme alone cannot place them."""

    scheme: str
    languages: frozenset[str]
    headings: Callable[[], Iterable[StoredHeading]]


class Column(NamedTuple):
    """A language with a segment id for each of its headings."""

    ids: Identifiers
    segments: Sequence[str]
    scheme: str


class Pairing(NamedTuple):
    scheme: str
    columns: list[Column]
    stored: list[Column] | None
    """None where the store was not consulted."""


def main_segment(segment_id: str) -> str:
    """The segment of which this one is an alternative translation, or else itself."""
    return _ALTERNATIVE.sub("", segment_id) if "/alt" in segment_id else segment_id


def pair(sides: Sequence[Identifiers], stored: StoredText | None = None) -> Pairing:
    own_scheme, linked = _shared_scheme(sides, stored.scheme if stored else None)
    scheme = stored.scheme if stored else own_scheme
    old = None
    if stored and not (own_scheme == scheme and _stand_alone(sides, linked, stored)):
        old = _stored_columns(stored, sides[0])
    new: list[Column] = []
    pending = list(sides)
    while pending:
        column = _by_shared_ids(pending, new, old or [], scheme)
        if column is None and new:
            column = _by_position(pending[0], new)
        elif column is None:
            others = [c for c in old or [] if all(c.ids.lang != side.lang for side in sides)]
            if stored and others and not _are_more_sentences(sides, own_scheme, stored):
                column = _by_position(pending[0], [_with_gaps(other, others) for other in others], " stored")
            else:
                column = _by_own_ids(linked[0], own_scheme)
        new.append(column)
        pending = [side for side in pending if side is not column.ids]
    order = [side.lang for side in sides]
    return Pairing(scheme, sorted(new, key=lambda column: order.index(column.ids.lang)), old)


def _shared_scheme(sides: Sequence[Identifiers], preferred: str | None) -> tuple[str, Sequence[Identifiers]]:
    """How the sides pair among themselves, and which of them pair that way."""
    if len(sides) == 1:
        alone = sides[0]
        if preferred in ID_SCHEMES and alone.own_scheme != POSITION and alone.supports(preferred):
            return preferred, sides
        return alone.own_scheme, sides
    best: tuple[str, Sequence[Identifiers]] = POSITION, []
    for scheme in _in_order(preferred):
        linked = [a for a in sides if any(a.meets(b, scheme) for b in sides if b is not a)]
        if len(linked) == len(sides) or (linked and scheme == PARALLEL_ID):
            return scheme, linked
        if len(linked) > len(best[1]):
            best = scheme, linked
    return best if best[1] else (POSITION, sides)


def _in_order(preferred: str | None) -> list[str]:
    return sorted(ID_SCHEMES, key=lambda scheme: scheme != preferred)


def _stand_alone(sides: Sequence[Identifiers], linked: Sequence[Identifiers], stored: StoredText) -> bool:
    """Whether sides that pair by the stored scheme are placed by that alone."""
    languages = {side.lang for side in sides}
    if stored.scheme == POSITION or len(sides) == 1:
        return stored.languages <= languages
    return len(linked) == len(sides) and not stored.languages.isdisjoint(languages)


def _are_more_sentences(sides: Sequence[Identifiers], own_scheme: str, stored: StoredText) -> bool:
    """Whether sides that share no ids with the store extend it, rather than translate what it has."""
    if all(side.lang not in stored.languages for side in sides):
        return False
    signs = (own_scheme != POSITION, stored.scheme != POSITION, len(sides) > 1)
    return sum(signs) >= 2


def _stored_columns(stored: StoredText, like: Identifiers) -> list[Column]:
    by_language: dict[str, list[StoredHeading]] = {}
    for heading in stored.headings():
        by_language.setdefault(heading.lang, []).append(heading)
    columns = []
    for lang, rows in sorted(by_language.items()):
        rows.sort(key=lambda row: row.position)
        headings = [Heading(row.sent_id, row.parallel_id, row.position, row.length) for row in rows]
        ids = Identifiers(lang, headings, like.languages)
        columns.append(Column(ids, [row.segment_id for row in rows], stored.scheme))
    return columns


def _segment_id(key: Key) -> str:
    return key.unit if key.alt == 1 else f"{key.unit}/alt{key.alt}"


def _unshared_id(side: Identifiers, heading: Heading) -> str:
    """For a sentence without the id that its neighbours pair by."""
    if heading.sent_id and side.has_unique_sent_ids:
        return f"{side.lang}:{heading.sent_id}"
    return f"{side.lang}:{heading.fingerprint:08x}-{heading.position + 1}"


def _by_own_ids(side: Identifiers, scheme: str) -> Column:
    keys = side.ordinals if scheme == POSITION else map(side.key(scheme), side.headings)
    segments = [
        _segment_id(key) if key else _unshared_id(side, heading)
        for heading, key in zip(side.headings, keys, strict=True)
    ]
    return Column(side, segments, scheme)


def _by_shared_ids(
    pending: Sequence[Identifiers], new: Sequence[Column], old: Sequence[Column], corpus_scheme: str
) -> Column | None:
    for scheme in _in_order(corpus_scheme):
        for side in pending:
            # A language's own stored sentences only anchor the first side: the others follow that one.
            usable = [c for c in old if not (new and c.ids.lang == side.lang)]
            partners = [c for c in usable if side.meets(c.ids, scheme) and not any(c.ids.repeats(scheme))]
            if partners := partners + [c for c in new if side.meets(c.ids, scheme)]:
                return _attach(side, scheme, partners, corpus_scheme)
    for side in () if new else pending:
        for column in old:
            if column.ids.lang == side.lang and _outline(column.ids) == _outline(side):
                return Column(side, column.segments, POSITION)
    return None


def _outline(side: Identifiers) -> list[tuple[str | None, int]]:
    return [(heading.sent_id, heading.length) for heading in side.headings]


def _attach(side: Identifiers, scheme: str, partners: Sequence[Column], corpus_scheme: str) -> Column:
    known = _index(partners, scheme)
    fresh = corpus_scheme if corpus_scheme != POSITION and side.supports(corpus_scheme) else scheme
    segments = list(_by_own_ids(side, fresh).segments)
    keyless = []
    for index, key in enumerate(map(side.key(scheme), side.headings)):
        if key is None:
            keyless.append(index)
        elif key.unit in known:
            segments[index] = _segment_id(key._replace(unit=known[key.unit]))
    if keyless and scheme == PARALLEL_ID:
        _attach_by_sent_id(side, partners, segments, keyless)
    return Column(side, segments, scheme)


def _attach_by_sent_id(
    side: Identifiers, partners: Sequence[Column], segments: list[str], keyless: list[int]
) -> None:
    """Sentences without a parallel_id go by sent_id, if that agrees with parallel_id on all the rest."""
    lacking = set(keyless)
    for scheme in (SENT_ID, UNPREFIXED_SENT_ID):
        known = _index([c for c in partners if side.meets(c.ids, scheme)], scheme)
        found = [known.get(key.unit) if key else None for key in map(side.key(scheme), side.headings)]
        checks = [match == segments[i] for i, match in enumerate(found) if match and i not in lacking]
        if checks and all(checks) and not any(side.repeats(scheme)):
            for index in keyless:
                segments[index] = found[index] or segments[index]
            return


def _index(columns: Sequence[Column], scheme: str) -> dict[str, str]:
    known: dict[str, str] = {}
    for column in columns:
        for key, segment in zip(
            map(column.ids.key(scheme), column.ids.headings), column.segments, strict=True
        ):
            if key:
                known.setdefault(key.unit, main_segment(segment) if scheme == PARALLEL_ID else segment)
    return known


def _by_position(side: Identifiers, partners: Sequence[Column], state: str = "") -> Column:
    for partner in partners:
        if partner.ids.unit_count == side.unit_count:
            known = {
                key.unit: main_segment(segment)
                for key, segment in zip(partner.ids.ordinals, partner.segments, strict=True)
            }
            segments = [
                _segment_id(key._replace(unit=known[key.unit]))
                if known[key.unit]
                else _unshared_id(side, heading)
                for key, heading in zip(side.ordinals, side.headings, strict=True)
            ]
            return Column(side, segments, POSITION)
    counts = [f"{c.ids.lang} has {c.ids.unit_count}{state}" for c in partners]
    raise InputError(
        "the sentences share no ids other than serial numbers, so they are paired by position, but their"
        f" counts differ: {', '.join(counts)}, {side.lang} has {side.unit_count}."
        " Make the files match, or give translations the same # sent_id"
    )


def _with_gaps(column: Column, stored: Sequence[Column]) -> Column:
    """A stored language with the places of skipped sentences filled in, so that later ones do not shift."""
    if column.scheme == POSITION and all(main_segment(s).isdecimal() for c in stored for s in c.segments):
        last = max(int(main_segment(segment)) for other in stored for segment in other.segments)
        rows = [(Heading(None, None, number, 0), str(number + 1)) for number in range(last)]
    else:
        rows = []
        for heading, segment in zip(column.ids.headings, column.segments, strict=True):
            rows += ((Heading(None, None, number, 0), "") for number in range(len(rows), heading.position))
            rows.append((heading, segment))
    ids = Identifiers(column.ids.lang, [heading for heading, _ in rows], column.ids.languages)
    return Column(ids, [segment for _, segment in rows], column.scheme)
