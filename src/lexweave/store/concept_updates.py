"""Reads and writes what the regrouping of occurrences into concepts needs."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from lexweave.concepts.decisions import Ruling
from lexweave.concepts.segments import SEEKING, Support
from lexweave.concepts.terms import Summaries, Summary, Term
from lexweave.store.codec import Properties, differing
from lexweave.store.concepts import decode_summary
from lexweave.store.queries import Reader, Transaction


class ConceptRecord(NamedTuple):
    summary: Summary
    families: Sequence[str]
    """Those of its occurrences."""
    name: Sequence[str]
    """The keys of the two expressions whose digest is its id, if it has such an id."""
    is_vouched_for: bool
    run: str = ""
    """The run that made it."""


def concept_record(
    concept_id: str,
    supports: Sequence[Support],
    decision: Ruling,
    name: Sequence[str],
    summaries: Summaries | None = None,
) -> ConceptRecord:
    families = sorted({support.family for support in supports})
    summary = (summaries or Summaries()).of(supports, decision)._replace(id=concept_id)
    return ConceptRecord(summary, families, name, decision.vouches)


class ConceptWrite(NamedTuple):
    old: ConceptRecord | None
    new: ConceptRecord
    arrivals: Sequence[Support] = ()
    """The occurrences that become its evidence."""


def stored_concepts(
    reader: Reader, ids: Collection[str], families: Collection[str] = ()
) -> list[ConceptRecord]:
    """Those with these ids, those that the families have made, and those that a seeking one may choose."""
    keyed = [[family, family.removeprefix(SEEKING)] for family in families]
    return [
        ConceptRecord(decode_summary(concept), *facts)
        for (rows,) in reader.rows("concept_updates/stored", ids=list(ids), families=keyed)
        for concept, *facts in rows
    ]


def neighbours(reader: Reader, keys: Collection[str], known: Collection[str]) -> dict[str, dict[str, str]]:
    """By id, the concepts not yet `known` that have one of these expressions, with their terms by key."""
    found = reader.rows("concept_updates/neighbours", keys=list(keys), known=dict.fromkeys(known, True))
    return {concept_id: dict(terms) for (rows,) in found for concept_id, terms in rows}


def taken_ids(transaction: Transaction, ids: Iterable[str]) -> set[str]:
    return {row["id"] for row in transaction.each("concept_updates/taken", list(ids))}


def write_concepts(transaction: Transaction, writes: Sequence[ConceptWrite], run: str | None) -> None:
    rows = []
    for old, new, arrivals in writes:
        before, after = set(old.summary.terms if old else ()), new.summary.terms
        terms = [[t.key, t.lang, t.expression, _term_properties(t)] for t in after if t not in before]
        evidence = [[each.node, each.choice._asdict() if each.choice else {}] for each in arrivals]
        rows.append([_properties(new), [term.key for term in before.difference(after)], terms, evidence])
    transaction.each("concept_updates/write", rows, run=run)


def _term_properties(term: Term) -> Properties:
    properties = {"term": term.text, "count": term.seen, "score": term.score, "best": not term.place}
    properties |= {"pos": term.pos, **differing(term, Term._field_defaults)}
    return properties | ({"slots": [field for slot in term.slots for field in slot]} if term.slots else {})


def _properties(record: ConceptRecord) -> Mapping[str, Any]:
    summary = record.summary
    best = [term for term in summary.terms if not term.place]
    return {
        **{name: getattr(summary, name) for name in ("id", "kind", "score", "compositional")},
        "count": summary.seen,
        "verdict": summary.verdict,
        "languages": [term.lang for term in best],
        "terms": [term.text for term in best],
        "scores": [term.score for term in best],
        "pos": [term.pos for term in best],
        "lw_terms": len(summary.terms),
        "lw_approved": sorted({term.lang for term in summary.terms if term.approved}) or None,
        "lw_spellings": sorted({spelling for term in summary.terms for spelling in term.spellings}),
        "lw_families": record.families,
        "lw_name": record.name,
        "lw_vouched": record.is_vouched_for or None,
    }


def release_evidence(transaction: Transaction, nodes: list[str]) -> None:
    transaction.each("concept_updates/release", nodes)


def forget_predecessors(transaction: Transaction, nodes: list[str]) -> None:
    transaction.each("concept_updates/forget_predecessors", nodes)


def delete_concepts(transaction: Transaction, ids: list[str]) -> None:
    transaction.each("concept_updates/delete", ids)


def count_parts(transaction: Transaction, ids: list[str], moved: list[str]) -> None:
    """Renews the CONTAINS edges of these concepts, and of those around the occurrences that have `moved`."""
    transaction.rows("concept_updates/count_parts", ids=ids, moved=moved)


def create_aliases(transaction: Transaction, heirs: Mapping[str, str], who: str | None = None) -> None:
    transaction.each("concept_updates/create_aliases", sorted(map(list, heirs.items())), who=who)


def delete_aliases(transaction: Transaction, ids: list[str]) -> None:
    transaction.each("concept_updates/delete_aliases", ids)


def delete_dead_aliases(transaction: Transaction, ids: list[str]) -> None:
    transaction.each("concept_updates/delete_dead_aliases", ids)
