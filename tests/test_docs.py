"""The docs say what the code does: references are current, links lead somewhere, and examples run."""

import re
import runpy
import shlex
import shutil
import textwrap
from pathlib import Path

import pytest

import lexweave

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def examples(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return [textwrap.dedent(block) for block in re.findall(rf"```{language}\n(.*?) *```", text, re.DOTALL)]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", ["commands.md", "api.md"])
def test_references_are_current(page):
    write = runpy.run_path(ROOT / "scripts" / "write_references.py")["REFERENCES"][page]
    stored = (ROOT / "docs" / "reference" / page).read_text(encoding="utf-8")
    assert stored == write(), "run python scripts/write_references.py"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(`+).+?\1", "", page.read_text(encoding="utf-8"))
    for path, anchor in re.findall(r"\]\((?!http)([\w./-]*)#?([\w-]*)\)", prose):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"({page.relative_to(ROOT).as_posix()})" not in readme] == []


def test_the_example_queries_find_something_in_the_demo(store, sample):
    store.build("demo", sample)
    queries = [query for block in examples("graph.md", "cypher") for query in block.split("\n\n")]
    assert len(queries) >= 10
    assert [query for query in queries if not list(store.cypher(query))] == []


def test_the_tutorial_runs(cli, store, tmp_path, monkeypatch, capsys):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    for line in "".join(examples("guides/tutorial.md", "sh")).splitlines():
        outcome = cli(*shlex.split(line)[1:])
        assert outcome.status == 0, f"{line}: {outcome.err}"
    monkeypatch.setattr(store, "close", lambda: None)
    monkeypatch.setattr(lexweave, "open", lambda folder: store)
    exec(*examples("guides/tutorial.md", "python"))
    assert "'it': ['riva'], 'sv': ['strand']" in capsys.readouterr().out


def test_the_guide_to_terms_runs(cli, store, sample, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    store.build("demo", sample)
    for line in "".join(examples("guides/terms.md", "sh")).splitlines():
        outcome = cli(*shlex.split(line)[1:])
        assert outcome.status == 0, f"{line}: {outcome.err}"


def test_the_guide_to_questions_runs(cli, store, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(lexweave, "open", lambda folder: store)
    text = (ROOT / "docs/guides/questions.md").read_text(encoding="utf-8")
    names, printed = {}, ""
    for language, block in re.findall(r"```(\w+)\n(.*?)```", text, re.DOTALL):
        for line in block.splitlines() if language == "sh" else ():
            outcome = cli(*shlex.split(line)[1:])
            assert outcome.status == 0, f"{line}: {outcome.err}"
            printed += outcome.out
        if language == "python":
            exec(block, names)
        assert language != "text" or block in printed
    for answer in (
        "sense +bank .* it banca",
        "narrower +water level",
        "synonym +Hochwasser",
        r"riva \(5\) \| banca",
    ):
        assert re.search(answer, printed)
    assert re.search(
        "centrale.*NER=B-FAC\n.*elettrica.*NER=I-FAC", Path("it.conllu").read_text(encoding="utf-8")
    )


def test_the_guide_to_the_audit_runs(cli, store, sample, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    store.build("demo", sample)
    for line in "".join(examples("guides/audit.md", "sh")).splitlines():
        outcome = cli(*shlex.split(line)[1:])
        assert outcome.status == 0, f"{line}: {outcome.err}"
    shown = examples("guides/audit.md", "json")[0].replace("\n", "")
    assert shown in outcome.out.replace(str(sample["it"]), "it.conllu"), outcome.out


def test_the_guide_to_an_own_lexicon_runs(cli, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    Path("mine.csv").write_text("id,en,pos,definition\nT-1,river,noun,A large stream.\n")
    (block,) = examples("guides/propagation.md", "sh")
    outcomes = [cli(*shlex.split(line)[1:]) for line in block.splitlines()]
    assert {outcome.status for outcome in outcomes} == {0}
    assert re.search(r"T-1 .* flod \d+ \(proposal, ", outcomes[3].out)
    assert 'status="preferred"' in Path("mine.xml").read_text(encoding="utf-8")
