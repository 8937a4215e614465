"""Kills a command while it parses, and fills the disks that parsing writes to."""

import os
import subprocess
import sys

import pytest
from graphs import faults, snapshot
from processes import PATIENCE_SECONDS, run, succeed

from lexweave.reading.conllu.sentences import read

pytestmark = [pytest.mark.slow, pytest.mark.usefixtures("store_environment")]

# Prints each text that it parses. It dies halfway through parsing, or through caching, the fourth batch.
_IN_SMALL_BATCHES = """
import itertools, os, signal, sys, zlib
from lexweave.cli.main import main
from lexweave.reading import parsing
from lexweave.reading.parsers.plain import PlainParser

moment, parse, compress, batches = sys.argv.pop(1), PlainParser.parse, zlib.compress, []

def die_if(now):
    if now == moment and len(batches) == 4 and next(steps) == 2:
        os.kill(os.getpid(), getattr(signal, "SIGKILL", signal.SIGTERM))

def telling(parser, texts):
    batches.append(texts)
    for text, tree in zip(texts, parse(parser, texts)):
        print("parsed", text, flush=True)
        die_if("parsing")
        yield tree

steps = itertools.count()
zlib.compress = lambda data: die_if("caching") or compress(data)
parsing._BATCH_CHARACTERS, PlainParser.parse = 400, telling
main()
"""


@pytest.fixture
def command(sample, tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("texts")
    monkeypatch.setenv("LEXWEAVE_PARSE_CACHE", str(folder / "trees.sqlite"))
    arguments = ["import", "c"]
    for lang in ("en", "it"):
        (folder / lang).write_text("".join(f"{tree.text}\n" for tree in read(sample[lang])), encoding="utf-8")
        arguments += [f"{lang}={folder / lang}", "--parser", f"{lang}=none"]
    return arguments


def parsed_until(moment, command):
    program = [sys.executable, "-X", "utf8", "-c", _IN_SMALL_BATCHES, moment, *command]
    ended = subprocess.run(program, capture_output=True, encoding="utf-8", timeout=PATIENCE_SECONDS)
    return ended.returncode, {line for line in ended.stdout.splitlines() if line.startswith("parsed ")}


def assert_whole(store):
    assert (store.runs()[-1].counts["sentences_added"], faults(store)) == (120, [])


@pytest.mark.parametrize("moment", ["parsing", "caching"])
def test_a_killed_parse_writes_nothing_and_goes_on_from_its_last_batch(store, command, moment):
    before = snapshot(store)
    status, first = parsed_until(moment, command)
    assert status not in (0, 1, 2) and snapshot(store) == before
    status, second = parsed_until("never", command)
    assert status == 0 and len(first | second) == 120
    assert 0 < len(first & second) < len(first) / 2
    assert_whole(store)


def test_a_full_disk_under_the_cache_costs_only_a_warning(store, command, small_disk, monkeypatch):
    monkeypatch.setenv("LEXWEAVE_PARSE_CACHE", str(small_disk.path / "trees.sqlite"))
    small_disk.fill()
    assert "trees cannot be cached there" in succeed(command, os.environ).stderr
    assert_whole(store)
    small_disk.free()
    assert [len(parsed_until("never", command)[1]) for _ in range(2)] == [120, 0]


def test_a_full_disk_under_the_temporary_files_is_named_and_writes_nothing(store, command, small_disk):
    before = snapshot(store)
    # Python would pass over a folder that has no room at all.
    small_disk.fill(but=8192)
    environment = {**os.environ, "TMPDIR": str(small_disk.path)}
    outcome = run(command, environment)
    assert outcome.returncode == 1 and "Traceback" not in outcome.stderr
    assert str(small_disk.path) in outcome.stderr and "No space left" in outcome.stderr, outcome.stderr
    assert snapshot(store) == before
    small_disk.free()
    succeed(command, environment)
    assert_whole(store)
