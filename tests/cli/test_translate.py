import json
from xml.etree import ElementTree

import pytest
from tiny_parser import tiny_model
from treebank import conllu

from lexweave.lexicon.exports import translating as job
from lexweave.reading.conllu.sentences import read

EN_IT = ("--from", "en", "--to", "it")
BRIDGES = conllu(
    "The/the/DET/3/det/Definite=Def|PronType=Art old//ADJ/3/amod/Degree=Pos "
    "bridges/bridge/NOUN/0/root/Number=Plur"
)
WATER_LEVEL = conllu(
    "the//DET/3/det/Definite=Def|PronType=Art water//NOUN/3/compound/Number=Sing "
    "level//NOUN/0/root/Number=Sing"
)
UNKNOWN = conllu("Xanthippe//PROPN/2/nsubj yodels/yodel/VERB/0/root")


@pytest.fixture
def built(store, sample):
    store.build("flood", {lang: sample[lang] for lang in ("en", "it")})
    return store


def test_translating_explaining_and_scoring(cli, built, tmp_path):
    text = WATER_LEVEL + UNKNOWN
    plain = cli("translate", "-", *EN_IT, stdin=text)
    assert plain.status == 0
    level, unknown = plain.out.splitlines()
    assert level == "il livello dell'acqua"
    assert {"Xanthippe", "yodels"} <= set(unknown.split())

    concept = next(found for found in built.lookup("water level") if found.kind == "phrase")
    explained = cli("translate", "-", *EN_IT, "--explain", stdin=text).out
    assert f"water level → livello di l' acqua phrase {concept.id}" in " ".join(explained.split())
    first = json.loads(cli("translate", "-", *EN_IT, "--json", stdin=WATER_LEVEL).out)
    assert (first["text"], first["parts"][-1]["concept"]) == (level, concept.id)

    reference = tmp_path / "reference.txt"
    reference.write_text(f"{level} .\n{unknown}\n\n", encoding="utf-16")
    scored = cli("translate", "-", *EN_IT, "--reference", reference, stdin=text)
    assert scored.out == plain.out
    assert [line.split(" = ")[0] for line in scored.err.splitlines()] == ["BLEU", "chrF"]
    assert 90 < float(scored.err.splitlines()[1].split()[2]) < 100

    reference.write_text("one line\n")
    short = cli("translate", "-", *EN_IT, "--reference", reference, stdin=text)
    assert short.status == 1
    assert "reference.txt: expected a line for each of the 2 sentences" in short.err


def test_the_lexicon_reaches_beyond_the_sample(cli, built, monkeypatch):
    monkeypatch.setattr(job, "SAMPLE_SIZE", 10)
    monkeypatch.setattr(job, "_SENTENCES_A_LEXICON", 1)
    lines = cli("translate", "-", *EN_IT, stdin=BRIDGES + WATER_LEVEL).out.splitlines()
    assert "pont" in lines[0]
    assert "livello" in lines[1]


def test_text_is_parsed_and_keeps_its_lines(cli, built, tmp_path):
    model = tmp_path / "en.udpipe"
    model.write_bytes(tiny_model())
    outcome = cli("translate", "-", *EN_IT, "--parser", model, stdin="The river\n\nThe bridge\n")
    river, blank, bridge = outcome.out.splitlines()
    assert ("fiume" in river.lower(), blank, "ponte" in bridge.lower()) == (True, "", True)
    assert cli("translate", "-", *EN_IT, "--parser", f"en={model}", stdin=WATER_LEVEL).out.startswith(
        "il livello"
    )


def test_languages_that_were_only_aligned_with_a_third(cli, built, sample):
    built.import_corpus("flood", {"sv": sample["sv"]})
    built.propagate("flood", "en", "sv")
    lines = cli("translate", sample["it"], "--from", "it", "--to", "sv").out.splitlines()
    assert len(lines) == 60
    assert all(lines)
    assert "vattennivå" in lines[7].lower()


def test_bad_requests_say_what_to_do(cli, store, sample):
    store.import_corpus("flood", {lang: sample[lang] for lang in ("en", "it")})
    for options, stdin, status, cause in [
        (EN_IT, BRIDGES, 1, "nothing in the store leads from en to it"),
        (("--from", "en", "--to", "fi"), BRIDGES, 1, "the store has: en, it"),
        (("--from", "en", "--to", "EN"), BRIDGES, 1, "two languages"),
        ((*EN_IT, "--parser", "absent.udpipe"), "The old bridges\n", 1, "absent.udpipe"),
        ((*EN_IT, "--parser", "it=model"), "", 2, "en=MODEL"),
        ((*EN_IT, "--engine", "gf", "--parser", "model"), "", 2, "transfer"),
    ]:
        outcome = cli("translate", "-", *options, stdin=stdin)
        assert (outcome.status, outcome.out) == (status, "")
        assert cause in outcome.err


def test_features_of_a_corpus_carry_its_translations(cli, built, sample, tmp_path):
    assert cli("export", "features", "flood", "en", "-o", tmp_path / "flood.json").status == 0
    records = json.loads((tmp_path / "flood.json").read_text(encoding="utf-8"))
    assert [record["id"] for record in records] == [sentence.sent_id for sentence in read(sample["en"])]

    root = ElementTree.fromstring(cli("export", "features", "-", "en", "--to", "it", stdin=WATER_LEVEL).out)
    terms = [found.text for found in root.findall("s/first/head/trglex[@lang='it']")]
    assert terms[0] == "livello dell'acqua"


def test_features_of_a_file_by_edited_maps(cli, tmp_path):
    assert cli("export", "maps", "-o", tmp_path / "maps").status == 0
    with (tmp_path / "maps" / "relations.map").open("a", encoding="utf-8") as relations:
        relations.write("amod|lex:old -> age\n")
    outcome = cli(
        "export", "features", "-", "en", "--maps", tmp_path / "maps", "--format", "json", stdin=BRIDGES
    )
    assert json.loads(outcome.out)[0]["structure"]["first"]["age"]["head"]["lex"] == "old"


def test_preferred_terms_are_inflected_though_no_sentence_has_them(cli, built):
    text = BRIDGES + WATER_LEVEL
    assert cli("termbase", "add", "en=bridge", "it=via di passaggio").status == 0
    assert cli("termbase", "mark", "level", "it", "quota", "preferred").status == 0
    bridges, level = cli("translate", "-", *EN_IT, stdin=text).out.lower().splitlines()
    assert bridges.startswith("le ") and "vie di passaggio" in bridges
    assert ("quota" in level, "livello" in level) == (True, False)
    parts = json.loads(cli("translate", "-", *EN_IT, "--json", stdin=BRIDGES).out)["parts"]
    assert (parts[-1]["origin"], parts[-1]["concept"]) == ("termbase", None)


@pytest.mark.parametrize(
    ("row", "text", "gone"),
    [
        ("bridge,ponte", BRIDGES, "pont"),
        ("viaduct,ponte", BRIDGES, "pont"),
        ("old bridge,vecchio ponte", BRIDGES, "vecchi"),
        ("level,livello", WATER_LEVEL, "livello"),
    ],
)
def test_a_forbidden_term_is_not_written_even_where_nothing_else_is_known(
    cli, built, tmp_path, row, text, gone
):
    assert gone in cli("translate", "-", *EN_IT, stdin=text).out
    (tmp_path / "banned.csv").write_text(f"en,it,status\n{row},forbidden\n")
    out = cli("translate", "-", *EN_IT, "--dictionary", tmp_path / "banned.csv", stdin=text).out
    assert out.strip() and gone not in out


def test_a_line_is_left_empty_if_even_the_original_word_is_forbidden(cli, built, tmp_path):
    (tmp_path / "banned.csv").write_text("en,it,status\nsings,yodels,forbidden\n")
    outcome = cli("translate", "-", *EN_IT, "--dictionary", tmp_path / "banned.csv", stdin=UNKNOWN)
    assert (outcome.out, 'would have the forbidden term "yodels"' in outcome.err) == ("\n", True)
