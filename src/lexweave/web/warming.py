"""Asks what the first pages will ask, before they do."""

from contextlib import suppress

from lexweave import ConceptFilter, LexweaveError, Store, TermFilter
from lexweave.errors import advising_controls
from lexweave.web.answers import Cache
from lexweave.web.parameters import Window
from lexweave.web.routes import audit, concepts, overview, segments, terms

_MOST_AUDITED = 20_000
"""In segments. A larger corpus is audited only when someone asks."""


def warm_up(store: Store, cache: Cache) -> None:
    """Neo4j plans a query when it first meets it, which takes far longer than running it."""
    window = Window(0, 1)
    with suppress(LexweaveError), advising_controls():
        terms.cached_terms(store, cache, TermFilter())
        overview.stats(store, cache)
        concepts.concepts(store, ConceptFilter(), window)
        for concept in store.review.queue(ConceptFilter(), limit=1):
            term, example = next(iter(concept.terms.values()))[0], concept.evidence[0]
            concepts.search(store, term, window)
            # A word that the store lacks loads the lists of inflections.
            concepts.search(store, f"{term}q", window)
            concepts.concordance(store, term, window)
            concepts.concept(store, concept.id)
            concepts.evidence(store, concept.id, window)
            segments.segment(store, example.corpus, example.segment)
            segments.segments(store, example.corpus, window)
            overview.run_concepts(store, example.run, window)
        store.review.precision()
        store.review.queue(limit=1, terms=terms.cached_terms(store, cache, TermFilter()))
        for corpus in store.corpora()[:1]:
            if len(corpus.languages) > 1 and corpus.segments <= _MOST_AUDITED:
                audit.cached_audit(store, cache, corpus.name, *corpus.languages[:2])
