"""A segment with all that was made of it: the value that jobs read from the store, change and write back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from lexweave.align.corrections import Correction, anchored, corrected
from lexweave.align.model import Link
from lexweave.extract.notes import Notes
from lexweave.model.concepts import Occurrence
from lexweave.model.trees import Sentence, join
from lexweave.reading.conllu.sentences import parse_sentence

LanguagePair = tuple[str, str]

DEFAULT_THRESHOLD = 0.2


def language_pair(one: str, other: str) -> LanguagePair:
    """Links are kept once for two languages, from the code that sorts first."""
    return (one, other) if one < other else (other, one)


class Alignment(NamedTuple):
    """What an aligner proposed for two languages of a segment, and how concepts are made of it."""

    links: tuple[Link, ...]
    run: str
    finder: str
    """The settings of the `Finder`, as JSON."""
    signature: str
    """A digest of the aligner's and the finder's settings."""
    feedback: int = 0
    """How many verdicts, corrections and dictionaries the store had been given when the links were made."""
    creates_concepts: bool = True
    """Whether its occurrences may create concepts, or only join those that exist."""
    propagates_from: str = ""
    """The language, if any, through whose expressions its occurrences join concepts of other texts."""
    propagated_after: int = 0
    """The number of the last run that had created concepts by then."""
    threshold: float = 0.0
    """The score below which a language does not join an occurrence."""
    notes: str = ""
    """What the corpus as a whole said of the pair: encoded `Notes`."""


class Support(NamedTuple):
    """An occurrence as evidence for a concept."""

    occurrence: Occurrence
    scores: Mapping[str, float]
    """For each language, the probability that its mention belongs with the others."""
    run: str
    concept: str = ""
    """Empty until one is assigned."""

    @property
    def first_languages(self) -> LanguagePair:
        first, second, *_ = self.occurrence.mentions
        return first, second

    @property
    def place(self) -> str:
        """Tells it from the segment's other supports."""
        mentions = self.occurrence.mentions.items()
        return " ".join(
            f"{lang}:{m.kind[0]}{','.join(map(str, m.words + m.fillers))}" for lang, m in mentions
        )

    @property
    def text_order(self) -> tuple[tuple[int, ...], str]:
        return self.occurrence.mentions[self.first_languages[0]].words, self.place


@dataclass(frozen=True)
class AlignedSegment:
    key: str
    corpus: str
    id: str
    position: int
    conllu: Mapping[str, Sequence[str]]
    """Each language's sentences."""
    language_order: Sequence[str]
    """The corpus's languages in the order in which they were first aligned."""
    alignments: Mapping[LanguagePair, Alignment]
    corrections: Mapping[LanguagePair, Correction]
    supports: Sequence[Support]
    revision: int = 0
    """Rises with each write, so that work done on an earlier reading is noticed."""
    occurrence_ids: Mapping[str, str] = field(default_factory=dict)
    """The node of each stored support, by its place. It is good for this revision only."""
    unjoined: Sequence[str] = ()
    """Languages that have links, and have yet to be voted into the supports."""

    @cached_property
    def trees(self) -> dict[str, Sentence]:
        return {lang: join([parse_sentence(part) for part in parts]) for lang, parts in self.conllu.items()}

    def correction(self, pair: LanguagePair) -> Correction | None:
        """As it applies to the sentences as they are now."""
        if pair not in self.corrections or not self.conllu.keys() >= set(pair):
            return None
        return anchored(self.corrections[pair], self.trees[pair[0]], self.trees[pair[1]])

    def links(self, source: str, target: str) -> list[Link]:
        """The links that hold: the aligner's, as people corrected them."""
        pair = language_pair(source, target)
        if pair not in self.alignments:
            return []
        links = list(self.alignments[pair].links)
        if correction := self.correction(pair):
            links = corrected(links, correction)
        return links if pair[0] == source else sorted(link.transposed() for link in links)

    def notes(self, source: str, target: str) -> Notes:
        pair = language_pair(source, target)
        notes = Notes.decoded(self.alignments[pair].notes)
        return notes if pair[0] == source else notes.transposed()

    def changed(self, **fields: Any) -> "AlignedSegment":
        """A copy with other links or supports, which shares the parsed trees."""
        copy = replace(self, **fields)
        if "conllu" not in fields:
            vars(copy)["trees"] = self.trees
        return copy

    def __getstate__(self) -> dict[str, Any]:
        # Parsing the trees again is quicker than pickling them.
        return {name: value for name, value in vars(self).items() if name != "trees"}
