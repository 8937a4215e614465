"""Notices wrong pairing from sentence lengths: long sentences have long translations."""

import math
from collections.abc import Sequence
from statistics import correlation
from typing import NamedTuple

_FEWEST_PAIRS = 10
_SHIFTS = (1, -1, 2, -2)
_UNRELATED_BELOW = 0.35
_RELATED_ABOVE = 0.7
_LEAST_SPREAD = 0.2
"""Of log lengths. Sentences that are all about as long tell nothing."""


class Shift(NamedTuple):
    """From pair `start` on, each first sentence matches the second sentence `offset` pairs away."""

    start: int
    offset: int


def unrelated(first: Sequence[int], second: Sequence[int]) -> float | None:
    """The correlation of the lengths, if it is too low for translations."""
    a, b = _logs(first), _logs(second)
    if len(a) < _FEWEST_PAIRS or max(_spread(a), _spread(b)) < _LEAST_SPREAD:
        return None
    found = _correlation(a, b)
    return found if found < _UNRELATED_BELOW and _surely_above(0.8, found, len(a), 2.5) else None


def shifted(first: Sequence[int], second: Sequence[int]) -> Shift | None:
    """Where a stretch of pairs matches far better when one side is moved along."""
    a, b = _logs(first), _logs(second)
    if len(a) < _FEWEST_PAIRS:
        return None
    ratio = (sum(a) - sum(b)) / len(a)
    for offset in _SHIFTS:
        places = range(max(0, -offset), len(a) - max(0, offset))
        gains = [abs(a[i] - b[i] - ratio) - abs(a[i] - b[i + offset] - ratio) for i in places]
        stretch = places[_best_stretch(gains)]
        if len(stretch) >= _FEWEST_PAIRS - abs(offset):
            part = [a[i] for i in stretch]
            moved = _correlation(part, [b[i + offset] for i in stretch])
            as_given = _correlation(part, [b[i] for i in stretch])
            # The best of many stretches is high by chance alone, the more so in a long text.
            margin = 2 + math.log10(len(a) / len(stretch)) + math.log10(len(a)) / 2
            if moved > _RELATED_ABOVE and _surely_above(moved, max(as_given, 0), len(stretch), margin):
                return Shift(stretch[0], offset)
    return None


def _logs(lengths: Sequence[int]) -> list[float]:
    return [math.log(length + 1) for length in lengths]


def _spread(values: Sequence[float]) -> float:
    mean = sum(values) / len(values)
    return math.sqrt(sum((value - mean) ** 2 for value in values) / len(values))


def _correlation(a: Sequence[float], b: Sequence[float]) -> float:
    return correlation(a, b) if _spread(a) * _spread(b) > 1e-9 else 0.0


def _surely_above(high: float, low: float, count: int, margin: float) -> bool:
    """Fisher's test, with a margin in standard errors."""
    z_high, z_low = (math.atanh(max(-0.999, min(0.999, value))) for value in (high, low))
    return (z_high - z_low) * math.sqrt(count - 3) > margin


def _best_stretch(gains: Sequence[float]) -> slice:
    best, best_total = slice(0, 0), 0.0
    start, total = 0, 0.0
    for index, gain in enumerate(gains):
        if total <= 0:
            start, total = index, 0.0
        total += gain
        if total > best_total:
            best, best_total = slice(start, index + 1), total
    return best
