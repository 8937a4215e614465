"""The terms of a text that is yet to be translated: those of a termbase, and those that it lacks."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import NamedTuple

from lexweave.concepts.view import spans_of
from lexweave.lang.frequencies import general_frequencies
from lexweave.model.origin import Origin
from lexweave.model.tables import Table
from lexweave.model.trees import Sentence
from lexweave.reading.glossaries.model import DO_NOT_TRANSLATE
from lexweave.termbase.entries import conditions, content_of, counted_terms, make_entry
from lexweave.termbase.filter import TermFilter
from lexweave.termbase.grouping import Group, group_concepts
from lexweave.termbase.lone_text import LoneText
from lexweave.termbase.model import TermEntry
from lexweave.termbase.source_terms import GlossaryFinder
from lexweave.termbase.termhood import LEAST_TERMHOOD, SMALL_TEXT, termhoods


@dataclass(frozen=True)
class TermInstruction:
    """What a termbase says of a term in a segment. Its mappings are by target language."""

    term: str
    pos: str
    spans: Sequence[tuple[int, int]]
    """Where it stands in the segment's text, as character offsets."""
    translations: Mapping[str, Sequence[str]]
    """Those that may be used, the preferred one first."""
    forbidden: Mapping[str, Sequence[str]]
    definition: str
    note: str
    flags: str


@dataclass(frozen=True)
class SegmentTerms:
    """A segment, with all that its translator should be told."""

    file: str
    line: int
    key: str
    """Its id or context in the file, if it has one."""
    text: str
    terms: Sequence[TermInstruction]
    new: Mapping[str, float]
    """Its terms that the termbase lacks, each with its termhood, highest first."""


@dataclass(frozen=True)
class TextTerms:
    """The terms of a text that has no translation."""

    new: Table[TermEntry]
    """Those that the termbase lacks, best first."""
    approved: Table[TermEntry]
    """The termbase's entries that it has, with their counts in it, commonest first."""
    segments: Table[SegmentTerms]


class Original(NamedTuple):
    origin: Origin
    tree: Sentence


def text_terms(
    originals: Sequence[Original],
    lang: str,
    termbase: Sequence[TermEntry],
    where: TermFilter,
    limit: int | None,
) -> TextTerms:
    """The termbase's entries have `lang` first. `where` and `limit` choose among the new terms."""
    text = LoneText([each.tree for each in originals], lang)
    finder = GlossaryFinder(list(map(content_of, termbase)), lang)
    uses = [list(finder.find(tree)) for tree in text.trees]
    least = 1 if text.usage.size <= SMALL_TEXT or where.everything or where.containing else 2
    taken = [[frozenset(words) for *_, words in own] for own in uses]
    groups = group_concepts(text.candidates(least, taken=taken), lang)
    new = _new(groups, text, where, limit)
    lacking: dict[int, dict[str, float]] = defaultdict(dict)
    for entry, group in new:
        for number in (number for each in group.candidates for number in each.segments):
            lacking[number].setdefault(entry.terms[lang][0], entry.termhood)
    segments = [
        SegmentTerms(
            origin.file,
            origin.line,
            origin.unit,
            tree.text,
            list(_instructions(tree, uses[number], termbase)),
            lacking[number],
        )
        for number, (origin, tree) in enumerate(originals)
    ]
    counts = Counter((number, term) for own in uses for number, term, _ in own)
    held = (_counted(termbase[number], number, counts) for number in sorted({number for number, _ in counts}))
    approved = sorted(held, key=lambda entry: -entry.count)
    return TextTerms(Table(entry for entry, _ in new), Table(approved), Table(segments))


def _new(
    groups: Sequence[Group], text: LoneText, where: TermFilter, limit: int | None
) -> list[tuple[TermEntry, Group]]:
    general = general_frequencies(text.lang)
    termhood = termhoods(groups, text.usage, {text.lang: general} if general else {})
    least = 0 if where.everything or where.containing or limit is not None else LEAST_TERMHOOD
    ranked = sorted((group for group in groups if termhood[group] >= least), key=lambda each: -termhood[each])
    made = ((make_entry(group, termhood[group], [text.lang]), group) for group in ranked)
    passes = conditions(where)
    return list(islice((each for each in made if passes(each[0])), limit))


def _instructions(
    tree: Sentence, uses: Sequence[tuple[int, str, tuple[int, ...]]], termbase: Sequence[TermEntry]
) -> Iterator[TermInstruction]:
    places: dict[tuple[int, str], list[int]] = defaultdict(list)
    for number, term, words in uses:
        places[number, term] += words
    for (number, term), own in places.items():
        entry = termbase[number]
        source, *targets = entry.terms
        usable, forbidden = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
        for lang in targets:
            for text, _, status in counted_terms(entry, lang):
                (forbidden if status == "forbidden" else usable)[lang].append(text)
            if DO_NOT_TRANSLATE in entry.flags:
                usable[lang] = [term]
        remarks = entry.definition, entry.note, entry.flags
        yield TermInstruction(
            term, entry.pos[source], spans_of(tree, own), {**usable}, {**forbidden}, *remarks
        )


def _counted(entry: TermEntry, number: int, counts: Mapping[tuple[int, str], int]) -> TermEntry:
    own = {lang: [0] * len(terms) for lang, terms in entry.terms.items()}
    source = next(iter(own))
    own[source] = [counts.get((number, term), 0) for term in entry.terms[source]]
    return replace(entry, count=sum(own[source]), counts=own)
