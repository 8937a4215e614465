"""The life of a corpus, told once undisturbed, for the tests that disturb it to compare with."""

import os
import shutil
import subprocess
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import pytest
from conftest import EMPTY_THE_STORE
from graphs import snapshot
from processes import ending, environment_for, started, succeed

import lexweave
from lexweave.server.private import PrivateServer
from lexweave.shipped import shipped_folder


class Step(NamedTuple):
    arguments: list[str]
    small_batches: bool
    run: lexweave.Run
    graph: Counter

    def started(self, environment, *more):
        return started([*self.arguments, *more], environment, small_batches=self.small_batches)

    def attempt(self, environment):
        with self.started(environment) as process:
            return ending(process)

    def succeed(self, environment):
        return succeed(self.arguments, environment, small_batches=self.small_batches)


@pytest.fixture(scope="package", autouse=True)
def short_lived_servers():
    """Java's optimising compiler would take most of their time."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1")
        yield


@pytest.fixture(scope="package")
def life(shared_store, neo4j_address):
    """Each command, with the run and the graph that it leaves."""
    own_corpus = os.environ.get("LEXWEAVE_FAULT_CORPUS")
    folder = Path(own_corpus or shipped_folder("data"))
    commands = [
        ["import", "c", *(f"{lang}={folder / lang}.conllu" for lang in ("en", "it", "sv"))],
        ["extract", "c", "en", "it", "--jobs", "2"],
        ["propagate", "c", "--from", "en", "--to", "sv", "--jobs", "1"],
        ["remove", "c", "--lang", "it", "--yes"],
        ["remove", "c", "--yes"],
    ]
    shared_store.cypher(EMPTY_THE_STORE, write=True)
    steps = []
    for arguments in commands:
        succeed(arguments, environment_for(neo4j_address), small_batches=not own_corpus)
        steps.append(Step(arguments, not own_corpus, shared_store.runs()[-1], snapshot(shared_store)))
    return steps


@pytest.fixture(scope="package")
def shared_server(tmp_path_factory):
    private = PrivateServer(tmp_path_factory.mktemp("faults"))
    yield private
    private.stop()


@pytest.fixture
def small_disk(tmp_path):
    mount = ["mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", tmp_path]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("needs the right to mount a small file system")
    yield tmp_path
    subprocess.run(["umount", tmp_path], check=True)


@pytest.fixture
def server(shared_server):
    """A private server that the test may kill, with an empty store."""
    with lexweave.open(shared_server.folder.path) as store:
        store.cypher(EMPTY_THE_STORE, write=True)
    return shared_server
