"""A concept a line: as JSON, or as `machine learning ||| apprendimento automatico`."""

import json
from collections.abc import Iterable, Iterator

from lexweave.model.concepts import Concept
from lexweave.writing.atomic import Destination, write_text
from lexweave.writing.formats import Selection


def write_jsonl(chosen: Selection, output: Destination) -> None:
    write_text(output, json_lines(chosen.concepts(None if chosen.wants_evidence else 0, forms=True)))


def json_lines(concepts: Iterable[Concept]) -> Iterator[str]:
    return (json.dumps(concept.record(), ensure_ascii=False) + "\n" for concept in concepts)


def write_linearised(chosen: Selection, output: Destination) -> None:
    chosen.need_every_language()
    write_text(output, linearised(chosen.concepts()))


def linearised(concepts: Iterable[Concept]) -> Iterator[str]:
    for concept in concepts:
        yield " ||| ".join(_one_field(terms[0]) for terms in concept.terms.values()) + "\n"


def _one_field(term: str) -> str:
    """The format has no escapes, so bars that would look like its separator become broken bars."""
    return " ".join(term.splitlines()).replace("|||", "¦¦¦")
