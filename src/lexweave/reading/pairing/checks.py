"""Refuses texts that are in other languages than they are given for, or that do not translate each other."""

import logging
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from lexweave.errors import InputError
from lexweave.reading.bitext.units import Text
from lexweave.reading.documents.languages import are_swapped, other_language
from lexweave.reading.pairing.agreement import Mismatch, Outline, mismatch
from lexweave.reading.pairing.identifiers import Heading
from lexweave.reading.pairing.layout import Layout
from lexweave.reading.problems import Problems, counted, documents_option, force_option
from lexweave.reading.sides import Side

_SAMPLED = 200

logger = logging.getLogger(__name__)


def check_pairing(layout: Layout, sides: Mapping[str, Side], force: bool) -> None:
    """With `force`, a wrong order is only warned of."""
    problems, remedy = Problems(), f"To go on all the same, {force_option()}"
    for error in [*_wrong_order(layout, sides), *(() if force else _wrong_languages(layout, sides))]:
        if force:
            logger.warning("%s", error)
        else:
            problems.fail(InputError(f"{error.cause}. {remedy}", error.path, error.line))
    problems.report()


def _wrong_order(layout: Layout, sides: Mapping[str, Side]) -> Iterator[InputError]:
    first, *others = sides
    stored = sorted(layout.stored, key=lambda lang: -len(layout.stored[lang]))[:1]
    for lang, other in [*((lang, first) for lang in others), *((first, lang) for lang in stored)]:
        ours, theirs = layout.members[lang], (layout.members | layout.stored)[other]
        shared = [segment for segment in ours if segment in theirs and segment not in layout.dropped]
        if not shared and (other in sides or not others):
            logger.warning("%s and %s look unrelated: none of their sentences have the same id", other, lang)
        # Of stored sentences, only the numbers of words are at hand.
        one, two = (sides[lang], sides[other]) if other in sides else (None, None)
        outlines = ((_outline(ours[each], one), _outline(theirs[each], two)) for each in shared)
        if not sides[lang].is_keyed and (found := mismatch(outlines)):
            cause = _described(found, lang, other if two else f"the stored {other}")
            if two and two.lines:
                cause += f", or {documents_option()} to have the pairs found"
            place = ours[shared[found.start]][0]
            yield InputError(cause, place.path, place.line)


def _described(found: Mismatch, lang: str, other: str) -> str:
    if found.offset:
        how = f"{counted(abs(found.offset), 'place')} too {'early' if found.offset > 0 else 'late'}"
        return f"from about here, {lang} comes {how} for {other}. Look for a missing or split sentence"
    return (
        f"{'from about here, ' * bool(found.start)}{lang} seems no translation of {other}: their sentences "
        "agree only as by chance. Check that the files belong together and have one order"
    )


def _outline(headings: Sequence[Heading], side: Side | None) -> Outline:
    if side is None:
        return Outline(sum(heading.length for heading in headings))
    return Outline.of(" ".join(map(side.words, headings)))


def _wrong_languages(layout: Layout, sides: Mapping[str, Side]) -> Iterator[InputError]:
    samples = {lang: _samples(layout, sides, lang) for lang in sides}
    swapped = set()
    for lang, other in combinations(sides, 2):
        for path, rows in samples[lang].items():
            both = [row for row in rows if other in row]
            if are_swapped({each: [Text(row[each]) for row in both] for each in (lang, other)}):
                swapped |= {lang, other}
                cause = f"the {lang} reads as {other}, and the {other} as {lang}. Swap the two codes"
                yield InputError(cause, path)
    for lang in (lang for lang in sides if lang not in swapped):
        for path, rows in samples[lang].items():
            # A catalogue repeats the messages that are not yet translated.
            own = [
                row[lang] for row in rows if not sides[lang].is_keyed or [*row.values()].count(row[lang]) == 1
            ]
            if found := other_language([Text(text) for text in own if _is_prose(text)], lang):
                yield InputError(f"it is given as {lang}, but reads as {found}. Correct the code", path)


def _samples(layout: Layout, sides: Mapping[str, Side], lang: str) -> dict[str, list[dict[str, str]]]:
    """For each of a language's files, segments from all over it, as their texts by language."""
    by_file = defaultdict(list)
    for segment, headings in layout.members[lang].items():
        by_file[headings[0].path].append(segment)
    return {
        path: [
            {
                each: " ".join(map(side.words, headings))
                for each, side in sides.items()
                if (headings := layout.headings(each, segment))
            }
            for segment in segments[:: len(segments) // _SAMPLED + 1]
        ]
        for path, segments in by_file.items()
    }


def _is_prose(text: str) -> bool:
    """Names, labels and commands read as any language."""
    words = text.split()
    return sum(word.isalpha() and word == word.lower() for word in words) > max(len(words) / 2, 3)
