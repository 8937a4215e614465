"""Looks at a whole store in tests."""

import json
from collections import Counter

from lexweave.lexicon.store import graph_of
from lexweave.store.checks import violations

# What differs between two stores with the same content: clocks, and the counts of writes.
_INCIDENTAL = {"started", "finished", "when", "dates", "imported", "revision", "feedback", "writer"}
# A journal's pages follow the transactions, which differ when a job is resumed.
_NODES = """
MATCH (n) WHERE NOT n:LexweaveJournal RETURN elementId(n) AS id, labels(n)[0] AS label, n{.*} AS properties
"""
_EDGES = """
MATCH (a)-[e:!NOTED]->(b) RETURN elementId(a) AS a, type(e) AS type, e{.*} AS properties, elementId(b) AS b
"""
_RECORDS = ("Lexweave", "Run", "Decision", "Statement")
_OWNING = ("STATES", "HAS_SENTENCE", "HAS_OCCURRENCE", "HAS_ALIGNMENT", "HAS_WORD", "HAS_TOKEN")


def _frozen(properties):
    return tuple(sorted((name, str(value)) for name, value in properties.items() if name not in _INCIDENTAL))


def snapshot(store):
    """The graph as a multiset of tuples. A node without a key is named by its content and its owner."""
    nodes, edges = list(store.cypher(_NODES)), list(store.cypher(_EDGES))
    content = {node["id"]: (node["label"], _frozen(node["properties"])) for node in nodes}
    names = {node["id"]: (node["label"], node["properties"].get("lw_key")) for node in nodes}
    for kind in _OWNING:
        names |= {e["b"]: (names[e["a"]], hash(content[e["b"]])) for e in edges if e["type"] == kind}
    described = ((names[e["a"]], e["type"], _frozen(e["properties"]), names[e["b"]]) for e in edges)
    return Counter([*content.values(), *described])


def faults(store):
    return list(violations(graph_of(store)))


def labels(store):
    """How many nodes of each label there are, apart from the store's own records."""
    rows = store.cypher("MATCH (n) RETURN labels(n)[0] AS label, count(*) AS nodes")
    return {row["label"]: row["nodes"] for row in rows if not row["label"].startswith(_RECORDS)}


def lexicon(store):
    """All that the concepts say, apart from their ids."""
    records = (concept.record() for concept in store.concepts(min_score=0, rejected=True))
    return sorted(json.dumps(record | {"id": ""}, sort_keys=True, ensure_ascii=False) for record in records)
