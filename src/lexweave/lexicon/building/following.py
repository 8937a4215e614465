"""Works out how files stand to what a store has, by their content: a release, a part, or another text.

A stored sentence names the files that hold it, each by a lineage that lasts through the file's releases.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from lexweave.lang.codes import precedence
from lexweave.model.versions import Version, languages_of, lineage
from lexweave.reading.pairing.identifiers import POSITION
from lexweave.reading.parallel import ParallelText
from lexweave.store.corpora import Corpus, segment_key
from lexweave.store.queries import Reader
from lexweave.store.sentences import keys_in_lineages, lineage_sizes, stored_versions, with_letters

_PART_SHARE = 0.8
"""A file with so much of its text from a stored one is a part of that. Two programs may well share half."""
_LOSS_IN_RELEASE = 0.2
_LOSS_IN_COPY = 0.05
"""A file that only lacks messages, and brings nothing, is more likely cut short than a release."""
_FEWEST_FOR_TEXT, _FEWEST_FOR_FILE = 3, 20
"""So many segments in common are no chance: of all that is given, or of one file among others."""

Sides = Mapping[str, Version]
"""By language."""


class Choice(NamedTuple):
    """What the user has said of the files."""

    replace: bool = False
    withdraw: bool | None = None

    @property
    def settings(self) -> dict[str, object]:
        return {name: value for name, value in self._asdict().items() if value is not None}


@dataclass
class Kinship:
    """Segments are named by their ids in the files, except in `stored`."""

    given: dict[str, Sides] = field(default_factory=dict)
    """Empty if the store has no text to compare them with."""
    stored: dict[str, dict[str, Version]] = field(default_factory=dict)
    """Those that the files name, and all that their lineages hold."""
    lineages: dict[str, str] = field(default_factory=dict)
    """By file name."""
    continued: set[str] = field(default_factory=set)
    """The stored lineages of which the files are a part, or all."""
    released: set[str] = field(default_factory=set)
    stored_ids: dict[str, str] = field(default_factory=dict)
    """Where a segment is stored under another id, as when its document was renamed."""
    lacking: int = 0
    """How many segments the corpus has in the files' languages, and the files have not."""
    homes: Counter[str] = field(default_factory=Counter)
    """For each other corpus, how many of the segments that are new here it has in some language."""
    copied: tuple[str, int] | None = None
    """A corpus that has this text already, and how many of its segments."""


def is_same(old: Version, new: Version, *, replace: bool = False) -> bool:
    """A text is the same whatever parser reads it now, unless the user asks for the new trees."""
    if replace or not new.parser:
        return old.content == new.content
    return old.wording == new.wording if old.parser else old.letters == new.letters


def kinship(
    reader: Reader | None,
    stored: Mapping[str, Corpus],
    name: str,
    text: ParallelText,
    run: str,
    choice: Choice,
) -> Kinship:
    members: dict[str, set[str]] = defaultdict(set)
    langs: dict[str, set[str]] = defaultdict(set)
    for segment in text.ids:
        for lang, files in text.files(segment).items():
            for file in files:
                members[file].add(segment)
                langs[file].add(lang)
    found = Kinship(lineages={file: lineage(own, run, file) for file, own in langs.items()})
    if not (reader and stored):
        return found
    found.given = {segment.id: text.versions(segment) for segment in text.segments()}
    if name in stored:
        found.stored = stored_versions(reader, (segment_key(name, each) for each in found.given))
    holders = _holders(reader, found, name, choice)
    _look_elsewhere(found, stored, name, members, holders)
    if name in stored:
        _follow(reader, found, stored[name], text, members, holders, choice)
    return found


_Holders = Mapping[str, Mapping[str, Collection[tuple[str, str]]]]
"""By segment and language: the corpora and lineages that have the same text."""


def _holders(reader: Reader, found: Kinship, corpus: str, choice: Choice) -> _Holders:
    holders = {}
    for segment, sides in found.given.items():
        old = found.stored.get(segment, {})
        same = [
            lang
            for lang in sides.keys() & old.keys()
            if choice.replace or old[lang].letters == sides[lang].letters
        ]
        if same:
            holders[segment] = {lang: [(corpus, each) for each in old[lang].files] for lang in same}
    strangers = {segment: sides for segment, sides in found.given.items() if segment not in holders}
    index = with_letters(reader, {each.letters for sides in strangers.values() for each in sides.values()})
    return holders | {
        segment: {lang: index.get((lang, each.letters), ()) for lang, each in sides.items()}
        for segment, sides in strangers.items()
    }


def _look_elsewhere(
    found: Kinship,
    stored: Mapping[str, Corpus],
    name: str,
    members: Mapping[str, set[str]],
    holders: _Holders,
) -> None:
    """Another translation of a stored original, into the same language, is a text of its own."""
    copies: dict[str, set[str]] = defaultdict(set)
    for segment, by_language in holders.items():
        having = Counter(corpus for own in by_language.values() for corpus in {corpus for corpus, _ in own})
        for corpus in having if name not in having else ():
            found.homes[corpus] += 1
            if having[corpus] == sum(lang in stored[corpus].sentences for lang in by_language):
                copies[corpus].add(segment)
    for corpus, own in sorted(copies.items(), key=lambda item: len(item[1])):
        sizes = len(holders), stored[corpus].segments
        is_copy = 2 * len(own) > min(sizes) and _is_no_chance(len(own), *sizes)
        if is_copy or any(
            len(own & each) >= max(_FEWEST_FOR_FILE, len(each) / 2) for each in members.values()
        ):
            found.copied = corpus, len(own)


def _is_no_chance(common: int, *sizes: int) -> bool:
    return common >= min(_FEWEST_FOR_TEXT, max(sizes))


def _follow(
    reader: Reader,
    found: Kinship,
    corpus: Corpus,
    text: ParallelText,
    members: Mapping[str, set[str]],
    holders: _Holders,
    choice: Choice,
) -> None:
    sizes = lineage_sizes(reader, corpus.name)
    sharing: dict[str, set[str]] = defaultdict(set)
    for segment, by_language in holders.items():
        for own in (own for each in by_language.values() for home, own in each if home == corpus.name):
            sharing[own].add(segment)
    untranslated: dict[str, set[int]] = defaultdict(set)
    for (_, letters), homes in with_letters(reader, text.left_out).items():
        for own in (own for home, own in homes if home == corpus.name):
            untranslated[own].add(letters)
    successors: dict[str, set[str]] = defaultdict(set)
    for file, segments in members.items():
        langs = languages_of(found.lineages[file])
        common = {own: segments & each for own, each in sharing.items() if _may_continue(langs, own)}
        shared = {
            own: len(
                each if _is_no_chance(len(each), len(segments), sizes[own]) else each & found.stored.keys()
            )
            for own, each in common.items()
        }
        for rank, own in enumerate(_forebears(len(segments), shared, sizes, untranslated)):
            successors[own] |= segments
            if not rank and languages_of(own) >= langs:
                found.lineages[file] = own
    found.continued = set(successors)
    covered = {own for own in sizes if languages_of(own) <= set(text.languages)}
    keys = keys_in_lineages(reader, corpus.name, found.continued | (covered if choice.withdraw else set()))
    named = {segment_key(corpus.name, each) for each in found.stored}
    found.stored |= stored_versions(reader, (key for key in keys if key not in named))
    held: dict[str, dict[str, Sides]] = defaultdict(dict)
    for segment, sides in found.stored.items():
        for own in (own for each in sides.values() for own in each.files):
            held[own][segment] = sides
    if corpus.pairing != POSITION:
        _identify(found, successors, held)
    given = {found.stored_ids.get(segment, segment): sides for segment, sides in found.given.items()}
    lacking: Counter[frozenset[str]] = Counter()
    for own in covered:
        lacking[languages_of(own)] += sizes[own] - sum(segment in given for segment in held[own])
        if choice.withdraw or (
            choice.withdraw is None
            and own in successors
            and _is_release(held[own], given, len(successors[own]), len(sharing[own]), text.left_out)
        ):
            found.released.add(own)
    found.lacking = max(lacking.values(), default=0)


def _may_continue(langs: frozenset[str], stored: str) -> bool:
    """A catalogue has the same original as a file of trees may have, and is not its next release."""
    theirs = languages_of(stored)
    return langs <= theirs or (theirs < langs and theirs != {min(langs, key=precedence)})


def _forebears(
    size: int,
    shared: Mapping[str, int],
    sizes: Mapping[str, int],
    untranslated: Mapping[str, Collection[int]],
) -> Iterator[str]:
    """For each set of languages the stored file that is most like this one, and any that it has whole."""
    met = set()
    for own in sorted(shared, key=lambda own: (-shared[own] / (size + sizes[own] - shared[own]), own)):
        has_most = shared[own] > 0 and 2 * (shared[own] + len(untranslated.get(own, ()))) > sizes[own]
        is_akin = has_most or shared[own] >= _PART_SHARE * size
        if (is_akin and languages_of(own) not in met) or shared[own] >= sizes[own]:
            met.add(languages_of(own))
            yield own


def _identify(
    found: Kinship, successors: Mapping[str, set[str]], held: Mapping[str, Mapping[str, Sides]]
) -> None:
    """A segment that its file has under another id keeps the stored one, and with it its other languages."""
    places = {segment: place for place, segment in enumerate(found.given)}
    taken = set(places)
    for own, segments in sorted(successors.items()):
        free = defaultdict(list)
        for sides in sorted((sides for name, sides in held[own].items() if name not in taken), key=_position):
            for each in sides.values():
                free[each.lang, each.letters].append(each)
        for segment in sorted(segments - held[own].keys() - found.stored_ids.keys(), key=places.__getitem__):
            source = found.given[segment][min(found.given[segment], key=precedence)]
            alike = (old for old in free.get((source.lang, source.letters), ()) if old.segment not in taken)
            if match := next((old for old in alike if not source.parser or is_same(old, source)), None):
                found.stored_ids[segment] = match.segment
                taken.add(match.segment)


def _position(sides: Sides) -> int:
    return next(iter(sides.values())).place.segment_position


def _is_release(
    held: Mapping[str, Sides], given: Mapping[str, Sides], size: int, shared: int, left_out: Collection[int]
) -> bool:
    """Whether the files lack no more of a stored one than a release would. A fuzzy message is not lacking."""
    absent = [sides for segment, sides in held.items() if segment not in given]
    lacking = sum(all(each.letters not in left_out for each in sides.values()) for sides in absent)
    brings_news = (
        size > shared
        or lacking < len(absent)
        or any(
            lang not in sides or not is_same(sides[lang], new)
            for segment, sides in held.items()
            for lang, new in given.get(segment, {}).items()
        )
    )
    allowed = max(2, _LOSS_IN_RELEASE * len(held), 2 * (size - shared))
    return 2 * lacking < len(held) and lacking <= (
        allowed if brings_news else max(1, _LOSS_IN_COPY * len(held))
    )
