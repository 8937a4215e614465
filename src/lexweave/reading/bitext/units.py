"""What every reader of translated text takes and gives."""

from collections.abc import Iterator, Sequence
from typing import BinaryIO, Literal, NamedTuple

from lexweave.errors import InputError
from lexweave.model.origin import Origin
from lexweave.model.versions import letters_of
from lexweave.reading.encoding import text_lines
from lexweave.reading.problems import Problems


class Code(NamedTuple):
    """A stretch of a text that is not language.

    A `word` stands for something, as `%s` does. `formatting`, such as `<b>`, stands for nothing, and a
    `space`, such as `<br>`, parts words.
    """

    start: int
    stop: int
    kind: Literal["word", "formatting", "space"]


class Text(NamedTuple):
    """As users should see it, with the codes that the file's own format marks, in their order."""

    written: str
    codes: tuple[Code, ...] = ()


class Unit(NamedTuple):
    """A line, message or translation unit."""

    texts: tuple[Text, ...] | None
    """One for each language that was asked for, perhaps empty. None if the unit is invalid."""
    line: int
    """In an MO file, which has no lines, the message's number."""
    id: str | None = None
    """The name that the file gives it, if any."""
    context: str = ""
    """What tells it from other units with the same source text."""
    reference: str = ""
    """Where the file says that the text comes from, as in `src/main.c:12`."""
    source: int | None = None
    """Which of the texts the others translate. None for lines and plain rows, known only by their order."""
    origins: tuple[Origin, ...] = ()
    """One for each text, where they come from different files."""
    is_memory: bool = False
    """Whether it is from a translation memory, which like a table may extend a corpus of numbered lines."""
    is_keyed: bool = False
    """Whether its `id` is its segment's as it stands."""


class BitextFile(NamedTuple):
    """A file to be read, and what is asked of it."""

    stream: BinaryIO
    name: str
    languages: Sequence[str]
    encoding: str | None
    problems: Problems

    def lines(self) -> Iterator[str]:
        return text_lines(self.stream, self.name, self.encoding, ",".join(self.languages))

    def invalid(self, cause: str, line: int) -> Unit:
        """Reports a unit that cannot be read, and gives what keeps its place."""
        self.problems.reject(InputError(cause, self.name, line))
        return Unit(None, line)

    def leave_out(self, reason: str, *sources: str, only: str = "") -> None:
        """Counts a unit that is no translation, as in "fuzzy"."""
        self.problems.count_unit(self.name, self.languages, reason, only=only)
        self.problems.left_out.update(map(letters_of, sources))

    def admitted(self, units: Sequence[Unit], reason: str, *sources: str, only: str = "") -> Sequence[Unit]:
        """One message's units, unless there is a reason to leave it out. An audit takes the fuzzy ones."""
        if not reason or (reason == "fuzzy" and self.problems.reads_drafts):
            return units
        if reason in ("fuzzy", "untranslated") and self.problems.reads_originals:
            return units
        self.leave_out(reason, *sources, only=only)
        self.problems.drafts += [(self.name, self.languages, unit) for unit in units if reason == "fuzzy"]
        return ()
