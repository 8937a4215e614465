import json

import pytest
from treebank import conllu

from lexweave.patterns.narrowing import root_needs
from lexweave.patterns.parser import parse_pattern
from lexweave.store.corpus_search import candidate_keys


@pytest.fixture
def built(store, write_corpus):
    files = write_corpus(
        en=[
            conllu(
                "Ada//PROPN/2/nsubj visits/visit/VERB/0/root modern//ADJ/4/amod museums/museum/NOUN/2/obj",
                "s1",
            ),
            conllu("museums/museum/NOUN/2/nsubj:pass close//VERB/0/root", "s2"),
        ],
        it=[
            conllu(
                "Ada//PROPN/2/nsubj visita/visitare/VERB/0/root "
                "musei/museo/NOUN/2/obj moderni/moderno/ADJ/3/amod",
                "s1",
            ),
            conllu("i/il/DET/2/det musei/museo/NOUN/3/nsubj chiudono/chiudere/VERB/0/root", "s2"),
        ],
    )
    store.build("visits", files)
    return store


def test_linked_subtrees_that_fit_both_patterns(built, cli, tmp_path):
    file = tmp_path / "adjective.hst"
    file.write_text('TREE_ TRUE\r\n  [POS "ADJ"]', encoding="utf-16")
    status, out, _ = cli("match", 'en=LEMMA "museum"', f"it={file}", "--json")
    [found] = map(json.loads, out.splitlines())
    assert status == 0
    assert found["subtrees"] == {"en": "modern museums", "it": "musei moderni"}
    assert (found["sentences"]["it"], found["roots"], found["words"]["it"]) == (
        "s1",
        {"en": 4, "it": 3},
        [3, 4],
    )

    table = cli("match", 'it=ARG "NOUN" "nsubj"', "en=TRUE", "--corpus", "visits").out.splitlines()
    assert table[-1].split() == ["visits", "s2", "i", "musei", "museums"]
    assert cli("match", 'en=LEMMA "museum"', 'it=POS "VERB"') == (0, "", "no match\n")
    assert len(cli("match", "en=TRUE", "--json", "--limit", 5).out.splitlines()) == 5


def test_cypher_narrows_the_search_and_loses_nothing(built, graph):
    for english, italian, candidates, matches in [
        ("TRUE", 'POS "NOUN"', 2, 2),
        ('OR [LEMMA "Ada", LEMMA "x) OR *:* ("]', "TRUE", 1, 1),
        ('FORM "visits"', 'DEPREL "root"', 1, 1),
        ('DEPREL "nsubj"', 'LEMMA "museo"', 1, 0),
        ('DEPREL_ "nsubj"', 'LEMMA "muse*"', 2, 1),
        ('POS "ADJ"', 'POS "VERB"', 0, 0),
        ("OR []", "TRUE", 0, 0),
        ('LEMMA ""', "TRUE", 0, 0),
    ]:
        patterns = {"en": english, "it": italian}
        needs = {lang: root_needs(parse_pattern(text)) for lang, text in patterns.items()}
        assert len(list(candidate_keys(graph, needs, None))) == candidates, patterns
        assert len(list(built.match(patterns))) == matches, patterns


def test_refusals(store, cli):
    for arguments, status, message in [
        (["en=POS NOUN"], 1, "pattern for en:1: column 5: expected a string"),
        (["en=absent.hst"], 1, "absent.hst: no such file"),
        (["en=TRUE"], 1, 'no language "en"'),
        (["en=TRUE", "eng=TRUE"], 1, "one pattern for each language"),
        (['FEATS "Number=Sing"'], 2, "name the language"),
    ]:
        outcome = cli("match", *arguments)
        assert outcome.status == status
        assert message in outcome.err
