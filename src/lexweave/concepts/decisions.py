"""What people have said of a concept. It names expressions, so it holds whatever languages come and go.

In the log of decisions, a concept has these fields. A KEY is that of an expression.

    verdict        +, = or -
    term KEY       approved or rejected
    spelling KEY   as a person wrote it
    without KEY    the id of the concept that it was split off to; that one has `split`
    absorbed ID    merged, or split again; that one has `merged into`

Each statement lists the readings that it was made on, so any one can be taken back, and the rest still hold.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import get_args

from lexweave.concepts.identity import language_of_key
from lexweave.model.concepts import Verdict
from lexweave.model.decisions import Fields, Statement

Reading = tuple[str, ...]
"""The keys of an occurrence's expressions, a language each."""


@dataclass(frozen=True)
class Ruling:
    id: str
    verdict: Verdict | None = None
    readings: tuple[Reading, ...] = ()
    """Those of the concept's evidence when it was decided on. Occurrences that read so are its own."""
    approved: frozenset[str] = frozenset()
    """The keys of the terms that were shown to a person who accepted it."""
    fixed: Mapping[str, str] = field(default_factory=dict)
    """The spellings that a person wrote, by key. A language in place of one stands for its best term."""
    excluded: frozenset[str] = frozenset()
    """The keys of the expressions that were split off."""
    is_shaped: bool = False
    """Whether a person merged it, or split it from another."""
    ids: frozenset[str] = frozenset()
    """In place of readings, where a store was converted while the concept had no evidence: the ids it had."""
    rejected: frozenset[str] = frozenset()
    """The keys of the terms that are wrong, where the rest may be right."""

    @property
    def vouches(self) -> bool:
        """Whether a person has worked on it as on a sound concept."""
        return self.verdict != "-" and bool(self.verdict or self.fixed or self.excluded or self.is_shaped)

    @property
    def says_something(self) -> bool:
        return bool(self.vouches or self.verdict or self.rejected)

    @cached_property
    def keys(self) -> frozenset[str]:
        return frozenset(key for reading in self.readings for key in reading)

    @cached_property
    def languages(self) -> frozenset[str]:
        return frozenset(map(language_of_key, self.keys))

    def as_seen(self, keys: Iterable[str]) -> Reading:
        """Without the languages that have come since."""
        return tuple(key for key in keys if language_of_key(key) in self.languages)

    def has_part(self, keys: Reading) -> bool:
        """Whether it claims an occurrence that has lost a language, and would not find its way here."""
        is_reshaped = (self.is_shaped or self.rejected) and self.verdict != "-"
        return bool(is_reshaped) and len(keys) > 1 and any(set(keys) < set(each) for each in self.readings)

    def admits(self, best: Iterable[str], keys: Collection[str]) -> bool:
        """Whether the decision may come to cover another sense: nothing is rejected that nobody has seen."""
        compared = self.as_seen(keys if self.verdict == "-" else best)
        unseen = sum(key not in self.keys for key in compared)
        is_alike = not unseen if self.verdict == "-" else 2 * unseen < len(compared)
        return len(compared) > 1 and is_alike and self.excluded.isdisjoint(keys)


UNDECIDED = Ruling("")


def ruling_of(concept_id: str, fields: Fields) -> Ruling:
    def said(kind: str) -> dict[str, str]:
        return {
            name.partition(" ")[2]: each.value
            for name, each in sorted(fields.items())
            if name.partition(" ")[0] == kind
        }

    def details(*names: str) -> list[str]:
        latest = sorted(fields.items(), key=lambda item: (item[1].when, item[0]), reverse=True)
        return [text for name in names for _, each in latest for text in each.details.get(name, ())]

    excluded, terms = frozenset(said("without")), said("term")
    readings = (tuple(text.split("\t")) for text in dict.fromkeys(details("readings", "absorbed")))
    verdicts: Mapping[str, Verdict] = {each: each for each in get_args(Verdict)}
    return Ruling(
        concept_id,
        verdicts[fields["verdict"].value] if "verdict" in fields else None,
        tuple(each for each in readings if excluded.isdisjoint(each)),
        frozenset(key for key, value in terms.items() if value == "approved"),
        said("spelling"),
        excluded,
        bool(said("absorbed") or said("split")),
        frozenset(details("ids")),
        frozenset(key for key, value in terms.items() if value == "rejected"),
    )


def words_at_stake(fields: Fields, origin: str) -> list[Sequence[str]]:
    """Groups of keys that people have `accepted` as translations of each other, or have `rejected`."""
    ruling = ruling_of("", fields)
    best = fields["verdict"].details["best"] if ruling.verdict else ()
    if origin == "accepted":
        return [[key for key in best if key in ruling.approved]] * (ruling.verdict == "+")
    wrong = [
        (key, other) for key in sorted(ruling.rejected) for other in fields[f"term {key}"].details["partners"]
    ]
    return [*[best] * (ruling.verdict == "-"), *wrong]


def fields_of(ruling: Ruling, who: str, when: str, **verdict: Sequence[str]) -> dict[str, Statement]:
    """For a store that had no log. `verdict` has the details of that field."""
    anchors = {"readings": ["\t".join(each) for each in ruling.readings], "ids": sorted(ruling.ids)}
    values = {f"spelling {key}": text for key, text in ruling.fixed.items()}
    values |= {f"without {key}": "" for key in ruling.excluded} | ({"split": ""} if ruling.is_shaped else {})
    fields = {name: Statement(value, anchors, who, when) for name, value in sorted(values.items())}
    fields |= {f"term {key}": Statement("approved", {}, who, when) for key in sorted(ruling.approved)}
    return fields | (
        {"verdict": Statement(ruling.verdict, {**anchors, **verdict}, who, when)} if ruling.verdict else {}
    )
