"""The methods that find and read concepts."""

import re
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any

from lexweave.concepts.filter import ALL_LIKELY, ConceptFilter
from lexweave.lang.codes import language_code
from lexweave.lexicon.search import listing, lookup
from lexweave.lexicon.search.lookup import SearchMode
from lexweave.lexicon.search.questions import Questions
from lexweave.model.concepts import Concept, Evidence
from lexweave.model.forms import TermForms
from lexweave.model.tables import Stream, Table
from lexweave.store.concepts import find_concept, has_own_entries, related_concepts
from lexweave.store.corpora import find_languages
from lexweave.store.questions import Attested

if TYPE_CHECKING:
    import networkx

_ENTRY_ID = re.compile("t[0-9a-f]{14}")
_FORMS_WINDOW = 500
"""So that the commonest word is looked up as quickly in a large corpus as in a small one."""


class Concepts(Questions):
    """Concepts. An id that was merged away gives the concept that took it in."""

    def concepts(
        self,
        where: ConceptFilter = ALL_LIKELY,
        *,
        lang: str | None = None,
        evidence: bool = False,
        limit: int | None = None,
        skip: int = 0,
        **filters: Any,
    ) -> Stream[Concept]:
        """The concepts: words, then phrases, then frames, each best first.

        Args:
            where: Which concepts.
            lang: Only those with a term in this language.
            evidence: Give every occurrence of each.
            limit: At most so many.
            skip: Pass over so many first.
            filters: The fields of `ConceptFilter`.

        >>> [concept.kind for concept in store.concepts(kind="phrase", langs=["en", "it"], limit=2)]
        ['phrase', 'phrase']
        """
        where, examples = replace(where, **filters), None if evidence else 0
        if lang is not None:
            where = replace(where, langs=[lang, *listing.several(where.langs)])
        found = listing.list_concepts(self._graph, where, evidence=examples, limit=limit, skip=skip)
        return Stream(map(self._own, found))

    def _own(self, concept: Concept) -> Concept:
        return concept._leading_to(self)

    def lookup(
        self,
        text: str,
        lang: str | None = None,
        *,
        search: SearchMode = "exact",
        limit: int | None = None,
        forms: bool = True,
    ) -> Table[Concept]:
        """The concepts that have a term, best first, each with one piece of evidence; and your own entries.

        Args:
            text: A word or phrase, in any case and any inflection.
            lang: Only terms in this language.
            search: `exact`; `prefix`, which adds the terms that begin so; or `fuzzy`.
            limit: At most so many.
            forms: Give each term's `forms`, counted in up to 500 of the concept's occurrences.

        >>> sorted(concept.terms["it"][0] for concept in store.lookup("Bank", "en"))
        ['banca', 'riva']
        """
        if has_own_entries(self._graph):
            from lexweave.lexicon.search.own_entries import lookup_with_entries

            found = lookup_with_entries(self._graph, text, lang, search, limit, _FORMS_WINDOW * forms)
            return Table(map(self._own, found))
        found = lookup.lookup(self._graph, text, lang, search, limit)
        return Table(
            map(self._own, listing.with_forms(self._graph, found, _FORMS_WINDOW) if forms else found)
        )

    def forms(self, concept_id: str, lang: str | None = None) -> Table[TermForms]:
        """A concept's terms with their attested forms, gender and other features, in all its occurrences.

        Args:
            concept_id: Its id.
            lang: Only its terms in this language.

        >>> riva, = store.forms(store.lookup("riva")[0].id, "it")
        >>> riva.gender, riva.forms[0].text, riva.forms[0].features["Number"]
        ('Fem', 'riva', 'Sing')
        """
        langs = find_languages(self._graph, [lang] if lang else [])
        concept = self.concept(concept_id)
        ids = concept.entry.concepts if concept.entry else [concept.id]
        found = Attested(self._graph, ids, langs).forms(ids, concept.terms)
        return Table(term for each in langs or found for term in found.get(each, ()))

    def near_misses(self, text: str, lang: str | None = None) -> list[str]:
        """Terms that are spelled nearly so.

        Args:
            text: A word or phrase.
            lang: Only terms in this language.

        >>> "bridge" in store.near_misses("brigde", "en")
        True
        """
        return lookup.near_misses(self._graph, text, lang)

    def concept(self, concept_id: str) -> Concept:
        """One concept, without its evidence.

        Args:
            concept_id: Its id.

        >>> store.concept(store.lookup("riva")[0].id).terms["en"]
        ['bank']
        """
        if _ENTRY_ID.fullmatch(key := concept_id.strip().lower()):
            from lexweave.lexicon.search.own_entries import find_entry

            return self._own(find_entry(self._graph, key))
        return self._own(find_concept(self._graph, concept_id).concept)

    def why(
        self, concept_id: str, lang: str | None = None, *, term: str | None = None, limit: int | None = None
    ) -> Concept:
        """The concept with its evidence, surest first, and in that the `traces` of its terms.

        Args:
            concept_id: Its id.
            lang: Only the occurrences that have this language, and only its traces.
            term: Likewise, only this term's.
            limit: At most so many occurrences. They are then chosen among some hundred, however many it has.

        >>> trace = store.why(store.lookup("riva")[0].id, "it").evidence[0].traces["it"]
        >>> trace.term, trace.links_for[0].source, trace.run.command
        ('riva', 'bank', 'build')
        """
        return self._explained(concept_id, lang, term=term, limit=limit, sample=True)

    def evidence(
        self,
        concept_id: str,
        lang: str | None = None,
        *,
        term: str | None = None,
        limit: int | None = None,
        skip: int = 0,
    ) -> Table[Evidence]:
        """A page of a concept's occurrences, surest first, with the `traces` of their terms.

        Args:
            concept_id: Its id.
            lang: Only the occurrences that have this language, and only its traces.
            term: Likewise, only this term's.
            limit: At most so many.
            skip: Pass over so many first.

        >>> len(store.evidence(store.lookup("riva")[0].id, limit=1))
        1
        """
        return Table(self._explained(concept_id, lang, term=term, limit=limit, skip=skip).evidence)

    def _explained(self, concept_id: str, lang: str | None, **which: Any) -> Concept:
        # Tracing needs the code that finds occurrences, which `lookup` should not wait for.
        from lexweave.store.traces import explained_concept

        if _ENTRY_ID.fullmatch(concept_id.strip().lower()) and (own := self.concept(concept_id)).entry:
            skip, limit, code = which.pop("skip", 0), which["limit"], lang and language_code(lang)
            which["limit"] = end = None if limit is None else skip + limit
            found = (explained_concept(self._graph, each, lang=code, **which) for each in own.entry.concepts)
            evidence = islice((each for concept in found for each in concept.evidence), skip, end)
            return self._own(replace(own, evidence=list(evidence)))
        code = None if lang is None else find_languages(self._graph, [lang])[0]
        return self._own(explained_concept(self._graph, concept_id, lang=code, **which))

    def related(self, concept_id: str, *, limit: int = 20) -> dict[str, Table[Concept]]:
        """The concepts that share a term with it (`senses`), the `parts` in it, and the `wholes` around it.

        Args:
            concept_id: Its id.
            limit: At most so many of each sort.

        >>> [other.terms["it"][0] for other in store.related(store.lookup("riva")[0].id)["senses"]]
        ['banca']
        """
        found = related_concepts(self._graph, self.concept(concept_id).id, limit)
        return {sort: Table(map(self._own, concepts)) for sort, concepts in found.items()}

    def to_networkx(self, where: ConceptFilter = ALL_LIKELY, **filters: Any) -> "networkx.DiGraph[str]":
        """The concepts in memory, each with an edge to each of its terms.

        Args:
            where: Which concepts.
            filters: The fields of `ConceptFilter`.

        >>> store.to_networkx(kind="word").number_of_edges() > 100
        True
        """
        from lexweave.lexicon.exports.selection import StoreSelection
        from lexweave.writing.graphml import to_networkx

        return to_networkx(StoreSelection(self._graph, replace(where, **filters)).concepts())
