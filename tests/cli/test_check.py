import subprocess
import sys
from pathlib import Path

import pytest
import typer
from treebank import conllu

from lexweave.cli.options import by_language, files_by_language

DATA = Path(__file__).parents[2] / "data"


def check(folder, *arguments, stdin=""):
    command = [sys.executable, "-m", "lexweave", "check", *arguments]
    return subprocess.run(
        command, cwd=folder, input=stdin, capture_output=True, encoding="utf-8", check=False
    )


def test_the_sample_is_in_order_and_no_store_is_made(tmp_path):
    italian = (DATA / "it.conllu").read_text(encoding="utf-8")
    done = check(tmp_path, f"EN={DATA}/en.conllu", "ita=-", f"sv={DATA}/sv.*", stdin=italian)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith("60 segments (sentences: 60 en, 60 it, 60 sv), paired by")
    assert not list(tmp_path.iterdir())


def test_a_fault_is_one_message_and_can_be_skipped(tmp_path):
    (tmp_path / "a b").write_text(conllu("a//X/0/root") + conllu("b//X/5/root"))
    failed = check(tmp_path, "en=a b")
    assert failed.returncode == 1
    assert failed.stderr == "error: a b:3: word 1 has head 5, but the sentence has 1 word\n"
    skipped = check(tmp_path, "en=a b", "--skip-invalid")
    assert skipped.returncode == 0
    assert "1 invalid segment skipped" in skipped.stdout


def test_arguments_gather_by_language():
    arguments = ["EN=a", "b", "it=", "c", "d", "eng=x=y", "pt_br,sv=-"]
    assert files_by_language(arguments) == {"en": ["a", "b", "x=y"], "it": ["c", "d"], "pt-BR,sv": ["-"]}
    assert by_language(["ENG=m=1"], "--parser") == {"en": "m=1"}


@pytest.mark.parametrize("argument", ["a.conllu", "en=", "=a"])
def test_bad_usage(argument):
    for parse in (files_by_language, lambda given: by_language(given, "--parser")):
        with pytest.raises(typer.BadParameter):
            parse([argument])
