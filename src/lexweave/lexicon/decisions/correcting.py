"""Changes a sentence pair's links as a person says, and keeps that in the alignment memory."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

from lexweave.align import corrections
from lexweave.align.corrections import Correction
from lexweave.align.memory import cut_patterns
from lexweave.align.model import Cell, Link
from lexweave.align.stated_links import correction_of, fields_of, gold_of, gold_statement
from lexweave.concepts.language_pairs import LanguagePair, language_pair
from lexweave.concepts.segments import AlignedSegment, Alignment
from lexweave.errors import ConflictError, InputError, NotFoundError, advise, choices
from lexweave.lexicon.decisions.log import Kind, Log, Transition, deciding
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.regrouping import regroup_now
from lexweave.lexicon.rewriting import rederived, relink, rewrite
from lexweave.model.decisions import Fields, Statement
from lexweave.store.corpora import find_corpus, record_aligned_languages
from lexweave.store.corrections import CorrectionUpdate, forget_pattern, memory_patterns, save_corrections
from lexweave.store.decisions import Draft
from lexweave.store.graph import Graph
from lexweave.store.known import count_feedback
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run, runs
from lexweave.store.segments import find_segment, load_segments

Edit = Callable[[Correction, Sequence[Link]], Correction]
"""From the correction so far and the aligner's links, the new correction."""


class SeenLink(Protocol):
    @property
    def source(self) -> int: ...
    @property
    def target(self) -> int: ...


class SeenPair(Protocol):
    """As much of a `PairView` as a correction rests on."""

    @property
    def source(self) -> str: ...
    @property
    def links(self) -> Sequence[SeenLink]: ...
    @property
    def confirmed(self) -> bool: ...


class SentencePair(NamedTuple):
    """As a person names it, and has seen it."""

    corpus: str
    segment: str
    langs: LanguagePair
    seen: SeenPair | None
    who: str | None


def change_links(graph: Graph, place: SentencePair, add: Iterable[Cell], remove: Iterable[Cell]) -> None:
    segment, langs = _find(graph, place)
    asked = {"link": [(i, j) for i, j in add], "unlink": [(i, j) for i, j in remove]}
    for cell in (cell for own in asked.values() for cell in own):
        for lang, index in zip(langs, cell, strict=True):
            if not 0 <= index < len(segment.trees[lang]):
                raise InputError(
                    f"link {cell[0]}-{cell[1]} is outside {place.corpus} {segment.id}: its {lang} has "
                    f"{len(segment.trees[lang])} words, counted from 0"
                )
    turned = langs != language_pair(*langs)
    added, removed = (frozenset((j, i) if turned else (i, j) for i, j in cells) for cells in asked.values())
    action = "; ".join(f"{verb} {_spelt(segment, langs, own)}" for verb, own in asked.items() if own)
    _edit(
        graph,
        place,
        segment,
        langs,
        action,
        lambda so_far, links: corrections.edited(so_far, links, added, removed),
    )


def confirm_links(graph: Graph, place: SentencePair, confirmed: bool) -> None:
    action, edit = (
        ("confirm all links", corrections.confirmed)
        if confirmed
        else ("reopen the links", corrections.reopened)
    )
    _edit(graph, place, *_find(graph, place), action, edit)


def reset_links(graph: Graph, place: SentencePair) -> None:
    segment, langs = _find(graph, place)
    _edit(
        graph,
        place,
        segment,
        langs,
        "reset the links",
        lambda *_: blank_correction(segment, language_pair(*langs)),
    )


def _find(graph: Graph, place: SentencePair) -> tuple[AlignedSegment, LanguagePair]:
    source, target = map(find_corpus(graph, place.corpus).language, place.langs)
    segment = find_segment(graph, place.corpus, place.segment)
    if source == target or not segment.sides.keys() >= {source, target}:
        raise NotFoundError(
            f"name two of the languages of {place.corpus} {segment.id}: {choices(segment.sides)}"
        )
    return segment, (source, target)


def _label(segment: AlignedSegment) -> str:
    return f"{segment.corpus} {segment.id.removeprefix(f'{segment.corpus}/')}"


def _spelt(segment: AlignedSegment, langs: LanguagePair, cells: Iterable[Cell]) -> str:
    ours, theirs = ([word.form for word in segment.trees[lang].words] for lang in langs)
    return ", ".join(f"{''.join(ours[i : i + 1])} – {''.join(theirs[j : j + 1])}" for i, j in sorted(cells))


def blank_correction(segment: AlignedSegment, pair: LanguagePair) -> Correction:
    source, target = (tuple(word.form for word in segment.trees[lang].words) for lang in pair)
    return Correction(*pair, source, target)


def _edit(
    graph: Graph, place: SentencePair, found: AlignedSegment, langs: LanguagePair, action: str, edit: Edit
) -> None:
    pair = language_pair(*langs)
    # Links need a run to belong to, and a pair that was never aligned has none.
    recorder = (
        None if pair in found.alignments else RunRecorder(graph, "link", found.corpus, {"segment": found.id})
    )
    if recorder:
        recorder.begin()

    def decide(log: Log) -> None:
        segments = load_segments(log.transaction, [found.key])
        if not segments or not all(_has_same_text(segments[0], found, lang) for lang in pair):
            raise ConflictError(
                f"{found.corpus} {found.id} was replaced or removed meanwhile; look at it again"
            )
        (segment,) = segments
        subject = f"links {' '.join(pair)} {segment.key}"
        if place.seen and (differences := _differences(segment, pair, place.seen)):
            raise log.stale(subject, f"{_label(segment)}", differences)
        if recorder:
            record_aligned_languages(log.transaction, found.corpus, langs)
            aligned = replace(segment, alignments={pair: Alignment(recorder.run.id), **segment.alignments})
            relink(log.transaction, [(segment, aligned)], recorder.run)
            recorder.finish(log.transaction)
        so_far = segment.correction(pair) or blank_correction(segment, pair)
        edited = edit(so_far, segment.alignments[pair].links if pair in segment.alignments else ())
        if edited != so_far:
            fields = _restated(log, log.standing([subject])[subject], so_far, edited)
            log.decide(Draft(f"{action}, in {_label(segment)} ({', '.join(langs)})", {subject: fields}))

    deciding(graph, place.who, decide)


def _has_same_text(now: AlignedSegment, before: AlignedSegment, lang: str) -> bool:
    return lang in now.sides and now.sides[lang].given.words == before.sides[lang].given.words


def _differences(segment: AlignedSegment, pair: LanguagePair, seen: SeenPair) -> list[str]:
    langs = pair if seen.source == pair[0] else (pair[1], pair[0])
    then, now = ({(link.source, link.target) for link in own} for own in (seen.links, segment.links(*langs)))
    found = [
        f"{how} {_spelt(segment, langs, cells)}"
        for how, cells in (("it now links", now - then), ("it no longer links", then - now))
        if cells
    ]
    is_confirmed = bool((correction := segment.correction(pair)) and correction.is_confirmation)
    return found + [f"its links are {'now' if is_confirmed else 'no longer'} confirmed"] * (
        is_confirmed != seen.confirmed
    )


def _restated(
    log: Log, standing: Fields, so_far: Correction, edited: Correction
) -> dict[str, Statement | None]:
    """What an edit leaves as it was keeps its author."""
    old, fields = fields_of(so_far), dict[str, Statement | None].fromkeys(standing)
    for name, said in fields_of(edited).items():
        fields[name] = (
            old[name] if name in old and old[name][:2] == said[:2] else log.says(said.value, **said.details)
        )
    # Each edit says this anew, so that the gold cannot come back under a later one.
    if gold := gold_statement(so_far) if so_far.run else standing.get("gold"):
        edits = [*gold.details.get("edits", ()), log.who]
        fields["gold"] = gold._replace(details={**gold.details, "edits": edits})
    return fields


def _read_links(name: str, fields: Fields) -> Correction | None:
    source, target, _ = name.split(" ")
    if (source, target) != language_pair(source, target):
        raise ValueError(name)
    if gold := fields.get("gold"):
        gold_of((source, target), gold)
    return correction_of((source, target), fields)


def _write_links(transaction: Transaction, changed: Mapping[str, Transition]) -> None:
    by_pair: dict[LanguagePair, dict[str, Correction | None]] = defaultdict(dict)
    for name, (before, after) in changed.items():
        source, target, key = name.split(" ")
        by_pair[source, target][key] = _read_links(name, after)
        if (
            not after
            and (gold := before.get("gold"))
            and any(run.id == gold.value and run.status != "removed" for run in runs(transaction))
        ):
            by_pair[source, target][key] = gold_of((source, target), gold)
    families = set[str]()
    for pair, wanted in by_pair.items():
        for batch in batches(wanted.items()):
            families |= apply_corrections(transaction, pair, dict(batch), None)
    regroup_now(transaction, families)


def apply_corrections(
    transaction: Transaction, pair: LanguagePair, wanted: Mapping[str, Correction | None], run: Run | None
) -> set[str]:
    """By segment key. Gives the families whose concepts must follow.

    A correction waits for a text that is not there. An import of gold gives a pair without links an empty
    alignment, which `extract` fills.
    """
    rewrites, updates = [], {key: CorrectionUpdate(key, pair, each) for key, each in wanted.items()}
    for old in load_segments(transaction, list(wanted)):
        correction = wanted[old.key]
        kept = {langs: each for langs, each in {**old.corrections, pair: correction}.items() if each}
        empty = {pair: Alignment(run.id)} if run and run.command == "import-links" else {}
        new = replace(old, corrections=kept, alignments={**empty, **old.alignments})
        rewrites.append((old, rederived(new)))
        if correction and (holding := new.correction(pair)):
            # Of imported gold only its own links are vouched for; a reviewer has seen the aligner's as well.
            cells = holding.added if holding.run else [link[:2] for link in new.links(*pair)]
            origin = f"{old.corpus} {old.id} by {correction.who}"
            patterns = cut_patterns(*new.given(*pair), cells, origin)
            updates[old.key] = CorrectionUpdate(old.key, pair, correction, origin, patterns)
    save_corrections(transaction, list(updates.values()))
    count_feedback(transaction)
    return rewrite(transaction, rewrites, run)


def forget(pattern_id: str, log: Log) -> None:
    found = [each for each in memory_patterns(log.transaction, None) if each.id == pattern_id.strip().lower()]
    if not found:
        lister = advise("`lexweave memory`", "store.review.memory()")
        raise NotFoundError(f'no pattern "{pattern_id}"; {lister} lists them')
    pattern = found[0]
    tags = " | ".join(map(" ".join, (pattern.source_tags, pattern.target_tags)))
    subject = f"pattern {':'.join([*pattern.languages, pattern.id])}"
    log.decide(
        Draft(
            f"forget the pattern {tags} ({', '.join(pattern.languages)})",
            {subject: {"forgotten": log.says("yes")}},
        )
    )


def _write_patterns(transaction: Transaction, changed: Mapping[str, Transition]) -> None:
    for key, (_, after) in changed.items():
        forget_pattern(transaction, key, forgotten=bool(after))
    count_feedback(transaction)


LINKS = Kind(_read_links, _write_links)
PATTERNS = Kind(lambda name, fields: name, _write_patterns)
