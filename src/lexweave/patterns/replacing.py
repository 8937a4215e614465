"""Applies replacements to trees."""

from collections.abc import Callable

from lexweave.patterns.abstract_syntax import (
    Filter,
    Flatten,
    If,
    Prune,
    Replacement,
    Retarget,
    Series,
    SetColumn,
    SetValues,
    Under,
    split_features,
)
from lexweave.patterns.matching import holds
from lexweave.patterns.tree import Tree


def rewrite(replacement: Replacement, tree: Tree) -> Tree:
    """The replacement applied at the root, and then at each node of the result, from the top down."""
    return _top_down(tree, lambda node, depth: _apply(replacement, node) or node)


def _top_down(tree: Tree, change: Callable[[Tree, int], Tree]) -> Tree:
    visited = [(change(tree, 0), 0)]
    for node, depth in visited:
        visited += ((change(dependent, depth + 1), depth + 1) for dependent in node.dependents)
    done: dict[int, Tree] = {}
    for node, _ in reversed(visited):
        done[node.index] = node.with_dependents(done[dependent.index] for dependent in node.dependents)
    return done[tree.index]


def _apply(replacement: Replacement, tree: Tree) -> Tree | None:
    """The tree changed at its root, or None where the replacement does not apply, so that CHANGES goes on.

    As in gf-ud, FILTER_SUBTREES, FLATTEN and RETARGET apply only where they change something.
    """
    match replacement:
        case If(condition, action):
            return _apply(action, tree) if holds(condition, tree) else None
        case SetColumn(attribute, text):
            return _with_column(tree, attribute, text)
        case SetValues(attribute, assignments):
            new = {item.partition("=")[0]: item for item in assignments}
            old = split_features(getattr(tree.word, attribute))
            items = (new.get(item.partition("=")[0], item) for item in old)
            return _with_column(tree, attribute, "|".join(items) or "_")
        case Under(action):
            return tree.with_dependents(_apply(action, below) or below for below in tree.dependents)
        case Prune(limit):
            return _top_down(tree, lambda node, depth: node.with_dependents(()) if depth == limit else node)
        case Filter(kept):
            return _regrouped(tree, [below for below in tree.dependents if holds(kept, below)])
        case Flatten():
            lifted = [lower for below in tree.dependents for lower in below.dependents]
            return _regrouped(tree, [below.with_dependents(()) for below in tree.dependents] + lifted)
        case Retarget():
            return _retargeted(replacement, tree)
        case Series(steps, first_only):
            result = None
            for step in steps:
                result = _apply(step, result or tree) or result
                if result and first_only:
                    break
            return result


def _with_column(tree: Tree, attribute: str, text: str) -> Tree:
    return Tree(tree.index, tree.word._replace(**{attribute: text}), tree.dependents)  # type: ignore[arg-type]


def _regrouped(tree: Tree, dependents: list[Tree]) -> Tree | None:
    return tree.with_dependents(dependents) if len(dependents) != len(tree.dependents) else None


def _retargeted(replacement: Retarget, tree: Tree) -> Tree | None:
    new_head = next((below for below in tree.dependents if holds(replacement.new_head, below)), None)
    if new_head is None:
        return None
    moved: list[Tree] = []
    staying: list[Tree] = []
    for sister in tree.dependents:
        if sister is not new_head:
            (moved if holds(replacement.moved, sister) else staying).append(sister)
    return _regrouped(tree, [*staying, new_head.with_dependents([*new_head.dependents, *moved])])
