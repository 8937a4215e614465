"""The terms that are new, changed or gone since a run or a date."""

import csv
import json

import pytest
from toy import clauses, sense

from lexweave import InputError, NotFoundError
from lexweave.store.runs import update_run

FIRST = {"en": "valve valve pump house tree", "it": "valvola valvola pompa casa albero"}
SECOND = {"en": "valve valve weir house house", "it": "saracinesca saracinesca briglia casa casa"}
CHANGES = {
    "valve": ("changed", ["saracinesca"], ["valvola"]),
    "weir": ("new", ["briglia"], None),
    "pump": ("gone", ["pompa"], ["pompa"]),
    "tree": ("gone", ["albero"], ["albero"]),
}


@pytest.fixture
def release(store, write_corpus):
    def build(corpus="c", **nouns):
        return store.build(corpus, write_corpus(**clauses(corpus, **nouns)), replace=True).id

    return build


def changes(store, since, lang="it", **filters):
    entries = store.terms(since=since, **{"kind": "word", "langs": ["en", lang]} | filters)
    return {e.terms["en"][0]: (e.change, e.terms[lang], e.before.get(lang)) for e in entries}


def test_new_changed_and_gone_terms_are_listed_and_a_changed_count_is_not(store, release):
    first, second = release(**FIRST), release(**SECOND)
    assert changes(store, first) == changes(store, "1") == CHANGES
    assert changes(store, first, containing="briglia").keys() == {"weir"}
    assert changes(store, second) == changes(store, "2999-01-01") == {}
    from_the_start = changes(store, store.run(first).started)
    assert from_the_start.keys() == {"dog", "see", "valve", "weir", "house"}
    assert {change for change, *_ in from_the_start.values()} == {"new"}
    store.remove(run=second)
    assert store.terms(since=first, everything=True) == []


def test_a_new_rival_and_another_commonest_translation_are_changes(store, release):
    first = release(en="valve valve valve", it="valvola valvola valvola")
    second = release(en="valve valve valve", it="valvola valvola saracinesca")
    assert changes(store, first) == {"valve": ("changed", ["valvola", "saracinesca"], ["valvola"])}
    release(en="valve valve valve", it="valvola saracinesca saracinesca")
    assert changes(store, second) == {
        "valve": ("changed", ["saracinesca", "valvola"], ["valvola", "saracinesca"])
    }


def test_a_new_language_changes_only_its_own_terms_though_it_merges_concepts(store, release):
    nouns = {"en": "tree tree tree", "it": "albero albero pianta"}
    first = release(**nouns)
    second = release(**nouns, sv="träd träd träd", de="Baum Baum Baum")
    assert store.run_concepts(second)["removed"]
    assert changes(store, first) == {}
    assert changes(store, first, "sv")["tree"] == ("new", ["träd"], None)


def test_a_corpus_has_its_own_changes(store, release):
    first = release(**FIRST)
    release("other", en="pump pump weir", it="pompa pompa briglia")
    assert changes(store, first) == {"weir": CHANGES["weir"]}
    assert changes(store, first, corpus="c") == {}
    assert changes(store, first, corpus="other")["pump"] == ("new", ["pompa"], None)
    release(**SECOND)
    assert changes(store, first, corpus="c") == CHANGES
    assert "pump" not in changes(store, first)


def test_peoples_decisions_show_in_the_changes(store, release):
    first = release(**FIRST)
    (pump,) = store.termbase.judge(["pump"], "accepted")
    release(**SECOND)
    store.review.judge(sense(store, "weir", "en").id, "-")
    assert changes(store, first).keys() == {"valve", "pump", "tree"}
    (gone,) = store.terms(since=first, accepted=True)
    assert (gone.id, gone.change, gone.concepts) == (pump.id, "gone", [])


def test_the_command_and_an_export_say_what_has_changed(store, release, cli, tmp_path):
    first, _ = release(**FIRST), release(**SECOND)
    (line,) = (
        line for line in cli("terms", "--since", first, "--kind", "word").out.splitlines() if "valve" in line
    )
    assert (line.split()[1], line.split()[-3:]) == ("changed", ["saracinesca", "it", "valvola"])
    rows = map(json.loads, cli("terms", "--since", first, "--json").out.splitlines())
    assert {"en": ["valve"], "it": ["valvola"]} in [row["before"] for row in rows]
    cli("export", "csv", "--terms", "--since", first, "-o", tmp_path / "t.csv")
    table = csv.DictReader((tmp_path / "t.csv").read_text(encoding="utf-8-sig").splitlines())
    notes = {row["en"]: row["note"] for row in table}
    assert [notes[term] for term in ("weir", "valve", "pump")] == [
        "New.",
        "Changed from: en valve; it valvola.",
        "Gone.",
    ]


def test_what_cannot_be_told_is_said(store, graph, release, cli):
    first, second = release(**FIRST), release(**SECOND)
    for since, error in (("r0", NotFoundError), ("", NotFoundError), ("2025-13-01", InputError)):
        with pytest.raises(error, match="2025-03-31"):
            store.terms(since=since)
    graph.write(lambda transaction: update_run(transaction, second, has_journal=False))
    assert f"leaves out the changes of {second}" in cli("terms", "--since", first).err
