"""Translates with the store's concepts, and exports feature structures with their translations."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from itertools import starmap
from pathlib import Path

from lexweave.errors import InputError, NotFoundError, choices
from lexweave.extract.headwords import possible_keys
from lexweave.lexicon.terms.audit import termbase_rules
from lexweave.model.concepts import DEFAULT_MIN_SCORE, Entry
from lexweave.model.trees import Sentence
from lexweave.progress import progress
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.parsers.interface import ParserChoice
from lexweave.store.corpora import find_corpus, find_languages
from lexweave.store.graph import Graph
from lexweave.store.queries import batches
from lexweave.store.sentences import stream_conllu
from lexweave.store.translation import entries_for_lemmas, forms_of, sample_pairs, word_forms
from lexweave.translate.gf.usage import Attestation
from lexweave.translate.inputs import read_texts, read_trees
from lexweave.translate.model import ENGINES, Translation, TranslationPart
from lexweave.translate.terminology import Terminology
from lexweave.translate.transfer.concept_matching import ConceptMatcher
from lexweave.translate.transfer.maps import Maps, load_maps
from lexweave.translate.transfer.structure_files import Record, as_record
from lexweave.translate.transfer.structures import analyse

logger = logging.getLogger(__name__)

SAMPLE_SIZE = 2000
_SENTENCES_A_LEXICON = 2000


def translate(
    graph: Graph,
    file: str | Path,
    source: str,
    target: str,
    *,
    engine: str = "transfer",
    parser: ParserChoice | None = None,
    maps: str | Path | None = None,
    dictionary: str | None = None,
    encoding: str | None = None,
) -> Iterator[Translation]:
    """One translation for each sentence of a CoNLL-U file, or for each line of a text."""
    if engine not in ENGINES:
        raise InputError(f'no engine "{engine}"; the engines are: {choices(ENGINES)}')
    if engine == "gf" and (parser or maps):
        raise InputError("a parser and maps go with the engine transfer, not with gf")
    source, target = find_languages(graph, [source, target])
    if source == target:
        raise InputError(f"cannot translate from {source} to {target}: name two languages")
    terminology = None
    try:
        rules = termbase_rules(graph, source, target, dictionary)
    except NotFoundError:
        if dictionary is not None:
            raise
        rules = []  # One of the languages has no terms.
    if rules:
        seen = {lang: starmap(Attestation, word_forms(graph, lang)) for lang in (source, target)}
        terminology = Terminology(rules, source, target, seen)
    if engine == "gf":
        return _with_gf(graph, list(read_texts(file, source, encoding)), source, target, terminology)
    sentences = read_trees(file, source, encoding, parser)
    return _with_transfer(graph, sentences, source, target, load_maps(maps, encoding), terminology)


def _with_gf(
    graph: Graph, lines: Sequence[str], source: str, target: str, terminology: Terminology | None
) -> Iterator[Translation]:
    from lexweave.lexicon.exports.grammar import translate_with_gf

    for line, result in zip(lines, translate_with_gf(graph, lines, source, target, terminology), strict=True):
        parts = tuple(
            TranslationPart(ours, theirs, "gf" if concept else "termbase", concept or None)
            for concept, ours, theirs in result.concepts
        )
        yield Translation(line, result.text, parts, result.problem)


def _with_transfer(
    graph: Graph,
    sentences: Iterable[Sentence],
    source: str,
    target: str,
    maps: Maps,
    terminology: Terminology | None,
) -> Iterator[Translation]:
    from lexweave.translate.transfer.engine import Translator

    translator = None
    for batch in batches(sentences, _SENTENCES_A_LEXICON):
        entries = _entries(graph, batch, source, target)
        if translator is None:
            pairs = sample_pairs(graph, source, target, SAMPLE_SIZE)
            if not pairs and not entries:
                raise NotFoundError(
                    f"nothing in the store leads from {source} to {target}: build a corpus with both"
                )
            if not pairs:
                logger.warning(
                    "no aligned text has both %s and %s: only words are translated, in the source's order",
                    source,
                    target,
                )
            with progress("learning", None):
                translator = Translator(pairs, maps)
        lexicon = ConceptMatcher(entries, source, target, DEFAULT_MIN_SCORE, terminology)
        # A sample that is not the whole store lacks forms that the concepts' own evidence has.
        partial = len(pairs) == SAMPLE_SIZE
        ids = [entry.concept.id for entry in entries if partial and entry.concept.kind == "word"]
        yield from translator.translate(batch, lexicon, forms_of(graph, ids, target))


def _entries(graph: Graph, sentences: Iterable[Sentence], source: str, target: str) -> list[Entry]:
    return entries_for_lemmas(
        graph, source, target, {key for sentence in sentences for key in possible_keys(sentence, source)}
    )


def corpus_features(
    graph: Graph, corpus: str, lang: str, targets: Sequence[str], maps: Maps
) -> Iterator[Record]:
    """A stored corpus's feature structures, with translations into `targets`, or else its other languages."""
    found = find_corpus(graph, corpus)
    lang = found.language(lang)
    sentences = (
        parse_sentence(conllu, position) for position, conllu in enumerate(stream_conllu(graph, corpus, lang))
    )
    return features(graph, sentences, lang, targets or found.languages, maps)


def features(
    graph: Graph, sentences: Iterable[Sentence], lang: str, targets: Sequence[str], maps: Maps
) -> Iterator[Record]:
    source, *others = find_languages(graph, [lang, *targets])
    return (
        record
        for batch in batches(sentences, _SENTENCES_A_LEXICON)
        for record in _records(graph, batch, source, [other for other in others if other != source], maps)
    )


def _records(
    graph: Graph, sentences: Sequence[Sentence], source: str, targets: Sequence[str], maps: Maps
) -> Iterator[Record]:
    lexicons = {
        target: ConceptMatcher(_entries(graph, sentences, source, target), source, target, DEFAULT_MIN_SCORE)
        for target in targets
    }
    return (as_record(analyse(sentence, maps), lexicons) for sentence in sentences)
