"""Cuts a sentence pair into units: the smallest groups of words that translate each other."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field

from lexweave.align.model import Link
from lexweave.extract.notes import Candidate, is_joined
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.term_shapes import MAX_LEXICAL_WORDS, Shape, shape_of

SIDES = (0, 1)
Sides = tuple[Syntax, Syntax]
# A word's second link counts only from this score up, and then only beside a first that is not far better.
_MIN_FURTHER_SCORE = 0.3
_MIN_FURTHER_SHARE = 0.45
_DOUBTFUL_SCORE = 0.6
_SUBORDINATE = frozenset({"compound", "amod", "flat", "fixed", "advmod", "nmod", "case", "obj"})


@dataclass(eq=False, slots=True)
class MinimalUnit:
    words: tuple[set[int], set[int]]
    links: list[Link]
    """The best comes first."""
    reasons: list[str] = field(default_factory=list)
    """Why words have joined."""

    @property
    def is_simple(self) -> bool:
        return len(self.words[0]) == len(self.words[1]) == 1

    def anchor(self, side: int) -> int:
        return self.links[0].target if side else self.links[0].source


def end(link: Link, side: int) -> int:
    return link.target if side else link.source


class MinimalUnits:
    """The units of a pair, and the unit of each word. A side is 0 for the source and 1 for the target."""

    def __init__(self, sides: Sides, links: Sequence[Link]) -> None:
        self.sides, self.given = sides, links
        self.all: list[MinimalUnit] = []
        self.of: tuple[dict[int, MinimalUnit], dict[int, MinimalUnit]] = ({}, {})
        self.best: tuple[dict[int, Link], dict[int, Link]] = ({}, {})
        """Each word's best link, those of grammatical words included."""
        self.links: list[Link] = []
        """The links that have a lexical word, best first."""
        self.loose: list[Link] = []
        """Those of them that are in no unit."""
        self.partners: tuple[dict[int, dict[int, float]], ...] = ({}, {})
        """For each word, the scores of all its links by their other ends."""
        for link in sorted(links, key=self._precedence):
            self.partners[0].setdefault(link.source, {})[link.target] = link.score
            self.partners[1].setdefault(link.target, {})[link.source] = link.score
            self.best[0].setdefault(link.source, link)
            self.best[1].setdefault(link.target, link)
            if not self._carries_meaning(link):
                continue
            self.links.append(link)
            if link.source in self.of[0] or link.target in self.of[1]:
                self.loose.append(link)
            else:
                unit = MinimalUnit(({link.source}, {link.target}), [link])
                self.all.append(unit)
                self.of[0][link.source] = self.of[1][link.target] = unit

    def join_many_to_many(self) -> None:
        """Adds the further links of words that have one, where that leaves both sides fit to be cited."""
        # A link may fit only once another has brought the word between.
        for _ in range(2):
            self.loose = [link for link in self.loose if not self._join(link)]

    def add(self, unit: MinimalUnit, side: int, words: Iterable[int]) -> None:
        for index in words:
            unit.words[side].add(index)
            self.of[side][index] = unit

    def merge(self, unit: MinimalUnit, other: MinimalUnit) -> None:
        for side in SIDES:
            self.add(unit, side, other.words[side])
        unit.links += other.links
        unit.reasons += other.reasons
        self.all.remove(other)

    def is_left_over(self, side: int, index: int) -> bool:
        link = self.best[side].get(index)
        return index not in self.of[side] and (link is None or link.score < _DOUBTFUL_SCORE)

    def partner(self, side: int, index: int) -> int | None:
        link = self.best[side].get(index)
        return None if link is None else end(link, 1 - side)

    def followed(self, side: int, core: Collection[int]) -> Candidate | None:
        """The whole units that these words are in, if they can be cited on both sides."""
        members = list(dict.fromkeys(self.of[side][index] for index in sorted(core)))
        ours, theirs = (
            self._shape(each, set().union(*(unit.words[each] for unit in members))) for each in SIDES
        )
        joins = (
            reason
            for unit in members
            for link in unit.links
            for reason in link.reasons
            if is_joined([reason])
        )
        grounds = dict.fromkeys([*joins, *(reason for unit in members for reason in unit.reasons)])
        return ours and theirs and Candidate((ours, theirs), tuple(grounds))

    def _shape(self, side: int, core: set[int]) -> Shape | None:
        """With the unlinked lexical words that stand inside a nominal, which cannot do without them."""
        syntax = self.sides[side]
        strays = {i for i in range(min(core), max(core)) if syntax.lexical[i] and i not in self.of[side]}
        is_verbal = strays and any(syntax.tags[top] == "VERB" for top in syntax.tops(core))
        return shape_of(syntax, core if is_verbal else core | strays)

    def _join(self, link: Link) -> bool:
        met = list(dict.fromkeys(filter(None, (self.of[0].get(link.source), self.of[1].get(link.target)))))
        best = max(unit.links[0].score for unit in met)
        if link.score < max(_MIN_FURTHER_SCORE, _MIN_FURTHER_SHARE * best):
            return False
        is_doubtful = link.score < _DOUBTFUL_SCORE and not is_joined(link.reasons)
        for side in SIDES:
            is_adverb = self.sides[side].relations[end(link, side)] == "advmod"
            if is_adverb and is_doubtful and end(link, side) not in self.of[side]:
                return False
            words = {end(link, side)}.union(*(unit.words[side] for unit in met))
            shape = shape_of(self.sides[side], words) if len(words) <= MAX_LEXICAL_WORDS else None
            if shape is None or not (shape.connected or not is_doubtful):
                return False
        unit = met[0]
        if len(met) > 1:
            self.merge(unit, met[1])
        for side in SIDES:
            self.add(unit, side, [end(link, side)])
        unit.links.append(link)
        return True

    def _precedence(self, link: Link) -> tuple[float, int, int, int]:
        """Between equals, a link of heads comes before one of their dependents."""
        source, target = self.sides
        ours, theirs = source.relations[link.source], target.relations[link.target]
        return -link.score, (ours in _SUBORDINATE) + (theirs in _SUBORDINATE), link.source, link.target

    def _carries_meaning(self, link: Link) -> bool:
        source, target = self.sides
        if is_joined(link.reasons):
            return True
        is_doubtful = link.score < _DOUBTFUL_SCORE
        if is_doubtful and source.is_negation(link.source) != target.is_negation(link.target):
            return False
        if source.lexical[link.source]:
            return target.lexical[link.target] or _may_translate_lexical(target, link.target)
        return target.lexical[link.target] and _may_translate_lexical(source, link.source)


def _may_translate_lexical(syntax: Syntax, index: int) -> bool:
    return not (
        syntax.tags[index] in ("PUNCT", "CCONJ")
        or syntax.relations[index] in ("aux", "cop")
        or syntax.is_article(index)
        or syntax.has(index, "PronType=Prs")
    )
