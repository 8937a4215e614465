"""A segment's drawing, without the viewer."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.options import CorpusArgument, SegmentArgument, with_store

if TYPE_CHECKING:
    from lexweave.api.store import Store

app = typer.Typer()


@app.command(rich_help_panel="Query")
@with_store
def draw(
    store: "Store",
    corpus: CorpusArgument,
    segment: SegmentArgument,
    source: Annotated[str | None, typer.Argument(help="The upper tree's language.")] = None,
    target: Annotated[str | None, typer.Argument(help="The lower tree's language.")] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Else standard output.")
    ] = None,
    same_direction: Annotated[
        bool, typer.Option("--same-direction", help="Run both sentences as the upper one's script runs.")
    ] = False,
) -> None:
    """Draw two of a segment's trees and their links, as SVG.

    Example: lexweave draw pud n01001011 en it -o trees.svg
    """
    from lexweave.writing.atomic import write_text
    from lexweave.writing.drawing.svg import draw_segment
    from lexweave.writing.xml import DECLARATION

    drawing = draw_segment(store.segment(corpus, segment), source, target, same_direction=same_direction)
    write_text(output, [DECLARATION, drawing, "\n"])
