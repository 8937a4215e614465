"""Every place where a word or phrase stands, beside what it is linked to in the other languages."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from lexweave.concepts.identity import lemmas_of
from lexweave.concepts.segments import AlignedSegment
from lexweave.concepts.terms import spelling
from lexweave.concepts.view import spans_of
from lexweave.lexicon.search.lookup import meant_terms
from lexweave.model.trees import Sentence, fold
from lexweave.store.concepts import concepts_by_spelling
from lexweave.store.corpora import find_corpus, find_languages, stored_languages
from lexweave.store.corpus_search import keys_with_lemmas
from lexweave.store.graph import Graph
from lexweave.store.queries import batches, lucene_term
from lexweave.store.segments import load_segments
from lexweave.store.sentences import lemma_query

_MOST_WORDS = 30
_MOST_SENSES = 200
# Most readers stop after a page.
_SEGMENTS_A_QUERY = 16


@dataclass(frozen=True)
class ConcordanceLine:
    """Its mappings are by language, the one searched first."""

    corpus: str
    segment: str
    texts: Mapping[str, str]
    spans: Mapping[str, Sequence[tuple[int, int]]] = field(repr=False)
    """Character offsets of the words found, and of those linked to them."""


def concordance(
    graph: Graph, text: str, lang: str | None, to: Sequence[str], corpus: str | None
) -> Iterator[ConcordanceLine]:
    if corpus is not None:
        find_corpus(graph, corpus)
    targets = find_languages(graph, to)
    langs = (
        find_languages(graph, [lang])
        if lang
        else [each for each in stored_languages(graph) if each not in targets]
    )
    wanted = spelling(text)

    def lines() -> Iterator[ConcordanceLine]:
        as_typed = (line for source in langs for line in _lines(graph, wanted, source, targets, corpus))
        if first := next(as_typed, None):
            yield first
            yield from as_typed
            return
        meant = (t for t in meant_terms(graph, wanted, lang) if t.lang in langs and not t.slots)
        for source, term in dict.fromkeys((t.lang, spelling(t.text)) for t in meant):
            yield from _lines(graph, term, source, targets, corpus)

    return lines() if wanted else iter(())


def _lines(
    graph: Graph, wanted: str, lang: str, targets: Sequence[str], corpus: str | None
) -> Iterator[ConcordanceLine]:
    senses = concepts_by_spelling(graph, lucene_term(wanted), lang, _MOST_SENSES)
    expressions = {
        t.expression for s in senses for t in s.summary.terms if t.lang == lang and wanted in t.spellings
    }
    sequences = {tuple(lemmas_of(expression)) for expression in (wanted, *expressions)}
    lucene = " ".join(f"({lemma_query(lang, lemmas[:_MOST_WORDS], corpus)})" for lemmas in sorted(sequences))
    pages = batches(keys_with_lemmas(graph, lucene, corpus), _SEGMENTS_A_QUERY)
    for segment in (segment for keys in pages for segment in load_segments(graph, keys)):
        others = targets or [other for other in segment.sides if other != lang]
        if lang in segment.sides and segment.sides.keys() >= set(others):
            mentions = (support.occurrence.mentions.get(lang) for support in segment.supports)
            places = {mention.words for mention in mentions if mention and mention.expression in expressions}
            places.update(_runs(segment.trees[lang], sequences))
            yield from (_line(segment, lang, others, words) for words in sorted(places))


def _runs(sentence: Sentence, sequences: Collection[tuple[str, ...]]) -> Iterator[tuple[int, ...]]:
    spellings = [(word.key, fold(word.form)) for word in sentence.words]
    for lemmas in sequences:
        for start in range(len(spellings) - len(lemmas) + 1):
            if all(lemma in spellings[start + n] for n, lemma in enumerate(lemmas)):
                yield tuple(range(start, start + len(lemmas)))


def _line(
    segment: AlignedSegment, lang: str, others: Sequence[str], words: Collection[int]
) -> ConcordanceLine:
    marked = {lang: words} | {
        other: {link.target for link in segment.linked(lang, other) if link.source in words}
        for other in others
    }
    texts = {each: segment.trees[each].text for each in marked}
    return ConcordanceLine(
        segment.corpus,
        segment.id,
        texts,
        {each: spans_of(segment.trees[each], marked[each]) for each in marked},
    )
