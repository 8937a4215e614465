"""The commands that grow a store: extract, propagate, and build, which imports and then does both."""

import dataclasses
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial
from itertools import combinations

from lexweave.concepts.language_pairs import LanguagePair, language_pair, planned_pairs
from lexweave.concepts.segments import Alignment
from lexweave.errors import InputError
from lexweave.lang.codes import precedence
from lexweave.lexicon.building.aligning import Method, Request, align_pair, unalign_pair
from lexweave.lexicon.building.following import Choice
from lexweave.lexicon.building.importing import import_text, keep_drafts, plan_import, reading_for
from lexweave.lexicon.catching_up import catch_up
from lexweave.lexicon.recording import RunRecorder
from lexweave.lexicon.terms.proposing import entry_outcomes
from lexweave.reading.parallel import ReadOptions, Source
from lexweave.store.connection import Connection
from lexweave.store.corpora import find_corpus
from lexweave.store.corrections import corrected_segments
from lexweave.store.graph import Graph
from lexweave.store.propagation import Propagation, proposals, report_propagation
from lexweave.store.runs import Run
from lexweave.store.segments import Shape, shapes

MOST_VOTERS = 3
"""A propagated language is aligned with at most this many, unless more are named."""


def build(
    connection: Connection,
    corpus: str,
    files: Mapping[str, Source],
    options: ReadOptions,
    method: Method,
    choice: Choice,
) -> Run | None:
    neural = "encoder" in method.settings
    with reading_for(connection, "build", corpus, files, options, neural=neural) as (graph, text):
        settings = {**method.settings, **choice.settings}
        recorder = RunRecorder(graph, "build", corpus, settings, text.checksums, text.parsers)
        plan = plan_import(graph, recorder, text, choice)
        if has_imported := plan.has_work or recorder.begun:
            import_text(graph, recorder, plan)
        graph.write(partial(keep_drafts, plan, recorder.run))
        languages, found = find_corpus(graph, corpus).languages, shapes(graph, corpus)
        for request in planned(settings["method"], languages, text.languages, found):
            align_pair(graph, recorder, method, request, found)
        drop_needless(graph, recorder, languages, found)
        if recorder.begun and not has_imported:
            # It has given the text too, which must stay if the run that imported it is taken back.
            import_text(graph, recorder, plan)
        return _finish(graph, recorder, method)


def planned(
    method: object, languages: Sequence[str], given: Collection[str], found: Sequence[Shape]
) -> Iterator[Request]:
    """The pairs that a corpus's languages call for. Other settings apply only to the languages `given`."""
    plans = {tuple(shape.languages): planned_pairs(languages, shape.languages) for shape in found}

    def role(pair: LanguagePair, shape: Shape, alignment: Alignment) -> Alignment | None:
        creates = plans[tuple(shape.languages)].get(pair)
        if creates is None:
            return None
        if alignment.is_planned or pair not in shape.alignments:
            return alignment._replace(is_planned=True, creates_concepts=creates)
        return alignment._replace(creates_concepts=alignment.creates_concepts or creates)

    # The learned method has no first and second language. Others may, and get them as the corpus has them.
    order = sorted(languages, key=precedence) if method == "learned" else languages
    pairs = {pair for plan in plans.values() for pair in plan}
    for source, target in combinations(order, 2):
        if (pair := language_pair(source, target)) in pairs:
            redoes = source in given or target in given
            yield Request((source, target), partial(role, pair), redoes, follows_feedback=False)


def drop_needless(
    graph: Graph, recorder: RunRecorder, languages: Sequence[str], found: Sequence[Shape]
) -> None:
    """The pairs that `build` once chose, and that the corpus's languages no longer call for."""
    needless: dict[LanguagePair, list[str]] = defaultdict(list)
    for shape in found:
        plan = planned_pairs(languages, shape.languages)
        for pair, alignment in shape.alignments.items():
            if alignment.is_planned and pair not in plan:
                needless[pair] += [key for _, key in shape.segments]
    for pair, keys in sorted(needless.items()):
        corrected = {key for key, _ in corrected_segments(graph, pair)}
        if keys := sorted(set(keys) - corrected):
            unalign_pair(graph, recorder, pair, keys)


def extract(
    graph: Graph, corpus: str, source: str, target: str, method: Method, *, again: bool
) -> Run | None:
    with graph.sole_job("extract", corpus):
        (source,), target = _languages(graph, corpus, [source], target)
        recorder = RunRecorder(
            graph, "extract", corpus, {**method.settings, "languages": [source, target], "again": again}
        )
        align_pair(graph, recorder, method, asked_for(source, target, again=again), shapes(graph, corpus))
        return _finish(graph, recorder, method)


def asked_for(source: str, target: str, *, again: bool) -> Request:
    """What a person asks for makes concepts, even where `build` would keep it as a mere witness."""

    def role(_: Shape, alignment: Alignment) -> Alignment:
        is_planned = alignment.is_planned and alignment.creates_concepts
        return alignment._replace(is_planned=is_planned, creates_concepts=True)

    return Request((source, target), role, again=again)


def propagate(
    graph: Graph,
    corpus: str,
    sources: Sequence[str],
    target: str,
    method: Method,
    *,
    threshold: float,
    again: bool,
    dry_run: bool = False,
) -> Propagation:
    if not dry_run:
        with graph.sole_job("propagate", corpus):
            sources, target = _languages(graph, corpus, sources, target)
            run = _propagate(graph, corpus, sources, target, method, threshold, again)
        return _report(graph, corpus, sources, target, run)
    sources, target = _languages(graph, corpus, sources, target)
    with graph.dry_run() as uncommitted:
        run = _propagate(uncommitted, corpus, sources, target, method, threshold, again)
        report = _report(uncommitted, corpus, sources, target, None)
        return dataclasses.replace(
            report, proposals=list(proposals(uncommitted, run.id, target)) if run else []
        )


def _report(graph: Graph, corpus: str, sources: Sequence[str], target: str, run: Run | None) -> Propagation:
    report = report_propagation(graph, corpus, sources, target, run)
    return dataclasses.replace(report, entries=entry_outcomes(graph, sources, target))


def _propagate(
    graph: Graph,
    corpus: str,
    sources: Sequence[str],
    target: str,
    method: Method,
    threshold: float,
    again: bool,
) -> Run | None:
    settings = {**method.settings, "from": sources, "to": target, "threshold": threshold, "again": again}
    recorder = RunRecorder(graph, "propagate", corpus, settings)
    aligned, found = find_corpus(graph, corpus).aligned_languages, shapes(graph, corpus)
    for request in propagating(sources, target, aligned, threshold, again=again):
        align_pair(graph, recorder, method, request, found)
    return _finish(graph, recorder, method)


def propagating(
    sources: Sequence[str], target: str, aligned: Collection[str], threshold: float, *, again: bool
) -> Iterator[Request]:
    others = [lang for lang in aligned if lang not in (*sources, target)]

    def role(source: str, shape: Shape, alignment: Alignment) -> Alignment:
        """What a pair of languages was allowed to do for concepts, it keeps."""
        return alignment._replace(
            creates_concepts=alignment.creates_concepts and language_pair(source, target) in shape.alignments,
            propagates_from=source if source in sources else alignment.propagates_from,
            threshold=threshold,
        )

    for source in [*sources, *sorted(others, key=precedence)][: max(MOST_VOTERS, len(sources))]:
        yield Request((source, target), partial(role, source), again=again)


def _languages(graph: Graph, corpus: str, sources: Sequence[str], target: str) -> tuple[list[str], str]:
    stored = find_corpus(graph, corpus)
    codes, target = list(dict.fromkeys(map(stored.language, sources))), stored.language(target)
    if target in codes or not codes:
        raise InputError(f'name a language to align with "{target}", other than itself')
    return codes, target


def _finish(graph: Graph, recorder: RunRecorder, method: Method) -> Run | None:
    catch_up(graph, recorder, method.workers)
    return graph.write(recorder.finish) if recorder.begun else None
