"""Short ways to write linked trees, and to read what is found in them."""

from treebank import tree

from lexweave.align.model import Link
from lexweave.align.projection import with_projection
from lexweave.concepts.segments import Support
from lexweave.concepts.terms import summarise
from lexweave.extract.candidates import candidates
from lexweave.extract.finder import Finder
from lexweave.extract.mentions import mentions_of
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.unit_growth import grown_units
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.trees import revised


def links(text):
    """Links written as `0-1`, or with a score as `0-1:0.4`."""
    cells = (item.replace("-", ":").split(":") for item in text.split())
    return [Link(int(i), int(j), float(*score or [0.95]), True, ("label",)) for i, j, *score in cells]


def mended(pair, linked, mends=({}, {})):
    """The trees as a store keeps them."""
    return tuple(map(revised, with_projection(tuple(pair), linked), mends))


def score_of(occurrence):
    """That of a concept which has no other."""
    return summarise(
        "", [Support(occurrence, dict.fromkeys(occurrence.mentions, occurrence.score), "")]
    ).score


def proposed(langs, source, target, linked):
    """What the scorer gets to choose from, by `source term | target term`."""
    sides = tuple(map(Syntax, mended((tree(source), tree(target)), links(linked)), langs.split()))
    return {
        " | ".join(mention.term for mention in mentions_of(sides, each))
        for each in candidates(grown_units(sides, links(linked)))
    }


def found(langs, source, target, linked, kind, least=DEFAULT_MIN_SCORE, **settings):
    """The occurrences of a kind that reach a score, by `source term | target term`."""
    trees = (tree(each) if isinstance(each, str) else each for each in (source, target))
    return {
        " | ".join(mention.term for mention in occurrence.mentions.values()): occurrence
        for occurrence in Finder(**settings).occurrences(
            tuple(langs.split()), *mended(trees, links(linked)), links(linked)
        )
        if score_of(occurrence) >= least and next(iter(occurrence.mentions.values())).kind == kind
    }
