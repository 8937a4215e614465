"""Takes Pharaoh links into the store: another aligner's as seeds, or people's as gold."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from lexweave.align.corrections import Correction
from lexweave.align.model import LinkSet
from lexweave.align.pharaoh import has_lines_for, link_lines, parse_lines
from lexweave.concepts.identity import digest
from lexweave.concepts.language_pairs import LanguagePair, language_pair
from lexweave.concepts.segments import AlignedSegment
from lexweave.errors import InputError
from lexweave.lexicon.catching_up import catch_up
from lexweave.lexicon.decisions.correcting import apply_corrections, blank_correction
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.workers import Workers
from lexweave.model.trees import Sentence
from lexweave.progress import progress
from lexweave.reading.encoding import display_name
from lexweave.reading.problems import counted
from lexweave.store.backlog import note_changed_families
from lexweave.store.corpora import find_corpus, record_aligned_languages
from lexweave.store.corrections import save_seeds, seeds
from lexweave.store.displaced import note_imported
from lexweave.store.graph import Graph
from lexweave.store.known import count_feedback
from lexweave.store.queries import Transaction, batches
from lexweave.store.runs import Run
from lexweave.store.segments import Scope, load_segments, segment_keys, stream_segments

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class LinkFile:
    path: str | Path
    gold: bool
    one_based: bool
    tokens: bool
    encoding: str | None


def import_links(graph: Graph, corpus: str, typed: LanguagePair, file: LinkFile) -> Run | None:
    with graph.sole_job("import-links", corpus):
        source, target = map(find_corpus(graph, corpus).language, typed)
        if source == target:
            raise InputError(f'name a language other than "{source}" as the target')
        lines = link_lines(file.path, file.encoding)
        links = _checked(graph, corpus, (source, target), lines, file)
        settings = {
            "languages": [source, target],
            "gold": file.gold,
            "one_based": file.one_based,
            "tokens": file.tokens,
        }
        recorder = RunRecorder(
            graph, "import-links", corpus, settings, {Path(file.path).name: digest(*lines, size=16)}
        )
        if recorder.repeats_last:
            return None
        recorder.begin()
        with progress("importing links", len(links)) as advance:
            for batch in batches(links.items()):
                graph.write(partial(_write, dict(batch), (source, target), file, recorder.run))
                advance(len(batch))
        catch_up(graph, recorder, Workers(jobs=1))
        return graph.write(recorder.finish)


def _checked(
    graph: Graph, corpus: str, langs: LanguagePair, lines: Sequence[str], file: LinkFile
) -> dict[str, LinkSet]:
    """By segment key. An empty line says nothing of its pair.

    `export pharaoh` writes a line for each segment with both languages, and `align` for each with the source.
    """
    name, keys = display_name(file.path), list(segment_keys(graph, corpus, langs))
    if len(lines) > len(keys):
        with_source = list(segment_keys(graph, corpus, langs[:1]))
        keys = with_source if has_lines_for(lines, len(with_source)) else keys
    if not has_lines_for(lines, len(keys)):
        pairs = counted(len(keys), "sentence pair")
        raise InputError(f'has {counted(len(lines), "line")} of links, but "{corpus}" has {pairs}', name)
    if not any(map(str.strip, lines)):
        raise InputError("has no links", name)
    trees = (
        (segment.trees[langs[0]], segment.trees.get(langs[1], Sentence(())))
        for segment in stream_segments(graph, keys, Scope(langs, [], supports=False))
    )
    found = parse_lines(lines, trees, name, first=int(file.one_based), tokens=file.tokens)
    return {key: links for key, links in zip(keys, found, strict=True) if links != LinkSet()}


def _write(
    links: Mapping[str, LinkSet], langs: LanguagePair, file: LinkFile, run: Run, transaction: Transaction
) -> None:
    pair = language_pair(*langs)
    if file.gold:
        record_aligned_languages(transaction, run.corpus, langs)
    given = [
        (segment, _as_correction(segment, langs, links[segment.key], Path(file.path).name, run))
        for segment in load_segments(transaction, list(links), Scope(supports=False))
    ]
    if not file.gold:
        note_imported(transaction, run.id, seeds(transaction, list(links), pair).items())
        save_seeds(transaction, pair, {segment.key: seed for segment, seed in given})
        count_feedback(transaction)
        return
    reviewed = {
        segment.id
        for segment, _ in given
        if pair in segment.corrections and not segment.corrections[pair].run
    }
    if reviewed:
        logger.warning("kept the reviewers' own corrections of: %s", ", ".join(sorted(reviewed)))
    gold = [each for each in given if each[0].id not in reviewed]
    note_imported(
        transaction, run.id, ((s.key, s.corrections[pair]) for s, _ in gold if pair in s.corrections)
    )
    note_changed_families(
        transaction, apply_corrections(transaction, pair, {s.key: each for s, each in gold}, run)
    )


def _as_correction(
    segment: AlignedSegment, langs: LanguagePair, line: LinkSet, who: str, run: Run
) -> Correction:
    """A word that the line does not mention was not judged, and is left to the aligner."""
    turned = langs != language_pair(*langs)
    return replace(
        blank_correction(segment, language_pair(*langs)),
        added=frozenset((j, i) if turned else (i, j) for i, j in line.links),
        settled_source=line.judged_targets if turned else line.judged_sources,
        settled_target=line.judged_sources if turned else line.judged_targets,
        who=who,
        when=run.started,
        run=run.id,
    )
