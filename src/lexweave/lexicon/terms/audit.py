"""Checks a corpus's translation against the termbase."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

from lexweave.concepts.language_pairs import language_pair
from lexweave.concepts.segments import AlignedSegment
from lexweave.concepts.view import spans_of
from lexweave.errors import InputError, NotFoundError, advise
from lexweave.lexicon.terms.listing import TermListing
from lexweave.store.audit import are_aligned, linked_words
from lexweave.store.corpora import find_corpus
from lexweave.store.graph import Graph
from lexweave.store.segments import of_pair, stream_segments
from lexweave.termbase.audit import Audit, Checker, Finding, Rule, Use, summarise
from lexweave.termbase.filter import TermFilter
from lexweave.termbase.locating import LinkedWord, Words
from lexweave.termbase.rules import consistency_rules, entry_rules, glossary_rules


def audit(graph: Graph, corpus: str, source: str, target: str, dictionary: str | None) -> Audit:
    """The links settle most uses of a term. Only the segments with a doubtful one are read whole."""
    stored = find_corpus(graph, corpus)
    source, target = stored.language(source), stored.language(target)
    if source == target:
        raise InputError(f'name a language other than "{source}" as the target')
    if not are_aligned(graph, corpus, source, target):
        remedy = advise(f"`lexweave extract {corpus} {source} {target}`", "`store.extract`")
        raise NotFoundError(f'corpus "{corpus}" has no links between {source} and {target}; run {remedy}')
    basis, rules = _rules(graph, corpus, source, target, dictionary)
    checker = Checker(rules, source, target)
    uses: list[Use] = []
    doubtful = []
    for position, key, ours, theirs in linked_words(graph, corpus, source, target, checker.source_terms):
        found = checker.uses(ours, theirs)
        # Where an entry only forbids, no link can show that all is well.
        if any(use.problem or not use.expected for use in found):
            doubtful.append((position, key))
        else:
            uses += found
    findings = []
    keys = [key for _, key in sorted(doubtful)]
    for segment in stream_segments(graph, keys, of_pair(language_pair(source, target))):
        if len(segment.sides) == 2:
            found = checker.uses(*_words(segment, source, target))
            uses += found
            findings += [_finding(use, segment, (source, target)) for use in found if use.problem]
    terms = summarise(uses)
    if basis == "consistency":
        ranks = {(rule.term, rule.expected): rank for rank, rule in enumerate(rules)}
        terms = sorted((t for t in terms if t.found), key=lambda t: ranks.get((t.term, tuple(t.expected)), 0))
        counts = {(t.term, *t.expected): {t.expected[0]: t.uses - t.other, **t.found} for t in terms}
        findings = [replace(each, counts=counts[each.term, *each.expected]) for each in findings]
    return Audit(source, target, basis, findings, terms)


def _rules(
    graph: Graph, corpus: str, source: str, target: str, dictionary: str | None
) -> tuple[Literal["termbase", "dictionary", "consistency"], Sequence[Rule]]:
    langs = [source, target]
    if dictionary is not None:
        entries = TermListing(graph, TermFilter(langs=langs, dictionary=dictionary)).saved
        if rules := glossary_rules((entry.content for entry in entries), source, target):
            return "dictionary", rules
        raise NotFoundError(f'dictionary "{dictionary}" has no entry in both {source} and {target}')
    if rules := entry_rules(TermListing(graph, TermFilter(langs=langs)).binding(), source, target):
        return "termbase", rules
    extracted = TermListing(graph, TermFilter(langs=langs, corpus=corpus)).entries()
    return "consistency", consistency_rules(extracted, source, target)


def _words(segment: AlignedSegment, source: str, target: str) -> Iterator[Words]:
    links: dict[int, list[int]] = {}
    for ours, theirs, *_ in segment.links(source, target):
        links.setdefault(ours, []).append(theirs)
    for tree, own in ((segment.trees[source], links), (segment.trees[target], {})):
        yield {
            place: LinkedWord(place, word.form, word.lemma, word.upos, word.head - 1, own.get(place, ()))
            for place, word in enumerate(tree.words)
        }


def _finding(use: Use, segment: AlignedSegment, langs: Sequence[str]) -> Finding:
    assert use.problem
    trees, places = {lang: segment.trees[lang] for lang in langs}, (use.words, use.translation)
    return Finding(
        segment=segment.id,
        term=use.term,
        expected=list(use.expected),
        found=use.found,
        problem=use.problem,
        texts={lang: tree.text for lang, tree in trees.items()},
        spans={lang: spans_of(trees[lang], own) for lang, own in zip(trees, places, strict=True)},
    )
