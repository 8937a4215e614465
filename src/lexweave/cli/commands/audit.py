"""The command `audit`."""

from collections import Counter
from collections.abc import Callable
from dataclasses import asdict, replace
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import lexweave
from lexweave import NotFoundError, ReadOptions
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import marked
from lexweave.cli.options import (
    JsonOption,
    LimitOption,
    WhoOption,
    files_by_language,
    flags_of,
    supplying,
    with_opener,
)

if TYPE_CHECKING:
    from lexweave import Audit, Store, TermEntry, TermSummary

app = typer.Typer()

_FINDINGS_SHOWN = 20
_MOST_SHOWN = 5


class Failure(StrEnum):
    any = "any"
    forbidden = "forbidden"
    other = "other"
    missing = "missing"


@app.command()
@with_opener
@supplying("reading", flags_of(ReadOptions, "How to read the files"))
def audit(
    open_store: Callable[[], "Store"],
    reading: ReadOptions,
    text: Annotated[
        list[str],
        typer.Argument(
            metavar="CORPUS | LANG=FILE...", help="A stored corpus, or files as `build` takes them."
        ),
    ],
    source: Annotated[
        str | None, typer.Option("--from", metavar="LANG", help="The original's language; else the first.")
    ] = None,
    target: Annotated[
        str | None, typer.Option("--to", metavar="LANG", help="The translation's; else every other.")
    ] = None,
    dictionary: Annotated[
        str | None,
        typer.Option(
            "--dictionary", metavar="FILE|NAME", help="Check against this glossary, not the termbase."
        ),
    ] = None,
    baseline: Annotated[
        Path | None,
        typer.Option(
            "--baseline", metavar="FILE", help="Dismiss the findings in this .jsonl or .sarif file."
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Write every finding as .csv, .tsv, .xlsx, .jsonl or .sarif.",
        ),
    ] = None,
    fail_on: Annotated[
        list[Failure] | None,
        typer.Option("--fail-on", help="End with status 1 if there is such a finding; repeatable."),
    ] = None,
    dismiss: Annotated[
        list[str] | None,
        typer.Option("--dismiss", metavar="ID", help="First dismiss this finding of a corpus; repeatable."),
    ] = None,
    dismissed: Annotated[
        bool, typer.Option("--dismissed", help="Give the dismissed findings instead.")
    ] = False,
    who: WhoOption = None,
    as_json: JsonOption = False,
    limit: LimitOption = None,
) -> None:
    """Find where a translation departs from a glossary, from the accepted entries, or else from itself.

    Example: lexweave audit en,de=delivery.xlf --dictionary approved.csv --fail-on forbidden
    """
    format = output.suffix.lower().removeprefix(".") if output else ""
    if output and format not in ("csv", "tsv", "xlsx", "jsonl", "sarif"):
        raise typer.BadParameter("name a .csv, .tsv, .xlsx, .jsonl or .sarif file", param_hint="-o")
    if output and baseline and output.resolve() == baseline.resolve():
        raise typer.BadParameter("it would lose what the baseline has; leave --baseline out", param_hint="-o")
    if len(text) > 1 or "=" in text[0] or (not (source or target) and Path(text[0]).is_file()):
        if dismiss:
            raise typer.BadParameter("for files, give --baseline", param_hint="--dismiss")
        files = files_by_language(text)
        terms = dictionary or _accepted(open_store, source or next(iter(files)).partition(",")[0])
        audits = lexweave.audit(
            files, terms, source=source, target=target, baseline=baseline, **vars(reading)
        )
    else:
        with open_store() as store:
            audits = _of_corpus(store, text[0], source, target, dictionary, baseline, dismiss or [], who)
    findings = [finding for each in audits for finding in each.findings]
    shown = [replace(each, findings=each.dismissed, terms=[]) for each in audits] if dismissed else audits
    listed = [finding for each in shown for finding in each.findings]
    if output:
        lexweave.write_findings(shown, format, output)
        note(f"wrote {len(listed):,} finding{'s' * (len(listed) != 1)} to {output}")
    if as_json:
        print_json_lines(map(asdict, listed[:limit]))
    most = limit if limit is not None else 0 if output else _FINDINGS_SHOWN
    for whole, each in zip(audits, shown, strict=True):
        if not as_json:
            _print_findings(each, most)
        (note if as_json else print)(f"{each.target}: " * (len(audits) > 1) + _totals(whole))
        if not as_json and limit is None and 0 < most < len(each.findings):
            note(f"showed the first {most} findings; --limit shows more, and --json or -o gives all")
    if any(failure in ("any", each.problem) for each in findings for failure in fail_on or ()):
        raise typer.Exit(1)


def _accepted(open_store: Callable[[], "Store"], source: str) -> list["TermEntry"]:
    with open_store() as store:
        if not store.exists:
            raise typer.BadParameter(
                "there is no store, so name a glossary's file", param_hint="--dictionary"
            )
        return store.terms(langs=[source], accepted=True)


def _of_corpus(
    store: "Store",
    corpus: str,
    source: str | None,
    target: str | None,
    dictionary: str | None,
    baseline: Path | None,
    dismiss: list[str],
    who: str | None,
) -> list["Audit"]:
    if not (source and target):
        raise typer.BadParameter("a stored corpus needs both", param_hint="--from and --to")
    found = store.audit(corpus, source, target, dictionary=dictionary, baseline=baseline)
    if not dismiss:
        return [found]
    by_id = {each.id: each for each in (*found.findings, *found.dismissed)}
    for unknown in (each for each in dismiss if each not in by_id):
        raise NotFoundError(f'this audit has no finding "{unknown}"')
    store.dismiss([by_id[each] for each in dismiss], who=who)
    return [store.audit(corpus, source, target, dictionary=dictionary, baseline=baseline)]


def print_audit(audit: "Audit", findings: int) -> None:
    _print_findings(audit, findings)
    print(_totals(audit))


def _print_findings(audit: "Audit", findings: int) -> None:
    """So many findings, and then the summary by term."""
    for finding in audit.findings[:findings]:
        place = f"{finding.file}:{finding.line}:" if finding.file else ""
        print("  ".join(filter(None, [place, finding.key or finding.segment, finding.message, finding.id])))
        for lang, text in finding.texts.items():
            print(f"    {lang}  {' '.join(marked(text, finding.spans[lang]).split())}")
        print()
    faulty = [term for term in audit.terms if term.forbidden or term.other or term.missing]
    if faulty and audit.basis == "consistency":
        rows = ([t.term, str(t.uses), f"{t.expected[0]} {t.uses - t.other}, {_found(t)}"] for t in faulty)
        print_table(["term", "uses", "translations"], rows)
    elif faulty:
        rows = (
            [t.term, ", ".join(t.expected), *map(str, (t.uses, t.forbidden, t.other, t.missing)), _found(t)]
            for t in faulty
        )
        print_table(["term", "expected", "uses", "forbidden", "other", "missing", "found"], rows)
    print(end="\n" * bool(faulty))


def _found(term: "TermSummary") -> str:
    shown = [f"{text} {count}" for text, count in term.found.items()]
    return ", ".join(shown[:_MOST_SHOWN] + ["…"] * (len(shown) > _MOST_SHOWN))


def _totals(audit: "Audit") -> str:
    problems = Counter(finding.problem for finding in audit.findings)
    counts = ", ".join(f"{problems[name]:,} {name}" for name in ("forbidden", "other", "missing"))
    line = f"terms in the text: {len(audit.terms):,}; uses: {sum(t.uses for t in audit.terms):,}; {counts}"
    if audit.basis == "consistency":
        line = f"terms translated in more than one way: {len(audit.terms):,}"
        line += " (no entry is accepted yet to check against)"
    line += f"; {len(audit.dismissed):,} dismissed" * bool(audit.dismissed)
    unchecked = ", ".join(
        f"{count:,} {reason.replace('s ', ' ', count == 1)}" for reason, count in audit.unchecked.items()
    )
    return f"{line}\nsegments checked: {audit.segments:,}" + f"; not checked: {unchecked}" * bool(unchecked)
