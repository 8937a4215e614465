"""From the last round's probabilities to links."""

from itertools import pairwise

import numpy as np

from lexweave.align.learned.arrays import Array, joined
from lexweave.align.learned.batch import Batch, Candidates
from lexweave.align.learned.closed_classes import by_heads, closed_class_links, families, mismatched
from lexweave.align.learned.grid import Cells
from lexweave.align.learned.reasons import NO_LINK, lexical_reasons, named, structural_reasons
from lexweave.align.model import Link

LIKELY = 0.45
BEST_OF_BOTH = 0.3
SURE = 0.75


def decode(batch: Batch, floor: float | None, *, transposed: bool) -> list[list[Link]]:
    probabilities = batch.probabilities()
    kinds = families(batch.source), families(batch.target)
    found = batch.each(lambda part: _links(batch, part, probabilities[part.span], kinds, floor), batch.parts)
    s, t, scores, bits = map(joined, zip(*found, strict=True))
    order = np.lexsort((s, t) if transposed else (t, s))
    s, t, scores = s[order], t[order], scores[order].astype(float).round(4).clip(0.0001, 0.9999)
    reasons = list(map(named, bits[order].tolist()))
    for link, known in batch.priors.reasons(s, t).items():
        if reasons[link]:
            reasons[link] = (*(reason for reason in reasons[link] if reason != "position"), *known)
    ends = [batch.source.index[s].tolist(), batch.target.index[t].tolist()][:: -1 if transposed else 1]
    links = list(map(Link, *ends, scores.tolist(), (scores >= SURE).tolist(), reasons))
    bounds = np.searchsorted(batch.source.sentence[s], np.arange(len(batch.source.lengths) + 1))
    return [links[start:stop] for start, stop in pairwise(bounds.tolist())]


def _links(
    batch: Batch, part: Candidates, chances: Array, kinds: tuple[Array, Array], floor: float | None
) -> tuple[Array, ...]:
    cells = part.cells
    best = (chances == cells.row_best(chances)) & (chances == cells.turned().row_best(chances))
    kept = (chances >= LIKELY) | (best & (chances >= BEST_OF_BOTH))
    unlike = mismatched(cells, kinds)
    kept &= ~unlike
    chances = np.where(
        kept, np.maximum(chances, by_heads(cells, cells.spread(chances * kept), kinds)), chances
    )
    extra, extra_scores = closed_class_links(cells, chances * kept, chances, kinds)
    allowed = batch.priors.biases(extra.s, extra.t) >= 0
    extra, extra_scores = extra[allowed], extra_scores[allowed]
    ours = cells[kept]
    axes = (np.append(getattr(ours, axis), getattr(extra, axis)) for axis in ("pair", "i", "j"))
    links = Cells(cells.source, cells.target, *axes)
    bits = structural_reasons(links, labelled=not batch.unparsed)
    bits[: len(ours)] |= lexical_reasons(part.features)[kept]
    found = links.s, links.t, np.append(chances[kept], extra_scores), bits
    if floor is None:
        return found
    less = (chances >= floor) & ~kept & ~unlike & (cells.pick(extra.spread(extra_scores)) == 0)
    others = cells.s[less], cells.t[less], chances[less], np.full(less.sum(), NO_LINK)
    return tuple(map(joined, zip(found, others, strict=True)))
