"""Kills the client or the server during each command that writes. A round's number is its seed."""

import os
import signal
import time
from random import Random

import pytest
from conftest import EMPTY_THE_STORE
from graphs import faults, snapshot
from pausing import let_workers_die, migrate_in_small_steps, paused
from processes import PATIENCE_SECONDS, ROUNDS, environment_in, succeed, workers_of
from saved_stores import FORMATS, Saved

import lexweave
from lexweave.server.state import running_state, wait_for_exit

pytestmark = pytest.mark.slow

SERVER_KILLS = 3
"""In a round. Each costs a start."""


def errors(outcome):
    return [
        line for line in outcome.stderr.splitlines() if line.startswith(("error", "interrupted", "Trace"))
    ]


def resume(store, step, environment):
    """Checks what a fault left, and what the same command makes of it. False if the work was done by then."""
    assert faults(store) == [], step.arguments
    if snapshot(store) == step.graph:
        return False
    unfinished = [run.id for run in store.runs() if run.status == "unfinished"]
    said = step.succeed(environment).stderr
    assert all(f"resuming run {run}" in said for run in unfinished)
    graph = snapshot(store)
    assert (graph - step.graph, step.graph - graph) == ({}, {}), step.arguments
    return True


def kill(command):
    os.kill(command.pid, signal.SIGKILL)
    outcome = command.ending()
    assert (outcome.returncode, errors(outcome)) == (-signal.SIGKILL, [])
    return outcome


def press_ctrl_c(command):
    os.killpg(command.pid, signal.SIGINT)
    outcome = command.ending()
    assert (outcome.returncode, errors(outcome)) == (130, ["interrupted"]), outcome.stderr


@pytest.mark.parametrize("round_number", ROUNDS)
@pytest.mark.parametrize("end", [kill, press_ctrl_c])
def test_a_command_whose_process_ends_resumes(
    life, store, store_environment, end, round_number, record_property
):
    random, hits = Random(f"{end.__name__} {round_number}"), []
    for step in life:
        # After its last moment, the command may be over.
        with paused(step.arguments, os.environ, random.randrange(step.moments - 1)) as command:
            children = workers_of(command)
            time.sleep(random.uniform(0, 0.01))
            end(command)
        assert all(wait_for_exit(worker, PATIENCE_SECONDS) for worker in children)
        hits += step.arguments[:1] * resume(store, step, os.environ)
    record_property("cut short", " ".join(hits))
    assert len(hits) > len(life) / 2


@pytest.mark.parametrize("round_number", ROUNDS)
def test_a_command_whose_server_is_killed_resumes(life, server, round_number, record_property):
    random, environment, hits = Random(round_number), environment_in(server.folder.path), []
    chosen = set()
    while len(chosen) < SERVER_KILLS:
        chosen.update(random.choices(range(len(life)), [step.moments for step in life]))
    for number, step in enumerate(life[: max(chosen) + 1]):
        if number not in chosen:
            step.succeed(environment)
            continue
        with paused(step.arguments, environment, random.randrange(step.moments)) as command:
            neo4j = running_state(server.folder).server()
            time.sleep(random.uniform(0, 0.01))
            neo4j.kill()
            assert wait_for_exit(neo4j, PATIENCE_SECONDS)
            outcome = command.ending()
        with lexweave.open(server.folder.path) as store:
            if resume(store, step, environment):
                hits.append(step.arguments[0])
                (said,) = errors(outcome)
                assert outcome.returncode == 1 and said.startswith("error: lost the connection to Neo4j")
    record_property("cut short", " ".join(hits))
    assert hits


@pytest.mark.parametrize("round_number", ROUNDS)
def test_a_killed_migration_ends_as_an_unbroken_one(store, store_environment, round_number):
    saved = Saved(FORMATS[0])
    saved.load(store)
    with paused(["db", "upgrade"], os.environ, prepare=migrate_in_small_steps) as unbroken:
        assert "converting the store" in unbroken.ending().stderr
    expected = snapshot(store)
    store.cypher(EMPTY_THE_STORE, write=True)
    saved.load(store)
    random, said = Random(round_number), []
    # The second kill meets a migration that was resumed.
    for _ in range(2):
        moment = random.randrange(unbroken.moments // 4, unbroken.moments // 2)
        with paused(["db", "upgrade"], os.environ, moment, migrate_in_small_steps) as command:
            said.append(kill(command).stderr)
    said += [succeed(["stats"], os.environ).stderr for _ in range(2)]
    assert [text.partition(" the store")[0] for text in said] == ["converting", *["still converting"] * 2, ""]
    assert snapshot(store) == expected


def test_a_job_whose_worker_process_dies_resumes(life, store, store_environment):
    importing, extracting, *_ = life
    importing.succeed(os.environ)
    with paused(extracting.arguments, os.environ, prepare=let_workers_die) as command:
        outcome = command.ending()
    assert outcome.returncode == 1
    assert outcome.stderr.startswith("error: a worker process died"), outcome.stderr
    assert resume(store, extracting, os.environ)
