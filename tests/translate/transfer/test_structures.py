import json
from xml.etree import ElementTree

import pytest
from small_lexicon import entry, lexicon_of
from treebank import tree

from lexweave.errors import InputError
from lexweave.translate.transfer.maps import copy_shipped_maps, load_maps
from lexweave.translate.transfer.structure_files import as_record, json_chunks, xml_chunks
from lexweave.translate.transfer.structures import analyse

CATS_SLEEP = "Cats/cat/NOUN/2/nsubj/Number=Plur slept/sleep/VERB/0/root/Tense=Past|VerbForm=Fin"


def record(words, maps=None, lexicons=None):
    return as_record(analyse(tree(words), maps or load_maps()), lexicons or {})


def clause(words, maps=None, lexicons=None):
    return record(words, maps, lexicons)["structure"]["first"]


def maps_with(folder, **files):
    for name, text in files.items():
        (folder / f"{name}.map").write_text(text, encoding="utf-8")
    return load_maps(folder)


def word_ids(value):
    if not isinstance(value, dict):
        return []
    return sorted(value.get("words", []) + [number for item in value.values() for number in word_ids(item)])


def test_a_clause_under_the_shipped_maps():
    assert record(CATS_SLEEP)["structure"] == {
        "phr.cat": "sent",
        "first": {
            "head": {"lex": "sleep", "form": "slept", "words": [2], "word.cat": "VERB"},
            "phr.cat": "cl",
            "verb.type": "main",
            "tense": "past",
            "inff": "fin",
            "subj": {
                "head": {"lex": "cat", "form": "Cats", "words": [1], "word.cat": "NOUN"},
                "phr.cat": "np",
                "numb": "plur",
            },
        },
    }


@pytest.mark.parametrize(
    ("condition", "holds"),
    [
        ("pos:NOUN", True),
        ("pos:VERB", False),
        ("feat:Number=Plur", True),
        ("feat:Number", True),
        ("feat:Number=Sing", False),
        ("lex:cats", True),
        ("lemma:cat", True),
        ("lemma:cats", False),
        ("parentLex:sleep&&pos:NOUN", True),
        ("parentLex:sleep && pos:ADJ", False),
        ("parentPos:VERB&&parentFeat:Tense=Past&&parentRel:root", True),
        ("sisterPos:NOUN", False),
    ],
)
def test_conditions(tmp_path, condition, holds):
    maps = maps_with(tmp_path, relations=f"root -> first\nnsubj|{condition} -> special\nnsubj -> general\n")
    assert ("special" if holds else "general") in clause(CATS_SLEEP, maps)


@pytest.mark.parametrize("step", [1, -1])
def test_the_most_specific_rule_wins_wherever_it_stands(tmp_path, step):
    rules = ["NOUN -> rank:0", "NOUN|feat:Number -> rank:1", "NOUN|feat:Number&&lex:cat -> rank:2_sure:+"]
    subject = clause(CATS_SLEEP, maps_with(tmp_path, pos="\n".join(rules[::step])))["subj"]
    assert (subject["rank"], subject["sure"]) == ("2", "+")


def test_an_empty_mapping_removes_a_feature_and_unmapped_ones_stay(tmp_path):
    found = clause(CATS_SLEEP, maps_with(tmp_path, morphology="Tense=Past ->\n"))
    assert "tense" not in found
    assert found["verbform"] == "fin"


def test_a_word_left_out_hands_up_its_dependents(tmp_path):
    maps = maps_with(tmp_path, relations="root -> first\nnsubj ->\n")
    found = clause("big//ADJ/2/amod cats//NOUN/3/nsubj sleep//VERB/0/root", maps)
    assert word_ids(found) == [1, 3]


def test_the_thesis_s_own_tags_can_be_mapped(tmp_path):
    maps = maps_with(
        tmp_path,
        pos="VB -> word.cat:VERB",
        morphology="PRS|pos:VB -> tense:pres_inff:fin\nPRS|pos:PC -> part.type:pres\nAKT -> diat:act",
    )
    found = clause("kommer/komma/VB/0/root/PRS|AKT", maps)
    assert (found["head"]["word.cat"], found["tense"], found["inff"], found["diat"]) == (
        "VERB",
        "pres",
        "fin",
        "act",
    )


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("NOUN word.cat:N", "source|condition -> target"),
        ("NOUN|mosy:AL -> word.cat:N", 'no condition "mosy"'),
        ("NOUN|pos: -> word.cat:N", "needs a value"),
        ("NOUN -> noun", "expected features"),
        ("NOUN -> <cat>:N", "is not a name"),
    ],
)
def test_a_bad_rule_is_reported_with_its_place(tmp_path, line, cause):
    with pytest.raises(InputError) as error:
        maps_with(tmp_path, pos=f"# comment\n{line}\n")
    assert "pos.map:2: " in str(error.value)
    assert cause in str(error.value)


def test_a_folder_without_maps_is_an_error(tmp_path):
    with pytest.raises(InputError, match=r"pos\.map"):
        load_maps(tmp_path)


def test_copying_never_overwrites_an_edited_map(tmp_path):
    copy_shipped_maps(tmp_path)
    assert load_maps(tmp_path) == load_maps()
    (tmp_path / "pos.map").write_text("NOUN ->\n")
    with pytest.raises(InputError, match="edited"):
        copy_shipped_maps(tmp_path)
    assert (tmp_path / "pos.map").read_text() == "NOUN ->\n"


@pytest.mark.parametrize(
    ("words", "lex", "mark"),
    [
        ("gave/give/VERB/0/root it//PRON/1/obj up//ADP/1/compound:prt", "give up", "particle"),
        ("si//PRON/2/expl:pv lava/lavare/VERB/0/root", "lavare si", "refl"),
        ("jag//PRON/2/nsubj tvättar/tvätta/VERB/0/root mig/jag/PRON/2/obj", "tvätta jag", "refl"),
        ("by//ADP/0/root and//CCONJ/1/fixed large//ADJ/1/fixed", "by and large", "mwe"),
    ],
)
def test_units_are_merged(words, lex, mark):
    head = clause(words)["head"]
    assert (head["lex"], head[mark]) == (lex, "+")


def test_another_person_s_pronoun_is_no_reflexive():
    assert "obj.dir" in clause("han//PRON/2/nsubj ser/se/VERB/0/root mig/jag/PRON/2/obj")


def test_repeated_sisters_are_numbered():
    found = clause("now//ADV/3/advmod often//ADV/3/advmod sleep//VERB/0/root")
    assert [found[name]["head"]["lex"] for name in ("adv.1", "adv.2")] == ["now", "often"]
    assert "adv" not in found


@pytest.mark.parametrize("chained", [False, True])
def test_a_coordination_of_any_length_keeps_every_conjunct(chained):
    rest = " ".join(f"w{n}//NOUN/{n if chained else 1}/conj" for n in range(1, 1500))
    found = record(f"w0//NOUN/0/root {rest}")
    assert word_ids(json.loads("".join(json_chunks([found])))[0]) == list(range(1, 1501))
    assert len(ElementTree.fromstring("".join(xml_chunks([found]))).findall(".//head")) == 1500


def test_punctuation_as_root_gives_way_to_a_word():
    found = clause("Aims/aim/NOUN/2/dep ://PUNCT/0/root logic//NOUN/2/appos .//PUNCT/2/punct")
    assert found["head"]["lex"] == "aim"
    assert [found[name]["head"]["lex"] for name in ("sep.1", "appos", "sep.2")] == [":", "logic", "."]


def test_punctuation_alone_is_kept():
    assert word_ids(record("-//PUNCT/0/root -//PUNCT/1/punct")) == [1, 2]


def test_translations_stand_in_the_head_longest_first():
    lexicon = lexicon_of(
        entry("c1", "learning//NOUN/0/root", "studio//NOUN/0/root"),
        entry(
            "c2",
            "machine//NOUN/2/compound learning//NOUN/0/root",
            "apprendimento//NOUN/0/root automatico//ADJ/1/amod",
        ),
    )
    found = clause("machine//NOUN/2/compound learning//NOUN/0/root", lexicons={"it": lexicon})
    assert [(t["term"], t["concept"], t["words"]) for t in found["head"]["trglex"]] == [
        ("apprendimento automatico", "c2", [1, 2]),
        ("studio", "c1", [2]),
    ]


def test_text_stays_text_in_xml():
    found = record('<a&"\x01>//X/0/root/Number[psor]=Sing')
    root = ElementTree.fromstring("".join(xml_chunks([found])))
    assert root.findtext("s/first/head/form") == '<a&"\ufffd>'
    assert root.findtext("s/first/number.psor") == "sing"


def test_no_sentences_make_an_empty_document():
    assert json.loads("".join(json_chunks([]))) == []
    assert len(ElementTree.fromstring("".join(xml_chunks([])))) == 0
