"""The review queue in a terminal: one key for each concept. Piped input gives one answer a line."""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING

import typer

from lexweave import Concept, ConceptFilter, InputError, NotFoundError, Verdict
from lexweave.cli.console import note, print_table
from lexweave.cli.display import print_heading, print_sentences

if TYPE_CHECKING:
    from lexweave import Precision, Store

_KEYS = (
    "+ right   = in this context only   - wrong   s skip   u undo   t fix a term   m merge   x split   q quit"
)
# Digits too, as many keyboards have + and = on one key.
_VERDICTS: dict[str, Verdict] = {"+": "+", "=": "=", "-": "-", "1": "+", "2": "=", "3": "-"}
_COMMANDS = ("s", "u", "t", "m", "x", "q")
_PAGE = 50


def review_in_terminal(store: "Store", where: ConceptFilter, who: str | None, limit: int | None) -> None:
    judged: list[Concept] = []
    passed: set[str] = set()
    waiting: list[Concept] = []
    terms = store.terms(corpus=where.corpus)
    while limit is None or len(judged) < limit:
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
        if verdict := _VERDICTS.get(key):
            store.review.judge(concept.id, verdict, who=who)
            judged.append(waiting.pop(0))
            total = store.review.precision()[0]
            print(f"  {verdict}  so far {total.correct:.0%} of {total.judged} are correct")
        elif key == "s":
            passed.add(waiting.pop(0).id)
        elif key == "u" and judged:
            waiting.insert(0, judged.pop())
            store.review.judge(waiting[0].id, None)
        elif key in ("t", "m", "x"):
            # After a merge it is the other concept, which may be waiting too, or have its verdict.
            edited = _edited(store, concept, key, who)
            waiting = [c for c in waiting[1:] if c.id != edited.id]
            if not edited.verdict:
                waiting.insert(0, edited)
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


def _edited(store: "Store", concept: Concept, key: str, who: str | None) -> Concept:
    """The concept to show next. A mistyped answer must not end the review."""
    try:
        if key == "m":
            store.review.merge(concept.id, _ask("into the id"), who=who)
        elif key == "t":
            store.review.fix_term(concept.id, _ask("language"), _ask("right term"))
        else:
            store.review.split(concept.id, _ask("language"), _ask("term to split off"))
    except (InputError, NotFoundError) as error:
        note(f"error: {error}")
    return store.why(concept.id, limit=len(concept.evidence))


def print_precision(rows: Sequence["Precision"]) -> None:
    print_table(
        ["by", "name", "judged", "correct (+ and =)", "usable (+)"],
        ([row.group, row.name, str(row.judged), f"{row.correct:.0%}", f"{row.usable:.0%}"] for row in rows),
    )
