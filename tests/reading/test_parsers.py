import json
from types import SimpleNamespace

import pytest
from tiny_parser import tiny_model

from lexweave.errors import LexweaveError
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.parsers.choosing import choose_parser


def plain(lang, text, **options):
    (conllu,) = choose_parser(lang, "none", **options).parse([text])
    sentence = parse_sentence(conllu)
    assert sentence.text == text
    return sentence


@pytest.mark.parametrize(
    ("lang", "text", "words"),
    [
        ("en", "Don't e-mail (3.5 MB)...", "Don't e-mail ( 3.5 MB ) ..."),
        ("fr", "l'arbre qu’aujourd'hui", "l' arbre qu’ aujourd'hui"),
        ("tr", "Ev'de", "Ev'de"),
        ("hi", "फ़ाइल नहीं मिली।", "फ़ाइल नहीं मिली ।"),
        ("zh", "无法创建临时文件。", "无法 创建 临时 文件 。"),
        ("ja", "新しいファイルを開く", "新しい ファイル を 開く"),
        ("th", "ไม่สามารถเปิดแฟ้มได้", "ไม่ สามารถ เปิด แฟ้ม ได้"),
        ("zh", "🙂文件𠀋", "🙂 文件 𠀋"),
    ],
)
def test_none_finds_words_in_any_script(lang, text, words):
    assert [word.form for word in plain(lang, text).words] == words.split()


def test_none_gives_lemmas_but_neither_tags_nor_a_tree():
    words = plain("en-GB", '"Mice ran 3 miles, +').words
    assert [word.key for word in words] == ['"', "mouse", "run", "3", "mile", ",", "+"]
    assert [word.upos for word in words] == ["PUNCT", "X", "X", "NUM", "X", "PUNCT", "SYM"]
    assert [word.head for word in words] == [2, 0, 2, 2, 2, 2, 2]


def test_tokenised_text_is_split_at_spaces_only(write):
    text = "It rained. We (all) left."
    for choice in ("none", write("tiny", tiny_model())):
        parser = choose_parser("en", choice, tokenised=True)
        (conllu,) = parser.parse([text])
        assert [word.form for word in parse_sentence(conllu).words] == text.split()
        assert len(parse_sentence(conllu).roots) == 1
        assert parser.name != choose_parser("en", choice).name


def test_a_language_without_a_parser_gets_none_and_a_remedy(caplog):
    assert choose_parser("tlh").name.startswith("none")
    assert "no parser is installed for tlh" in caplog.text
    assert 'install_parsers(["tlh"])' in caplog.text


def test_a_parser_of_ones_own_is_taken_as_it_is():
    own = SimpleNamespace(name="mine", parse=list)
    assert choose_parser("en", own) is own


def test_a_models_name_follows_its_content(write):
    before = choose_parser("en", write("spacy.udpipe", tiny_model())).name
    assert choose_parser("en", "udpipe:spacy.udpipe").name == before
    assert choose_parser("en", write("spacy.udpipe", tiny_model() + b"more")).name != before


@pytest.mark.parametrize(
    ("choice", "message"),
    [
        ("spcy", "spcy: no such file: a parser is spacy, "),
        ("spacy", "no pipeline for tlh.*install_parsers"),
        ("spacy:tlh_news", "neither an installed spaCy pipeline nor a folder"),
        ("spacy:.", "not a spaCy pipeline"),
        ("spacy:tagger", "has no parser"),
        ("spacy:needy", "pip install no-such-segmenter$"),
        ("stanza", "Stanza (is not installed|has no model for tlh)"),
        ("none:big", "takes no model"),
        ("tagger/meta.json", "not a UDPipe 1 model"),
        (len, "needs a `name` and a method"),
    ],
)
def test_what_is_missing_is_reported_on_choosing(write, choice, message):
    meta = {"lang": "tlh", "name": "news", "version": "1"}
    write("tagger/meta.json", json.dumps(meta | {"pipeline": ["tagger"]}))
    write(
        "needy/meta.json",
        json.dumps(meta | {"pipeline": ["parser"], "requirements": ["no-such-segmenter>=1"]}),
    )
    with pytest.raises(LexweaveError, match=message):
        choose_parser("tlh", choice)


def test_a_damaged_model_is_named(write):
    write("broken/meta.json", json.dumps({"lang": "en", "name": "x", "version": "1", "pipeline": ["parser"]}))
    with pytest.raises(LexweaveError, match="spaCy cannot load broken"):
        choose_parser("en", "spacy:broken").parse(["a"])
    with pytest.raises(LexweaveError, match=r"cut: .*damaged"):
        list(choose_parser("en", write("cut", tiny_model()[:200])).parse(["a"]))
