"""`lexweave export`."""

import sys
from dataclasses import fields
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import lexweave
from lexweave import ConceptFilter, TermFilter
from lexweave.cli.commands.translate import MapsOption
from lexweave.cli.console import note
from lexweave.cli.options import (
    CorpusArgument,
    EncodingOption,
    LimitOption,
    OutputOption,
    flags_of,
    supplying,
    with_filter,
    with_store,
)

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()
export_app = typer.Typer(help="Write terms, trees and links in other tools' formats.", no_args_is_help=True)
app.add_typer(export_app, name="export")


_OF_CONCEPTS = {field.name for field in fields(ConceptFilter)}
_OF_BOTH = _OF_CONCEPTS & {field.name for field in fields(TermFilter)}
_TERMS_PANEL = "With --terms"


def _add_command(format: str, about: lexweave.ExportFormat) -> None:
    has_terms = format in lexweave.termbase_formats()

    def command(
        store: "Store",
        where: ConceptFilter,
        entries: TermFilter,
        terms: Annotated[
            bool, typer.Option("--terms", help="Write the termbase, not every concept.", hidden=not has_terms)
        ] = False,
        evidence: Annotated[
            bool, typer.Option("--evidence", help="Give every occurrence too.", hidden=format != "jsonl")
        ] = False,
        limit: LimitOption = None,
        output: OutputOption = None,
    ) -> None:
        if evidence and format != "jsonl":
            raise typer.BadParameter("only jsonl holds every occurrence", param_hint="--evidence")
        to_file = output not in (None, Path("-"))
        if about.file_name.endswith(".xlsx") and not to_file and sys.stdout.isatty():
            raise typer.BadParameter("a workbook cannot be shown in a terminal; name a file", param_hint="-o")
        if terms or entries != TermFilter() or format not in lexweave.export_formats():
            count = store.export.terms(format, output, entries, limit=limit, **_for_terms(where))
            things = "entry" if count == 1 else "entries"
        else:
            count = store.export.concepts(format, output, where, evidence=evidence, limit=limit)
            things = "concept" if count == 1 else "concepts"
        if to_file:
            note(f"wrote {count:,} {things} to {output}")

    text = f"{about.summary}\n\nExample: lexweave export {format} --lang en --lang it -o {about.file_name}"
    flags = flags_of(TermFilter, _TERMS_PANEL, _OF_BOTH if has_terms else vars(TermFilter()))
    export_app.command(format, help=text)(with_store(supplying("entries", flags)(with_filter(command))))


def _for_terms(where: ConceptFilter) -> dict[str, Any]:
    """The filters that were given, all of which must apply to entries too."""
    given = {name: value for name, value in vars(where).items() if value != getattr(ConceptFilter(), name)}
    for name in sorted(given.keys() - _OF_BOTH):
        raise typer.BadParameter("it chooses concepts, not entries", param_hint=f"--{name.replace('_', '-')}")
    return given


for _row in {**lexweave.termbase_formats(), **lexweave.export_formats()}.items():
    _add_command(*_row)


@export_app.command()
@with_store
def conllu(
    store: "Store",
    corpus: CorpusArgument,
    lang: Annotated[str, typer.Argument(metavar="LANG", help="One of its languages.")],
    output: OutputOption = None,
) -> None:
    """One language's trees, as they were imported.

    Example: lexweave export conllu pud it -o it.conllu
    """
    store.export.conllu(corpus, lang, output)


@export_app.command()
@with_store
def pharaoh(
    store: "Store",
    corpus: CorpusArgument,
    source: Annotated[str, typer.Argument(metavar="SOURCE", help="The language left of the dash.")],
    target: Annotated[str, typer.Argument(metavar="TARGET", help="The language right of it.")],
    tokens: Annotated[bool, typer.Option("--tokens", help="Count surface tokens, not words.")] = False,
    possible: Annotated[bool, typer.Option("--mark-possible", help="Write Possible links as 3?5.")] = False,
    output: OutputOption = None,
) -> None:
    """A line of word links for each sentence pair, counted from 0.

    Example: lexweave export pharaoh pud en it -o en-it.links
    """
    store.export.pharaoh(corpus, source, target, output, tokens=tokens, mark_possible=possible)


@export_app.command()
@with_store
@with_filter
def gf(
    store: "Store",
    where: ConceptFilter,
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
    """A Grammatical Framework grammar: the concepts, and clauses to use them in.

    Example: lexweave export gf --lang en --lang it -o grammar
    """
    if str(output) == "-":
        raise typer.BadParameter("a grammar is several files, so name a folder", param_hint="--output")
    store.export.gf(output, where, dictionaries=dictionaries or ())


class FeatureFormat(StrEnum):
    xml = "xml"
    json = "json"


@export_app.command()
@with_store
def features(
    store: "Store",
    trees: Annotated[str, typer.Argument(metavar="CORPUS|FILE", help="A stored corpus, or a CoNLL-U file.")],
    lang: Annotated[str, typer.Argument(metavar="LANG", help="The language of the trees.")],
    targets: Annotated[
        list[str] | None,
        typer.Option(
            "--to",
            metavar="LANG",
            help="Attach translations into LANG; repeatable. By default, a corpus's other languages.",
        ),
    ] = None,
    form: Annotated[
        FeatureFormat | None, typer.Option("--format", help="By default json for a .json file, else xml.")
    ] = None,
    output: OutputOption = None,
    maps: MapsOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Trees as feature structures, with the store's translations on each head.

    Example: lexweave export features pud en --to it -o pud.json
    """
    store.export.features(trees, lang, output, to=targets or (), format=form, maps=maps, encoding=encoding)


@export_app.command()
def maps(
    folder: Annotated[Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where to write them.")],
) -> None:
    """The three map files that make feature structures, to edit and pass to --maps.

    Example: lexweave export maps -o my-maps
    """
    lexweave.Store().export.maps(folder)
