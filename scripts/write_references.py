"""Writes docs/commands.md and docs/api.md from the code. A test fails when either is out of date."""

import ast
import dataclasses
import inspect
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

import typer.main

import lexweave
from lexweave.api.exports import Exports
from lexweave.api.review import Review
from lexweave.cli.main import create_app

DOCS = Path(__file__).resolve().parent.parent / "docs"

_RESULTS = [
    "lexweave.concepts.model:Slot",
    *(f"lexweave.concepts.view:{kind}View" for kind in ("Segment", "Word", "Pair", "Link", "Occurrence")),
    "lexweave.query.concordance:Line",
    "lexweave.query.divergences:Divergence",
    "lexweave.review.judging:Precision",
    "lexweave.query.matching:Match",
    "lexweave.store.propagation:Propagation",
    "lexweave.pipeline.removing:Removal",
    "lexweave.query.stats:Stats",
    "lexweave.query.stats:CorpusStats",
    "lexweave.store.corrections:StoredPattern",
    "lexweave.store.dictionaries:Dictionary",
    "lexweave.store.verdicts:Judgement",
    "lexweave.translate.model:Translation",
]
_COMMANDS_OPENING = """\
# Commands

<!-- Written by scripts/write_references.py. -->

Results go to standard output, and progress and warnings to standard error. The exit status is 0 when done,
1 for bad input or a failure, 2 for bad usage, and 130 after Ctrl-C. `--json` prints JSON Lines, with no cap
on rows unless `--limit` is given. A concept looks like this; `evidence` comes from `why`, `lookup` and
`--evidence`:

```json
{"id": "…", "kind": "word", "score": 0.98, "count": 2, "terms": {"en": ["power"], "it": ["potere"]},
 "evidence": [{"corpus": "pud", "sentences": {"en": "n01001011", "it": "n01001011"},
               "words": {"en": [19], "it": [21]}, "reasons": ["label", "pos"], "score": 0.99, "run": "…"}]}
```

`sentences` holds sent_ids, and `words` CoNLL-U ids. Later releases may add keys.
"""
_API_OPENING = """\
# Python API

<!-- Written by scripts/write_references.py. -->

This page is the whole public API: the names in `lexweave.__all__`, and the fields of what they give.
Programs that keep to it work with every later release. Modules below `lexweave` are private. The
[tutorial](tutorial.md#from-python) has an example.
"""


def command_reference() -> str:
    root: Any = typer.main.get_command(create_app())
    panels = defaultdict(list)
    for name, command in root.commands.items():
        panels[command.rich_help_panel] += _leaves(name, command)
    uses = Counter(_row(p) for leaves in panels.values() for _, command in leaves for p in _options(command))
    shared = [row for row, count in uses.items() if count > 2]
    lines = [_COMMANDS_OPENING, "## Options that commands share\n", *_table(shared)]
    for panel, leaves in panels.items():
        lines.append(f"## {panel}\n")
        for name, command in leaves:
            lines += _command(name, command, shared)
    return "\n".join(lines)


def _leaves(name: str, command: Any) -> Iterator[tuple[str, Any]]:
    if not hasattr(command, "commands") or command.invoke_without_command:
        yield name, command
    for child_name, child in getattr(command, "commands", {}).items():
        yield from _leaves(f"{name} {child_name}", child)


def _options(command: Any) -> list[Any]:
    return [p for p in command.params if p.param_type_name == "option" and not p.hidden]


def _command(name: str, command: Any, shared: list[str]) -> Iterator[str]:
    arguments = [p for p in command.params if p.param_type_name == "argument"]
    about, _, example = inspect.cleandoc(command.help).partition("Example: ")
    yield f"### {name}\n\n`{' '.join(['lexweave', name, *map(_name, arguments)])}`\n\n{about.strip()}\n"
    if example:
        yield f"    {example}\n"
    own = [row for p in _options(command) if (row := _row(p)) not in shared]
    yield from _table([*(_row(p) for p in arguments if p.help), *own])
    if common := [f"`{p.opts[0]}`" for p in _options(command) if _row(p) in shared]:
        yield f"Also takes {', '.join(common)}.\n"


def _name(parameter: Any) -> str:
    if parameter.param_type_name == "argument":
        name = parameter.metavar or parameter.name.upper() + "..." * (parameter.nargs < 0)
        return name if parameter.required else f"[{name}]"
    value = parameter.metavar or "VALUE"
    return ", ".join(parameter.opts + parameter.secondary_opts) + ("" if parameter.is_flag else f" {value}")


def _row(parameter: Any) -> str:
    default = f" Default: {parameter.default}." if parameter.default not in (None, False, (), [], "") else ""
    cells = f"`{_name(parameter)}`", (parameter.help or "") + default
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _table(rows: list[str]) -> list[str]:
    return ["| | |\n|---|---|", *rows, ""] if rows else []


def api_reference() -> str:
    lines = [_API_OPENING, "## Functions\n"]
    public = [getattr(lexweave, name) for name in lexweave.__all__]
    lines += [_function(item) for item in public if not inspect.isclass(item)]
    for title, owner in (("Store", lexweave.Store), ("Store.review", Review), ("Store.export", Exports)):
        lines.append(f"## {title}\n\n{inspect.getdoc(owner)}\n")
        members = vars(owner).items()
        lines += [_function(f) for name, f in members if inspect.isfunction(f) and not name.startswith("_")]
    lines.append("## Values\n")
    lines += [_value(item) for item in public if dataclasses.is_dataclass(item)]
    lines.append("## Results\n\nMethods give these. Read their fields; do not import or construct them.\n")
    lines += [_result(kind) for kind in map(resolve_name, _RESULTS)]
    lines.append("## Errors\n")
    errors = [item for item in public if inspect.isclass(item) and issubclass(item, Exception)]
    lines += _table([f"| `{e.__name__}({e.__bases__[0].__name__})` | {_summary(e)} |" for e in errors])
    return "\n".join(lines)


def _summary(item: Any) -> str:
    return " ".join((item.__doc__ or "").split())


def _function(function: Any) -> str:
    parameters = [
        p.replace(annotation=p.empty, default=_shown(p.default))
        for p in inspect.signature(function).parameters.values()
        if p.name != "self"
    ]
    result = inspect.formatannotation(function.__annotations__["return"])
    result = re.sub(r"ForwardRef\('(\w+)'\)", r"\1", result).replace("'", "")
    head = function.__name__ + str(inspect.Signature(parameters)).replace("'<", "").replace(">'", "")
    arrow = "" if result == "None" else " → " + re.sub(r"(\w+\.)+", "", result)
    return f"- `{head}{arrow}`  \n  {_summary(function)}".rstrip() + "\n"


def _shown(default: Any) -> Any:
    return f"<{type(default).__name__}()>" if dataclasses.is_dataclass(default) else default


def _value(kind: Any) -> str:
    """Python keeps no docstrings of fields, so they are read from the source."""
    body = ast.parse(inspect.getsource(kind)).body[0].body
    rows = []
    for field, after in pairwise([*body, None]):
        if isinstance(field, ast.AnnAssign):
            about = " ".join(after.value.value.split()) if isinstance(after, ast.Expr) else ""
            annotation = ast.unparse(field.annotation).strip("'").replace("|", "\\|")
            rows.append(f"| `{ast.unparse(field.target)}: {annotation}` | {about} |")
    about = "" if _summary(kind).startswith(kind.__name__ + "(") else _summary(kind) + "\n\n"
    return f"### {kind.__name__}\n\n{about}" + "\n".join(_table(rows))


def _result(kind: Any) -> str:
    return f"- **{kind.__name__}**: " + ", ".join(f"`{field}`" for field in kind.__annotations__) + "\n"


REFERENCES = {"commands.md": command_reference, "api.md": api_reference}

if __name__ == "__main__":
    for file, write in REFERENCES.items():
        (DOCS / file).write_text(write(), encoding="utf-8", newline="\n")
