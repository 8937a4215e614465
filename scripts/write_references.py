"""Writes docs/commands.md and docs/api.md from the code. A test fails when either is out of date."""

import ast
import dataclasses
import inspect
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, get_args, get_origin

import typer.main

import lexweave
from lexweave.cli.app import create_app

DOCS = Path(__file__).resolve().parent.parent / "docs"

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
Programs that keep to it work with every later release. Modules below `lexweave` are private. The commands and
the viewer use nothing else, so a program can do all that they do.

The examples run as tests. Each begins in an empty folder, after this:

```python
import lexweave

store = lexweave.open("store")
store.build("demo", lexweave.sample())
data = lexweave.sample()["en"].parent
```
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
    return _cells(f"`{_name(parameter)}`", (parameter.help or "") + default)


def _cells(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def _table(rows: list[str]) -> list[str]:
    return ["| | |\n|---|---|", *rows, ""] if rows else []


def api_reference() -> str:
    public = {name: getattr(lexweave, name) for name in sorted(lexweave.__all__)}
    classes = [item for item in public.values() if inspect.isclass(item)]
    errors = [kind for kind in classes if issubclass(kind, Exception)]
    values = [kind for kind in classes if dataclasses.is_dataclass(kind) or issubclass(kind, tuple)]
    first = [lexweave.Store, lexweave.Review, lexweave.Exports]
    lines = [_API_OPENING, "## Functions\n"]
    lines += [_function(name, item) for name, item in public.items() if inspect.isfunction(item)]
    for kind in dict.fromkeys([*first, *(kind for kind in classes if kind not in (*errors, *values))]):
        lines += _class(kind)
    lines.append("## Values\n")
    lines += map(_value, values)
    literals = {name: get_args(item) for name, item in public.items() if get_args(item)}
    lines += [f"- **{name}**: {' or '.join(map(_alternative, found))}\n" for name, found in literals.items()]
    lines.append("## Errors\n")
    lines += _table(
        [f"| `{e.__name__}({e.__bases__[0].__name__})` | {_summary(e.__doc__)} |" for e in errors]
    )
    return "\n".join(lines)


def _alternative(item: Any) -> str:
    return f"`{item!r}`" if isinstance(item, str) else f"`{_type_name(item)}`"


def _class(kind: Any) -> Iterator[str]:
    """A store's methods come topic by topic, as its base classes have them."""
    yield f"## {kind.__name__}\n\n{_markdown(kind.__doc__)}"
    for owner in kind.__mro__:
        if not owner.__module__.startswith("lexweave."):
            continue
        methods = _methods(owner)
        if methods and owner is not kind:
            topic, _, about = _summary(owner.__doc__).partition(".")
            yield f"## {kind.__name__}: {topic.lower()}\n" + (f"\n{about.strip()}\n" if about else "")
        for name, member in methods.items():
            if isinstance(member, property):
                yield f"### {name}\n\nA property. {_markdown(member.__doc__)}"
            else:
                yield _function(name, member)


def _methods(kind: Any) -> dict[str, Any]:
    return {
        name: member
        for name, member in vars(kind).items()
        if not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, property))
    }


def _summary(text: str | None) -> str:
    return " ".join((text or "").split())


def _markdown(docstring: str | None) -> str:
    blocks = []
    for block in inspect.cleandoc(docstring or "").split("\n\n"):
        if block.startswith("Args:"):
            arguments = re.split(r"\n    (\S+): ", block)[1:]
            described = zip(arguments[::2], arguments[1::2], strict=True)
            block = "\n".join(f"- `{name}`: {_summary(about)}" for name, about in described)
        elif block.startswith(">>>"):
            block = f"```pycon\n{re.sub(r' +# doctest:.*', '', block)}\n```"
        blocks.append(block + "\n")
    return "\n".join(blocks)


def _function(name: str, function: Any) -> str:
    return f"### {name}\n\n`{_signature(name, function)}`\n\n{_markdown(function.__doc__)}"


def _signature(name: str, function: Any) -> str:
    signature = inspect.signature(function)
    parameters = [
        p.replace(annotation=p.empty, default=_shown(p.default))
        for p in signature.parameters.values()
        if p.name != "self"
    ]
    result = _type_name(signature.return_annotation)
    head = name + str(inspect.Signature(parameters)).replace("'<", "").replace(">'", "")
    return head + ("" if result == "None" else f" → {result}")


def _type_name(annotation: Any) -> str:
    name = re.sub(r"ForwardRef\('(.+?)'\)", r"\1", inspect.formatannotation(annotation))
    return re.sub(r"(\w+\.)+", "", name.replace("'", ""))


def _shown(default: Any) -> Any:
    return f"<{type(default).__name__}()>" if dataclasses.is_dataclass(default) else default


def _value(kind: Any) -> str:
    """Python keeps no docstrings of fields, so they are read from the source."""
    source = ast.parse(inspect.getsource(kind)).body[0]
    rows = []
    for field, after in pairwise([*source.body, None]):
        if isinstance(field, ast.AnnAssign):
            name, annotation = ast.unparse(field.target), field.annotation
            about = _summary(after.value.value) if isinstance(after, ast.Expr) else ""
            if get_origin(kind.__annotations__[name]) is Annotated:
                annotation, about = annotation.slice.elts[0], get_args(kind.__annotations__[name])[1].about
            rows.append((f"{name}: {ast.unparse(annotation).strip(chr(39))}", about))
    for name, member in _methods(kind).items():
        rows.append(
            (name if isinstance(member, property) else _signature(name, member), _summary(member.__doc__))
        )
    text = ast.get_docstring(source)
    head = f"### {kind.__name__}\n\n" + (_markdown(text) + "\n" if text else "")
    if not any(about for _, about in rows):
        return head + ", ".join(f"`{name}`" for name, _ in rows) + "\n"
    return head + "\n".join(_table([_cells(f"`{name}`", about) for name, about in rows]))


REFERENCES = {"commands.md": command_reference, "api.md": api_reference}

if __name__ == "__main__":
    for file, write in REFERENCES.items():
        (DOCS / file).write_text(write(), encoding="utf-8", newline="\n")
