"""`lexweave match`."""

import os
import re
from collections.abc import Sequence
from dataclasses import asdict
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.options import JsonOption, LimitOption, with_store

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()

_TABLE_ROWS = 50
_LIKE_A_FILE = re.compile(r'[^"]*(\.hst|[/\\][^"]*)|-')


@app.command()
@with_store
def match(
    store: "Store",
    patterns: Annotated[
        list[str],
        typer.Argument(
            metavar="LANG=PATTERN...", help="A gf-ud pattern or its .hst file, for each language."
        ),
    ],
    corpus: Annotated[str | None, typer.Option(metavar="C", help="Search only this corpus.")] = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Find subtrees that fit a pattern in each language, and whose roots are linked.

    Example: lexweave match 'en=LEMMA "like"' 'it=POS "VERB"'
    """
    found = store.match(_by_language(patterns), corpus=corpus, limit=limit)
    if as_json:
        print_json_lines(map(asdict, found))
        return
    first = next(found, None)
    if first is None:
        note("no match")
        return
    shown = islice(chain([first], found), limit or _TABLE_ROWS)
    rows = ([each.corpus, each.segment, *each.subtrees.values()] for each in shown)
    print_table(["corpus", "segment", *first.subtrees], rows)
    if next(found, None):
        note(f"these are the first {_TABLE_ROWS} matches; give --limit or --json for more")


def _by_language(arguments: Sequence[str]) -> dict[str, str | Path]:
    patterns: dict[str, str | Path] = {}
    for argument in arguments:
        lang, equals, text = argument.partition("=")
        if not equals or not re.fullmatch(r"[\w-]+", lang):
            raise typer.BadParameter(
                f"name the language first, as in 'en={argument}'", param_hint="LANG=PATTERN"
            )
        if lang in patterns:
            raise typer.BadParameter(
                f"{lang} has two patterns; join them with AND or OR", param_hint="LANG=PATTERN"
            )
        patterns[lang] = Path(text) if _LIKE_A_FILE.fullmatch(text) or os.path.isfile(text) else text
    return patterns
