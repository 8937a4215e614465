"""`lexweave export gf`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.groups import export_app
from lexweave.cli.options import with_filter, with_store

if TYPE_CHECKING:
    from lexweave.api.store import Store
    from lexweave.concepts.filter import ConceptFilter

app = typer.Typer()


@export_app.command("gf")
@with_store
@with_filter
def export_gf(
    store: "Store",
    where: "ConceptFilter",
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where the modules go.")],
    dictionaries: Annotated[
        list[Path] | None,
        typer.Option(
            "--dictionary",
            metavar="FILE",
            help="A morphological dictionary, as MorphoDictIta.gf; repeatable.",
        ),
    ] = None,
) -> None:
    """Write a Grammatical Framework grammar: the concepts, and clauses to use them in.

    Example: lexweave export gf --lang en --lang it -o grammar
    """
    from lexweave.api.store import graph_of
    from lexweave.query import grammar

    if str(output) == "-":
        raise typer.BadParameter("a grammar is several files, so name a folder", param_hint="--output")
    grammar.export_gf(graph_of(store), output, where, dictionaries or ())
