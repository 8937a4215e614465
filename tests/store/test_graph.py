import json
import socket

import pytest
from graphs import faults, snapshot
from toy import clauses

import lexweave
from lexweave import InputError, StoreError
from lexweave.shipped import shipped_folder
from lexweave.store.known import count_feedback, feedback_count
from lexweave.store.location import Remote, locate
from lexweave.store.schema import migrations


def test_every_query_opens_with_a_comment():
    queries = list(shipped_folder("cypher").rglob("*.cypher"))
    assert queries and [path.name for path in queries if not path.read_text("utf-8").startswith("// ")] == []


def test_a_wrong_password_is_one_message_without_the_password(store, neo4j_address):
    with pytest.raises(StoreError, match="wrong or missing password") as failure:
        lexweave.open(neo4j_address.uri, password="not-the-password")
    assert "not-the-password" not in str(failure.value)


def test_an_unreachable_server_is_one_message():
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(StoreError, match=r"cannot reach Neo4j at neo4j://127\.0\.0\.1"):
            lexweave.open(f"neo4j://me:secret@127.0.0.1:{unused.getsockname()[1]}")


def test_a_login_in_the_uri_is_taken_out_of_it():
    assert locate("neo4j+s://me:p%40ss@db.example:7687") == Remote("neo4j+s://db.example:7687", "me", "p@ss")
    with pytest.raises(InputError, match="looks like neo4j://"):
        locate("http://db.example")


def test_the_path_of_a_uri_names_the_database(store, neo4j_address, monkeypatch):
    monkeypatch.setenv("LEXWEAVE_DATABASE", "other")
    assert locate("neo4j://db.example/terms/", password="p") == Remote(
        "neo4j://db.example", "neo4j", "p", "terms"
    )
    with pytest.raises(InputError, match="can only name a database"):
        locate("neo4j://db.example/a/b")
    with pytest.raises(InputError, match="is given too"):
        locate("neo4j://db.example/terms", database="other")
    with pytest.raises(StoreError, match='no database "absent"'):
        lexweave.open(f"{neo4j_address.uri}/absent", user=neo4j_address.user, password=neo4j_address.password)


@pytest.fixture
def bare_database(store, neo4j_address):
    """Without the store's nodes, and without one of its constraints."""
    store.cypher("MATCH (n) DETACH DELETE n", write=True)
    store.cypher("DROP CONSTRAINT lexweave_concept", write=True)
    yield store
    lexweave.open(neo4j_address.uri, user=neo4j_address.user, password=neo4j_address.password).close()


def test_reading_a_database_without_a_store_creates_nothing(bare_database, cli):
    before = list(bare_database.cypher("SHOW INDEXES YIELD name"))
    assert "no concept" in cli("lookup", "bank").err
    for command in ("stats", "runs", "concepts", "db check", "export tbx"):
        assert cli(*command.split()).status == 0
    assert "holds no store" in cli("extract", "c", "en", "it").err
    assert snapshot(bare_database) == {}
    assert list(bare_database.cypher("SHOW INDEXES YIELD name")) == before


def test_someone_elses_failed_index_is_no_obstacle(bare_database, cli, sample):
    bare_database.cypher("CREATE (:Theirs {text: $text})", {"text": "x" * 20_000}, write=True)
    bare_database.cypher("CREATE INDEX theirs FOR (n:Theirs) ON n.text", write=True)
    try:
        with pytest.raises(lexweave.LexweaveError, match=r"(?i)fail"):
            list(bare_database.cypher("CALL db.awaitIndex('theirs')"))
        assert cli("import", "c", f"en={sample['en']}").status == 0
    finally:
        bare_database.cypher("DROP INDEX theirs", write=True)


def test_routing_works(store, neo4j_address, write_corpus):
    uri = "neo4j://" + neo4j_address.uri.partition("://")[2]
    with lexweave.open(uri, user=neo4j_address.user, password=neo4j_address.password) as routed:
        routed.build("c", write_corpus(**clauses(en="bank", it="riva")))
        assert routed.lookup("riva")[0].terms["en"] == ["bank"]


def test_a_store_from_a_newer_release_is_refused_untouched(store, neo4j_address):
    set_version = "MATCH (s:LexweaveStore) SET s.version = $version"
    store.cypher(set_version, {"version": len(migrations()) + 1}, write=True)
    try:
        before = snapshot(store)
        with pytest.raises(StoreError, match="upgrade lexweave"):
            lexweave.open(neo4j_address.uri, user=neo4j_address.user, password=neo4j_address.password)
        assert snapshot(store) == before
    finally:
        store.cypher(set_version, {"version": len(migrations())}, write=True)


def test_other_peoples_nodes_are_left_alone(store, write_corpus):
    theirs = """CREATE (:Corpus {name: 'c'})-[:HAS_SEGMENT]->(:Segment {id: 's-a'}), (:Word {lemma: 'bank'}),
        (:Concept {id: 1, score: 1, count: 1}), (:Concept {id: 1}),
        (:Expression), (:Run), (:Verdict {verdict: '+'})"""
    store.cypher(theirs, write=True)
    before = snapshot(store)
    store.build("c", write_corpus(**clauses(en="bank", it="riva")))
    assert store.stats().concepts == len(list(store.concepts())) > 0
    assert faults(store) == store.review.verdicts() == []
    store.remove("c")
    assert before - snapshot(store) == {}


@pytest.mark.parametrize(
    "query",
    [
        "CREATE (:Mine)",
        "profile CREATE (:Mine)",
        "MATCH (n) CALL (n) { SET n.x = 1 } RETURN 1",
        "CREATE INDEX FOR (n:Mine) ON n.x",
        "CALL dbms.components() YIELD name CREATE (:Mine)",
        "CALL db.clearQueryCaches()",
        "/* SHOW */ DROP USER nobody IF EXISTS",
        "TERMINATE TRANSACTIONS 'neo4j-transaction-0'",
    ],
)
def test_a_query_may_not_write_unless_allowed(store, query):
    before = snapshot(store)
    with pytest.raises(InputError, match="write=True"):
        list(store.cypher(query))
    assert snapshot(store) == before


@pytest.mark.parametrize(
    "query", ["SHOW DATABASES", "// who\nshow current user", "CALL dbms.components() YIELD name RETURN name"]
)
def test_a_question_about_the_server_is_no_write(store, query):
    assert list(store.cypher(query))


def test_a_relationship_comes_back_with_its_properties(store):
    (row,) = store.cypher(
        "CREATE p = (a:Mine {n: 1})<-[r:LIKES {since: date('2020-02-03')}]-(:Mine {n: 2}) "
        "RETURN a, r, p, {all: [r]} AS nested",
        write=True,
    )
    likes = {"type": "LIKES", "properties": {"since": "2020-02-03"}}
    assert row == {"a": {"n": 1}, "r": likes, "p": [{"n": 1}, likes, {"n": 2}], "nested": {"all": [likes]}}


def test_times_and_places_are_printed(cli):
    query = "RETURN [time('10:30Z'), localdatetime('2020-02-03T04:05'), duration('P1DT2H')] AS t, "
    query += "point({x: 1, y: 2}) AS p"
    assert json.loads(cli("cypher", query, "--json").out) == {
        "t": ["10:30:00.000000000+00:00", "2020-02-03T04:05:00.000000000", "P1DT2H"],
        "p": {"srid": 7203, "x": 1, "y": 2},
    }
    table = cli("cypher", query).out
    assert "P1DT2H" in table and "7203" in table and "neo4j" not in table


def test_a_faulty_query_is_explained(store):
    with pytest.raises(InputError, match="Invalid input"):
        list(store.cypher("MATCH (n RETURN n"))


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        ("MATCH (o:Occurrence) WITH o LIMIT 1 DETACH DELETE o", "has no evidence"),
        ("MATCH ()-[a:ALIGNED]->() WITH a LIMIT 1 DELETE a", "links: 2, not 3"),
        ("MATCH ()-[k:KNOWN]->() SET k.weight = k.weight + 5", "off by 5"),
        ("MATCH (c:Concept) SET c.count = 9", "not what its evidence and decisions give"),
        ("MATCH (w:Word) SET w.lemma = 'other'", "are not those of its CoNLL-U"),
        ("MATCH ()-[e:HAS_EVIDENCE]->() DELETE e", "occurrence without a concept"),
    ],
)
def test_the_check_finds_damage(store, write_corpus, damage, fault):
    store.build("c", write_corpus(**clauses(en="bank", it="riva")))
    store.cypher(damage, write=True)
    assert any(fault in line for line in faults(store))


def test_a_job_stops_once_another_has_taken_its_lock(store, graph):
    with graph.sole_job("extract", "c"):
        store.cypher("MATCH (store:LexweaveStore) SET store.writer = 'another job'", write=True)
        with pytest.raises(StoreError, match="another job took over"):
            graph.write(count_feedback)
    assert feedback_count(graph) == 0
