"""`pair`: the sentence pairs of documents, without a store."""

from typing import Annotated

import typer

import lexweave
from lexweave.cli.inputs import EncodingOption, files_by_language

app = typer.Typer()


@app.command()
def pair(
    documents: Annotated[
        list[str],
        typer.Argument(
            metavar="LANG=FILE...",
            help="Text, Markdown, HTML, DOCX or ODT for each language, or folders matched by name.",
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
