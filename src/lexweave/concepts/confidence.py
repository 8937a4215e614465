"""How far a concept can be trusted."""

import math

# Fitted by maximum likelihood to the gold training pairs' word concepts: see docs/reference/concepts.md.
_WEIGHT = 1.17
_REDUNDANCY = 0.63
_INFLECTED = 0.85
# Set by reading entries.
_USUAL_RIVALRY = 3
_RARITY = 0.25


def concept_score(count: int, doubt_sum: float, flaw_sum: float = 0, *, is_cited: bool = True) -> float:
    """The probability that a concept is right as it is shown.

    `doubt_sum` is that of -log(1 - p) over its occurrences. An aligner repeats its mistakes, so each further
    one counts for less than an independent witness. `flaw_sum` is that of 1 - plausibility: a fragment or a
    lost negation is no more right for being seen often. `is_cited` is False for a term left inflected.
    """
    if count <= 0:
        return 0.0
    linked = 1 - math.exp(-_WEIGHT * doubt_sum / count**_REDUNDANCY)
    return float(linked * (1 - flaw_sum / count) * (1 if is_cited else _INFLECTED))


def synonym_factor(count: int, commonest: int) -> float:
    """What is left of a lesser term's score, where the other languages go on as they do with the commonest.

    A word seen once in fifty such places is more often a slip or a liberty than a synonym.
    """
    return float(min(1, _USUAL_RIVALRY * count / commonest) ** (_RARITY / math.sqrt(count)))
