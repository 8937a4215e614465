"""The arguments and options of the commands that read a parallel text."""

import os
from collections.abc import Sequence
from typing import Annotated, Any

import typer

import lexweave
from lexweave.cli.options import supplying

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
SkipInvalidOption = Annotated[
    bool, typer.Option("--skip-invalid", help="Drop the whole segment of an invalid sentence, and go on.")
]
_PARSERS = "spacy, spacy:MODEL, stanza, none, or a UDPipe model's file. Default: the best that is installed."
ParserOption = Annotated[list[str] | None, typer.Option("--parser", metavar="LANG=PARSER", help=_PARSERS)]
OneParserOption = Annotated[str | None, typer.Option("--parser", metavar="PARSER", help=_PARSERS)]
DocumentsOption = Annotated[
    bool,
    typer.Option("--documents", help="The files are documents: find their sentence pairs."),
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
            key = ",".join(map(lexweave.language_code, languages.split(",")))
        elif key is None:
            raise typer.BadParameter(f"name the file's language, as in en={argument}", param_hint="LANG=FILE")
        else:
            path = argument
        files.setdefault(key, []).extend([path] * bool(path))
    for key, paths in files.items():
        if not paths:
            raise typer.BadParameter(f'"{key}=" names no file', param_hint="LANG=FILE")
    return files


def parser_models(arguments: Sequence[str] | None) -> dict[str, str]:
    models = {}
    for argument in arguments or ():
        lang, _, model = argument.partition("=")
        if not lang or not model:
            raise typer.BadParameter(f'"{argument}" is not like en=spacy', param_hint="--parser")
        models[lexweave.language_code(lang)] = model
    return models


def parser_for(lang: str, argument: str | None) -> str | None:
    """Where there is one language, its name before the parser may be left out."""
    if not argument or "=" not in argument or os.path.exists(argument):
        return argument
    models, code = parser_models([argument]), lexweave.language_code(lang)
    if code not in models:
        message = f"the text is {code}, so name its model as {code}=MODEL"
        raise typer.BadParameter(message, param_hint="--parser")
    return models[code]


def _reading(
    encoding: EncodingOption = None,
    skip_invalid: SkipInvalidOption = False,
    parser: ParserOption = None,
    documents: DocumentsOption = False,
) -> dict[str, Any]:
    return {
        "encoding": encoding,
        "skip_invalid": skip_invalid,
        "parsers": parser_models(parser),
        "documents": documents,
    }


with_reading = supplying("reading", _reading)
"""Gives the command its parameter `reading: dict[str, Any]`, with the fields of `ReadOptions`."""
