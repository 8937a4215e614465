"""Kills the client or the server during each job. docs/guides/faults.md says how to run more rounds."""

import os
import random
import signal
import sys
import time

import pytest
from graphs import faults, snapshot
from processes import (
    PATIENCE_SECONDS,
    ROUNDS,
    ending,
    environment_in,
    wait_until,
    workers_of,
)

import lexweave
from lexweave.server.state import running_state, wait_for_exit

pytestmark = pytest.mark.slow

_WORK = ("sentences_added", "sentences_removed", "links_added", "links_removed")


def work_done(run):
    return sum(run.counts.get(name, 0) for name in _WORK)


def random_share(step, life):
    """A fault may come too late, but not in the first job: so each round tests at least one."""
    return random.uniform(-0.1, 0.3 if step is life[0] else 1)


def await_share(store, step, process, share):
    """Returns somewhere in the transaction after the one that completes this share of the step."""

    def reached():
        runs = [run for run in store.runs() if run.id == step.run.id]
        return process.poll() is not None or (runs and work_done(runs[0]) >= share * work_done(step.run))

    wait_until(reached)
    time.sleep(random.uniform(0, 0.1))


def resume(store, step, environment):
    """Checks what a fault left, and what the same command makes of it. False if the fault came too late."""
    assert faults(store) == []
    unfinished = store.run(step.run.id).status == "unfinished"
    if unfinished:
        assert f"resuming run {step.run.id}" in step.succeed(environment).stderr
    graph = snapshot(store)
    assert (graph - step.graph, step.graph - graph) == ({}, {})
    return unfinished


def kill(process):
    process.kill()
    assert ending(process).stderr.count("Traceback") == 0


def press_ctrl_c(process):
    if process.poll() is None:
        os.killpg(process.pid, signal.SIGINT)
    outcome = ending(process)
    if outcome.returncode not in (0, -signal.SIGINT):
        said = [line for line in outcome.stderr.splitlines() if "paired by" not in line]
        assert (outcome.returncode, said) == (130, ["interrupted"])


@pytest.mark.parametrize("round_number", range(ROUNDS))
@pytest.mark.parametrize("end", [kill, press_ctrl_c])
def test_a_job_whose_client_ends_resumes(life, store, store_environment, end, round_number, record_property):
    if end is press_ctrl_c and sys.platform == "win32":
        pytest.skip("needs POSIX's signals")
    hits = []
    for step in life:
        with step.started(os.environ) as process:
            await_share(store, step, process, random_share(step, life))
            workers = workers_of(process)
            end(process)
        assert all(wait_for_exit(worker, PATIENCE_SECONDS) for worker in workers)
        if resume(store, step, os.environ):
            hits.append(step.run.command)
    record_property("interrupted", " ".join(hits))
    assert hits


@pytest.mark.parametrize("round_number", range(ROUNDS))
def test_a_job_whose_server_is_killed_resumes(life, server, round_number, record_property):
    environment, hits = environment_in(server.folder.path), []
    for step in life:
        with (
            lexweave.open(server.folder.path) as store,
            step.started(environment) as process,
        ):
            neo4j = running_state(server.folder).server()
            await_share(store, step, process, random_share(step, life))
            neo4j.kill()
            outcome = ending(process)
        assert wait_for_exit(neo4j, PATIENCE_SECONDS)
        with lexweave.open(server.folder.path) as store:
            if resume(store, step, environment):
                hits.append(step.run.command)
                said = [line for line in outcome.stderr.splitlines() if "paired by" not in line]
                assert outcome.returncode == 1
                assert len(said) == 1 and said[0].startswith("error: lost the connection to Neo4j"), said
    record_property("interrupted", " ".join(hits))
    assert hits


def test_a_job_whose_worker_process_dies_resumes(life, store, store_environment):
    importing, extracting, *_ = life
    importing.succeed(os.environ)
    with extracting.started(os.environ) as process:
        wait_until(lambda: workers_of(process))[0].kill()
        outcome = ending(process)
    assert outcome.returncode == 1
    assert outcome.stderr.startswith("error: a worker process died"), outcome.stderr
    assert resume(store, extracting, os.environ)
