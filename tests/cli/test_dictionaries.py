import json

import pytest
from graphs import labels
from treebank import conllu

from lexweave import Extraction
from lexweave.lexicon.terms import dictionaries
from lexweave.store.known import known_pairs

# Nothing but a dictionary can tell that the conjuncts have changed places.
ENGLISH = "owls/owl/NOUN/0/root and//CCONJ/4/cc guinea//NOUN/4/compound pigs/pig/NOUN/1/conj"
ITALIAN = "cavie/cavia/NOUN/0/root e//CCONJ/3/cc gufi/gufo/NOUN/1/conj"
GLOSSARY = "Animals\nItalian;English (US)\nil gufo;Owl\ncavia;guinea pig\n"


@pytest.fixture
def glossary(tmp_path):
    path = tmp_path / "animals.csv"
    path.write_text(GLOSSARY)
    return path


@pytest.fixture
def files(write_corpus):
    return write_corpus(en=[conllu(ENGLISH, "s1")], it=[conllu(ITALIAN, "s1")])


def links(cli):
    return set(cli("export", "pharaoh", "zoo", "en", "it").out.split())


@pytest.mark.parametrize("method", ["learned", "rules"])
def test_a_dictionary_changes_the_links_until_it_is_removed(method, store, cli, glossary, files):
    store.build("zoo", files, Extraction(method=method))
    before = links(cli)
    assert "0-2" not in before
    assert cli("import-dictionary", glossary).out == "animals.csv: 2 entries in en-US, it; 2 pairs of terms\n"
    store.extract("zoo", "en", "it", Extraction(method=method))
    assert "0-2" in links(cli)
    assert links(cli) & {"2-0", "3-0"}
    assert "known: en owl – it gufo (dictionary animals.csv)" in cli("concepts", "--json", "--evidence").out

    assert cli("remove-dictionary", "animals.csv").status == 0
    store.extract("zoo", "it", "en", Extraction(method=method))
    assert links(cli) == before


def test_a_dictionary_may_come_before_its_corpus(store, cli, glossary, files):
    store.import_dictionary(glossary, "animals")
    store.build("zoo", {"it": files["it"], "en": files["en"]})
    assert {"0-2", "3-0"} <= links(cli)
    reasons = {reason for concept in store.concepts(evidence=True) for reason in concept.evidence[0].reasons}
    assert any("guinea pig" in reason and reason.endswith("(dictionary animals)") for reason in reasons)


def test_importing_again_replacing_listing_and_removing(store, cli, glossary):
    first = store.import_dictionary(glossary)
    assert "already has" in cli("import-dictionary", glossary).err
    glossary.write_text("hare,lepre\n")
    refused = cli("import-dictionary", glossary, "--lang", "en,it")
    assert (refused.status, "--replace" in refused.err, store.dictionaries()) == (1, True, [first])

    assert cli("import-dictionary", glossary, "--lang", "en,it", "--replace").status == 0
    assert json.loads(cli("dictionaries", "--json").out)["pairs"] == 1
    assert "en, it" in cli("dictionaries").out
    assert "the store has: animals.csv" in cli("remove-dictionary", "plants").err
    store.remove_dictionary("animals.csv")
    assert list(store.cypher("MATCH (n) WHERE NOT n:LexweaveLock AND NOT n:LexweaveStore RETURN n")) == []


def test_a_dictionary_past_the_limit_is_refused_whole(store, cli, glossary, monkeypatch):
    monkeypatch.setattr(dictionaries, "MOST_PAIRS", 1)
    assert "animals.csv: has over 1 pairs" in cli("import-dictionary", glossary).err
    assert store.dictionaries() == []


def test_two_varieties_join_one_language_with_a_warning(store, cli, glossary, files):
    store.import_corpus("zoo", files)
    glossary.write_text("en-GB,en-US,it\nladybird,ladybug,coccinella\n")
    assert "the store's en takes the terms in en-GB, en-US" in cli("import-dictionary", glossary).err


def test_a_dictionary_that_is_cut_short_leaves_the_earlier_one_whole(store, graph, tmp_path, monkeypatch):
    def known():
        pairs = known_pairs(graph, ("en", "it"), {"en": ["bank"], "it": []}, [])
        return [each.reason for each in pairs], [each.terms for each in store.terms(dictionary="g")]

    def interrupted(*arguments):
        raise KeyboardInterrupt

    (path := tmp_path / "g.csv").write_text("en,it\nbank,riva\n")
    store.import_dictionary(path, "g")
    before, nodes = known(), labels(store)
    path.write_text("en,it\nbank,banca\n")
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr("lexweave.store.dictionaries.add_dictionary_entries", interrupted)
        store.import_dictionary(path, "g", replace=True)
    assert known() == before
    store.import_dictionary(path, "g", replace=True)
    assert known() == (["known: en bank – it banca (dictionary g)"], [{"en": ["bank"], "it": ["banca"]}])
    assert labels(store) == nodes
