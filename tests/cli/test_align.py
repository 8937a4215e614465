import gc
import json
import os

import pytest
from treebank import conllu
from typer.testing import CliRunner

from lexweave.cli.commands.align import app
from lexweave.errors import InputError
from lexweave.shipped import shipped_folder

SAMPLE = [str(shipped_folder("data") / f"{lang}.conllu") for lang in ("en", "it")]


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    english = conllu("banks/bank/NOUN/0/root of//ADP/4/case the//DET/4/det Nile//PROPN/1/nmod", "one")
    italian = conllu("rive/riva/NOUN/0/root di//ADP/4/case il//DET/4/det Nilo//PROPN/1/nmod", "one")
    italian = italian.replace("2\tdi", "2-3\tdel" + "\t_" * 8 + "\n2\tdi")
    (tmp_path / "a").write_text(conllu("!//PUNCT/0/root", "none") + english)
    (tmp_path / "b").write_text(conllu("sì//INTJ/0/root", "none") + italian, encoding="utf-8")
    thresholds = gc.get_threshold()
    yield lambda *arguments: CliRunner().invoke(app, arguments, catch_exceptions=False)
    gc.set_threshold(*thresholds)


@pytest.mark.parametrize("method", ["learned", "rules"])
def test_every_pair_has_its_line(run, method):
    assert run("align", "a", "b", "--method", method).stdout == "\n0-0 1-1 2-2 3-3\n"


def test_surface_tokens(run):
    assert run("align", "a", "b", "--tokens").stdout == "\n0-0 1-1 2-1 3-2\n"


def test_json(run):
    empty, line = map(json.loads, run("align", "a", "b", "--json", "--tokens").stdout.splitlines())
    assert empty == {"sentences": ["none", "none"], "source": ["!"], "target": ["sì"], "links": []}
    assert line["target"] == ["rive", "del", "Nilo"]
    last = line["links"][-1]
    assert (last["source"], last["target"], last["sure"]) == (3, 2, True)
    assert last["score"] > 0.9 and "cognate" in last["reasons"]


def test_possible_links_are_marked_only_on_request(run):
    marked = run("align", *SAMPLE, "--mark-possible").stdout
    assert "?" in marked
    assert marked.replace("?", "-") == run("align", *SAMPLE).stdout


def test_a_trained_model_can_be_used(run):
    run("align", *SAMPLE, "-o", "gold")
    assert run("train", *SAMPLE, "gold", "-o", "model").exit_code == 0
    assert run("align", "a", "b", "--model", "model").stdout == "\n0-0 1-1 2-2 3-3\n"


def test_gold_that_does_not_fit_writes_no_model(run, tmp_path):
    (tmp_path / "gold").write_text("\n1-4\n")
    with pytest.raises(InputError, match="gold:2: link 1-4 is outside"):
        run("train", "a", "b", "gold", "-o", "model")
    assert not (tmp_path / "model").exists()


@pytest.mark.parametrize("arguments", ["align a b --method best", "align a b --jobs 0", "train a b -o model"])
def test_bad_usage(run, arguments):
    assert run(*arguments.split()).exit_code == 2


def test_attach_links_an_article_that_has_no_counterpart(run, tmp_path):
    (tmp_path / "a").write_text(conllu("the//DET/2/det Nile//PROPN/3/nsubj flows/flow/VERB/0/root"))
    (tmp_path / "b").write_text(conllu("Nil//PROPN/2/nsubj teče/teči/VERB/0/root"), encoding="utf-8")
    assert run("align", "a", "b").stdout == "1-0 2-1\n"
    assert run("align", "a", "b", "--attach", "--mark-possible").stdout == "0?0 1-0 2-1\n"
