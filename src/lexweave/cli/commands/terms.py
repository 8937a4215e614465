"""`lexweave terms` and `lexweave audit`."""

from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave import TermFilter
from lexweave.cli.console import note, print_json_lines
from lexweave.cli.options import CorpusArgument, JsonOption, LimitOption, flags_of, supplying, with_store
from lexweave.cli.term_display import print_audit, print_entries

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()

_FINDINGS_SHOWN = 20


@app.command()
@with_store
@supplying("where", flags_of(TermFilter, "Which entries"))
def terms(store: "Store", where: TermFilter, as_json: JsonOption = False, limit: LimitOption = None) -> None:
    """List the termbase: the domain's own terms first, with their rival translations.

    Example: lexweave terms --lang en --lang fr --limit 100
    """
    entries = store.terms(where, limit=limit)
    if as_json:
        print_json_lines(map(vars, entries))
    elif entries:
        print_entries(entries)
    if not entries and limit != 0:
        note("no entry passes the filters; --all goes on past the point where terms end")


class Failure(StrEnum):
    any = "any"
    forbidden = "forbidden"
    other = "other"
    missing = "missing"


@app.command()
@with_store
def audit(
    store: "Store",
    corpus: CorpusArgument,
    source: Annotated[str, typer.Option("--from", metavar="LANG", help="The language of the original.")],
    target: Annotated[str, typer.Option("--to", metavar="LANG", help="The language of the translation.")],
    dictionary: Annotated[
        str | None, typer.Option("--dictionary", metavar="NAME", help="Check against this imported glossary.")
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Write every finding to a .csv, .tsv or .xlsx file."
        ),
    ] = None,
    fail_on: Annotated[
        list[Failure] | None,
        typer.Option("--fail-on", help="End with status 1 if there is such a finding; repeatable."),
    ] = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Find where a translation departs from the accepted entries or, if there are none, from itself.

    Example: lexweave audit git --from en --to fr -o findings.xlsx
    """
    format = output.suffix.lower().removeprefix(".") if output else ""
    if output and format not in ("csv", "tsv", "xlsx"):
        raise typer.BadParameter("name a .csv, .tsv or .xlsx file", param_hint="-o")
    found = store.audit(corpus, source, target, dictionary=dictionary)
    if output:
        store.export.audit(found, format, output)
        note(f"wrote {len(found.findings):,} finding{'s' * (len(found.findings) != 1)} to {output}")
    if as_json:
        print_json_lines(map(asdict, found.findings[:limit]))
    else:
        shown = limit if limit is not None else 0 if output else _FINDINGS_SHOWN
        print_audit(found, shown)
        if limit is None and 0 < shown < len(found.findings):
            note(f"showed the first {shown} findings; --limit shows more, and --json or -o gives all")
    if any(failure in ("any", each.problem) for each in found.findings for failure in fail_on or ()):
        raise typer.Exit(1)
