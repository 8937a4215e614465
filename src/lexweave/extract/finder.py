"""Makes occurrences of the spans that the scorer has chosen in a sentence pair."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, fields

from lexweave.align.attaching import without_endings
from lexweave.align.corrections import is_corrected
from lexweave.align.model import Link
from lexweave.extract.candidates import DICTIONARY_TERM, candidates
from lexweave.extract.frames import diverges
from lexweave.extract.mentions import mentions_of
from lexweave.extract.minimal_units import SIDES, MinimalUnits, Sides
from lexweave.extract.notes import NO_NOTES, Candidate, Notes, joined
from lexweave.extract.scorer import choose
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.unit_growth import grown_units
from lexweave.lang.codes import precedence
from lexweave.model.concepts import Mention, Occurrence
from lexweave.model.trees import Sentence

RULES = 4
"""Raise it when the same links give other concepts, so that `extract` knows that there is work to do."""
DEFAULT_MAX_SIZE = 8
_LITERAL_GROUNDS = frozenset({"noun phrase", "heading", "frame", DICTIONARY_TERM})


@dataclass(frozen=True)
class Finder:
    """The settings by which links become occurrences."""

    max_size: int = DEFAULT_MAX_SIZE
    """The most words and slots that a mention may have."""
    pattern: str = ""
    """The text of a gf-ud pattern file. If given, only aligned subtrees that match it are found."""
    replacement: str = ""
    """The text of a gf-ud replacement file, applied to aligned subtrees."""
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
        disputed: Collection[Link] = (),
    ) -> list[Occurrence]:
        """Words, phrases and frames. Swapping the languages changes nothing.

        `disputed` are the links that a person has made, confirmed or removed since the notes were taken.
        """
        first, second = langs
        if precedence(second) < precedence(first):
            links, disputed = ([link.transposed() for link in own] for own in (links, disputed))
            turned = self.occurrences((second, first), target, source, links, notes.transposed(), disputed)
            return [each._replace(mentions={lang: each.mentions[lang] for lang in langs}) for each in turned]
        sides, chosen = (Syntax(source, first), Syntax(target, second)), notes.chosen
        links = sorted(without_endings((source, target), links), key=lambda link: (-link.score, link))
        if chosen is None or disputed:
            chosen = tuple(_chosen_anew(grown_units(sides, joined(links, notes.joins)), notes, disputed))
        found: Iterable[Occurrence] = (_occurrence(langs, sides, links, each) for each in chosen)
        if self.pattern or self.replacement:
            # The pattern parser is slow to import, and most runs have no pattern.
            from lexweave.extract.user_patterns import select

            units = grown_units(sides, joined(links, notes.joins))
            found = select(langs, units, found, self.pattern, self.replacement)
        distinct: dict[object, Occurrence] = {}
        for each in found:
            ours, theirs = mentions = each.mentions[first], each.mentions[second]
            if all(map(self._is_entry, sides, mentions)):
                distinct.setdefault((ours.words, theirs.words, ours.kind), each)
        return list(distinct.values())

    def _is_entry(self, syntax: Syntax, mention: Mention) -> bool:
        """A placeholder may fill a frame's slot, but is never part of a term."""
        if len(mention.words) + len(mention.slots) > self.max_size:
            return False
        if any(syntax.words[index].is_code for index in mention.words):
            return False
        return self.numbers or syntax.is_word(mention.head)


def _chosen_anew(units: MinimalUnits, notes: Notes, disputed: Collection[Link]) -> Iterator[Candidate]:
    """The corpus's choices stand where a person has said nothing. The rest are judged by this pair alone."""
    found = candidates(units, notes.terms)
    (alone,) = choose([units], [found], {each.place for each in found if _is_stated(units, each)})
    if notes.chosen is None:
        yield from alone
        return
    ours, theirs = ({link[side] for link in disputed} for side in SIDES)

    def is_disputed(each: Candidate) -> bool:
        return not (ours.isdisjoint(each.shapes[0].words) and theirs.isdisjoint(each.shapes[1].words))

    noted = {each.place: each.plausibility for each in notes.chosen}
    yield from (each for each in notes.chosen if not is_disputed(each))
    for each in filter(is_disputed, alone):
        yield each._replace(plausibility=max(each.plausibility, noted.get(each.place, 0)))


def _is_stated(units: MinimalUnits, candidate: Candidate) -> bool:
    """Whether it is one whole unit, all of whose links are a person's."""
    unit = units.of[0].get(candidate.shapes[0].head)
    if unit is None or candidate.fillers[0] or not all(map(is_corrected, unit.links)):
        return False
    return all(
        unit.words[side] <= shape.words and unit.words[side].issuperset(syntax.lexical_among(shape.words))
        for side, syntax, shape in zip(SIDES, units.sides, candidate.shapes, strict=True)
    )


def _occurrence(langs: tuple[str, str], sides: Sides, links: Sequence[Link], chosen: Candidate) -> Occurrence:
    ours, theirs = (syntax.core_of(shape.words) for syntax, shape in zip(sides, chosen.shapes, strict=True))
    inner = [link for link in links if link.source in ours and link.target in theirs]
    reasons = [*(reason for link in inner for reason in link.reasons), *chosen.grounds]
    if sides[0].is_projected or sides[1].is_projected:
        reasons.append("projected")
    is_literal = len(ours) == len(theirs) == len(inner) and _LITERAL_GROUNDS.issuperset(chosen.grounds)
    mentions = (each._replace(plausibility=chosen.plausibility) for each in mentions_of(sides, chosen))
    return Occurrence(
        dict(zip(langs, mentions, strict=True)),
        chosen.score,
        tuple(dict.fromkeys(reasons)),
        is_literal and not diverges(sides, chosen),
    )
