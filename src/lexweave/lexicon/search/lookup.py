"""Finds concepts by what people type."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal

from lexweave.concepts.terms import Term, spelling
from lexweave.errors import InputError, choices
from lexweave.lexicon.search.inflected import base_spellings
from lexweave.lexicon.search.listing import with_evidence
from lexweave.lexicon.search.loose_spelling import loose_pattern
from lexweave.model.concepts import Concept
from lexweave.store.concepts import StoredConcept, concepts_by_spelling, inferred_terms
from lexweave.store.corpora import find_languages
from lexweave.store.graph import Graph
from lexweave.store.queries import lucene_term

SearchMode = Literal["exact", "prefix", "fuzzy"]

_MOST_INFERRED = 3
_SHORT_WORD = 5
_LONGEST_FUZZY = 60
_NEAR_CANDIDATES = 200


def lookup(
    graph: Graph,
    text: str,
    lang: str | None = None,
    search: SearchMode = "exact",
    limit: int | None = None,
    examples: int | None = 1,
) -> list[Concept]:
    """One concept for each sense: exact matches first, and among those the best supported."""
    matches = _matches(graph, text, lang, search, limit)
    through_pivots = (
        inferred_terms(graph, {stored.concept.id: term.lang for stored, term in matches}) if matches else {}
    )
    concepts = []
    for (_, shown, summary), found in matches:
        terms = [term for term in summary.terms if term in shown or term == found]
        concept, own = summary.concept(terms), [term for term in terms if term.lang == found.lang]
        inferred = {
            other: texts for other, texts in concept.terms.items() if all(other in t.strangers for t in own)
        }
        inferred |= {
            other: texts[:_MOST_INFERRED] for other, texts in through_pivots.get(concept.id, {}).items()
        }
        concepts.append(replace(concept, inferred=inferred))
    return concepts if examples == 0 else with_evidence(graph, concepts, examples, sample=True)


def near_misses(graph: Graph, text: str, lang: str | None = None, limit: int = 5) -> list[str]:
    searches: Sequence[SearchMode] = ("fuzzy", "prefix")
    terms = (
        term.text for search in searches for _, term in _matches(graph, text, lang, search, _NEAR_CANDIDATES)
    )
    return list(dict.fromkeys(terms))[:limit]


def _matches(
    graph: Graph, text: str, lang: str | None, search: SearchMode, limit: int | None
) -> list[tuple[StoredConcept, Term]]:
    code = None if lang is None else find_languages(graph, [lang])[0]
    if not (wanted := spelling(text)):
        return []
    suffix, distance = _search(search, wanted)
    found = _ranked(graph, lucene_term(wanted) + suffix, distance, code, limit)
    if (
        not found
        and search != "fuzzy"
        and len(wanted) <= _LONGEST_FUZZY
        and (pattern := loose_pattern(wanted))
    ):
        loose = re.compile(pattern + ".*" * (search == "prefix"))
        found = _ranked(graph, f"/{loose.pattern}/", lambda s: 0 if loose.fullmatch(s) else None, code, limit)
    if not found and search == "exact" and (bases := base_spellings(graph, wanted, code)):
        distances = dict.fromkeys(bases, 0)
        return _ranked(graph, " OR ".join(map(lucene_term, distances)), distances.get, code, limit)
    return found


def _ranked(
    graph: Graph, lucene: str, distance: Callable[[str], int | None], code: str | None, limit: int | None
) -> list[tuple[StoredConcept, Term]]:
    # The index does not tell in which language a spelling matched, so ask for more than is needed.
    found = concepts_by_spelling(graph, lucene, code, limit and limit + _NEAR_CANDIDATES)
    ranked = []
    for place, stored in enumerate(found):
        terms = [term for term in stored.summary.terms if code in (None, term.lang)]
        hits = [
            (d, n) for n, term in enumerate(terms) for s in term.spellings if (d := distance(s)) is not None
        ]
        if hits:
            nearest, n = min(hits)
            ranked.append((nearest, terms[n] not in stored.terms, place, stored, terms[n]))
    return [(stored, term) for *_, stored, term in sorted(ranked, key=lambda hit: hit[:3])][:limit]


def _search(search: SearchMode, wanted: str) -> tuple[str, Callable[[str], int | None]]:
    """The Lucene operator, and how far a spelling is from what is wanted: None if it is no match."""
    if search == "exact" or (search == "fuzzy" and len(wanted) > _LONGEST_FUZZY):
        return "", lambda found: 0 if found == wanted else None
    if search == "prefix":
        return "*", lambda found: int(found != wanted) if found.startswith(wanted) else None
    if search != "fuzzy":
        raise InputError(f'no search "{search}"; the searches are: {choices(("exact", "prefix", "fuzzy"))}')
    from rapidfuzz.distance import OSA

    edits = 1 if len(wanted) < _SHORT_WORD else 2
    return f"~{edits}", lambda found: d if (d := OSA.distance(found, wanted)) <= edits else None
