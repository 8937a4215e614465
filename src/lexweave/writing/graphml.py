"""Concepts and their terms as a graph: streamed as GraphML, or in memory for networkx."""

import sqlite3
from collections.abc import Iterable, Iterator, Mapping
from contextlib import closing
from typing import TYPE_CHECKING, NamedTuple

from lexweave.model.concepts import Concept
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import Selection
from lexweave.writing.xml import DECLARATION, element, opening

if TYPE_CHECKING:
    import networkx

_NODE_KEYS = {
    "type": "string",
    "label": "string",
    "kind": "string",
    "score": "double",
    "count": "long",
    "verdict": "string",
    "lang": "string",
}


class _Node(NamedTuple):
    id: str
    data: Mapping[str, str | float]


def write(chosen: Selection, output: Destination) -> None:
    write_text(output, graphml(chosen.concepts()))


def to_networkx(concepts: Iterable[Concept]) -> "networkx.DiGraph[str]":
    """An edge leads from each concept to each of its terms. Concepts that share a term share its node."""
    import networkx

    graph: networkx.DiGraph[str] = networkx.DiGraph()
    for concept in concepts:
        graph.add_node(concept.id, **_concept_node(concept).data)
        for term, rank in _term_nodes(concept):
            graph.add_node(term.id, **term.data)
            graph.add_edge(concept.id, term.id, rank=rank)
    return graph


def graphml(concepts: Iterable[Concept]) -> Iterator[str]:
    """The graph of `to_networkx`."""
    yield DECLARATION + '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n'
    for name, kind in _NODE_KEYS.items():
        yield f'  <key id="{name}" for="node" attr.name="{name}" attr.type="{kind}"/>\n'
    yield '  <key id="rank" for="edge" attr.name="rank" attr.type="long"/>\n'
    yield '  <graph edgedefault="directed">\n'
    # A nameless database lives in a temporary file, so remembering the terms takes no more memory.
    with closing(sqlite3.connect("")) as written:
        written.execute("CREATE TABLE terms (id TEXT PRIMARY KEY) WITHOUT ROWID")
        for concept in concepts:
            yield _node(_concept_node(concept))
            for term, rank in _term_nodes(concept):
                if written.execute("INSERT OR IGNORE INTO terms VALUES (?)", (term.id,)).rowcount:
                    yield _node(term)
                edge = opening("edge", {"source": concept.id, "target": term.id})
                yield f"    {edge}{element('data', str(rank), key='rank')}</edge>\n"
    yield "  </graph>\n</graphml>\n"


def _concept_node(concept: Concept) -> _Node:
    label = " | ".join(terms[0] for terms in concept.terms.values())
    data: dict[str, str | float] = {"type": "concept", "label": label, "kind": concept.kind}
    data |= {"score": concept.score, "count": concept.count}
    if concept.verdict:
        data["verdict"] = concept.verdict
    return _Node(concept.id, data)


def _term_nodes(concept: Concept) -> Iterator[tuple[_Node, int]]:
    for lang, terms in concept.terms.items():
        for rank, term in enumerate(terms, start=1):
            yield _Node(f"{lang}:{term}", {"type": "term", "label": term, "lang": lang}), rank


def _node(node: _Node) -> str:
    data = "".join(element("data", str(value), key=key) for key, value in node.data.items())
    return f"    {opening('node', {'id': node.id})}{data}</node>\n"
