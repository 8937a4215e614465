"""What Neo4j plans for each named query."""

import re
from pathlib import Path

import neo4j
import pytest

import lexweave
from lexweave.shipped import shipped_folder
from lexweave.store.queries import cypher

NAMES = sorted(f"{path.parent.name}/{path.stem}" for path in shipped_folder("cypher").glob("*/*.cypher"))
QUERIES = {name: cypher(name) for name in NAMES if not re.match(r"migrations/|.*/_", name)}
READ_THE_WHOLE_DATABASE = {"compaction/nodes", "compaction/edges", "compaction/size"}
# These read a whole label through its index. Either the label has few nodes, or all of them are the answer.
READ_EVERY = {
    "Alias": {"old_decisions/decisions"},
    "Concept": {
        "checks/concept_ids",
        "checks/sums",
        "concepts/counts",
        "concepts/filtered",
        "concepts/filtered_ids",
        "propagation/report",
        "terms/candidates",
    },
    "Alignment": {"runs/aligned_pairs"},
    "Correction": {
        "corrections/imported",
        "corrections/of_segments",
        "old_decisions/corrections",
        "migration/records",
    },
    "Expression": {"checks/sums"},
    "Segment": {"translation/sample"},
}
FEW = {"Corpus", "Dictionary", "LexweaveBacklog", "Pattern", "Run", "Seed", "TermEntry", "Verdict"}
ONE_OR_FEW = {"Corpus", "Dictionary", "LexweaveLock", "LexweaveStore", "Run"}


@pytest.fixture(scope="module")
def driver(neo4j_address, shared_store):
    auth = neo4j_address.user, neo4j_address.password
    with neo4j.GraphDatabase.driver(neo4j_address.uri, auth=auth, notifications_min_severity="OFF") as opened:
        yield opened


def steps(plan):
    yield plan["operatorType"].partition("@")[0], plan["args"].get("Details", "")
    for child in plan.get("children", ()):
        yield from steps(child)


def test_no_query_scans_what_it_could_seek(driver):
    scans = []
    for query in QUERIES.keys() - READ_THE_WHOLE_DATABASE:
        plan = driver.execute_query(f"EXPLAIN {QUERIES[query]}").summary.plan
        for operator, details in steps(plan):
            label = "".join(re.findall(r":(\w+)", details)[:1])
            # The index of trigrams finds pieces of keys, and is slow for anything else.
            if "TEXT INDEX" in details and operator == "NodeIndexContainsScan":
                continue
            assert "TEXT INDEX" not in details
            if operator.endswith("Scan") and label not in FEW and query not in READ_EVERY.get(label, ()):
                scans.append((query, operator, details))
    assert scans == []


def test_every_lookup_by_key_insists_on_its_index():
    """For a label of few nodes Neo4j plans a scan for each row, and keeps that plan as the label grows."""
    unhinted = []
    for query, text in QUERIES.items():
        for clause in re.findall(r"MATCH .*", text):
            for name, label, key in re.findall(r"\((\w*):(\w+) \{(lw_\w+)", clause):
                if label not in ONE_OR_FEW and f"USING INDEX SEEK {name}:{label}({key})" not in text:
                    unhinted.append((query, label))
    assert unhinted == []


def test_a_query_is_run_only_by_the_module_of_its_topic():
    package = Path(lexweave.__file__).parent
    users = {name: [] for name in QUERIES}
    for path in package.rglob("*.py"):
        text = path.read_text(encoding="utf-8")
        for name in filter(users.__contains__, set(re.findall(r'"(\w+/\w+)"', text))):
            users[name].append(path.relative_to(package).as_posix())
    assert users == {name: [f"store/{name.partition('/')[0]}.py"] for name in QUERIES}
