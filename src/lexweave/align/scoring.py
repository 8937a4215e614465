"""Measures links against gold, and two annotators against each other."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lexweave.align.model import Cell, LinkSet


class LinkCounts(NamedTuple):
    """Counts of links, and the measures that follow from them, in percent."""

    right: int
    proposed: int
    wanted: int

    @property
    def precision(self) -> float:
        return 100 * self.right / max(self.proposed, 1)

    @property
    def recall(self) -> float:
        return 100 * self.right / max(self.wanted, 1)

    @property
    def f1(self) -> float:
        return 200 * self.right / max(self.proposed + self.wanted, 1)


class Scores(NamedTuple):
    sure: LinkCounts
    """Sure links against Sure links."""
    possible: LinkCounts
    """All links against all links: a Sure link is also Possible."""
    aer: float
    """Och and Ney's alignment error rate, in percent."""


def is_partial(gold: Iterable[LinkSet]) -> bool:
    """Gold that marks words as having no counterpart leaves its unmarked words unjudged."""
    return any(line.unlinked_sources or line.unlinked_targets for line in gold)


def score(gold: Sequence[LinkSet], predicted: Sequence[LinkSet], *, partial: bool) -> Scores:
    """With `partial` gold, a predicted link counts only when either of its words was judged."""
    sure, possible, sure_found = [], [], 0
    for wanted, given in zip(gold, predicted, strict=True):
        links = wanted.judged(given.links) if partial else given.links
        sure.append((links & given.sure, wanted.sure))
        possible.append((links, wanted.links))
        sure_found += len(links & wanted.sure)
    of_sure, of_all = _counted(sure), _counted(possible)
    total = of_all.proposed + of_sure.wanted
    return Scores(of_sure, of_all, 100 - 100 * (sure_found + of_all.right) / total if total else 0.0)


def _counted(lines: Sequence[tuple[frozenset[Cell], frozenset[Cell]]]) -> LinkCounts:
    return LinkCounts(
        sum(len(given & wanted) for given, wanted in lines),
        sum(len(given) for given, _ in lines),
        sum(len(wanted) for _, wanted in lines),
    )


def mean_fertility(lines: Sequence[LinkSet]) -> float:
    """The links of a linked word, on average over both sides."""
    words = sum(len({cell[side] for cell in line.links}) for line in lines for side in (0, 1))
    return 2 * sum(len(line.links) for line in lines) / max(words, 1)


def kappa(
    first: Sequence[LinkSet],
    second: Sequence[LinkSet],
    lengths: Sequence[tuple[int, int]] | None = None,
    *,
    partial: bool = False,
) -> float:
    """Cohen's kappa over word pairs, each unlinked, or Sure or Possible and one-to-one or in a group.

    Without `lengths`, a sentence ends at the last word that either annotator mentions. With `partial`,
    only the word pairs on which `first` has an opinion count.
    """
    table: Counter[tuple[str, str]] = Counter()
    for place, (one, other) in enumerate(zip(first, second, strict=True)):
        rows, columns = lengths[place] if lengths else _extent(one, other)
        cells, linked = rows * columns, one.links | other.links
        if partial:
            cells -= (rows - len(one.judged_sources)) * (columns - len(one.judged_targets))
            linked = one.judged(linked)
        ours, theirs = _categories(one), _categories(other)
        table.update((ours.get(cell, ""), theirs.get(cell, "")) for cell in linked)
        table["", ""] += cells - len(linked)
    total = table.total()
    agreed = sum(count for (one_says, other_says), count in table.items() if one_says == other_says)
    by_chance = sum(m * n for (a, _), m in table.items() for (_, b), n in table.items() if a == b)
    return 1.0 if by_chance == total**2 else (agreed * total - by_chance) / (total**2 - by_chance)


def _extent(one: LinkSet, other: LinkSet) -> tuple[int, int]:
    return (
        max(one.judged_sources | other.judged_sources, default=-1) + 1,
        max(one.judged_targets | other.judged_targets, default=-1) + 1,
    )


def _categories(line: LinkSet) -> dict[Cell, str]:
    sources = Counter(source for source, _ in line.links)
    targets = Counter(target for _, target in line.links)
    return {
        cell: ("direct" if sources[cell[0]] == targets[cell[1]] == 1 else "indirect")
        + (" sure" if cell in line.sure else " possible")
        for cell in line.links
    }
