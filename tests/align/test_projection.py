from random import Random

import pytest
from generated import sentence
from treebank import tree

from lexweave.align.attaching import attached
from lexweave.align.model import Link
from lexweave.align.projection import project, with_projection
from lexweave.align.unparsed import bare, is_unparsed
from lexweave.extract.finder import Finder
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.parsers.choosing import choose_parser

ENGLISH = tree(
    "Open//VERB/0/root the//DET/4/det configuration//NOUN/4/compound file//NOUN/1/obj .//PUNCT/1/punct"
)


def tokens(text):
    return parse_sentence(next(choose_parser("xh", "none", tokenised=True).parse([text])))


def linked(line):
    return [Link(*map(int, cell.split("-")), 0.9) for cell in line.split()]


def labels(sentence):
    return " ".join(f"{word.upos}/{word.head}/{word.deprel}" for word in sentence.words)


def test_text_with_no_parser_is_told_from_a_tree_with_a_foreign_word():
    assert is_unparsed([tokens("Hap 2 skedarë .")])
    assert is_unparsed([bare(ENGLISH)])
    assert not is_unparsed([tree("git//X/0/root"), ENGLISH])
    assert not is_unparsed([tree("2//NUM/0/root .//PUNCT/1/punct")])


def test_tags_and_heads_cross_the_links_and_are_marked():
    pair = tokens("Hap skedarin e konfigurimit ."), ENGLISH
    projected, english = with_projection(pair, linked("0-0 1-3 3-2 4-4"))
    assert labels(projected) == "VERB/0/root NOUN/1/obj ADP/4/case NOUN/2/compound PUNCT/4/punct"
    assert all(word.attributes["Projected"] == "Yes" for word in projected.words)
    assert (english, projected.text) == (ENGLISH, pair[0].text)


def test_a_token_for_two_words_takes_after_their_head():
    projected = project(tokens("Opna stillingaskrána"), ENGLISH, linked("0-0 1-1 2-1 3-1"))
    assert labels(projected) == "VERB/0/root NOUN/1/obj"


def test_any_links_give_one_tree():
    chance = Random(0)
    for _ in range(300):
        parsed, unparsed = parse_sentence(sentence(chance, "a")), bare(parse_sentence(sentence(chance, "b")))
        cells = {(chance.randrange(len(parsed)), chance.randrange(len(unparsed))) for _ in parsed.words}
        projected = project(unparsed, parsed, [Link(*cell, chance.random()) for cell in sorted(cells)])
        if projected is not unparsed:
            assert projected.subtree(*projected.roots) == list(range(len(unparsed)))


def test_a_language_with_no_parser_gets_words_and_phrases():
    target = tokens("Hap skedarin e konfigurimit .")
    links = linked("0-0 2-3 3-1 4-4")
    found = Finder().occurrences(("en", "sq"), *with_projection((ENGLISH, target), links), links)
    forms = {(o.mentions["en"].form, o.mentions["sq"].form): o for o in found}
    assert forms["file", "skedarin"].mentions["sq"].upos == "NOUN"
    assert "projected" in forms["configuration file", "skedarin e konfigurimit"].reasons


@pytest.mark.parametrize(
    ("translation", "links", "added"),
    [
        (tree("Odpri//VERB/0/root datoteko//NOUN/1/obj"), "0-0 3-1", [(1, 1)]),
        (tree("Odpri//VERB/0/root datoteko//NOUN/1/obj"), "0-0", []),
        (
            tree(
                "Apri//VERB/0/root il//DET/3/det file//NOUN/1/obj di//ADP/5/case "
                "configurazione//NOUN/3/nmod ora//ADV/1/advmod"
            ),
            "0-0 1-1 2-4 3-2",
            [(2, 3)],
        ),
        (tokens("Hap skedarin e konfigurimit"), "0-0 2-3 3-1", [(1, 1), (2, 2)]),
    ],
)
def test_a_function_word_with_no_counterpart_goes_with_its_heads_translation(translation, links, added):
    (found,) = attached([(ENGLISH, translation)], [linked(links)])
    assert [link for link in found if link.sure] == linked(links)
    assert [link[:2] for link in found if link.reasons == ("attached",)] == added
    (swapped,) = attached([(translation, ENGLISH)], [[link.transposed() for link in linked(links)]])
    assert swapped == sorted(link.transposed() for link in found)


def added_to_the_last(pairs, lines):
    found = attached(pairs, list(map(linked, lines)))[-1]
    return [link[:2] for link in found if link.reasons == ("attached",)]


def test_among_bare_tokens_the_text_tells_whether_the_language_has_articles():
    noun = tree("the//DET/2/det river//NOUN/0/root")
    phrase = tree("of//ADP/3/case the//DET/3/det river//NOUN/0/root")
    italian = [(noun, tokens("il fiume"))] * 4
    assert added_to_the_last([*italian, (phrase, tokens("del fiume"))], ["0-0 1-1"] * 4 + ["0-0 2-1"]) == [
        (1, 0)
    ]
    slovene = [(noun, tokens("reka"))] * 4
    assert added_to_the_last([*slovene, (phrase, tokens("od reke"))], ["1-0"] * 4 + ["0-0 2-1"]) == [(1, 1)]


def test_among_bare_tokens_an_auxiliary_finds_the_one_that_it_has_elsewhere():
    near = tree("was//AUX/2/aux sold//VERB/0/root"), tokens("werd verkocht")
    far = tree("was//AUX/2/aux sold//VERB/0/root there//ADV/2/advmod"), tokens("werd daar verkocht")
    assert added_to_the_last([near, far], ["0-0 1-1", "1-2 2-1"]) == [(0, 0)]


def test_nothing_is_attached_to_a_doubtful_link():
    pair = tree("the//DET/2/det war//NOUN/0/root"), tree("vojna//NOUN/0/root")
    assert attached([pair], [[Link(1, 0, 0.4)]]) == [[Link(1, 0, 0.4)]]


def test_an_article_goes_with_the_preposition_that_holds_one():
    pair = (
        tree("of//ADP/3/case the//DET/3/det river//NOUN/0/root"),
        tree("del//ADP/2/case/Definite=Def|PronType=Art fiume//NOUN/0/root"),
    )
    assert [link[:2] for link in attached([pair], [linked("0-0 2-1")])[0]] == [(0, 0), (1, 0), (2, 1)]


def test_of_several_tokens_for_a_word_the_lesser_alone_is_not_its_translation():
    links = [Link(0, 0, 0.5), Link(0, 2, 0.9)]
    found = Finder().occurrences(
        ("en", "hu"), *with_projection((tree("specify//VERB/0/root"), tokens("meg kell adni")), links), links
    )
    assert [each.mentions["hu"].form.split()[-1] for each in found] == ["adni"]


def test_a_compound_that_the_word_list_lacks_stays_whole():
    (conllu,) = choose_parser("hu", "none").parse(["fájlban fejlécmező"])
    assert [word.lemma for word in parse_sentence(conllu).words] == ["fájl", "fejlécmező"]


def test_an_ending_that_is_a_token_of_its_own_is_no_concept():
    english, japanese = tree("seeing/see/VERB/0/root"), tree("見/見る/VERB/0/root て//SCONJ/1/mark")
    (found,) = Finder().occurrences(("en", "ja"), english, japanese, linked("0-0 0-1"))
    assert found.mentions["ja"].term == "見る"
