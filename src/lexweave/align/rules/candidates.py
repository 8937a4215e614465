"""What a criterion looks at: two words, each with its subtree, and the links made so far."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

from lexweave.align.model import Cell
from lexweave.align.word_evidence import WordEvidence
from lexweave.model.trees import NO_HEAD, OPEN_CLASSES, Sentence, Word

_FUNCTION_RELATIONS = frozenset({"aux", "case", "cc", "clf", "cop", "det", "expl", "fixed", "mark", "punct"})


@dataclass(eq=False)
class Subtree:
    """A word in its tree."""

    index: int
    word: Word
    relation: str
    is_function: bool
    """By its relation and its tag together, so a pronoun that is a subject is no function word."""
    head: "Subtree | None" = field(default=None, repr=False)
    dependents: list["Subtree"] = field(default_factory=list, repr=False)
    open_tags: Counter[str] = field(default_factory=Counter, repr=False)
    """The tags of the open-class words in its subtree."""
    partners: list["Subtree"] = field(default_factory=list, repr=False)
    """The words that it is linked to so far."""
    below: int = field(default=0, repr=False)
    """Its subtree, as a bit for each index."""


def nodes_of(sentence: Sentence) -> list[Subtree]:
    nodes = [Subtree(i, word, word.relation, _is_function(word)) for i, word in enumerate(sentence.words)]
    for node, head in zip(nodes, sentence.heads, strict=True):
        if head != NO_HEAD:
            node.head = nodes[head]
            node.head.dependents.append(node)
    top_down = [nodes[root] for root in sentence.roots]
    for node in top_down:
        top_down.extend(node.dependents)
    for node in reversed(top_down):
        node.below |= 1 << node.index
        if node.word.upos in OPEN_CLASSES:
            node.open_tags[node.word.upos] += 1
        if node.head:
            node.head.below |= node.below
            for tag, count in node.open_tags.items():
                node.head.open_tags[tag] += count
    return nodes


def _is_function(word: Word) -> bool:
    if word.deprel == "compound:prt" or word.relation == "fixed":
        return True
    return not word.is_content and (
        word.relation in _FUNCTION_RELATIONS or word.upos in ("ADP", "CCONJ", "PUNCT", "SCONJ")
    )


@dataclass(frozen=True)
class SearchState:
    """One sentence pair while it is being aligned."""

    sources: list[Subtree]
    targets: list[Subtree]
    evidence: WordEvidence
    matched: set[Cell] = field(default_factory=set)
    """The pairs of subtrees that correspond, whether or not their heads were linked."""

    def are_matched(self, source: Subtree | None, target: Subtree | None) -> bool:
        return source is not None and target is not None and (source.index, target.index) in self.matched

    @cached_property
    def landmarks(self) -> list[Cell]:
        """Links that the words alone make likely, by which subtrees can be recognised."""
        return [
            (i, j)
            for i, j in filter(self.evidence.is_anchor, self.evidence.anchors)
            if self.sources[i].word.is_content and self.targets[j].word.is_content
        ]


class Candidate:
    """Two words that might be linked."""

    __slots__ = ("cell", "source", "state", "target")

    def __init__(self, source: Subtree, target: Subtree, state: SearchState) -> None:
        self.source, self.target, self.state = source, target, state
        self.cell = (source.index, target.index)

    @property
    def overlap(self) -> float:
        """Of the landmarks below either word, the share that lie below both. 0 when there are none."""
        ours, theirs = self.source.below ^ 1 << self.cell[0], self.target.below ^ 1 << self.cell[1]
        if not ours or not theirs:
            return 0.0
        sides = [(ours >> i & 1) + (theirs >> j & 1) for i, j in self.state.landmarks]
        return sides.count(2) / max(len(sides) - sides.count(0), 1)

    @property
    def distance(self) -> float:
        """How far apart the words stand, as a share of their sentences."""
        i, j = self.cell
        return abs((i + 0.5) / len(self.state.sources) - (j + 0.5) / len(self.state.targets))
