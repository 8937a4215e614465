"""`lexweave translate`."""

from collections import deque
from collections.abc import Iterable, Iterator
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import lexweave
from lexweave.cli.console import note, print_json_lines
from lexweave.cli.options import EncodingOption, JsonOption, OneParserOption, parser_for, with_store

if TYPE_CHECKING:
    from lexweave import Store, Translation

app = typer.Typer()

MapsOption = Annotated[
    Path | None,
    typer.Option(
        "--maps", metavar="FOLDER", help="Your own map files; `export maps` writes the shipped ones."
    ),
]


class Engine(StrEnum):
    transfer = "transfer"
    gf = "gf"


@app.command()
@with_store
def translate(
    store: "Store",
    file: Annotated[
        str,
        typer.Argument(metavar="FILE", help="CoNLL-U, or text with a sentence a line; - for standard input."),
    ],
    source: Annotated[str, typer.Option("--from", metavar="LANG", help="The file's language.")],
    target: Annotated[str, typer.Option("--to", metavar="LANG", help="The language to translate into.")],
    engine: Annotated[
        Engine, typer.Option(help="transfer reads trees; gf reads text, and needs GF.")
    ] = Engine.transfer,
    parser: OneParserOption = None,
    explain: Annotated[bool, typer.Option("--explain", help="Show the concept behind each piece.")] = False,
    reference: Annotated[
        str | None,
        typer.Option(
            metavar="FILE", help="A translation to score against; BLEU and chrF go to standard error."
        ),
    ] = None,
    maps: MapsOption = None,
    dictionary: Annotated[
        str | None, typer.Option(metavar="FILE|NAME", help="Obey this glossary, not the termbase.")
    ] = None,
    encoding: EncodingOption = None,
    as_json: JsonOption = False,
) -> None:
    """Translate with the store's concepts: one line out for each sentence.

    Example: lexweave translate news.conllu --from en --to it --explain
    """
    if engine == Engine.gf and (parser or maps):
        raise typer.BadParameter("--parser and --maps go with --engine transfer")
    if file == reference == "-":
        raise typer.BadParameter("FILE and --reference cannot both be standard input")
    model = parser_for(source, parser)
    found = store.translate(
        file, source, target, engine=engine, parser=model, maps=maps, dictionary=dictionary, encoding=encoding
    )
    printed = _printing(found, explain, as_json)
    if reference:
        for score in lexweave.score_translations(printed, reference, target, encoding=encoding):
            note(f"{score.metric} = {score.value:.1f}  {score.signature}")
    else:
        deque(printed, maxlen=0)


def _printing(translations: Iterable["Translation"], explain: bool, as_json: bool) -> Iterator["Translation"]:
    for translation in translations:
        if as_json:
            print_json_lines([vars(translation) | {"parts": [part._asdict() for part in translation.parts]}])
        else:
            print(_explained(translation) if explain else translation.text)
        yield translation


def _explained(translation: "Translation") -> str:
    from rich.cells import cell_len, set_cell_size

    pieces = [f"{part.source or '∅'} → {part.target}" for part in translation.parts]
    width = max(map(cell_len, pieces), default=0)
    rows = (
        f"    {set_cell_size(piece, width)}  {part.origin} {part.concept or ''}".rstrip()
        for piece, part in zip(pieces, translation.parts, strict=True)
    )
    return "\n".join([translation.text, *rows])
