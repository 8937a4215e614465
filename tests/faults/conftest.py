"""The life of a store, told once undisturbed, for the tests that disturb it to compare with."""

import shutil
import subprocess
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import pytest
from conftest import EMPTY_THE_STORE
from graphs import snapshot
from made_documents import document, in_threes, sample_sentences
from pausing import paused
from processes import environment_for

import lexweave
from lexweave.server.private import PrivateServer
from lexweave.shipped import shipped_folder

SENTENCES = 18


class Step(NamedTuple):
    arguments: list[str]
    moments: int
    graph: Counter
    """What it leaves."""

    def attempt(self, environment):
        with paused(self.arguments, environment) as command:
            return command.ending()

    def succeed(self, environment):
        outcome = self.attempt(environment)
        assert outcome.returncode == 0, outcome.stderr
        return outcome


def commands_that_write(store, folder):
    """Each is run before the next is made, so the next can name what the store then holds."""

    def file(name, text):
        (folder / name).write_text(text, encoding="utf-8")
        return folder / name

    def trees(lang, change=("", "")):
        sentences = (shipped_folder("data") / f"{lang}.conllu").read_text("utf-8").split("\n\n")[:SENTENCES]
        text = "".join(f"{sentence}\n\n" for sentence in sentences).replace(*change)
        return f"{lang}={file(f'{lang}{change[1]}.conllu', text)}"

    def concept(term):
        return store.lookup(term, "en")[0].id

    en, it = (sample_sentences(lang)[SENTENCES : SENTENCES + 9] for lang in ("en", "it"))
    unparsed = ["--parser", "en=none", "--parser", "it=none", "--jobs", "1"]
    yield ["import", "c", trees("en"), trees("it"), trees("sv")]
    yield ["extract", "c", "en", "it", "--jobs", "2"]
    yield ["propagate", "c", "--from", "en", "--to", "sv", "--jobs", "1"]
    yield ["accept", concept("river"), concept("bridge")]
    yield ["reject", concept("old")]
    yield ["verdicts", "import", file("verdicts.csv", f"id,verdict\n{concept('day')},right\n")]
    yield ["verdicts", "clear", concept("bridge")]
    yield ["fix-term", concept("mayor"), "it", "Sindaco"]
    yield ["merge", concept("damage"), concept("destroy")]
    yield ["split", concept("destroy"), "it", "danneggiare"]
    yield ["reject-term", concept("water"), "sv", "vatten"]
    yield ["decisions", "undo", store.decisions.latest()[0].id]
    yield ["link", "c", "flood-01", "en", "it", "--add", "0-3"]
    yield ["termbase", "add", "en=weir", "it=briglia"]
    yield ["termbase", "mark", "river", "it", "rio", "forbidden"]
    yield ["import-dictionary", file("words.csv", "en,it\nflood,alluvione\nwater level,livello\n")]
    yield ["termbase", "adopt", "words.csv"]
    release = ["build", "c", trees("en"), trees("it", ("fiume", "torrente")), "--jobs", "1"]
    yield release
    yield ["remove", "--run", store.runs()[-1].id, "--yes"]
    yield release
    rows = "".join(f"{ours}\t{theirs}\n" for ours, theirs in zip(en, it, strict=True))
    yield ["build", "table", f"en,it={file('table.tsv', rows)}", *unparsed]
    en, it = (sample_sentences(lang)[SENTENCES + 9 : SENTENCES + 18] for lang in ("en", "it"))
    texts = [
        f"{lang}={document(folder / f'{lang}.docx', in_threes(each))}"
        for lang, each in (("en", en), ("it", it))
    ]
    yield ["build", "report", *texts, "--documents", *unparsed]
    yield ["import-links", "c", "en", "sv", file("gold.links", "0-0 1-1\n" * SENTENCES), "--gold"]
    yield ["remove", "--run", store.runs()[-1].id, "--yes"]
    yield ["remove-dictionary", "words.csv"]
    yield ["remove", "c", "--lang", "it", "--yes"]
    yield ["remove", "c", "--yes"]


@pytest.fixture(scope="package", autouse=True)
def short_lived_servers():
    """Java's optimising compiler would take most of their time."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1")
        yield


@pytest.fixture(scope="package")
def life(shared_store, neo4j_address, tmp_path_factory):
    """Those commands as steps. The first two import and extract."""
    shared_store.cypher(EMPTY_THE_STORE, write=True)
    steps = []
    for arguments in commands_that_write(shared_store, tmp_path_factory.mktemp("life")):
        with paused(arguments, environment_for(neo4j_address)) as command:
            outcome = command.ending()
        assert outcome.returncode == 0, outcome.stderr
        steps.append(Step(list(map(str, arguments)), command.moments, snapshot(shared_store)))
    return steps


@pytest.fixture(scope="package")
def shared_server(tmp_path_factory):
    private = PrivateServer(tmp_path_factory.mktemp("faults"))
    yield private
    private.stop()


class Disk(NamedTuple):
    path: Path

    def fill(self, but=0):
        # A server's logs may take the last bytes first.
        with suppress(OSError):
            (self.path / "ballast").write_bytes(bytes(shutil.disk_usage(self.path).free - but))

    def free(self):
        (self.path / "ballast").unlink()


@pytest.fixture
def small_disk(tmp_path):
    mount = ["mount", "-t", "tmpfs", "-o", "size=200m", "tmpfs", tmp_path]
    if not shutil.which("mount") or subprocess.run(mount, capture_output=True).returncode:
        pytest.skip("needs the right to mount a small file system")
    yield Disk(tmp_path)
    # A stopped server's supervisor may still be there.
    subprocess.run(["umount", "--lazy", tmp_path], check=True)


@pytest.fixture
def server(shared_server):
    """A private server that the test may kill, with an empty store."""
    with lexweave.open(shared_server.folder.path) as store:
        store.cypher(EMPTY_THE_STORE, write=True)
    return shared_server


@pytest.fixture
def folder(tmp_path):
    """For a store of the test's own."""
    yield tmp_path / "store"
    PrivateServer(tmp_path / "store").stop()
