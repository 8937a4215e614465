"""The trees that patterns see. Nothing here recurses, so a tree may be of any depth."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from operator import attrgetter

from lexweave.model.trees import Sentence, Word

by_position = attrgetter("index")


@dataclass(frozen=True, slots=True)
class Tree:
    """A word and what hangs from it. `word.head` is not kept up to date: `dependents` gives the structure."""

    index: int
    """The word's index in the sentence. No replacement changes it."""
    word: Word
    dependents: tuple["Tree", ...] = ()
    """Left to right."""

    def with_dependents(self, dependents: Iterable["Tree"]) -> "Tree":
        return Tree(self.index, self.word, tuple(sorted(dependents, key=by_position)))

    def levels(self) -> Iterator[list["Tree"]]:
        """The root, then its dependents, then theirs."""
        level = [self]
        while level:
            yield level
            level = [dependent for node in level for dependent in node.dependents]

    def nodes(self) -> list["Tree"]:
        """The root and all below it, left to right."""
        return sorted((node for level in self.levels() for node in level), key=by_position)

    @property
    def indices(self) -> tuple[int, ...]:
        return tuple(node.index for node in self.nodes())


def subtree(sentence: Sentence, head: int, within: Container[int] | None = None) -> Tree:
    """The tree under `head`; with `within`, only the part that is reached through those words."""
    return _grow(sentence, [head], within)[head]


def subtrees(sentence: Sentence) -> list[Tree]:
    """The tree under each word, by the word's index. They share their nodes."""
    grown = _grow(sentence, sentence.roots, None)
    return [grown[index] for index in range(len(sentence))]


def _grow(sentence: Sentence, heads: Iterable[int], within: Container[int] | None) -> dict[int, Tree]:
    reached = list(heads)
    for index in reached:
        reached += (below for below in sentence.dependents[index] if within is None or below in within)
    grown: dict[int, Tree] = {}
    for index in reversed(reached):
        dependents = tuple(grown[below] for below in sentence.dependents[index] if below in grown)
        grown[index] = Tree(index, sentence.words[index], dependents)
    return grown
