"""The concepts in runs' journals. The layout is the store's format: change it only with a migration.

    row    [id, state before, state after, the id that it was merged into]
    state  null, or [kind, score, count, compositional, verdict, terms]
    term   [lang, text, expression or "" if it is the text, score, count, pos, inflected, approved, slots]

A term leaves out the empty fields at its end.
"""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, NamedTuple

from lexweave.concepts.terms import Summary, Term
from lexweave.model.concepts import Slot
from lexweave.store.graph import Graph
from lexweave.store.journal import Page, note, pages
from lexweave.store.queries import Transaction

_TERMS = 5


class Step(NamedTuple):
    """What became of a concept. With neither state, it tells where an id leads that has gone before."""

    id: str
    before: Summary | None
    after: Summary | None
    merged_into: str | None = None


def note_steps(transaction: Transaction, run: str, steps: Iterable[Step]) -> None:
    rows = []
    for concept_id, old, new, heir in steps:
        before, after = _encode(old), _encode(new)
        if heir or before != after:
            rows.append([concept_id, before, after, heir])
    note(transaction, run, "concepts", rows)


def noted_steps(graph: Graph, runs: Collection[str]) -> Iterator[Step]:
    """Oldest first."""
    for page in pages(graph, runs, "concepts"):
        yield from (Step(key, _decode(key, old), _decode(key, new), to) for key, old, new, to in page.rows)


def reworded_pages(graph: Graph, runs: Collection[str], reword: Callable[[Term], Term | None]) -> list[Page]:
    """Those that differ when each term is reworded, or dropped for None."""
    found = []
    for page in pages(graph, runs, "concepts"):
        differs = False
        for state in (state for row in page.rows for state in row[1:3] if state):
            terms = [_encode_term(new) for old in state[_TERMS] if (new := reword(_decode_term(*old)))]
            differs |= terms != state[_TERMS]
            state[_TERMS] = terms
        found += [page] * differs
    return found


def _encode(summary: Summary | None) -> list[Any] | None:
    if summary is None:
        return None
    facts = summary.kind, summary.score, summary.seen, int(summary.compositional), summary.verdict
    return [*facts, list(map(_encode_term, summary.terms))]


def _encode_term(term: Term) -> list[Any]:
    rare = [int(term.inflected), int(term.approved), list(map(list, term.slots))]
    while rare and not rare[-1]:
        rare.pop()
    expression = term.expression if term.expression != term.text else ""
    return [term.lang, term.text, expression, term.score, term.seen, term.pos, *rare]


def _decode(concept_id: str, state: list[Any] | None) -> Summary | None:
    if state is None:
        return None
    kind, score, seen, compositional, verdict = state[:_TERMS]
    terms = [_decode_term(*row) for row in state[_TERMS]]
    return Summary(concept_id, kind, score, seen, bool(compositional), verdict, terms)


def _decode_term(
    lang: str,
    text: str,
    expression: str,
    score: float,
    seen: int,
    pos: str,
    inflected: int = 0,
    approved: int = 0,
    slots: Iterable[list[str]] = (),
) -> Term:
    rare = bool(inflected), bool(approved), tuple(Slot(*slot) for slot in slots)
    return Term(lang, expression or text, text, score, seen, pos, 0, *rare)
