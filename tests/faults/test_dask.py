"""A real Dask cluster of two worker processes, on loopback."""

import os
import signal
import socket
import time
from contextlib import closing

import pytest
from conftest import EMPTY_THE_STORE
from distributed import LocalCluster, fire_and_forget
from graphs import snapshot
from pausing import paused
from processes import wait_until

from lexweave import Extraction, InputError
from lexweave.lexicon import cluster, workers

pytestmark = pytest.mark.slow


def local_cluster():
    return LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")


@pytest.fixture(scope="module")
def dask():
    with local_cluster() as running:
        yield running


def test_two_workers_give_the_graph_of_one_process(store, sample, dask, monkeypatch):
    monkeypatch.setattr(workers, "CHUNK_SIZE", 15)
    store.build("c", sample, Extraction(jobs=1))
    alone = snapshot(store)
    store.cypher(EMPTY_THE_STORE, write=True)
    store.build("c", sample, Extraction(scheduler=dask.scheduler_address))
    assert snapshot(store) == alone
    with dask.get_client() as client:
        executed = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert sum(executed.values()) == (3 + 1) * 4, (
        "four chunks to align each pair, and four to find occurrences"
    )


def test_workers_with_another_release_are_refused(store, sample, dask, monkeypatch):
    monkeypatch.setattr(cluster, "version", lambda package: "99.0")
    with pytest.raises(InputError, match=r"install lexweave 99\.0 on every worker"):
        store.build("c", sample, Extraction(scheduler=dask.scheduler_address))


def test_an_unreachable_scheduler_is_one_message(store, sample, monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.2)
    with closing(socket.socket()) as unused:
        unused.bind(("127.0.0.1", 0))
        with pytest.raises(InputError, match=r"cannot reach a Dask scheduler at tcp://127\.0\.0\.1"):
            store.build("c", sample, Extraction(scheduler=f"tcp://127.0.0.1:{unused.getsockname()[1]}"))


def test_a_job_resumes_after_ctrl_c_or_a_lost_scheduler_and_outlives_a_worker(
    life, store, store_environment, dask, tmp_path_factory
):
    def extract_on(own, disturb):
        """Both workers are kept busy, so that the job's chunks are still waiting when the fault comes."""
        gate = tmp_path_factory.mktemp("gate") / "open"

        def hold():
            while not gate.exists():
                time.sleep(0.02)

        def with_a_chunk():
            return [worker for worker in list(own.scheduler.workers.values()) if len(worker.processing) > 1]

        with own.get_client() as client:
            fire_and_forget([client.submit(hold, workers=[name], pure=False) for name in client.nthreads()])
            wait_until(lambda: sum(map(len, client.processing().values())) == 2)
        with paused([*extracting.arguments, "--scheduler", own.scheduler_address], os.environ) as job:
            try:
                disturb(wait_until(with_a_chunk)[0], job)
            finally:
                gate.touch()
            outcome = job.ending()
        return outcome.returncode, [line for line in outcome.stderr.splitlines() if "resuming" not in line]

    def interrupt(worker, job):
        os.kill(job.pid, signal.SIGINT)
        job.ending()

    importing, extracting, *_ = life
    importing.succeed(os.environ)
    assert extract_on(dask, interrupt) == (130, ["interrupted"])
    with local_cluster() as own:
        status, (said,) = extract_on(own, lambda worker, job: own.sync(own.scheduler.close))
    assert status == 1 and said.startswith("error: lost the Dask scheduler")
    assert extract_on(dask, lambda worker, job: os.kill(worker.pid, signal.SIGKILL))[0] == 0
    assert snapshot(store) == extracting.graph
