"""Other people's text never steers the terminal."""

import json
import re

import pytest
from toy import clauses

from lexweave.cli.console import BOLD, PLAIN, printing_harmlessly
from lexweave.writing.atomic import write_text

VALVE, VALVOLA = "val\x1b[2Jve", "valvo\x9b2Jl\x07a"
CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
LISTINGS = [
    "concepts",
    "concepts --evidence",
    "concepts --json",
    "lookup {term}",
    "why {id}",
    "why {id} --json",
    "concordance {term}",
    "show plant {segment}",
    "terms --all",
    "terms --all --json",
    "terms --dictionary g",
    "audit plant --from en --to it --dictionary g",
    "runs {run}",
    "cypher {query}",
    "decisions list",
    "verdicts list",
    "why {term}",
    "check en={term}",
]


@pytest.fixture
def names(store, write_corpus, tmp_path):
    text = clauses(en=f"{VALVE} {VALVE} {VALVE} pump pump", it=f"{VALVOLA} {VALVOLA} {VALVOLA} pompa pompa")
    store.build("plant", write_corpus(**text))
    (tmp_path / "g.csv").write_text(f"en,it,note\n{VALVE},rubi\x1b[31mnetto,\x1b]0;x\x07\n", encoding="utf-8")
    store.import_dictionary(tmp_path / "g.csv", "g")
    concept = store.lookup(VALVE, "en")[0]
    return {
        "term": VALVE,
        "id": concept.id,
        "segment": store.why(concept.id).evidence[0].segment,
        "run": next(run.id for run in store.runs() if run.counts.get("concepts_added")),
        "query": "MATCH (w:Word) RETURN w.form",
    }


def test_every_listing_and_message_escapes_them(names, cli):
    assert cli("accept", names["id"]).status == 0
    silent = []
    for command in LISTINGS:
        _, out, err = cli(*(word.format_map(names) for word in command.split()))
        assert not CONTROL.search(out + err), command
        if "\\u001b" not in out + err:
            silent.append((command, out + err))
    assert not silent


def test_json_and_exports_keep_the_text(names, cli):
    assert json.loads(cli("lookup", VALVE, "--json").out.splitlines()[0])["terms"]["it"] == [VALVOLA]
    assert VALVOLA in cli("export", "conllu", "plant", "it").out


def test_a_terminal_gets_our_bold_and_no_other_code(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    with printing_harmlessly():
        print(f"{BOLD}a\x1b[1m\r{PLAIN}")
        write_text(None, "b\x1b\r\n")
    assert capsys.readouterr().out == "\x1b[1ma\\u001b[1m\\u000d\x1b[0m\nb\\u001b\r\n"
