from linked import found

COMPUTER_ROOMS = "computer//ADJ/2/amod rooms/room/NOUN/0/root"


def test_a_modifier_is_not_the_compound_that_it_opens():
    swedish = "nya/ny/ADJ/2/amod datorsalar/datorsal/NOUN/0/root"
    assert "computer | datorsal" not in found("en sv", COMPUTER_ROOMS, swedish, "0-1 1-0:0.7", "word")


def test_a_modifier_that_meets_a_dependent_noun_is_a_word():
    french = "salles/salle/NOUN/0/root d'/de/ADP/3/case ordinateurs/ordinateur/NOUN/1/nmod"
    assert "computer | ordinateur" in found("en fr", COMPUTER_ROOMS, french, "0-2 1-0", "word", 0.3)


def test_an_untranslated_stretch_gives_no_words_but_a_name_and_a_loan_do():
    title = "recent//ADJ/2/amod advances/advance/NOUN/0/root"
    assert found("en sv", title, title, "0-0 1-1", "word") == {}
    name = "Rosa//PROPN/0/root Parks//PROPN/1/flat"
    assert "Rosa | Rosa" in found("en sv", name, name, "0-0 1-1", "word")
    loan = "new//ADJ/2/amod information//NOUN/0/root", "ny//ADJ/2/amod information//NOUN/0/root"
    assert "information | information" in found("en sv", *loan, "0-0 1-1", "word")
