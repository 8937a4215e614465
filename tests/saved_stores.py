"""The stores of each released format, as scripts/save_format.py wrote them."""

import json
from pathlib import Path

FORMATS = sorted((Path(__file__).parent / "store" / "formats").glob("*.jsonl"))
_NODES = (
    "MATCH (n) WHERE NOT n:LexweaveLock RETURN elementId(n) AS id, labels(n)[0] AS label, n{.*} AS properties"
)
_EDGES = (
    "MATCH (a)-[e]->(b) RETURN elementId(a) AS a, type(e) AS type, elementId(b) AS b, e{.*} AS properties"
)
_LOAD = """
MATCH (old:LexweaveStore) DELETE old
WITH count(*) AS deleted
UNWIND $nodes AS row
CREATE (node:$(row[0])) SET node = row[1]
WITH collect(node) AS nodes
UNWIND $edges AS row
WITH row, nodes[row[2]] AS start, nodes[row[3]] AS end
CREATE (start)-[edge:$(row[0])]->(end) SET edge = row[1]
"""


class Saved:
    """A node is [label, properties]. An edge is [type, properties, start, end], by the nodes' places."""

    def __init__(self, path=None, rows=()):
        rows = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()] if path else rows
        self.nodes, self.edges = ([row for row in rows if len(row) == size] for size in (2, 4))

    @classmethod
    def of(cls, store):
        nodes = list(store.cypher(_NODES))
        places = {node["id"]: place for place, node in enumerate(nodes)}
        edges = ([e["type"], e["properties"], places[e["a"]], places[e["b"]]] for e in store.cypher(_EDGES))
        return cls(rows=[*([node["label"], node["properties"]] for node in nodes), *edges])

    def having(self, label):
        return [properties for own, properties, *_ in self.nodes + self.edges if own == label]

    def load(self, store):
        store.cypher(_LOAD, {"nodes": self.nodes, "edges": self.edges}, write=True)
