"""The arguments and options of the commands that read a parallel text."""

import os
from collections.abc import Sequence
from typing import Annotated

import typer

from lexweave.cli.options import by_language
from lexweave.lang.codes import language_code

FilesArgument = Annotated[
    list[str],
    typer.Argument(
        metavar="LANG=FILE...",
        help="A file, folder, glob or - for each language. "
        "en,fr=FILE names a catalogue (PO, MO, XLIFF), a memory (TMX) or a table.",
        show_default=False,
    ),
]
EncodingOption = Annotated[
    str | None,
    typer.Option(
        "--encoding", metavar="NAME", help="The code page of files that are not Unicode, e.g. cp1252."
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
