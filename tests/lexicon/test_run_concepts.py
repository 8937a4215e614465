"""What a run did to the concepts stays known, whatever comes after it."""

import json

import pytest
from toy import clauses, sense

from lexweave.lexicon import catching_up
from lexweave.store.runs import update_run


def words(concepts):
    return {" ".join(own[0] for own in c.terms.values()): c for c in concepts if c.kind == "word"}


@pytest.fixture
def release(store, write_corpus):
    def build(corpus="c", prefix="s", **nouns):
        return store.build(corpus, write_corpus(**clauses(prefix, **nouns)), replace=True).id

    return build


@pytest.mark.parametrize("families_a_step", [1, 10_000])
def test_each_run_keeps_its_concepts_as_they_were(store, release, monkeypatch, families_a_step):
    monkeypatch.setattr(catching_up, "FAMILIES_A_STEP", families_a_step)
    first = release(en="bank tree house", it="riva albero casa")
    as_built = store.run_concepts(first)
    second = release(en="bank bank house", it="riva riva dimora")
    as_released = store.run_concepts(second)
    release(en="river river river", it="fiume fiume fiume")

    assert (store.run_concepts(first), store.run_concepts(second)) == (as_built, as_released)
    assert words(as_built["added"])["bank riva"].count == 1
    assert words(as_released["added"]).keys() == {"house dimora"}
    assert words(as_released["removed"]).keys() == {"house casa", "tree albero"}
    bank = words(as_released["changed"])["bank riva"]
    assert (bank.before.count, bank.count) == (1, 2)
    for run in store.runs():
        touched = store.run_concepts(run.id, limit=1)
        assert not touched.is_partial
        assert all(touched.totals[how] == run.counts[f"concepts_{how}"] for how in ("added", "removed"))


def test_a_merged_concept_names_its_heir_and_a_changed_term_comes_first(store, release, cli):
    nouns = {"en": "tree tree tree", "it": "albero albero pianta"}
    release(**nouns)
    old = {sense(store, text, "it").id for text in ("albero", "pianta")}
    run = release(**nouns, sv="träd träd träd", de="Baum Baum Baum")
    (merged,) = words(store.run_concepts(run)["removed"]).values()
    assert {merged.id, merged.merged_into} == old
    assert store.why(merged.id).id == merged.merged_into
    assert f"merged into {merged.merged_into}" in cli("runs", run).out

    nouns["it"] = "albero pianta pianta"
    run = release(**nouns, sv="träd träd träd", de="Baum Baum Baum")
    tree = json.loads(cli("runs", run, "--json").out)["changed"][0]
    assert (tree["before"]["terms"]["it"][0], tree["terms"]["it"][0]) == ("albero", "pianta")
    assert "was  en tree  |  de Baum  |  it albero" in cli("runs", run).out


def test_a_run_without_a_journal_says_that_its_lists_are_partial(store, graph, release, cli):
    run = release(en="bank tree", it="riva albero")
    graph.write(lambda transaction: update_run(transaction, run, has_journal=False))
    release(en="bank bank", it="riva riva")
    touched = store.run_concepts(run)
    assert touched.is_partial
    assert words(touched["added"]).keys() == {"bank riva", "dog cane", "see vedere"}
    assert "partial" in cli("runs", run).err


def test_the_terms_of_a_removed_corpus_leave_other_runs_journals(store, release):
    release("private", "p", en="secret bank", it="segreto riva")
    kept = release(en="bank secret tree", it="riva segreto albero")
    release(en="bank house house", it="riva casa casa")
    totals = store.run_concepts(kept).totals
    store.remove("private")
    told = str([store.run_concepts(run.id) for run in store.runs() if run.corpus == "c"])
    assert ("segreto" in told, "secret" in told, "riva" in told, "albero" in told) == (
        False,
        False,
        True,
        True,
    )
    assert store.run_concepts(kept).totals == totals
