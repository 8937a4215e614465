"""Finds concepts by what people type."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

from lexweave.concepts.identity import lemmas_of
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
_Match = tuple[StoredConcept, Term]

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
    """One concept for each sense: whole terms before beginnings, and among those the best supported."""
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


def meant_terms(graph: Graph, text: str, lang: str | None) -> list[Term]:
    """Those that `text` is a form or a spelling of."""
    return [term for _, term in meant_senses(graph, text, lang)]


def meant_senses(graph: Graph, text: str, lang: str | None) -> list[_Match]:
    """As `meant_terms`, each with its concept."""
    return _matches(graph, text, lang, "exact", _NEAR_CANDIDATES)


def _matches(
    graph: Graph, text: str, lang: str | None, search: SearchMode, limit: int | None
) -> list[_Match]:
    code = None if lang is None else find_languages(graph, [lang])[0]
    if search not in get_args(SearchMode):
        raise InputError(f'no search "{search}"; the searches are: {choices(get_args(SearchMode))}')
    found: dict[str, _Match] = {}
    if wanted := spelling(text):
        for matches in _nearest_first(_Finder(graph, code, limit), wanted, search):
            for stored, term in matches:
                found.setdefault(stored.concept.id, (stored, term))
            if limit is not None and len(found) >= limit:
                break
    # `CUPS` means the name before the plural of `cup`.
    return sorted(found.values(), key=lambda match: not text.islower() and match[1].text != text)[:limit]


def _nearest_first(find: "_Finder", wanted: str, search: SearchMode) -> Iterator[list[_Match]]:
    """A search by prefix begins with all that an exact one gives."""
    if search == "fuzzy":
        yield find.nearly(wanted)
        return
    if seen := find.spelled([wanted]) or find.loosely(wanted):
        yield find.all_senses(seen, wanted)
    elif " " in wanted:
        yield find.spelled(base_spellings(find.graph, wanted, find.lang))
    else:
        yield find.lemmas(base_spellings(find.graph, wanted, find.lang))
    if search == "prefix":
        yield find.beginning(wanted)
        yield find.loosely(wanted, ending=".*")


@dataclass(frozen=True)
class _Finder:
    """Each way to match gives concepts, best first, each with the term that matched."""

    graph: Graph
    lang: str | None
    limit: int | None

    def spelled(self, spellings: Collection[str]) -> list[_Match]:
        return self._having(_any_of(spellings), lambda term: not term.spellings.isdisjoint(spellings))

    def lemmas(self, lemmas: Collection[str]) -> list[_Match]:
        """`found` is the lemma of `founding`, and then no form of `find`."""
        return self._having(_any_of(lemmas), lambda term: _lemma(term) in lemmas)

    def all_senses(self, seen: list[_Match], wanted: str) -> list[_Match]:
        """With the other senses of what is inflected: each has only the forms of its own occurrences."""
        terms = {term for _, term in seen}
        lemmas = {(t.lang, _lemma(t)) for t in terms if wanted not in (_lemma(t), spelling(t.text))}
        if not lemmas:
            return seen
        lucene = _any_of([*(lemma for _, lemma in lemmas), *(spelling(term.text) for term in terms)])
        return self._having(lucene, lambda term: term in terms or (term.lang, _lemma(term)) in lemmas)

    def beginning(self, wanted: str) -> list[_Match]:
        lucene = lucene_term(wanted) + "*"
        return self._having(lucene, lambda term: any(s.startswith(wanted) for s in term.spellings))

    def loosely(self, wanted: str, ending: str = "") -> list[_Match]:
        if len(wanted) > _LONGEST_FUZZY or not (pattern := loose_pattern(wanted)):
            return []
        loose = re.compile(pattern + ending)
        return self._having(f"/{loose.pattern}/", lambda term: any(map(loose.fullmatch, term.spellings)))

    def nearly(self, wanted: str) -> list[_Match]:
        from rapidfuzz.distance import OSA

        if len(wanted) > _LONGEST_FUZZY:
            return self.spelled([wanted])
        edits = 1 if len(wanted) < _SHORT_WORD else 2

        def distance(term: Term) -> int | None:
            least = min(OSA.distance(each, wanted) for each in term.spellings)
            return least if least <= edits else None

        return self._ranked(f"{lucene_term(wanted)}~{edits}", distance)

    def _having(self, lucene: str, fits: Callable[[Term], bool]) -> list[_Match]:
        return self._ranked(lucene, lambda term: 0 if fits(term) else None) if lucene else []

    def _ranked(self, lucene: str, distance: Callable[[Term], int | None]) -> list[_Match]:
        # The index does not tell in which language a spelling matched, so ask for more than is needed.
        asked = self.limit and self.limit + _NEAR_CANDIDATES
        ranked = []
        for place, stored in enumerate(concepts_by_spelling(self.graph, lucene, self.lang, asked)):
            terms = [term for term in stored.summary.terms if self.lang in (None, term.lang)]
            if hits := [(d, n) for n, term in enumerate(terms) if (d := distance(term)) is not None]:
                nearest, n = min(hits)
                ranked.append((nearest, terms[n] not in stored.terms, place, stored, terms[n]))
        return [(stored, term) for *_, stored, term in sorted(ranked, key=lambda hit: hit[:3])]


def _lemma(term: Term) -> str:
    """Of a frame, without its slots."""
    return spelling(" ".join(lemmas_of(term.expression)))


def _any_of(spellings: Iterable[str]) -> str:
    return " OR ".join(map(lucene_term, sorted(set(spellings))))
