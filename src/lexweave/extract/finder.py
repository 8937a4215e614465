"""Finds the occurrences in a sentence pair, and follows mentions into a new language."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass, fields
from typing import TypeVar

from lexweave.align.attaching import without_endings
from lexweave.align.model import Link
from lexweave.extract.citation import describe, describe_word, is_proper_name
from lexweave.extract.counterparts import follow
from lexweave.extract.frame_citation import describe_frame
from lexweave.extract.frames import frames
from lexweave.extract.minimal_units import MinimalUnits
from lexweave.extract.negation import Negations
from lexweave.extract.notes import NO_NOTES, Notes, joined
from lexweave.extract.phrases import MIN_SCORE, PhrasePair, dictionary_term, phrases
from lexweave.extract.plausibility import plausibility
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.extract.term_shapes import Shape, kind_of
from lexweave.extract.unit_growth import grow
from lexweave.extract.word_pairs import word_links
from lexweave.lang.codes import precedence
from lexweave.model.concepts import Counterpart, Mention, Occurrence
from lexweave.model.trees import Sentence

RULES = 3
"""Raise it when the same links give other concepts, so that `extract` knows that there is work to do."""
DEFAULT_MAX_SIZE = 8
_Found = TypeVar("_Found", Occurrence, Counterpart)


@dataclass(frozen=True)
class Finder:
    """The settings by which links become occurrences."""

    max_size: int = DEFAULT_MAX_SIZE
    """The most words and slots that a mention may have."""
    pattern: str = ""
    """The text of a gf-ud pattern file. If given, only aligned subtrees that match it are found."""
    replacement: str = ""
    """The text of a gf-ud replacement file, applied to aligned subtrees."""
    multiword: bool = True
    """Whether to find phrases and frames as well as words."""
    numbers: bool = False
    """Whether numbers in digits, lone letters and symbols are found too."""
    rules: int = RULES

    @property
    def settings(self) -> dict[str, object]:
        """As runs record them. Stored signatures were made without `numbers` where it is off."""
        return {name: value for name, value in asdict(self).items() if value or name != "numbers"}

    @property
    def options(self) -> dict[str, object]:
        """The settings that are not the defaults."""
        return {each.name: own for each in fields(self) if (own := getattr(self, each.name)) != each.default}

    def occurrences(
        self,
        langs: tuple[str, str],
        source: Sentence,
        target: Sentence,
        links: Sequence[Link],
        notes: Notes = NO_NOTES,
    ) -> list[Occurrence]:
        """What the links show of words, phrases and frames. Swapping the languages changes nothing."""
        first, second = langs
        if precedence(second) < precedence(first):
            turned = [link.transposed() for link in links]
            found = self.occurrences((second, first), target, source, turned, notes.transposed())
            return [each._replace(mentions={lang: each.mentions[lang] for lang in langs}) for each in found]
        units = self._units(langs, source, target, links, notes)
        negations = Negations(units.sides, links)
        distinct: dict[object, Occurrence] = {}
        for occurrence in self._selected(langs, units, notes):
            ours, theirs = mentions = occurrence.mentions[first], occurrence.mentions[second]
            place = ours.words, theirs.words, ours.kind
            is_small = max(len(ours.words), len(theirs.words)) + len(ours.slots) <= self.max_size
            if negations.part((ours.words, theirs.words)):
                continue
            if is_small and place not in distinct and all(map(self._is_entry, units.sides, mentions)):
                if (value := plausibility(units, notes, mentions)) < 1:
                    doubted = {
                        lang: m._replace(plausibility=value) for lang, m in occurrence.mentions.items()
                    }
                    occurrence = occurrence._replace(mentions=doubted)
                distinct[place] = _marked(occurrence, units)
        return list(distinct.values())

    def counterparts(
        self,
        mentions: Sequence[Mention],
        source: Sentence,
        target: Sentence,
        links: Sequence[Link],
        langs: tuple[str, str] = ("", ""),
        notes: Notes = NO_NOTES,
    ) -> list[Counterpart | None]:
        """What each of the source's mentions is in the target, or None where its links lead nowhere."""
        units = self._units(langs, source, target, links, notes)
        return [self._counterpart(units, notes, mention) for mention in mentions]

    def _counterpart(self, units: MinimalUnits, notes: Notes, mention: Mention) -> Counterpart | None:
        found = follow(units, mention, self.max_size)
        if found is None or not self._is_entry(units.sides[1], found.mention):
            return None
        value = plausibility(units, notes, (mention, found.mention))
        return _marked(found._replace(mention=found.mention._replace(plausibility=value)), units)

    def _is_entry(self, syntax: Syntax, mention: Mention) -> bool:
        """A placeholder may fill a frame's slot, but is never part of a term."""
        if any(syntax.words[index].is_code for index in mention.words):
            return False
        return self.numbers or syntax.is_word(mention.head)

    def _units(
        self, langs: tuple[str, str], source: Sentence, target: Sentence, links: Sequence[Link], notes: Notes
    ) -> MinimalUnits:
        sides = Syntax(source, langs[0]), Syntax(target, langs[1])
        units = MinimalUnits(sides, joined(without_endings((source, target), links), notes.joins))
        if self.multiword:
            grow(units)
        return units

    def _selected(self, langs: tuple[str, str], units: MinimalUnits, notes: Notes) -> Iterator[Occurrence]:
        found = self._find(langs, units, notes)
        if not self.pattern and not self.replacement:
            return found
        # The pattern parser is slow to import, and most runs have no pattern.
        from lexweave.extract.user_patterns import select

        return select(langs, units, found, self.pattern, self.replacement)

    def _find(self, langs: tuple[str, str], units: MinimalUnits, notes: Notes) -> Iterator[Occurrence]:
        (first, second), (source, target) = langs, units.sides
        for cores in notes.terms:
            yield _phrase(langs, units, dictionary_term(units, cores))
        for link in word_links(units):
            mentions = {
                first: describe_word(source, link.source),
                second: describe_word(target, link.target),
            }
            yield Occurrence(mentions, link.score, link.reasons)
        if not self.multiword or self.max_size == 1:
            return
        for match in phrases(units):
            yield _phrase(langs, units, match)
        for frame in frames(units):
            if frame.score >= MIN_SCORE:
                mentions = dict(zip(langs, map(describe_frame, units.sides, frame.frames), strict=True))
                yield Occurrence(mentions, frame.score, frame.reasons, frame.compositional)


def _marked(found: _Found, units: MinimalUnits) -> _Found:
    """Says so where a tree was projected, and not parsed."""
    if any(side.is_projected for side in units.sides):
        return found._replace(reasons=(*found.reasons, "projected"))
    return found


def _phrase(langs: tuple[str, str], units: MinimalUnits, match: PhrasePair) -> Occurrence:
    (source, target), (first, second) = units.sides, match.shapes
    kind = kind_of(units.sides, match.shapes)
    tags = [_tag_to_match(syntax, shape) for syntax, shape in zip(units.sides, match.shapes, strict=True)]
    ours = describe(source, first.words, first.head, kind, tags[1])
    theirs = describe(target, second.words, second.head, kind, tags[0])
    if ours.form == theirs.form:
        # A name or a loan: one language's lemmatiser has had to guess at the other's words.
        ours, theirs = (mention._replace(term=mention.form, natural=False) for mention in (ours, theirs))
    mentions = dict(zip(langs, (ours, theirs), strict=True))
    return Occurrence(mentions, match.score, match.reasons, match.compositional)


def _tag_to_match(syntax: Syntax, shape: Shape) -> str:
    """PROPN only for a name in the plural, since its translation must then stay in the plural too."""
    if syntax.tags[shape.head] not in NOUNS:
        return syntax.tags[shape.head]
    is_plural = syntax.has(shape.head, "Number=Plur")
    return "PROPN" if is_plural and is_proper_name(syntax, sorted(shape.words), shape.head) else "NOUN"
