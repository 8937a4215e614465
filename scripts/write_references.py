"""Writes commands.md and api.md in docs/reference from the code. A test fails when either is out of date."""

import ast
import dataclasses
import inspect
import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Annotated, Any, get_args, get_origin

import typer.main

import lexweave
from lexweave.cli.app import create_app

FOLDER = Path(__file__).resolve().parent.parent / "docs" / "reference"

Entry = tuple[str, str]
"""An option, an argument or a field, and what it means."""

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

## What commands share

A command's last line names the groups and the single options that it takes from this table. An argument means
what the table says, unless the command says otherwise.
"""
# Each group is known by one of its flags. It holds the options that go wherever that flag goes.
_GROUPS = {
    "store": "--uri",
    "reading": "--documents",
    "aligning": "--method",
    "extracting": "--pattern",
    "concept filters": "--missing",
    "termbase filters": "--against",
}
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

These arguments mean the same wherever a function does not say otherwise:
"""


def command_reference() -> str:
    root: Any = typer.main.get_command(create_app())
    panels = defaultdict(list)
    for name, command in root.commands.items():
        panels[command.rich_help_panel] += _leaves(name, command)
    commands = [command for leaves in panels.values() for _, command in leaves]
    shared = _shared(_described(p) for command in commands for p in command.params if p.help)
    groups = _groups(shared, [set(map(_described, _options(command))) for command in commands])
    rows = [(group, *entry) for group, entries in groups.items() for entry in entries]
    rows += [("", *entry) for entry in shared if not any(entry in entries for entries in groups.values())]
    table = _table(("group", "option or argument", "meaning"), [(g, f"`{n}`", about) for g, n, about in rows])
    lines = [_COMMANDS_OPENING, *table]
    for panel, leaves in panels.items():
        lines += ["", f"## {panel}", ""]
        for name, command in leaves:
            lines += _command(name, command, shared, groups)
    return "\n".join(lines) + "\n"


def _shared(entries: Iterable[Entry]) -> list[Entry]:
    """What is said once for a whole page: each name's usual meaning, if it has that three times or more."""
    uses = Counter(entries)
    usual = {name: about for (name, about), count in reversed(uses.most_common()) if count > 2}
    return [(name, about) for name, about in uses if usual.get(name) == about]


def _groups(shared: list[Entry], commands: list[set[Entry]]) -> dict[str, list[Entry]]:
    groups: dict[str, list[Entry]] = {}
    for group, flag in _GROUPS.items():
        takers = [options for options in commands if any(_flag(entry) == flag for entry in options)]
        others = [options for options in commands if options not in takers]
        free = [entry for entry in shared if not any(entry in entries for entries in groups.values())]
        common = [entry for entry in free if all(entry in options for options in takers)]
        # An option that mostly goes without the group, such as --json, is no part of it.
        groups[group] = [e for e in common if sum(e in options for options in others) < len(takers) / 2]
    return groups


def _leaves(name: str, command: Any) -> Iterator[tuple[str, Any]]:
    if not hasattr(command, "commands") or command.invoke_without_command:
        yield name, command
    for child_name, child in getattr(command, "commands", {}).items():
        yield from _leaves(f"{name} {child_name}", child)


def _options(command: Any) -> list[Any]:
    return [p for p in command.params if p.param_type_name == "option" and not p.hidden]


def _command(name: str, command: Any, shared: list[Entry], groups: dict[str, list[Entry]]) -> Iterator[str]:
    arguments = [p for p in command.params if p.param_type_name == "argument"]
    about, _, example = inspect.cleandoc(command.help).partition("Example: ")
    yield f"- **`{' '.join([name, *map(_name, arguments)])}`**: {_summary(about)}"
    if example:
        yield f"  - Example: `{example}`"
    options = [_described(p) for p in _options(command)]
    own = [
        entry for entry in (*(_described(p) for p in arguments if p.help), *options) if entry not in shared
    ]
    yield from _items(own)
    taken = {group: entries for group, entries in groups.items() if set(entries) <= set(options)}
    single = [e for e in options if e in shared and not any(e in entries for entries in taken.values())]
    if common := [*(f"*{group}*" for group in taken), *(f"`{_flag(entry)}`" for entry in single)]:
        yield f"  - Also takes {', '.join(common)}."


def _name(parameter: Any) -> str:
    if parameter.param_type_name == "argument":
        name = parameter.metavar or parameter.name.upper() + "..." * (parameter.nargs < 0)
        return name if parameter.required else f"[{name.strip('[]')}]"
    value = parameter.metavar or "VALUE"
    return ", ".join(parameter.opts + parameter.secondary_opts) + ("" if parameter.is_flag else f" {value}")


def _described(parameter: Any) -> Entry:
    default = f" Default: {parameter.default}." if parameter.default not in (None, False, (), [], "") else ""
    return _name(parameter), (parameter.help or "") + default


def _flag(entry: Entry) -> str:
    return re.split("[ ,]", entry[0])[0]


def _items(entries: Iterable[Entry]) -> list[str]:
    return [f"  - `{name}`: {about}" for name, about in entries]


def _table(header: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> list[str]:
    lines = ["| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in (header, *rows)]
    return [lines[0], "|---" * len(header) + "|", *lines[1:]]


def api_reference() -> str:
    public = {name: getattr(lexweave, name) for name in sorted(lexweave.__all__)}
    classes = [item for item in public.values() if inspect.isclass(item)]
    errors = [kind for kind in classes if issubclass(kind, Exception)]
    values = [kind for kind in classes if dataclasses.is_dataclass(kind) or issubclass(kind, tuple)]
    first = [lexweave.Store, lexweave.Review, lexweave.Exports]
    functions = {name: item for name, item in public.items() if inspect.isfunction(item)}
    sections = [("Functions", "", functions)]
    for kind in dict.fromkeys([*first, *(kind for kind in classes if kind not in (*errors, *values))]):
        sections += _topics(kind)
    shared = _shared(e for *_, members in sections for m in members.values() for e in _arguments(m.__doc__))
    lines = [
        _API_OPENING,
        *_table(("argument", "meaning"), [(f"`{n}`", about) for n, about in sorted(shared)]),
    ]
    for title, about, members in sections:
        lines += ["", f"## {title}", "", *([about, ""] if about else [])]
        for name, member in members.items():
            head = (
                f"`{name}` (a property)" if isinstance(member, property) else f"`{_signature(name, member)}`"
            )
            lines += _entry(head, member.__doc__, [e for e in _arguments(member.__doc__) if e not in shared])
    lines += ["", "## Values", ""]
    for kind in values:
        lines += _value(kind)
    literals = {name: get_args(item) for name, item in public.items() if get_args(item)}
    lines += [f"- **`{name}`**: {' or '.join(map(_alternative, found))}" for name, found in literals.items()]
    lines += ["", "## Errors", ""]
    rows = [(f"`{e.__name__}({e.__bases__[0].__name__})`", _summary(e.__doc__)) for e in errors]
    return "\n".join([*lines, *_table(("error", "meaning"), rows)]) + "\n"


def _alternative(item: Any) -> str:
    return f"`{item!r}`" if isinstance(item, str) else f"`{_type_name(item)}`"


def _topics(kind: Any) -> Iterator[tuple[str, str, dict[str, Any]]]:
    """A store's methods come topic by topic, as its base classes have them."""
    arguments = [item.lstrip() for item in _items(_arguments(kind.__doc__))]
    opening = [_prose(kind.__doc__), "\n".join(arguments), "\n".join(_example(kind.__doc__))]
    yield kind.__name__, "\n\n".join(filter(None, opening)), _methods(kind)
    for owner in kind.__mro__[1:]:
        if owner.__module__.startswith("lexweave.") and (methods := _methods(owner)):
            topic, _, about = _summary(owner.__doc__).partition(".")
            yield f"{kind.__name__}: {topic.lower()}", about.strip(), methods


def _methods(kind: Any) -> dict[str, Any]:
    return {
        name: member
        for name, member in vars(kind).items()
        if not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, property))
    }


def _summary(text: str | None) -> str:
    return " ".join((text or "").split())


def _blocks(docstring: str | None) -> list[str]:
    return inspect.cleandoc(docstring or "").split("\n\n")


def _prose(docstring: str | None) -> str:
    return "\n".join(block for block in _blocks(docstring) if not block.startswith(("Args:", ">>>")))


def _arguments(docstring: str | None) -> list[Entry]:
    listed = "".join(block for block in _blocks(docstring) if block.startswith("Args:"))
    parts = re.split(r"\n    (\S+): ", listed)[1:]
    return [(name, _summary(about)) for name, about in zip(parts[::2], parts[1::2], strict=True)]


def _example(docstring: str | None) -> list[str]:
    code = "\n".join(block for block in _blocks(docstring) if block.startswith(">>>"))
    return ["```pycon", *re.sub(r" +# doctest:.*", "", code).splitlines(), "```"] if code else []


def _entry(head: str, docstring: str | None, parts: list[Entry]) -> list[str]:
    """A list item: what it is, its arguments or fields, and its example."""
    prose = textwrap.indent(_prose(docstring), "  ").strip()
    opening = [f"- **{head}**" + (f": {prose}" if prose else ""), *_items(parts)]
    example = _example(docstring)
    if lone_call := re.fullmatch(r">>> ([^`\n]+)(?:\n(?!>>>|\.\.\. )([^`\n]+))?", "\n".join(example[1:-1])):
        return [
            *opening,
            "  - Example: " + " gives ".join(f"`{part}`" for part in lone_call.groups() if part),
        ]
    return [*opening, *(f"  {line}" for line in example)]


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


def _value(kind: Any) -> list[str]:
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
    head, *rest = _entry(f"`{kind.__name__}`", ast.get_docstring(source), [row for row in rows if row[1]])
    plain = ", ".join(f"`{name}`" for name, about in rows if not about)
    return [head, *([f"  - {plain}"] if plain else []), *rest]


REFERENCES = {"commands.md": command_reference, "api.md": api_reference}

if __name__ == "__main__":
    for file, write in REFERENCES.items():
        (FOLDER / file).write_text(write(), encoding="utf-8", newline="\n")
