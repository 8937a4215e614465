"""`lexweave score`."""

from pathlib import Path
from typing import Annotated

import typer

from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.options import JsonOption

app = typer.Typer()


@app.command(rich_help_panel="Without a store", epilog="Example: lexweave score gold.links predicted.links")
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
    """Measure links against gold: precision, recall, F1, AER, kappa and fertility."""
    from lexweave.align import scoring
    from lexweave.align.pharaoh import read_compared

    if gold_tokens and sentences is None:
        raise typer.BadParameter("it needs --sentences", param_hint="--gold-tokens")
    pairs = None
    if sentences is not None:
        from lexweave.reading.parallel import read_pairs

        pairs = read_pairs(*sentences)
    wanted, given, lengths = read_compared(
        gold, predicted, pairs, first=(int(gold_from_1), int(predicted_from_1)), gold_tokens=gold_tokens
    )
    if partial is None:
        partial = scoring.is_partial(wanted)
    scores = scoring.score(wanted, given, partial=partial)
    kappa = scoring.kappa(wanted, given, lengths, partial=partial)
    fertility = {"gold": scoring.mean_fertility(wanted), "predicted": scoring.mean_fertility(given)}
    tallies = {"all": scores.possible, "sure": scores.sure}
    rows = {
        name: {"precision": tally.precision, "recall": tally.recall, "f1": tally.f1, **tally._asdict()}
        for name, tally in tallies.items()
    }
    if as_json:
        rest = {"aer": scores.aer, "kappa": kappa, "fertility": fertility, "pairs": len(wanted)}
        print_json_lines([{**rows["all"], "sure": rows["sure"], **rest, "partial": partial}])
        return
    if partial:
        note("The gold is partly judged: a link counts when either of its words was judged.")
    print_table(
        ["links", "precision", "recall", "F1", "right", "proposed", "wanted"],
        (
            [label, *(f"{value:.1f}" if isinstance(value, float) else str(value) for value in row.values())]
            for label, row in (("Sure and Possible", rows["all"]), ("Sure", rows["sure"]))
        ),
    )
    print(f"\nAER {scores.aer:.1f}\nkappa {kappa:.3f}")
    print(f"mean fertility {fertility['gold']:.2f} in the gold, {fertility['predicted']:.2f} predicted")
