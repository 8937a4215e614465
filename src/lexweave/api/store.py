"""The store as programs see it. Each method imports its work when it runs, to keep a lookup's start quick."""

import os
from collections.abc import Iterator, Mapping, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any, Self

from lexweave.api.base import StoreBase
from lexweave.api.settings import Extraction, method_of
from lexweave.concepts.filter import ConceptFilter
from lexweave.concepts.model import Concept
from lexweave.concepts.segments import DEFAULT_THRESHOLD
from lexweave.query import listing, lookup
from lexweave.query.lookup import Search
from lexweave.store import concepts, runs
from lexweave.store.connection import Connection
from lexweave.store.corpora import stored_languages
from lexweave.store.graph import Graph
from lexweave.store.location import Location, locate
from lexweave.store.occurrences import explained_concept
from lexweave.store.runs import Run

if TYPE_CHECKING:
    import networkx

    from lexweave.api.exports import Exports
    from lexweave.api.review import Review
    from lexweave.concepts.view import SegmentView
    from lexweave.pipeline.removing import Removal
    from lexweave.query.concordance import Line
    from lexweave.query.divergences import Divergence
    from lexweave.query.matching import Match, PatternSource
    from lexweave.query.stats import Stats
    from lexweave.reading.parallel import ReadOptions, Source
    from lexweave.store.dictionaries import Dictionary
    from lexweave.store.propagation import Propagation
    from lexweave.translate.model import Translation

_DEFAULT_EXTRACTION = Extraction()
_ALL_LIKELY = ConceptFilter()


def open(
    where: str | os.PathLike[str] = ".lexweave",
    *,
    user: str | None = None,
    password: str | None = None,
    database: str | None = None,
) -> "Store":
    """Opens the store in a folder or at a `neo4j://` URI, and creates it if there is none."""
    store = Store(locate(where, user=user, password=password, database=database))
    store._connection.graph(create=True)
    return store


def graph_of(store: "Store") -> Graph:
    """For lexweave's own shells over the store. It is no part of the public API."""
    return store._connection.graph()


class Store(StoreBase):
    """Trees, links and concepts in one graph. Get one from `lexweave.open`."""

    def __init__(self, location: Location) -> None:
        self._connection = Connection(location)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def close(self) -> None:
        """Ends the connection. A private server stays up until it has been idle for a while."""
        self._connection.close()

    def build(
        self,
        corpus: str,
        files: Mapping[str, "Source"],
        extraction: Extraction = _DEFAULT_EXTRACTION,
        *,
        replace: bool = False,
        reading: "ReadOptions | None" = None,
    ) -> Run | None:
        """Imports each language's files, aligns what is new, and groups it into concepts.

        Like every method that writes, it gives its run, or None if there was nothing to do.
        """
        from lexweave.pipeline.building import build
        from lexweave.reading.parallel import ReadOptions

        options = reading or ReadOptions()
        return build(self._connection, corpus, files, options, method_of(extraction), replace=replace)

    def import_corpus(
        self,
        corpus: str,
        files: Mapping[str, "Source"],
        *,
        replace: bool = False,
        reading: "ReadOptions | None" = None,
    ) -> Run | None:
        """Stores trees without aligning them. Other trees under a stored id are an error unless `replace`."""
        from lexweave.pipeline.importing import import_corpus
        from lexweave.reading.parallel import ReadOptions

        return import_corpus(self._connection, corpus, files, reading or ReadOptions(), replacing=replace)

    def extract(
        self,
        corpus: str,
        source: str,
        target: str,
        extraction: Extraction = _DEFAULT_EXTRACTION,
        *,
        again: bool = False,
    ) -> Run | None:
        """Aligns two languages and makes concepts. Links made with these settings stay unless `again`."""
        from lexweave.pipeline.building import extract

        method = method_of(extraction)
        return extract(graph_of(self), corpus, source, target, method, again=again)

    def propagate(
        self,
        corpus: str,
        source: str | Sequence[str],
        target: str,
        extraction: Extraction = _DEFAULT_EXTRACTION,
        *,
        threshold: float | None = None,
        again: bool = False,
    ) -> "Propagation":
        """Gives the store's concepts their `target` side from this corpus. It founds no concept."""
        from lexweave.pipeline.building import propagate

        sources, method = [source] if isinstance(source, str) else source, method_of(extraction)
        threshold = DEFAULT_THRESHOLD if threshold is None else threshold
        return propagate(graph_of(self), corpus, sources, target, method, threshold=threshold, again=again)

    def import_links(
        self,
        corpus: str,
        source: str,
        target: str,
        path: str | os.PathLike[str],
        *,
        gold: bool = False,
        one_based: bool = False,
        tokens: bool = False,
        encoding: str | None = None,
    ) -> Run | None:
        """Takes Pharaoh links as seeds for later alignment or, if `gold`, as corrections."""
        from lexweave.review.importing_links import LinkFile, import_links

        file = LinkFile(os.fspath(path), gold, one_based, tokens, encoding)
        return import_links(graph_of(self), corpus, (source, target), file)

    def remove(
        self,
        corpus: str | None = None,
        *,
        lang: str | None = None,
        run: str | None = None,
        dry_run: bool = False,
    ) -> "Removal":
        """Takes out a corpus, one of its languages, or a run. Verdicts and corrections stay."""
        from lexweave.pipeline.removing import remove

        return remove(graph_of(self), corpus, lang, run, dry_run=dry_run)

    def concepts(
        self, where: ConceptFilter = _ALL_LIKELY, *, evidence: bool = False, limit: int | None = None
    ) -> Iterator[Concept]:
        """Words, then phrases, then frames, each best first."""
        return listing.list_concepts(graph_of(self), where, evidence=None if evidence else 0, limit=limit)

    def lookup(
        self, text: str, lang: str | None = None, *, search: Search = "exact", limit: int | None = None
    ) -> list[Concept]:
        """A term's senses, in any case and any form seen, best first, each with one piece of evidence."""
        return lookup.lookup(graph_of(self), text, lang, search, limit)

    def near_misses(self, text: str, lang: str | None = None) -> list[str]:
        """Terms that are spelled nearly so."""
        return lookup.near_misses(graph_of(self), text, lang)

    def why(self, concept_id: str, *, limit: int | None = None) -> Concept:
        """The concept with its evidence, surest first. An id that was merged away still works.

        With a `limit`, the evidence is chosen among some hundred occurrences, however many there are.
        """
        return explained_concept(graph_of(self), concept_id, limit)

    def related(self, concept_id: str, *, limit: int = 20) -> dict[str, list[Concept]]:
        """Other `senses` of its words, the `parts` inside it, and the `wholes` that it is in."""
        concept = concepts.find_concept(graph_of(self), concept_id).concept
        return concepts.related_concepts(graph_of(self), concept.id, limit)

    def concordance(
        self,
        text: str,
        lang: str | None = None,
        *,
        to: Sequence[str] = (),
        corpus: str | None = None,
        limit: int | None = None,
    ) -> Iterator["Line"]:
        """Each place where a word or phrase stands, beside its translations."""
        from lexweave.query.concordance import concordance

        return islice(concordance(graph_of(self), text, lang, to, corpus), limit)

    def segment(self, corpus: str, segment: str) -> "SegmentView":
        """One segment's trees, links and occurrences, by its id or a sent_id."""
        from lexweave.concepts.view import view_of
        from lexweave.store.segments import find_segment

        return view_of(find_segment(graph_of(self), corpus, segment))

    def divergences(self, source: str, target: str, *, corpus: str | None = None) -> list["Divergence"]:
        """The changes of tag and of relation between linked words, commonest first."""
        from lexweave.query.divergences import divergences

        return divergences(graph_of(self), source, target, corpus)

    def translate(self, file: str | os.PathLike[str], source: str, target: str) -> Iterator["Translation"]:
        """Translates each sentence of a CoNLL-U file by the store's concepts."""
        from lexweave.query.translate import translate

        return translate(graph_of(self), os.fspath(file), source, target)

    def match(
        self, patterns: Mapping[str, "PatternSource"], *, corpus: str | None = None, limit: int | None = None
    ) -> Iterator["Match"]:
        """Linked subtrees that fit each language's gf-ud pattern, given as text or as a `Path`."""
        from lexweave.query.matching import find_matches, parse_patterns

        return islice(find_matches(parse_patterns(patterns), graph_of(self), corpus), limit)

    @property
    def review(self) -> "Review":
        from lexweave.api.review import Review

        return Review(graph_of(self))

    @property
    def export(self) -> "Exports":
        from lexweave.api.exports import Exports

        return Exports(graph_of(self))

    def to_networkx(self, where: ConceptFilter = _ALL_LIKELY) -> "networkx.DiGraph[str]":
        """The concepts in memory, each with an edge to each of its terms."""
        from lexweave.api.exports import to_networkx

        return to_networkx(graph_of(self), where)

    def import_dictionary(
        self,
        path: str | os.PathLike[str],
        name: str | None = None,
        *,
        langs: Sequence[str] = (),
        replace: bool = False,
        encoding: str | None = None,
    ) -> "Dictionary":
        """Makes the terms of a CSV, TSV, xlsx or TBX file known to later alignment."""
        from lexweave.pipeline.dictionaries import import_dictionary

        return import_dictionary(self._connection, path, name, langs, encoding, replace=replace)

    def dictionaries(self) -> list["Dictionary"]:
        """Those that were imported."""
        from lexweave.store.dictionaries import dictionaries

        return list(dictionaries(graph_of(self)).values())

    def remove_dictionary(self, name: str) -> "Dictionary":
        """Makes later alignment forget a dictionary."""
        from lexweave.pipeline.dictionaries import remove_dictionary

        return remove_dictionary(graph_of(self), name)

    def stats(self) -> "Stats":
        """How many sentences, links, concepts and verdicts there are."""
        from lexweave.query.stats import stats

        return stats(graph_of(self))

    def runs(self) -> list[Run]:
        """Every command that changed the store, oldest first."""
        return runs.runs(graph_of(self))

    def run(self, run_id: str) -> Run:
        """By its id or its number."""
        return runs.find_run(graph_of(self), run_id)

    def run_concepts(self, run_id: str, *, limit: int | None = None) -> dict[str, list[Concept]]:
        """The concepts that a run `added`, and those that it `changed` by giving them evidence."""
        return concepts.run_concepts(graph_of(self), self.run(run_id).id, limit)

    def languages(self) -> list[str]:
        """The languages of all corpora."""
        return stored_languages(graph_of(self))

    def cypher(
        self, query: str, parameters: Mapping[str, Any] | None = None, *, write: bool = False
    ) -> Iterator[dict[str, Any]]:
        """The rows of your own query. It is read-only unless `write`."""
        rows = (row.data() for row in graph_of(self).query(query, dict(parameters or {}), write=write))
        return iter(list(rows)) if write else rows
