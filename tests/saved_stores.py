"""The stores of each released format, as scripts/save_format.py wrote them."""

import json
from pathlib import Path

FORMATS = sorted((Path(__file__).parent / "store" / "formats").glob("*.jsonl"))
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
    def __init__(self, path):
        rows = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
        self.nodes, self.edges = ([row for row in rows if len(row) == size] for size in (2, 4))

    def having(self, label):
        return [properties for own, properties, *_ in self.nodes + self.edges if own == label]

    def load(self, store):
        store.cypher(_LOAD, {"nodes": self.nodes, "edges": self.edges}, write=True)
