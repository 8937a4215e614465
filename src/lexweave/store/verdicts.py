"""What reviewers said of concepts. It is kept by the concept's id, and outlives the concept."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from lexweave.model.concepts import Kind, Verdict
from lexweave.store.codec import to_json
from lexweave.store.concept_updates import ConceptState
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
        Judgement(**row.data() | {"terms": json.loads(row["terms"])})
        for row in reader.rows("verdicts/all", ids=ids)
    ]


def save_judgement(transaction: Transaction, concept_id: str, judgement: Judgement | None) -> None:
    properties = vars(judgement) | {"terms": to_json(judgement.terms)} if judgement else {}
    cleared = dict.fromkeys(Judgement.__dataclass_fields__)
    transaction.rows("verdicts/save", id=concept_id, properties=cleared | properties)


def save_edits(transaction: Transaction, state: ConceptState) -> None:
    """The terms that reviewers wrote, and the expressions that they split off."""
    edits = {"preferred": state.preferred, "splits": state.splits}
    properties = {name: to_json(value) if value else None for name, value in edits.items()}
    transaction.rows("verdicts/save", id=state.id, properties=properties)
