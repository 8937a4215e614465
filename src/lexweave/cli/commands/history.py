"""The commands that show what was done, and undo it."""

from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave import Concept
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import changes, terms_line
from lexweave.cli.options import JsonOption, LimitOption, with_store

if TYPE_CHECKING:
    from lexweave import Run, Store

app = typer.Typer()

_CONCEPTS_SHOWN = 20


@app.command()
@with_store
def runs(
    store: "Store",
    run_id: Annotated[str | None, typer.Argument(metavar="[RUN]", help="A run to show in full.")] = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """List the commands that changed the store, or show what one added and changed.

    Example: lexweave runs r3fa94c1e
    """
    if run_id:
        _show_run(store, store.run(run_id), as_json, limit)
    elif as_json:
        print_json_lines(map(asdict, store.runs()[:limit]))
    else:
        print_table(
            ["id", "command", "corpus", "started", "status", "changes"],
            (
                [r.id, r.command, r.corpus, r.started, r.status, changes(r.counts)]
                for r in store.runs()[:limit]
            ),
        )


def _show_run(store: "Store", run: "Run", as_json: bool, limit: int | None) -> None:
    touched = store.run_concepts(run.id, limit=_CONCEPTS_SHOWN if limit is None and not as_json else limit)
    if as_json:
        print_json_lines(
            [asdict(run) | {how: list(map(Concept.record, found)) for how, found in touched.items()}]
        )
        return
    print(f"run {run.id}: {run.command} {run.corpus}, {run.status}\n  {changes(run.counts)}")
    print(f"  started {run.started}" + (f", finished {run.finished}" if run.finished else ""))
    for title, values in (("settings", run.settings), ("inputs", run.inputs), ("versions", run.versions)):
        if shown := [f"{name}={value}" for name, value in values.items() if value not in ("", None)]:
            print(f"  {title}: {', '.join(shown)}")
    for how, found in touched.items():
        if found:
            print(f"\n{how}:", *(f"  {concept.id}  {terms_line(concept)}" for concept in found), sep="\n")


@app.command()
@with_store
def remove(
    store: "Store",
    corpus: Annotated[
        str | None, typer.Argument(metavar="[CORPUS]", help="The corpus to remove, or remove from.")
    ] = None,
    lang: Annotated[str | None, typer.Option("--lang", metavar="L", help="Only this language of it.")] = None,
    run: Annotated[str | None, typer.Option("--run", metavar="RUN", help="What this run made.")] = None,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only say what would go.")] = False,
) -> None:
    """Take out a corpus, a language or a run. It says first what will go; verdicts and corrections stay.

    Example: lexweave remove pud --lang sv
    """
    if bool(corpus) == bool(run) or (lang and run):
        raise typer.BadParameter("name a CORPUS, with or without --lang, or else a --run")
    going = store.remove(corpus, lang=lang, run=run, dry_run=True)
    print(
        f"this removes {going.sentences:,} sentences, {going.links:,} links and {going.concepts:,} concepts; "
        f"{going.concepts_changed:,} more concepts lose evidence",
        flush=True,
    )
    if dry_run:
        return
    if not yes and not _confirmed():
        note("nothing was removed; give --yes to remove without being asked")
        raise typer.Exit(1)
    store.remove(corpus, lang=lang, run=run)
    note("removed")


def _confirmed() -> bool:
    try:
        return typer.confirm("Remove?", err=True)
    except typer.Abort:
        return False
