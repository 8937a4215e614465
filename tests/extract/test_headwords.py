"""Whatever a treebank's lemmas look like, terms are as a dictionary has them."""

import pytest
from linked import found
from treebank import conllu, tree

from lexweave.extract.citation import describe
from lexweave.extract.headwords import possible_keys
from lexweave.extract.sentence_syntax import Syntax
from lexweave.reading.conllu.sentences import parse_sentence


def cite(lang, words):
    syntax = Syntax(tree(words), lang)
    return describe(syntax, range(len(syntax.words)), syntax.sentence.roots[0], "phrase")


@pytest.mark.parametrize(
    ("lang", "word", "term"),
    [
        ("fi", "linja-autoja/linja#auto/NOUN", "linja-auto"),
        ("fi", "TV-ohjelmia/TV#ohjelma/NOUN", "TV-ohjelma"),
        ("nl", "ziekenhuizen/zieken_huis/NOUN", "ziekenhuis"),
        ("nl", "verkiezingscampagnes/verkiezing_campagne/NOUN", "verkiezingscampagne"),
        ("nl", "bellen/op_bellen/VERB", "opbellen"),
        ("nl", "IJzers/ijzer/NOUN", "ijzer"),
        ("et", "raudteed/raud_tee/NOUN", "raudtee"),
        ("ko", "학생들이/학생+들+이/NOUN", "학생"),
        ("ko", "읽는다/읽+는다/VERB", "읽다"),
        ("cs", "státy/stát-1_^(útvar)/NOUN", "stát"),
        ("cs", "nepodporované/podporovaný/ADJ", "nepodporovaný"),
        ("ja", "コード/コード-code/NOUN", "コード"),
        ("id", "memiliki/milik/VERB", "memiliki"),
        ("id", "diberikan/beri/VERB", "memberikan"),
        ("id", "rumahnya/rumah/NOUN", "rumah"),
        ("tr", "inceliyor/incele/VERB", "incelemek"),
        ("tr", "Işıklar/ışık/NOUN", "ışık"),
        ("de", "Speisen/Speise|Speisen/NOUN", "Speise"),
        ("de", "Kochtöpfe/Topf/NOUN", "Kochtopf"),
        ("de", "Ver\u00adzeichnisse/Ver\u00adzeichnis/NOUN", "Verzeichnis"),
        ("en", "snake_cases/snake_case/NOUN", "snake_case"),
        ("en", "MP3s/MP3/NOUN", "MP3"),
    ],
)
def test_lemmas(lang, word, term):
    assert cite(lang, f"{word}/0/root/Number=Plur").term == term


@pytest.mark.parametrize(("lang", "word"), [("de", "Traktoren/<unknown>"), ("ar", "كتب/kitAb_1")])
def test_a_sign_for_no_lemma_leaves_the_form_and_marks_it(lang, word):
    mention = cite(lang, f"{word}/NOUN/0/root/Number=Plur")
    assert (mention.term, mention.inflected) == (word.partition("/")[0], True)


@pytest.mark.parametrize(
    ("lang", "adjective", "noun", "gender", "term"),
    [
        ("ru", "электрическую/электрический", "плиту/плита", "Fem", "электрическая плита"),
        ("ru", "рабочего/рабочий", "места/место", "Neut", "рабочее место"),
        ("uk", "робочого/робочий", "місця/місце", "Neut", "робоче місце"),
        ("cs", "pracovního/pracovní", "místa/místo", "Neut", "pracovní místo"),
        ("pl", "wysokiej/wysoki", "góry/góra", "Fem", "wysoka góra"),
        ("hr", "radnog/radan", "dana/dan", "Masc", "radni dan"),
        ("sl", "delovnega/deloven", "mesta/mesto", "Neut", "delovno mesto"),
        ("lt", "naujos/naujas", "knygos/knyga", "Fem", "nauja knyga"),
        ("mk", "новата/нов", "книга/книга", "Fem", "нова книга"),
        ("el", "μεγάλης/μεγάλος", "πόλης/πόλη", "Fem", "μεγάλη πόλη"),
        ("da", "store/stor", "huse/hus", "Neut", "stort hus"),
        ("nb", "norske/norsk", "hus/hus", "Neut", "norsk hus"),
        ("nl", "grote/groot", "huizen/huis", "Neut", "groot huis"),
        ("de", "zusammengeführten/zusammenführen", "Dateien/Datei", "Fem", "zusammengeführte Datei"),
    ],
)
def test_an_adjective_follows_its_noun_into_the_base_form(lang, adjective, noun, gender, term):
    features = f"Case=Gen|Gender={gender}|Number=Sing"
    mention = cite(lang, f"{adjective}/ADJ/2/amod/{features} {noun}/NOUN/0/root/{features} ./_/PUNCT/2/punct")
    assert (mention.term.removesuffix(" ."), mention.inflected) == (term, False)


@pytest.mark.parametrize(
    ("lang", "noun", "adjective", "gender", "term"),
    [
        ("fr", "clones/clone", "locaux/local", "Masc", "clone local"),
        ("fr", "objets/objet", "dupliqués/dupliquer", "Masc", "objet dupliqué"),
        ("fr", "textes/texte", "français/français", "Masc", "texte français"),
        ("es", "redes/red", "neuronales/neuronal", "Fem", "red neuronal"),
        ("pt", "redes/rede", "públicas/público", "Fem", "rede pública"),
        ("ca", "xarxes/xarxa", "públiques/públic", "Fem", "xarxa pública"),
        ("ro", "rețelele/rețea", "publice/public", "Fem", "rețea publică"),
        ("ar", "السياسات/سياسة", "الاقتصادية/اقتصادي", "Fem", "سياسة اقتصادية"),
    ],
)
def test_so_does_one_that_stands_after_it(lang, noun, adjective, gender, term):
    features = f"Gender={gender}|Number=Plur"
    assert cite(lang, f"{noun}/NOUN/0/root/{features} {adjective}/ADJ/1/amod/{features}").term == term


def test_coordinated_adjectives_follow_together():
    plural = "Gender=Fem|Number=Plur"
    words = f"lignes/ligne/NOUN/0/root/{plural} longues/long/ADJ/1/amod/{plural} "
    words += f"et//CCONJ/4/cc vides/vide/ADJ/2/conj/{plural}"
    assert cite("fr", words).term == "ligne longue et vide"


def test_a_phrase_whose_base_form_cannot_be_told_is_marked():
    mention = cite("is", "nýrrar/nýr/ADJ/2/amod/Case=Gen bókar/bók/NOUN/0/root/Case=Gen|Gender=Fem")
    assert (mention.term, mention.inflected) == ("nýrrar bókar", True)


def test_a_name_keeps_its_number_and_its_capitals():
    english = "We//PRON/2/nsubj advise//VERB/0/root/VerbForm=Fin "
    english += "United//ADJ/4/amod Nations/Nation/PROPN/2/obj/Number=Plur"
    plural = "Case=Acc|Gender=Fem|Number=Plur"
    german = (
        f"berät/beraten/VERB/0/root/VerbForm=Fin die/der/DET/4/det Vereinten/vereint/ADJ/4/amod/{plural} "
    )
    german += f"Nationen/Nation/NOUN/1/obj/{plural}"
    assert "United Nations | Vereinte Nationen" in found("en de", english, german, "1-0 2-2 3-3", "phrase")


@pytest.mark.parametrize(
    ("lang", "words", "term"),
    [
        ("cs", "se//PRON/2/expl:pv/Reflex=Yes směje/smát/VERB/0/root", "smát se"),
        ("es", "se/él/PRON/2/compound:prt/Reflex=Yes arrepintió/arrepentir/VERB/0/root", "arrepentirse"),
        ("ar", "و//PART/2/compound:prt كتب/كَتَب/VERB/0/root", "كَتَب"),
    ],
)
def test_a_verb_is_listed_with_its_reflexive_and_without_its_clitics(lang, words, term):
    assert list(found(f"en {lang}", "acts/act/VERB/0/root", words, "0-1", "word")) == [f"act | {term}"]


def test_a_negation_of_two_words_is_one_term():
    english, french = (
        "not//PART/2/advmod go//VERB/0/root",
        "ne//ADV/2/advmod va/aller/VERB/0/root pas//ADV/2/advmod",
    )
    assert "not | ne pas" in found("en fr", english, french, "0-0 0-2 1-1", "phrase")


def test_a_typo_gives_way_to_the_right_spelling():
    text = conllu("reciept/receipt/NOUN/0/root/Number=Sing|Typo=Yes")
    corrected = parse_sentence(text.replace("root\t_\t_", "root\t_\tCorrectForm=receipt"))
    cut = "ware/warehouse/NOUN/0/root/Number=Sing|Typo=Yes house/_/X/1/goeswith"
    terms = [
        list(found("en it", each, "cosa//NOUN/0/root", "0-0", "word"))
        for each in (corrected, parse_sentence(text), cut)
    ]
    assert terms == [["receipt | cosa"], ["receipt | cosa"], ["warehouse | cosa"]]


def test_numbers_letters_and_symbols_are_entries_only_when_asked_for():
    words = "1984//NUM/0/root b//NOUN/1/conj 2nd//ADJ/1/conj three//NUM/1/conj"
    other = words.replace("three", "tre")
    assert list(found("en it", words, other, "0-0 1-1 2-2 3-3", "word")) == ["three | tre"]
    assert "1984 | 1984" in found("en it", words, other, "0-0 1-1 2-2 3-3", "word", numbers=True)


def test_translation_finds_a_word_under_its_headword():
    sentence = tree("gibt/geben/VERB/0/root Kochtöpfe/Topf/NOUN/1/obj auf//ADP/1/compound:prt")
    assert possible_keys(sentence, "de") >= {"aufgeben", "kochtopf"}
