"""Chooses among the fits of a sentence pair."""

from collections.abc import Mapping, Sequence
from heapq import nlargest
from typing import NamedTuple

from lexweave.align.memory.recall import Fit
from lexweave.align.model import Cell

_BEAM = 64


class _Way(NamedTuple):
    worth: tuple[int, float]
    fits: tuple[Fit, ...]


def greatest_coverage(fits: Sequence[Fit], likely: Mapping[Cell, float]) -> list[Fit]:
    """The fits that share no word and link the most words; of equal sets, the likeliest.

    The problem is NP-hard once fragments may cross. This search goes through the source from the left,
    keeping the best ways to have used the target, and is exact while there are at most `_BEAM` of them.
    """
    starting: dict[int, list[Fit]] = {}
    for fit in fits:
        starting.setdefault(fit.sources.start, []).append(fit)
    end = max((fit.sources.stop for fit in fits), default=0)
    ways: list[dict[int, _Way]] = [{} for _ in range(end + 1)]
    ways[0][0] = _Way((0, 0.0), ())

    def offer(place: int, used: int, way: _Way) -> None:
        if used not in ways[place] or way.worth > ways[place][used].worth:
            ways[place][used] = way

    for place in range(end):
        best = nlargest(_BEAM, ways[place].items(), key=lambda item: item[1].worth)
        ways[place].clear()
        for used, way in best:
            offer(place + 1, used, way)
        for fit in starting.get(place, ()):
            wanted = (1 << fit.targets.stop) - (1 << fit.targets.start)
            words = len({i for i, _ in fit.links}) + len({j for _, j in fit.links})
            likelihood = words * sum(likely[cell] for cell in fit.links) / len(fit.links)
            for used, way in best:
                if not used & wanted:
                    worth = (way.worth[0] + words, way.worth[1] + likelihood)
                    offer(fit.sources.stop, used | wanted, _Way(worth, (*way.fits, fit)))
    return list(max(ways[end].values(), key=lambda way: way.worth).fits)
