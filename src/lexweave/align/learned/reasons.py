"""Says in a linguist's terms what speaks for each link."""

from functools import cache

import numpy as np

from lexweave.align.learned.arrays import Array
from lexweave.align.learned.grid import Cells
from lexweave.align.learned.quantising import Features, quantise
from lexweave.align.learned.word_columns import TAGS, related

NAMES = (
    "label",
    "pos",
    "divergence: categorial",
    "divergence: structural",
    "divergence: thematic",
    "divergence: passive",
    "divergence: head switching",
    "divergence: conflational",
    "cognate",
    "co-occurrence",
    "encoder",
    "aligned heads",
    "aligned dependents",
    "aligned neighbours",
    "punctuation",
)
NO_LINK = -1
"""In place of the bits, for a cell that is too unlikely to be a link."""

_CLASS = np.array([{"NOUN": 1, "PROPN": 1, "VERB": 2, "ADJ": 3, "ADV": 4}.get(tag, 0) for tag in TAGS])


@cache
def named(bits: int) -> tuple[str, ...]:
    if bits == NO_LINK:
        return ()
    return tuple(name for place, name in enumerate(NAMES) if bits >> place & 1) or ("position",)


def structural_reasons(links: Cells, *, labelled: bool) -> Array:
    """For each link, a bit for each of `NAMES` that the trees and the other links bear out."""
    a, b, s, t = links.source.words, links.target.words, links.s, links.t
    grid = links.spread(np.ones(len(links))).astype(bool)

    def linked(ours: Array, theirs: Array) -> Array:
        present = (ours >= 0) & (theirs >= 0)
        found: Array = grid[links.pair, a.index[ours] * present, b.index[theirs] * present] & present
        return found

    def either(ours: tuple[str, ...], theirs: tuple[str, ...]) -> Array:
        one, other = related(*ours), related(*theirs)
        found: Array = (one[a.relation[s]] & other[b.relation[t]]) | (
            other[a.relation[s]] & one[b.relation[t]]
        )
        return found

    def pointed_at(ours: Array, theirs: Array, by: Array) -> Array:
        marked = np.zeros_like(grid)
        marked[links.pair[by], a.index[ours[by]], b.index[theirs[by]]] = True
        return links.pick(marked)

    heads, content = linked(a.head[s], b.head[t]), a.content[s] & b.content[t]
    arguments = either(("nsubj",), ("obj", "iobj", "obl")) & heads
    passive = a.passive[s] | b.passive[t]
    ours_above = _swapped(links, grid)
    theirs_above = _swapped(links.turned(), grid.transpose(0, 2, 1))
    several = links.row_sum(content) + links.turned().row_sum(content) > 2
    return _bits(
        {
            "label": (a.relation[s] == b.relation[t]) & labelled,
            "pos": (a.tag[s] == b.tag[t]) & labelled,
            "divergence: categorial": (_CLASS[a.tag[s]] != _CLASS[b.tag[t]])
            & (_CLASS[a.tag[s]] * _CLASS[b.tag[t]] > 0),
            "divergence: structural": either(("obj", "iobj"), ("obl",)) & heads,
            "divergence: thematic": arguments & ~passive,
            "divergence: passive": arguments & passive,
            "divergence: head switching": (ours_above | theirs_above) & content & ~several,
            "divergence: conflational": several & content,
            "aligned heads": heads,
            "aligned dependents": pointed_at(a.head[s], b.head[t], heads & content),
            "aligned neighbours": ~heads
            & (linked(a.previous[s], b.previous[t]) | linked(a.next[s], b.next[t])),
            "punctuation": ~a.scored[s],
        }
    )


def lexical_reasons(features: Features) -> Array:
    """For each candidate, the bits that its spelling and its counts bear out."""

    def reaches(name: str, value: float) -> Array:
        reached: Array = features[name] >= quantise(np.array([value]))
        return reached

    long_enough = reaches("source.letters", 4) & reaches("target.letters", 4)
    alike = reaches("spelling", 0.65) | (reaches("sound", 0.85) & reaches("spelling", 0.45))
    found = {
        "cognate": reaches("spelling", 1) | (long_enough & alike),
        "co-occurrence": reaches("lemma_dice", 0.2)
        | reaches("short_dice", 0.25)
        | reaches("long_dice", 0.25),
    }
    if "encoder_mutual" in features:
        found["encoder"] = reaches("encoder_mutual", 0.3)
    return _bits(found)


def _swapped(links: Cells, grid: Array) -> Array:
    """Whether the source word's head is linked to a dependent of the target word."""
    heads = links.source.words.head[links.s]
    partners = grid[links.pair, links.source.words.index[heads] * (heads >= 0)]
    dependents = links.target.words.head[links.target.rows[links.pair]] == links.t[:, None]
    found: Array = (partners & dependents).any(axis=1) & (heads >= 0)
    return found


def _bits(truths: dict[str, Array]) -> Array:
    bits: Array = np.sum(
        [truth.astype(np.int32) << NAMES.index(name) for name, truth in truths.items()], axis=0
    )
    return bits
