import re
from collections import defaultdict
from dataclasses import replace

import pytest
from small_grammar import concept, lexicon_of, word

from lexweave.errors import InputError
from lexweave.translate.gf.language_file import load_language
from lexweave.translate.gf.modules import grammar_files

EN_IT = {lang: load_language(lang) for lang in ("en", "it")}


def only(**trees):
    (function,) = lexicon_of(concept(**trees)).functions
    return function


def bank(id, italian, **settings):
    return concept(id, en=word("bank"), it=italian, **settings)


def test_phrases_become_trees():
    function = only(
        en="water//NOUN/2/compound level//NOUN/0/root",
        it="livello//NOUN/0/root di//ADP/4/case l'/il/DET/4/det/Definite=Def|PronType=Art acqua//NOUN/1/nmod",
    )
    assert function.type == "CN"
    assert function.lins == {
        "en": 'Syn.mkCN (mkN "water" (mkN "level"))',
        "it": 'Syn.mkCN (Syn.mkCN (mkN "livello" masculine)) '
        '(Syn.mkAdv genitive (Syn.mkNP Syn.theSg_Det (Syn.mkCN (mkN "acqua" feminine))))',
    }


def test_a_particle_verb_and_a_reflexive_one():
    function = only(
        en="give//VERB/0/root up//ADP/1/compound:prt",
        it="si//PRON/2/expl/Reflex=Yes arrende/arrendere/VERB/0/root",
    )
    assert function.lins == {"en": 'partV (mkV "give") "up"', "it": 'reflV (mkV "arrendere")'}


def test_a_frame_keeps_its_prepositions():
    function = only(
        en="depend//VERB/0/root on//ADP/3/case X//NOUN/1/obl",
        it="dipendere//VERB/0/root da//ADP/3/case X//NOUN/1/obl",
    )
    assert function.type == "V2"
    assert function.lins == {
        "en": 'mkV2 (mkV "depend") (mkPrep "on")',
        "it": 'mkV2 (mkV "dipendere") da_Prep',
    }


def test_verbs_that_take_a_verb_or_a_clause():
    decide = only(
        en="decide//VERB/0/root to//PART/3/mark X//VERB/1/xcomp",
        it="decidere//VERB/0/root di//ADP/3/mark X//VERB/1/xcomp",
    )
    assert (decide.type, *decide.lins.values()) == ("VV", 'mkVV (mkV "decide")', 'deVV (mkV "decidere")')
    claim = only(en="claim//VERB/0/root X//VERB/1/ccomp", it="affermare//VERB/0/root X//VERB/1/ccomp")
    assert (claim.type, claim.lins["it"]) == ("VS", 'mkVS (mkV "affermare")')


def test_terms_of_different_tags_find_a_category():
    function = only(en="basic//ADJ/0/root", it="di//ADP/2/case base//NOUN/0/root")
    assert function.type == "AP"


def test_an_adjective_keeps_a_capital_that_it_always_has():
    assert '"Chinese"' in only(en=word("Chinese", "ADJ"), it=word("cinese", "ADJ")).lins["en"]


def test_an_infinitive_displaces_a_lemma_that_the_parser_made_up():
    function = only(en=word("describe", "VERB"), sv=word("beskrivad", "VERB", "VerbForm=Inf", "beskriva"))
    assert function.lins["sv"] == 'mkV "beskriva"'


def test_alternatives_are_ranked_by_verdict_and_score():
    lexicon = lexicon_of(
        bank("a", word("sponda"), score=0.6),
        bank("b", [word("banca"), word("istituto")], score=0.99),
        bank("c", word("riva"), score=0.1, verdict="+"),
    )
    ranked = ["bank_riva_N", "bank_banca_N", "bank_istituto_N", "bank_sponda_N"]
    assert [function.name for function in lexicon.functions] == ranked
    probabilities = dict(map(str.split, grammar_files(lexicon, EN_IT)["Concepts.probs"].splitlines()))
    assert sorted(ranked, key=lambda name: -float(probabilities[name])) == ranked


def test_a_part_of_a_compound_ranks_after_the_whole():
    lexicon = lexicon_of(
        concept("a", 0.99, en=word("computer"), sv=word("datorsystem")),
        concept("b", 0.7, en="computer//NOUN/2/compound system//NOUN/0/root", sv=word("datorsystem")),
        concept("c", 0.8, en=word("system"), sv=word("system")),
    )
    assert [function.concept.id for function in lexicon.functions] == ["c", "b", "a"]


def test_every_function_has_a_probability_and_each_category_sums_to_one():
    files = grammar_files(lexicon_of(bank("a", word("banca"))), EN_IT)
    probabilities = dict(map(str.split, files["Concepts.probs"].splitlines()))
    sums = defaultdict(float)
    for names, category in re.findall(
        r"(\w[\w, ]*) : [^;]*?(\w+) ;", files["Clauses.gf"] + files["Concepts.gf"]
    ):
        for name in names.removeprefix("fun ").split(", "):
            sums[category] += float(probabilities.pop(name))
    assert not probabilities
    assert sums == pytest.approx(dict.fromkeys(sums, 1), abs=1e-4)


def test_names_that_meet_are_numbered():
    lexicon = lexicon_of(bank("a", word("metà")), bank("b", word("meta")))
    assert [function.name for function in lexicon.functions] == ["bank_meta_N", "bank_meta_N_2"]


def test_what_cannot_be_expressed_is_listed_with_the_reason():
    whole = bank("d", word("banca"))
    lexicon = lexicon_of(
        concept("a", en=word("go", "VERB"), it=word("tre", "NUM")),
        concept("b", en="say//VERB/0/root X//VERB/1/ccomp", it="dire//VERB/0/root X//NOUN/1/obj"),
        whole._replace(concept=replace(whole.concept, id="c"), exemplars={"en": whole.exemplars["en"]}),
        whole,
    )
    assert [function.concept.id for function in lexicon.functions] == ["d"]
    assert grammar_files(lexicon, EN_IT)["skipped.txt"].splitlines() == [
        "a\tword\tgo | tre\tits terms share no category: V in en, Card in it",
        "b\tframe\tsay X | dire X\tits languages differ in their subject, or in the clause that they take",
        "c\tword\tbank | banca\tit lacks a language",
    ]


def test_two_regions_of_one_language_are_refused():
    with pytest.raises(InputError, match="one language to GF"):
        grammar_files(lexicon_of(bank("a", word("banca"))), {"en": EN_IT["en"], "en-GB": EN_IT["en"]})


def test_the_usual_translation_outranks_a_surer_one_that_was_seen_once():
    rare = concept("c1", 0.95, en=word("grade"), it=word("grado"))
    usual = concept("c2", 0.8, en=word("grade"), it=word("voto"))
    usual = usual._replace(concept=replace(usual.concept, count=4))
    assert [function.name for function in lexicon_of(rare, usual).functions] == [
        "grade_voto_N",
        "grade_grado_N",
    ]
