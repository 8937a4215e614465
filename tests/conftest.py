"""Fixtures for tests that need a store. All of them share one real Neo4j, emptied before each test."""

import io
import logging
import os
import signal
import sys
from typing import NamedTuple

import pytest
from hypothesis import HealthCheck, settings
from neo4j_server import neo4j_address  # noqa: F401

import lexweave
from lexweave.cli.main import main
from lexweave.lexicon.store import graph_of
from lexweave.shipped import shipped_folder
from lexweave.store.schema import create_store

EMPTY_THE_STORE = """
MATCH (n) WHERE NOT n:LexweaveLock AND NOT n:LexweaveStore
DETACH DELETE n
WITH count(*) AS deleted
MATCH (store:LexweaveStore) SET store.feedback = 0, store.writer = null
"""


# The same examples in every run, however busy the machine is.
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="also run the slow tests, as CI does")


def pytest_collection_modifyitems(config, items):
    slow = [item for item in items if item.get_closest_marker("slow")]
    if slow and not config.getoption("--slow") and "LEXWEAVE_FAULT_ROUNDS" not in os.environ:
        items[:] = [item for item in items if not item.get_closest_marker("slow")]
        config.hook.pytest_deselected(items=slow)
        config.get_terminal_writer().line(f"{len(slow)} slow tests are left out; --slow runs them")


def pytest_configure():
    # A shell's background job ignores Ctrl-C, and so would every command that the tests interrupt.
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session", autouse=True)
def own_parse_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("LEXWEAVE_PARSE_CACHE", str(tmp_path_factory.mktemp("parses") / "trees.sqlite"))
        yield


@pytest.fixture(scope="session")
def shared_store(neo4j_address):  # noqa: F811
    with lexweave.open(neo4j_address.uri, user=neo4j_address.user, password=neo4j_address.password) as opened:
        if list(opened.cypher("MATCH (n) WHERE NOT n:LexweaveLock AND NOT n:LexweaveStore RETURN 1 LIMIT 1")):
            pytest.exit("the tests empty their database, and this one holds data; give them an empty one", 1)
        # A database that is kept between runs may be older than an index.
        create_store(graph_of(opened))
        yield opened
        opened.cypher(EMPTY_THE_STORE, write=True)


@pytest.fixture
def store(shared_store):
    """An empty store."""
    shared_store.cypher(EMPTY_THE_STORE, write=True)
    return shared_store


@pytest.fixture
def graph(store):
    return graph_of(store)


@pytest.fixture
def store_environment(store, neo4j_address, monkeypatch):  # noqa: F811
    """Points commands, in this process and in its children, at the empty store."""
    monkeypatch.delenv("LEXWEAVE_STORE", raising=False)
    monkeypatch.setenv("LEXWEAVE_URI", neo4j_address.uri)
    monkeypatch.setenv("LEXWEAVE_USER", neo4j_address.user)
    monkeypatch.setenv("LEXWEAVE_PASSWORD", neo4j_address.password)


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def cli(store_environment, monkeypatch, capsys):
    """`cli("lookup", "bank")` runs a command on the store."""
    logger = logging.getLogger("lexweave")
    for setting in ("handlers", "level", "propagate"):
        monkeypatch.setattr(logger, setting, getattr(logger, setting))

    def run(*arguments, stdin=""):
        monkeypatch.setattr(sys, "argv", ["lexweave", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode()), encoding="utf-8"))
        with pytest.raises(SystemExit) as ended:
            main()
        return Outcome(ended.value.code or 0, *capsys.readouterr())

    return run


@pytest.fixture
def write_corpus(tmp_path):
    """`write_corpus(en=[conllu(...), ...], it=[...])` gives the files by language."""
    written = []

    def write(**sentences):
        written.append(sentences)
        files = {lang: tmp_path / f"{len(written)}.{lang}.conllu" for lang in sentences}
        for lang, path in files.items():
            path.write_text("".join(sentences[lang]), encoding="utf-8", newline="")
        return files

    return write


@pytest.fixture
def sample():
    """The shipped sample's files, by language."""
    return {lang: shipped_folder("data") / f"{lang}.conllu" for lang in ("en", "it", "sv")}
