"""Short ways to write linked trees, and to read what is found in them."""

from treebank import tree

from lexweave.align.model import Link
from lexweave.align.projection import with_projection
from lexweave.extract.finder import Finder
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.trees import revised


def links(text):
    """Links written as `0-1`, or with a score as `0-1:0.4`."""
    cells = (item.replace("-", ":").split(":") for item in text.split())
    return [Link(int(i), int(j), float(*score or [0.95]), True, ("label",)) for i, j, *score in cells]


def mended(pair, linked, mends=({}, {})):
    """The trees as a store keeps them."""
    return tuple(map(revised, with_projection(tuple(pair), linked), mends))


def found(langs, source, target, linked, kind, **settings):
    """The occurrences of a kind that reach the default threshold, by `source term | target term`."""
    trees = (tree(each) if isinstance(each, str) else each for each in (source, target))
    return {
        " | ".join(mention.term for mention in occurrence.mentions.values()): occurrence
        for occurrence in Finder(**settings).occurrences(
            tuple(langs.split()), *mended(trees, links(linked)), links(linked)
        )
        if occurrence.score >= DEFAULT_MIN_SCORE and next(iter(occurrence.mentions.values())).kind == kind
    }
