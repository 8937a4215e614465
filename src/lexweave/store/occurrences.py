"""Reads the occurrences behind concepts."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any

from lexweave.concepts.filter import ConceptFilter
from lexweave.concepts.segments import SEEKING, Support
from lexweave.concepts.view import describe_evidence
from lexweave.model.concepts import ConceptInContext, Entry, Evidence, Exemplar, TermInContext
from lexweave.model.forms import Sighting, TermForms
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.store import codec
from lexweave.store.concepts import StoredConcept
from lexweave.store.queries import NO_LIMIT, Reader, Transaction, row_limit
from lexweave.store.segments import Scope, stream_segments

# Enough to choose a good example from, at a cost that does not grow with the concept.
_EXAMPLE_WINDOW = 100

parsed = lru_cache(maxsize=4096)(parse_sentence)


def supports_of_families(transaction: Transaction, families: Collection[str]) -> list[Support]:
    """With what makes concepts alone: they have no run, no reasons and no places in the text."""
    rows = transaction.each("occurrences/of_families", list(families))
    return [support for (groups,) in rows for group in groups for support in _alike(*group)]


def _alike(
    shared: Mapping[str, Any], owners: list[Any], heads: list[Any], slots: list[Any], own: list[list[Any]]
) -> Iterator[Support]:
    """Hundreds of uses of a common word may differ only in their scores, so they are decoded once."""
    properties = {name: value for name, value in shared.items() if value is not None}
    properties |= {"score": None, "reasons": (), "size": len(heads) + len(slots)}
    if model := codec.decode_support(["", "", properties, owners, heads, slots]):
        for node, score in own:
            occurrence = model.occurrence._replace(score=score)
            scores = {lang: score if each is None else each for lang, each in model.scores.items()}
            yield model._replace(occurrence=occurrence, scores=scores, node=node)


def supports_of_concepts(reader: Reader, ids: Sequence[str]) -> dict[str, list[Support]]:
    return {concept_id: _decoded(found) for concept_id, found in reader.rows("occurrences/all_of", ids=ids)}


def _decoded(occurrences: Iterable[Sequence[Any]]) -> list[Support]:
    return list(filter(None, map(codec.decode_support, occurrences)))


def evidence_counts(reader: Reader, ids: Sequence[str]) -> dict[str, int]:
    return {row["id"]: row["occurrences"] for row in reader.rows("occurrences/counts", ids=ids)}


def sought_keys(reader: Reader) -> set[str]:
    """The expressions by which occurrences look for concepts of other texts."""
    return {
        row["family"].removeprefix(SEEKING) for row in reader.rows("occurrences/families", prefix=SEEKING)
    }


def sample_window(limit: int | None) -> int:
    return max(_EXAMPLE_WINDOW, row_limit(limit))


def evidence_for(
    reader: Reader, ids: Sequence[str], limit: int | None = None, skip: int = 0, *, sample: bool = False
) -> dict[str, list[Evidence]]:
    """Each concept's occurrences, surest first. A `sample` is the surest of some, and not of all."""
    window = sample_window(limit) if sample else NO_LIMIT
    found: dict[str, list[Evidence]] = {concept_id: [] for concept_id in ids}
    rows = reader.rows(
        "occurrences/of_concepts", ids=list(found), window=window, skip=skip, limit=row_limit(limit)
    )
    for row in rows:
        support = codec.decode_support(row["occurrence"])
        texts = codec.by_language(row["sentences"])
        if support and texts.keys() >= support.scores.keys():
            parts = {lang: [parsed(text) for text in texts[lang]] for lang in support.scores}
            found[row["id"]].append(describe_evidence(support, row["corpus"], row["segment"], parts))
    return found


def entries_for(reader: Reader, concepts: Sequence[StoredConcept], langs: Sequence[str] = ()) -> list[Entry]:
    """The concepts with a tree for each of their terms, in `langs` or else in all languages."""
    wanted = {
        (stored.concept.id, term.lang, term.expression, term.text): term
        for stored in concepts
        for term in stored.terms
        if not langs or term.lang in langs
    }
    rows = {tuple(row["asked"]): row for row in reader.rows("occurrences/exemplars", rows=list(wanted))}
    seen = {
        (s.concept.id, lang): sum(t.seen for t in s.terms if t.lang == lang)
        for s in concepts
        for lang in s.concept.terms
    }
    keys = dict.fromkeys(row["key"] for row in rows.values())
    trees = {each.key: each.trees for each in stream_segments(reader, keys, Scope(langs or None, [], False))}
    exemplars: dict[str, dict[str, list[Exemplar]]] = {stored.concept.id: {} for stored in concepts}
    for asked, term in wanted.items():
        row = rows.get(asked)
        support = codec.decode_support(row["occurrence"]) if row else None
        if row and support and (sentence := trees.get(row["key"], {}).get(term.lang)):
            mention = support.occurrence.mentions[term.lang]
            exemplar = Exemplar(term.text, term.seen / seen[asked[:2]], mention, sentence)
            exemplars[asked[0]].setdefault(term.lang, []).append(exemplar)
    return [Entry(stored.concept, exemplars[stored.concept.id]) for stored in concepts]


def concepts_in_context(
    reader: Reader, ids: list[str], langs: Sequence[str], where: ConceptFilter
) -> list[ConceptInContext]:
    """With a sentence for each term in `langs`. Unlike `entries_for`, it reads no trees."""
    rows = reader.rows("occurrences/contexts", ids=ids, langs=langs, min_score=where.min_score)
    return [
        ConceptInContext(
            concept_id,
            kind,
            score,
            _seen(terms, where.langs, seen),
            verdict or None,
            _by_language(terms, langs),
        )
        for (concepts,) in rows
        for concept_id, kind, score, seen, verdict, terms in concepts
    ]


def _seen(rows: list[list[Any]], langs: Sequence[str], in_all: int) -> int:
    return min((sum(row[2] for row in rows if row[1] == lang) for lang in langs), default=in_all)


def _by_language(rows: list[list[Any]], langs: Sequence[str]) -> dict[str, list[TermInContext]]:
    found: dict[str, dict[str, TermInContext]] = {lang: {} for lang in langs}
    uses: dict[tuple[str, str], list[Sighting]] = {}
    for _, lang, _, text, *_, own in rows:
        uses.setdefault((lang, text), []).extend(own)
    for _, lang, _, text, tag, sentence, sent_id, approved, _ in sorted(rows):
        forms = TermForms.of(lang, text, tag, uses[lang, text])
        found[lang].setdefault(text, TermInContext(text, tag, sentence, sent_id, approved, forms))
    return {lang: list(terms.values()) for lang, terms in found.items() if terms}
