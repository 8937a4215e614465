"""Concepts as JSON Lines."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from lexweave.concepts.model import Concept


def concept_record(concept: Concept) -> dict[str, Any]:
    """`slots`, `inferred` and `evidence` are there only if the concept has any."""
    record = vars(concept) | {
        "slots": {lang: [slot._asdict() for slot in slots] for lang, slots in concept.slots.items() if slots},
        "evidence": [asdict(each) for each in concept.evidence],
    }
    return {
        key: value for key, value in record.items() if value or key not in ("slots", "inferred", "evidence")
    }


def json_lines(concepts: Iterable[Concept]) -> Iterator[str]:
    return (json.dumps(concept_record(concept), ensure_ascii=False) + "\n" for concept in concepts)
