"""Catenae: sets of words that are connected by dominance, side by side or not."""

from collections.abc import Collection, Iterable, Iterator

from lexweave.model.trees import Sentence

Catena = tuple[int, ...]
"""The indices of its words, ascending."""


def catenae(sentence: Sentence, max_size: int, within: Collection[int] | None = None) -> Iterator[Catena]:
    """Each catena of at most `max_size` words once, single words included, using only words `within`.

    A head with 60 dependents has 2**60 catenae, so they come lazily, in memory that grows with `max_size`.
    """
    allowed = set(range(len(sentence)) if within is None else within)
    below = [[index for index in dependents if index in allowed] for dependents in sentence.dependents]
    for top in sorted(allowed) if max_size > 0 else ():
        yield (top,)
        # A catena grows only by the words after the last one taken from its fringe, so none comes twice.
        stack: list[tuple[Catena, list[int], int]] = [((top,), below[top], 0)]
        while stack:
            words, fringe, place = stack.pop()
            if len(words) < max_size and place < len(fringe):
                grown = (*words, fringe[place])
                yield tuple(sorted(grown))
                stack.append((words, fringe, place + 1))
                stack.append((grown, fringe[place + 1 :] + below[fringe[place]], 0))


def is_catena(sentence: Sentence, words: Iterable[int]) -> bool:
    members = set(words)
    return sum(sentence.heads[index] not in members for index in members) == 1


def components(sentence: Sentence, words: Iterable[int]) -> dict[int, Catena]:
    """The largest catenae that the words form, each by its highest word."""
    members = set(words)
    found = {}
    for top in sorted(members):
        if sentence.heads[top] not in members:
            catena = [top]
            for index in catena:
                catena.extend(dependent for dependent in sentence.dependents[index] if dependent in members)
            found[top] = tuple(sorted(catena))
    return found
