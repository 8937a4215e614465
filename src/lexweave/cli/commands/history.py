"""The commands that show what was done, and undo it."""

import sys
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import changes, terms_line
from lexweave.cli.options import JsonOption, LimitOption, with_store

if TYPE_CHECKING:
    from lexweave import Run, RunConcept, Store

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
    """List the commands that changed the store, or show what one added, changed and removed.

    Example: lexweave runs r3fa94c1e
    """
    if run_id:
        _show_run(store, store.run(run_id), as_json, limit)
    elif as_json:
        print_json_lines(map(asdict, store.runs()[:limit]))
    else:
        print_table(
            ["id", "command", "corpus", "started", "status", "changes"],
            ([r.id, r.command, r.corpus, r.started, r.status, changes(r)] for r in store.runs()[:limit]),
        )


def _show_run(store: "Store", run: "Run", as_json: bool, limit: int | None) -> None:
    touched = store.run_concepts(run.id, limit=_CONCEPTS_SHOWN if limit is None and not as_json else limit)
    if touched.is_partial:
        note(
            f"run {run.id} has no journal, so its lists are partial: they have today's concepts that it made "
            "or gave evidence, and none that it removed"
        )
    if as_json:
        records = {how: [each.record() for each in found] for how, found in touched.items()}
        print_json_lines([asdict(run) | records | {"partial": touched.is_partial}])
        return
    print(f"run {run.id}: {run.command} {run.corpus}, {run.status}\n  {changes(run)}")
    print(f"  started {run.started}" + (f", finished {run.finished}" if run.finished else ""))
    for title, values in (("settings", run.settings), ("inputs", run.inputs), ("versions", run.versions)):
        if shown := [f"{name}={value}" for name, value in values.items() if value not in ("", None)]:
            print(f"  {title}: {', '.join(shown)}")
    for how, found in touched.items():
        if total := touched.totals[how]:
            print(f"\n{how}: {total:,}", *(f"  {each.id}  {_described(each)}" for each in found), sep="\n")
    if limit is None and max(touched.totals.values()) > _CONCEPTS_SHOWN:
        note(f"showed the first {_CONCEPTS_SHOWN} of each; --limit shows more, and --json gives all")


def _described(concept: "RunConcept") -> str:
    old = concept.before or concept
    facts = [f"count {_turned(old.count, concept.count)}"]
    facts += [f"score {_turned(f'{old.score:.2f}', f'{concept.score:.2f}')}"]
    facts += [f"merged into {concept.merged_into}"] * bool(concept.merged_into)
    was, now = (terms_line(each) or "(its text was removed)" for each in (old, concept))
    return f"{now}  ({', '.join(facts)})" + f"\n{'was':>{len(concept.id) + 2}}  {was}" * (was != now)


def _turned(old: object, new: object) -> str:
    return str(new) if old == new else f"{old} -> {new}"


@app.command()
@with_store
def remove(
    store: "Store",
    corpus: Annotated[
        str | None, typer.Argument(metavar="[CORPUS]", help="The corpus to remove, or remove from.")
    ] = None,
    lang: Annotated[str | None, typer.Option("--lang", metavar="L", help="Only this language of it.")] = None,
    run: Annotated[str | None, typer.Option("--run", metavar="RUN", help="Take back this run.")] = None,
    yes: Annotated[bool, typer.Option("--yes", "-y", help="Do not ask.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Only say what would go.")] = False,
) -> None:
    """Take out a corpus or a language, or take back a run. It says first what will go.

    Example: lexweave remove pud --lang sv
    """
    if bool(corpus) == bool(run) or (lang and run):
        raise typer.BadParameter("name a CORPUS, with or without --lang, or else a --run")
    going = store.remove(corpus, lang=lang, run=run, dry_run=True)
    print(
        f"this removes {going.sentences:,} sentences, {going.links:,} links and {going.concepts:,} concepts; "
        f"{going.concepts_changed:,} more concepts change"
    )
    if going.restored:
        print(f"it brings back {going.restored:,} sentences, with their links and concepts")
    if going.redone:
        print(f"the later runs of this corpus are redone without it: {', '.join(going.redone)}")
    if going.outdated:
        print(f"it has taught links in {', '.join(going.outdated)}; the next `build` of each redoes those")
    sys.stdout.flush()
    if dry_run:
        return
    if not yes and not _confirmed():
        note("nothing was removed; give --yes to remove without being asked")
        raise typer.Exit(1)
    store.remove(corpus, lang=lang, run=run)
    note(
        f"removed; `lexweave remove --run {store.runs()[-1].id}` takes this back"
        if run or lang
        else "removed"
    )


def _confirmed() -> bool:
    try:
        return typer.confirm("Remove?", err=True)
    except typer.Abort:
        return False
