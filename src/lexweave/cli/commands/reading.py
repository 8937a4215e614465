"""`check`, `parse`, `parsers` and `pair`, which read files and need no store."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated

import typer

import lexweave
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.options import (
    EncodingOption,
    FilesArgument,
    JsonOption,
    OneParserOption,
    OutputOption,
    files_by_language,
    flags_of,
    parser_for,
    supplying,
)
from lexweave.writing.atomic import write_text

app = typer.Typer()


@app.command()
@supplying("reading", flags_of(lexweave.ReadOptions, "How to read the files"))
def check(reading: lexweave.ReadOptions, files: FilesArgument) -> None:
    """Read and pair files as `import` would, and report what is wrong with them.

    Example: lexweave check en=en.conllu it=it.conllu
    """
    print(lexweave.check(files_by_language(files), **vars(reading)))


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


@app.command()
def pair(
    documents: Annotated[
        list[str],
        typer.Argument(
            metavar="LANG=FILE...",
            help="A document or subtitles for each language, or folders matched by name.",
            show_default=False,
        ),
    ],
    lines: Annotated[bool, typer.Option("--lines", help="Take each line as one sentence.")] = False,
    neural: Annotated[bool, typer.Option("--neural", help="Use sentence vectors too.")] = False,
    encoder: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="Their model's Hugging Face name or folder; implies --neural."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="JSON Lines, with every sentence.")] = False,
    output: Annotated[
        str,
        typer.Option("--output", "-o", metavar="FILE", help="A .tmx, .tsv or .jsonl.", show_default=False),
    ] = "-",
    min_score: Annotated[
        float, typer.Option(min=0, max=1, metavar="X", help="The least score of a row in TMX or TSV.")
    ] = 0.5,
    force: Annotated[bool, typer.Option("--force", help="Pair even what seems no translation.")] = False,
    skip_invalid: Annotated[
        bool, typer.Option("--skip-invalid", help="Leave out the documents that are refused.")
    ] = False,
    encoding: EncodingOption = None,
) -> None:
    """Find the sentence pairs of documents and their translations, with no store. Prints TSV.

    Example: lexweave pair en=guide.docx fr=guide-fr.docx -o guide.tmx
    """
    # A memory or a table that is named stays one, and the JSON is printed beside it.
    prints_too = as_json and output.lower().endswith((".tmx", ".tsv"))
    pairs = lexweave.pair(
        files_by_language(documents),
        lines=lines,
        neural=neural,
        encoder=encoder,
        output=output,
        format="jsonl" if as_json and not prints_too else None,
        min_score=min_score,
        force=force,
        skip_invalid=skip_invalid,
        encoding=encoding,
    )
    if prints_too:
        lexweave.write_pairs(pairs, "-", format="jsonl")
