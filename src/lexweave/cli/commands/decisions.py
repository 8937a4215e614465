"""The commands for the log of people's decisions."""

from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.options import EncodingOption, JsonOption, LimitOption, WhoOption, with_store

if TYPE_CHECKING:
    from lexweave import Decision, Store

app = typer.Typer()

decisions_app = typer.Typer(
    help="List people's decisions, take one back, and exchange them.", no_args_is_help=True
)
app.add_typer(decisions_app, name="decisions")

_SHOWN = 50


@decisions_app.command("list")
@with_store
def list_decisions(
    store: "Store",
    who: Annotated[str | None, typer.Option("--who", metavar="NAME", help="Only this reviewer's.")] = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """List the decisions on concepts, links and the termbase, the latest first.

    Example: lexweave decisions list --who terminology
    """
    is_capped = limit is None and not as_json
    found = store.decisions.latest(who=who, limit=_SHOWN + 1 if is_capped else limit)
    if as_json:
        print_json_lines(map(_record, found))
        return
    _print(found[:_SHOWN] if is_capped else found)
    if is_capped and len(found) > _SHOWN:
        note(f"these are the latest {_SHOWN}; --limit N shows more")


@decisions_app.command()
@with_store
def undo(
    store: "Store",
    ids: Annotated[list[str], typer.Argument(metavar="ID...", help="Ids from `decisions list`.")],
    who: WhoOption = None,
) -> None:
    """Take decisions back. What each had replaced stands again.

    Example: lexweave decisions undo d3fa94c1e07b2
    """
    _print(store.decisions.undo(ids, who=who))


@decisions_app.command()
@with_store
def export(
    store: "Store",
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="A file of JSON Lines.")
    ] = None,
) -> None:
    """Write the log as text, to keep in git or to give to a colleague.

    Example: lexweave decisions export -o decisions.jsonl
    """
    store.decisions.export(output)


@decisions_app.command("import")
@with_store
def import_file(
    store: "Store",
    file: Annotated[Path, typer.Argument(help="A file from `decisions export`.")],
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Take the file's side in each conflict.")
    ] = False,
    take: Annotated[
        list[str] | None, typer.Option("--take", metavar="ID", help="Take its side for this decision.")
    ] = None,
    encoding: EncodingOption = None,
    as_json: JsonOption = False,
) -> None:
    """Merge a colleague's decisions with yours. Conflicts are listed and left out, and the status is then 1.

    Example: lexweave decisions import decisions.jsonl
    """
    merged = store.decisions.import_file(file, overwrite=overwrite or take or False, encoding=encoding)
    if as_json:
        print_json_lines(
            {"theirs": _record(c.theirs), "ours": c.ours and _record(c.ours)} for c in merged.conflicts
        )
    elif merged.conflicts:
        sides = ((side, each) for c in merged.conflicts for side, each in vars(c).items() if each)
        print_table(
            ["conflict", "id", "when", "who", "decision"], ([side, *_cells(each)] for side, each in sides)
        )
    left = sum(not overwrite and each.theirs.id not in (take or ()) for each in merged.conflicts)
    note(
        f"decisions: {merged.applied:,} taken, {merged.known:,} known already"
        + f", {left:,} in conflict and left out; --take ID or --overwrite takes the file's side" * bool(left)
    )
    if left:
        raise typer.Exit(1)


def _record(decision: "Decision") -> dict[str, Any]:
    changes = [
        {"subject": subject, "field": field, "before": before, "after": after and after.value}
        for subject, field, before, after in decision.changes
    ]
    return asdict(decision) | {"changes": changes}


def _cells(decision: "Decision") -> list[str]:
    return [decision.id, decision.when, decision.who, decision.summary + " (taken back)" * decision.is_undone]


def _print(decisions: Iterable["Decision"]) -> None:
    print_table(["id", "when", "who", "decision"], map(_cells, decisions))
