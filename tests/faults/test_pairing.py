"""Kills a command while it pairs sentences."""

import os
import subprocess
import sys

import pytest
from graphs import faults, snapshot
from made_documents import document, in_threes, sample_sentences
from processes import PATIENCE_SECONDS

_DIES_IN_THE_SECOND_PASS = """
import os, signal
from lexweave.cli.main import main
from lexweave.reading.documents.beads.words import Words
Words.learn = lambda *_: os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))
main()
"""

pytestmark = pytest.mark.slow


@pytest.fixture
def files(tmp_path):
    return [
        f"{lang}={document(tmp_path / f'{lang}.docx', in_threes(sample_sentences(lang)))}"
        for lang in ("en", "it")
    ]


def killed(*arguments):
    command = [sys.executable, "-c", _DIES_IN_THE_SECOND_PASS, *arguments]
    ended = subprocess.run(command, env=os.environ, capture_output=True, timeout=PATIENCE_SECONDS)
    assert ended.returncode not in (0, 1, 2), ended.stderr


def test_the_store_is_as_it_was_and_the_same_command_finishes(cli, store, sample, files):
    store.import_corpus("demo", sample)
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
    assert sorted(path.name for path in tmp_path.iterdir()) == ["en.docx", "it.docx", "out.tmx"]
