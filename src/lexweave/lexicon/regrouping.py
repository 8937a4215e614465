"""Brings concepts into line with their occurrences and with people's decisions.

Whatever has changed, the same is done: the families that it touches are read, with all that they could merge
with, and are sorted into senses afresh. So no concept depends on how the store came to its occurrences.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple

from lexweave.concepts.decisions import UNDECIDED, Ruling
from lexweave.concepts.naming import heirs, name_of, named
from lexweave.concepts.segments import SEEKING, Support
from lexweave.concepts.senses import Sense, may_be_akin, senses_of
from lexweave.concepts.terms import Summaries
from lexweave.store import concept_updates as updates
from lexweave.store.concept_history import Step, note_steps
from lexweave.store.concept_updates import ConceptRecord, ConceptWrite, concept_record
from lexweave.store.concepts import has_own_entries
from lexweave.store.known import delete_unused_expressions
from lexweave.store.occurrences import sought_keys, supports_of_families
from lexweave.store.propagation import choose_senses, sought_families
from lexweave.store.queries import Transaction, lucene_terms
from lexweave.store.runs import Run, count_for_run
from lexweave.store.term_entries import entries_spelled
from lexweave.store.verdicts import decisions
from lexweave.termbase.model import SavedEntry
from lexweave.termbase.own import founding, own_spellings, sought_spellings

_Names = Mapping[str, Sequence[str]]
"""Ids, each with the two keys whose digest it is."""


class Regrouped(NamedTuple):
    families: set[str]
    """All that were read, and are up to date."""
    lost: list[str]
    """The ids of the concepts that went with no heir. One may yet be found in another family."""


def regroup_now(
    transaction: Transaction,
    families: Collection[str],
    ids: Collection[str] = (),
    revived: _Names | None = None,
) -> None:
    """For a reviewer's change, to these families or to the concepts with these ids."""
    updates.delete_dead_aliases(transaction, regroup(transaction, families, ids, None, revived).lost)


def regroup_listed(transaction: Transaction, entries: Iterable[SavedEntry]) -> None:
    """For own entries that have come or gone, which decide whether a propagated term makes a concept."""
    if sought := sought_families(transaction):
        listed = {each for entry in entries for each in own_spellings(entry)}
        if families := [family for family, spellings in sought.items() if spellings & listed]:
            regroup_now(transaction, families)


def regroup(
    transaction: Transaction,
    families: Collection[str],
    ids: Collection[str] = (),
    run: Run | None = None,
    revived: _Names | None = None,
) -> Regrouped:
    """`revived` has the ids from before what is being taken back. They go first."""
    circle = _Circle(transaction, families, ids)
    before, run_id = circle.concepts, run.id if run else None
    # Nobody has seen the ids that this run has made, so they need neither keeping nor passing on.
    seen = sorted(
        (each for each in before.values() if each.run != run_id),
        key=lambda each: (-each.summary.seen, each.summary.id),
    )

    def taken(wanted: Iterable[str]) -> set[str]:
        return updates.taken_ids(transaction, (each for each in wanted if each not in before))

    earlier = dict(revived or {})
    for concept_id in taken(earlier):
        del earlier[concept_id]
    senses = named(circle.senses, earlier | {each.summary.id: each.name for each in seen}, taken)
    writer = _Writer(transaction, circle, run_id)
    members = {
        concept_id: [s._replace(choice=None) if s.choice else s for s in sense.supports]
        for concept_id, sense in senses.items()
    }
    writer.write(members, senses)
    if seekers := _seekers(circle.supports, senses):
        writer.write(members := _with_seekers(transaction, members, seekers), senses)
    supports = {support.node: support for support in circle.supports}
    successors = heirs(
        [(supports[each.node], concept_id) for concept_id, own in members.items() for each in own]
    )
    gone = {*before, *successors} - members.keys()
    passed = {old for old in gone & successors.keys() if old not in before or before[old].run != run_id}
    passed -= updates.taken_ids(transaction, passed - before.keys())
    created = [concept_id for concept_id in members if concept_id not in before]
    updates.delete_aliases(transaction, created)
    merged = {old: successors[old] for old in passed}
    updates.create_aliases(transaction, merged)
    updates.forget_predecessors(transaction, [each.node for each in circle.supports if each.succeeds])
    removed = [each for each in before if each not in members]
    if run:
        withdrawn = sum(before[each].run == run_id for each in removed)
        counts = {"concepts_added": len(created) - withdrawn, "concepts_removed": len(removed) - withdrawn}
        count_for_run(transaction, run.id, **counts)
        old, new = ({key: each.summary for key, each in own.items()} for own in (before, writer.concepts))
        differing = sorted(
            key for key in {*old, *new, *merged} if key in merged or old.get(key) != new.get(key)
        )
        steps = [Step(key, old.get(key), new.get(key), merged.get(key)) for key in differing]
        note_steps(transaction, run.id, steps)
    return Regrouped(circle.families, [each for each in removed if each not in passed])


class _Circle:
    """The occurrences of some families, and of all that share a concept with them or might come to."""

    def __init__(self, transaction: Transaction, families: Collection[str], ids: Collection[str]) -> None:
        self._transaction = transaction
        self.families: set[str] = set()
        self.supports: list[Support] = []
        self.concepts: dict[str, ConceptRecord] = {}
        self.senses: list[Sense] = []
        self.summaries = Summaries()
        self._asked: set[str] = set()
        self._outside: dict[str, Mapping[str, str]] = {}
        self._decisions: dict[str, Ruling] = {}
        self._keys: set[str] = set()
        sought = sought_keys(transaction)
        families, ids = set(families), set(ids)
        while families or ids:
            known = len(self.supports)
            self._read(families, ids)
            decided = self._widen(self.supports[known:])
            self.senses = senses_of(self.supports, decided, self.summaries)
            families = {SEEKING + key for key in self._keys & sought} - self.families
            ids = {*_akin(self.senses, self._outside), *(each.id for each in decided)} - self._asked

    def _read(self, families: set[str], ids: set[str]) -> None:
        while families or ids:
            self.families |= families
            self._asked |= ids
            supports = supports_of_families(self._transaction, families)
            if (seekers := [each for each in supports if each.seeks]) and has_own_entries(self._transaction):
                sought = lucene_terms(text for each in seekers for text in sought_spellings(each))
                supports = founding(
                    supports, (each for _, each in entries_spelled(self._transaction, sought))
                )
            ids |= {each for s in supports for each in (s.concept, *s.succeeds) if each} - self._asked
            records = updates.stored_concepts(self._transaction, ids, families)
            self.supports += supports
            self.concepts |= {record.summary.id: record for record in records}
            self._asked |= {*ids, *self.concepts}
            families = {family for record in records for family in record.families}
            # One that finds no concept of another text may make one of its own.
            families |= {each.telling_keys[0] for each in supports if each.seeks and not each.propagated}
            families, ids = families - self.families, set()

    def _widen(self, arrivals: Sequence[Support]) -> list[Ruling]:
        """Asks for the concepts and decisions that share an expression. Gives the decisions that may bear."""
        keys = {key for support in arrivals for key in support.keys.values()}
        keys |= {term.key for record in self.concepts.values() for term in record.summary.terms}
        fresh = keys - self._keys
        self._keys |= fresh
        self._outside |= updates.neighbours(self._transaction, fresh, [*self.concepts, *self._outside])
        self._decisions |= {each.id: each for each in decisions(self._transaction, self._asked, fresh)}
        if not self._decisions:
            return []
        by_key = defaultdict(list)
        for support in self.supports:
            for key in support.keys.values():
                by_key[key].append(support.node)

        def is_about(decision: Ruling) -> bool:
            nodes = [node for key in decision.keys for node in by_key[key]]
            return len(set(nodes)) < len(nodes)

        return [
            each for each in self._decisions.values() if each.id in self._asked or each.ids or is_about(each)
        ]


def _akin(senses: Sequence[Sense], concepts: Mapping[str, Mapping[str, str]]) -> Iterable[str]:
    holders = defaultdict(list)
    for sense in senses if concepts else ():
        for key in sense.keys:
            holders[key].append(sense)
    for concept_id, terms in concepts.items():
        if any(may_be_akin(sense, terms) for sense in {sense for key in terms for sense in holders[key]}):
            yield concept_id


def _seekers(supports: Sequence[Support], senses: Mapping[str, Sense]) -> list[Support]:
    """Evidence does not leave a concept on which a person has decided, nor one that has a third language."""
    settled = (sense for sense in senses.values() if sense.decision is not UNDECIDED or len(sense.best) > 2)
    seekers = {support.node: support for support in supports if support.seeks}
    for support in (support for sense in settled if seekers for support in sense.supports):
        seekers.pop(support.node, None)
    return list(seekers.values())


def _with_seekers(
    transaction: Transaction, members: Mapping[str, Sequence[Support]], seekers: Sequence[Support]
) -> dict[str, list[Support]]:
    chosen = {node: each for node, each in choose_senses(transaction, seekers).items() if each[0] in members}
    moved = {name: [each for each in own if each.node not in chosen] for name, own in members.items()}
    for support in (support for support in seekers if support.node in chosen):
        concept_id, choice = chosen[support.node]
        moved[concept_id].append(support._replace(choice=choice))
    return {concept_id: own for concept_id, own in moved.items() if own}


class _Writer:
    """Writes only what differs from the store."""

    def __init__(self, transaction: Transaction, circle: _Circle, run: str | None) -> None:
        self._transaction, self._summaries, self._run = transaction, circle.summaries, run
        self.concepts = circle.concepts
        self._owners = {each.node: (each.concept, each.choice) for each in circle.supports if each.concept}

    def write(self, members: Mapping[str, Sequence[Support]], senses: Mapping[str, Sense]) -> None:
        transaction, before, stored = self._transaction, self.concepts, self._owners
        owners = {each.node: (concept_id, each.choice) for concept_id, own in members.items() for each in own}
        moved = [node for node in stored | owners if stored.get(node) != owners.get(node)]
        records, writes = {}, []
        for concept_id, own in members.items():
            old, sense = before.get(concept_id), senses[concept_id]
            name = (old and old.name) or name_of(concept_id, [*sense.name, *sense.keys])
            records[concept_id] = new = concept_record(concept_id, own, sense.decision, name, self._summaries)
            arrivals = [each for each in own if stored.get(each.node) != owners[each.node]]
            if not old or old[:-1] != new[:-1] or arrivals:
                writes.append(ConceptWrite(old, new, arrivals))
        updates.release_evidence(transaction, [node for node in moved if node in stored])
        updates.write_concepts(transaction, writes, self._run)
        updates.delete_concepts(
            transaction, [concept_id for concept_id in before if concept_id not in members]
        )
        updates.count_parts(transaction, list(members), moved)
        keys = [
            {term.key for each in own.values() for term in each.summary.terms} for own in (before, records)
        ]
        delete_unused_expressions(transaction, keys[0] - keys[1])
        self.concepts, self._owners = records, owners
