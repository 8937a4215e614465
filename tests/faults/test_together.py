"""Writers, readers and the viewer on one store at the same time."""

import os
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress

import pytest
from graphs import faults, labels
from processes import ROUNDS, ending, read_up_to, signed_in, started
from toy import clauses

from lexweave import ConceptFilter, NotFoundError

pytestmark = pytest.mark.slow


def test_two_writers_say_for_whom_they_wait_and_the_viewer_works(
    store, graph, store_environment, sample, write_corpus
):
    store.build("first", sample)
    a, b = (
        [f"{lang}={path}" for lang, path in write_corpus(**clauses(en=name, it=name)).items()]
        for name in "ab"
    )
    with ExitStack() as stack:
        with graph.sole_job("extract", "first"):
            commands = (["serve", "--port", "0"], ["import", "a", *a], ["import", "b", *b])
            viewer, *writers = (stack.enter_context(started(command, os.environ)) for command in commands)
            for writer in writers:
                assert f"`extract first` (process {os.getpid()} on " in read_up_to(writer, "waiting for")
            with signed_in(viewer) as api:
                assert "riva" in api.get("search", params={"q": "bank"}).text
            store.review.judge(store.lookup("riva")[0].id, "+")
        assert [ending(writer).returncode for writer in writers] == [0, 0]
    assert {run.corpus: (run.status, run.counts["sentences_added"]) for run in store.runs()} == {
        "first": ("finished", 180),
        "a": ("finished", 2),
        "b": ("finished", 2),
    }
    assert faults(store) == []


def test_an_export_waits_for_a_job_and_says_so(store, graph, store_environment, sample, tmp_path):
    store.import_corpus("c", {"it": sample["it"]})
    output = tmp_path / "it.conllu"
    with ExitStack() as stack:
        with graph.sole_job("build", "c"):
            export = stack.enter_context(started(["export", "conllu", "c", "it", "-o", output], os.environ))
            assert "`build c`" in read_up_to(export, "waiting for")
            assert not output.exists()
        assert ending(export).returncode == 0
    assert output.read_bytes() == sample["it"].read_bytes()


def read_once(store):
    """Asserts that whatever can be read is whole. What is not there yet, or no more, cannot be."""
    for concept in store.concepts(ConceptFilter(min_score=0), evidence=True, limit=100):
        assert concept.evidence and len(concept.terms) > 1
    for concept in store.lookup("bank"):
        assert concept.evidence
        with suppress(NotFoundError):
            assert store.why(concept.id).evidence
    for number in range(1, 18, 2):
        with suppress(NotFoundError):
            segment = store.segment("c", f"flood-{number:02}")
            assert segment.words.keys() in ({"en", "it", "sv"}, {"en", "sv"})
            assert all({pair.source, pair.target} <= segment.words.keys() for pair in segment.pairs)
            assert segment.pairs or not segment.occurrences, "occurrences come after links, and go with them"
    store.stats()


@pytest.mark.parametrize("round_number", ROUNDS)
def test_readers_see_nothing_by_halves(life, store, store_environment, round_number, record_property):
    def write():
        for step in [*life[:3], *life[-2:]]:
            step.succeed(os.environ)

    reads = 0
    with ThreadPoolExecutor() as pool:
        writing = pool.submit(write)
        while not writing.done():
            read_once(store)
            reads += 1
    writing.result()
    record_property("reads", reads)
    assert (labels(store), [run.status for run in store.runs()]) == ({}, ["removed"] * 4 + ["finished"])
