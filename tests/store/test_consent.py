"""On a server of the user's own, a store of an older format is converted only if they agree."""

import os
import subprocess
import sys
from contextlib import suppress

import pytest
from graphs import snapshot
from saved_stores import FORMATS, Saved

import lexweave
from lexweave.store.schema import format_of, newest


@pytest.fixture
def old(store, neo4j_address):
    """The arguments that open a store of format 1, which lacks an index of the next."""
    Saved(FORMATS[0]).load(store)
    store.cypher("DROP CONSTRAINT lexweave_term_entry", write=True)
    login = {"where": neo4j_address.uri, "user": neo4j_address.user, "password": neo4j_address.password}
    yield login
    lexweave.open(**login, upgrade=True).close()


def test_without_consent_nothing_changes(old, store, graph, cli):
    before = snapshot(store), list(store.cypher("SHOW INDEXES YIELD name"))
    with pytest.raises(lexweave.StoreError, match="upgrade=True"):
        lexweave.open(**old)
    with pytest.raises(lexweave.StoreError, match="lexweave db upgrade"):
        lexweave.serve(lexweave.Store(old["where"]), port=0)
    refused = cli("stats", stdin="y\n")
    assert refused.status == 1 and "`lexweave db upgrade`" in refused.err
    assert (snapshot(store), list(store.cypher("SHOW INDEXES YIELD name"))) == before
    assert format_of(graph) == (1, None)
    assert cli("db", "upgrade").status == cli("stats").status == 0
    assert format_of(graph) == (newest(), None)


@pytest.mark.parametrize(("answer", "status", "version"), [("", 1, 1), ("y", 0, newest())])
def test_a_terminal_is_asked(old, graph, store_environment, answer, status, version):
    ours, theirs = pytest.importorskip("pty").openpty()
    command = [sys.executable, "-m", "lexweave", "stats", "--json"]
    with subprocess.Popen(command, stdin=theirs, stderr=theirs, stdout=subprocess.PIPE) as process:
        os.close(theirs)
        said = b""
        while b"Convert it? [y/N]" not in said:
            said += os.read(ours, 1000)
        os.write(ours, f"{answer}\n".encode())
        with suppress(OSError):
            while os.read(ours, 1000):
                pass
        assert b"Convert" not in process.stdout.read()
    os.close(ours)
    assert (process.returncode, format_of(graph).version) == (status, version)
