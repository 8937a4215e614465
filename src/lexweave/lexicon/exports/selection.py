"""Streams what the store holds into other tools' formats."""

import logging
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import repeat
from pkgutil import resolve_name

from lexweave.align.pharaoh import format_links
from lexweave.concepts.filter import ConceptFilter
from lexweave.concepts.language_pairs import language_pair
from lexweave.errors import InputError, NotFoundError, advise, choices
from lexweave.lexicon.search.listing import checked, list_concepts, with_evidence, with_forms
from lexweave.lexicon.workers import prefetched
from lexweave.model.concepts import Concept, ConceptInContext, Entry
from lexweave.store.concepts import stream_concept_ids, stream_concepts
from lexweave.store.corpora import corpora, find_corpus
from lexweave.store.graph import Graph
from lexweave.store.occurrences import concepts_in_context, entries_for
from lexweave.store.queries import batches
from lexweave.store.questions import Attested
from lexweave.store.segments import segment_keys, stream_segments
from lexweave.store.sentences import stream_conllu
from lexweave.termbase.model import TermEntry
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import FORMATS

logger = logging.getLogger(__name__)

_CONCEPTS_A_QUERY = 1000


class StoreSelection:
    """The concepts that pass a filter, with the languages to write, in order. It counts what it gives."""

    def __init__(
        self, graph: Graph, where: ConceptFilter, limit: int | None = None, *, evidence: bool = False
    ) -> None:
        self.wants_evidence = evidence
        self._graph = graph
        self._limit = limit
        self._where = checked(graph, where)
        self.count = 0
        self.langs = list(dict.fromkeys(self._where.langs))
        if len(self.langs) < 2:
            stored = (lang for corpus in corpora(graph).values() for lang in corpus.aligned_languages)
            present = dict.fromkeys([*self.langs, *stored])
            self.langs = [lang for lang in present if lang not in self._where.missing]

    def concepts(self, evidence: int | None = 0, *, forms: bool = False) -> Iterator[Concept]:
        listed = list_concepts(self._graph, self._where, evidence=evidence, limit=self._limit)
        given = map(self._given, listed)
        return with_forms(self._graph, given) if forms else given

    def entries(self, evidence: int = 0) -> Iterator[Entry]:
        for batch in batches(stream_concepts(self._graph, self._where, self._limit)):
            entries = entries_for(self._graph, batch, self.langs)
            exemplars = {entry.concept.id: entry.exemplars for entry in entries}
            concepts = [self._given(entry.concept) for entry in entries]
            for concept in with_evidence(self._graph, concepts, evidence) if evidence else concepts:
                yield Entry(concept, exemplars[concept.id])

    def in_context(self) -> Iterator[ConceptInContext]:
        ids = stream_concept_ids(self._graph, self._where, self._limit, _CONCEPTS_A_QUERY)
        for batch in prefetched(
            concepts_in_context(self._graph, some, self.langs, self._where) for some in ids
        ):
            self.count += len(batch)
            yield from batch

    def need_every_language(self) -> None:
        if len(self.langs) != 2 and len(set(self._where.langs)) < 2:
            option = advise("--lang", "langs")
            raise InputError(
                f"name two languages with {option}; the store has aligned: {choices(self.langs)}"
            )
        self._where = replace(self._where, langs=self.langs)

    def _given(self, concept: Concept) -> Concept:
        self.count += 1
        langs = [lang for lang in self.langs if lang in concept.terms]
        if langs == list(concept.terms):
            return concept
        return replace(concept, terms={lang: concept.terms[lang] for lang in langs})


def export_concepts(
    graph: Graph, format: str, output: Destination, where: ConceptFilter, *, evidence: bool, limit: int | None
) -> int:
    if format not in FORMATS:
        raise InputError(f'no format "{format}"; the formats are: {choices(FORMATS)}')
    chosen = StoreSelection(graph, where, limit, evidence=evidence)
    resolve_name(f"lexweave.writing.{FORMATS[format].writer}")(chosen, output)
    if not chosen.count:
        logger.warning("no concept passes the filters, so the export holds none")
    return chosen.count


def entries_with_forms(graph: Graph, entries: Iterable[TermEntry]) -> Iterator[TermEntry]:
    for batch in batches(entries):
        attested = Attested(graph, (key for entry in batch for key in entry.concepts))
        yield from (replace(each, forms=attested.forms(each.concepts, each.terms)) for each in batch)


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
    advice = "run " + advise(
        f"`lexweave extract {corpus} {source} {target}`", f"store.extract{corpus, source, target}"
    )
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
