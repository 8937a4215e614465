"""Writes commands.md and api.md in docs/reference from the code. A test fails when either is out of date.

The pages give each signature with its summary. `--help` and `help()` have the rest.
"""

import ast
import dataclasses
import inspect
import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby, pairwise
from pathlib import Path
from typing import Any, get_args

import typer.main

import lexweave
from lexweave.cli.app import create_app

FOLDER = Path(__file__).resolve().parent.parent / "docs" / "reference"
_WIDTH = 120

Option = tuple[str, str]
"""A flag with its placeholder, and what it means."""

_COMMANDS_OPENING = """\
# Commands

<!-- Written by scripts/write_references.py. -->

`lexweave COMMAND --help` explains a command's arguments and options, with an example. Results go to standard
output, and progress and warnings to standard error. The exit status is 0 when done, 1 for bad input or a
failure, 2 for bad usage, and 130 after Ctrl-C. `--json` prints JSON Lines, with no cap on rows unless you
give `--limit`. A concept looks like this, with `evidence` from `why`, `lookup` and `--evidence`. Later
releases may add keys. A word in italics below stands for a group of [shared options](#shared-options).

```json
{"id": "…", "kind": "word", "score": 0.98, "count": 2, "terms": {"en": ["power"], "it": ["potere"]},
 "evidence": [{"corpus": "pud", "sentences": {"en": "n01001011", "it": "n01001011"},
               "words": {"en": [19], "it": [21]}, "reasons": ["label", "pos"], "score": 0.99, "run": "…"}]}
```"""
# Each group is known by one of its flags. It holds the options that go wherever that flag goes.
_GROUPS = {
    "store": "--uri",
    "reading": "--documents",
    "aligning": "--method",
    "extracting": "--pattern",
    "filters": "--reason",
    "term filters": "--against",
}
_API_OPENING = """\
# Python API

<!-- Written by scripts/write_references.py. -->

This is the whole public API, `lexweave.__all__`; the modules below it are private. Programs that keep to it
work with later releases, but for the steps in [the changelog](../../CHANGELOG.md).

`help(store.lookup)` or `help(lexweave.Finding)` explains any name. Arguments after `*` are optional keywords.
`**settings`, `**reading` and `**filters` are the commands' [shared options](commands.md#shared-options):
`--min-score 0.9` is `min_score=0.9`. They are the fields of `Extraction`, `ReadOptions` and the filters."""
# The values that most programs read get a line for each field that has a docstring.
_EXPLAINED = ("Concept", "Evidence", "TermEntry")


def _item(text: str, indent: str = "") -> list[str]:
    """A list item, broken at spaces."""
    return textwrap.wrap(
        text,
        _WIDTH,
        initial_indent=f"{indent}- ",
        subsequent_indent=f"{indent}  ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def _table(header: tuple[str, ...], rows: Iterable[tuple[str, ...]]) -> list[str]:
    lines = ["| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |" for row in (header, *rows)]
    return [lines[0], "|---" * len(header) + "|", *lines[1:]]


def _summary(docstring: str | None) -> str:
    """The first paragraph."""
    return " ".join(inspect.cleandoc(docstring or "").partition("\n\n")[0].split())


def command_reference() -> str:
    root: Any = typer.main.get_command(create_app())
    panels = defaultdict(list)
    for name, command in root.commands.items():
        panels[command.rich_help_panel] += _leaves(name, command)
    groups = _groups([_options(command) for leaves in panels.values() for _, command in leaves])
    lines = [_COMMANDS_OPENING]
    for panel, leaves in panels.items():
        lines += ["", f"## {panel}", ""]
        for usage, alike in groupby(leaves, key=lambda leaf: _usage(*leaf, groups)):
            lines += _commands(dict(alike), *usage[1:])
    rows = [(group, f"`{name}`", about) for group, options in groups.items() for name, about in options]
    lines += ["", "## Shared options", "", *_table(("group", "option", "meaning"), rows)]
    return "\n".join(lines) + "\n"


def _leaves(name: str, command: Any) -> Iterator[tuple[str, Any]]:
    if not hasattr(command, "commands") or command.invoke_without_command:
        yield name, command
    for child_name, child in getattr(command, "commands", {}).items():
        yield from _leaves(f"{name} {child_name}", child)


def _options(command: Any) -> dict[Option, Any]:
    shown = (p for p in command.params if p.param_type_name == "option" and not p.hidden)
    return {(_flag(option), _meaning(option)): option for option in shown}


def _flag(option: Any) -> str:
    value = "" if option.is_flag else f" {option.metavar or option.name.upper()}"
    return "|".join([min(option.opts, key=len), *option.secondary_opts]) + value


def _meaning(option: Any) -> str:
    has_default = option.default not in (None, False, (), [], "")
    return (option.help or "") + f" Default: {option.default}." * has_default


def _groups(commands: list[dict[Option, Any]]) -> dict[str, list[Option]]:
    uses = Counter(option for options in commands for option in options)
    groups = {}
    for group, flag in _GROUPS.items():
        takers = [options for options in commands if any(name.split()[0] == flag for name, _ in options)]
        common = [option for option in takers[0] if all(option in options for options in takers)]
        # An option that mostly goes without the group, such as --json, is no part of it.
        groups[group] = [option for option in common if 0 < uses[option] < 2 * len(takers)]
        uses -= Counter({option: uses[option] for option in groups[group]})
    return groups


def _usage(name: str, command: Any, groups: dict[str, list[Option]]) -> tuple[str, str, str]:
    """What is listed together, the arguments and the command's own options, and its groups."""
    options = _options(command)
    taken = [group for group, members in groups.items() if set(members) <= set(options)]
    grouped = {option for group in taken for option in groups[group]}
    words = [_argument(p) for p in command.params if p.param_type_name == "argument"]
    words += (key[0] if p.required else f"[{key[0]}]" for key, p in options.items() if key not in grouped)
    is_format = name.removeprefix("export ") in {*lexweave.export_formats(), *lexweave.termbase_formats()}
    together = "export" if is_format and name.startswith("export ") else name
    return together, "".join(f" {word}" for word in words), "".join(f" *{group}*" for group in taken)


def _argument(argument: Any) -> str:
    name = argument.metavar or argument.name.upper() + "..." * (argument.nargs < 0)
    return name if argument.required else f"[{name.strip('[]')}]"


def _commands(alike: dict[str, Any], own: str, groups: str) -> list[str]:
    """One command, or the exports that take the same options."""
    first, *others = alike
    names = "|".join([first, *(name.split()[-1] for name in others)])
    about = "Write [that format](formats.md)." if others else _summary(alike[first].help)
    return _item(f"`{names}{own}`{groups}: {about}")


def api_reference() -> str:
    public = {name: getattr(lexweave, name) for name in sorted(lexweave.__all__)}
    classes = [item for item in public.values() if inspect.isclass(item)]
    errors = [kind for kind in classes if issubclass(kind, Exception)]
    values = [kind for kind in classes if dataclasses.is_dataclass(kind) or issubclass(kind, tuple)]
    first = [lexweave.Store, lexweave.Termbase, lexweave.Review, lexweave.Decisions, lexweave.Exports]
    lines = [_API_OPENING, "", "## Functions", ""]
    lines += _entries({name: item for name, item in public.items() if inspect.isfunction(item)})
    for kind in first:
        lines += ["", f"## {kind.__name__}", "", textwrap.fill(_summary(kind.__doc__), _WIDTH), ""]
        for owner in kind.__mro__:
            lines += _entries(_methods(owner) if owner.__module__.startswith("lexweave.") else {})
    lines += ["", "## Other classes", ""]
    for kind in classes:
        if kind not in (*first, *errors, *values):
            members = ", ".join(f"`{_signature(*member)}`" for member in _methods(kind).items())
            lines += _item(
                f"`{kind.__name__}`: {_summary(kind.__doc__)}" + f" It has {members}." * bool(members)
            )
    lines += [
        "",
        "## Values",
        "",
        "A field with a value for each language is a mapping by language code.",
        "",
    ]
    for kind in values:
        lines += _value(kind)
    for name, item in public.items():
        if alternatives := [f"`{each!r}`" for each in get_args(item)]:
            lines += _item(f"`{name}`: {' or '.join(alternatives)}")
    rows = [(f"`{e.__name__}({e.__bases__[0].__name__})`", _summary(e.__doc__)) for e in errors]
    return "\n".join([*lines, "", "## Errors", "", *_table(("error", "meaning"), rows)]) + "\n"


def _methods(kind: Any) -> dict[str, Any]:
    return {
        name: member
        for name, member in vars(kind).items()
        if not name.startswith("_") and (inspect.isfunction(member) or isinstance(member, property))
    }


def _entries(members: dict[str, Any]) -> Iterator[str]:
    for name, member in members.items():
        yield from _item(f"`{_signature(name, member)}`: {_summary(member.__doc__)}")


def _signature(name: str, member: Any) -> str:
    if isinstance(member, property):
        return name
    signature = inspect.signature(member)
    given = [p for p in signature.parameters.values() if p.name != "self"]
    parameters = [p.replace(annotation=p.empty, default=_shown_default(p)) for p in given]
    result = re.sub(r"ForwardRef\('(.+?)'\)", r"\1", inspect.formatannotation(signature.return_annotation))
    result = re.sub(r"(\w+\.)+", "", result.replace("'", ""))
    return name + str(inspect.Signature(parameters)).replace("'…'", "…") + f" → {result}" * (result != "None")


def _shown_default(parameter: inspect.Parameter) -> Any:
    """A keyword's default is left out where it only means "not given"."""
    if parameter.kind is parameter.KEYWORD_ONLY and repr(parameter.default) in ("None", "False", "()", "''"):
        return parameter.empty
    return "…" if dataclasses.is_dataclass(parameter.default) else parameter.default


def _value(kind: Any) -> list[str]:
    """Python keeps no docstrings of fields, so they are read from the source."""
    source = ast.parse(inspect.getsource(kind)).body[0]
    explained = {
        ast.unparse(field.target): _summary(after.value.value)
        for field, after in pairwise(source.body)
        if kind.__name__ in _EXPLAINED and isinstance(field, ast.AnnAssign) and isinstance(after, ast.Expr)
    }
    fields = kind._fields if issubclass(kind, tuple) else [field.name for field in dataclasses.fields(kind)]
    methods = [f"`{name}{'()' * inspect.isfunction(member)}`" for name, member in _methods(kind).items()]
    lines = _item(f"`{kind.__name__}({', '.join(fields)})`" + f", with {', '.join(methods)}" * bool(methods))
    return lines + [line for name, about in explained.items() for line in _item(f"`{name}`: {about}", "  ")]


REFERENCES = {"commands.md": command_reference, "api.md": api_reference}

if __name__ == "__main__":
    for file, write in REFERENCES.items():
        (FOLDER / file).write_text(write(), encoding="utf-8", newline="\n")
