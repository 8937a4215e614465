import pytest

from lexweave.terms.audit import Checker, LinkedWord, Rule

VALVE = Rule("valve", "NOUN", ("vanne",), ("valve",))
SAFETY_VALVE = Rule("safety valve", "", ("soupape de sécurité",))
FUNCTION_WORDS = {"the", "a", "of", "la", "le", "les", "de", "et", "die", "das"}


def words(text, links=()):
    """Each word is `form[/lemma[/UPOS[/head's place]]]`."""
    found = {}
    for place, word in enumerate(text.split()):
        form, lemma, upos, head = [*word.split("/"), "", "", ""][:4]
        upos = upos or ("DET" if form in FUNCTION_WORDS else "NOUN")
        own = [theirs for ours, theirs in links if ours == place]
        found[place] = LinkedWord(place, form, lemma or form, upos, int(head or -1), own)
    return found


def check(rules, source, target, links, lang="fr"):
    pairs = [tuple(map(int, link.split("-"))) for link in links.split()]
    uses = Checker(rules, "en", lang).uses(words(source, pairs), words(target))
    return [(use.term, use.problem, use.found) for use in uses]


@pytest.mark.parametrize(
    ("target", "links", "problem", "found"),
    [
        ("les vannes/vanne", "1-1", None, None),
        ("les vannes", "1-1", None, None),
        ("les vannes/vanne", "", None, None),
        ("les valves/valve", "1-1", "forbidden", "valve"),
        ("les robinets/robinet", "1-1", "other", "robinet"),
        ("les", "0-0", "missing", None),
    ],
)
def test_each_kind_of_finding(target, links, problem, found):
    assert check([VALVE], "the valves/valve", target, links) == [("valve", problem, found)]


def test_the_term_elsewhere_in_the_sentence_hides_nothing():
    found = check([VALVE], "valve of the sluice", "robinet de la vanne", "0-0 3-3")
    assert found == [("valve", "other", "robinet")]


def test_each_use_is_judged_by_its_own_link():
    found = check([VALVE], "valve a valve", "vanne et robinet", "0-0 2-2")
    assert found == [("valve", None, None), ("valve", "other", "robinet")]


def test_a_longer_term_overrides_those_inside_it():
    found = check([VALVE, SAFETY_VALVE], "safety valves/valve", "soupapes/soupape de sécurité", "0-2 1-0")
    assert found == [("safety valve", None, None)]


@pytest.mark.parametrize("source", ["safety-valve", "safetyvalve", "safety -//PUNCT valve"])
def test_a_term_is_found_however_it_is_hyphenated(source):
    assert check([SAFETY_VALVE], source, "clapet", "0-0") == [("safety valve", "other", "clapet")]


def test_word_order_and_words_between_raise_no_alarm():
    found = check([SAFETY_VALVE], "safety valve", "sécurité de la grande soupape", "0-0 1-4")
    assert found == [("safety valve", None, None)]


def test_half_of_a_term_is_another_translation():
    found = check([SAFETY_VALVE], "safety valve", "clapet de sécurité", "0-2 1-0")
    assert found == [("safety valve", "other", "clapet de sécurité")]


def test_a_compound_holds_its_parts():
    rules = [Rule("valve", "", ("Ventil",)), Rule("pressure", "", ("Druck",))]
    found = check(rules, "pressure valves/valve", "Überdruckventile", "0-0 1-0", "de")
    assert [problem for _, problem, _ in found] == [None, None]


def test_a_word_inside_another_is_no_compound_in_french():
    assert check([Rule("stable", "", ("stable",))], "stable", "instable", "0-0") == [
        ("stable", "other", "instable")
    ]


def test_a_forbidden_phrase_outranks_an_allowed_word_inside_it():
    rule = Rule("email", "", ("courrier",), ("courrier électronique",))
    assert check([rule], "email", "courrier électronique", "0-0") == [
        ("email", "forbidden", "courrier électronique")
    ]


def test_an_entry_for_the_noun_says_nothing_of_the_verb():
    assert check([Rule("drain", "NOUN", ("égout",))], "drain//VERB", "vider//VERB", "0-0") == []


def test_a_script_without_spaces():
    rules = [Rule("safety valve", "", ("安全阀",))]
    assert check(rules, "safety valve", "安全 阀", "0-0 1-1", "zh") == [("safety valve", None, None)]
