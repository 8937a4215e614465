"""Writes one language's trees with another's annotation."""

import re
from collections.abc import Iterator

from lexweave.align.annotations import Annotated, annotated, carried, value_of
from lexweave.errors import InputError, NotFoundError
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.store.corpora import find_corpus, need_alignment
from lexweave.store.graph import Graph
from lexweave.store.questions import annotations
from lexweave.writing.atomic import Destination, write_text


def project(
    graph: Graph, corpus: str, source: str, target: str, key: str, output: Destination, min_score: float
) -> int:
    source, target = map(find_corpus(graph, corpus).language, (source, target))
    if source == target:
        raise InputError(f'name a language other than "{source}" as the target')
    if not re.fullmatch(r"[^\s|=]+", key) or key == "_":
        raise InputError(
            f'"{key}" cannot be a name in MISC; give what stands before the =, as NER in NER=B-PER'
        )
    need_alignment(graph, [source, target], corpus)
    given = 0

    def sentences() -> Iterator[str]:
        nonlocal given
        # Sentences wait for the first annotation, so that nothing is written for a misspelt key.
        waiting, is_known = [], False
        for conllu, rows in annotations(graph, corpus, source, target, key, min_score):
            words = [
                Annotated(place, value, {number - 1: score for number, score in links})
                for place, misc, links in rows
                if (value := value_of(misc, key)) is not None
            ]
            if key == "Entity" and any(word.value.startswith("(") for word in words):
                raise InputError(
                    "the brackets of CorefUD's Entity cannot be carried word by word; use BIO tags"
                )
            values = carried(words, parse_sentence(conllu)) if words else {}
            given += sum(value != "O" for value in values.values())
            waiting.append(annotated(conllu, key, values))
            if is_known := is_known or bool(words):
                yield from waiting
                waiting.clear()
        if not is_known:
            raise NotFoundError(f'no {source} word of corpus "{corpus}" has "{key}" in its MISC column')

    write_text(output, sentences())
    return given
