"""A full disk, a small heap, backups and the idle stop. Each starts servers."""

import shutil
import time
from contextlib import suppress

import psutil
import pytest
from graphs import faults, snapshot
from processes import environment_in, read_up_to, run, started, succeed, wait_until

import lexweave
from lexweave.server.private import PrivateServer

pytestmark = pytest.mark.slow


@pytest.fixture
def folder(tmp_path):
    yield tmp_path / "store"
    PrivateServer(tmp_path / "store").stop()


def graph_in(folder):
    with lexweave.open(folder) as store:
        assert faults(store) == []
        return snapshot(store)


@pytest.mark.parametrize("free_bytes", [0, 200_000])
def test_a_full_disk_is_named_and_loses_nothing(life, small_disk, folder, free_bytes):
    importing, extracting, *_ = life
    environment, ballast = environment_in(folder), small_disk / "ballast"
    importing.succeed(environment)
    # The server's logs may take the last bytes first.
    with suppress(OSError):
        ballast.write_bytes(bytes(shutil.disk_usage(small_disk).free - free_bytes))
    for _ in range(2):
        outcome = extracting.attempt(environment)
        assert outcome.returncode == 1 and "Traceback" not in outcome.stderr
        assert "the disk is full" in outcome.stderr.splitlines()[-1]
    ballast.unlink()
    extracting.succeed(environment)
    assert graph_in(folder) == extracting.graph


def test_an_exhausted_heap_is_named_and_loses_nothing(folder, sample):
    environment = environment_in(folder, LEXWEAVE_HEAP="128m")
    succeed(["import", "c", f"en={sample['en']}"], environment)
    before = graph_in(folder)
    greedy = {
        "counted by Neo4j": "UNWIND range(1, 100000000) AS n CREATE (:Ballast {n: n})",
        "not counted": "RETURN size(reduce(text = 'x', n IN range(1, 30) | text + text))",
    }
    for query in greedy.values():
        outcome = run(["cypher", query, "--write"], environment)
        said = [line for line in outcome.stderr.splitlines() if not line.startswith("starting Neo4j")]
        assert outcome.returncode == 1 and len(said) == 1
        assert "heap is exhausted" in outcome.stderr and "LEXWEAVE_HEAP" in outcome.stderr
    assert graph_in(folder) == before


def test_a_backup_holds_verdicts_and_corrections(server, folder, sample, tmp_path):
    with lexweave.open(server.folder.path) as store:
        store.build("c", sample)
        store.review.judge(store.lookup("riva")[0].id, "-")
        store.review.link("c", "flood-01", "en", "it", add=[(0, 3)])
        before, verdicts = snapshot(store), store.review.verdicts()
    succeed(["db", "dump", tmp_path / "c.dump"], environment_in(server.folder.path))
    succeed(["db", "restore", tmp_path / "c.dump"], environment_in(folder))
    assert graph_in(folder) == before
    with lexweave.open(folder) as restored:
        assert restored.review.verdicts() == verdicts != []
        assert restored.segment("c", "flood-01").pairs[0].corrected_by
        assert restored.lookup("ponte")


def test_the_idle_stop_waits_for_a_stalled_job_and_for_the_viewer(folder, sample):
    environment, server = environment_in(folder, LEXWEAVE_IDLE_MINUTES="0.02"), PrivateServer(folder)
    with started(["import", "c", f"en={sample['en']}"], environment) as job:
        pid = wait_until(server.status).pid
        read_up_to(job, "paired by")
        psutil.Process(job.pid).suspend()
        time.sleep(5)
        with started(["serve", "--port", "0"], environment) as viewer:
            assert viewer.stdout.readline().startswith("http://")
            psutil.Process(job.pid).resume()
            assert job.wait() == 0
            time.sleep(5)
            assert server.status().pid == pid
            assert "shutdown" not in server.folder.log.read_text(encoding="utf-8")
    wait_until(lambda: server.status() is None)
