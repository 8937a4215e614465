"""A program written against a release keeps working: no line of `interface.txt` may stop being true.

Each line is a fact about a name, signature, field, command, flag, JSON key or route. Before a release, add
the new facts with `LEXWEAVE_RECORD=1 python3 dev.py test tests/released`. Never remove one.
"""

import dataclasses
import inspect
import json
import os
from collections.abc import Iterator, Mapping
from pathlib import Path

import pytest
import typer.main
from fastapi.testclient import TestClient

import lexweave
from lexweave.cli.app import create_app
from lexweave.web import app as web
from lexweave.web.access import Access

RECORD = Path(__file__).with_name("interface.txt")
LANGUAGES = {"en", "it", "sv", "en–it", "en–sv", "it–sv"}


def holds(topic, facts):
    lines = set(RECORD.read_text(encoding="utf-8").splitlines())
    current = {f"{topic} {fact}" for fact in facts}
    if os.environ.get("LEXWEAVE_RECORD"):
        lines |= current
        RECORD.write_text("".join(f"{line}\n" for line in sorted(lines)), encoding="utf-8", newline="\n")
    recorded = {line for line in lines if line.startswith(f"{topic} ")}
    assert recorded
    assert sorted(recorded - current) == []


def signature_facts(name, function):
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    named = [p for p in parameters if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)]
    yield f"{name} needs ({', '.join(p.name for p in named if p.default is p.empty)})"
    for place, parameter in enumerate(named):
        if parameter.kind != parameter.POSITIONAL_ONLY:
            yield f"{name} takes {parameter.name}"
        if parameter.kind != parameter.KEYWORD_ONLY:
            yield f"{name} takes {parameter.name} at {place}"
        if isinstance(parameter.default, str | int | float):
            yield f"{name} takes {parameter.name} = {parameter.default!r}"


def python_facts(store):
    for name in lexweave.__all__:
        public = getattr(lexweave, name)
        yield name
        if inspect.isclass(public) and issubclass(public, Exception):
            yield from (f"{name} is {base.__name__}" for base in public.__mro__[1:-2])
        if inspect.isfunction(public) or dataclasses.is_dataclass(public) or public is lexweave.InputError:
            yield from signature_facts(name, public)
    parts = {f"store.{name}": getattr(store, name) for name in ("review", "export", "termbase")}
    for owner, holder in {"store": store, **parts}.items():
        for name, method in inspect.getmembers(holder, inspect.ismethod):
            if not name.startswith("_"):
                yield from signature_facts(f"{owner}.{name}", method)


def key_facts(path, value):
    """The path to each field and key, with languages as `*`."""
    if dataclasses.is_dataclass(value):
        value = {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    elif hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, Mapping):
        for key, inner in value.items():
            yield (longer := f"{path}.{'*' if key in LANGUAGES else key}")
            yield from key_facts(longer, inner)
    elif isinstance(value, list | tuple | Iterator):
        for inner in value:
            yield from key_facts(path, inner)


def command_facts(name, command):
    yield name
    arguments = [p for p in command.params if p.param_type_name == "argument"]
    yield f"{name} needs {sum(p.required for p in command.params)}"
    yield from (f"{name} takes argument {place}" for place in range(len(arguments)))
    for option in (p for p in command.params if p.param_type_name == "option"):
        for flag in (*option.opts, *option.secondary_opts):
            yield f"{name} takes {flag}{'' if option.is_flag else ' VALUE'}"
            if option.multiple:
                yield f"{name} repeats {flag}"
    for child_name, child in getattr(command, "commands", {}).items():
        yield from command_facts(f"{name} {child_name}", child)


def schema_facts(path, schema, document):
    if "$ref" in schema:
        schema = document["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
    for key, inner in schema.get("properties", {}).items():
        yield f"{path}.{key}"
        yield from schema_facts(f"{path}.{key}", inner, document)
    for inner in (schema.get("items"), schema.get("additionalProperties"), *schema.get("anyOf", ())):
        if isinstance(inner, dict):
            yield from schema_facts(path, inner, document)


def route_facts(document):
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            name, parameters = f"{method.upper()} {path}", operation.get("parameters", ())
            yield f"{name} needs ({', '.join(sorted(p['name'] for p in parameters if p.get('required')))})"
            yield from (f"{name} takes {parameter['name']}" for parameter in parameters)
            for part, body in {"body": operation.get("requestBody", {}), **operation["responses"]}.items():
                for media, content in body.get("content", {}).items():
                    yield f"{name} {part} is {media}"
                    yield from schema_facts(f"{name} {part}", content.get("schema", {}), document)


@pytest.fixture
def reviewed(store, sample, tmp_path):
    """The sample with a verdict, a correction and a dictionary: a concept's id and a segment's."""
    (tmp_path / "glossary.csv").write_text("en,it\nriver,fiume\n", encoding="utf-8")
    store.import_dictionary(tmp_path / "glossary.csv")
    store.build("c", sample)
    concept = store.lookup("bank", "en")[0]
    store.review.judge(concept.id, "+")
    store.review.confirm("c", concept.evidence[0].segment, "en", "it")
    return concept.id, concept.evidence[0].segment


def test_python_names_and_signatures(store):
    holds("python", python_facts(store))


def test_commands_and_flags():
    holds("command", command_facts("lexweave", typer.main.get_command(create_app())))


def test_routes():
    client = TestClient(web.create_app(None, Access()), base_url="http://localhost:8000")
    pages = (
        "",
        "search",
        "concepts",
        "concepts/x",
        "segments",
        "segment",
        "review",
        "memory",
        "runs/x",
        "docs",
    )
    served = [f"page /{page}" for page in pages if client.get(f"/{page}").status_code == 200]
    holds("route", [*served, *route_facts(client.get("/api/openapi.json").json())])


def test_fields_of_results(store, reviewed, sample):
    concept, segment = reviewed
    results = {
        "concepts": store.concepts(evidence=True),
        "concordance": store.concordance("bank", "en"),
        "dictionaries": store.dictionaries(),
        "divergences": store.divergences("en", "it"),
        "match": store.match({"en": 'POS "VERB"', "it": 'POS "VERB"'}),
        "memory": store.review.memory(),
        "precision": store.review.precision(),
        "propagate": store.propagate("c", "en", "sv"),
        "related": store.related(concept),
        "remove": store.remove("c", dry_run=True),
        "runs": store.runs(),
        "segment": store.segment("c", segment),
        "stats": store.stats(),
        "translate": store.translate(sample["en"], "en", "it"),
        "verdicts": store.review.verdicts(),
    }
    holds("field", (fact for name, result in results.items() for fact in key_facts(name, result)))


def test_json_keys(cli, reviewed, sample, tmp_path):
    concept, segment = reviewed
    links = tmp_path / "links"
    links.write_text("0-0 1?1\n", encoding="utf-8")
    commands = [
        ["align", sample["en"], sample["it"]],
        ["audit", "c", "--from", "en", "--to", "it"],
        ["concepts", "--evidence"],
        ["concordance", "bank"],
        ["dictionaries"],
        ["divergences", "en", "it"],
        ["extract", "c", "en", "it", "--again"],
        ["lookup", "bank"],
        ["match", 'en=POS "VERB"'],
        ["memory"],
        ["propagate", "c", "--from", "en", "--to", "sv"],
        ["review"],
        ["runs", "1"],
        ["score", links, links],
        ["show", "c", segment],
        ["stats"],
        ["terms"],
        ["translate", sample["en"], "--from", "en", "--to", "it"],
        ["verdicts", "list"],
        ["verdicts", "precision"],
        ["why", concept],
    ]
    facts = []
    for command in commands:
        outcome = cli(*command, "--json")
        assert outcome.status == 0, outcome.err
        facts += key_facts(command[0], [json.loads(line) for line in outcome.out.splitlines()])
    holds("json", facts)
