"""Streams what the store holds into other tools' formats."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from itertools import repeat
from pathlib import Path
from typing import Literal, get_args

from lexweave.align.pharaoh import format_links
from lexweave.concepts.filter import ConceptFilter
from lexweave.concepts.model import Concept, Entry
from lexweave.concepts.segments import language_pair
from lexweave.errors import InputError, NotFoundError, choices
from lexweave.query.listing import checked, list_concepts, with_evidence
from lexweave.store.concepts import stream_concepts
from lexweave.store.corpora import corpora, find_corpus
from lexweave.store.graph import Graph
from lexweave.store.occurrences import entries_for
from lexweave.store.queries import batches
from lexweave.store.segments import segment_keys, stream_segments
from lexweave.store.sentences import stream_conllu
from lexweave.writing import tbx
from lexweave.writing.atomic import Destination, atomic, is_standard_output, write_text
from lexweave.writing.graphml import graphml
from lexweave.writing.jsonl import json_lines
from lexweave.writing.linearised import linearised
from lexweave.writing.subtrees import subtree_conllu
from lexweave.writing.tables import concept_rows, delimited
from lexweave.writing.tmx import tmx

Format = Literal["tbx", "tbx2", "tmx", "csv", "tsv", "xlsx", "jsonl", "graphml", "subtrees", "linearised"]

MOST_CITED = 100
"""A subtree's comments cite at most this many occurrences."""

logger = logging.getLogger(__name__)


class Selection:
    """The concepts that pass a filter, with the languages to write, in order. It counts what it gives."""

    def __init__(self, graph: Graph, where: ConceptFilter, limit: int | None = None) -> None:
        self._graph = graph
        self._limit = limit
        self._where = checked(graph, where)
        self.count = 0
        self.langs = list(dict.fromkeys(self._where.langs))
        if len(self.langs) < 2:
            stored = (lang for corpus in corpora(graph).values() for lang in corpus.aligned_languages)
            present = dict.fromkeys([*self.langs, *stored])
            self.langs = [lang for lang in present if lang not in self._where.missing]

    def concepts(self, evidence: int | None = 0) -> Iterator[Concept]:
        return map(self._given, list_concepts(self._graph, self._where, evidence=evidence, limit=self._limit))

    def entries(self) -> Iterator[Entry]:
        stored = batches(stream_concepts(self._graph, self._where, self._limit))
        entries = (entry for batch in stored for entry in entries_for(self._graph, batch, self.langs))
        return (entry._replace(concept=self._given(entry.concept)) for entry in entries)

    def need_every_language(self) -> None:
        """For formats that tell languages by position alone."""
        if len(self.langs) != 2 and len(set(self._where.langs)) < 2:
            raise InputError(f"name two languages with --lang; the store has aligned: {choices(self.langs)}")
        self._where = replace(self._where, langs=self.langs)

    def _given(self, concept: Concept) -> Concept:
        self.count += 1
        return replace(
            concept, terms={lang: concept.terms[lang] for lang in self.langs if lang in concept.terms}
        )


def export_concepts(
    graph: Graph,
    format: Format,
    output: Destination,
    where: ConceptFilter,
    *,
    evidence: bool,
    limit: int | None,
) -> int:
    if format not in get_args(Format):
        raise InputError(f'no format "{format}"; the formats are: {choices(get_args(Format))}')
    chosen = Selection(graph, where, limit)
    match format:
        case "tbx" | "tbx2":
            write_text(output, tbx.tbx(chosen.entries(), chosen.langs, tbx.V3 if format == "tbx" else tbx.V2))
        case "tmx":
            write_text(output, tmx(chosen.concepts(), chosen.langs))
        case "csv" | "tsv":
            rows = concept_rows(chosen.concepts(evidence=1), chosen.langs)
            write_text(output, delimited(rows, "," if format == "csv" else "\t"))
        case "xlsx":
            from lexweave.writing.xlsx import write_xlsx

            with atomic(output) as out:
                write_xlsx(concept_rows(chosen.concepts(evidence=1), chosen.langs), out)
        case "jsonl":
            write_text(output, json_lines(chosen.concepts(evidence=None if evidence else 0)))
        case "graphml":
            write_text(output, graphml(chosen.concepts()))
        case "linearised":
            chosen.need_every_language()
            write_text(output, linearised(chosen.concepts()))
        case "subtrees":
            chosen.need_every_language()
            _write_subtrees(_subtrees(graph, chosen), chosen.langs, output)
    if not chosen.count:
        logger.warning("no concept passes the filters, so the export holds none")
    return chosen.count


def _subtrees(graph: Graph, chosen: Selection) -> Iterator[list[str]]:
    for batch in batches(chosen.entries()):
        exemplars = {entry.concept.id: entry.exemplars for entry in batch}
        for concept in with_evidence(graph, [entry.concept for entry in batch], MOST_CITED):
            # A writer may take a language away between two queries, and the files must stay in step.
            if exemplars[concept.id].keys() >= set(chosen.langs):
                best = {lang: exemplars[concept.id][lang][0] for lang in chosen.langs}
                yield [subtree_conllu(concept, lang, e.mention, e.sentence) for lang, e in best.items()]


def _write_subtrees(rows: Iterable[list[str]], langs: Sequence[str], output: Destination) -> None:
    if output is None or is_standard_output(output):
        write_text(None, map("".join, rows))
    elif Path(output).suffix == ".conllu":
        write_text(output, map("".join, rows))
    else:
        with ExitStack() as stack:
            files = [stack.enter_context(atomic(Path(output, f"{lang}.conllu"))) for lang in langs]
            for trees in rows:
                for file, tree in zip(files, trees, strict=True):
                    file.write(tree.encode())


def export_conllu(graph: Graph, corpus: str, lang: str, output: Destination) -> None:
    write_text(output, stream_conllu(graph, corpus, find_corpus(graph, corpus).language(lang)))


def pharaoh_lines(
    graph: Graph, corpus: str, source: str, target: str, *, tokens: bool, mark_possible: bool
) -> Iterator[str]:
    """A line for each segment that has both languages, in the order of the source's file."""
    stored = find_corpus(graph, corpus)
    source, target = stored.language(source), stored.language(target)
    if source == target:
        raise InputError(f'name a language other than "{source}" as the target')
    advice = f"run `lexweave extract {corpus} {source} {target}`"
    aligned = unaligned = waiting = 0
    for segment in stream_segments(graph, segment_keys(graph, corpus, [source, target])):
        if language_pair(source, target) not in segment.alignments:
            # Empty lines wait, so that nothing is written if nothing is aligned.
            unaligned, waiting = unaligned + 1, waiting + 1
            continue
        yield from repeat("\n", waiting)
        aligned, waiting = aligned + 1, 0
        trees = (segment.trees[source], segment.trees[target]) if tokens else None
        yield format_links(segment.links(source, target), tokens_of=trees, mark_possible=mark_possible) + "\n"
    if not aligned:
        raise NotFoundError(f'corpus "{corpus}" has no links between {source} and {target}; {advice}')
    yield from repeat("\n", waiting)
    if unaligned:
        logger.warning("%d segments are not aligned yet, and their lines are empty; %s", unaligned, advice)
