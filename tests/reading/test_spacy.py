"""Runs spaCy's trained medium pipelines. A test is skipped where its pipeline is not installed."""

import subprocess
import sys
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from random import Random

import pytest

from lexweave.model.trees import join
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.conllu.validation import doubts, faults
from lexweave.reading.parsers.choosing import choose_parser


def pipeline_name(lang):
    name = f"{lang}_core_{'web' if lang == 'en' else 'news'}_md"
    if not find_spec(name):
        pytest.skip(f"{name} is not installed: lexweave parsers install {lang}")
    return name


@cache
def parser_for(lang):
    return choose_parser(lang, f"spacy:{pipeline_name(lang)}")


def checked(conllu):
    trees = conllu.strip("\n").split("\n\n")
    for tree in trees:
        rows = [line.split("\t") for line in tree.split("\n")]
        assert not faults(rows)
        assert not list(doubts(rows))
    return join([parse_sentence(tree) for tree in trees])


def parsed(lang, text):
    (conllu,) = parser_for(lang).parse([text])
    sentence = checked(conllu)
    assert sentence.text == text
    return sentence


def described(sentence, form):
    word = next(word for word in sentence.words if word.form == form)
    return word.upos, word.deprel, sentence.words[word.head - 1].form if word.head else None


@pytest.mark.parametrize(
    ("lang", "text", "words"),
    [
        ("en", "We don't re-open a read-only e-mail.", "We do n't re-open a read - only e-mail ."),
        (
            "de",
            "Im Ordner liegt ein Link zur E-Mail-Adresse.",
            "In dem Ordner liegt ein Link zu der E-Mail-Adresse .",
        ),
        (
            "fr",
            "Elle ajoute des lignes au début du texte.",
            "Elle ajoute des lignes à le début de le texte .",
        ),
        ("fr", "Corrigez-les dans l'en-tête.", "Corrigez -les dans l' en-tête ."),
        (
            "it",
            "Serve per aprirlo dalla cartella dell'utente.",
            "Serve per aprir lo da la cartella di l' utente .",
        ),
        ("es", "No pudo abrirlo al final del día.", "No pudo abrir lo a el final de el día ."),
        ("pt", "Trata-se da casa nos campos.", "Trata se de a casa em os campos ."),
        ("ca", "Va al final dels carrers.", "Va a el final de els carrers ."),
        ("el", "Πάει στην πόλη.", "Πάει σε την πόλη ."),
    ],
)
def test_words_are_those_of_ud(lang, text, words):
    assert [word.form for word in parsed(lang, text).words] == words.split()


def test_the_article_of_a_contraction_belongs_to_the_noun():
    sentence = parsed("de", "Sie fährt zur Schule.")
    assert [token.form for token in sentence.multiword_tokens] == ["zur"]
    assert described(sentence, "zu") == ("ADP", "case", "Schule")
    assert described(sentence, "der") == ("DET", "det", "Schule")
    assert sentence.words[3].features.items() >= {"Case": "Dat", "PronType": "Art"}.items()
    assert sentence.words[-1].lemma == "."


def test_a_hyphenated_word_stays_together():
    sentence = parsed("en", "Cannot double-click on a hidden icon.")
    assert described(sentence, "click") == ("VERB", "root", None)
    assert described(sentence, "double")[2] == "click"


@pytest.mark.parametrize(
    ("lang", "text", "verb", "noun"),
    [
        ("en", "print only pages that are not empty", "print", "pages"),
        ("en", "Import a picture into the album", "Import", "picture"),
        ("fr", "Afficher les pages vides", "Afficher", "pages"),
        ("de", "das gewählte Werkzeug benutzen", "benutzen", "Werkzeug"),
    ],
)
def test_an_instruction_is_a_verb_with_an_object(lang, text, verb, noun):
    sentence = parsed(lang, text)
    assert described(sentence, verb) == ("VERB", "root", None)
    assert described(sentence, noun) == ("NOUN", "obj", verb)


@pytest.mark.parametrize(
    "text", ["control unit", "Release notes", "control panel for the pump", "water level sensor"]
)
def test_a_noun_phrase_is_not_made_an_instruction(text):
    assert parsed("en", text).words[0].upos in ("NOUN", "PROPN")


def test_a_word_with_an_article_is_no_finite_verb():
    words = parsed(
        "fr", "la date de validation pour le commit Paris dans le graphe de commit est fausse"
    ).words
    assert next((word.upos, word.lemma) for word in words if word.form == "commit") == ("NOUN", "commit")


def test_sentences_end_at_full_stops_only():
    sentence = parsed("en", "warning: the disk is full. Remove some files (e.g. old logs) and try again")
    assert [sentence.words[root].form for root in sentence.roots] == ["warning", "Remove"]
    assert described(sentence, "full") == ("ADJ", "parataxis", "warning")
    assert len(parsed("de", "Das Datum in der Datei ist 2 != 3").roots) == 1
    assert len(parsed("fr", "impossible de lire le fichier de configuration : accès refusé").roots) == 1


@pytest.mark.parametrize("lang", ["en", "de", "fr"])
def test_any_text_gives_valid_trees_that_spell_it(lang):
    pieces = "im du Open file a-b non-x -le n't 's . ... : ? ( ) \" » - -- % 3 3-4 İ 中 🙂 _ # be is and"
    random = Random(0)
    texts = [
        "".join(random.choice(pieces.split()) + random.choice(["", " ", " "]) for _ in range(length)).strip()
        for length in [1, 2, 3, 5, 8] * 30
    ]
    assert [checked(conllu).text for conllu in parser_for(lang).parse(texts)] == texts


def test_a_folder_parses_tokenised_text_as_one_tree_of_the_same_tokens():
    folder = Path(find_spec(pipeline_name("en")).origin).parent
    parser = choose_parser("en", f"spacy:{folder}", tokenised=True)
    text = "Don't go . It is a read-only file ."
    sentence = checked(*parser.parse([text]))
    assert [word.form for word in sentence.words] == text.split()
    assert len(sentence.roots) == 1
    assert parser.name != choose_parser("en", f"spacy:{folder}").name


def test_choosing_takes_what_is_installed_and_imports_nothing_heavy():
    pipeline_name("en")
    program = (
        "import sys; from lexweave.reading.parsers.choosing import choose_parser;"
        "print(choose_parser('en-GB').name, {'spacy', 'torch', 'simplemma'} & set(sys.modules))"
    )
    output = subprocess.check_output([sys.executable, "-c", program], text=True)
    assert output.startswith("spacy:en_core_web_")
    assert output.endswith(" set()\n")
