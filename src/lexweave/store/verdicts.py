"""What stands of reviewers' decisions on a concept. It is kept by the id, and outlives the concept."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, cast

from lexweave.concepts.decisions import Ruling
from lexweave.model.concepts import Kind, Verdict
from lexweave.model.decisions import Fields
from lexweave.store.codec import Properties, by_language
from lexweave.store.queries import Reader, Transaction


@dataclass(frozen=True)
class Judgement:
    """A verdict, with the concept as the reviewer saw it."""

    id: str
    verdict: Verdict
    who: str
    when: str
    kind: Kind
    terms: Mapping[str, Sequence[str]]
    reasons: Sequence[str]


def judgements(reader: Reader, ids: Sequence[str] | None = None) -> list[Judgement]:
    return [
        Judgement(name, verdict, who, when, kind, by_language(zip(langs, count(), terms)), reasons)
        for name, verdict, who, when, kind, langs, terms, reasons in reader.rows("verdicts/all", ids=ids)
    ]


def judgement_of(concept_id: str, fields: Fields) -> Judgement | None:
    if not (said := fields.get("verdict")):
        return None
    own: Mapping[str, Any] = said.details
    terms = by_language(zip(own["languages"], count(), own["terms"]))
    return Judgement(
        concept_id, cast(Verdict, said.value), said.who, said.when, own["kind"][0], terms, own["reasons"]
    )


def decisions(reader: Reader, ids: Collection[str], keys: Collection[str] = ()) -> list[Ruling]:
    """Those on these concepts, and those that may be about an occurrence with one of these expressions."""
    rows = reader.rows("verdicts/decisions", ids=list(ids), keys=dict.fromkeys(keys, True))
    return [_decode(row["properties"]) for row in rows]


def _decode(stored: Mapping[str, Any]) -> Ruling:
    return Ruling(
        stored["lw_key"],
        stored.get("verdict"),
        tuple(tuple(reading.split("\t")) for reading in stored["readings"]),
        frozenset(stored["approved"]),
        dict(zip(stored["fixed"], stored["spellings"], strict=True)),
        frozenset(stored["excluded"]),
        stored["is_shaped"],
        frozenset(stored["lw_ids"]),
        frozenset(stored["rejected"]),
    )


def encode_terms(terms: Mapping[str, Sequence[str]]) -> Properties:
    pairs = [(lang, text) for lang, own in terms.items() for text in own]
    return {"languages": [lang for lang, _ in pairs], "terms": [text for _, text in pairs]}


def save_decisions(
    transaction: Transaction, changed: Sequence[Ruling], given: Mapping[str, Judgement] | None = None
) -> None:
    """A verdict comes with its judgement, by id."""
    rows = []
    for each in changed:
        judgement = given.get(each.id) if given else None
        cleared = dict.fromkeys([*Judgement.__dataclass_fields__, "languages"] if not each.verdict else ())
        properties = {
            **(vars(judgement) | encode_terms(judgement.terms) if judgement else cleared),
            "readings": ["\t".join(reading) for reading in each.readings],
            "approved": sorted(each.approved),
            "rejected": sorted(each.rejected),
            "fixed": list(each.fixed),
            "spellings": list(each.fixed.values()),
            "excluded": sorted(each.excluded),
            "is_shaped": each.is_shaped,
            "lw_keys": sorted(each.keys),
            "lw_ids": sorted(each.ids),
        }
        rows.append([each.id, properties if each.says_something else None])
    transaction.each("verdicts/save", rows)
