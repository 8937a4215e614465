"""Concepts while a transaction changes them: read once, changed in memory, and written once."""

import json
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any, get_origin

from lexweave.concepts.changes import LemmaPair
from lexweave.concepts.identity import expression_key
from lexweave.concepts.sums import ConceptSums, Term, describe
from lexweave.model.concepts import Concept, Verdict
from lexweave.store.codec import to_json
from lexweave.store.concepts import concept_rows
from lexweave.store.known import delete_unused_expressions
from lexweave.store.queries import Transaction

# Each field of a concept that is one value becomes a property of its node, for people's own queries.
_PLAIN_FIELDS = [each.name for each in fields(Concept) if get_origin(each.type) not in (Mapping, Sequence)]


@dataclass
class ConceptState:
    """One concept, which need not be stored yet."""

    id: str
    tally: ConceptSums = field(default_factory=ConceptSums)
    verdict: Verdict | None = None
    preferred: Mapping[str, str] = field(default_factory=dict)
    """Terms that a reviewer wrote, by language."""
    splits: Mapping[str, str] = field(default_factory=dict)
    """Expression keys that a reviewer split off, with the concept that each went to."""
    stored: bool = False
    first_seen: int = 0
    """Orders concepts by when, and where in the text, they were first seen."""


class ConceptUpdates:
    def __init__(self, transaction: Transaction, run: str) -> None:
        self._transaction = transaction
        self._run = run
        self._states: dict[str, ConceptState] = {}
        self._changed: dict[str, ConceptState] = {}
        self._released: set[str] = set()

    def load(self, ids: Iterable[str]) -> None:
        wanted = [concept_id for concept_id in dict.fromkeys(ids) if concept_id not in self._states]
        for row in concept_rows(self._transaction, wanted):
            if row["id"] not in self._states:
                tally = ConceptSums.from_json(row["tally"]) if row["tally"] else ConceptSums()
                preferred, splits = json.loads(row["preferred"] or "{}"), json.loads(row["splits"] or "{}")
                state = ConceptState(row["id"], tally, row["verdict"], preferred, splits, bool(row["tally"]))
                self._states[state.id] = state
            self._states[row["asked"]] = self._states[row["id"]]
        for concept_id in wanted:
            if concept_id not in self._states:
                self._states[concept_id] = ConceptState(concept_id)

    def __getitem__(self, concept_id: str) -> ConceptState:
        """A loaded concept, or the one that it was merged into."""
        return self._states[concept_id]

    def change(self, concept_id: str) -> ConceptState:
        state = self._states[concept_id]
        return self._changed.setdefault(state.id, state)

    def created(self) -> list[ConceptState]:
        return [state for state in self._changed.values() if state.tally.count and not state.stored]

    def emptied(self) -> list[ConceptState]:
        return [state for state in self._changed.values() if state.stored and not state.tally.count]

    def weigh_known_pairs(self, changes: Mapping[LemmaPair, int]) -> None:
        """Changes the link score of pairs of lemmas, which share their expressions with the terms."""
        rows = []
        for pair, weight in changes.items():
            source, target = _expression(*pair[:2]), _expression(*pair[2:4])
            rows.append([*source, *target, pair.origin, pair.by, weight])
            if weight < 0:
                self._released.update((source[0], target[0]))
        self._transaction.each("concept_updates/weigh_known_pairs", rows)

    def write(self) -> None:
        """Writes the changed concepts, so that they can take evidence. `delete_unused` must follow."""
        created, updated = [], []
        for state in self._changed.values():
            if own := state.tally.terms(state.preferred):
                terms = [[*_expression(t.lang, t.expression), t.text, t.seen, t.score, t.best] for t in own]
                if state.stored:
                    updated.append([_properties(state, own), terms])
                else:
                    origin = {"lw_run": self._run, "founded": state.first_seen}
                    created.append([_properties(state, own) | origin, terms])
        self._transaction.each("concept_updates/create", created)
        self._release(self._transaction.each("concept_updates/update", updated))

    def delete_unused(self) -> None:
        """Deletes the concepts that have no evidence left, and the expressions that nothing uses."""
        self._release(
            self._transaction.each("concept_updates/delete", [state.id for state in self.emptied()])
        )
        delete_unused_expressions(self._transaction, self._released)

    def _release(self, rows: Iterable[Mapping[str, Any]]) -> None:
        self._released.update(key for row in rows for key in row["keys"])


def _expression(lang: str, expression: str) -> tuple[str, str, str]:
    return expression_key(lang, expression), lang, expression


def _properties(state: ConceptState, terms: list[Term]) -> dict[str, Any]:
    concept = describe(state.id, state.tally, terms, state.verdict)
    return {
        "lw_key": state.id,
        **{name: getattr(concept, name) for name in _PLAIN_FIELDS},
        "rank": state.tally.rank(concept),
        "termhood": round(state.tally.termhood, 2),
        "languages": list(concept.terms),
        "terms": [texts[0] for texts in concept.terms.values()],
        "scores": list(concept.scores.values()),
        "pos": list(concept.pos.values()),
        "preferred": to_json(state.preferred) if state.preferred else None,
        "tally": state.tally.to_json(),
        "lw_spellings": sorted({spelling for term in terms for spelling in term.spellings}),
    }


def merge_concepts(transaction: Transaction, merges: Mapping[str, str], who: str | None = None) -> None:
    """`merges` maps each current id to the one that absorbs it. A person's merge outlives the concepts."""
    updates = ConceptUpdates(transaction, "")
    updates.load([*merges, *merges.values()])
    rows = [
        (absorbed, survivor)
        for absorbed, survivor in merges.items()
        if all(updates[concept].stored and updates[concept].id == concept for concept in (absorbed, survivor))
    ]
    for absorbed, survivor in rows:
        updates.change(survivor).tally.absorb(updates[absorbed].tally)
        updates.change(absorbed).tally = ConceptSums()
    updates.write()
    moved = dict(rows)
    containments: Counter[tuple[str, str]] = Counter()
    for whole, part, count in transaction.each("concept_updates/move_evidence", rows):
        containments[moved.get(whole, whole), moved.get(part, part)] += count
    count_containments(transaction, containments)
    create_aliases(transaction, rows, who)
    updates.delete_unused()


def count_containments(transaction: Transaction, changes: Mapping[tuple[str, str], int]) -> None:
    """Changes how often each whole was seen around each part."""
    rows = [[whole, part, count] for (whole, part), count in changes.items() if whole != part]
    transaction.each("concept_updates/count_containments", rows)


def create_aliases(transaction: Transaction, merged: list[tuple[str, str]], who: str | None = None) -> None:
    transaction.each("concept_updates/create_aliases", merged, who=who)


def delete_alias(transaction: Transaction, concept_id: str) -> None:
    transaction.rows("concept_updates/delete_alias", id=concept_id)
