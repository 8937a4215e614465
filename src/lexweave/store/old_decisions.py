"""Gives a store of format 1 or 2 a log of decisions, which says just what its people's work now comes to."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from lexweave.align import stated_links
from lexweave.concepts.decisions import Ruling, fields_of, ruling_of
from lexweave.concepts.identity import language_of_key
from lexweave.model.decisions import Decision, Statement
from lexweave.store import codec
from lexweave.store.decisions import Draft, append, decision_of
from lexweave.store.occurrences import supports_of_concepts
from lexweave.store.queries import Transaction
from lexweave.store.runs import now
from lexweave.store.term_entries import carried_over_entries
from lexweave.store.verdicts import encode_terms, judgement_of, save_decisions

_NOBODY = "unknown"
"""Edits had no author."""


def convert_decisions(transaction: Transaction) -> None:
    when = now()
    found = [
        *_on_concepts(transaction, when),
        *_on_links(transaction, when),
        *carried_over_entries(transaction),
    ]
    append(transaction, sorted(found, key=lambda each: (each.when, each.id)))


def _carried(summary: str, fields: Mapping[str, Mapping[str, Statement]]) -> Decision:
    first = next(said for own in fields.values() for said in own.values())
    return decision_of(Draft(summary, fields), {}, first.who, first.when, 0)


def _on_concepts(transaction: Transaction, today: str) -> Iterator[Decision]:
    """They were kept by id, and come to name the expressions that their concepts have."""
    said: dict[str, dict[str, Any]] = defaultdict(dict)
    mergers: dict[str, dict[str, str]] = defaultdict(dict)
    terms: dict[str, Sequence[tuple[str, bool]]] = defaultdict(list)
    for concept_id, records, terms[concept_id] in transaction.rows("old_decisions/decisions"):
        for record in records:
            said[concept_id] |= record if "absorbed" not in record else {}
            mergers[concept_id] |= {record["absorbed"]: record["who"]} if "absorbed" in record else {}
    split_off = {each for own in said.values() for each in json.loads(own.get("splits", "{}")).values()}
    evidence, standing = supports_of_concepts(transaction, [*said, *split_off]), {}
    for concept_id in sorted({*said, *split_off}):
        own, absorbed = said[concept_id], mergers[concept_id]
        best = {language_of_key(key): key for key, is_best in sorted(terms[concept_id]) if is_best}
        readings = Counter(tuple(each.keys.values()) for each in evidence.get(concept_id, ()))
        ruling = Ruling(
            concept_id,
            own.get("verdict"),
            tuple(sorted(readings, key=lambda each: (-readings[each], each))),
            frozenset(key for key, _ in terms[concept_id] if own.get("verdict") == "+"),
            {best.get(lang, lang): text for lang, text in json.loads(own.get("preferred", "{}")).items()},
            frozenset(json.loads(own.get("splits", "{}"))),
            is_shaped=bool(absorbed) or concept_id in split_off,
            ids=frozenset(() if readings else (concept_id, *absorbed)),
        )
        who, when = own.get("who") or min(absorbed.values(), default=_NOBODY), own.get("when") or today
        seen = encode_terms(json.loads(own.get("terms", "{}")))
        details = {
            "kind": [own.get("kind", "")],
            "reasons": own.get("reasons", []),
            "best": list(best.values()),
        }
        fields = fields_of(ruling, who, when, **seen, **details)
        fields |= {f"absorbed {name}": Statement("merged", {}, by, when) for name, by in absorbed.items()}
        resting = {
            f"concept {name}": {"merged into": Statement(concept_id, {}, by, when)}
            for name, by in absorbed.items()
        }
        if fields:
            standing[concept_id] = fields
            named = seen["terms"] or [key.partition(":")[2] for key in best.values()] or [concept_id]
            yield _carried(
                f"earlier work on {' | '.join(named)}", {f"concept {concept_id}": fields, **resting}
            )
    given = {name: found for name, fields in standing.items() if (found := judgement_of(name, fields))}
    save_decisions(
        transaction, [ruling_of(name, standing.get(name, {})) for name in {*said, *standing}], given
    )
    transaction.rows("old_decisions/judgements")


def _on_links(transaction: Transaction, today: str) -> Iterator[Decision]:
    for label, stored in transaction.rows("old_decisions/corrections"):
        if label == "Pattern":
            fields = {"forgotten": Statement("yes", {}, _NOBODY, today)}
            yield _carried(f"forget the pattern {stored['id']}", {f"pattern {stored['lw_key']}": fields})
        else:
            pair, correction = codec.decode_correction(stored)
            subject = f"links {' '.join(pair)} {stored['lw_segment']}"
            place = stored["origin"].rpartition(" by ")[0]
            yield _carried(
                f"earlier work on the links of {place} ({', '.join(pair)})",
                {subject: stated_links.fields_of(correction)},
            )
