"""`db compact` leaves nothing of a removed text, and loses nothing else, wherever it is killed."""

import os
import subprocess
import sys
from collections import Counter
from contextlib import contextmanager

import neo4j
import psutil
import pytest
from graphs import faults
from pausing import paused
from processes import PATIENCE_SECONDS, environment_in, run, succeed
from toy import clauses

import lexweave
from lexweave.server.folder import StoreFolder
from lexweave.server.private import PrivateServer
from lexweave.server.state import running_state, wait_for_exit

pytestmark = pytest.mark.slow

SECRET = "zorblaxian"
OWN = [
    """CREATE (one:Note:`odd ``label` {
         bytes: $bytes, none: [], numbers: [1, 9007199254740993], floats: [0.1, -0.0],
         flags: [true], nan: 0.0 / 0.0,
         day: date('1582-10-04'), at: datetime('2026-10-25T02:30:00.123456789+01:00[Europe/Rome]'),
         local: localdatetime('2027-01-04T09:30'), times: [time('09:30+05:45')],
         lasts: duration('P1M2DT3.000000004S'),
         place: point({latitude: 45.4, longitude: 12.3, height: 2}), `a.b`: 'città 词', long: $long})
       CREATE (one)-[:`SEE ALSO` {n: 1}]->(one), (one)-[:`SEE ALSO` {n: 1}]->(one), (one)<-[:ABOUT]-()
       WITH one MATCH (corpus:Corpus {name: 'c'}) CREATE (one)-[:ABOUT]->(corpus)""",
    "CREATE CONSTRAINT own_day FOR (n:Note) REQUIRE n.day IS UNIQUE",
    "CREATE POINT INDEX own_place FOR (n:Note) ON n.place",
    "CREATE TEXT INDEX own_text FOR (n:Note) ON n.`a.b`",
    "CREATE INDEX own_edge FOR ()-[e:`SEE ALSO`]-() ON e.n",
    "CREATE VECTOR INDEX own_vector FOR (n:Note) ON n.floats OPTIONS {indexConfig: {`vector.dimensions`: 2}}",
    "CREATE USER ann SET PASSWORD 'a long password'",
]
EVERYTHING = [
    "MATCH (n) RETURN labels(n), n{.*}",
    "MATCH (a)-[e]->(b) RETURN a{.*}, type(e), e{.*}, b{.*}",
    "SHOW INDEXES YIELD createStatement, state",
    "SHOW CONSTRAINTS YIELD createStatement",
    "SHOW USERS",
]


@contextmanager
def connected(folder):
    address = PrivateServer(folder).start()
    with neo4j.GraphDatabase.driver(address.uri, auth=(address.user, address.password)) as driver:
        yield driver


def everything(folder):
    def spelt(value):
        return repr(sorted(value.items()) if isinstance(value, dict) else value)

    with connected(folder) as driver:
        driver.execute_query("CALL db.awaitIndexes()")
        return Counter(
            tuple(map(spelt, row)) for query in EVERYTHING for row in driver.execute_query(query).records
        )


def holders(folder):
    PrivateServer(folder).stop()
    return [
        path.name for path in folder.rglob("*") if path.is_file() and SECRET.encode() in path.read_bytes()
    ]


def test_a_removed_text_is_in_no_file_and_all_else_stays(folder, sample, write_corpus, tmp_path):
    environment = environment_in(folder)
    with lexweave.open(folder) as store:
        store.build("c", sample)
        store.build("secret", write_corpus(**clauses(en=f"{SECRET} tree", it=f"{SECRET} albero")))
        store.remove("secret")
        refused = run(["db", "compact"], environment)
    assert refused.returncode == 1 and f"is open in process {os.getpid()}" in refused.stderr
    with connected(folder) as driver:
        for statement in OWN:
            driver.execute_query(statement, bytes=b"\0\xff", long="x" * 2_000_000)
    before = everything(folder)
    assert holders(folder)
    (folder / "backups").mkdir()
    (folder / "backups" / "old.dump").touch()

    assert "old.dump still holds" in succeed(["db", "compact"], environment).stderr
    assert everything(folder) == before
    with lexweave.open(folder) as store:
        assert faults(store) == [] and store.lookup("ponte") and list(store.concordance("ponte"))
    assert holders(folder) == []
    # A dump is compressed, so it is searched as the files that it unpacks to.
    succeed(["db", "dump", tmp_path / "new.dump"], environment)
    succeed(["db", "restore", tmp_path / "new.dump"], environment_in(tmp_path / "restored"))
    assert holders(tmp_path / "restored") == []


def test_a_kill_while_it_copies_leaves_the_store_and_no_servers(server):
    folder = server.folder
    with connected(folder.path) as driver:
        driver.execute_query("CREATE (:Note)-[:ABOUT]->(:Note)")
    before = everything(folder.path)
    with paused(["db", "compact"], environment_in(folder.path), moment=5) as command:
        left = [running_state(StoreFolder(path)).server() for path in folder.run.glob("scratch-*/*/")]
        psutil.Process(command.pid).kill()
    assert everything(folder.path) == before
    assert [wait_for_exit(each, PATIENCE_SECONDS) for each in left] == [True, True]
    assert list(folder.run.glob("scratch-*")) == []


DIES_AT_A_RENAME = """
import itertools, os, pathlib, sys
from lexweave.server import folder, replacing
store, rename, calls = folder.StoreFolder(pathlib.Path(sys.argv[1])), pathlib.Path.rename, itertools.count()
pathlib.Path.rename = lambda *paths: os._exit(9) if next(calls) == int(sys.argv[2]) else rename(*paths)
with replacing.scratch_folder(store) as scratch:
    (empty := pathlib.Path(scratch, "data")).mkdir()
    replacing.replace_data(store, empty)
"""


@pytest.mark.parametrize("renames", [1, 2])
def test_a_kill_while_the_data_changes_places_leaves_the_old(server, renames):
    folder = server.folder.path
    with connected(folder) as driver:
        driver.execute_query("CREATE (:Note)")
    before = everything(folder)
    server.stop()
    assert subprocess.run([sys.executable, "-c", DIES_AT_A_RENAME, folder, str(renames)]).returncode == 9
    assert everything(folder) == before
    assert [path.name for path in folder.glob("data*")] == ["data"]


def test_without_room_the_store_stays_as_it_is(small_disk, folder, sample):
    with lexweave.open(folder) as store:
        store.import_corpus("c", sample)
    before = everything(folder)
    PrivateServer(folder).stop()
    small_disk.fill(but=1_500_000)
    outcome = run(["db", "compact"], environment_in(folder))
    assert outcome.returncode == 1 and "the disk is full; the store is unchanged" in outcome.stderr
    assert everything(folder) == before
