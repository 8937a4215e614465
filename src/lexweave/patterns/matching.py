"""Whether a tree fits a pattern."""

from collections.abc import Iterable, Iterator, Sequence

from lexweave.patterns.abstract_syntax import (
    And,
    Branch,
    ColumnIs,
    Features,
    Misc,
    Not,
    Or,
    Pattern,
    Projective,
    Size,
    WordSequence,
    split_features,
)
from lexweave.patterns.tree import Tree


def matches(pattern: Pattern, tree: Tree) -> bool:
    """Whether a search for the pattern finds this tree itself, and not just something inside it."""
    if isinstance(pattern, WordSequence) and pattern.parts:
        below = [set(dependent.indices) for dependent in tree.dependents]
        runs = _runs(pattern, tree)
        return any(not any(words.issuperset(run) for words in below) for run in runs)
    return holds(pattern, tree)


def holds(pattern: Pattern, tree: Tree) -> bool:
    """The pattern as a condition. Here a SEQUENCE may lie anywhere in the tree, as in gf-ud."""
    match pattern:
        case ColumnIs():
            return _fits(pattern.text, getattr(tree.word, pattern.attribute))
        case And():
            return all(holds(part, tree) for part in pattern.parts)
        case Or():
            return any(holds(part, tree) for part in pattern.parts)
        case Not():
            return not holds(pattern.part, tree)
        case Branch():
            wanted = pattern.dependents
            return (
                (pattern.partial or len(wanted) == len(tree.dependents))
                and holds(pattern.head, tree)
                and _in_order(wanted, tree.dependents) is not None
            )
        case Features():
            return _has_features(pattern, split_features(tree.word.feats))
        case Misc():
            items = (item.partition("=") for item in split_features(tree.word.misc))
            return any(name == pattern.name and _fits(pattern.text, value) for name, _, value in items)
        case WordSequence():
            return next(_runs(pattern, tree), None) is not None
        case Size():
            widths = [len(level) for level in tree.levels()]
            size = len(widths) - 1 if pattern.measure == "DEPTH" else sum(widths)
            return (size > pattern.bound) - (size < pattern.bound) == pattern.sign
        case Projective():
            return _unbroken(tree.indices)


def is_literal(text: str) -> bool:
    """Whether a pattern's string has no wildcard. A `*` is one only at either end."""
    return not (text.startswith("*") or text.endswith("*"))


def _fits(text: str, value: str) -> bool:
    if not text.startswith("*"):
        return value.startswith(text[:-1]) if text.endswith("*") else value == text
    return text[1:-1] in value if text.endswith("*") else value.endswith(text[1:])


def _has_features(pattern: Features, present: Sequence[str]) -> bool:
    wanted = pattern.features
    if not all(text == "*" or any(_fits(text, feature) for feature in present) for text in wanted):
        return False
    return pattern.partial or all(any(_fits(text, feature) for text in wanted) for feature in present)


def _unbroken(indices: Sequence[int]) -> bool:
    return not indices or indices[-1] - indices[0] == len(indices) - 1


def _in_order(parts: Sequence[Pattern], candidates: Iterable[Tree]) -> list[int] | None:
    """The leftmost candidates that fit the parts in turn. Greed never misses a fit, and takes linear time."""
    found: list[int] = []
    for candidate in candidates:
        if len(found) < len(parts) and holds(parts[len(found)], candidate):
            found.append(candidate.index)
    return found if len(found) == len(parts) else None


def _runs(pattern: WordSequence, tree: Tree) -> Iterator[list[int]]:
    """Every run of adjacent words that fits; where gaps are allowed, the leftmost fit."""
    words = [Tree(node.index, node.word) for node in tree.nodes()]
    width = len(words) if pattern.partial else len(pattern.parts)
    for start in range(len(words) - width + 1):
        run = _in_order(pattern.parts, words[start : start + width])
        if run is not None and (pattern.partial or _unbroken(run)):
            yield run
