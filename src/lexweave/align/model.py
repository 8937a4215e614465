"""What every aligner takes and gives."""

import logging
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol, runtime_checkable

from lexweave.model.trees import Sentence

TreePair = tuple[Sentence, Sentence]
Cell = tuple[int, int]
"""A source word and a target word, by their indices."""


MAX_WORDS = 1000
"""The longest sentence that any method aligns."""

_log = logging.getLogger(__name__)


class Link(NamedTuple):
    """Two words that translate each other, by their indices."""

    source: int
    target: int
    score: float = 1.0
    """The probability that the link is right."""
    sure: bool = True
    reasons: tuple[str, ...] = ()
    """Each is a name, such as `label`, or a name and a detail, such as `known: it potere – sv makt`."""

    def transposed(self) -> "Link":
        return self._replace(source=self.target, target=self.source)


@dataclass(frozen=True)
class LinkSet:
    """One sentence pair's links without scores, as a person or a Pharaoh line gives them."""

    sure: frozenset[Cell] = frozenset()
    possible: frozenset[Cell] = frozenset()
    """The links that are Possible and not Sure."""
    unlinked_sources: frozenset[int] = frozenset()
    """Words judged to have no counterpart."""
    unlinked_targets: frozenset[int] = frozenset()

    @classmethod
    def of(cls, links: Iterable[Link]) -> "LinkSet":
        found = list(links)
        sure = frozenset((link.source, link.target) for link in found if link.sure)
        return cls(sure, frozenset((link.source, link.target) for link in found) - sure)

    @property
    def links(self) -> frozenset[Cell]:
        return self.sure | self.possible

    @property
    def judged_sources(self) -> frozenset[int]:
        return self.unlinked_sources.union(source for source, _ in self.links)

    @property
    def judged_targets(self) -> frozenset[int]:
        return self.unlinked_targets.union(target for _, target in self.links)

    def transposed(self) -> "LinkSet":
        sure, possible = (frozenset((j, i) for i, j in cells) for cells in (self.sure, self.possible))
        return LinkSet(sure, possible, self.unlinked_targets, self.unlinked_sources)

    def judged(self, cells: Iterable[Cell]) -> frozenset[Cell]:
        """The cells on which this has an opinion, if it is partial: those with a judged word."""
        sources, targets = self.judged_sources, self.judged_targets
        return frozenset(cell for cell in cells if cell[0] in sources or cell[1] in targets)


PairOrigin = Literal["corpus", "pivot", "dictionary", "corrected", "accepted", "rejected"]


class KnownPair(NamedTuple):
    """Something that the store knows of two lemmas, each given by its `Word.key`."""

    source: str
    target: str
    origin: PairOrigin
    weight: float
    """The sum of its links' scores. Through a pivot, the number of links to be expected; otherwise 1."""
    reason: str
    """What a link that rests on this should say."""


class Hint(NamedTuple):
    """A link proposed for one sentence pair: by another aligner or the memory."""

    source: int
    target: int
    origin: Literal["seed", "memory"]
    score: float
    reason: str


class Proposal(NamedTuple):
    """What an aligner says of one sentence pair by itself."""

    links: Sequence[Link]
    candidates: Sequence[Link] = ()
    """Less likely cells, which are no links unless a third language bears them out."""


class Witness(NamedTuple):
    """A word of a third language that has a direct link or candidate to both words."""

    source: int
    target: int
    lang: str
    word: int
    lemma: str
    first: float
    """The score between the source word and this one."""
    second: float
    """The score between this word and the target word."""


class MemoryPattern(NamedTuple):
    """A fragment of a corrected sentence pair, generalised to its parts of speech."""

    source_tags: tuple[str, ...]
    target_tags: tuple[str, ...]
    links: tuple[tuple[int, int], ...]
    seen: int = 1
    origin: str = ""
    """The correction that first showed it."""


class GoldPair(NamedTuple):
    """A sentence pair as a person linked it. A word that `gold` does not mention was not judged."""

    pair: TreePair
    gold: LinkSet


@dataclass(frozen=True)
class Knowledge:
    """All that is known before a batch is aligned. It never holds that batch's own earlier links."""

    pairs: Sequence[KnownPair] = ()
    """Every known partner of each of the batch's lemmas, whether or not the partner is in the batch."""
    hints: Mapping[int, Sequence[Hint]] = field(default_factory=dict)
    """By the sentence pair's place in the batch."""
    memory: Sequence[MemoryPattern] = ()
    examples: Sequence[GoldPair] = ()
    """Corrected pairs of the same two languages, which the learned method adapts itself to."""


NOTHING_KNOWN = Knowledge()


@runtime_checkable
class Aligner(Protocol):
    """A method with its settings. An object with these two members can stand in for a method's name.

    It must be picklable, for work in other processes.
    """

    @property
    def signature(self) -> Mapping[str, str]:
        """All that decides its links, apart from the input: the method, its settings, a model's checksum."""

    def align(self, pairs: Sequence[TreePair], known: Knowledge = NOTHING_KNOWN) -> list[list[Link]]:
        """Each pair's links, sorted. The pairs are one text, and may inform each other."""


def within_limit(pair: TreePair) -> bool:
    """Whether a pair can be aligned. If not, a warning names it, and it is to get no links."""
    longest = max(pair, key=len)
    if len(longest) <= MAX_WORDS:
        return True
    name = longest.sent_id or f"number {longest.position + 1}"
    _log.warning("skipped sentence %s: it has %d words, and the limit is %d", name, len(longest), MAX_WORDS)
    return False
