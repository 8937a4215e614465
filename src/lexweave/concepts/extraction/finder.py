"""Finds the occurrences in a sentence pair, and follows mentions into a new language."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from lexweave.align.model import Link
from lexweave.align.projection import PROJECTED, with_projection
from lexweave.concepts.extraction.citation import describe, describe_word, shows_lemma
from lexweave.concepts.extraction.counterparts import follow
from lexweave.concepts.extraction.frame_citation import describe_frame
from lexweave.concepts.extraction.frames import frames
from lexweave.concepts.extraction.minimal_units import MinimalUnits
from lexweave.concepts.extraction.phrases import MIN_SCORE, PhrasePair, phrases
from lexweave.concepts.extraction.sentence_syntax import Syntax
from lexweave.concepts.extraction.term_shapes import kind_of
from lexweave.concepts.extraction.unit_growth import grow
from lexweave.concepts.extraction.word_pairs import word_links
from lexweave.concepts.model import Counterpart, Mention, Occurrence
from lexweave.trees.model import Sentence

DEFAULT_MAX_SIZE = 8
_UNTRANSLATED_TERMHOOD = 0.4
_INFLECTED_TERMHOOD = 0.75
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

    def occurrences(
        self, langs: tuple[str, str], source: Sentence, target: Sentence, links: Sequence[Link]
    ) -> list[Occurrence]:
        """What the links show of words, phrases and frames. Swapping the languages changes nothing."""
        first, second = langs
        if _precedence(second) < _precedence(first):
            found = self.occurrences((second, first), target, source, [link.transposed() for link in links])
            return [each._replace(mentions={lang: each.mentions[lang] for lang in langs}) for each in found]
        distinct: dict[object, Occurrence] = {}
        units = self._units(langs, source, target, links)
        for occurrence in self._selected(langs, units):
            ours, theirs = occurrence.mentions[first], occurrence.mentions[second]
            if _holds_code(ours, source) or _holds_code(theirs, target):
                continue
            if max(len(ours.words), len(theirs.words)) + len(ours.slots) <= self.max_size:
                distinct.setdefault((ours.words, theirs.words, ours.kind), _marked(occurrence, units))
        return list(distinct.values())

    def counterparts(
        self,
        mentions: Sequence[Mention],
        source: Sentence,
        target: Sentence,
        links: Sequence[Link],
        langs: tuple[str, str] = ("", ""),
    ) -> list[Counterpart | None]:
        """What each of the source's mentions is in the target, or None where its links lead nowhere."""
        units = self._units(langs, source, target, links)
        found = (follow(units, mention, self.max_size) for mention in mentions)
        return [
            None if not each or _holds_code(each.mention, target) else _marked(each, units) for each in found
        ]

    def _units(
        self, langs: tuple[str, str], source: Sentence, target: Sentence, links: Sequence[Link]
    ) -> MinimalUnits:
        source, target = with_projection((source, target), links)
        units = MinimalUnits((Syntax(source, langs[0]), Syntax(target, langs[1])), links)
        if self.multiword:
            grow(units)
        return units

    def _selected(self, langs: tuple[str, str], units: MinimalUnits) -> Iterator[Occurrence]:
        found = self._find(langs, units)
        if not self.pattern and not self.replacement:
            return found
        # The pattern parser is slow to import, and most runs have no pattern.
        from lexweave.concepts.extraction.user_patterns import select

        return select(langs, units, found, self.pattern, self.replacement)

    def _find(self, langs: tuple[str, str], units: MinimalUnits) -> Iterator[Occurrence]:
        (first, second), (source, target) = langs, units.sides
        for link in word_links(units):
            mentions = {
                first: describe_word(source, link.source),
                second: describe_word(target, link.target),
            }
            yield Occurrence(mentions, link.score, link.reasons)
        if not self.multiword or self.max_size == 1:
            return
        for match, termhood in phrases(units):
            yield _phrase(langs, units, match, termhood)
        for frame in frames(units):
            if frame.score >= MIN_SCORE:
                mentions = dict(zip(langs, map(describe_frame, units.sides, frame.frames), strict=True))
                yield Occurrence(mentions, frame.score, frame.reasons, frame.compositional, frame.termhood)


def _marked(found: _Found, units: MinimalUnits) -> _Found:
    """Says so where a tree was projected, and not parsed."""
    if any(side.words[0].misc.endswith(PROJECTED) for side in units.sides):
        return found._replace(reasons=(*found.reasons, "projected"))
    return found


def _holds_code(mention: Mention, sentence: Sentence) -> bool:
    """A placeholder may fill a frame's slot, but is never part of a term."""
    return any(sentence.words[index].is_code for index in mention.words)


def _phrase(langs: tuple[str, str], units: MinimalUnits, match: PhrasePair, termhood: float) -> Occurrence:
    (source, target), (first, second) = units.sides, match.shapes
    kind = kind_of(units.sides, match.shapes)
    ours = describe(source, first.words, first.head, kind, target.tags[second.head])
    theirs = describe(target, second.words, second.head, kind, source.tags[first.head])
    if ours.form == theirs.form:
        # A name or a loan: one language's lemmatiser has had to guess at the other's words.
        ours, theirs = (mention._replace(term=mention.form, natural=False) for mention in (ours, theirs))
        termhood *= _UNTRANSLATED_TERMHOOD
    elif not (shows_lemma(source, first.head) and shows_lemma(target, second.head)):
        termhood *= _INFLECTED_TERMHOOD
    mentions = dict(zip(langs, (ours, theirs), strict=True))
    return Occurrence(mentions, match.score, match.reasons, match.compositional, termhood)


def _precedence(lang: str) -> tuple[bool, str]:
    """Which language of a pair is read as the source, and so names the slots."""
    return lang.partition("-")[0] != "en", lang
