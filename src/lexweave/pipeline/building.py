"""The commands that grow a store: extract, propagate, and build, which imports and then does both."""

from collections.abc import Mapping, Sequence

from lexweave.errors import InputError
from lexweave.pipeline.aligning import Method, Stage, align_stage
from lexweave.pipeline.importing import import_text, reading_for
from lexweave.pipeline.journal import Journal, sole_job
from lexweave.pipeline.merging import finish_merging_synonyms
from lexweave.pipeline.propagation import Propagation, report_propagation
from lexweave.reading.parallel import ReadOptions, Source
from lexweave.store.connection import Connection
from lexweave.store.corpora import find_corpus
from lexweave.store.graph import Graph
from lexweave.store.runs import Run

MOST_VOTERS = 3
"""A new language is aligned with at most this many, so that cost grows linearly with languages."""


def build(
    connection: Connection,
    corpus: str,
    files: Mapping[str, Source],
    options: ReadOptions,
    method: Method,
    *,
    replace: bool,
) -> Run | None:
    with reading_for(connection, "build", corpus, files, options) as (graph, text):
        journal = Journal(graph, "build", corpus, {**method.settings, "replace": replace}, text.checksums)
        import_text(graph, journal, text, replacing=replace)
        stored = find_corpus(graph, corpus)
        order = list(dict.fromkeys([*stored.aligned_languages, *stored.languages]))
        for place, target in enumerate(order):
            voters = order[:place][:MOST_VOTERS]
            if sources := [lang for lang in voters if lang in text.languages or target in text.languages]:
                align_stage(graph, journal, method, Stage(sources, target, heeds_lessons=False))
        return finish_merging_synonyms(graph, journal)


def extract(
    graph: Graph, corpus: str, source: str, target: str, method: Method, *, again: bool
) -> Run | None:
    with sole_job(graph, "extract", corpus):
        (source,), target = _languages(graph, corpus, [source], target)
        journal = Journal(
            graph, "extract", corpus, {**method.settings, "languages": [source, target], "again": again}
        )
        align_stage(graph, journal, method, Stage([source], target, again=again))
        return finish_merging_synonyms(graph, journal)


def propagate(
    graph: Graph,
    corpus: str,
    sources: Sequence[str],
    target: str,
    method: Method,
    *,
    threshold: float,
    again: bool,
) -> Propagation:
    with sole_job(graph, "propagate", corpus):
        sources, target = _languages(graph, corpus, sources, target)
        settings = {**method.settings, "from": sources, "to": target, "threshold": threshold, "again": again}
        journal = Journal(graph, "propagate", corpus, settings)
        others = [
            lang for lang in find_corpus(graph, corpus).aligned_languages if lang not in (*sources, target)
        ]
        voters = [*sources, *others][: max(MOST_VOTERS, len(sources))]
        stage = Stage(voters, target, founds=False, seeks_from=sources, threshold=threshold, again=again)
        align_stage(graph, journal, method, stage)
        run = graph.write(journal.finish) if journal.begun else None
    return report_propagation(graph, corpus, sources, target, run)


def _languages(graph: Graph, corpus: str, sources: Sequence[str], target: str) -> tuple[list[str], str]:
    stored = find_corpus(graph, corpus)
    codes, target = list(dict.fromkeys(map(stored.language, sources))), stored.language(target)
    if target in codes or not codes:
        raise InputError(f'name a language to align with "{target}", other than itself')
    return codes, target
