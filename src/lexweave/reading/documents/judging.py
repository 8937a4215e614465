"""Whether a bead, or a whole document, is a translation."""

import math
from collections.abc import Sequence

from lexweave.reading.documents.beads.model import Bead
from lexweave.reading.documents.model import DOUBTFUL
from lexweave.reading.documents.sentences import Document

_FAITH = 2
"""The log odds that sentences which stand opposite each other are translations, before they are read."""
_LEAST_PAIRED = 0.4
"""The share of the shorter document that must be paired beyond doubt."""
_CHANCE_EVIDENCE = 1.0
"""What the average bead of unrelated texts reaches, with sentences joined until their lengths agree."""
_JOINING = 2.5
_TOO_FEW, _ENOUGH = 4, 12
"""Beads. A short text cannot teach its word pairs, and less is asked of it."""


def score(bead: Bead) -> float:
    """A bead may be the only way on between sure neighbours, and still be no translation."""
    if not bead.source or not bead.target:
        return 0
    return bead.probability / (1 + math.exp(min(-bead.evidence - _FAITH, 50)))


def why_no_translation(source: Document, target: Document, beads: Sequence[Bead]) -> str | None:
    if [s.text for s in source.sentences] == [s.text for s in target.sentences]:
        return f"it has the very text of {source.name}, and is no translation"
    sure = [bead for bead in beads if score(bead) >= DOUBTFUL]
    share = max(
        sum(len(bead.source) for bead in sure) / len(source.sentences),
        sum(len(bead.target) for bead in sure) / len(target.sentences),
    )
    if share < _LEAST_PAIRED:
        return (
            f"it is no translation of {source.name}, or has its parts in another order: "
            f"only {share:.0%} of the shorter one's sentences find a partner"
        )
    paired = [bead for bead in beads if bead.source and bead.target]
    evidence = sum(bead.evidence - _JOINING * (len(bead.source) + len(bead.target) - 2) for bead in paired)
    needed = _CHANCE_EVIDENCE * min((len(paired) - _TOO_FEW) / (_ENOUGH - _TOO_FEW), 1)
    if len(paired) >= _TOO_FEW and evidence / len(paired) < needed:
        return f"it seems no translation of {source.name}: their words and lengths agree only as by chance"
    return None
