"""A segment with all that was made of it: the value that jobs read from the store, change and write back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from lexweave.align.corrections import Correction, anchored, corrected
from lexweave.align.model import Link, Proposal
from lexweave.concepts.identity import expression_key
from lexweave.concepts.language_pairs import LanguagePair, language_pair
from lexweave.extract.notes import NO_NOTES, Notes
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Mention, Occurrence
from lexweave.model.trees import Revisions, Sentence

DEFAULT_THRESHOLD = 0.2
SEEKING = "?"
"""Opens the family of occurrences that look for a concept of another text."""


class Side(NamedTuple):
    """One language of a segment."""

    parts: Sequence[Sentence]
    """Its sentences, as the parser or the file gave them."""
    given: Sentence
    """Those as one forest. Only the aligner and the mending read it, since `tree` follows from their work."""
    tree: Sentence
    """Projected if it was unparsed, and mended."""
    mends: Revisions


class Alignment(NamedTuple):
    """The links between two languages of a segment, and how concepts are made of them."""

    run: str
    signature: str = ""
    """A digest of the aligner's and the finder's settings."""
    feedback: int = 0
    """How many verdicts, corrections and dictionaries the store had been given when the links were made."""
    is_planned: bool = False
    """Whether `build` chose the two languages. If a person did, their links stay whatever languages come."""
    creates_concepts: bool = True
    """If not, its links are witnesses to other pairs, or carry concepts to a propagated language."""
    propagates_from: str = ""
    """The language, if any, through whose expressions its occurrences join concepts of other texts."""
    threshold: float = DEFAULT_THRESHOLD
    """The score below which a propagated language does not join an occurrence."""
    adapted_by: str = ""
    """The later run, if any, that has given the links their present part in making concepts."""
    finder: Mapping[str, Any] = {}
    """The `Finder.options`."""
    proposal: Proposal = Proposal((), ())
    links: Sequence[Link] = ()
    """The proposal as third languages have revised it."""
    notes: Notes = NO_NOTES
    mends: Mapping[int, Mapping[str, Any]] = {}
    """What these two languages would mend in the tree of the one that takes precedence."""

    @property
    def author(self) -> str:
        return self.adapted_by or self.run

    @property
    def facts(self) -> tuple[object, ...]:
        """All but what follows from other links."""
        return self[: self._fields.index("links")]


class Choice(NamedTuple):
    """How an occurrence came to a concept of another text."""

    certainty: float
    reason: str


class Support(NamedTuple):
    """An occurrence as evidence for a concept. The fields from `node` on say where it stands in the store."""

    occurrence: Occurrence
    scores: Mapping[str, float]
    """For each language, the probability that its mention belongs with the others."""
    run: str
    propagated: frozenset[str] = frozenset()
    """The languages that have no say in which concept this is."""
    seeks: str = ""
    """The language, if any, by whose expression it looks for a concept of another text."""
    is_retained: bool = False
    """Whether the links no longer give it, and it stays because a person has vouched for its concept."""
    node: str = ""
    concept: str = ""
    is_vouched_for: bool = False
    choice: Choice | None = None
    succeeds: tuple[str, ...] = ()
    """Concepts whose evidence this has replaced, until their ids have been passed on."""

    @property
    def content(self) -> tuple[object, ...]:
        return self[: self._fields.index("node")]

    @property
    def keys(self) -> dict[str, str]:
        return {lang: expression_key(lang, m.expression) for lang, m in self.occurrence.mentions.items()}

    @property
    def telling_keys(self) -> tuple[str, ...]:
        """The expressions that say what it means. A doubtful one is carried along, and decides nothing."""
        keys = self.keys
        if len(keys) == 2:
            return tuple(key for lang, key in keys.items() if lang not in self.propagated)
        strengths = {
            lang: self.scores[lang] * mention.plausibility
            for lang, mention in self.occurrence.mentions.items()
            if lang not in self.propagated
        }
        least = min([DEFAULT_MIN_SCORE, *sorted(strengths.values())[-2:]])
        return tuple(keys[lang] for lang, strength in strengths.items() if strength >= least)

    @property
    def family(self) -> str:
        """Occurrences are sorted into senses family by family."""
        return SEEKING + self.keys[self.seeks] if self.seeks else self.telling_keys[0]

    @property
    def final_scores(self) -> Mapping[str, float]:
        """Lower for a translation whose sense had to be chosen."""
        if self.choice is None:
            return self.scores
        certainty = self.choice.certainty
        return {lang: s if lang == self.seeks else round(s * certainty, 3) for lang, s in self.scores.items()}

    @property
    def text_order(self) -> list[tuple[object, ...]]:
        return [(m.words, lang, m.kind, m.fillers) for lang, m in self.occurrence.mentions.items()]


Spot = tuple[str, bool, tuple[int, ...], tuple[int, ...]]


def spot(lang: str, mention: Mention) -> Spot:
    """Where a mention stands. A compound is in one spot, whether as a word or as one side of a phrase."""
    return lang, mention.kind == "frame", mention.words, mention.fillers


def spots(support: Support) -> set[Spot]:
    return {spot(*each) for each in support.occurrence.mentions.items()}


@dataclass(frozen=True)
class AlignedSegment:
    key: str
    corpus: str
    id: str
    position: int
    sides: Mapping[str, Side]
    alignments: Mapping[LanguagePair, Alignment]
    corrections: Mapping[LanguagePair, Correction]
    supports: Sequence[Support]
    revision: int = 0
    """Rises with each write, so that work done on an earlier reading is noticed."""

    @cached_property
    def trees(self) -> dict[str, Sentence]:
        return {lang: side.tree for lang, side in self.sides.items()}

    @cached_property
    def founders(self) -> frozenset[str]:
        """The languages that make concepts. The other aligned ones are propagated."""
        return frozenset(
            lang for pair, each in self.alignments.items() if each.creates_concepts for lang in pair
        )

    def given(self, source: str, target: str) -> tuple[Sentence, Sentence]:
        return self.sides[source].given, self.sides[target].given

    def correction(self, pair: LanguagePair) -> Correction | None:
        """As it applies to the sentences as they are now."""
        if pair not in self.corrections or not self.sides.keys() >= set(pair):
            return None
        return anchored(self.corrections[pair], *self.given(*pair))

    def links(self, source: str, target: str) -> list[Link]:
        """The links that hold: the aligner's, as third languages revised and people corrected them."""
        pair = language_pair(source, target)
        if pair not in self.alignments:
            return []
        links = list(self.alignments[pair].links)
        if correction := self.correction(pair):
            links = corrected(links, correction)
        return links if pair[0] == source else sorted(link.transposed() for link in links)

    def disputed(self, source: str, target: str) -> list[Link]:
        """The links that people have made, confirmed or removed."""
        if (pair := language_pair(source, target)) not in self.corrections:
            return []
        changed = set(self.links(*pair)).symmetric_difference(self.alignments[pair].links)
        return [link if pair[0] == source else link.transposed() for link in changed]

    def linked(self, source: str, target: str) -> list[Link]:
        """As `links`; but two languages that were not aligned are joined by their links to a third."""
        if language_pair(source, target) in self.alignments:
            return self.links(source, target)
        paths = (
            Link(first.source, second.target, round(first.score * second.score, 3), False)
            for third in self.sides
            if (onward := self.links(third, target))
            for first in self.links(source, third)
            for second in onward
            if second.source == first.target
        )
        return list({link[:2]: link for link in sorted(paths)}.values())

    def notes(self, source: str, target: str) -> Notes:
        pair = language_pair(source, target)
        notes = self.alignments[pair].notes
        return notes if pair[0] == source else notes.transposed()
