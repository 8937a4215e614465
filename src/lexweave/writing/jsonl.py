"""Concepts as JSON Lines."""

import json
from collections.abc import Iterable, Iterator

from lexweave.model.concepts import Concept
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import Selection


def write(chosen: Selection, output: Destination) -> None:
    write_text(output, json_lines(chosen.concepts(evidence=None if chosen.wants_evidence else 0)))


def json_lines(concepts: Iterable[Concept]) -> Iterator[str]:
    return (json.dumps(concept.record(), ensure_ascii=False) + "\n" for concept in concepts)
