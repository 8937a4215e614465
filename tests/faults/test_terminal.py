"""Ctrl-C, closed pipes and full devices, as a real process meets them."""

import os
import signal
import sys
from pathlib import Path
from urllib.parse import quote

import pytest
from graphs import snapshot
from processes import PATIENCE_SECONDS, ending, read_up_to, run, started, wait_until

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("store_environment")]
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX's signals")

MANY_ROWS = "UNWIND range(1, 1000000) AS n RETURN n"
ENDLESS = "UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN sum(a % b) AS endless"


def interrupted(process):
    os.killpg(process.pid, signal.SIGINT)
    outcome = ending(process)
    return outcome.returncode, outcome.stderr


@posix_only
def test_ctrl_c_ends_the_wait_for_another_job(store, graph, sample):
    with (
        graph.sole_job("extract", "other"),
        started(["import", "c", f"en={sample['en']}"], os.environ) as process,
    ):
        read_up_to(process, "waiting for")
        assert interrupted(process) == (130, "interrupted\n")
    assert store.runs() == []
    assert store.import_corpus("c", sample).status == "finished"


@posix_only
def test_ctrl_c_ends_a_query_on_the_server_too(store):
    def running():
        rows = store.cypher("SHOW TRANSACTIONS YIELD currentQuery")
        return any(row["currentQuery"] == ENDLESS for row in rows)

    with started(["cypher", ENDLESS], os.environ) as process:
        wait_until(running)
        assert interrupted(process) == (130, "interrupted\n")
    wait_until(lambda: not running())


@pytest.mark.parametrize("form", [[], ["--json"]])
def test_a_closed_pipe_is_silent(form):
    with started(["cypher", MANY_ROWS, *form], os.environ) as process:
        assert "n" in process.stdout.readline()
        process.stdout.close()
        assert (process.stderr.read(), process.wait(PATIENCE_SECONDS)) == ("", 0)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("query", ["RETURN 1", MANY_ROWS])
def test_output_that_does_not_fit_is_an_error(query):
    with open("/dev/full", "w") as full:
        outcome = run(["cypher", query, "--json"], os.environ, stdout=full)
    assert (outcome.returncode, outcome.stderr) == (1, "error: No space left on device\n")


@posix_only
def test_an_argument_with_a_stray_byte_is_one_message():
    outcome = run(["lookup", os.fsdecode(b"citt\xe0")], os.environ)
    assert outcome.returncode == 1
    assert outcome.stderr.startswith("error: an argument is not valid UTF-8")


def test_a_password_in_the_uri_reaches_neither_the_output_nor_the_graph(store, neo4j_address, sample):
    password = neo4j_address.password
    uri = neo4j_address.uri.replace("://", f"://{neo4j_address.user}:{quote(password, safe='')}@")
    environment = {**os.environ, "LEXWEAVE_URI": uri, "LEXWEAVE_PASSWORD": ""}
    good = run(["import", "c", f"en={sample['en']}"], environment)
    bad = run(["stats"], {**environment, "LEXWEAVE_DATABASE": "missing"})
    assert (good.returncode, bad.returncode) == (0, 1)
    assert password not in str([good, bad, snapshot(store)])
