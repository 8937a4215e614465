"""`align`, `train` and `score`: word links without a store."""

import json
from pathlib import Path
from typing import Annotated

import typer

import lexweave
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.options import EncodingOption, JsonOption, OutputOption, flags_of, supplying
from lexweave.writing.atomic import write_text

app = typer.Typer()


@app.command()
@supplying("settings", flags_of(lexweave.AlignerSettings, "How to align"))
@supplying(
    "reading",
    flags_of(lexweave.ReadOptions, "How to read the files", without=("parsers", "documents", "force")),
)
def align(
    reading: lexweave.ReadOptions,
    settings: lexweave.AlignerSettings,
    source: Annotated[str, typer.Argument(metavar="A", help="CoNLL-U in one language.")],
    target: Annotated[str, typer.Argument(metavar="B", help="Its translation.")],
    attach: Annotated[
        bool, typer.Option("--attach", help="Also link function words that have no counterpart.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="JSON Lines, with scores and reasons.")] = False,
    tokens: Annotated[bool, typer.Option("--tokens", help="Count surface tokens, not words.")] = False,
    possible: Annotated[bool, typer.Option("--mark-possible", help="Write Possible links as 3?5.")] = False,
    output: OutputOption = None,
) -> None:
    """Link the words of two files, with no store. Prints a line of Pharaoh links for each sentence pair.

    Example: lexweave align en.conllu it.conllu > en-it.links
    """
    pairs = lexweave.align(source, target, attach=attach, **vars(reading), **vars(settings))
    lines = (
        json.dumps(pair.record(tokens=tokens), ensure_ascii=False)
        if as_json
        else pair.pharaoh(tokens=tokens, mark_possible=possible)
        for pair in pairs
    )
    write_text(output, (line + "\n" for line in lines))


@app.command()
def train(
    files: Annotated[
        list[str],
        typer.Argument(metavar="A B LINKS...", help="Two CoNLL-U files and their gold links; repeatable."),
    ],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="The model to write.")],
    neural: Annotated[bool, typer.Option("--neural", help="Use a multilingual encoder too.")] = False,
    encoder: Annotated[
        str | None, typer.Option(metavar="NAME", help="Its Hugging Face name or folder; implies --neural.")
    ] = None,
    one_based: Annotated[bool, typer.Option("--one-based", help="The links count from 1.")] = False,
    tokens: Annotated[bool, typer.Option("--tokens", help="The links count surface tokens.")] = False,
    jobs: Annotated[int | None, typer.Option(min=1, metavar="N", help="Use at most N cores.")] = None,
    encoding: EncodingOption = None,
) -> None:
    """Fit a model for the learned method to gold links, in any number of language pairs.

    Example: lexweave train en.conllu fi.conllu en-fi.links -o my-model.txt
    """
    if len(files) % 3:
        raise typer.BadParameter(f"give files in threes, not {len(files)}", param_hint="A B LINKS")
    lexweave.train(
        zip(files[::3], files[1::3], files[2::3], strict=True),
        output,
        neural=neural,
        encoder=encoder,
        one_based=one_based,
        tokens=tokens,
        jobs=jobs,
        encoding=encoding,
    )


@app.command()
def score(
    gold: Annotated[Path, typer.Argument(help="Pharaoh links: 3-5 Sure, 3?5 or 3p5 Possible, 3-X no link.")],
    predicted: Annotated[
        Path, typer.Argument(help="An aligner's links or a second annotator's; - for a pipe.")
    ],
    sentences: Annotated[
        tuple[Path, Path] | None,
        typer.Option(metavar="A.conllu B.conllu", help="Check that every link is inside its sentence."),
    ] = None,
    partial: Annotated[
        bool | None,
        typer.Option(
            "--partial/--complete",
            help="Whether the gold judges only the words that it mentions. By default, yes if it has an X.",
            show_default=False,
        ),
    ] = None,
    gold_from_1: Annotated[bool, typer.Option("--gold-from-1", help="The gold counts from 1.")] = False,
    predicted_from_1: Annotated[bool, typer.Option("--predicted-from-1", help="So does PREDICTED.")] = False,
    gold_tokens: Annotated[
        bool, typer.Option("--gold-tokens", help="The gold counts surface tokens. Needs --sentences.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Measure links against gold: precision, recall, F1, AER, kappa and fertility.

    Example: lexweave score gold.links predicted.links
    """
    if gold_tokens and sentences is None:
        raise typer.BadParameter("it needs --sentences", param_hint="--gold-tokens")
    scores = lexweave.score(
        gold,
        predicted,
        sentences=sentences,
        partial=partial,
        gold_from_1=gold_from_1,
        predicted_from_1=predicted_from_1,
        gold_tokens=gold_tokens,
    )
    of_all, of_sure = (
        {"precision": counts.precision, "recall": counts.recall, "f1": counts.f1, **counts._asdict()}
        for counts in (scores.all, scores.sure)
    )
    if as_json:
        rest = {name: value for name, value in vars(scores).items() if name != "all"}
        print_json_lines([of_all | rest | {"sure": of_sure}])
        return
    if scores.partial:
        note("The gold is partly judged: a link counts when either of its words was judged.")
    print_table(
        ["links", "precision", "recall", "F1", "right", "proposed", "wanted"],
        (
            [label, *(f"{value:.1f}" if isinstance(value, float) else str(value) for value in row.values())]
            for label, row in (("Sure and Possible", of_all), ("Sure", of_sure))
        ),
    )
    print(f"\nAER {scores.aer:.1f}\nkappa {scores.kappa:.3f}")
    print("mean fertility {gold:.2f} in the gold, {predicted:.2f} predicted".format_map(scores.fertility))
