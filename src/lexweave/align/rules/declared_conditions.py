"""Conditions that are data: what the two words look like, and combinations of other conditions."""

from dataclasses import dataclass

from lexweave.align.rules.candidates import Candidate, Subtree
from lexweave.align.rules.criteria import Condition

Names = frozenset[str]


@dataclass(frozen=True)
class WordShape:
    """Each field that is not empty lists the values that will do."""

    upos: Names = frozenset()
    deprel: Names = frozenset()
    """`nsubj` covers `nsubj:pass` too."""
    lemma: Names = frozenset()
    feats: Names = frozenset()
    head: "WordShape | None" = None
    dependent: "WordShape | None" = None
    """Some dependent looks like this."""

    def fits(self, node: Subtree) -> bool:
        word = node.word
        return (
            (not self.deprel or node.relation in self.deprel or word.deprel in self.deprel)
            and (not self.upos or word.upos in self.upos)
            and (not self.lemma or word.key in self.lemma)
            and (not self.feats or not self.feats.isdisjoint(word.feats.split("|")))
            and (self.head is None or (node.head is not None and self.head.fits(node.head)))
            and (self.dependent is None or any(map(self.dependent.fits, node.dependents)))
        )


@dataclass(frozen=True)
class PairShape:
    source: WordShape
    target: WordShape
    either_way: bool
    when: tuple[Condition, ...] = ()
    unless: tuple[Condition, ...] = ()
    reason: str = ""
    """What a link says in place of the condition's name."""

    def fits(self, pair: Candidate) -> bool:
        return (
            (
                (self.source.fits(pair.source) and self.target.fits(pair.target))
                or (self.either_way and self.source.fits(pair.target) and self.target.fits(pair.source))
            )
            and all(condition(pair) for condition in self.when)
            and not any(condition(pair) for condition in self.unless)
        )


class Defined:
    """A condition from a criteria file. It holds when any of its shapes fits."""

    def __init__(self, name: str, shapes: tuple[PairShape, ...]) -> None:
        self.__name__ = name
        self.shapes = shapes

    def __call__(self, pair: Candidate) -> str | None:
        for shape in self.shapes:
            if shape.fits(pair):
                return shape.reason or self.__name__
        return None
