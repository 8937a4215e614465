"""Finds the user's own entries, and shows them as concepts."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace

from lexweave.concepts.terms import spelling
from lexweave.errors import NotFoundError
from lexweave.lang.codes import language_code, matching_language
from lexweave.lexicon.search.inflected import base_spellings
from lexweave.lexicon.search.listing import with_forms
from lexweave.lexicon.search.lookup import SearchMode, lookup
from lexweave.lexicon.terms.proposing import with_own_proposals
from lexweave.model.concepts import Concept, OwnEntry
from lexweave.store.corpora import stored_languages
from lexweave.store.graph import Graph
from lexweave.store.occurrences import evidence_for
from lexweave.store.queries import lucene_term, lucene_terms
from lexweave.store.term_entries import Found, entries_spelled, entry_languages
from lexweave.termbase.model import SavedEntry
from lexweave.termbase.own import own_terms, ways_to_spell
from lexweave.termbase.proposals import Proposals, evidence_of

_MOST_NEAR = 200
_LONGEST_NEAR = 60


def lookup_with_entries(
    graph: Graph, text: str, lang: str | None, search: SearchMode, limit: int | None, forms: int | None
) -> list[Concept]:
    """An entry follows the first concept that it draws on, or else all. A whole term precedes a beginning.

    `forms` is the number of occurrences in which to count a concept's forms, if any.
    """
    code = lang and language_code(lang)
    is_only_own = (
        code and code not in stored_languages(graph) and matching_language(code, entry_languages(graph))
    )
    found = [] if is_only_own else lookup(graph, text, lang, search, limit)
    found = list(with_forms(graph, found, forms)) if forms else found
    if not (wanted := spelling(text)):
        return found

    def is_whole(concept: Concept) -> bool:
        return any(wanted in ways_to_spell(term, k) for k, own in concept.terms.items() for term in own)

    places = {concept.id: place for place, concept in enumerate(found)}
    last_whole = next((place for place, each in enumerate(found) if not is_whole(each)), len(found)) - 1

    def place_of(own: Concept) -> int:
        drawn_on = (places[key] for key in own.entry.concepts if key in places) if own.entry else ()
        return min(drawn_on, default=last_whole if search == "prefix" and is_whole(own) else len(found))

    entries = _as_concepts(graph, {entry.id for _, entry in _matching(graph, wanted, code, search)})
    entries = [each for each in entries if not any(_repeats(each, concept) for concept in found)]
    entries.sort(key=lambda each: (not is_whole(each), -each.count))
    return sorted([*found, *entries], key=lambda each: places.get(each.id, place_of(each)))[:limit]


def find_entry(graph: Graph, key: str) -> Concept:
    for concept in _as_concepts(graph, [key]):
        return replace(concept, evidence=())
    raise NotFoundError(f'no accepted or imported entry "{key}"; an entry of the text lists its `concepts`')


def _matching(graph: Graph, wanted: str, lang: str | None, search: SearchMode) -> Found:
    def in_language(spellings: Sequence[str], *near: str) -> Found:
        found = entries_spelled(graph, lucene_terms(spellings))
        found += entries_spelled(graph, near, _MOST_NEAR)
        return [
            (name, entry)
            for name, entry in found
            for own, term in own_terms(entry)
            if not lang or matching_language(own, [lang])
            if near or not ways_to_spell(term.text, own).isdisjoint(spellings)
        ]

    if search != "exact" and len(wanted) <= _LONGEST_NEAR:
        return in_language([wanted], lucene_term(wanted) + ("*" if search == "prefix" else "~1"))
    if (found := in_language([wanted])) or not entries_spelled(graph, [lucene_term(wanted[:2]) + "*"], 1):
        return found
    return in_language(base_spellings(graph, wanted, lang))


def _as_concepts(graph: Graph, ids: Collection[str]) -> list[Concept]:
    """Each with an example, if the text has it."""
    concepts = [_concept(*each) for each in with_own_proposals(graph, ids)]
    firsts = {each.id: each.entry.concepts[0] for each in concepts if each.entry and each.entry.concepts}
    found = evidence_for(graph, sorted({*firsts.values()}), 1, sample=True) if firsts else {}
    return [replace(each, evidence=found.get(firsts.get(each.id, ""), ())) for each in concepts]


def _concept(dictionary: str, entry: SavedEntry, proposals: Proposals) -> Concept:
    terms: dict[str, list[tuple[str, float, int, str]]] = defaultdict(list)
    for lang, term in sorted(own_terms(entry), key=lambda each: each[1].status != "preferred"):
        terms[lang].append((term.text, 1.0, 0, term.pos))
    terms = {lang: terms[lang] for lang in entry.content.terms if lang in terms}
    terms |= {lang: [term[:4] for term in own] for lang, own in proposals.items()}
    evidence = evidence_of(proposals)
    content = entry.content
    return Concept(
        entry.id,
        "phrase" if " " in next(iter(terms.values()))[0][0] else "word",
        max((own[0].score for own in proposals.values()), default=1.0),
        max((sum(term.seen for term in own) for own in proposals.values()), default=0),
        {lang: [term[0] for term in own] for lang, own in terms.items()},
        {lang: own[0][1] for lang, own in terms.items()},
        {lang: own[0][3] for lang, own in terms.items()},
        term_scores={lang: [term[1] for term in own] for lang, own in terms.items()},
        term_counts={lang: [term[2] for term in own] for lang, own in terms.items()},
        entry=OwnEntry(dictionary, content.id, content.ili, content.definition, [*proposals], evidence),
    )


def _repeats(own: Concept, concept: Concept) -> bool:
    """Whether an entry says nothing that a concept of the text does not."""
    assert own.entry
    return not (own.entry.id or own.entry.definition) and all(
        {*map(spelling, texts)} <= {*map(spelling, concept.terms.get(lang, ()))}
        for lang, texts in own.terms.items()
        if lang not in own.entry.proposed
    )
