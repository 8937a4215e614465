"""A real Dask cluster of two worker processes, on loopback."""

import os
import signal
import socket
from contextlib import closing

import psutil
import pytest
from conftest import EMPTY_THE_STORE
from distributed import LocalCluster
from graphs import snapshot
from processes import ending, wait_until

from lexweave import Extraction, InputError
from lexweave.pipeline import aligning, cluster

pytestmark = pytest.mark.slow


def local_cluster():
    return LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")


@pytest.fixture(scope="module")
def dask():
    with local_cluster() as running:
        yield running


def test_two_workers_give_the_graph_of_one_process(store, sample, dask, monkeypatch):
    monkeypatch.setattr(aligning, "CHUNK_SIZE", 15)
    store.build("c", sample, Extraction(jobs=1))
    alone = snapshot(store)
    store.cypher(EMPTY_THE_STORE, write=True)
    store.build("c", sample, Extraction(scheduler=dask.scheduler_address))
    assert snapshot(store) == alone
    with dask.get_client() as client:
        executed = client.run(lambda dask_worker: dask_worker.state.executed_count)
    assert len(executed) == 2 and all(executed.values())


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


def test_a_job_resumes_after_ctrl_c_or_a_lost_scheduler_and_outlives_a_worker(life, store, store_environment):
    def extract_while(disturb):
        with (
            local_cluster() as own,
            extracting.started(os.environ, "--scheduler", own.scheduler_address) as job,
        ):
            busy = wait_until(lambda: [w for w in list(own.scheduler.workers.values()) if w.processing])
            disturb(own, busy[0], job)
            return ending(job)

    importing, extracting, *_ = life
    importing.succeed(os.environ)
    interrupted = extract_while(lambda own, worker, job: job.send_signal(signal.SIGINT))
    assert (interrupted.returncode, interrupted.stderr) == (130, "interrupted\n")
    lost = extract_while(lambda own, worker, job: own.sync(own.scheduler.close))
    assert lost.returncode == 1
    assert lost.stderr.splitlines()[1].startswith("error: lost the Dask scheduler"), lost.stderr
    resumed = extract_while(lambda own, worker, job: psutil.Process(worker.pid).kill())
    assert resumed.returncode == 0, resumed.stderr
    assert snapshot(store) == extracting.graph
