"""One fitted model gives each entry its probability, and so chooses among the spans of each sentence pair."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from lexweave.align.learned.forest import Forest
from lexweave.extract.candidates import DICTIONARY_TERM
from lexweave.extract.evidence import doubt_of, linked_probability
from lexweave.extract.minimal_units import SIDES, MinimalUnits
from lexweave.extract.notes import Candidate
from lexweave.extract.span_signs import best_link
from lexweave.extract.tally import Entry, Tally
from lexweave.extract.term_shapes import Shape

MODEL = Path(__file__).with_name("scorer.txt")
"""`benchmarks/fit_scorer.py` writes it."""
_LEAST_KEPT = 0.15
"""A less likely entry is not worth a write to the store."""
_CERTAIN = 0.99


@cache
def _forest() -> Forest:
    return Forest(MODEL.read_text(encoding="utf-8"))


def probabilities(tally: Tally) -> dict[Entry, float]:
    """That each entry is right as it is shown: whole, well cited, and a translation beyond its sentence."""
    if not tally.entries:
        return {}
    odds = _forest().both_ways(tally.features(tally.entries))
    return dict(zip(tally.entries, (1 / (1 + np.exp(-odds))).round(2).tolist(), strict=True))


def choose(
    pairs: Sequence[MinimalUnits], found: Sequence[Sequence[Candidate]], vouched: Collection[object] = ()
) -> list[tuple[Candidate, ...]]:
    """For each pair, the candidates that are the best for both their spans, with their scores.

    A dictionary's terms are certain, as are those whose `Candidate.place` is `vouched` for.
    """
    tally = Tally(pairs, found)
    chances = probabilities(tally)
    for own, entries in zip(found, tally.entries_of, strict=True):
        for candidate, entry in zip(own, entries, strict=True):
            if DICTIONARY_TERM in candidate.grounds or candidate.place in vouched:
                chances[entry] = _CERTAIN
    kept = [_best(*each, chances) for each in zip(pairs, found, tally.entries_of, strict=True)]
    doubts = defaultdict(list)
    for candidate, entry in (each for own in kept for each in own):
        doubts[entry].append(doubt_of(candidate.score))
    # The links' share of the probability is kept apart, so that another text's occurrences can add to it.
    given_links = {
        entry: min(1.0, round(chances[entry] / linked_probability(len(own), sum(own)), 2))
        for entry, own in doubts.items()
    }
    return [tuple(each._replace(plausibility=given_links[entry]) for each, entry in own) for own in kept]


def _best(
    units: MinimalUnits,
    candidates: Sequence[Candidate],
    entries: Sequence[Entry],
    chances: Mapping[Entry, float],
) -> list[tuple[Candidate, Entry]]:
    ranked = [
        (chances[entry], best_link(units, candidate), candidate, entry)
        for candidate, entry in zip(candidates, entries, strict=True)
        if chances[entry] >= _LEAST_KEPT
    ]
    taken: set[object] = set()
    kept = []
    for chance, link, candidate, entry in sorted(ranked, key=lambda each: each[:2], reverse=True):
        spans = {(side, candidate.shapes[side].words, bool(candidate.fillers[side])) for side in SIDES}
        if taken.isdisjoint(spans):
            taken |= spans
            ours, theirs = (Shape(shape.words, shape.head) for shape in candidate.shapes)
            # No entry is surer than its links, unless it does not rest on them.
            score = max(link, chance) if not link or DICTIONARY_TERM in candidate.grounds else link
            kept.append((candidate._replace(shapes=(ours, theirs), score=round(score, 3)), entry))
    return kept
