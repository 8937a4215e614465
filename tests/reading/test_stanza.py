"""Stanza's adapter, on the library's own objects and on models trained here for one step."""

import json

import pytest

from lexweave.errors import LexweaveError
from lexweave.model.trees import join
from lexweave.reading.conllu.sentences import parse_sentence, read
from lexweave.reading.parsers.choosing import choose_parser
from lexweave.reading.parsers.stanza import document_conllu

pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def stanza(monkeypatch, tmp_path):
    monkeypatch.setenv("STANZA_RESOURCES_DIR", str(tmp_path))
    return pytest.importorskip("stanza", reason="Stanza is not installed: pip install '.[stanza]'")


def test_stanzas_documents_become_conllu(stanza):
    def word(number, text, upos, head, deprel, **more):
        return {
            "id": number,
            "text": text,
            "lemma": text.lower(),
            "upos": upos,
            "head": head,
            "deprel": deprel,
        } | more

    first = [
        word(1, "Va", "VERB", 0, "root", feats="Mood=Ind", start_char=0, end_char=2),
        {"id": (2, 3), "text": "all'", "start_char": 3, "end_char": 7},
        word(2, "a", "ADP", 4, "case"),
        word(3, "l'", "DET", 4, "det"),
        word(4, "est", "NOUN", 1, "obl", start_char=7, end_char=10),
        word(5, ".", "PUNCT", 1, "punct", start_char=10, end_char=11),
    ]
    second = [word(1, "<UNK>", "INTJ", 0, "root", start_char=12, end_char=17)]
    conllu = document_conllu(stanza.Document([first, second], text="Va all'est. Ooooh"))
    assert conllu.replace("\t", " ") == (
        "1 Va va VERB _ Mood=Ind 0 root _ _\n"
        "2-3 all' _ _ _ _ _ _ _ SpaceAfter=No\n"
        "2 a a ADP _ _ 4 case _ _\n"
        "3 l' l' DET _ _ 4 det _ _\n"
        "4 est est NOUN _ _ 1 obl _ SpaceAfter=No\n"
        "5 . . PUNCT _ _ 1 punct _ _\n\n"
        "1 Ooooh _ INTJ _ _ 0 root _ _\n\n"
    )


def test_stanzas_models_are_found_where_its_downloader_puts_them(write):
    write("zh-hant/depparse/gsd.pt", "not a model")
    write("resources.json", json.dumps({"zh-hant": {"packages": {"default": {"depparse": "gsd"}}}}))
    parser = choose_parser("zh-TW", "stanza")
    assert parser.name.startswith("stanza:zh-hant ")
    with pytest.raises(LexweaveError, match="Stanza cannot load its model for zh-hant"):
        parser.parse(["文件"])


@pytest.fixture
def english_models(write, sample):
    from stanza.models import parser, tagger, tokenizer

    texts = [sentence.text for sentence in read(sample["en"])]
    # A character is labelled 1 if it ends a token, and 2 if it ends a sentence.
    ends = ("".join("1" if after == " " else "0" for after in text[1:]) + "2" for text in texts)
    text, labels = write("text", "\n\n".join(texts)), write("labels", "\n\n".join(ends))
    common = ["--lang", "en", "--shorthand", "en_tiny", "--save_name", "tiny.pt", "--hidden_dim", "8"]
    files = ["--txt_file", text, "--label_file", labels, "--dev_txt_file", text, "--dev_label_file", labels]
    files += ["--mwt_json_file", write("multiword", "[]")]
    tokenizer.main([*common, *files, "--save_dir", "en/tokenize", "--steps", "1", "--eval_steps", "1"])
    trees = ["--train_file", str(sample["en"]), "--eval_file", str(sample["en"])]
    small = [
        "--no_pretrain",
        "--no_char",
        "--deep_biaff_hidden_dim",
        "8",
        "--max_steps",
        "1",
        "--eval_interval",
        "1",
    ]
    tagger.main([*common, *trees, *small, "--save_dir", "en/pos"])
    parser.main([*common, *trees, *small, "--save_dir", "en/depparse"])
    trained = dict.fromkeys(("tokenize", "pos", "depparse"), "tiny")
    listing = {name: {"tiny": {}} for name in trained}
    write(
        "resources.json",
        json.dumps({"en": listing | {"packages": {"default": trained | {"lemma": "identity"}}}}),
    )


def test_a_pipeline_gives_each_text_its_trees(english_models):
    texts = ["The river rose. We left.", "Don't (ever) go", "Rain"]
    parsed = [conllu.strip().split("\n\n") for conllu in choose_parser("en", "stanza").parse(texts)]
    assert [join([parse_sentence(tree) for tree in trees]).text for trees in parsed] == texts
    tokenised = [
        parse_sentence(conllu) for conllu in choose_parser("en", "stanza", tokenised=True).parse(texts)
    ]
    assert [[word.form for word in tree.words] for tree in tokenised] == [text.split() for text in texts]
    assert [len(tree.roots) for tree in tokenised] == [1, 1, 1]
