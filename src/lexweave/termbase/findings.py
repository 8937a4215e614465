"""What an audit reports, of files and of a stored corpus alike."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from lexweave.align.model import Link
from lexweave.concepts.identity import digest
from lexweave.concepts.view import spans_of
from lexweave.model.origin import Origin
from lexweave.model.trees import Sentence
from lexweave.termbase.audit import Checker, Problem, Use
from lexweave.termbase.locating import linked_words
from lexweave.termbase.spelling import term_key

Basis = Literal["termbase", "dictionary", "consistency"]


@dataclass(frozen=True)
class Finding:
    """A place where the translation departs from the termbase. Its mappings are by language."""

    segment: str
    term: str
    expected: Sequence[str]
    found: str | None
    """What was used, or None where nothing was."""
    problem: Problem
    texts: Mapping[str, str]
    spans: Mapping[str, Sequence[tuple[int, int]]]
    """Where the term and what was used stand in `texts`, as character offsets."""
    counts: Mapping[str, int] = field(default_factory=dict)
    """In an audit of consistency, how often the corpus has each translation of the term."""
    file: str | None = None
    line: int | None = None
    """Where the translation's unit begins. In a file without lines, the number of its row or message."""
    key: str | None = None
    """The unit's id or context, if it has one."""
    id: str = ""
    """It stays while the key and both texts do, wherever the unit moves."""
    is_draft: bool = False
    """Whether it is in a draft that a stored corpus keeps apart from its segments."""

    @property
    def message(self) -> str:
        """Such as `forbidden: queue = Queue, not Warteschlange`."""
        expected = f", not {' or '.join(self.expected)}" if self.expected else ""
        return f"{self.problem}: {self.term} = {self.found or 'nothing'}{expected}"


@dataclass
class TermSummary:
    """How one term fared."""

    term: str
    expected: Sequence[str]
    uses: int = 0
    forbidden: int = 0
    other: int = 0
    missing: int = 0
    found: dict[str, int] = field(default_factory=dict)
    """What was used instead, commonest first."""


@dataclass(frozen=True)
class Audit:
    source: str
    target: str
    basis: Basis
    """With `consistency`, a term's commonest translation is the one expected."""
    findings: Sequence[Finding]
    """In the order of the text."""
    terms: Sequence[TermSummary]
    """Those that the text has, with the most findings first; with `consistency`, by termhood."""
    dismissed: Sequence[Finding] = ()
    """What a person or a baseline has taken out of `findings`."""
    segments: int = 0
    """How many were checked."""
    unchecked: Mapping[str, int] = field(default_factory=dict)
    """How many segments or uses were not, by the reason: `segments untranslated`, `uses in another sense`."""


class Pair(NamedTuple):
    """A segment in two languages."""

    segment: str
    source: Sentence
    target: Sentence
    origin: Origin | None
    """That of the translation."""
    links: Sequence[Link] = ()
    is_draft: bool = False


class Checked(NamedTuple):
    use: Use
    finding: Finding | None
    """What would be reported of it."""


def checked_uses(
    checker: Checker, pair: Pair, source: str, target: str, *, every: bool = False
) -> Iterator[Checked]:
    """With `every`, a sound use has a finding too, as it is not yet known which translation is right."""
    earlier: Counter[str] = Counter()
    for use in checker.uses(linked_words(pair.source, pair.links), linked_words(pair.target)):
        if not (use.problem or every):
            yield Checked(use, None)
            continue
        origin, term = pair.origin or Origin("", 0), term_key(use.term)
        earlier[term] += 1
        # An id that merely counts changes whenever a unit is added before it.
        key = "" if origin.unit.replace("/", "").isdecimal() else origin.unit
        finding = Finding(
            segment=pair.segment,
            term=use.term,
            expected=list(use.expected),
            found=use.found,
            problem=use.problem or "other",
            texts={source: pair.source.text, target: pair.target.text},
            spans={source: spans_of(pair.source, use.words), target: spans_of(pair.target, use.translation)},
            file=origin.file or None,
            line=origin.line or None,
            key=origin.unit or None,
            id="f"
            + digest(target, key, pair.source.text, pair.target.text, term, str(earlier[term]), size=8),
            is_draft=pair.is_draft,
        )
        yield Checked(use, finding)


def audit_of(
    source: str,
    target: str,
    basis: Basis,
    checked: Iterable[Checked],
    segments: int,
    left_out: Mapping[str, int],
    dismissed: Container[str],
) -> Audit:
    """`left_out` counts segments by the reason, and `dismissed` has ids."""
    unchecked = Counter({f"segments {reason}": count for reason, count in left_out.items()})
    by_term: dict[tuple[str, tuple[str, ...]], list[Finding | None]] = defaultdict(list)
    findings, excused = [], []
    for use, finding in checked:
        if use.unchecked:
            unchecked[f"uses {use.unchecked}"] += 1
            continue
        if finding and finding.id in dismissed:
            excused.append(finding)
            finding = None
        findings += [finding] if finding else []
        by_term[use.term, use.expected].append(finding)
    terms = []
    for (term, expected), own in sorted(by_term.items(), key=lambda item: item[0]):
        problems = Counter(each.problem for each in own if each)
        found = dict(Counter(each.found for each in own if each and each.found).most_common())
        counts = problems["forbidden"], problems["other"], problems["missing"]
        terms.append(TermSummary(term, list(expected), len(own), *counts, found))
    terms.sort(key=lambda each: -(each.forbidden + each.other + each.missing))
    return Audit(source, target, basis, findings, terms, excused, segments, dict(+unchecked))
