"""The commands with which people judge and edit concepts."""

import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lexweave import Concept, ConceptFilter, Decision, InputError, NotFoundError, Verdict
from lexweave.cli.console import note, print_json_lines, print_table
from lexweave.cli.display import print_concepts, print_heading, print_sentences
from lexweave.cli.options import EncodingOption, JsonOption, LimitOption, WhoOption, with_filter, with_store

if TYPE_CHECKING:
    from lexweave import Precision, Store

app = typer.Typer()

verdicts_app = typer.Typer(
    help="List verdicts, and take them to a spreadsheet and back.", no_args_is_help=True
)
app.add_typer(verdicts_app, name="verdicts")

IdArgument = Annotated[str, typer.Argument(metavar="ID", help="A concept.")]
IdsArgument = Annotated[list[str], typer.Argument(metavar="ID...", help="Concepts.")]
TermLanguage = Annotated[str, typer.Argument(metavar="LANG", help="The term's language.")]

_QUEUE_LISTED = 2**31 - 1

_KEYS = (
    "+ right   = in this context only   - wrong   s skip   u undo   q quit\n"
    "t fix a term   r reject a term   m merge   x split"
)
# Digits too, as many keyboards have + and = on one key.
_VERDICTS: dict[str, Verdict] = {"+": "+", "=": "=", "-": "-", "1": "+", "2": "=", "3": "-"}
_COMMANDS = ("s", "u", "t", "r", "m", "x", "q")
_PAGE = 50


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
    langs: Annotated[
        list[str] | None, typer.Option("--lang", metavar="L", help="Approve only this language's terms.")
    ] = None,
    who: WhoOption = None,
) -> None:
    """Mark concepts as right.

    Example: lexweave accept c43cc9f3d070f89
    """
    store.review.judge(ids, "=" if in_context else "+", langs=langs or (), who=who)
    note(f"accepted {len(ids)}")


@app.command()
@with_store
def reject(store: "Store", ids: IdsArgument, who: WhoOption = None) -> None:
    """Mark concepts as wrong. They leave the exports, and count against their words in later alignment.

    Example: lexweave reject c43cc9f3d070f89
    """
    store.review.judge(ids, "-", who=who)
    note(f"rejected {len(ids)}")


@app.command("reject-term")
@with_store
def reject_term(
    store: "Store",
    concept_id: IdArgument,
    lang: TermLanguage,
    term: Annotated[str, typer.Argument(help="The term that is wrong.")],
    who: WhoOption = None,
) -> None:
    """Take one wrong term out of a concept, and leave the rest.

    Example: lexweave reject-term c43cc9f3d070f89 sv bank
    """
    print_heading(store.review.reject_term(concept_id, lang, term, who=who))


@app.command("fix-term")
@with_store
def fix_term(
    store: "Store",
    concept_id: IdArgument,
    lang: TermLanguage,
    term: Annotated[str, typer.Argument(help='The right spelling; "" gives back the one from the text.')],
    who: WhoOption = None,
) -> None:
    """Respell a concept's best term in one language.

    Example: lexweave fix-term c43cc9f3d070f89 it "rete neurale"
    """
    print_heading(store.review.fix_term(concept_id, lang, term, who=who))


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
    who: WhoOption = None,
) -> None:
    """Give one of a concept's terms, with its evidence, a concept of its own.

    Example: lexweave split c43cc9f3d070f89 it riva
    """
    print_heading(store.review.split(concept_id, lang, term, who=who))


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
def clear(store: "Store", ids: IdsArgument, who: WhoOption = None) -> None:
    """Take verdicts back.

    Example: lexweave verdicts clear c43cc9f3d070f89
    """
    store.review.judge(ids, None, who=who)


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


def review_in_terminal(store: "Store", where: ConceptFilter, who: str | None, limit: int | None) -> None:
    done: list[tuple[Concept, list[Decision], str]] = []
    passed: set[str] = set()
    waiting: list[Concept] = []
    terms = store.terms(corpus=where.corpus)
    while limit is None or sum(key in _VERDICTS for *_, key in done) < limit:
        waiting = waiting or [
            c for c in store.review.queue(where, limit=len(passed) + _PAGE, terms=terms) if c.id not in passed
        ]
        if not waiting:
            note("nothing is left to review")
            break
        concept = waiting[0]
        _present(concept)
        while (key := _key().lower()) not in (*_VERDICTS, *_COMMANDS):
            note(f"the keys are: {_KEYS}")
        if key == "q":
            break
        if key == "s":
            passed.add(waiting.pop(0).id)
            continue
        if key == "u":
            if done and _undone(store, done[-1][1], who):
                concept = done.pop()[0]
                waiting = [_afresh(store, concept), *(c for c in waiting if c.id != concept.id)]
            continue
        with store.decisions.recording() as made:
            _decide(store, concept, key, who)
        done += [(concept, made, key)] * bool(made)
        # After a merge it is the other concept, which may be waiting too, or have its verdict.
        now = _afresh(store, concept)
        waiting = [*[now] * (not now.verdict), *(c for c in waiting[1:] if c.id != now.id)]
        if made and key in _VERDICTS:
            total = store.review.precision()[0]
            print(f"  {_VERDICTS[key]}  so far {total.correct:.0%} of {total.judged} are correct")
    print()
    print_precision(store.review.precision())


def _present(concept: Concept) -> None:
    print()
    print_heading(concept)
    for evidence in concept.evidence:
        print()
        print_sentences(evidence)
    print(f"\n{_KEYS}", flush=True)


def _key() -> str:
    if not sys.stdin.isatty():
        return (sys.stdin.readline() or "q").strip()
    try:
        return typer.getchar()
    except EOFError:
        return "q"


def _ask(question: str) -> str:
    print(f"  {question}: ", end="", flush=True)
    return sys.stdin.readline().strip()


def _decide(store: "Store", concept: Concept, key: str, who: str | None) -> None:
    """Neither a mistyped answer nor a colleague's decision must end the review."""
    review = store.review
    edits = {
        "t": (review.fix_term, "right term"),
        "r": (review.reject_term, "wrong term"),
        "x": (review.split, "term to split off"),
    }
    try:
        if key in _VERDICTS:
            review.judge(concept.id, _VERDICTS[key], who=who, seen=concept)
        elif key == "m":
            review.merge(concept.id, _ask("into the id"), who=who, seen=concept)
        else:
            edit, question = edits[key]
            edit(concept.id, _ask("language"), _ask(question), who=who, seen=concept)
    except (InputError, NotFoundError) as error:
        note(f"error: {error}")


def _undone(store: "Store", made: Sequence[Decision], who: str | None) -> bool:
    try:
        return bool(store.decisions.undo([each.id for each in made], who=who))
    except InputError as error:
        note(f"error: {error}")
        return False


def _afresh(store: "Store", concept: Concept) -> Concept:
    return store.why(concept.id, limit=len(concept.evidence))


def print_precision(rows: Sequence["Precision"]) -> None:
    print_table(
        ["by", "name", "judged", "correct (+ and =)", "usable (+)"],
        ([row.group, row.name, str(row.judged), f"{row.correct:.0%}", f"{row.usable:.0%}"] for row in rows),
    )
