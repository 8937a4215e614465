"""Groups paired sentences into segments."""

import logging
from collections import Counter
from collections.abc import Iterator
from itertools import chain

from lexweave.errors import InputError
from lexweave.model.limits import SENTENCE_WORDS
from lexweave.reading.pairing.identifiers import PARALLEL_ID, POSITION, Heading, part_number
from lexweave.reading.pairing.schemes import Column, Pairing, main_segment
from lexweave.reading.problems import Problems, counted, quoted

Members = dict[str, tuple[Heading, ...]]
"""One language's sentences by segment id."""

logger = logging.getLogger(__name__)


class Layout:
    def __init__(self, pairing: Pairing, problems: Problems) -> None:
        self._pairing = pairing
        self.members = {column.ids.lang: _members(column) for column in pairing.columns}
        self.stored = {
            c.ids.lang: _members(c) for c in pairing.stored or () if c.ids.lang not in self.members
        }
        faulty = set(chain.from_iterable(_faulty_segments(column, problems) for column in pairing.columns))
        problems.report()
        every = dict.fromkeys(chain.from_iterable(self.members.values()))
        self.dropped = {segment for segment in every if segment in faulty or main_segment(segment) in faulty}
        self.segments = [segment for segment in every if segment not in self.dropped]
        if not self.segments:
            raise InputError("no valid sentence is left to read")
        self.dropped |= faulty
        self.units_of_first = list(dict.fromkeys(pairing.columns[0].segments))
        # A new language lends its sentences to the alternatives that are already stored.
        self.segments += (
            segment
            for segment in dict.fromkeys(chain.from_iterable(self.stored.values()))
            if segment not in every and (main := main_segment(segment)) in every and main not in self.dropped
        )
        self.sentence_counts = {
            lang: sum(len(headings) for segment, headings in members.items() if segment not in self.dropped)
            for lang, members in self.members.items()
        }

    def headings(self, lang: str, segment: str) -> tuple[Heading, ...]:
        """A language's sentences in a segment, be they its own or borrowed."""
        members = self.members[lang]
        return members.get(segment) or members.get(main_segment(segment), ())

    def summary(self, is_text: bool) -> str:
        """`is_text` if the ids are not the user's, but were given to the units of files."""
        columns = self._pairing.columns
        counts = ", ".join(f"{count} {lang}" for lang, count in self.sentence_counts.items())
        line = f"{counted(len(self.segments), 'segment')} (sentences: {counts})"
        if len(columns) + len(self.stored) == 1:
            line += f", to be paired by {columns[0].scheme} when another language comes"
        else:
            scheme = columns[0].scheme
            line += f", paired by {'unit' if is_text and scheme == PARALLEL_ID else scheme}"
            line += "".join(f", {c.ids.lang} by {c.scheme}" for c in columns if c.scheme != scheme)
            alone = {lang: count for lang in self.members if (count := self._without_partner(lang))}
            line += f"; {counted(sum(alone.values()), 'sentence')} without a partner"
            line += f" ({', '.join(f'{count} {lang}' for lang, count in alone.items())})" * bool(alone)
        return line + f"; {counted(len(self.dropped), 'invalid segment')} skipped" * bool(self.dropped)

    def warn_of_uneven_files(self) -> None:
        first, *others = self._pairing.columns
        for column in others:
            if column.scheme == POSITION:
                _compare_files(first, column)

    def _without_partner(self, lang: str) -> int:
        others = [members for other, members in (self.members | self.stored).items() if other != lang]
        return sum(
            len(headings)
            for segment, headings in self.members[lang].items()
            if segment not in self.dropped
            and not any(segment in members or main_segment(segment) in members for members in others)
        )


def _compare_files(first: Column, second: Column) -> None:
    """Equal totals can hide files that do not match one by one."""
    ours, theirs = (
        Counter(dict(zip(c.segments, (h.path for h in c.ids.headings), strict=True)).values())
        for c in (first, second)
    )
    if len(ours) == len(theirs) > 1:
        for (path, count), (other, other_count) in zip(ours.items(), theirs.items(), strict=True):
            if count != other_count:
                message = "%s has %s and %s has %d, so later sentences may be paired wrongly"
                logger.warning(message, path, counted(count, "sentence"), other, other_count)
                return


def _members(column: Column) -> Members:
    members: Members = {}
    several: dict[str, list[Heading]] = {}
    for heading, segment in zip(column.ids.headings, column.segments, strict=True):
        if heading.length and segment in members:
            several.setdefault(segment, [*members[segment]]).append(heading)
        elif heading.length:
            members[segment] = (heading,)
    return members | {segment: tuple(sorted(parts, key=part_number)) for segment, parts in several.items()}


def _faulty_segments(column: Column, problems: Problems) -> Iterator[str]:
    """Those with an invalid sentence, an id that repeats, or too many words."""
    headings = column.ids.headings
    for index, earlier in () if column.scheme == POSITION else column.ids.repeats(column.scheme):
        heading = headings[index]
        name, value = (
            (PARALLEL_ID, heading.parallel_id)
            if column.scheme == PARALLEL_ID
            else ("sent_id", heading.sent_id)
        )
        cause = f"{name} {quoted(value or '')} repeats that of {earlier.path}:{earlier.line}"
        problems.reject(InputError(f"{cause}, so its translation cannot be told", heading.path, heading.line))
        yield column.segments[index]
    sizes: dict[str, int] = {}
    for heading, segment in zip(headings, column.segments, strict=True):
        size = sizes[segment] = sizes.get(segment, 0) + heading.length
        if not heading.length and not heading.is_gap:
            yield segment
        elif size - heading.length <= SENTENCE_WORDS < size:
            cause = f"the parts of this segment have more words than the limit of {SENTENCE_WORDS:,}"
            problems.reject(InputError(cause, heading.path, heading.line))
            yield segment
