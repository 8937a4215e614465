"""Kills a command while it pairs sentences, and fills the disks that it writes to."""

import os
import subprocess
import sys

import pytest
from graphs import faults, snapshot
from made_documents import document, in_threes, sample_sentences
from processes import PATIENCE_SECONDS, run, succeed

_DIES_IN_THE_SECOND_PASS = """
import os, signal
from lexweave.cli.main import main
from lexweave.reading.documents.beads.words import Words
Words.learn = lambda *_: os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
main()
"""

pytestmark = pytest.mark.slow


@pytest.fixture
def files(tmp_path_factory):
    folder = tmp_path_factory.mktemp("documents")
    return [
        f"{lang}={document(folder / f'{lang}.docx', in_threes(sample_sentences(lang)))}"
        for lang in ("en", "it")
    ]


def killed(*arguments):
    command = [sys.executable, "-c", _DIES_IN_THE_SECOND_PASS, *arguments]
    ended = subprocess.run(command, env=os.environ, capture_output=True, timeout=PATIENCE_SECONDS)
    assert ended.returncode not in (0, 1, 2), ended.stderr


def test_the_store_is_as_it_was_and_the_same_command_finishes(cli, store, sample, files):
    store.import_corpus("demo", {"sv": sample["sv"]})
    before = snapshot(store)
    command = "import", "flood", *files, "--documents", "--parser", "en=none", "--parser", "it=none"
    killed(*command)
    assert snapshot(store) == before
    assert cli(*command).status == 0
    assert (store.runs()[-1].counts["sentences_added"], faults(store)) == (120, [])


def test_an_earlier_output_stays_whole(files, tmp_path):
    (tmp_path / "out.tmx").write_text("earlier")
    killed("pair", *files, "-o", tmp_path / "out.tmx")
    assert (tmp_path / "out.tmx").read_text() == "earlier"
    assert [path.name for path in tmp_path.iterdir()] == ["out.tmx"]


def test_an_output_that_does_not_fit_leaves_the_earlier_one(files, small_disk):
    output = small_disk.path / "out.tmx"
    output.write_text("earlier")
    small_disk.fill(but=4096)
    outcome = run(["pair", *files, "-o", output], os.environ)
    assert outcome.returncode == 1
    assert outcome.stderr.endswith(f"error: {output}: cannot be written: No space left on device\n")
    assert output.read_text() == "earlier"
    small_disk.free()
    succeed(["pair", *files, "-o", output], os.environ)
    assert output.read_text(encoding="utf-8").count("</tu>") == 60
    assert list(small_disk.path.iterdir()) == [output]


def test_a_full_disk_under_the_paired_sentences_is_named(store, store_environment, files, small_disk):
    command = "import", "flood", *files, "--documents", "--parser", "en=none", "--parser", "it=none"
    environment = {**os.environ, "TMPDIR": str(small_disk.path)}
    small_disk.fill(but=8192)
    outcome = run(command, environment)
    assert outcome.returncode == 1 and store.runs() == []
    assert outcome.stderr.splitlines()[-1].startswith(f"error: {small_disk.path}"), outcome.stderr
    small_disk.free()
    succeed(command, environment)
    assert (store.runs()[-1].counts["sentences_added"], faults(store)) == (120, [])
