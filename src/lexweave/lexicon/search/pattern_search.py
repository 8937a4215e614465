"""Searches the store for aligned subtrees, with one pattern for each language."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from lexweave.concepts.segments import AlignedSegment
from lexweave.concepts.view import spans_of
from lexweave.errors import InputError
from lexweave.lang.codes import language_code
from lexweave.model.trees import part_with
from lexweave.patterns.abstract_syntax import Pattern
from lexweave.patterns.matching import matches
from lexweave.patterns.narrowing import root_needs
from lexweave.patterns.parser import parse_pattern
from lexweave.patterns.tree import Tree, subtrees
from lexweave.reading.encoding import read_text
from lexweave.store.corpora import find_corpus, find_languages, need_alignment
from lexweave.store.corpus_search import candidate_keys
from lexweave.store.graph import Graph
from lexweave.store.segments import stream_segments

PatternSource = str | os.PathLike[str]
"""A pattern's text, or a path to its file."""


@dataclass(frozen=True)
class PatternMatch:
    """A subtree in each language. Its mappings are by language."""

    corpus: str
    segment: str
    sentences: Mapping[str, str]
    """The sent_id of each sentence."""
    roots: Mapping[str, int]
    words: Mapping[str, Sequence[int]]
    """CoNLL-U ids, as are `roots`."""
    subtrees: Mapping[str, str]
    """The words as they are written, with `…` for a gap."""
    texts: Mapping[str, str]
    """The whole sentences."""
    score: float | None
    """That of the weakest link between the roots; None in a search of one language."""


def parse_patterns(sources: Mapping[str, PatternSource]) -> dict[str, Pattern]:
    patterns = {
        language_code(lang): parse_pattern(source, f"pattern for {lang}")
        if isinstance(source, str)
        else parse_pattern(read_text(os.fspath(source), lang=language_code(lang)), os.fspath(source))
        for lang, source in sources.items()
    }
    if not patterns or len(patterns) < len(sources):
        raise InputError("give one pattern for each language to search")
    return patterns


def find_matches(patterns: Mapping[str, Pattern], graph: Graph, corpus: str | None) -> Iterator[PatternMatch]:
    """In the order of the corpora's names, their segments, and the first language's roots."""
    if corpus is None:
        langs = find_languages(graph, list(patterns))
    else:
        langs = list(map(find_corpus(graph, corpus).language, patterns))
    need_alignment(graph, langs, corpus)
    patterns = dict(zip(langs, patterns.values(), strict=True))
    keys = candidate_keys(graph, {lang: root_needs(pattern) for lang, pattern in patterns.items()}, corpus)
    return (found for segment in stream_segments(graph, keys) for found in _matches_in(segment, patterns))


def _matches_in(segment: AlignedSegment, patterns: Mapping[str, Pattern]) -> Iterator[PatternMatch]:
    first, *others = patterns
    if not segment.sides.keys() >= patterns.keys():
        return
    trees = {lang: subtrees(segment.trees[lang]) for lang in patterns}
    links = {lang: segment.linked(first, lang) for lang in others}
    for root in trees[first]:
        if not matches(patterns[first], root):
            continue
        partners = [
            [
                k
                for k in links[lang]
                if k.source == root.index and matches(patterns[lang], trees[lang][k.target])
            ]
            for lang in others
        ]
        for chosen in product(*partners):
            linked = {lang: trees[lang][link.target] for lang, link in zip(others, chosen, strict=True)}
            yield _described(segment, {first: root, **linked}, min((k.score for k in chosen), default=None))


def _described(segment: AlignedSegment, trees: Mapping[str, Tree], score: float | None) -> PatternMatch:
    sentences, roots, words, written, texts = {}, {}, {}, {}, {}
    for lang, tree in trees.items():
        sentence, start = part_with(segment.sides[lang].parts, tree.index)
        indices = [index - start for index in tree.indices]
        sentences[lang] = sentence.sent_id or segment.id
        roots[lang], words[lang] = tree.index - start + 1, [index + 1 for index in indices]
        texts[lang] = sentence.text
        written[lang] = " … ".join(sentence.text[slice(*span)] for span in spans_of(sentence, set(indices)))
    return PatternMatch(segment.corpus, segment.id, sentences, roots, words, written, texts, score)
