"""The commands with which people judge and edit concepts."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave import ConceptFilter
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import print_concepts, print_heading
from lexweave.cli.inputs import EncodingOption
from lexweave.cli.options import JsonOption, LimitOption, WhoOption, with_filter, with_store
from lexweave.cli.reviewing import print_precision, review_in_terminal

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()
verdicts_app = typer.Typer(
    help="List verdicts, and take them to a spreadsheet and back.", no_args_is_help=True
)
app.add_typer(verdicts_app, name="verdicts")

IdArgument = Annotated[str, typer.Argument(metavar="ID", help="A concept.")]
IdsArgument = Annotated[list[str], typer.Argument(metavar="ID...", help="Concepts.")]
TermLanguage = Annotated[str, typer.Argument(metavar="LANG", help="The term's language.")]

_QUEUE_LISTED = 2**31 - 1


@app.command()
@with_store
@with_filter
def review(
    store: "Store",
    where: ConceptFilter,
    who: WhoOption = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Judge concepts from the keyboard, the termbase's terms first. --json only lists the queue.

    Example: lexweave review --kind word --min-score 0.3
    """
    if as_json:
        limit, terms = _QUEUE_LISTED if limit is None else limit, store.terms(corpus=where.corpus)
        print_concepts(store.review.queue(where, limit=limit, terms=terms), (), as_json)
    else:
        review_in_terminal(store, where, who, limit)


@app.command()
@with_store
def accept(
    store: "Store",
    ids: IdsArgument,
    in_context: Annotated[
        bool, typer.Option("--in-context", help="Right in its sentences only (=).")
    ] = False,
    who: WhoOption = None,
) -> None:
    """Mark concepts as right.

    Example: lexweave accept c43cc9f3d070f89
    """
    store.review.judge(ids, "=" if in_context else "+", who=who)
    note(f"accepted {len(ids)}")


@app.command()
@with_store
def reject(store: "Store", ids: IdsArgument, who: WhoOption = None) -> None:
    """Mark concepts as wrong. They leave the exports, and count against their words in later alignment.

    Example: lexweave reject c43cc9f3d070f89
    """
    store.review.judge(ids, "-", who=who)
    note(f"rejected {len(ids)}")


@app.command("fix-term")
@with_store
def fix_term(
    store: "Store",
    concept_id: IdArgument,
    lang: TermLanguage,
    term: Annotated[str, typer.Argument(help='The right spelling; "" gives back the one from the text.')],
) -> None:
    """Respell a concept's best term in one language.

    Example: lexweave fix-term c43cc9f3d070f89 it "rete neurale"
    """
    print_heading(store.review.fix_term(concept_id, lang, term))


@app.command()
@with_store
def merge(
    store: "Store",
    concept_id: IdArgument,
    into: Annotated[str, typer.Argument(help="The concept that takes it in, and keeps its id.")],
    who: WhoOption = None,
) -> None:
    """Make two concepts one. Both ids go on working.

    Example: lexweave merge c43cc9f3d070f89 cb17eac8a02f1cd
    """
    print_heading(store.review.merge(concept_id, into, who=who))


@app.command()
@with_store
def split(
    store: "Store",
    concept_id: IdArgument,
    lang: TermLanguage,
    term: Annotated[str, typer.Argument(help="The term that means something else.")],
) -> None:
    """Give one of a concept's terms, with its evidence, a concept of its own.

    Example: lexweave split c43cc9f3d070f89 it riva
    """
    print_heading(store.review.split(concept_id, lang, term))


@verdicts_app.command("list")
@with_store
def list_verdicts(store: "Store", as_json: JsonOption = False, limit: LimitOption = None) -> None:
    """List verdicts, with who gave each and when.

    Example: lexweave verdicts list --json
    """
    given = store.review.verdicts()[:limit]
    if as_json:
        print_json_lines(map(asdict, given))
        return
    rows = (
        [v.id, v.verdict, " | ".join(terms[0] for terms in v.terms.values()), v.who, v.when] for v in given
    )
    print_table(["id", "verdict", "terms", "who", "when"], rows)


@verdicts_app.command()
@with_store
def precision(store: "Store", as_json: JsonOption = False) -> None:
    """Show what share of the judged concepts is right, by kind and by reason.

    Example: lexweave verdicts precision
    """
    if as_json:
        print_json_lines(map(asdict, store.review.precision()))
    else:
        print_precision(store.review.precision())


@verdicts_app.command()
@with_store
def clear(store: "Store", ids: IdsArgument) -> None:
    """Take verdicts back.

    Example: lexweave verdicts clear c43cc9f3d070f89
    """
    store.review.judge(ids, None)


@verdicts_app.command("export")
@with_store
@with_filter
def export_sheet(
    store: "Store",
    where: ConceptFilter,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help=".csv, .tsv or .xlsx.")
    ] = None,
) -> None:
    """Write concepts to a spreadsheet, with a column in which to put right, context or wrong.

    Example: lexweave verdicts export --kind phrase -o review.xlsx
    """
    store.review.export_sheet(output, where)


@verdicts_app.command("import")
@with_store
def import_sheet(
    store: "Store",
    file: Annotated[Path, typer.Argument(help="A spreadsheet with the columns id and verdict.")],
    who: WhoOption = None,
    encoding: EncodingOption = None,
) -> None:
    """Read verdicts back from a spreadsheet.

    Example: lexweave verdicts import review.xlsx --who terminology
    """
    print(f"{store.review.import_sheet(file, who=who, encoding=encoding)} verdicts changed")
