"""A full disk, a small heap, backups and the idle stop. Each starts servers."""

import os
import time
from contextlib import ExitStack, closing

import pytest
from graphs import faults, snapshot
from pausing import migrate_in_small_steps, paused
from processes import ending, environment_for, environment_in, run, started, succeed, wait_until
from saved_stores import FORMATS, Saved

import lexweave
from lexweave.server.private import PrivateServer
from lexweave.store.graph import Graph
from lexweave.store.schema import format_of, newest

pytestmark = pytest.mark.slow


def graph_in(folder):
    with lexweave.open(folder) as store:
        assert faults(store) == []
        return snapshot(store)


def fails_on_a_full_disk(outcome):
    assert outcome.returncode == 1 and "Traceback" not in outcome.stderr, outcome.stderr
    assert "the disk is full" in outcome.stderr.splitlines()[-1]


def test_a_full_disk_is_named_and_loses_nothing(life, small_disk, folder):
    importing, extracting, *_ = life
    environment = environment_in(folder)
    importing.succeed(environment)
    small_disk.fill(but=40_000)
    for _ in range(2):
        fails_on_a_full_disk(extracting.attempt(environment))
    small_disk.free()
    extracting.succeed(environment)
    assert graph_in(folder) == extracting.graph


def test_a_migration_that_fills_the_disk_resumes(store, neo4j_address, small_disk, folder):
    saved, environment = Saved(FORMATS[0]), environment_in(folder)
    saved.load(store)
    with paused(
        ["db", "upgrade"], environment_for(neo4j_address), prepare=migrate_in_small_steps
    ) as unbroken:
        assert unbroken.ending().returncode == 0
    with lexweave.open(folder) as old:
        saved.load(old)
    with paused(["db", "upgrade"], environment, unbroken.moments // 2, migrate_in_small_steps) as command:
        small_disk.fill()
        fails_on_a_full_disk(command.ending())
    small_disk.free()
    (backup,) = (folder / "backups").iterdir()
    before = backup.read_bytes()
    said = succeed(["stats"], environment).stderr
    assert "still converting" in said and str(backup) in said
    assert [file.read_bytes() for file in backup.parent.iterdir()] == [before]
    assert graph_in(folder) == snapshot(store)


def format_in(folder):
    """Without opening the store, which would convert it."""
    with closing(Graph(folder)) as graph:
        return format_of(graph), len(list(graph.query("MATCH (n) RETURN 1", {}, write=False)))


def test_an_old_store_is_backed_up_before_it_is_converted(folder):
    environment = environment_in(folder)
    with lexweave.open(folder) as old:
        Saved(FORMATS[0]).load(old)
        before = format_in(folder)
        refused = run(["stats"], environment)
    assert refused.returncode == 1 and f"is open in process {os.getpid()}" in refused.stderr
    assert format_in(folder) == before
    with started(["stats"], environment) as one, started(["runs"], environment) as other:
        outcomes = [ending(one), ending(other)]
    assert [outcome.returncode for outcome in outcomes] == [0, 0]
    (backup,) = (folder / "backups").iterdir()
    assert f"`lexweave db restore {backup} --store" in outcomes[0].stderr + outcomes[1].stderr
    assert format_in(folder)[0] == (newest(), None)
    succeed(["db", "restore", backup, "--force"], environment)
    assert format_in(folder) == before


def test_without_room_for_a_backup_nothing_is_converted(small_disk, folder):
    with lexweave.open(folder) as old:
        Saved(FORMATS[0]).load(old)
    before = format_in(folder)
    small_disk.fill(but=40_000)
    fails_on_a_full_disk(run(["stats"], environment_in(folder)))
    small_disk.free()
    assert format_in(folder) == before
    assert list(folder.glob("backups/*")) == []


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


def test_the_idle_stop_waits_for_a_stalled_job_and_for_the_viewer(folder, sample, monkeypatch):
    monkeypatch.setenv("LEXWEAVE_IDLE_MINUTES", "0.02")
    environment, server = environment_in(folder), PrivateServer(folder)
    with ExitStack() as stack:
        # The viewer would wait for a job that stalled while it created the store.
        with lexweave.open(folder):
            job = stack.enter_context(paused(["import", "c", f"en={sample['en']}"], environment, moment=0))
        pid = server.status().pid
        time.sleep(3)
        viewer = stack.enter_context(started(["serve", "--port", "0"], environment))
        assert viewer.stdout.readline().startswith("http://")
        assert job.ending().returncode == 0
        time.sleep(3)
        assert server.status().pid == pid
        assert "shutdown" not in server.folder.log.read_text(encoding="utf-8")
    wait_until(lambda: server.status() is None)
