"""Follows the links from the words of terms."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lexweave.model.trees import Sentence, join
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.store import codec
from lexweave.store.graph import Graph
from lexweave.store.queries import Reader, batches
from lexweave.termbase.locating import LinkedWord, Words
from lexweave.termbase.source_terms import SourceTerms

_SEGMENTS_A_QUERY = 2000


class LinkedSegment(NamedTuple):
    id: str
    trees: Mapping[str, Sentence]
    links: Sequence[Sequence[int]]


def are_aligned(reader: Reader, corpus: str, source: str, target: str) -> bool:
    return bool(reader.rows("audit/any_alignment", corpus=corpus, source=source, target=target))


def linked_words(
    graph: Graph, corpus: str, source: str, target: str, terms: SourceTerms
) -> Iterator[tuple[int, str, Words, Words]]:
    """For each segment in which a term may stand: its position, its key, the terms' words, and their links.

    They come in no order, so that the first can be checked while the server looks for the rest.
    """
    vocabulary, openings = (
        {key + apostrophe: True for key in keys for apostrophe in ("", "'", "’")}
        for keys in (terms.vocabulary, terms.openings)
    )
    rows = graph.stream(
        "audit/linked_words",
        corpus=corpus,
        source=source,
        target=target,
        vocabulary=vocabulary,
        openings=openings,
        parts=dict.fromkeys(terms.compound_parts, True),
        part_sizes=sorted(set(map(len, terms.compound_parts))),
    )
    for position, key, words in rows:
        ours: dict[int, LinkedWord] = {}
        theirs: dict[int, LinkedWord] = {}
        for place, form, lemma, upos, head, others in sorted(words):
            ours[place] = LinkedWord(place, form, lemma, upos, head, [other[0] for other in others])
            theirs.update((other[0], LinkedWord(*other)) for other in others)
        yield position, key, ours, theirs


def linked_segments(reader: Reader, keys: Sequence[str], source: str, target: str) -> Iterator[LinkedSegment]:
    for batch in batches(keys, _SEGMENTS_A_QUERY):
        for row in reader.rows("audit/linked_sentences", keys=batch, source=source, target=target):
            texts = codec.decode_sentences(row["sentences"])
            if len(texts) == 2:
                trees = {lang: join(list(map(parse_sentence, texts[lang]))) for lang in (source, target)}
                yield LinkedSegment(row["id"], trees, row["links"])
