"""People's work on the termbase: exactly what they chose, never lost, and on the log."""

import json

import pytest
from toy import clauses, sense

from lexweave import ConflictError, InputError
from lexweave.store.decisions import standing
from lexweave.store.term_entries import carried_over_entries, saved_entries
from lexweave.termbase.statements import projected

TEXT = {
    "en": "valve valve valve valve valve pump pump house house",
    "it": "valvola valvola valvola saracinesca saracinesca pompa pompa casa casa",
    "sv": "ventil ventil ventil ventil ventil pump pump hus hus",
}


@pytest.fixture
def plant(store, write_corpus):
    store.build("plant", write_corpus(**clauses(**TEXT)))
    return store


@pytest.fixture
def glossary(store, tmp_path):
    def imported(text):
        (tmp_path / "theirs.csv").write_text(text)
        return store.import_dictionary(tmp_path / "theirs.csv", replace=True).name

    return imported


def entry(store, term, **filters):
    listed = store.terms(containing=term, rejected=True, kind="word", **filters)
    (found,) = (each for each in listed if term in next(iter(each.terms.values())))
    return found


def marks(shown):
    return {
        f"{lang} {text}": status
        for lang, own in shown.terms.items()
        for text, status in zip(own, shown.statuses[lang], strict=True)
        if status
    }


def last(store):
    return store.decisions.latest(limit=1)[0]


STEPS = [
    lambda base: base.judge("valve", "accepted"),
    lambda base: base.mark([("valve", "it", "saracinesca", "preferred")]),
    lambda base: base.mark([("valve", "it", "rubinetto", "forbidden")]),
    lambda base: base.mark([("valvola", "sv", "kran", "admitted")], langs=["it", "sv"]),
    lambda base: base.describe("valve", "Shuts a pipe.", "DN 50"),
    lambda base: base.mark([("valve", "it", "valvola", "rejected")]),
    lambda base: base.judge("valve", None, langs=["en", "it"]),
    lambda base: base.add({"en": "weir", "it": ["briglia", "traversa"]}),
    lambda base: base.mark([("weir", "it", "briglia", None)]),
    lambda base: base.judge("pump", "rejected"),
    lambda base: base.reset("valve"),
]


def test_each_step_is_one_decision_and_is_taken_back_exactly(plant):
    history = []
    for step in STEPS:
        before = plant.terms(rejected=True)
        with plant.decisions.recording() as made:
            step(plant.termbase)
        assert (len(made), plant.terms(rejected=True) != before) == (1, True)
        history.append((made[0].id, before))
    for decision, before in reversed(history):
        plant.decisions.undo(decision)
        assert plant.terms(rejected=True) == before


def test_an_edit_gives_the_entry_as_it_is_then_listed(plant):
    for step in STEPS[:3]:
        assert step(plant.termbase) == [entry(plant, "valve")]
    assert last(plant).summary == "entry valve: forbid it rubinetto"


def test_an_earlier_decision_is_taken_back_and_later_ones_stand(plant):
    plant.termbase.mark([("valve", "it", "rubinetto", "preferred")], who="ann")
    first = last(plant)
    plant.termbase.mark([("valve", "sv", "ventil", "preferred")], who="bo")
    plant.termbase.describe("valve", "Shuts a pipe.", who="bo")
    plant.decisions.undo(first.id)
    valve = entry(plant, "valve")
    assert (marks(valve), valve.verdict) == ({"sv ventil": "preferred"}, "accepted")
    assert (valve.terms["it"], valve.definition) == (["valvola", "saracinesca"], "Shuts a pipe.")


def test_colleagues_merge_their_terms_and_conflict_over_the_preferred_one(plant, tmp_path):
    plant.termbase.mark([("valve", "sv", "kran", "forbidden")], langs=["en", "sv"], who="bo")
    plant.termbase.mark([("valve", "it", "saracinesca", "preferred")], who="bo")
    plant.decisions.export(tmp_path / "bo.jsonl")
    plant.cypher("MATCH (n:Decision|Statement|TermEntry) DETACH DELETE n", write=True)
    plant.termbase.mark([("valve", "it", "valvola", "preferred")], langs=["en", "it"], who="ann")
    (conflict,) = plant.decisions.import_file(tmp_path / "bo.jsonl").conflicts
    assert (conflict.theirs.who, conflict.ours.who) == ("bo", "ann")
    assert marks(entry(plant, "valve")) == {"it valvola": "preferred", "sv kran": "forbidden"}
    plant.decisions.import_file(tmp_path / "bo.jsonl", overwrite=True)
    assert entry(plant, "valve").statuses["it"] == ["preferred", "admitted"]


def test_a_stale_decision_is_refused_with_what_has_changed(plant):
    seen, pump = entry(plant, "valve"), entry(plant, "pump")
    plant.termbase.mark([("valve", "it", "saracinesca", "preferred")], who="ann")
    plant.termbase.describe("valve", "Hers.", who="ann")
    base, before = plant.termbase, plant.terms()
    for stale in (
        lambda: base.judge([pump.id, seen.id], "rejected", seen=[pump, seen]),
        lambda: base.mark([(seen.id, "it", "valvola", "preferred")], seen=seen),
        lambda: base.describe("valve", "His.", seen=seen),
        lambda: base.reset(seen.id, seen=seen),
        lambda: base.add({"en": "valve", "it": "rubinetto"}, seen=seen),
    ):
        with pytest.raises(ConflictError, match=r'"saracinesca" is now preferred.*"Hers.".*by ann'):
            stale()
    with pytest.raises(ConflictError, match='already: it "saracinesca" is preferred'):
        base.add({"en": "valve", "it": "rubinetto"}, seen=[])
    assert plant.terms() == before
    weir = base.add({"en": "weir", "it": "briglia"})
    base.reset("weir")
    with pytest.raises(ConflictError, match="no longer in the termbase"):
        base.describe(weir.id, "A dam.", seen=weir)


def test_accepting_prefers_the_term_of_the_corpus_that_was_shown(plant, write_corpus, cli):
    plant.build("tap", write_corpus(**clauses("t", en="valve valve nut", it="rubinetto rubinetto dado")))
    seen = entry(plant, "valve", corpus="tap")
    refused = cli("termbase", "accept", seen.id)
    assert (refused.status, '"rubinetto" in corpus "tap"; give --corpus' in refused.err) == (1, True)
    expected = {"en valve": "preferred", "it rubinetto": "preferred"}
    plant.termbase.judge(seen.id, "accepted", seen=seen)
    assert marks(entry(plant, "valve")) == expected
    plant.termbase.reset("valve")
    assert cli("termbase", "accept", "valve", "pump", "--corpus", "tap").status == 1
    assert cli("termbase", "accept", "valve", "--corpus", "tap").status == 0
    assert marks(entry(plant, "valve")) == expected
    assert cli("termbase", "accept", "pump").status == 0


def test_forbidding_a_rival_approves_nothing_and_is_enforced(plant, cli):
    (valve,) = plant.termbase.mark([("valve", "it", "saracinesca", "forbidden")])
    assert (marks(valve), valve.verdict) == ({"it saracinesca": "forbidden"}, None)
    findings = plant.audit("plant", "en", "it").findings
    assert [(each.found, each.problem) for each in findings] == [("saracinesca", "forbidden")] * 2
    exported = cli("export", "tbx", "--terms", "--accepted").out
    assert ("deprecatedTerm" in exported, "preferredTerm" in exported, "valvola" in exported) == (
        True,
        False,
        False,
    )


def test_a_synonym_is_not_admitted_and_can_be_rejected_in_one_step(store, write_corpus, cli):
    text = clauses(en="valve valve valve cock cock", it="valvola " * 5, sv="ventil " * 5)
    store.build("plant", write_corpus(**text))
    (valve,) = store.termbase.judge("valve", "accepted")
    assert (valve.terms["en"], valve.statuses["en"]) == (["valve", "cock"], ["preferred", None])
    assert cli("termbase", "mark", "valve", "en", "cock", "rejected").status == 0
    assert entry(store, "valve").terms["en"] == ["valve"]
    with pytest.raises(ConflictError, match='"cock" is now rejected'):
        store.termbase.judge("valve", "accepted", seen=valve)
    with pytest.raises(InputError, match="last en term"):
        store.termbase.mark([("valve", "en", "valve", "rejected")])
    assert store.termbase.mark([("valve", "en", "cock", None)]) == [valve]


def test_an_accepted_concept_approves_no_later_language(store, write_corpus):
    files = write_corpus(**clauses(**TEXT))
    store.build("plant", {lang: files[lang] for lang in ("en", "it")})
    store.review.judge(sense(store, "casa", "it").id, "+")
    store.build("plant", files)
    house = entry(store, "house")
    assert (house.terms["sv"], marks(house)) == (["hus"], {"en house": "preferred", "it casa": "preferred"})
    assert (
        store.terms(langs=["en", "sv"], accepted=True) == store.terms(langs=["sv", "en"], accepted=True) == []
    )


def test_an_added_term_is_preferred_and_can_be_respelled(plant):
    plant.termbase.judge("valve", "accepted")
    valve = plant.termbase.add({"en": "valve", "it": "rubinetto"})
    assert (valve.terms["it"][:2], valve.statuses["it"][:2]) == (
        ["rubinetto", "valvola"],
        ["preferred", "admitted"],
    )
    wier = plant.termbase.add({"en": "wier", "it": "Briglia"})
    respelled = [
        ("en", "wier", None),
        ("en", "weir", "preferred"),
        ("it", "Briglia", None),
        ("it", "briglia", "preferred"),
    ]
    (weir,) = plant.termbase.mark([(wier.id, *each) for each in respelled])
    assert weir.terms == {"en": ["weir"], "it": ["briglia"]}
    assert plant.termbase.add({"en": "wier", "it": "alga"}).id != weir.id


def test_adopting_merges_what_does_not_conflict(store, glossary):
    store.termbase.add({"en": "weir", "it": "briglia", "sv": "damm"}, pos="NOUN", definition="Mine")
    name = glossary("en,it\nweir,traversa\nbank,riva\nbank,banca\n")
    adopted = store.termbase.adopt(name)
    weir = entry(store, "weir")
    assert (adopted, adopted.conflicts, weir.definition) == (3, [], "Mine")
    assert marks(weir) == dict.fromkeys(["en weir", "it briglia", "sv damm"], "preferred") | {
        "it traversa": "admitted"
    }
    assert sorted(each.terms["it"] for each in store.terms(containing="bank")) == [["banca"], ["riva"]]
    with store.decisions.recording() as made:
        assert store.termbase.adopt(name) == 3
    assert made == []


def test_adopting_lists_conflicts_and_overwrites_only_on_request(store, glossary, cli):
    store.termbase.add({"en": "folder", "it": "cartella"}, definition="Mine")
    store.termbase.mark([("folder", "it", "direttorio", "forbidden")])
    store.termbase.add({"en": "sluice", "it": "chiusa"})
    store.termbase.judge("sluice", "rejected")
    store.termbase.add({"en": "weir", "it": "briglia"})
    before = store.terms(rejected=True)
    assert [each.about for each in store.termbase.adopt(glossary("en,it\nsluice,chiusa\n")).conflicts] == [
        "verdict"
    ]
    name = glossary(
        "en,it,it status,definition\nfolder,direttorio,preferred,Vendor text\nweir,traversa,preferred,\n"
    )
    listed = map(json.loads, cli("termbase", "adopt", name, "--json").out.splitlines())
    assert [(each["about"], each["ours"], each["theirs"]) for each in listed] == [
        ("definition", "Mine", "Vendor text"),
        ("it direttorio", "forbidden", "preferred"),
        ("preferred it", "briglia", "traversa"),
    ]
    assert store.terms(rejected=True) == before
    assert "Vendor text" in cli("termbase", "adopt", name, "--overwrite").out
    folder = entry(store, "folder")
    assert (folder.terms["it"], folder.statuses["it"]) == (
        ["direttorio", "cartella"],
        ["preferred", "admitted"],
    )
    assert folder.definition == "Vendor text"


def test_a_sheet_that_forbids_one_term_approves_no_other(plant, glossary):
    plant.termbase.adopt(
        glossary("en,it,it 2,it 2 status\nvalve,valvola,saracinesca,forbidden\npump,pompa,,\n")
    )
    assert [marks(each) for each in plant.terms(accepted=True)] == [{"it saracinesca": "forbidden"}]


@pytest.mark.parametrize("verdict", ["accepted", "rejected", None])
def test_an_entry_from_before_the_log_is_carried_over_as_it_is(store, graph, verdict):
    store.termbase.add({"en": "weir", "it": "briglia"})
    old = {
        "languages": ["it", "it", "it", "it", "en", "en"],
        "terms": ["diga", "Briglia", "briglia", "traversa", "weir", "low dam"],
        "statuses": ["", "forbidden", "preferred", "preferred", "", "admitted"],
        "pos": ["NOUN", "PROPN", "NOUN", "", "NOUN", "NOUN"],
        "note": "Old.",
        "verdict": verdict,
        "who": "ann",
        "when": "2020-01-01T00:00:00+00:00",
    }
    store.cypher("MATCH (entry:TermEntry) SET entry += $old", {"old": old}, write=True)
    (node,), (decision,) = saved_entries(graph), graph.write(carried_over_entries)
    again = projected(node.id, standing(decision.changes)[f"entry {node.id}"])
    assert (again, list(again.content.terms)) == (node, ["it", "en"])
    assert (decision.who, decision.when) == (old["who"], old["when"])
