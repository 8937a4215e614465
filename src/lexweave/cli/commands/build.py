"""The commands that grow a store."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave import Extraction, InputError, ReadOptions
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import report_run
from lexweave.cli.options import (
    CorpusArgument,
    FilesArgument,
    JsonOption,
    SourceArgument,
    TargetArgument,
    files_by_language,
    flags_of,
    supplying,
    with_store,
)

if TYPE_CHECKING:
    from lexweave import Comparison, Proposal, Store

app = typer.Typer()

_KINDS = {
    "new": "a new corpus",
    "same": "nothing to do",
    "release": "the next release",
    "translation": "a new language",
    "part": "a part of a stored file",
    "other": "another text",
}

with_extraction = supplying("extraction", flags_of(Extraction, "How to align and extract"))
with_reading = supplying("reading", flags_of(ReadOptions, "How to read the files"))

ReplaceOption = Annotated[
    bool, typer.Option("--replace", help="Overwrite what another text has given, or another parser has read.")
]
WithdrawOption = Annotated[
    bool | None,
    typer.Option(
        "--withdraw/--no-withdraw",
        help="Retire the stored segments that the files lack. Default: if they are a next release.",
        show_default=False,
    ),
]
ComparingOption = Annotated[bool, typer.Option("--dry-run", help="Only say what the files would change.")]
AgainOption = Annotated[
    bool, typer.Option("--again", help="Redo links that these settings have already made.")
]


@app.command()
@with_store
@with_extraction
@with_reading
def build(
    store: "Store",
    reading: ReadOptions,
    extraction: Extraction,
    corpus: CorpusArgument,
    files: FilesArgument,
    replacing: ReplaceOption = False,
    withdraw: WithdrawOption = None,
    dry_run: ComparingOption = False,
    as_json: JsonOption = False,
) -> None:
    """Import a parallel text or its next release, align it, and group it into concepts.

    Example: lexweave build pud en=en.conllu it=it.conllu sv=sv.conllu
    """
    given = files_by_language(files)
    if dry_run:
        _print_comparison(
            store.compare(given, corpus, replace=replacing, withdraw=withdraw, reading=reading), as_json
        )
        return
    report_run(
        store.build(corpus, given, extraction, replace=replacing, withdraw=withdraw, reading=reading), as_json
    )


def _print_comparison(found: "Comparison", as_json: bool) -> None:
    if as_json:
        print_json_lines([asdict(found)])
    elif not found.refusal:
        counts = (
            f"{getattr(found, how):,} {how}" for how in ("added", "replaced", "retired", "kept", "lacking")
        )
        print(f"{found.corpus}: {_KINDS[found.kind]}; segments: {', '.join(counts)}")
    if found.refusal:
        raise InputError(found.refusal)


@app.command("import")
@with_store
@with_reading
def import_corpus(
    store: "Store",
    reading: ReadOptions,
    corpus: CorpusArgument,
    files: FilesArgument,
    replacing: ReplaceOption = False,
    withdraw: WithdrawOption = None,
    neural: Annotated[
        bool, typer.Option("--neural", help="With --documents: pair them with sentence vectors too.")
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Store trees without aligning them.

    Example: lexweave import pud en=en.conllu it=it.conllu
    """
    run = store.import_corpus(
        corpus, files_by_language(files), replace=replacing, withdraw=withdraw, neural=neural, reading=reading
    )
    report_run(run, as_json)


@app.command()
@with_store
@with_extraction
def extract(
    store: "Store",
    extraction: Extraction,
    corpus: CorpusArgument,
    source: SourceArgument,
    target: TargetArgument,
    again: AgainOption = False,
    as_json: JsonOption = False,
) -> None:
    """Align two languages of a corpus, and make concepts of the links.

    Example: lexweave extract pud en it --method rules
    """
    report_run(store.extract(corpus, source, target, extraction, again=again), as_json)


@app.command()
@with_store
@with_extraction
def propagate(
    store: "Store",
    extraction: Extraction,
    corpus: CorpusArgument,
    sources: Annotated[list[str], typer.Option("--from", metavar="L", help="A language that concepts have.")],
    target: Annotated[str, typer.Option("--to", metavar="L", help="The language to give them.")],
    threshold: Annotated[
        float | None, typer.Option(min=0, max=1, metavar="X", help="The least score at which a term joins.")
    ] = None,
    again: AgainOption = False,
    dry_run: Annotated[
        bool,
        typer.Option("--dry-run", help="List what each concept would get, and by which path; write nothing."),
    ] = False,
    as_json: JsonOption = False,
) -> None:
    """Give the store's concepts and your own entries one more language, from this corpus.

    Example: lexweave propagate pud --from en --to sv
    """
    langs = [lang for source in sources for lang in source.split(",")]
    report = store.propagate(
        corpus, langs, target, extraction, threshold=threshold, again=again, dry_run=dry_run
    )
    if as_json:
        print_json_lines(map(asdict, report.proposals) if dry_run else [asdict(report)])
        return
    if dry_run:
        _print_proposals(report.proposals)
    else:
        report_run(report.run, as_json)
    totals = (report.propagated, report.not_found, report.not_aligned, report.below_threshold)
    rows = [(kind, counts.values()) for kind, counts in report.by_kind.items()]
    if any(totals) or not report.entries:
        print_table(
            ["concepts", "propagated", "not found", "not aligned", "below the threshold"],
            ([name, *(f"{count:,}" for count in counts)] for name, counts in (*rows, ("all", totals))),
        )
    if own := report.entries:
        print(f"your own entries: {own['proposed']:,} with a proposal, {own['missing']:,} without")
        note(f"`lexweave terms --dictionary NAME` or `--accepted` lists them, --missing {target} the gaps")


def _print_proposals(proposals: "Sequence[Proposal]") -> None:
    for each in proposals:
        terms = "  |  ".join(f"{lang} {', '.join(terms)}" for lang, terms in each.terms.items())
        print(f"{terms}  →  {', '.join(each.gets)}")
        print(f"  {each.concept}  {each.kind}  score {each.score:.2f}  count {each.count}")
        print(f"  {each.through}, {each.segment}: {'; '.join([*each.links, *filter(None, [each.reason])])}\n")
    note(f"dry run: {len(proposals):,} concepts would get evidence; nothing was written")
