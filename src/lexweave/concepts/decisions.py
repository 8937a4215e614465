"""What people have said of a concept. It names expressions, so it holds whatever languages come and go."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from lexweave.concepts.identity import language_of_key
from lexweave.model.concepts import Verdict

Reading = tuple[str, ...]
"""The keys of an occurrence's expressions, a language each."""


@dataclass(frozen=True)
class Ruling:
    id: str
    verdict: Verdict | None = None
    readings: tuple[Reading, ...] = ()
    """Those of the concept's evidence when it was decided on. Occurrences that read so are its own."""
    seen: frozenset[str] = frozenset()
    """The keys of the terms that were shown to the person who gave the verdict."""
    fixed: Mapping[str, str] = field(default_factory=dict)
    """The spellings that a person wrote, by key. A language in place of one stands for its best term."""
    excluded: frozenset[str] = frozenset()
    """The keys of the expressions that were split off."""
    is_shaped: bool = False
    """Whether a person merged it, or split it from another."""
    ids: frozenset[str] = frozenset()
    """In place of readings, where a store was converted while the concept had no evidence: the ids it had."""

    @property
    def says_something(self) -> bool:
        return bool(self.verdict or self.fixed or self.excluded or self.is_shaped)

    @cached_property
    def keys(self) -> frozenset[str]:
        return frozenset(key for reading in self.readings for key in reading)

    @cached_property
    def languages(self) -> frozenset[str]:
        return frozenset(map(language_of_key, self.keys))

    def as_seen(self, keys: Iterable[str]) -> Reading:
        """Without the languages that have come since."""
        return tuple(key for key in keys if language_of_key(key) in self.languages)

    def admits(self, best: Iterable[str], keys: Collection[str]) -> bool:
        """Whether the decision may come to cover another sense: nothing is rejected that nobody has seen."""
        compared = self.as_seen(keys if self.verdict == "-" else best)
        unseen = sum(key not in self.keys for key in compared)
        is_alike = not unseen if self.verdict == "-" else 2 * unseen < len(compared)
        return len(compared) > 1 and is_alike and self.excluded.isdisjoint(keys)


UNDECIDED = Ruling("")
