"""The commands with which people correct links, and see what was learned from that."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import report_run
from lexweave.cli.options import (
    CorpusArgument,
    EncodingOption,
    JsonOption,
    LimitOption,
    SegmentArgument,
    SourceArgument,
    TargetArgument,
    WhoOption,
    with_store,
)

if TYPE_CHECKING:
    from lexweave import Store

app = typer.Typer()


@app.command()
@with_store
def link(
    store: "Store",
    corpus: CorpusArgument,
    segment: SegmentArgument,
    source: SourceArgument,
    target: TargetArgument,
    add: Annotated[
        list[str] | None, typer.Option(metavar="I-J", help="Links to add, counted from 0.")
    ] = None,
    remove: Annotated[list[str] | None, typer.Option(metavar="I-J", help="Links to remove.")] = None,
    confirm: Annotated[bool, typer.Option("--confirm", help="Then vouch for all the pair's links.")] = False,
    reset: Annotated[bool, typer.Option("--reset", help="First forget the pair's corrections.")] = False,
    who: WhoOption = None,
) -> None:
    """Correct the links of one sentence pair. `show` gives the words' numbers.

    Example: lexweave link pud n01001011 en it --add 3-5 --remove 3-6
    """
    from lexweave.align.pharaoh import parse_links

    if not (add or remove or confirm or reset):
        raise typer.BadParameter("give --add, --remove, --confirm or --reset")
    added, removed = (
        sorted(parse_links(" ".join(given or ()).replace(",", " ")).links) for given in (add, remove)
    )
    if reset:
        store.review.reset(corpus, segment, source, target, who=who)
    if added or removed:
        store.review.link(corpus, segment, source, target, add=added, remove=removed, who=who)
    if confirm:
        store.review.confirm(corpus, segment, source, target, who=who)
    note(f"kept; `lexweave extract {corpus} {source} {target}` lets the other sentences learn from it")


@app.command("import-links")
@with_store
def import_links(
    store: "Store",
    corpus: CorpusArgument,
    source: SourceArgument,
    target: TargetArgument,
    file: Annotated[Path, typer.Argument(help="Pharaoh links, a line for each sentence pair.")],
    gold: Annotated[
        bool, typer.Option("--gold", help="Take them as people's corrections, not as seeds.")
    ] = False,
    one_based: Annotated[bool, typer.Option("--one-based", help="The links count from 1.")] = False,
    tokens: Annotated[bool, typer.Option("--tokens", help="The links count surface tokens.")] = False,
    encoding: EncodingOption = None,
    as_json: JsonOption = False,
) -> None:
    """Take another aligner's links as seeds for `extract`, or people's links as gold.

    Example: lexweave import-links pud en it eflomal.links
    """
    run = store.import_links(
        corpus, source, target, file, gold=gold, one_based=one_based, tokens=tokens, encoding=encoding
    )
    if run and not gold and not as_json:
        print(f"run {run.id}: the seeds are kept; `lexweave extract {corpus} {source} {target}` uses them")
    else:
        report_run(run, as_json)


@app.command()
@with_store
def memory(
    store: "Store",
    langs: Annotated[
        list[str] | None, typer.Option("--lang", metavar="L", help="Only with this language.")
    ] = None,
    forget: Annotated[str | None, typer.Option(metavar="ID", help="Take this pattern out for good.")] = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """List the patterns that were learned from corrections, or forget one.

    Example: lexweave memory --lang en --lang it --limit 20
    """
    if forget:
        store.review.forget(forget)
        note("forgotten")
        return
    patterns = store.review.memory(langs or (), limit=limit)
    if as_json:
        print_json_lines(map(asdict, patterns))
        return
    rows = (
        [
            p.id,
            "–".join(p.languages),
            " ".join(p.source_tags),
            " ".join(p.target_tags),
            " ".join(f"{i}-{j}" for i, j in p.links),
            str(p.count),
            p.origin,
        ]
        for p in patterns
    )
    print_table(["id", "languages", "source", "target", "links", "count", "first seen in"], rows)
