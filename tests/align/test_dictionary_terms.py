import pytest
from treebank import tree

from lexweave.align.dictionary_terms import TermPair, bare_term, lemma_pairs


def learned(source_term, target_term, source, target):
    known = lemma_pairs([TermPair(source_term, target_term, "why")], [(tree(source), tree(target))])
    assert all((pair.origin, pair.reason) == ("dictionary", "why") for pair in known)
    return {f"{pair.source}-{pair.target}" for pair in known}


@pytest.mark.parametrize(
    ("term", "lang", "bare"),
    [
        ("To  give (something)", "en-GB", "give"),
        ("der Baum {m} [bot.]", "de", "baum"),
        ("to", "en", "to"),
        ("(sic)", "en", "(sic)"),
        ("die hard", "en", "die hard"),
        ("f(x)", "en", "f(x)"),
    ],
)
def test_bare_term(term, lang, bare):
    assert bare_term(term, lang) == bare


def test_heads_go_with_heads_whatever_the_order_and_the_inflection():
    source = "algebraic//ADJ/2/amod equations/equation/NOUN/0/root"
    target = "equazioni/equazione/NOUN/0/root algebriche/algebrico/ADJ/1/amod"
    assert learned("algebraic equation", "equazione algebrica", source, target) == {
        "equation-equazione",
        "algebraic-algebrico",
    }


def test_function_words_and_hyphens_teach_nothing():
    source = "point//NOUN/0/root -//PUNCT/1/punct of//ADP/5/case -//PUNCT/5/punct view//NOUN/1/nmod"
    target = "punto//NOUN/0/root di//ADP/3/case vista//NOUN/1/nmod"
    assert learned("point of view", "punto di vista", source, target) == {"point-punto", "view-vista"}


def test_a_compound_goes_with_each_word_of_a_phrase():
    source = "data/datum/NOUN/2/compound structure//NOUN/0/root"
    target = "datastrukturer/data#struktur/NOUN/0/root"
    assert learned("data structure", "datastruktur", source, target) == {
        "datum-datastruktur",
        "structure-datastruktur",
    }


def test_a_split_term_is_found_only_if_its_words_hang_together():
    target = "rinunciare//VERB/0/root"
    together = "gave/give/VERB/0/root it//PRON/1/obj up//ADP/1/compound:prt"
    apart = "gave/give/VERB/0/root rides//NOUN/1/obj up//ADP/4/case hills//NOUN/2/nmod"
    assert learned("give up", "rinunciare", together, target) == {"give-rinunciare"}
    assert learned("give up", "rinunciare", apart, target) == set()


def test_a_script_without_spaces():
    source = "machine//NOUN/2/compound learning//NOUN/0/root"
    target = "机器//NOUN/2/compound 学习//NOUN/0/root"
    assert learned("machine learning", "机器学习", source, target) == {"machine-机器", "learning-学习"}


def test_part_of_a_term_teaches_nothing():
    source = "machine//NOUN/2/compound learning//NOUN/0/root"
    assert (
        learned("machine learning", "apprendimento automatico", source, "apprendimento//NOUN/0/root") == set()
    )
