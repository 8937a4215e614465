import json

import pytest
from graphs import snapshot
from toy import clause, clauses


def rows(outcome):
    assert outcome.status == 0, outcome.err
    return [json.loads(line) for line in outcome.out.splitlines()]


@pytest.fixture
def built(cli, write_corpus):
    files = write_corpus(**clauses(en="bank [bold]tree", it="riva albero"))
    outcome = cli("build", "c", *(f"{lang}={path}" for lang, path in files.items()))
    assert "paired by sent_id" in outcome.err and "+4 sentences" in outcome.out
    return cli


def test_demo_shows_both_senses(cli):
    outcome = cli("demo")
    assert outcome.status == 0
    assert "en bank  |  it riva  |  sv strand" in outcome.out and "it banca" in outcome.out
    assert "$ lexweave terms" in outcome.out and "alluvione 3, inondazione 1" in outcome.out


def test_json_has_the_keys_of_the_contract(built):
    (concept,) = (
        row for row in rows(built("concepts", "--json", "--evidence")) if row["terms"]["it"] == ["riva"]
    )
    assert (concept["kind"], concept["count"], concept["terms"]["en"]) == ("word", 1, ["bank"])
    (evidence,) = concept["evidence"]
    assert (evidence["corpus"], evidence["sentences"]) == ("c", {"en": "s-a", "it": "s-a"})
    assert evidence["words"] == {"en": [3], "it": [3]}
    assert evidence["run"] == rows(built("runs", "--json"))[0]["id"]
    (traced,) = rows(built("why", concept["id"], "--json"))[0]["evidence"]
    assert traced.pop("traces").keys() == {"en", "it"} and traced == evidence
    assert len(rows(built("concepts", "--json", "--limit", 2))) == 2


def test_what_people_read(built):
    concept_id = rows(built("lookup", "riva", "--json"))[0]["id"]
    run_id = rows(built("runs", "--json"))[0]["id"]
    expected = {
        ("lookup", "BANK", "--lang", "en"): "dog see [bank]",
        ("why", concept_id): "en bank → riva",
        ("concepts",): "[bold]tree",
        ("concepts", "--evidence"): "cane vede [riva]",
        ("stats",): "en–it",
        ("runs", run_id): "method=learned",
        ("show", "c", "s-a"): "· riva",
        ("concordance", "bank"): "cane vede [riva]",
        ("cypher", "MATCH (w:Word {lemma: $l}) RETURN w.upos", "--param", "l=riva"): "NOUN",
        ("remove", "c", "--dry-run"): "this removes 4 sentences, 6 links",
        ("db", "check"): "sound",
    }
    for command, text in expected.items():
        outcome = built(*command)
        assert (outcome.status, text in outcome.out) == (0, True), (command, outcome)
    assert "did you mean: bank" in built("lookup", "bnak").err


def test_remove_asks_first(built, store):
    assert built("remove", "c").status == 1
    assert store.languages() == ["en", "it"]
    assert built("remove", "c", "--lang", "it", stdin="y\n").status == 0
    assert built("remove", "c", "--yes").status == 0
    assert store.languages() == []


def test_review_in_the_terminal(built, store):
    first, skipped, third, *_ = (row["id"] for row in rows(built("review", "--json")))
    outcome = built("review", "--who", "terminology", stdin="-\nu\nt\nit\nfixed\n+\ns\n=\nq\n")
    assert "100% of 2 are correct" in outcome.out
    assert {row["id"]: row["verdict"] for row in rows(built("verdicts", "list", "--json"))} == {
        first: "+",
        third: "=",
    }
    assert store.why(first).terms["it"][0] == "fixed"
    assert built("reject", skipped).status == 0
    assert skipped not in built("export", "csv").out


def test_links_are_corrected_and_remembered(built):
    assert built("link", "c", "s-a", "en", "it", "--add", "0-2", "--remove", "2-2").status == 0
    assert built("export", "pharaoh", "c", "en", "it").out.splitlines()[0] == "0-0 0-2 1-1"
    pattern, *others = rows(built("memory", "--json"))
    assert built("memory", "--forget", pattern["id"]).status == 0
    assert rows(built("memory", "--json")) == others


GOOD = clause("en", "bank", "x")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GOOD.replace("\t0\troot", "\t3\troot"), "cycle"),
        (GOOD.replace("\t2\tobj", "\t31\tobj"), "en.conllu:4: word 3 has head 31"),
        (GOOD.replace("\tobj\t_\t_", ""), "en.conllu:4:"),
        (None, "en.conllu"),
    ],
)
def test_bad_files_give_one_message_and_change_nothing(built, store, tmp_path, text, message):
    before, path = snapshot(store), tmp_path / "en.conllu"
    if text:
        path.write_text(text)
    outcome = built("build", "c", f"en={path}")
    assert (outcome.status, outcome.out, message in outcome.err) == (1, "", True), outcome.err
    assert snapshot(store) == before


def test_bad_usage_exits_with_2(built):
    assert [
        built(*command).status for command in (["extract", "c"], ["concepts", "--kind", "x"], ["remove"])
    ] == [2] * 3


def test_reading_or_a_bad_file_does_not_create_a_store(cli, tmp_path):
    folder = tmp_path / "typo"
    assert "no store in" in cli("stats", "--store", folder).err
    assert cli("build", "c", "en=missing.conllu", "--store", folder).status == 1
    assert not folder.exists()


def test_a_dry_run_of_propagate_lists_paths(cli, store, sample):
    store.build("c", {lang: sample[lang] for lang in ("en", "it")})
    store.import_corpus("c", {"sv": sample["sv"]})
    command = ("propagate", "c", "--from", "en", "--to", "sv", "--dry-run")
    assert "en bridge  |  it ponte  →  bro\n" in cli(*command).out
    rows = [json.loads(line) for line in cli(*command, "--json").out.splitlines()]
    assert {row["through"] for row in rows if row["gets"] == ["bro"]} == {"same text"}
    assert store.lookup("bro") == []
