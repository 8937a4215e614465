"""A program that follows a release's docs keeps working: no line of `interface.txt` may stop being true.

A line names a function, value or command of the references, and then what they show of it. Before a release,
add what is new with `LEXWEAVE_RECORD=1 python3 dev.py test tests/released`. Whatever leaves the file needs
its upgrade step in CHANGELOG.md.
"""

import dataclasses
import inspect
import json
import os
from pathlib import Path

import typer.main
from fastapi.testclient import TestClient

import lexweave
from lexweave.cli.app import create_app
from lexweave.web import app as web
from lexweave.web.guard import Access

RECORD = Path(__file__).with_name("interface.txt")


def signature_facts(function):
    """Each argument by its place, if it has one, and with its default, if that is plain."""
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    named = [p for p in parameters if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)]
    yield f"needs-{sum(p.default is p.empty for p in named)}"
    for place, parameter in enumerate(named):
        default = f"={parameter.default!r}" * isinstance(parameter.default, str | int | float)
        yield f"{place}:" * (parameter.kind != parameter.KEYWORD_ONLY) + parameter.name + default


def python_facts():
    for name in lexweave.__all__:
        public = getattr(lexweave, name)
        if inspect.isfunction(public) or name in ("Store", "Server", "Link", "Criterion"):
            yield name, signature_facts(public)
        elif dataclasses.is_dataclass(public):
            yield name, [field.name for field in dataclasses.fields(public)]
        elif inspect.isclass(public) and issubclass(public, Exception):
            yield name, [public.__base__.__name__]
        else:
            yield name, getattr(public, "_fields", ())
        for member, value in inspect.getmembers(public) if inspect.isclass(public) else ():
            if not member.startswith("_") and (inspect.isfunction(value) or isinstance(value, property)):
                yield f"{name}.{member}", signature_facts(value) if inspect.isfunction(value) else ()


def command_facts(name, command):
    facts = [f"needs-{sum(p.required for p in command.params)}"]
    arguments = [p for p in command.params if p.param_type_name == "argument"]
    facts += [f"argument-{place}" for place in range(len(arguments))]
    for option in (p for p in command.params if p.param_type_name == "option"):
        value = "" if option.is_flag else "=..." if option.multiple else "="
        facts += [flag + value for flag in (*option.opts, *option.secondary_opts)]
    yield name, facts
    for child_name, child in getattr(command, "commands", {}).items():
        yield from command_facts(f"{name} {child_name}", child)


def test_names_signatures_and_flags():
    root = typer.main.get_command(create_app())
    current = {name: list(facts) for name, facts in (*python_facts(), *command_facts("lexweave", root))}
    lines = (line.partition(" |") for line in RECORD.read_text(encoding="utf-8").splitlines())
    recorded = {name: facts.split() for name, _, facts in lines}
    assert [name for name in recorded if name not in current] == []
    assert [(name, fact) for name in recorded for fact in recorded[name] if fact not in current[name]] == []
    if os.environ.get("LEXWEAVE_RECORD"):
        text = "".join(" ".join([name, "|", *facts]) + "\n" for name, facts in sorted(current.items()))
        RECORD.write_text(text, encoding="utf-8", newline="\n")
    assert recorded


def test_the_routes_that_the_guide_shows():
    client = TestClient(
        web.create_app(lexweave.Store("no-store"), Access()), base_url="http://localhost:8000"
    )
    document = client.get("/api/openapi.json").json()
    assert client.get("/docs").status_code == 200
    assert {"q", "lang"} <= {p["name"] for p in document["paths"]["/api/search"]["get"]["parameters"]}
    body = document["paths"]["/api/concepts/{concept_id}/verdict"]["put"]["requestBody"]["content"]
    schema = body["application/json"]["schema"]["$ref"].rpartition("/")[2]
    assert {"verdict", "who"} <= set(document["components"]["schemas"][schema]["properties"])


def test_the_json_keys_that_the_docs_show(cli, store, sample):
    def first_row(*command):
        return json.loads(cli(*command, "--json").out.splitlines()[0])

    store.build("c", sample)
    concept = first_row("lookup", "bank")
    rows = {
        "id kind score count terms evidence": concept,
        "corpus sentences words reasons score run": concept["evidence"][0],
        "id kind termhood score count pos terms counts statuses concepts definition note verdict": first_row(
            "terms"
        ),
        "segment term expected found problem texts spans counts": first_row(
            "audit", "c", "--from", "en", "--to", "it"
        ),
        "source text parts problem": first_row("translate", sample["en"], "--from", "en", "--to", "it"),
    }
    assert [key for keys, row in rows.items() for key in keys.split() if key not in row] == []
