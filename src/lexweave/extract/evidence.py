"""How the links of many occurrences add up."""

from math import exp, log

# Fitted by maximum likelihood to the word concepts of the gold training pairs.
_WEIGHT = 1.17
_REDUNDANCY = 0.63
_LEAST_DOUBT = 0.001
UNIT = 1000
"""Sums are taken in thousandths, so that the order of the occurrences cannot matter."""


def doubt_of(score: float) -> int:
    return round(-UNIT * log(max(1 - score, _LEAST_DOUBT)))


def linked_probability(count: int, doubt_sum: int) -> float:
    """That the links are right. An aligner repeats its mistakes, so each further one counts for less."""
    return 1 - exp(-_WEIGHT * doubt_sum / UNIT / count**_REDUNDANCY)
