"""`--method memory`, after Segura and Prince, and the memory's hints to other methods."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lexweave.align.cognates import distinct_cognates
from lexweave.align.memory.coverage import greatest_coverage
from lexweave.align.memory.recall import Memory, likely_links
from lexweave.align.model import NOTHING_KNOWN, Hint, Knowledge, Link, MemoryPattern, TreePair, within_limit
from lexweave.align.word_evidence import TrustedPairs
from lexweave.model.trees import Sentence
from lexweave.progress import progress

_LEAST_HINT = 0.1
_PLAUSIBLE = 0.25
_COGNATE_SCORE = 0.93
_SURE = 0.5

_log = logging.getLogger(__name__)
_last_indexed: list[tuple[tuple[MemoryPattern, ...], Memory]] = [((), Memory(()))]


def memory_hints(source: Sentence, target: Sentence, patterns: Sequence[MemoryPattern]) -> list[Hint]:
    """The links that the patterns make likely. Rivals are given too, each with its probability."""
    if not patterns:
        return []
    fits = _indexed(tuple(patterns)).fits(source, target, distinct_cognates(source, target))
    return sorted(
        Hint(*cell, "memory", probability, fit.reason)
        for cell, (probability, fit) in likely_links(fits).items()
        if probability >= _LEAST_HINT
    )


def _indexed(patterns: tuple[MemoryPattern, ...]) -> Memory:
    """A batch asks with the same patterns for every pair. Comparing them is far cheaper than hashing."""
    indexed, memory = _last_indexed[0]
    if indexed != patterns:
        memory = Memory(patterns)
        _last_indexed[0] = (patterns, memory)
    return memory


@dataclass(frozen=True)
class MemoryAligner:
    @property
    def signature(self) -> Mapping[str, str]:
        return {"method": "memory"}

    def align(self, pairs: Sequence[TreePair], known: Knowledge = NOTHING_KNOWN) -> list[list[Link]]:
        if not known.memory:
            _log.warning("the memory has no corrections to go by, so only cognates are linked")
        memory, trusted_pairs = Memory(known.memory), TrustedPairs.of(known.pairs)
        found = []
        with progress("aligning", len(pairs)) as advance:
            for pair in pairs:
                found.append(_align(pair, memory, trusted_pairs) if within_limit(pair) else [])
                advance(1)
        return found


def _align(pair: TreePair, memory: Memory, trusted_pairs: TrustedPairs) -> list[Link]:
    _, rejected = trusted_pairs.look_up(pair)
    fixed = {cell: alike for cell, alike in distinct_cognates(*pair).items() if cell not in rejected}
    fits = [fit for fit in memory.fits(*pair, fixed) if rejected.isdisjoint(fit.links)]
    likely = {cell: probability for cell, (probability, _) in likely_links(fits).items()}
    plausible = [
        fit for fit in fits if all(cell in fixed or likely[cell] >= _PLAUSIBLE for cell in fit.links)
    ]
    links = {cell: Link(*cell, _COGNATE_SCORE, True, ("cognate",)) for cell in fixed}
    for fit in greatest_coverage(plausible, likely):
        for cell in fit.links:
            if cell in fixed:
                links[cell] = links[cell]._replace(reasons=("cognate", fit.reason))
            else:
                score = min(likely[cell], _COGNATE_SCORE)
                links[cell] = Link(*cell, score, score >= _SURE, (fit.reason,))
    return sorted(links.values())
