"""Cuts a corrected sentence pair into fragments, and generalises them to their parts of speech."""

from collections import Counter
from collections.abc import Iterable, Set
from itertools import pairwise
from typing import NamedTuple

from lexweave.align.model import Cell, Link, LinkSet, MemoryPattern
from lexweave.model.trees import Sentence

LONGEST_FRAGMENT = 8
"""In words, on either side. Anything longer would never be met again."""
_LONGEST_PHRASE = 5


class _Fragment(NamedTuple):
    sources: range
    targets: range

    @property
    def length(self) -> int:
        return max(len(self.sources), len(self.targets))


def cut_patterns(
    source: Sentence, target: Sentence, links: LinkSet | Iterable[Link | Cell], origin: str
) -> list[MemoryPattern]:
    """The smallest contiguous fragment around each link, and around each two neighbouring fragments.

    The second kind is what remembers word order. A word without links is kept only between linked
    ones, and the pattern says nothing of it, so words that nobody judged do no harm.
    """
    cells = _completed(links.links if isinstance(links, LinkSet) else {(k[0], k[1]) for k in links})
    smallest = {fragment for cell in cells if (fragment := _around([cell], cells, LONGEST_FRAGMENT))}
    fragments = set(smallest)
    for side in (0, 1):
        for one, other in pairwise(sorted(smallest, key=lambda f: (f[side].start, f[side].stop))):
            corners = [(f.sources[end], f.targets[end]) for f in (one, other) for end in (0, -1)]
            if phrase := _around(corners, cells, _LONGEST_PHRASE):
                fragments.add(phrase)
    shapes = Counter(
        (
            tuple(source.words[i].upos for i in sources),
            tuple(target.words[j].upos for j in targets),
            tuple(sorted((i - sources.start, j - targets.start) for i, j in cells if i in sources)),
        )
        for sources, targets in fragments
    )
    return [MemoryPattern(*shape, seen, origin) for shape, seen in sorted(shapes.items())]


def _completed(cells: Set[Cell]) -> set[Cell]:
    """Words that are joined by a chain of links form a group, in which each is linked to each."""
    groups: list[tuple[set[int], set[int]]] = []
    for i, j in cells:
        joined = [({i}, {j}), *(group for group in groups if i in group[0] or j in group[1])]
        groups = [group for group in groups if i not in group[0] and j not in group[1]]
        groups.append(({i for group in joined for i in group[0]}, {j for group in joined for j in group[1]}))
    return {(i, j) for sources, targets in groups for i in sources for j in targets}


def _around(seeds: list[Cell], cells: Set[Cell], longest: int) -> _Fragment | None:
    """Widens two spans until no link leaves them."""
    fragment = _spanning(seeds)
    while fragment.length <= longest:
        wider = _spanning([(i, j) for i, j in cells if i in fragment.sources or j in fragment.targets])
        if wider == fragment:
            return fragment
        fragment = wider
    return None


def _spanning(cells: list[Cell]) -> _Fragment:
    sources, targets = zip(*cells, strict=True)
    return _Fragment(range(min(sources), max(sources) + 1), range(min(targets), max(targets) + 1))
