import json

import pytest
from treebank import conllu
from typer.testing import CliRunner

from lexweave.cli.commands.align import app
from lexweave.errors import InputError

WORDS = "di//ADP/3/case la//DET/3/det casa//NOUN/0/root"


@pytest.fixture
def score(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.conllu").write_text(conllu(WORDS))
    (tmp_path / "b.conllu").write_text("1-2\tdella" + "\t_" * 8 + "\n" + conllu(WORDS))

    def score(gold, predicted, options=""):
        (tmp_path / "gold").write_text(gold)
        (tmp_path / "predicted").write_text(predicted)
        return CliRunner().invoke(
            app, ["score", "gold", "predicted", *options.split()], catch_exceptions=False
        )

    return score


def test_the_table(score):
    output = " ".join(score("0-0 1-1\n", "0-0 1?1 2-2\n").stdout.split())
    assert "Sure and Possible 66.7 100.0 80.0 2 3 2 Sure 50.0 50.0 50.0 1 2 2 AER 20.0" in output


@pytest.mark.parametrize(
    ("gold", "options", "precision"),
    [
        ("0-0 1-X", "", 100),
        ("0-0 1-X", "--complete", 50),
        ("0-0", "", 50),
        ("0-0", "--partial", 100),
        ("1-1 3-3", "--gold-from-1", 100),
        ("0-0 2-1", "--gold-tokens --sentences a.conllu b.conllu", 100),
    ],
)
def test_ways_to_read_the_gold(score, gold, options, precision):
    assert json.loads(score(gold, "0-0 2-2", options + " --json").stdout)["precision"] == precision


@pytest.mark.parametrize(
    ("gold", "options", "message"),
    [
        ("0-0\n1-1\n", "", "predicted: has 1 lines, but gold has 2"),
        ("0-3\n", "--sentences a.conllu b.conllu", "gold:1: link 0-3 is outside the target sentence"),
        ("\n", "", "gold: has no links"),
    ],
)
def test_files_that_do_not_fit(score, gold, options, message):
    with pytest.raises(InputError, match=message):
        score(gold, "0-0\n", options)


def test_tokens_need_the_sentences(score):
    assert score("0-0", "0-0", "--gold-tokens").exit_code == 2
