"""One language of one segment as a run gave it: its text, the files that hold it, and its place."""

import re
from collections.abc import Collection, Sequence
from hashlib import blake2b
from typing import NamedTuple
from unicodedata import normalize

from lexweave.model.origin import Origin, origin_comments, printable
from lexweave.model.trees import Sentence, join

TEXT_COMMENT = "\n# text = "
_NO_LETTERS = re.compile(r"[\W_]+")
_PART = re.compile(r"[-/]part1$")
_NAMED_FILE = re.compile(r"(?!paragraphs? \d).+?(?=:\d|$)")

Heading = tuple[str, str | None, str]
"""Of a sentence that was parsed here: its `sent_id`, its `parallel_id`, and the comments before its text."""


class Place(NamedTuple):
    """What a new release may change of a text that stays."""

    segment_position: int
    position: int
    number: str
    """The `sent_id` of a text that was parsed here, without its part."""
    name: str
    """The same for its `parallel_id`."""
    file: str
    line: int
    unit: str
    reference: str


class Version(NamedTuple):
    segment: str
    lang: str
    run: str
    """The latest that gave it."""
    files: tuple[str, ...]
    """The `lineage` of each file that has it. It stays while any does."""
    letters: int
    """Tells the same text, however it is spaced, marked up or parsed."""
    wording: int
    """Tells the very same text or, if it was given as trees, the very same CoNLL-U."""
    parser: str
    is_borrowed: bool
    parts: int
    place: Place

    @property
    def content(self) -> tuple[int, str, bool]:
        return self.wording, self.parser, self.is_borrowed

    @property
    def origin(self) -> Origin:
        return Origin(*self.place[4:], self.parser)

    @property
    def document(self) -> str | None:
        """The source file that a catalogue names first, or else the file that the text was read from."""
        named = _NAMED_FILE.match(self.place.reference)
        return (named[0] if named else self.place.file) if self.parser else None

    def headings(self) -> list[Heading]:
        return headings(self.place.number, self.place.name, self.origin, self.parts)

    def placed(self, conllu: Sequence[str]) -> list[str]:
        """Its sentences under the comments that say its place, if it was parsed here."""
        if not self.parser:
            return list(conllu)
        return [
            comments + text[start:] if (start := text.find(TEXT_COMMENT)) >= 0 else text
            for (_, _, comments), text in zip(self.headings(), conllu, strict=True)
        ]


def version_of(
    segment: str,
    lang: str,
    parts: Sequence[Sentence],
    file: str = "",
    line: int = 0,
    *,
    is_borrowed: bool = False,
) -> Version:
    """Of no run and no lineage yet. `file` and `line` are for trees, which do not say where they stand."""
    whole = join(parts)
    origin = whole.origin or Origin(printable(file), line)
    place = place_of(0, whole.position, whole.sent_id, whole.parallel_id, origin=origin)
    wording = _number(whole.text if origin.parser else normalize("NFC", whole.conllu))
    return Version(
        segment, lang, "", (), letters_of(whole.text), wording, origin.parser, is_borrowed, len(parts), place
    )


def place_of(
    segment: int, position: int, sent_id: str | None, parallel_id: str | None, *, origin: Origin
) -> Place:
    number, name = (_PART.sub("", each) if each and origin.parser else "" for each in (sent_id, parallel_id))
    return Place(segment, position, number, name, origin.file, origin.line, origin.unit, origin.reference)


def headings(number: str, name: str, origin: Origin, parts: int) -> list[Heading]:
    found = []
    for part in range(1, parts + 1):
        sent_id = number + f"-part{part}" * (parts > 1)
        parallel_id = name + f"/part{part}" * (parts > 1) if name else None
        comments = [f"# sent_id = {sent_id}", *[f"# parallel_id = {parallel_id}"] * bool(name)]
        found.append((sent_id, parallel_id, "\n".join(comments + origin_comments(origin) * (part == 1))))
    return found


def letters_of(text: str) -> int:
    return _number(_NO_LETTERS.sub("", normalize("NFC", text)))


def _number(text: str) -> int:
    return int.from_bytes(blake2b(text.encode(errors="surrogatepass"), digest_size=7).digest())


def lineage(langs: Collection[str], *names: str) -> str:
    """Names a file through all its releases, whatever those are called."""
    return f"{' '.join(sorted(langs))}:{_number(' '.join(names)) % 2**40:x}"


def languages_of(lineage: str) -> frozenset[str]:
    return frozenset(lineage.partition(":")[0].split())
