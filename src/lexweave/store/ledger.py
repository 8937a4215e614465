"""Concepts while a transaction changes them: read once, changed in memory, and written once."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from lexweave.concepts.identity import expression_key
from lexweave.concepts.model import Verdict
from lexweave.concepts.sums import ConceptSums, Term, describe
from lexweave.store.codec import to_json
from lexweave.store.queries import Transaction


@dataclass
class Account:
    """One concept, which need not be stored yet."""

    id: str
    tally: ConceptSums = field(default_factory=ConceptSums)
    verdict: Verdict | None = None
    preferred: Mapping[str, str] = field(default_factory=dict)
    """Terms that a reviewer wrote, by language."""
    splits: Mapping[str, str] = field(default_factory=dict)
    """Expression keys that a reviewer split off, with the concept that each went to."""
    stored: bool = False
    founded: int = 0
    """Orders concepts by when, and where in the text, they were first seen."""


class Ledger:
    def __init__(self, transaction: Transaction, run: str) -> None:
        self._transaction = transaction
        self._run = run
        self._accounts: dict[str, Account] = {}
        self._changed: dict[str, Account] = {}
        self._expressions: dict[str, tuple[str, str]] = {}
        self._released: set[str] = set()

    def load(self, ids: Iterable[str]) -> None:
        wanted = [concept_id for concept_id in dict.fromkeys(ids) if concept_id not in self._accounts]
        for row in self._transaction.rows("concepts/by_id", ids=wanted) if wanted else ():
            if row["id"] not in self._accounts:
                tally = ConceptSums.from_json(row["tally"]) if row["tally"] else ConceptSums()
                preferred, splits = json.loads(row["preferred"] or "{}"), json.loads(row["splits"] or "{}")
                account = Account(row["id"], tally, row["verdict"], preferred, splits, bool(row["tally"]))
                self._accounts[account.id] = account
            self._accounts[row["asked"]] = self._accounts[row["id"]]
        for concept_id in wanted:
            if concept_id not in self._accounts:
                self._accounts[concept_id] = Account(concept_id)

    def __getitem__(self, concept_id: str) -> Account:
        """A loaded concept, or the one that it was merged into."""
        return self._accounts[concept_id]

    def change(self, concept_id: str) -> Account:
        account = self._accounts[concept_id]
        return self._changed.setdefault(account.id, account)

    def founded(self) -> list[Account]:
        return [account for account in self._changed.values() if account.tally.count and not account.stored]

    def emptied(self) -> list[Account]:
        return [account for account in self._changed.values() if account.stored and not account.tally.count]

    def need_expression(self, lang: str, expression: str) -> str:
        key = expression_key(lang, expression)
        self._expressions[key] = (lang, expression)
        return key

    def release_expressions(self, keys: Iterable[str]) -> None:
        """Notes that these may have lost their last use."""
        self._released.update(keys)

    def write(self) -> None:
        """Writes the changed concepts, so that evidence can be attached to them. `sweep` must follow."""
        created, updated, terms = [], [], []
        for account in self._changed.values():
            own = account.tally.terms(account.preferred)
            if account.stored:
                updated += [_properties(account, own)] if own else []
            elif own:
                origin = {"id": account.id, "lw_run": self._run, "founded": account.founded}
                created.append(_properties(account, own) | origin)
            if own:
                terms.append((account.id, [self._term_row(term) for term in own]))
        each = self._transaction.each
        stored = [account.id for account in self._changed.values() if account.stored]
        used = {key for row in each("concept_updates/delete_terms", stored) for key in row["keys"]}
        self._released.update(used - self._expressions.keys())
        each(
            "known/create_expressions",
            [(key, *rest) for key, rest in self._expressions.items() if key not in used],
        )
        each("concept_updates/create", created)
        each("concept_updates/update", updated)
        each("concept_updates/create_terms", terms)

    def _term_row(self, term: Term) -> tuple[str, str, int, float, bool]:
        return self.need_expression(term.lang, term.expression), term.text, term.seen, term.score, term.best

    def sweep(self) -> None:
        """Deletes the concepts that have no evidence left, and the expressions that nothing uses."""
        if emptied := [account.id for account in self.emptied()]:
            self._transaction.rows("concept_updates/delete", ids=emptied)
        if self._released:
            self._transaction.rows("known/delete_unused_expressions", keys=sorted(self._released))


def _properties(account: Account, terms: list[Term]) -> dict[str, Any]:
    concept = describe(account.id, account.tally, terms, account.verdict)
    return {
        "lw_key": account.id,
        "kind": concept.kind,
        "score": concept.score,
        "count": concept.count,
        "rank": account.tally.rank(concept),
        "languages": list(concept.terms),
        "terms": [texts[0] for texts in concept.terms.values()],
        "scores": list(concept.scores.values()),
        "pos": list(concept.pos.values()),
        "compositional": concept.compositional,
        "verdict": account.verdict,
        "preferred": to_json(account.preferred) if account.preferred else None,
        "tally": account.tally.to_json(),
        "lw_spellings": sorted({spelling for term in terms for spelling in term.spellings}),
    }
