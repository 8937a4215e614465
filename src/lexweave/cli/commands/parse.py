"""`parse` and `parsers`, which need no database."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

import lexweave
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.inputs import EncodingOption, OneParserOption, parser_for
from lexweave.cli.options import JsonOption, OutputOption
from lexweave.writing.atomic import write_text

app = typer.Typer()
parsers_app = typer.Typer()
app.add_typer(parsers_app, name="parsers")


@app.command()
def parse(
    lang: Annotated[str, typer.Argument(metavar="LANG", help="The text's language.")],
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Text, or - for standard input.")],
    parser: OneParserOption = None,
    tokenised: Annotated[bool, typer.Option("--tokenised", help="Split at spaces only.")] = False,
    encoding: EncodingOption = None,
    output: OutputOption = None,
) -> None:
    """Write a tree in CoNLL-U for each line of a text.

    Example: lexweave parse fr lines.txt -o fr.conllu
    """
    choice = parser_for(lang, parser)
    trees = lexweave.parse(file, lang, parser=choice, tokenised=tokenised, encoding=encoding)
    write_text(output, (tree.conllu for tree in trees))


@parsers_app.callback(invoke_without_command=True)
def parsers(context: typer.Context, as_json: JsonOption = False) -> None:
    """List the parsers that are installed, and get more.

    Example: lexweave parsers install en fr
    """
    if context.invoked_subcommand is None:
        _print_models(lexweave.parsers(), as_json)
        note("To get one: lexweave parsers install LANG. A language also works with no parser.")


@parsers_app.command()
def install(
    langs: Annotated[list[str], typer.Argument(metavar="LANG...", show_default=False)],
    parser: Annotated[
        str | None, typer.Option("--parser", metavar="NAME", help="spacy, the default, or stanza.")
    ] = None,
    as_json: JsonOption = False,
) -> None:
    """Download a trained model for each language that has none, telling its size and licence.

    Example: lexweave parsers install en fr
    """
    _print_models(lexweave.install_parsers(langs, parser=parser), as_json)


def _print_models(models: Sequence["lexweave.ParserModel"], as_json: bool) -> None:
    if as_json:
        print_json_lines(model._asdict() for model in models)
        return
    rows = ([m.lang, m.parser, m.version or "no", m.size or "", m.licence or ""] for m in models)
    print_table(["language", "parser", "installed", "size", "licence"], rows)
