"""Works out what many segments together say of each: links, by third languages, and then mended trees."""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from lexweave.align.dictionary_terms import TermPair
from lexweave.align.model import Link, Witness
from lexweave.align.projection import with_projection
from lexweave.align.third_languages import reconsidered
from lexweave.align.unparsed import is_unparsed
from lexweave.concepts.language_pairs import LanguagePair, language_pair, third_languages
from lexweave.concepts.segments import AlignedSegment, Side
from lexweave.extract.notes import NO_NOTES, Notes
from lexweave.lang.codes import precedence
from lexweave.mend.annotating import annotate
from lexweave.model.trees import Revisions, revised

_LEAST_BACKING = 1.5
"""A new tag that two translations call for is mostly right, and one that only one does is doubtful."""


class PairRevision(NamedTuple):
    """Of two languages of one segment."""

    links: Sequence[Link]
    notes: Notes = NO_NOTES
    mends: tuple[Revisions, Revisions] = ({}, {})


def affected_pairs(
    changed: Collection[LanguagePair], aligned: Collection[LanguagePair]
) -> list[LanguagePair]:
    """The aligned pairs that have changed, or to which a changed one is or was a witness."""
    every = {*changed, *aligned}
    return sorted(
        pair
        for pair in aligned
        if pair in changed
        or any(language_pair(own, third) in changed for third in third_languages(pair, every) for own in pair)
    )


def is_read(segment: AlignedSegment, pair: LanguagePair) -> bool:
    """Whether occurrences are looked for in these links, which a mere witness's are only once corrected."""
    is_witness = not segment.alignments[pair].creates_concepts and segment.founders.issuperset(pair)
    return not is_witness or pair in segment.corrections


def revise_pair(
    pair: LanguagePair,
    segments: Iterable[AlignedSegment],
    witnesses: Mapping[str, Sequence[Witness]],
    terms: Sequence[TermPair],
) -> dict[str, PairRevision]:
    """By segment key. People's corrections play no part, so each can be made and undone by itself."""
    own = sorted((each for each in segments if pair in each.alignments), key=lambda each: each.key)
    heard = [
        [w for w in witnesses.get(each.key, ()) if w.lang in founders] if founders.issuperset(pair) else []
        for each in own
        for founders in [each.founders]
    ]
    proposals = [each.alignments[pair].proposal for each in own]
    lines = reconsidered(pair, [each.given(*pair) for each in own], proposals, heard)
    found = {each.key: PairRevision(tuple(links)) for each, links in zip(own, lines, strict=True)}
    read = [each for each in own if is_read(each, pair)]
    annotations = annotate(pair, [s.given(*pair) for s in read], [found[s.key].links for s in read], terms)
    for each, (mends, notes) in zip(read, annotations, strict=True):
        found[each.key] = found[each.key]._replace(notes=notes, mends=mends)
    return found


def with_revisions(segment: AlignedSegment, revisions: Mapping[LanguagePair, PairRevision]) -> AlignedSegment:
    """With these links and notes, and the trees that follow from them and from its corrections."""
    alignments = dict(segment.alignments)
    for pair in revisions.keys() & alignments.keys():
        links, notes, mends = revisions[pair]
        first = pair.index(min(pair, key=precedence))
        alignments[pair] = alignments[pair]._replace(links=links, notes=notes, mends=mends[first])
    segment = replace(segment, alignments=alignments)
    return replace(segment, sides={lang: _mended(segment, lang, revisions) for lang in segment.sides})


def _mended(segment: AlignedSegment, lang: str, revisions: Mapping[LanguagePair, PairRevision]) -> Side:
    """A sentence has one tree. A translation is mended by the first language, and that by all of them."""
    side, guides = segment.sides[lang], _guides(segment, lang)
    if not guides:
        return side._replace(tree=side.given, mends={})
    projected, guide = side.given, guides[0]
    is_first = precedence(lang) < precedence(guide)
    if is_unparsed([projected]):
        parsed = (each for each in guides if is_first and not is_unparsed([segment.sides[each].given]))
        guides = [guide := next(parsed, guide)]
        projected, _ = with_projection(segment.given(lang, guide), segment.links(lang, guide))
    if is_first:
        mends = _best_backed([segment.alignments[language_pair(lang, each)].mends for each in guides])
    elif (pair := language_pair(lang, guide)) in revisions:
        mends = revisions[pair].mends[pair.index(lang)]
    else:
        mends = side.mends
    return side._replace(tree=revised(projected, mends), mends=mends)


def _guides(segment: AlignedSegment, lang: str) -> list[str]:
    """The languages with which it makes concepts, or else all with which it is aligned, by precedence."""
    partners = [other for pair in segment.alignments if lang in pair for other in pair if other != lang]
    founding = [each for each in partners if segment.alignments[language_pair(lang, each)].creates_concepts]
    return sorted(founding or partners, key=precedence)


def _best_backed(offers: Sequence[Revisions]) -> Revisions:
    """The one whose new tags the others bear out most. Parts of several might make no tree."""
    if len(offers) == 1:
        return offers[0]
    tags = [{(index, own["upos"]) for index, own in each.items() if "upos" in own} for each in offers]
    backers = Counter(tag for own in tags for tag in own)
    merits = [sum(backers[tag] - _LEAST_BACKING for tag in own) for own in tags]
    return offers[merits.index(max(merits))]
