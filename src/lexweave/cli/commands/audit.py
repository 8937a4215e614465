"""The command `audit`."""

from collections import Counter
from dataclasses import asdict
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import marked
from lexweave.cli.options import CorpusArgument, JsonOption, LimitOption, with_store

if TYPE_CHECKING:
    from lexweave import Audit, Store, TermSummary

app = typer.Typer()

_FINDINGS_SHOWN = 20
_MOST_SHOWN = 5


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


def print_audit(audit: "Audit", findings: int) -> None:
    """So many findings, and then the summary by term."""
    for finding in audit.findings[:findings]:
        expected = f", not {' or '.join(finding.expected)}" if finding.expected else ""
        print(
            f"{finding.segment}  {finding.problem}: {finding.term} = {finding.found or 'nothing'}{expected}"
        )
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
    print("\n" * bool(faulty) + _totals(audit, len(faulty)))


def _found(term: "TermSummary") -> str:
    shown = [f"{text} {count}" for text, count in term.found.items()]
    return ", ".join(shown[:_MOST_SHOWN] + ["…"] * (len(shown) > _MOST_SHOWN))


def _totals(audit: "Audit", faulty: int) -> str:
    if audit.basis == "consistency":
        return (
            f"terms translated in more than one way: {faulty:,} (no entry is accepted yet to check against)"
        )
    problems = Counter(finding.problem for finding in audit.findings)
    counts = ", ".join(f"{problems[name]:,} {name}" for name in ("forbidden", "other", "missing"))
    return f"terms in the text: {len(audit.terms):,}; uses: {sum(t.uses for t in audit.terms):,}; {counts}"
