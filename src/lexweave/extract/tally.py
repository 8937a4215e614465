"""Gathers a corpus's candidates into entries, and says what speaks for and against each."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, reduce
from math import log10
from operator import and_
from typing import NamedTuple

import numpy as np
from anyascii import anyascii
from rapidfuzz.distance import Indel

from lexweave.align.learned.quantising import Features, quantise
from lexweave.extract.mentions import mentions_of
from lexweave.extract.minimal_units import SIDES, MinimalUnits
from lexweave.extract.notes import Candidate
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.span_signs import (
    PAIR_SIGNS,
    LinkSigns,
    ShapeSigns,
    closure,
    link_signs,
    pair_signs,
    shape_signs,
)
from lexweave.lang.frequencies import general_frequencies
from lexweave.lang.word_lists import word_list
from lexweave.model.concepts import Mention, shown_text

_SAMPLE = 3
_STEM = 5
_SHORTEST_PART = 3
# `HTTP-` of `HTTP- und FTP-Server`, a word that a line break has cut, or a quote.
_STRAY_MARK = re.compile(r'(^| )-\w|\w-($| (?!\w{1,4} \w))|"')


class Sighting(NamedTuple):
    number: int
    """That of the sentence pair."""
    units: MinimalUnits
    candidate: Candidate


@dataclass(eq=False)
class Entry:
    """The candidates that have the same lemmas."""

    keys: tuple[str, str]
    sightings: list[Sighting] = field(default_factory=list)
    weight: float = 0.1
    """Its count, in which a sighting counts as far as its links are closed."""
    wider: tuple[set["Entry"], set["Entry"]] = field(default_factory=lambda: (set(), set()))
    """For each side, those that have more words there, and the same on the other side."""
    narrower: tuple[set["Entry"], set["Entry"]] = field(default_factory=lambda: (set(), set()))
    around: Counter["Entry"] = field(default_factory=Counter)
    """Those that have more words on both sides."""

    @cached_property
    def contexts(self) -> list[Sighting]:
        """One for each neighbourhood, since a message is often repeated with small changes."""
        return list({_context(each): each for each in self.sightings}.values())

    @cached_property
    def sample(self) -> list[Sighting]:
        """A few, first those that are nearest to their lemmas."""
        return sorted(self.contexts, key=_changed_words)[:_SAMPLE]

    @cached_property
    def mentions(self) -> tuple[tuple[Mention, ...], ...]:
        return tuple(
            zip(*(mentions_of(each.units.sides, each.candidate) for each in self.sample), strict=True)
        )

    @property
    def terms(self) -> tuple[str, ...]:
        return tuple(map(shown_text, self.mentions))


def _context(sighting: Sighting) -> tuple[str, ...]:
    return tuple(
        word.key
        for syntax, shape in zip(sighting.units.sides, sighting.candidate.shapes, strict=True)
        for word in syntax.words[max(0, min(shape.words) - 1) : max(shape.words) + 2]
    )


def _changed_words(sighting: Sighting) -> int:
    sides = zip(sighting.units.sides, sighting.candidate.shapes, strict=True)
    return sum(
        syntax.words[i].form.lower() != syntax.words[i].key for syntax, shape in sides for i in shape.words
    )


def _key(syntax: Syntax, candidate: Candidate, side: int) -> str:
    shape, words = candidate.shapes[side], syntax.words
    if len(shape.words) == 1 and not candidate.fillers[side]:
        return words[shape.head].key
    keys = [
        words[i].key for i in sorted(shape.words) if syntax.tags[i] not in ("DET", "PUNCT") or i == shape.head
    ]
    slots = (
        " ".join([f"[{syntax.relations[filler]}", *(words[i].key for i in syntax.markers(filler))])
        for filler in candidate.fillers[side]
    )
    # A verb's place changes from clause to clause.
    return " ".join([*(sorted(keys) if syntax.tags[shape.head] == "VERB" else keys), *slots])


class CorpusSigns(NamedTuple):
    """Of one side, by the whole corpus and by general language."""

    sentences: int
    """That have its words."""
    met_share: float
    """Of those, the share whose translation has the other side's words."""
    share_of_best: float
    """Its weight beside that of the weightiest entry of this side."""
    wider_share: float
    """The count of the commonest wider entry, beside its own."""
    wider_lead: float
    """By how much the best wider entry's words keep closer company."""
    narrower_share: float
    narrower_lead: float
    holds_rival: float
    """The share of a translation of the other side that is part of this one: `object | Tag-Objekt`."""
    loosest_word: float
    """How firmly its least linked word is linked on average."""
    length_ratio: float
    letters: int
    rarest_word: float
    commonest_word: float
    lemma_gain: float
    """How much commoner its head's lemma is than the form. A parser's false lemma is rare."""
    is_listed: bool
    is_natural: bool
    is_inflected: bool
    is_as_written: bool
    has_stray_mark: bool
    language_inflects: float


class _Text:
    """One language of the corpus."""

    def __init__(self, pairs: Sequence[MinimalUnits], side: int) -> None:
        self._sentences: dict[str, int] = defaultdict(int)
        """For each stem, a bit for each sentence that has it."""
        counts, scores = Counter[str](), defaultdict[str, float](float)
        self.letters = changed = 0
        for number, units in enumerate(pairs):
            for index, word in enumerate(units.sides[side].words):
                self._sentences[word.key[:_STEM]] |= 1 << number
                counts[word.key] += 1
                scores[word.key] += units.best[side][index].score if index in units.best[side] else 0
                self.letters += len(word.key)
                changed += word.key != word.form.lower()
        self.firmness = {key: (scores[key] + 0.5) / (count + 1) for key, count in counts.items()}
        self.inflects = changed / max(1, counts.total())
        self.entries: dict[str, list[Entry]] = defaultdict(list)
        lang = pairs[0].sides[side].lang
        listed, frequencies = word_list(lang), general_frequencies(lang)
        self.is_listed = cache(lambda text: text in listed or text.lower() in listed)
        self.commonness = cache(lambda text: log10(frequencies.get(text, 1e-7)) + 7 if frequencies else 1)

    def is_part(self, part: str, compound: str) -> bool:
        """Whether the rest is a word too, but perhaps for a linking letter."""
        rest = compound.replace(part, "", 1).strip("-") if part in compound else ""
        is_word = (each in self.firmness or self.is_listed(each) for each in (rest, rest[:-1], rest[1:]))
        return min(len(part), len(rest)) >= _SHORTEST_PART and ("-" in compound or any(is_word))

    def sentences(self, syntax: Syntax, words: Iterable[int]) -> int:
        return reduce(and_, (self._sentences[syntax.words[index].key[:_STEM]] for index in words))


class Tally:
    def __init__(self, pairs: Sequence[MinimalUnits], found: Sequence[Sequence[Candidate]]) -> None:
        self._texts = [_Text(pairs, side) for side in SIDES]
        self._company: dict[Entry, tuple[int, int, int]] = {}
        self._size = len(pairs)
        by_keys: dict[tuple[str, str], Entry] = {}
        self.entries_of: list[list[Entry]] = []
        """For each sentence pair, the entry of each of its candidates."""
        for number, (units, own) in enumerate(zip(pairs, found, strict=True)):
            self.entries_of.append(entries := [])
            for candidate in own:
                keys = _key(units.sides[0], candidate, 0), _key(units.sides[1], candidate, 1)
                entries.append(by_keys.get(keys) or by_keys.setdefault(keys, Entry(keys)))
                entries[-1].sightings.append(Sighting(number, units, candidate))
                entries[-1].weight += closure(units, candidate)
            _relate(own, entries)
        self.entries = list(by_keys.values())
        for entry in self.entries:
            for text, key in zip(self._texts, entry.keys, strict=True):
                text.entries[key].append(entry)
        for text in self._texts:
            for rivals in text.entries.values():
                rivals.sort(key=lambda each: -each.weight)

    def features(self, entries: Sequence[Entry]) -> Features:
        """What single sentences show is averaged over each entry's sample."""
        sizes = np.array([len(entry.sample) for entry in entries])
        local = np.array([_local_signs(each) for entry in entries for each in entry.sample], np.float32)
        means = np.add.reduceat(local, np.cumsum(sizes) - sizes) / sizes[:, None]
        table = np.hstack([means, np.array(list(map(self._corpus_signs, entries)), np.float32)])
        return dict(zip(_NAMES, quantise(table.T.astype(np.float32)), strict=True))

    def _sentences(self, entry: Entry) -> tuple[int, int, int]:
        """How many have its source's words, its target's, and both."""
        if entry not in self._company:
            _, units, candidate = entry.sightings[0]
            ours, theirs = (
                text.sentences(syntax, syntax.core_of(shape.words))
                for text, syntax, shape in zip(self._texts, units.sides, candidate.shapes, strict=True)
            )
            self._company[entry] = ours.bit_count(), theirs.bit_count(), (ours & theirs).bit_count()
        return self._company[entry]

    def _dice(self, entry: Entry) -> float:
        ours, theirs, both = self._sentences(entry)
        return 2 * both / (ours + theirs)

    def _corpus_signs(self, entry: Entry) -> tuple[float, ...]:
        ours, theirs = (anyascii(key) for key in entry.keys)
        count = len(entry.sightings)
        return (
            *self._side_signs(entry, 0),
            *self._side_signs(entry, 1),
            count,
            entry.weight,
            entry.weight / count,
            len(entry.contexts),
            self._dice(entry),
            max(entry.around.values(), default=0) / count,
            Indel.normalized_similarity(ours, theirs),
            self._size,
        )

    def _side_signs(self, entry: Entry, side: int) -> CorpusSigns:
        text, other = self._texts[side], self._texts[1 - side]
        key, count, dice = entry.keys[side], len(entry.sightings), self._dice(entry)
        _, units, candidate = entry.sample[0]
        syntax, shape, mentions = units.sides[side], candidate.shapes[side], entry.mentions[side]
        keys = [syntax.words[index].key for index in syntax.core_of(shape.words)]
        rivals = other.entries[entry.keys[1 - side]][:_SAMPLE] if " " not in key else ()
        term, head = shown_text(mentions), syntax.words[shape.head]
        commonness = [text.commonness(each) for each in keys]
        wider, narrower = entry.wider[side], entry.narrower[side]
        return CorpusSigns(
            sentences := self._sentences(entry)[side],
            self._sentences(entry)[2] / sentences,
            entry.weight / text.entries[key][0].weight,
            max((len(each.sightings) for each in wider), default=0) / count,
            max((self._dice(each) - dice for each in wider), default=-1),
            max((len(each.sightings) for each in narrower), default=0) / count,
            max((self._dice(each) - dice for each in narrower), default=-1),
            max((each.weight for each in rivals if text.is_part(each.keys[side], key)), default=0)
            / entry.weight,
            min(text.firmness[each] for each in keys),
            (len(key) + 2) / (len(entry.keys[1 - side]) * (text.letters + 200) / (other.letters + 200) + 2),
            len(key),
            min(commonness),
            max(commonness),
            text.commonness(head.key) - text.commonness(head.form.lower()),
            all(map(text.is_listed, term.split() if len(shape.words) == 1 else keys)),
            any(each.natural for each in mentions),
            all(each.inflected for each in mentions),
            any(each.form.lower() == term.lower() for each in mentions),
            bool(_STRAY_MARK.search(term)),
            text.inflects,
        )


def _local_signs(sighting: Sighting) -> tuple[float, ...]:
    _, units, candidate = sighting
    return (
        *shape_signs(units.sides[0], candidate.shapes[0]),
        *link_signs(units, candidate, 0),
        *shape_signs(units.sides[1], candidate.shapes[1]),
        *link_signs(units, candidate, 1),
        *pair_signs(units, candidate),
    )


def _sided(names: Sequence[str]) -> list[str]:
    return [f"{side}.{name}" for side in ("source", "target") for name in names]


_NAMES = (
    *_sided([*ShapeSigns._fields, *LinkSigns._fields]),
    *PAIR_SIGNS,
    *_sided(CorpusSigns._fields),
    *("count", "weight", "closure", "contexts", "dice", "share_in_one_phrase", "likeness", "corpus_size"),
)


def _relate(candidates: Sequence[Candidate], entries: Sequence[Entry]) -> None:
    """Notes which of a sentence pair's candidates lie within which. A frame lies around its predicate."""
    spans = [
        (each.shapes[0].words, each.shapes[1].words, entry)
        for each, entry in zip(candidates, entries, strict=True)
    ]
    plain = [span for span, each in zip(spans, candidates, strict=True) if not each.fillers[0]]
    for ours, theirs, entry in spans:
        for other_ours, other_theirs, other in plain:
            if ours <= other_ours and theirs <= other_theirs:
                grows = [ours != other_ours, theirs != other_theirs]
                if all(grows):
                    entry.around[other] += 1
                elif any(grows):
                    entry.wider[grows.index(True)].add(other)
            elif (
                ours >= other_ours
                and theirs >= other_theirs
                and (ours == other_ours) != (theirs == other_theirs)
            ):
                entry.narrower[ours == other_ours].add(other)
