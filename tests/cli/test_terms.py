"""The termbase and the audit, from the command line, on a real store."""

import csv
import json
import re
from dataclasses import replace

import openpyxl
import pytest
from toy import clauses, sense
from translate.storage.tbx import tbxfile

from lexweave import InputError
from lexweave.store.corpora import corpora
from lexweave.store.segments import load_segments, segment_keys
from lexweave.store.terms import read_usage
from lexweave.termbase.usage import usage_of

TEXT = {
    "en": "valve valve valve valve valve pump pump house house",
    "it": "valvola valvola valvola saracinesca saracinesca pompa pompa casa casa",
}
DEFINITION = 'Opens & shuts a <pipe>;\n"by hand" | or not.'


@pytest.fixture
def plant(store, write_corpus):
    store.build("plant", write_corpus(**clauses(**TEXT)))
    return store


def rows(outcome):
    assert outcome.status == 0, outcome.err
    return [json.loads(line) for line in outcome.out.splitlines()]


def entry(store, term, **filters):
    (found,) = (each for each in store.terms(containing=term, **filters) if each.kind == "word")
    return found


def said(entries):
    return [(e.terms, e.statuses, e.pos, e.definition, e.note) for e in entries]


def test_terms_ranks_the_domains_words_first_and_counts_their_rivals(plant, cli, tmp_path):
    listed = rows(cli("terms", "--lang", "en", "--lang", "it", "--kind", "word", "--all", "--json"))
    assert listed[0]["terms"] == {"en": ["valve"], "it": ["valvola", "saracinesca"]}
    assert (listed[0]["count"], listed[0]["counts"]) == (5, {"en": [5], "it": [3, 2]})
    assert listed[0]["concepts"] == [concept.id for concept in plant.lookup("valve", "en")][:2]
    order = [row["terms"]["en"][0] for row in listed]
    assert order.index("pump") < order.index("house")
    assert "valvola 3, saracinesca 2" in cli("terms").out
    assert list(rows(cli("terms", "--lang", "it", "--json"))[0]["terms"]) == ["it", "en"]
    (tmp_path / "stop.txt").write_text("# ours\nValve\n")
    assert "valve" not in cli("terms", "--kind", "word", "--stop", tmp_path / "stop.txt").out


def test_the_list_ends_where_terms_end_unless_more_is_asked_for(store, sample):
    store.build("flood", {lang: sample[lang] for lang in ("en", "it")})
    short, whole = store.terms(), store.terms(everything=True)
    assert short == whole[: len(short)]
    assert short[-1].termhood >= 0.5 >= whole[len(short)].termhood
    assert ["power station"] in [each.terms["en"] for each in short[:5]]
    assert ["say"] in [each.terms["en"] for each in whole[len(short) :]]
    assert store.terms(limit=len(short) + 1) == whole[: len(short) + 1]


def test_another_corpus_can_be_the_reference(plant, write_corpus):
    text = clauses("c", en="valve valve valve bolt nut pin", it="valvola valvola valvola vite dado perno")
    plant.build("catalogue", write_corpus(**text))
    words = plant.terms(against="catalogue", kind="word", everything=True)
    order = [each.terms["en"][0] for each in words]
    assert order.index("house") < order.index("valve")
    assert entry(plant, "valve", corpus="catalogue").counts == {"en": [3], "it": [3]}
    with pytest.raises(InputError, match="compared with itself"):
        plant.terms(corpus="plant", against="plant")


def test_peoples_work_outlives_extraction_merges_and_removal(plant, cli):
    assert cli("termbase", "accept", "valve").status == 0
    assert cli("termbase", "mark", "valve", "it", "saracinesca", "forbidden").status == 0
    assert cli("termbase", "mark", "valve", "it", "rubinetto", "admitted").status == 0
    assert cli("termbase", "describe", "valve", "--definition", DEFINITION, "--note", "DN 50").status == 0
    assert cli("termbase", "add", "en=weir", "it=briglia", "--pos", "noun").status == 0
    assert cli("termbase", "reject", "pump").status == 0
    before = plant.terms(accepted=True)
    assert said(before) == [
        (
            {"en": ["valve"], "it": ["valvola", "rubinetto", "saracinesca"]},
            {"en": ["preferred"], "it": ["preferred", "admitted", "forbidden"]},
            {"en": "NOUN", "it": "NOUN"},
            DEFINITION,
            "DN 50",
        ),
        (
            {"en": ["weir"], "it": ["briglia"]},
            {"en": ["preferred"], "it": ["preferred"]},
            {"en": "NOUN", "it": "NOUN"},
            "",
            "",
        ),
    ]
    plant.extract("plant", "en", "it", again=True)
    assert plant.terms(accepted=True) == before
    assert plant.terms(containing="pump", kind="word") == []
    plant.review.merge(sense(plant, "saracinesca", "it").id, sense(plant, "valvola", "it").id)
    assert said(plant.terms(accepted=True)) == said(before)
    plant.remove("plant")
    assert sorted(said(plant.terms(langs=["en", "it"])), key=str) == said(before)
    assert cli("termbase", "reset", before[0].id, "weir", "pump").status == 0
    assert plant.terms(rejected=True) == []


def test_verdicts_on_concepts_reach_the_termbase(plant):
    plant.review.judge(sense(plant, "valvola", "it").id, "-")
    assert entry(plant, "valve").terms == {"en": ["valve"], "it": ["saracinesca"]}
    assert entry(plant, "valve").statuses == {"en": [None], "it": [None]}
    plant.review.judge(sense(plant, "casa", "it").id, "+")
    assert [each.terms for each in plant.terms(accepted=True)] == [{"en": ["house"], "it": ["casa"]}]


def test_a_language_has_one_preferred_term(plant):
    (valve,) = plant.termbase.mark([("valve", "it", "saracinesca", "preferred")])
    assert (valve.terms["it"], valve.statuses["it"]) == (["saracinesca", "valvola"], ["preferred", None])
    (valve,) = plant.termbase.mark([(valve.id, "it", "valvola", "preferred")])
    assert (valve.terms["it"], valve.statuses["it"]) == (
        ["valvola", "saracinesca"],
        ["preferred", "admitted"],
    )
    plant.termbase.judge("valve", None)
    assert list(plant.cypher("MATCH (entry:TermEntry) RETURN entry")) == []


def test_a_faulty_edit_names_its_cause_and_changes_nothing(plant, cli):
    plant.termbase.add({"en": "pump", "it": "pompare"}, pos="VERB")
    before = plant.terms()
    for arguments, message in [
        (("accept", "valve", "sluice"), 'no entry "sluice"'),
        (("accept", "pump"), "give --pos or an id"),
        (("add", "en=weir", "EN=dam"), "different languages"),
        (("add", "en=weir", "it= "), "cannot be empty"),
        (("mark", "valve", "it", "tappo", "none"), 'no term "tappo"'),
        (("describe", "valve", "--note", "a\x07"), "U+0007"),
    ]:
        outcome = cli("termbase", *arguments)
        assert (outcome.status, message in outcome.err) == (1, True), outcome.err
    assert plant.terms() == before


def test_weblates_reader_takes_the_accepted_termbase(plant, cli):
    plant.termbase.judge("valve", "accepted")
    plant.termbase.mark([("valve", "it", "rubinetto", "forbidden")])
    plant.termbase.describe("valve", DEFINITION)
    unit, ban = tbxfile.parsestring(cli("export", "tbx2", "--terms", "--accepted").out.encode()).units
    assert (unit.source, unit.target, unit.isobsolete()) == ("valve", "valvola", False)
    # It takes an example for a part of the definition.
    assert " ".join(unit.getnotes("definition").split()).startswith(" ".join(DEFINITION.split()))
    # Before translate-toolkit 3.20, one deprecated term makes its whole entry obsolete.
    assert [(t.text, t.deprecated) for t in unit.get_target_terms()] == [("valvola", False)]
    assert (ban.source, [(t.text, t.deprecated) for t in ban.get_target_terms()]) == (
        "valve",
        [("rubinetto", True)],
    )
    line, example, ban = cli("export", "omegat", "--accepted").out.rsplit(" | ", 2)
    assert (line, ban) == (f"valve\tvalvola\t{' '.join(DEFINITION.split())}", "Do not use: rubinetto\n")
    assert re.fullmatch("Example: .*valve.* = .*valvola.*", example)
    assert cli("export", "csv", "--terms", "--reason", "known").status == 2


def test_memoq_gets_a_forbidden_term_as_a_non_term(plant, cli):
    plant.termbase.judge("valve", "accepted")
    plant.termbase.mark([("valve", "it", "rubinetto", "forbidden")])
    header, row = csv.reader(cli("export", "memoq", "--accepted").out.splitlines(), delimiter=";")
    assert header[6:] == ["Italian_Def", *["Italian", "Term_Info", "Term_Example"] * 2]
    usual = "CasePermissive;HalfPrefix"
    assert "valvola" in row.pop(9)
    assert row[7:] == ["valvola", usual, "rubinetto", f"{usual};NonTerm", ""]


def test_an_engine_gets_one_usable_translation_of_each_term(plant, cli, tmp_path):
    plant.termbase.mark([("valve", "it", "valvola", "forbidden")])
    plant.termbase.add({"en": "pump", "it": "pompare"}, pos="VERB")
    plant.termbase.add({"en": ["ECB", "central bank"], "it": ["banca centrale", "BCE"]})
    outcome = cli("export", "deepl", "--all", "-o", tmp_path / "glossary.tsv")
    pairs = [line.split("\t") for line in (tmp_path / "glossary.tsv").read_text("utf-8").splitlines()]
    wanted = {"valve": "saracinesca", "pump": "pompare", "ECB": "BCE", "central bank": "banca centrale"}
    assert len(dict(pairs)) == len(pairs) and wanted.items() <= dict(pairs).items()
    assert "1 keep only their first entry's" in outcome.err


def test_an_example_has_the_preferred_translation_and_is_from_the_corpus_asked_for(plant, cli, write_corpus):
    def examples(*options):
        table = csv.DictReader(cli("export", "csv", "--terms", "--accepted", *options).out.splitlines())
        return [row["it example"] for row in table]

    plant.termbase.mark([("valve", "it", "saracinesca", "preferred")])
    plant.build("other", write_corpus(**clauses(en="pump pump", it="pompa pompa")))
    assert "saracinesca" in examples()[0] and examples("--corpus", "other") == [""]


def test_reviewers_fill_in_a_sheet_with_two_columns_for_each_language(plant, cli, tmp_path):
    cli("export", "sheet", "--containing", "valve", "--kind", "word", "-o", path := tmp_path / "review.xlsx")
    book = openpyxl.load_workbook(path)
    header, first, second = book.active.values
    assert header[:6] == ("en", "en status", "en pos", "it", "it status", "count") and len(header) == 11
    assert (first[3], second[0], second[3]) == ("valvola", "valve", "saracinesca")
    assert "forbidden" in book.active.data_validations.dataValidation[0].formula1
    book.active["E2"], book.active["E3"] = "preferred", "forbidden"
    book.save(path)
    plant.termbase.adopt(plant.import_dictionary(path).name)
    assert entry(plant, "valve").statuses["it"] == ["preferred", "forbidden"]


def test_a_copied_term_is_marked_and_a_word_of_both_languages_is_not(store, cli, write_corpus):
    words = "GPG GPG rebase rebase radio radio"
    store.build("tool", write_corpus(**clauses(en=words, it=words)))
    marks = {term: entry(store, term).untranslated for term in words.split()}
    assert marks == {"GPG": ["it"], "rebase": ["it"], "radio": []}
    assert "rebase (untranslated)" in cli("terms", "--all").out
    assert "Left untranslated." in cli("export", "tbx", "--terms", "--all").out
    assert store.termbase.mark([("rebase", "it", "ribasamento", "preferred")])[0].untranslated == []


def test_with_no_termbase_the_audit_reports_inconsistency(plant, cli):
    found = rows(cli("audit", "plant", "--from", "en", "--to", "it", "--json"))
    assert {(row["term"], *row["expected"], row["found"]) for row in found} == {
        ("valve", "valvola", "saracinesca")
    }
    assert found[0]["counts"] == {"valvola": 3, "saracinesca": 2}
    assert "valvola 3, saracinesca 2" in cli("audit", "plant", "--from", "en", "--to", "it").out


def test_the_audit_follows_the_termbase_and_can_fail_a_job(plant, cli, tmp_path):
    command = ("audit", "plant", "--from", "en", "--to", "it")
    plant.termbase.judge("pump", "accepted")
    assert cli(*command, "--fail-on", "any").status == 0
    plant.termbase.judge("valve", "accepted")
    assert [row["problem"] for row in rows(cli(*command, "--json", "--fail-on", "forbidden"))] == [
        "other"
    ] * 2
    plant.termbase.mark([("valve", "it", "saracinesca", "forbidden")])
    first, _ = rows(cli(*command, "--json"))
    assert first == first | {
        "term": "valve",
        "expected": ["valvola"],
        "found": "saracinesca",
        "problem": "forbidden",
        "texts": {"en": "dog see valve", "it": "cane vede saracinesca"},
        "spans": {"en": [[8, 13]], "it": [[10, 21]]},
    }
    assert plant.segment("plant", first["segment"]).texts == first["texts"]
    outcome = cli(*command, "--fail-on", "forbidden", "-o", tmp_path / "found.csv")
    assert (outcome.status, "uses: 7; 2 forbidden, 0 other, 0 missing" in outcome.out) == (1, True)
    cli(*command, "-o", tmp_path / "found.xlsx")
    table = list(csv.reader((tmp_path / "found.csv").read_text("utf-8-sig").splitlines()))
    assert table[1][1:7] == ["valve", "forbidden", "valvola", "saracinesca", *first["texts"].values()]
    sheet = openpyxl.load_workbook(tmp_path / "found.xlsx").active
    assert [[str(cell or "") for cell in row] for row in sheet.values] == table


def test_the_audit_looks_inside_the_compounds_of_the_source(store, write_corpus):
    store.build("plant", write_corpus(**clauses(de="Ventil Absperrventil Ventilator", en="valve tap fan")))
    store.termbase.add({"de": ["Ventil"], "en": ["valve"]})
    store.termbase.mark([("Ventil", "en", "tap", "forbidden")], langs=["de", "en"])
    (finding,) = store.audit("plant", "de", "en").findings
    assert (finding.term, finding.found, finding.problem) == ("Ventil", "tap", "forbidden")
    assert finding.texts["de"].endswith("Absperrventil")


def test_a_corpus_without_links_is_not_reported_as_untranslated(store, cli, write_corpus):
    store.import_corpus("plant", write_corpus(**clauses(**TEXT)))
    outcome = cli("audit", "plant", "--from", "en", "--to", "it")
    assert (outcome.status, "lexweave extract plant en it" in outcome.err) == (1, True)


@pytest.mark.parametrize("format", ["tbx", "tbx2", "csv", "tsv", "xlsx"])
def test_export_and_import_again_loses_nothing(format, plant, tmp_path):
    marks = [("valve", "it", "saracinesca", "forbidden"), ("valve", "en", "=tap; cock | 1", "admitted")]
    plant.termbase.mark(marks)
    plant.termbase.describe("valve", DEFINITION, "-5 °C", flags="do-not-translate case-sensitive")
    plant.termbase.add({"en": "to bleed", "it": ["spurgare", "sfiatare"]}, pos="VERB")
    before, path = plant.terms(), tmp_path / f"termbase.{format}"
    assert plant.export.terms(format, path) == len(before) > 2
    plant.termbase.reset(["valve", "to bleed"])
    plant.import_dictionary(path, "ours")
    assert said(plant.terms(dictionary="ours")) == said(before)
    assert [e.flags for e in plant.terms(dictionary="ours") if e.flags] == [
        "case-sensitive, do-not-translate"
    ]
    assert plant.terms(not_in="ours") == []
    assert plant.termbase.adopt("ours") == len(before)
    plant.remove_dictionary("ours")
    assert [replace(each, id="") for each in plant.terms()] == [replace(each, id="") for each in before]


def test_a_glossary_keeps_its_statuses_and_serves_the_audit(plant, cli, tmp_path):
    path = tmp_path / "client.csv"
    path.write_text("en-GB,it,it status,definition\nvalve,saracinesca,forbidden,Shuts a pipe.\n")
    assert cli("import-dictionary", path).status == 0
    valve = entry(plant, "valve")
    assert (valve.statuses["it"], valve.definition, valve.verdict) == (
        [None, "forbidden"],
        "Shuts a pipe.",
        None,
    )
    assert [each.terms["en"] for each in plant.terms(not_in=path.name, kind="word", limit=1)] != [["valve"]]
    found = rows(cli("audit", "plant", "--from", "en", "--to", "it", "--dictionary", path.name, "--json"))
    assert [(row["found"], row["problem"]) for row in found] == [("saracinesca", "forbidden")] * 2
    path.write_text("en-GB,it,it status,definition\nvalve,saracinesca,forbidden,Opens a pipe.\n")
    plant.import_dictionary(path)
    assert entry(plant, "valve").definition == "Opens a pipe."
    plant.remove_dictionary(path.name)
    assert list(plant.cypher("MATCH (entry:TermEntry) RETURN entry")) == []


def test_a_dictionary_from_format_1_serves_by_its_pairs(plant, tmp_path):
    (tmp_path / "old.csv").write_text("en,it\nValve,la valvola\n")
    plant.import_dictionary(tmp_path / "old.csv")
    plant.cypher("MATCH (entry:TermEntry) DETACH DELETE entry", write=True)
    findings = plant.audit("plant", "en", "it", dictionary="old.csv").findings
    assert [(each.term, each.expected, each.found) for each in findings] == [
        ("valve", ["valvola"], "saracinesca")
    ] * 2


def test_the_graph_counts_a_words_uses_as_python_does(store, sample, monkeypatch):
    store.build("flood", {lang: sample[lang] for lang in ("en", "it")})
    corpus, graph = corpora(store._graph)["flood"], store._graph
    trees = [each.trees["en"] for each in load_segments(graph, list(segment_keys(graph, "flood")))]
    stored, own = read_usage(graph, [corpus], "en"), usage_of(trees)
    assert vars(stored) == vars(own) and +own.completed and +own.coordinated
    monkeypatch.setattr("lexweave.store.terms._SAMPLED_WORDS", own.size // 2)
    sampled = read_usage(graph, [corpus], "en")
    assert sampled.seen["the"].total() < own.count("the") == pytest.approx(sampled.count("the"), rel=0.4)


def test_a_corpus_of_one_language_has_terms_which_people_can_translate(store, sample, cli, write_corpus):
    store.build("new", {"en": sample["en"]})
    level = next(each for each in store.terms() if each.terms == {"en": ["water level"]})
    assert level.count > 1 and "water level" in level.examples["en"]
    assert "water level" in cli("export", "csv", "--terms").out
    store.termbase.mark([("water level", "it", "livello idrico", "preferred")])
    assert store.terms(accepted=True)[0].terms == {"en": ["water level"], "it": ["livello idrico"]}
    store.build("plant", write_corpus(**clauses(**TEXT)))
    assert store.terms(corpus="new", containing="water level")[0].count == level.count


def test_an_entry_that_unites_two_terms_ranks_as_the_better(plant):
    valve, house = (entry(plant, term, everything=True).termhood for term in ("valve", "house"))
    plant.termbase.add({"en": ["house", "valve"], "it": ["casa", "valvola"]}, pos="NOUN")
    assert entry(plant, "house").termhood == valve > house


def test_all_and_containing_reach_past_the_commonest_concepts(plant, monkeypatch):
    every = plant.terms(everything=True)
    monkeypatch.setattr("lexweave.lexicon.terms.listing._MOST_CONCEPTS", 1)
    assert plant.terms(everything=True) == every
    assert every[-1] in plant.terms(containing=every[-1].terms["en"][0])
