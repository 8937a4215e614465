"""What a language's ids say about the translation unit that each sentence belongs to."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from lexweave.errors import InputError
from lexweave.lang.codes import base_language, language_code

PARALLEL_ID = "parallel_id"
SENT_ID = "sent_id"
UNPREFIXED_SENT_ID = "sent_id without language prefix"
POSITION = "position"
ID_SCHEMES = (PARALLEL_ID, SENT_ID, UNPREFIXED_SENT_ID)

_SUFFIXES = re.compile(r"(.+?)/(?=.)(?:alt([0-9]{1,9}))?(?:part([0-9]{1,9}))?")
_PARSED_PART = re.compile(r"([0-9]{1,9})-part([0-9]{1,9})")
_COUNTER = re.compile(r"([^0-9]*)([0-9]{1,9})")
_PREFIX = re.compile(r"([A-Za-z]{2,3})[-_.:/](?=.)")


class Heading(NamedTuple):
    """What pairing knows of a sentence. One of no length is invalid, or a gap: a blank line of raw text."""

    sent_id: str | None
    parallel_id: str | None
    position: int
    length: int
    path: str = ""
    line: int = 0
    offset: int = 0
    size: int = 0
    fingerprint: int = 0
    is_gap: bool = False


class Key(NamedTuple):
    """A sentence's unit, which of its alternative translations it is, and which part of that."""

    unit: str
    alt: int = 1
    part: int = 0


@dataclass(frozen=True)
class Identifiers:
    """The ids of one language. `languages` are those whose codes may prefix them; None stands for any."""

    lang: str
    headings: Sequence[Heading]
    languages: Collection[str] | None

    def key(self, scheme: str) -> Callable[[Heading], Key | None]:
        if scheme == PARALLEL_ID:
            return _parallel_key
        return _sent_key if scheme == SENT_ID else self._unprefixed_key

    def supports(self, scheme: str) -> bool:
        if scheme == PARALLEL_ID:
            return any(heading.parallel_id for heading in self.headings)
        named = sum(heading.sent_id is not None for heading in self.headings)
        return 2 * named > len(self.headings) and not self._restarts

    def units(self, scheme: str) -> set[str]:
        keys = map(self.key(scheme), self.headings) if self.supports(scheme) else ()
        return {key.unit for key in keys if key}

    def meets(self, other: "Identifiers", scheme: str) -> bool:
        """Whether the scheme is the one by which the two name their translations."""
        if not self.supports(scheme) or not other.supports(scheme):
            return False
        if scheme == PARALLEL_ID:
            return not self._parallel_corpora.isdisjoint(other._parallel_corpora)
        if self.is_serial or other.is_serial:
            # Ids that merely count are positions, unless the other side has just these in another order.
            return self.is_serial != other.is_serial and self.units(scheme) == other.units(scheme)
        units = other.units(scheme)
        return any(key.unit in units for key in map(self.key(scheme), self.headings) if key)

    def repeats(self, scheme: str) -> Iterator[tuple[int, Heading]]:
        """The index of each heading whose id is taken, and the heading that took it."""
        seen: dict[Key | str, Heading] = {}
        for index, (key, heading) in enumerate(
            zip(map(self.key(scheme), self.headings), self.headings, strict=True)
        ):
            if (
                key
                and (first := seen.setdefault(key if key[1:] != (1, 0) else key.unit, heading)) is not heading
            ):
                yield index, first

    @cached_property
    def has_unique_sent_ids(self) -> bool:
        return not self.is_serial and not any(self.repeats(SENT_ID))

    @cached_property
    def unit_count(self) -> int:
        return len({key.unit for key in self.ordinals})

    @cached_property
    def _parallel_corpora(self) -> set[str]:
        """`pud` for `pud/n01`. An id that names no corpus stands for itself."""
        return {heading.parallel_id.partition("/")[0] for heading in self.headings if heading.parallel_id}

    @cached_property
    def own_scheme(self) -> str:
        """The scheme under which a language that comes alone is likeliest to meet those that follow."""
        if self.supports(PARALLEL_ID):
            return PARALLEL_ID
        if self.is_serial or not self.supports(SENT_ID):
            return POSITION
        prefixed = any(
            _without_prefix(h.sent_id, (self.lang,)) != h.sent_id for h in self.headings if h.sent_id
        )
        distinct = prefixed and len(self.units(UNPREFIXED_SENT_ID)) == len(self.units(SENT_ID))
        return UNPREFIXED_SENT_ID if distinct else SENT_ID

    @cached_property
    def ordinals(self) -> list[Key]:
        """Keys by position, under which the parts and alternatives of a unit still count as one."""
        numbers: dict[str, int] = {}
        keys, count, latest = [], 0, 0
        for heading in self.headings:
            key = _parallel_key(heading)
            if key is None:
                sent_key = _sent_key(heading)
                part = sent_key.part if sent_key else 0
                continues = part > 1 and part == latest + 1
                count += not continues
                latest = part
                keys.append(Key(str(count), 1, part))
            else:
                if key.unit not in numbers or key == Key(key.unit):
                    count += 1
                    numbers[key.unit] = count
                keys.append(key._replace(unit=str(numbers[key.unit])))
        return keys

    @cached_property
    def is_serial(self) -> bool:
        """Whether the ids count 1, 2, 3 as a parser's do, perhaps anew in each document."""
        return self._counter is not None and (self._counter[0] == "" or self._restarts)

    @property
    def _restarts(self) -> bool:
        return self._counter is not None and self._counter[1]

    @cached_property
    def _counter(self) -> tuple[str, bool] | None:
        """For ids that count, the text before the number, and whether they ever start again."""
        stems: set[str] = set()
        numbers: list[int] = []
        for index, heading in enumerate(self.headings):
            key = _sent_key(heading)
            if key and key.part > 1:
                continue
            if key is None and index:
                numbers.append(numbers[-1] + 1)
            elif counter := _COUNTER.fullmatch(key.unit if key else "1"):
                stems.add(counter[1])
                numbers.append(int(counter[2]))
            else:
                return None
        if len(stems) != 1 or numbers[0] > 1:
            return None
        if any(number != last + 1 and number > 1 for last, number in pairwise(numbers)):
            return None
        return stems.pop(), len(set(numbers)) < len(numbers)

    def _unprefixed_key(self, heading: Heading) -> Key | None:
        key = _sent_key(heading)
        languages = None if self.languages is None else tuple(self.languages)
        return key and key._replace(unit=_without_prefix(key.unit, languages))


def part_number(heading: Heading) -> int:
    key = _parallel_key(heading)
    return key.part if key else 0


def _parallel_key(heading: Heading) -> Key | None:
    if heading.parallel_id is None:
        return None
    if suffixed := _SUFFIXES.fullmatch(heading.parallel_id):
        return Key(suffixed[1], max(1, int(suffixed[2] or 1)), int(suffixed[3] or 0))
    return Key(heading.parallel_id)


def _sent_key(heading: Heading) -> Key | None:
    if heading.sent_id is None:
        return None
    if "-part" in heading.sent_id and (part := _PARSED_PART.fullmatch(heading.sent_id)):
        return Key(part[1], 1, int(part[2]))
    return Key(heading.sent_id)


def _without_prefix(sent_id: str, languages: tuple[str, ...] | None) -> str:
    prefix = _PREFIX.match(sent_id)
    if not prefix or not _names_language(prefix[1], languages):
        return sent_id
    spelled = sent_id.lower().replace("_", "-")
    for lang in languages or ():
        if "-" in lang and spelled.startswith(lang.lower() + "-"):
            return sent_id[len(lang) + 1 :]
    return sent_id[prefix.end() :]


@lru_cache(maxsize=1024)
def _names_language(prefix: str, languages: tuple[str, ...] | None) -> bool:
    try:
        code = base_language(language_code(prefix))
    except InputError:
        return False
    return len(code) == 2 or code in map(base_language, languages or ())
