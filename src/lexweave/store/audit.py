"""Follows the links from the words of terms."""

from collections.abc import Iterator

from lexweave.store.graph import Graph
from lexweave.store.queries import Reader
from lexweave.termbase.locating import LinkedWord, Words
from lexweave.termbase.source_terms import SourceTerms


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
