"""The entries of a termbase, and what they are made from."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

from lexweave.model.concepts import Kind, Verdict
from lexweave.model.forms import TermForms
from lexweave.reading.glossaries.model import GlossaryEntry, Status

EntryVerdict = Literal["accepted", "rejected"]
Mark = Status | Literal["rejected"]
"""A rejected term is no term of its entry at all."""
Change = Literal["new", "changed", "gone"]
WORDS_IN_AN_EXAMPLE = 12


class Candidate(NamedTuple):
    """As much of a concept as a termbase needs. Its mappings are by language."""

    id: str
    score: float
    seen: int
    verdict: Verdict | None
    pos: Mapping[str, str]
    terms: Mapping[str, Sequence[tuple[str, int]]]
    """Each term with its count, best first."""
    kind: Kind = "word"
    approved: frozenset[tuple[str, str]] = frozenset()
    """The languages and terms that a person has approved."""
    example: str = ""
    """A sentence, for one from a text with no translation, which has no concept to find it by."""
    segments: Sequence[int] = ()
    """For such a one, the places of the trees that have it."""


class SavedEntry(NamedTuple):
    """What people said of an entry. It names terms and not concepts, so it outlives any change to those."""

    id: str
    content: GlossaryEntry
    verdict: EntryVerdict | None = None
    rejected: Sequence[tuple[str, str]] = ()
    """The languages and terms that do not belong in it, though the text may put them there."""
    is_imported: bool = False
    """Whether it is a dictionary's."""


class SeenEntry(Protocol):
    """An entry as a person saw it, such as a `TermEntry`."""

    @property
    def id(self) -> str: ...
    @property
    def terms(self) -> Mapping[str, Sequence[str]]: ...
    @property
    def statuses(self) -> Mapping[str, Sequence[Status | None]]: ...
    @property
    def verdict(self) -> EntryVerdict | None: ...
    @property
    def definition(self) -> str: ...
    @property
    def note(self) -> str: ...
    @property
    def flags(self) -> str: ...


@dataclass(frozen=True)
class TermEntry:
    """One source term in one part of speech, with its synonyms and its translations.

    Its mappings are by language, the source first. `terms`, `counts` and `statuses` run in parallel.
    """

    id: str
    kind: Kind
    termhood: float
    """From 0 to 1, how much it looks like a term of the domain."""
    score: float
    """The probability that its commonest translation is right."""
    count: int
    pos: Mapping[str, str]
    terms: Mapping[str, Sequence[str]]
    """Best first: preferred, admitted, unmarked and forbidden ones, each by count."""
    counts: Mapping[str, Sequence[int]]
    statuses: Mapping[str, Sequence[Status | None]]
    concepts: Sequence[str]
    """The ids of the concepts that hold its evidence."""
    definition: str = ""
    note: str = ""
    verdict: EntryVerdict | None = None
    change: Change | None = None
    """With the filter `since`. An entry that is gone has the terms and counts that it lost."""
    before: Mapping[str, Sequence[str]] = field(default_factory=dict)
    """With the filter `since`: the terms that it had then, commonest first."""
    flags: str = ""
    """`case-sensitive`, `do-not-translate`, or both with a comma between them."""
    untranslated: Sequence[str] = ()
    """The languages whose first term is the source term left as it is, as with a name or an acronym."""
    examples: Mapping[str, str] = field(default_factory=dict)
    """In exports and from `terms_in`: a sentence that has the first term, and its translations."""
    proposed: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """Of an accepted or imported entry: its terms that only the text vouches for, each with its score."""
    own_id: str = ""
    """Its id in the file that it was imported from."""
    ili: str = ""
    """From a wordnet: its meaning in the Collaborative Interlingual Index."""
    forms: Mapping[str, Sequence[TermForms]] = field(default_factory=dict)
    """In the exports that have them: for each of `terms`, its attested forms and features."""
