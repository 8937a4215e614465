"""`store.export`."""

from typing import TYPE_CHECKING

from lexweave.concepts.filter import ConceptFilter
from lexweave.query import exporting
from lexweave.query.exporting import Format
from lexweave.store.graph import Graph
from lexweave.writing import graphml
from lexweave.writing.atomic import Destination, write_text

if TYPE_CHECKING:
    import networkx

_ALL_LIKELY = ConceptFilter()


class Exports:
    """Each method streams to a file, which appears whole or not at all, or else to standard output."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph

    def concepts(
        self,
        format: Format,
        output: Destination = None,
        where: ConceptFilter = _ALL_LIKELY,
        *,
        evidence: bool = False,
        limit: int | None = None,
    ) -> int:
        """Writes the concepts that pass the filter, and gives their number.

        Two or more `where.langs` are the languages written, in order. `evidence` is for `jsonl`.
        """
        return exporting.export_concepts(self._graph, format, output, where, evidence=evidence, limit=limit)

    def conllu(self, corpus: str, lang: str, output: Destination = None) -> None:
        """One language's sentences, as they were imported."""
        exporting.export_conllu(self._graph, corpus, lang, output)

    def pharaoh(
        self,
        corpus: str,
        source: str,
        target: str,
        output: Destination = None,
        *,
        tokens: bool = False,
        mark_possible: bool = False,
    ) -> None:
        """A line of links for each sentence pair, counting words, or surface `tokens`, from 0."""
        lines = exporting.pharaoh_lines(
            self._graph, corpus, source, target, tokens=tokens, mark_possible=mark_possible
        )
        write_text(output, lines)


def to_networkx(graph: Graph, where: ConceptFilter) -> "networkx.DiGraph[str]":
    return graphml.to_networkx(exporting.Selection(graph, where).concepts())
