"""The arguments and options that commands share."""

import inspect
import os
import sys
import threading
from collections.abc import Callable, Collection, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import Field, fields
from enum import Enum, StrEnum
from functools import partial, wraps
from pathlib import Path
from typing import Annotated, Any, TypeVar, get_args

import typer

import lexweave
from lexweave.lang.codes import language_code

Command = Callable[..., None]
_T = TypeVar("_T")

_STORE_PANEL = "Which store"

StoreOption = Annotated[
    Path | None,
    typer.Option(
        "--store",
        metavar="FOLDER",
        help="The store's folder; else LEXWEAVE_STORE, else ./.lexweave.",
        rich_help_panel=_STORE_PANEL,
    ),
]
UriOption = Annotated[
    str | None,
    typer.Option(
        "--uri",
        metavar="URI",
        help="An existing Neo4j; else LEXWEAVE_URI. Log in by LEXWEAVE_USER and LEXWEAVE_PASSWORD.",
        rich_help_panel=_STORE_PANEL,
    ),
]
CorpusArgument = Annotated[str, typer.Argument(help="The corpus's name in the store.", show_default=False)]
SegmentArgument = Annotated[str, typer.Argument(help="A segment's id, or a sent_id.", show_default=False)]
SourceArgument = Annotated[str, typer.Argument(help="One language.", show_default=False)]
TargetArgument = Annotated[str, typer.Argument(help="The other language.", show_default=False)]
WhoOption = Annotated[
    str | None,
    typer.Option("--who", metavar="NAME", help="The reviewer; else LEXWEAVE_REVIEWER, else your login."),
]
LangOption = Annotated[str | None, typer.Option("--lang", metavar="L", help="Only in this language.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON Lines.")]
LimitOption = Annotated[int | None, typer.Option("--limit", min=0, metavar="N", help="At most N rows.")]
OutputOption = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output.")
]


def store_location(folder: Path | None, uri: str | None) -> Path | str:
    """A folder, or a URI as a string. Flags outrank the environment."""
    if folder and uri:
        raise typer.BadParameter("give --store or --uri, not both")
    if folder:
        return folder
    return uri or os.environ.get("LEXWEAVE_URI") or Path(os.environ.get("LEXWEAVE_STORE") or ".lexweave")


def remember_location(store: Path | None, uri: str | None) -> None:
    """Lets --store and --uri stand before the command as well as after it."""
    if store or uri:
        location = store_location(store, uri)
        os.environ.pop("LEXWEAVE_URI", None)
        os.environ["LEXWEAVE_STORE" if store else "LEXWEAVE_URI"] = str(location)


def store_at(location: Path | str, upgrade: bool | Callable[[str], bool]) -> "lexweave.Store":
    if isinstance(location, str):
        return lexweave.Store(uri=location, upgrade=upgrade)
    return lexweave.Store(location)


def _store(store_folder: StoreOption = None, uri: UriOption = None) -> "lexweave.Store":
    return store_at(store_location(store_folder, uri), _ask)


def _ask(question: str) -> bool:
    """No, unless someone at a terminal says yes. The viewer's threads have no terminal."""
    at_terminal = sys.stdin and sys.stdin.isatty() and sys.stderr.isatty()
    if not at_terminal or threading.current_thread() is not threading.main_thread():
        return False
    print(f"{question} [y/N] ", end="", file=sys.stderr, flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")


def supplying(name: str, make: Callable[..., object]) -> Callable[[Command], Command]:
    """Typer has no groups of options, so swap a command's parameter for those of what makes it."""
    options = inspect.signature(make).parameters

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**given: Any) -> None:
            value = make(**{option: given.pop(option) for option in options})
            with value if isinstance(value, AbstractContextManager) else nullcontext():
                command(**given, **{name: value})

        own = [p for p in inspect.signature(command).parameters.values() if p.name != name]
        return _taking([*own, *options.values()], run)

    return decorate


def flags_of(settings: type[Any], panel: str, without: Collection[str] = ()) -> Callable[..., object]:
    """For `supplying`: makes a dataclass from a flag for each field, as its annotation describes it."""

    def make(**given: Any) -> object:
        plain = {name: value.value if isinstance(value, Enum) else value for name, value in given.items()}
        for field in filter(_is_by_language, fields(settings)):
            plain[field.name] = by_language(plain.get(field.name) or (), _flag_name(field))
        return settings(**{name: value for name, value in plain.items() if value is not None})

    return _taking([_flag(field, panel) for field in fields(settings) if field.name not in without], make)


def by_language(arguments: Sequence[str], flag: str) -> dict[str, str]:
    """The values of a flag that is repeated as in `--parser en=spacy --parser fr=none`."""
    values = {}
    for argument in arguments:
        lang, _, value = argument.partition("=")
        if not lang or not value:
            raise typer.BadParameter(f'"{argument}" is not like LANG=VALUE', param_hint=flag)
        values[language_code(lang)] = value
    return values


def _is_by_language(field: "Field[Any]") -> bool:
    return field.default_factory is dict


def _flag_name(field: "Field[Any]") -> str:
    return f"--{(get_args(field.type)[1].singular or field.name).replace('_', '-')}"


def _flag(field: "Field[Any]", panel: str) -> inspect.Parameter:
    option = get_args(field.type)[1]
    kind: Any = StrEnum(field.name, option.choices) if option.choices else option.read
    default = field.default
    repeats = default == () or _is_by_language(field)
    if option.placeholder is None:
        kind, default = bool, False
    elif repeats:
        kind, default = list[kind], None
    flag = typer.Option(
        _flag_name(field),
        metavar=option.placeholder,
        help=option.about + " Repeatable." * repeats,
        min=option.least,
        max=option.most,
        rich_help_panel=panel,
    )
    annotation = Annotated[kind | None, flag]
    return inspect.Parameter(
        field.name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation
    )


def _taking(parameters: Sequence[inspect.Parameter], function: Callable[..., _T]) -> Callable[..., _T]:
    vars(function)["__signature__"] = inspect.Signature([p.replace(kind=p.KEYWORD_ONLY) for p in parameters])
    function.__annotations__ = {p.name: p.annotation for p in parameters}
    return function


with_store = supplying("store", _store)
"""Gives the command its parameter `store: "lexweave.Store"`, which connects when it is first used."""


def _opener(store_folder: StoreOption = None, uri: UriOption = None) -> Callable[[], "lexweave.Store"]:
    return partial(_store, store_folder, uri)


with_opener = supplying("open_store", _opener)
"""For a command that may need no store, and is then spared the driver's import."""

with_filter = supplying("where", flags_of(lexweave.ConceptFilter, "Which concepts"))
"""Gives the command its parameter `where: lexweave.ConceptFilter`."""


FilesArgument = Annotated[
    list[str],
    typer.Argument(
        metavar="LANG=FILE...",
        help="A file, folder, glob or - for each language: text, trees, or strings by key. "
        "en,fr=FILE names a catalogue (PO, MO, XLIFF), a memory (TMX) or a table.",
        show_default=False,
    ),
]
EncodingOption = Annotated[
    str | None,
    typer.Option(
        "--encoding", metavar="NAME", help="The files' encoding, e.g. cp1252. By default it is detected."
    ),
]
OneParserOption = Annotated[
    str | None,
    typer.Option("--parser", metavar="PARSER", help="As for `build`, but the language may be left out."),
]


def files_by_language(arguments: Sequence[str]) -> dict[str, list[str]]:
    """A bare file belongs to the language before it, as when a shell expands `en= parts/*`."""
    files: dict[str, list[str]] = {}
    key = None
    for argument in arguments:
        languages, equals, path = argument.partition("=")
        if equals and not (key and os.path.exists(argument)):
            if not languages:
                raise typer.BadParameter(f'"{argument}" names no language', param_hint="LANG=FILE")
            key = ",".join(map(language_code, languages.split(",")))
        elif key is None:
            raise typer.BadParameter(f"name the file's language, as in en={argument}", param_hint="LANG=FILE")
        else:
            path = argument
        files.setdefault(key, []).extend([path] * bool(path))
    for key, paths in files.items():
        if not paths:
            raise typer.BadParameter(f'"{key}=" names no file', param_hint="LANG=FILE")
    return files


def parser_for(lang: str, argument: str | None) -> str | None:
    """Where there is one language, its name before the parser may be left out."""
    if not argument or "=" not in argument or os.path.exists(argument):
        return argument
    models, code = by_language([argument], "--parser"), language_code(lang)
    if code not in models:
        message = f"the text is {code}, so name its model as {code}=MODEL"
        raise typer.BadParameter(message, param_hint="--parser")
    return models[code]
