"""An export is whole, and leaves nothing else behind."""

import subprocess
import sys

import pytest
from toy import clauses

from lexweave import StoreError
from lexweave.lexicon.exports.settling import between_jobs
from lexweave.writing.atomic import atomic, write_text

KILLED_WRITER = """
import os, sys
from lexweave.writing.atomic import atomic
with atomic(sys.argv[1]) as out:
    out.write(b"half")
    os._exit(9)
"""


def test_an_export_that_a_job_overtakes_starts_again(store, graph, write_corpus, tmp_path):
    output, existed = tmp_path / "names.txt", []

    def export(destination):
        existed.append(output.exists())
        names = [corpus.name for corpus in store.corpora()]
        if len(existed) % 2:
            name = f"c{len(existed)}"
            store.import_corpus(name, write_corpus(**clauses(en=name)))
        write_text(destination, names)

    between_jobs(graph, lambda: export(output), output)
    assert (output.read_text(), existed) == ("c1", [False, False])
    with pytest.raises(StoreError, match="changed the store during the export"):
        between_jobs(graph, lambda: export(None), None)


def test_a_killed_writers_draft_is_cleared_and_a_living_ones_is_not(tmp_path):
    subprocess.run([sys.executable, "-c", KILLED_WRITER, tmp_path / "killed.txt"], check=False)
    assert len(list(tmp_path.glob(".*.part"))) == 1
    with atomic(tmp_path / "slow.txt") as out:
        write_text(tmp_path / "quick.txt", "quick")
        out.write(b"slow")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        "quick.txt": "quick",
        "slow.txt": "slow",
    }
