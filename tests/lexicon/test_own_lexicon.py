"""Lists, wordnets and entries added by hand: found by `lookup`, and given languages by `propagate`."""

import json

import pytest
from graphs import faults, lexicon
from toy import clause, clauses
from treebank import conllu
from wordnets import wordnet

from lexweave import InputError

LIST = "id,en,pos,definition\nT-1,weir,noun,A low dam.\nT-2,tree,noun,\nT-3,sluice,noun,\n"


@pytest.fixture
def imported(store, tmp_path):
    def give(text, name="mine", **options):
        (path := tmp_path / "list.txt").write_text(text, encoding="utf-8")
        return store.import_dictionary(path, name, **options)

    return give


@pytest.fixture
def propagated(store, write_corpus):
    """`propagated(en="weir", sv="damm")` takes the first language to the second, in a corpus of its own."""

    def run(**nouns):
        text = clauses(**nouns) if all(isinstance(each, str) for each in nouns.values()) else nouns
        store.import_corpus(corpus := "-".join(nouns), write_corpus(**text))
        return store.propagate(corpus, *nouns)

    return run


def proposed(store, lang="sv", **filters):
    entries = store.terms(**filters or {"dictionary": "mine"})
    return {e.own_id or e.terms["en"][0]: list(e.proposed.get(lang, ())) for e in entries}


def test_a_list_gets_proposals_where_no_concept_was_extracted(store, imported, propagated):
    assert (imported(LIST).entries, store.dictionaries()[0].languages) == (3, ["en"])
    report = propagated(en="weir tree weir", sv="damm träd damm")
    assert report.entries == {"proposed": 2, "missing": 1}
    weir, _, sluice = store.terms(dictionary="mine", langs=["en", "sv"])
    assert (weir.own_id, weir.definition, weir.pos) == ("T-1", "A low dam.", {"en": "NOUN", "sv": "NOUN"})
    assert (weir.terms["sv"], weir.statuses["sv"], weir.counts["sv"]) == (["damm"], [None], [2])
    assert weir.proposed == {"sv": {"damm": store.concept(*weir.concepts).score}}
    assert [each.texts["sv"] for each in store.why(weir.id, "sv").evidence] == ["hund ser damm"] * 2
    assert store.terms(dictionary="mine", missing=["sv"]) == [sluice]
    assert sorted(each.terms["en"][0] for each in store.concepts()) == ["tree", "weir"]
    assert faults(store) == []


def test_order_releases_and_taking_back_leave_the_lexicon_of_the_facts(store, imported, propagated):
    imported(LIST)
    run = propagated(en="weir tree", sv="damm träd").run
    first = lexicon(store), store.terms(dictionary="mine")
    store.remove_dictionary("mine")
    assert list(store.concepts(min_score=0)) == []
    imported("en\ndog\nweir\n")
    assert proposed(store) == {"dog": ["hund"], "weir": ["damm"]}
    with pytest.raises(InputError, match="other terms"):
        imported(LIST)
    imported(LIST, replace=True)
    assert (lexicon(store), store.terms(dictionary="mine")) == first
    store.remove(run=run.id)
    assert proposed(store) == {"T-1": [], "T-2": [], "T-3": []}
    assert (list(store.concepts(min_score=0)), faults(store)) == ([], [])


def test_a_second_language_changes_nothing_of_the_first(store, imported, propagated):
    imported(LIST)
    propagated(en="weir tree", sv="damm träd")
    swedish = [each.proposed.get("sv") for each in store.terms(dictionary="mine")]
    report = propagated(en="weir", de="Wehr")
    assert (report.entries["proposed"], report.below_threshold) == (1, 0)
    assert [each.proposed.get("sv") for each in store.terms(dictionary="mine")] == swedish
    assert proposed(store, "de") == {"T-1": ["Wehr"], "T-2": [], "T-3": []}
    assert faults(store) == []


def test_a_concept_that_is_there_already_carries_the_proposal(store, imported, propagated, write_corpus):
    store.build("first", write_corpus(**clauses(en="weir", it="briglia")))
    imported(LIST)
    propagated(en="lock gate weir", sv="sluss port damm")
    (concept,) = (each for each in store.lookup("weir") if not each.entry)
    assert concept.terms == {"en": ["weir"], "it": ["briglia"], "sv": ["damm"]}
    assert (proposed(store)["T-1"], proposed(store, "it")["T-1"]) == (["damm"], ["briglia"])


def test_a_proposal_stays_one_until_it_is_accepted(store, imported, propagated, tmp_path):
    imported(LIST)
    propagated(en="weir tree", sv="damm träd")
    (weir,) = store.termbase.judge("T-1", "accepted", dictionary="mine")
    assert (weir.statuses["sv"], weir.proposed) == (["preferred"], {})
    (tree,) = store.termbase.mark([(store.lookup("tree")[-1].id, "sv", "träd", "rejected")])
    assert tree.terms == {"en": ["tree"]}
    imported(LIST.replace("T-1", "T-0,lock,noun,\nT-1").replace("low dam", "dam"), replace=True)
    assert store.terms(dictionary="mine")[1].statuses["sv"] == ["preferred"]
    assert [each.own_id for each in store.terms(dictionary="mine", missing=["sv"])] == ["T-0", "T-2", "T-3"]
    (accepted,) = store.terms(accepted=True)
    assert (accepted.own_id, accepted.definition, accepted.terms["sv"]) == ("T-1", "A dam.", ["damm"])
    store.decisions.undo([each.id for each in store.decisions.latest()])
    assert proposed(store) == {"T-0": [], "T-1": ["damm"], "T-2": ["träd"], "T-3": []}


def test_an_entry_added_by_hand_gets_a_language_through_any_of_its_own(store, propagated, tmp_path):
    store.termbase.add({"en": "weir", "it": "briglia"})
    propagated(it="briglia albero", sv="damm träd")
    tree = store.termbase.add({"it": "albero"})
    assert (tree.terms, tree.statuses["sv"]) == ({"it": ["albero"], "sv": ["träd"]}, [None])
    assert proposed(store, accepted=True, langs=["en", "sv"]) == {"weir": ["damm"]}
    store.export.terms("csv", tmp_path / "approved.csv", accepted=True)
    assert "damm" not in (tmp_path / "approved.csv").read_text(encoding="utf-8")
    store.termbase.reset("weir", langs=["en"])
    assert [each.terms for each in store.concepts()] == [{"it": ["albero"], "sv": ["träd"]}]


def test_a_list_stays_the_source_of_its_listing(store, imported, write_corpus):
    store.build("text", write_corpus(**clauses(en="weir tree", sv="damm träd")))
    imported("sv\ndamm\nträd\n")
    store.termbase.judge("damm", "accepted", dictionary="mine")
    assert [(*each.terms, *each.proposed) for each in store.terms(dictionary="mine")] == [
        ("sv", "en"),
        ("sv", "en", "en"),
    ]


def test_an_adopted_list_keeps_its_senses_and_ids(store, imported, propagated):
    imported("id,en,definition\n1,bank,Land.\n2,bank,A firm.\n")
    propagated(en="bank", sv="strand")
    store.termbase.judge("2", "accepted", dictionary="mine")
    assert store.termbase.adopt("mine") == 2
    adopted = {each.own_id: (each.definition, each.statuses) for each in store.terms(accepted=True)}
    assert (adopted["2"][0], adopted["1"][0], adopted["1"][1]["en"]) == ("A firm.", "Land.", ["preferred"])
    assert not any(status for _, own in adopted.values() for status in own.get("sv", ()))


def test_an_entry_keeps_to_its_part_of_speech(store, imported, propagated):
    imported("id,en,pos\nn,limit,noun\nv,limit,verb\n", langs=["en"])
    en = [conllu("dog//NOUN/2/nsubj limits/limit/VERB/0/root tree//NOUN/2/obj", "a")]
    propagated(en=en, sv=[clause("sv", "träd", "a", "begränsar/begränsa")])
    assert proposed(store) == {"n": [], "v": ["begränsa"]}


@pytest.mark.parametrize(("uses", "first"), [(2, "damm"), (9, "dämning")])
def test_a_term_whose_head_is_of_another_class_must_be_far_commoner(store, imported, propagated, uses, first):
    imported("en\nweir\n")
    nouns = ["damm//NOUN", *["dämning//ADJ"] * uses]
    verbs = [("sees/see", "ser/se"), ("finds/find", "hittar/hitta"), ("likes/like", "gillar/gilla")] * 4
    sv = [
        conllu(f"hund//NOUN/2/nsubj {verbs[n][1]}/VERB/0/root {noun}/2/obj", f"s{n}")
        for n, noun in enumerate(nouns)
    ]
    propagated(en=[clause("en", "weir", f"s{n}", verbs[n][0]) for n in range(len(sv))], sv=sv)
    assert proposed(store) == {"weir": [first]}


def test_senses_share_out_a_words_translations(store, imported, propagated):
    """By a synonym, by the definition's words, or to the word's first sense. The last two are unsure."""
    synsets = {
        "row": ("bank", "a row of switches"),
        "land": ("bank shore", "sloping ground"),
        "money": ("bank", "a place that thieves rob"),
    }
    imported(wordnet(en=synsets))
    uses = [
        ("bank", "see", "strand"),
        ("shore", "see", "strand"),
        ("bank", "rob", "kassa"),
        ("bank", "see", "rad"),
    ]
    en = [clause("en", noun, f"s{n}", f"{verb}/{verb}") for n, (noun, verb, _) in enumerate(uses)]
    propagated(en=en, sv=[clause("sv", noun, f"s{n}") for n, (*_, noun) in enumerate(uses)])
    assert proposed(store) == {"en-row": ["rad"], "en-land": ["strand"], "en-money": ["kassa"]}
    row, land, money = store.terms(dictionary="mine")
    assert max(row.score, money.score) < 0.8 * land.score
    assert [store.concept(*each.concepts).terms["sv"] for each in (row, money)] == [["rad"], ["kassa"]]
    store.termbase.mark([("en-money", "en", "bank", "preferred")], dictionary="mine")
    assert proposed(store, accepted=True) == {"en-money": ["kassa"]}
    store.termbase.judge("en-land", "accepted", dictionary="mine")
    assert proposed(store) == {"en-row": ["rad"], "en-land": [], "en-money": ["kassa"]}


def test_lookup_finds_entries_with_no_text(store, imported):
    imported(LIST + "T-4,x AND y*,,\n")
    store.termbase.add({"en": "weir", "it": "briglia"})
    listed, added = store.lookup("Weirs", "en")
    assert (listed.entry.dictionary, listed.entry.id, listed.entry.definition) == (
        "mine",
        "T-1",
        "A low dam.",
    )
    assert store.lookup("briglia", "it") == [added] == [store.concept(added.id)]
    assert store.lookup("briglia", "en") == []
    assert [each.entry.id for each in store.lookup("slu", search="prefix")] == ["T-3"]
    assert [each.entry.id for each in store.lookup("sluise", search="fuzzy")] == ["T-3"]
    assert [each.entry.id for each in store.lookup("x and y*")] == ["T-4"]


def test_the_commands(cli, store, write_corpus, tmp_path):
    (path := tmp_path / "list.csv").write_text(LIST, encoding="utf-8")
    assert cli("import-dictionary", path, "--name", "mine").out == "mine: 3 entries in en\n"
    assert "entry of mine  T-3" in cli("lookup", "sluice").out
    store.import_corpus("text", write_corpus(**clauses(en="weir", sv="damm")))
    dry = cli("propagate", "text", "--from", "en", "--to", "sv", "--dry-run").out
    assert "en weir  →  damm" in dry
    assert "1 with a proposal, 2 without" in cli("propagate", "text", "--from", "en", "--to", "sv").out
    assert "damm 1 (proposal, " in cli("terms", "--dictionary", "mine", "--lang", "en", "--lang", "sv").out
    assert "en weir  |  sv damm (proposal)" in cli("lookup", "weir").out
    assert "hund ser [damm]" in cli("why", store.lookup("weir")[-1].id).out
    gaps = cli("terms", "--dictionary", "mine", "--missing", "sv", "--json").out.splitlines()
    assert [json.loads(line)["own_id"] for line in gaps] == ["T-2", "T-3"]
    assert "proposal" not in cli("termbase", "accept", "T-1", "--dictionary", "mine").out
    assert store.terms(accepted=True)[0].statuses["sv"] == ["preferred"]
