"""Concepts as JSON Lines."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from lexweave.concepts.model import Concept
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import Selection


def write(chosen: Selection, output: Destination) -> None:
    write_text(output, json_lines(chosen.concepts(evidence=None if chosen.wants_evidence else 0)))


def concept_record(concept: Concept) -> dict[str, Any]:
    """A concept as `--json` prints it. `slots`, `inferred` and `evidence` are there only if it has any.

    Args:
        concept: From any method that gives concepts.

    >>> lexweave.concept_record(store.lookup("riva")[0])["terms"]["en"]
    ['bank']
    """
    record = vars(concept) | {
        "slots": {lang: [slot._asdict() for slot in slots] for lang, slots in concept.slots.items() if slots},
        "evidence": [asdict(each) for each in concept.evidence],
    }
    return {
        key: value for key, value in record.items() if value or key not in ("slots", "inferred", "evidence")
    }


def json_lines(concepts: Iterable[Concept]) -> Iterator[str]:
    return (json.dumps(concept_record(concept), ensure_ascii=False) + "\n" for concept in concepts)
