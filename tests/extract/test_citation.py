from dataclasses import replace

import pytest
from treebank import conllu, tree

from lexweave.align.projection import PROJECTED
from lexweave.extract.citation import describe
from lexweave.extract.noun_phrases import head_of
from lexweave.extract.sentence_syntax import Syntax
from lexweave.reading.conllu.sentences import parse_sentence

FEMININE, MASCULINE = "Gender=Fem|Number=Plur", "Gender=Masc|Number=Plur"
DEFINITE = "Definite=Def|Number=Sing"


def cite(lang, sentence, words=None):
    sentence = tree(sentence) if isinstance(sentence, str) else sentence
    words = words or range(len(sentence))
    syntax = Syntax(sentence, lang)
    return describe(syntax, words, syntax.tops(words)[0], "phrase")


@pytest.mark.parametrize(
    ("lang", "words", "term", "natural"),
    [
        ("en", "Neural/neural/ADJ/2/amod networks/network/NOUN/0/root/Number=Plur", "neural network", True),
        ("it", "rete//NOUN/0/root/Number=Sing neurale//ADJ/1/amod/Number=Sing", "rete neurale", True),
        (
            "it",
            f"reti/rete/NOUN/0/root/{FEMININE} neurali/neurale/ADJ/1/amod/{FEMININE}",
            "rete neurale",
            False,
        ),
        (
            "it",
            f"reti/rete/NOUN/0/root/{FEMININE} neurali/neurale/ADJ/1/nmod/Degree=Sup",
            "reti neurali",
            False,
        ),
        (
            "it",
            f"numeri/numero/NOUN/0/root/{MASCULINE} primi/primo/ADJ/1/amod/{MASCULINE}",
            "numero primo",
            False,
        ),
        (
            "it",
            "corsi/corso/NOUN/0/root/Number=Plur di//ADP/3/case laurea//NOUN/1/nmod",
            "corso di laurea",
            True,
        ),
        ("it", "ANALISI/analisi/NOUN/0/root NUMERICA/numerico/ADJ/1/amod", "analisi numerica", False),
        ("en", "SQL/Sql/PROPN/2/compound queries/query/NOUN/0/root/Number=Plur", "SQL query", True),
        (
            "sv",
            f"digitala/digital/ADJ/2/amod/{DEFINITE} boken/bok/NOUN/0/root/{DEFINITE}|Gender=Com",
            "digital bok",
            False,
        ),
        (
            "sv",
            f"logiska/logisk/ADJ/2/amod/{DEFINITE} felet/fel/NOUN/0/root/{DEFINITE}|Gender=Neut",
            "logiskt fel",
            False,
        ),
        (
            "de",
            f"rote/rot/ADJ/2/amod/{MASCULINE} Weine/Wein/NOUN/0/root/{MASCULINE}",
            "roter Wein",
            False,
        ),
        (
            "fi",
            "isossa/iso/ADJ/2/amod/Case=Ine kerrostalossa/kerros#talo/NOUN/0/root/Case=Ine",
            "iso kerrostalo",
            False,
        ),
        (
            "tr",
            "veri//NOUN/2/nmod yapılarında/yapı/NOUN/0/root/Number=Sing|Number[psor]=Sing|Person[psor]=3",
            "veri yapısı",
            False,
        ),
        ("ru", "нового/_/ADJ/2/amod/Case=Gen года/_/NOUN/0/root/Case=Gen", "нового года", False),
        ("cs", f"nové/nový/ADJ/2/amod/{FEMININE} knihy/kniha/NOUN/0/root/{FEMININE}", "nová kniha", False),
        ("fr", f"eaux/eau/NOUN/0/root/{FEMININE} douces/doux/ADJ/1/amod/{FEMININE}", "eau douce", False),
        ("ja", "情報//NOUN/3/nmod の//ADP/1/case 流れ//NOUN/0/root", "情報の流れ", True),
        ("zh", "数据/_/NOUN/2/compound 结构/_/NOUN/0/root", "数据结构", True),
        ("de", "gibt/geben/VERB/0/root/VerbForm=Fin auf//ADP/1/compound:prt", "aufgeben", True),
        ("fr", "me/se/PRON/2/expl:pv appelle/appeler/VERB/0/root", "s'appeler", True),
        ("sv", "lärde/lära/VERB/0/root sig//PRON/1/obj", "lära sig", True),
        (
            "it",
            "Cristina//PROPN/0/root De//PROPN/1/flat:name Luca//PROPN/1/flat:name",
            "Cristina De Luca",
            False,
        ),
    ],
)
def test_citation_forms(lang, words, term, natural):
    mention = cite(lang, words)
    assert (mention.term, mention.natural) == (term, natural)


@pytest.mark.parametrize(
    ("lang", "words", "term", "natural"),
    [
        ("sv", "Datastrukturer/data#struktur/NOUN/0/root/Number=Plur", "datastruktur", True),
        ("de", "Häuser/Haus/NOUN/0/root/Number=Plur", "Haus", True),
        ("fr", "chevaux/_/NOUN/0/root/Number=Plur", "chevaux", False),
        ("fr", "Paris/_/PROPN/0/root", "Paris", True),
        ("it", "analisi/analiso/NOUN/0/root/Number=Sing", "analisi", True),
        ("it", "CFU/Cfu/NOUN/0/root", "CFU", True),
        ("en", "C#//PROPN/0/root", "C#", True),
    ],
)
def test_single_words(lang, words, term, natural):
    mention = cite(lang, words)
    assert (mention.term, mention.natural, mention.expression) == (term, natural, tree(words).words[0].key)


def test_contractions_are_restored():
    text = conllu(
        "punti/punto/NOUN/0/root/Number=Plur di//ADP/4/case "
        "la/il/DET/4/det/PronType=Art situazione//NOUN/1/nmod"
    )
    mention = cite("it", parse_sentence(text.replace("2\tdi", "2-3\tdella" + "\t_" * 8 + "\n2\tdi")))
    assert mention.term == "punto della situazione"
    assert mention.form == "punti della situazione"
    assert mention.expression == "punto di situazione"


def test_an_adjective_keeps_the_capital_that_its_lemma_lacks():
    words = "see//VERB/0/root/VerbForm=Fin Egyptian/egyptian/ADJ/3/amod kings/king/NOUN/1/obj/Number=Plur"
    assert cite("en", words, [1, 2]).term == "Egyptian king"


def test_a_fixed_expression_sheds_the_next_noun_s_article():
    assert cite("it", "fino//ADP/0/root al/a/ADP/1/fixed/Gender=Masc|Number=Sing").term == "fino a"


def test_a_split_verb_has_the_identity_of_a_whole_one():
    split = cite("en", "gave/give/VERB/0/root it//PRON/1/obj up//ADP/1/compound:prt", [0, 2])
    fronted = cite("en", "Up/up/ADP/2/compound:prt gives/give/VERB/0/root")
    assert (split.form, split.term) == ("gave up", "give up")
    assert split.expression == fronted.expression == "give up"


def test_a_reflexive_verb_is_the_same_in_every_person():
    first, third = (
        cite("it", f"{pronoun}//PRON/2/expl:pv pente/pentire/VERB/0/root") for pronoun in ("mi", "si")
    )
    assert first.expression == third.expression
    assert first.term == third.term == "pentirsi"


GENITIVE = "Case=Gen|Number=Plur"


@pytest.mark.parametrize(
    ("lang", "words", "term"),
    [
        (
            "pl",
            f"zakresu/zakres/NOUN/0/root/Case=Gen|Gender=Masc prawidłowych/prawidłowy/ADJ/3/amod/{GENITIVE}"
            f" wartości/wartość/NOUN/1/nmod/{GENITIVE}",
            "zakres prawidłowych wartości",
        ),
        (
            "pl",
            "otwierania/otwierać/NOUN/0/root/Case=Gen|VerbForm=Vnoun pliku/plik/NOUN/1/nmod/Case=Gen",
            "otwieranie pliku",
        ),
        (
            "ro",
            f"valoarea/valoare/NOUN/0/root/Case=Acc,Nom|{DEFINITE} cheii/cheie/NOUN/1/nmod/Case=Dat,Gen",
            "valoarea cheii",
        ),
        (
            "nl",
            "verwachte/verwachten/VERB/2/amod/VerbForm=Part type//NOUN/0/root/Gender=Neut",
            "verwacht type",
        ),
        ("en", "n’t/not/PART/2/advmod rename//VERB/0/root/VerbForm=Inf", "not rename"),
    ],
)
def test_each_word_of_a_phrase_has_its_own_form(lang, words, term):
    assert cite(lang, words).term == term


def test_a_noun_in_the_genitive_does_not_head_the_noun_before_it():
    syntax = Syntax(
        tree(f"čitanju/čitanje/NOUN/0/root/Case=Loc podataka/podatak/NOUN/1/nmod/{GENITIVE}"), "hr"
    )
    assert describe(syntax, [0, 1], head_of(syntax, [0, 1]), "phrase").term == "čitanje podataka"


@pytest.mark.parametrize(
    ("lang", "words", "term", "inflected"),
    [
        ("ru", "длины/длина/NOUN/0/root префикса/префикс/NOUN/1/nmod", "длина префикса", False),
        ("ru", "транспорта/транспорт/NOUN/0/root unix//NOUN/1/nmod", "транспорт unix", False),
        ("ru", "малые/малый/ADJ/2/amod буквы/буква/NOUN/0/root", "малая буква", False),
        ("tr", "şema//NOUN/2/compound adresine/adres/NOUN/0/root", "şema adresi", False),
        ("tr", "gizli//NOUN/2/compound adresine/adres/NOUN/0/root", "gizli adres", False),
        ("tr", "eski//ADJ/3/amod bir//DET/3/det kapağı/kapak/NOUN/0/root", "eski kapak", False),
        ("hu", "szelep//NOUN/2/compound házában/ház/NOUN/0/root", "szelep háza", False),
        ("ko", "펌프의/펌프/NOUN/2/compound 밸브를/밸브/NOUN/0/root", "펌프 밸브", False),
        ("ar", "بالمضخة/مضخة/NOUN/0/root الجديدة/جديد/ADJ/1/amod", "مضخة جديدة", False),
        ("ru", "входных/входной/ADJ/2/amod данных/данные/NOUN/0/root", "входные данные", False),
        ("uk", "поршневої/поршневий/NOUN/2/compound помпи/помпа/NOUN/0/root", "поршнева помпа", False),
        (
            "cs",
            "ventilu/ventil/NOUN/0/root vodní//ADJ/3/amod pumpy/pumpa/NOUN/1/nmod",
            "ventil vodní pumpy",
            False,
        ),
        ("it", "valvole/valvola/NOUN/0/root rotte/rotto/ADJ/1/amod", "valvole rotte", True),
    ],
)
def test_with_no_parser_the_endings_tell_the_head_and_what_agrees_with_it(lang, words, term, inflected):
    sentence = tree(words)
    mention = cite(
        lang, replace(sentence, words=tuple(word._replace(misc=PROJECTED) for word in sentence.words))
    )
    assert (mention.term, mention.inflected) == (term, inflected)


@pytest.mark.parametrize(
    ("lang", "words", "span", "term"),
    [
        ("ja", "書き/書く/VERB/0/root 込む//VERB/1/advcl", [0, 1], "書き込む"),
        ("en", "a//DET/4/det D/d/NOUN/4/compound -//PUNCT/2/punct Bus//PROPN/0/root", [1, 2, 3], "D-Bus"),
    ],
)
def test_the_first_part_of_a_compound_stays_as_it_is(lang, words, span, term):
    sentence = tree(words)
    glued = replace(sentence, words=tuple(word._replace(misc="SpaceAfter=No") for word in sentence.words))
    assert cite(lang, glued, span).term == term


@pytest.mark.parametrize(("form", "natural"), [("Agent", True), ("Agents", False)])
def test_a_name_in_the_plural_gives_way_to_its_singular_whatever_the_parser_calls_it(form, natural):
    name = f"Party//PROPN/4/compound {form}/Agent/PROPN/2/obj/Number=Sing"
    mention = cite("en", f"we//PRON/2/nsubj ask//VERB/0/root/VerbForm=Fin {name}", [2, 3])
    assert (mention.term, mention.natural) == (f"Party {form}", natural)
