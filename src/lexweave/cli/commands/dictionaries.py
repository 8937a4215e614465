"""`lexweave import-dictionary`, `dictionaries` and `remove-dictionary`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.inputs import EncodingOption
from lexweave.cli.options import JsonOption, LimitOption, with_store

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()


@app.command()
@with_store
def import_dictionary(
    store: "Store",
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A glossary as CSV, TSV, xlsx, TBX or MultiTerm XML.")
    ],
    name: Annotated[
        str | None, typer.Option("--name", metavar="NAME", help="Its name in the store; else the file's.")
    ] = None,
    langs: Annotated[
        list[str] | None,
        typer.Option(
            "--lang",
            metavar="L",
            help="Read this language; repeatable. With no header, the columns in order.",
        ),
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="Replace a dictionary of the same name.")
    ] = False,
    encoding: EncodingOption = None,
) -> None:
    """Make a glossary's terms known to the aligner.

    Example: lexweave import-dictionary glossary.xlsx
    """
    named = [lang for text in langs or () for lang in text.split(",")]
    found = store.import_dictionary(file, name, langs=named, replace=replace, encoding=encoding)
    languages = ", ".join(found.languages)
    print(f"{found.name}: {found.entries:,} entries in {languages}; {found.pairs:,} pairs of terms")
    note("what is aligned from now on will use it; `lexweave extract` aligns a stored corpus again")


@app.command()
@with_store
def dictionaries(store: "Store", as_json: JsonOption = False, limit: LimitOption = None) -> None:
    """List the imported dictionaries.

    Example: lexweave dictionaries --json
    """
    found = store.dictionaries()[:limit]
    if as_json:
        print_json_lines(map(asdict, found))
    elif found:
        rows = (
            [d.name, ", ".join(d.languages), f"{d.entries:,}", f"{d.pairs:,}", d.imported, d.file]
            for d in found
        )
        print_table(["name", "languages", "entries", "pairs", "imported", "file"], rows)
    else:
        note("no dictionaries; `lexweave import-dictionary` adds one")


@app.command()
@with_store
def remove_dictionary(
    store: "Store", name: Annotated[str, typer.Argument(metavar="NAME", help="As `dictionaries` lists it.")]
) -> None:
    """Make the aligner forget a dictionary.

    Example: lexweave remove-dictionary glossary.xlsx
    """
    removed = store.remove_dictionary(name)
    print(f"removed {removed.name}, with {removed.pairs:,} pairs of terms")
    note("links that rest on it stay until `lexweave extract` aligns their corpus again")
