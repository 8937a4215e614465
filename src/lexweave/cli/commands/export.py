"""`lexweave export`."""

import logging
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.groups import export_app
from lexweave.cli.options import CorpusArgument, LimitOption, with_filter, with_store
from lexweave.concepts.filter import ConceptFilter

if TYPE_CHECKING:
    from lexweave.api.store import Store
    from lexweave.query.exporting import Format

app = typer.Typer()
app.add_typer(export_app, name="export", rich_help_panel="Export and translate")

logger = logging.getLogger(__name__)

_Output = Annotated[
    Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write here, not to standard output.")
]

_PLAIN_FORMATS: dict["Format", tuple[str, str]] = {
    "tbx": ("A termbase in TBX-Basic v3, with parts of speech, status and examples.", "terms.tbx"),
    "tbx2": ("A termbase in TBX v2 (martif), which many translation tools still need.", "terms.tbx"),
    "tmx": ("Concepts as a TMX 1.4b translation memory.", "terms.tmx"),
    "csv": ("A glossary with commas between its columns.", "terms.csv"),
    "tsv": ("A glossary with tabs between its columns.", "terms.tsv"),
    "xlsx": ("A glossary as an Excel workbook.", "terms.xlsx"),
    "graphml": ("Concepts and their terms as a graph.", "concepts.graphml"),
    "linearised": ("A line for each concept, as a ||| b.", "concepts.txt"),
}


@export_app.command()
@with_store
def conllu(
    store: "Store",
    corpus: CorpusArgument,
    lang: Annotated[str, typer.Argument(metavar="LANG", help="One of its languages.")],
    output: _Output = None,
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
    output: _Output = None,
) -> None:
    """A line of word links for each sentence pair, counted from 0.

    Example: lexweave export pharaoh pud en it -o en-it.links
    """
    store.export.pharaoh(corpus, source, target, output, tokens=tokens, mark_possible=possible)


def _add_command(format: "Format", summary: str, example: str) -> None:
    def command(
        store: "Store", where: ConceptFilter, limit: LimitOption = None, output: _Output = None
    ) -> None:
        if format == "xlsx" and output in (None, Path("-")) and sys.stdout.isatty():
            raise typer.BadParameter("a workbook cannot be shown in a terminal; name a file", param_hint="-o")
        _report(store.export.concepts(format, output, where, limit=limit), output)

    text = f"{summary}\n\nExample: lexweave export {format} --lang en --lang it -o {example}"
    export_app.command(format, help=text)(with_store(with_filter(command)))


for _format, _texts in _PLAIN_FORMATS.items():
    _add_command(_format, *_texts)


@export_app.command()
@with_store
@with_filter
def jsonl(
    store: "Store",
    where: ConceptFilter,
    evidence: Annotated[bool, typer.Option("--evidence", help="Give every occurrence too.")] = False,
    limit: LimitOption = None,
    output: _Output = None,
) -> None:
    """A line of JSON for each concept.

    Example: lexweave export jsonl --kind phrase --evidence -o phrases.jsonl
    """
    _report(store.export.concepts("jsonl", output, where, evidence=evidence, limit=limit), output)


@export_app.command()
@with_store
@with_filter
def subtrees(
    store: "Store",
    where: ConceptFilter,
    limit: LimitOption = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FOLDER",
            help="Write a file for each language here. A .conllu file gets the languages in turn.",
        ),
    ] = None,
) -> None:
    """Paired CoNLL-U subtrees, with reasons and sentence ids in comments.

    Example: lexweave export subtrees --lang en --lang it -o subtrees
    """
    _report(store.export.concepts("subtrees", output, where, limit=limit), output)


def _report(count: int, output: Path | None) -> None:
    if output not in (None, Path("-")):
        logger.info("wrote %s concept%s to %s", f"{count:,}", "s" * (count != 1), output)
