import json
import re

import pytest
from small_grammar import needs_gf

from lexweave.lexicon.exports import grammar
from lexweave.translate.gf.compiler import compile_grammar

EN_IT = ("--lang", "en", "--lang", "it")
WITH_GF = ("translate", "-", "--from", "en", "--to", "it", "--engine", "gf")


@pytest.fixture
def built(store, sample, tmp_path, monkeypatch):
    monkeypatch.setattr(grammar, "cache_folder", lambda: tmp_path / "lexweave")
    store.build("flood", sample)
    return store


def test_exporting_needs_no_gf_but_translating_does(cli, built, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    folder, dictionary = tmp_path / "grammar", tmp_path / "MorphoDictIta.gf"
    dictionary.write_text('concrete D of A = CatIta ** {\nlin ponte_N = mkN "ponte" "pontes" masculine ;\n}')
    outcome = cli("export", "gf", *EN_IT, "-o", folder, "--dictionary", dictionary)
    assert (outcome.status, outcome.out) == (0, "")
    assert "IrregIta is not installed" in outcome.err

    abstract, italian = ((folder / name).read_text("utf-8") for name in ("Concepts.gf", "ConceptsIta.gf"))
    assert re.findall(r"fun (\w+)", abstract) == re.findall(r"^  lin (\w+)", italian, re.MULTILINE)
    assert 'lin bridge_ponte_N = mkN "ponte" "pontes" masculine ;' in italian
    listed = abstract + (folder / "skipped.txt").read_text("utf-8")
    concepts = map(json.loads, cli("concepts", *EN_IT, "--json").out.splitlines())
    assert {concept["id"] in listed for concept in concepts} == {True}

    foreign = cli("export", "gf", "--lang", "en", "--lang", "sv", "-o", folder, "--dictionary", dictionary)
    assert (foreign.status, "a dictionary of Ita" in foreign.err) == (1, True)
    missing = cli(*WITH_GF, stdin="the river\n")
    assert (missing.status, "no `gf` on PATH" in missing.err) == (1, True)


def test_a_grammar_needs_a_folder_and_languages(cli, tmp_path):
    (tmp_path / "file").touch()
    assert "a grammar needs a folder" in cli("export", "gf", "-o", tmp_path / "file").err
    assert cli("export", "gf", "-o", "-").status == 2
    assert "lexweave build" in cli("export", "gf", "-o", tmp_path / "grammar").err


@needs_gf
def test_the_sample_compiles_in_three_languages(cli, built, tmp_path):
    import pgf

    assert cli("export", "gf", "-o", tmp_path).status == 0
    compile_grammar(tmp_path, ["ConceptsEng", "ConceptsIta", "ConceptsSwe"], "Concepts.probs")
    tree = pgf.readExpr("DetCN ThePl (UseN bridge_ponte_N)")
    languages = pgf.readPGF(str(tmp_path / "Concepts.pgf")).languages.values()
    assert {language.linearize(tree) for language in languages} == {"the bridges", "i ponti", "broarna"}


@needs_gf
def test_unparsed_lines_are_reported_and_keep_their_place(cli, built):
    outcome = cli(*WITH_GF, stdin="the owl hoots\n\nThe bridges were old.\n")
    assert (outcome.status, outcome.out) == (0, "\n\nI ponti erano vecchi.\n")
    assert ':1: not in the grammar: "owl", "hoots"' in outcome.err
    (bridge,) = (found for found in built.lookup("bridge", lang="en") if found.kind == "word")
    assert f"bridge → ponte  gf {bridge.id}" in cli(*WITH_GF, "--explain", stdin="a bridge\n").out


@needs_gf
def test_the_termbase_is_obeyed(cli, built):
    assert cli("termbase", "add", "en=bridge", "it=chiave pubblica").status == 0
    assert cli("termbase", "add", "en=cross", "it=seguire", "--pos", "VERB").status == 0
    assert cli("termbase", "mark", "river", "it", "fiume", "forbidden").status == 0
    text = "The bridges were old.\nWe will cross the bridge.\nthe river\n"
    bridges, crossing, river = cli(*WITH_GF, stdin=text).out.splitlines()
    assert (bridges, crossing) == ("Le chiavi pubbliche erano vecchie.", "Noi seguiremo la chiave pubblica.")
    assert "fiume" not in river
