"""Reads the occurrences behind concepts."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

from lexweave.concepts.model import Concept, ConceptInContext, Entry, Evidence, Exemplar, TermContext
from lexweave.concepts.sums import Term
from lexweave.concepts.view import describe_evidence
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.store import codec
from lexweave.store.concepts import StoredConcept, find_concept
from lexweave.store.queries import NO_LIMIT, Reader, row_limit
from lexweave.store.torn_rows import attempts
from lexweave.trees.model import join

# Enough to choose a good example from, at a cost that does not grow with the concept.
_EXAMPLE_WINDOW = 100

_parsed = lru_cache(maxsize=4096)(parse_sentence)


def evidence_for(
    reader: Reader, ids: Sequence[str], limit: int | None = None, skip: int = 0, *, sample: bool = False
) -> dict[str, list[Evidence]]:
    """Each concept's occurrences, surest first. A `sample` is the surest of some, and not of all."""
    window = max(_EXAMPLE_WINDOW, row_limit(limit)) if sample else NO_LIMIT
    found: dict[str, list[Evidence]] = {concept_id: [] for concept_id in ids}
    rows = reader.rows(
        "occurrences/of_concepts", ids=list(found), window=window, skip=skip, limit=row_limit(limit)
    )
    for row in rows:
        support = codec.decode_support(row["id"], row["occurrence"])
        texts = codec.decode_sentences(row["sentences"])
        if support and texts.keys() >= support.scores.keys():
            parts = {lang: [_parsed(text) for text in texts[lang]] for lang in support.scores}
            found[row["id"]].append(describe_evidence(support, row["corpus"], row["segment"], parts))
    return found


def explained_concept(reader: Reader, concept_id: str, limit: int | None) -> Concept:
    """The concept with its evidence. A writer may remove it or merge it away between the two reads."""
    for _ in attempts():
        concept = find_concept(reader, concept_id).concept
        evidence = evidence_for(reader, [concept.id], limit, sample=True)[concept.id]
        if evidence or limit == 0:
            break
    return replace(concept, evidence=evidence)


def entries_for(reader: Reader, concepts: Sequence[StoredConcept], langs: Sequence[str] = ()) -> list[Entry]:
    """The concepts with a tree for each of their terms, in `langs` or else in all languages."""
    wanted = _terms(concepts, langs)
    rows = {tuple(row["asked"]): row for row in reader.rows("occurrences/exemplars", rows=list(wanted))}
    seen = {
        (s.concept.id, lang): sum(t.seen for t in s.terms if t.lang == lang)
        for s in concepts
        for lang in s.concept.terms
    }
    exemplars: dict[str, dict[str, list[Exemplar]]] = {stored.concept.id: {} for stored in concepts}
    for asked, term in wanted.items():
        row = rows.get(asked)
        if row and row["sentences"] and (support := codec.decode_support(asked[0], row["occurrence"])):
            mention = support.occurrence.mentions[term.lang]
            sentence = join([_parsed(text) for text in codec.decode_sentences(row["sentences"])[term.lang]])
            exemplar = Exemplar(term.text, term.seen / seen[asked[:2]], mention, sentence)
            exemplars[asked[0]].setdefault(term.lang, []).append(exemplar)
    return [Entry(stored.concept, exemplars[stored.concept.id]) for stored in concepts]


def contexts_for(
    reader: Reader, concepts: Sequence[StoredConcept], langs: Sequence[str]
) -> list[ConceptInContext]:
    """The concepts with a sentence for each term. Unlike `entries_for`, it reads no trees."""
    contexts: dict[str, dict[tuple[str, str], TermContext]] = {stored.concept.id: {} for stored in concepts}
    for (found,) in reader.rows("occurrences/contexts", rows=list(map(list, _terms(concepts, langs)))):
        for concept_id, lang, term, *context in found:
            contexts[concept_id].setdefault((lang, term), TermContext(*context))
    return [ConceptInContext(stored.concept, contexts[stored.concept.id]) for stored in concepts]


def _terms(concepts: Sequence[StoredConcept], langs: Sequence[str]) -> dict[tuple[str, str, str, str], Term]:
    return {
        (stored.concept.id, term.lang, term.expression, term.text): term
        for stored in concepts
        for term in stored.terms
        if not langs or term.lang in langs
    }
