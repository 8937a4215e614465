"""Kills the viewer and its build, and fills the disk, while a browser adds text."""

import os
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

import httpx
import neo4j
import psutil
import pytest
from conftest import EMPTY_THE_STORE
from graphs import faults, snapshot
from processes import PATIENCE_SECONDS, signed_in, started, wait_until
from toy import clauses

from lexweave.server.state import wait_for_exit

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("store_environment")]


class Viewer(NamedTuple):
    process: psutil.Process
    api: httpx.Client

    def send(self, name, content):
        headers = {"Content-Type": "application/octet-stream"}
        return self.api.post("uploads", params={"name": name}, content=content, headers=headers)

    def add(self, sample):
        for lang in ("en", "it"):
            self.send(f"{lang}.conllu", sample[lang].read_bytes()).raise_for_status()

    def start_build(self):
        self.api.post("build", json={"corpus": "c", "source": "en"}).raise_for_status()

    def ending(self):
        wait_until(lambda: self.api.get("build").json()["status"] != "running")
        return self.api.get("build").json()


@contextmanager
def serving(temporary):
    environment = {**os.environ, "TMPDIR": str(temporary)}
    with started(["serve", "--port", "0"], environment) as process, signed_in(process) as api:
        yield Viewer(psutil.Process(process.pid), api)


def kept_in(folder):
    return sorted(
        size for path in Path(folder).rglob("*") if path.is_file() and (size := path.stat().st_size)
    )


def test_what_a_killed_viewer_was_sent_is_cleared_by_the_next(store, sample, tmp_path):
    def half_a_file():
        yield b"word\n" * 100_000
        wait_until(lambda: len(kept_in(tmp_path)) == 3)
        killed.process.kill()
        assert wait_for_exit(killed.process, PATIENCE_SECONDS)
        yield b"word\n"

    with serving(tmp_path) as running, serving(tmp_path) as killed:
        running.add(sample)
        waiting = kept_in(tmp_path)
        with pytest.raises(httpx.TransportError):
            killed.send("a.txt", half_a_file())
        with serving(tmp_path) as again:
            assert again.api.get("uploads").json()["files"] == []
            assert (kept_in(tmp_path), store.runs()) == (waiting, [])


def test_a_file_that_fills_the_disk_is_refused_and_the_others_stay(store, sample, small_disk):
    with serving(small_disk.path) as viewer:
        viewer.send("en.conllu", sample["en"].read_bytes()).raise_for_status()
        small_disk.fill(but=8192)
        before = kept_in(small_disk.path)
        refused = viewer.send("it.conllu", sample["it"].read_bytes())
        assert (refused.status_code, kept_in(small_disk.path)) == (507, before)
        assert refused.json()["error"].startswith(
            f"it.conllu: cannot be kept in {small_disk.path}: No space left"
        )
        small_disk.free()
        viewer.send("it.conllu", sample["it"].read_bytes()).raise_for_status()
        small_disk.fill(but=8192)
        viewer.start_build()
        assert "No space left" in viewer.ending()["error"] and store.runs() == []
        small_disk.free()
        viewer.start_build()
        assert viewer.ending()["status"] == "finished"
    assert (store.runs()[-1].counts["sentences_added"], faults(store)) == (120, [])


@contextmanager
def stalled_build(viewer, address):
    """The build's process, once it has stored its sentences and waits for a concept that is locked."""
    with (
        neo4j.GraphDatabase.driver(address.uri, auth=(address.user, address.password)) as driver,
        driver.session() as session,
        session.begin_transaction() as locking,
    ):
        locking.run("MATCH (concept:Concept) SET concept.locked = true").consume()
        viewer.start_build()
        wait_until(
            lambda: driver.execute_query("SHOW TRANSACTIONS WHERE status STARTS WITH 'Blocked'").records
        )
        (build,) = viewer.process.children()
        yield build
        locking.rollback()


def test_a_build_resumes_after_it_and_then_its_viewer_were_killed(
    store, neo4j_address, sample, tmp_path, write_corpus
):
    earlier = write_corpus(**clauses(en="river bridge", it="fiume ponte"))
    with serving(tmp_path) as viewer:
        store.build("earlier", earlier)
        viewer.add(sample)
        viewer.start_build()
        assert viewer.ending()["status"] == "finished"
        unbroken = snapshot(store)
        store.cypher(EMPTY_THE_STORE, write=True)
        store.build("earlier", earlier)

        viewer.add(sample)
        with stalled_build(viewer, neo4j_address) as build:
            build.kill()
            assert "ended early" in viewer.ending()["error"]
        assert faults(store) == []
        with stalled_build(viewer, neo4j_address) as build:
            viewer.process.kill()
            assert wait_for_exit(build, PATIENCE_SECONDS)
    assert (store.runs()[-1].status, faults(store)) == ("unfinished", [])
    with serving(tmp_path) as viewer:
        viewer.add(sample)
        viewer.start_build()
        assert f"resuming run {store.runs()[-1].id}" in viewer.ending()["notes"]
    assert snapshot(store) == unbroken
