"""Checks a stored corpus's translation against the termbase, and keeps people's dismissals."""

import os
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from lexweave.concepts.language_pairs import language_pair
from lexweave.errors import InputError, NotFoundError, advise
from lexweave.lexicon.decisions.log import Kind, Log
from lexweave.lexicon.terms.listing import TermListing
from lexweave.model.decisions import Decision, Fields
from lexweave.model.origin import Origin
from lexweave.reading.glossaries.files import read_glossary_for
from lexweave.reading.parallel import ReadOptions, read_pairs
from lexweave.store.audit import are_aligned, readings, stored_drafts
from lexweave.store.corpora import find_corpus, segment_key, stored_languages
from lexweave.store.decisions import Draft, changes_to, standing
from lexweave.store.dictionaries import dictionaries
from lexweave.store.graph import Graph
from lexweave.store.segments import of_pair, segment_keys, stream_segments
from lexweave.termbase.audit import Checker, Rule
from lexweave.termbase.auditing_files import aligned
from lexweave.termbase.consistency import consistency_rules, inconsistencies
from lexweave.termbase.filter import TermFilter
from lexweave.termbase.findings import Audit, Basis, Checked, Finding, Pair, audit_of, checked_uses
from lexweave.termbase.rules import entry_rules, glossary_rules
from lexweave.termbase.senses import OTHER_SENSE, is_other_sense


def audit(
    graph: Graph, corpus: str, source: str, target: str, dictionary: str | None, baseline: set[str]
) -> Audit:
    stored = find_corpus(graph, corpus)
    source, target = stored.language(source), stored.language(target)
    if source == target:
        raise InputError(f'name a language other than "{source}" as the target')
    if not are_aligned(graph, corpus, source, target):
        remedy = advise(f"`lexweave extract {corpus} {source} {target}`", "`store.extract`")
        raise NotFoundError(f'corpus "{corpus}" has no links between {source} and {target}; run {remedy}')
    basis, rules = _rules(graph, corpus, source, target, dictionary)
    checker, checked, left_out = Checker(rules, source, target), list[Checked](), Counter[str]()
    drafts = list(aligned(checker, _drafts(graph, corpus, source, target)))
    segments = 0
    for pair in chain(_pairs(graph, corpus, source, target, {d.segment for d in drafts}, left_out), drafts):
        checked += checked_uses(checker, pair, source, target, every=basis == "consistency")
        segments += 1
    with_senses = partial(_with_senses, graph, corpus, source, target)
    checked = inconsistencies(checked, with_senses) if basis == "consistency" else with_senses(checked)
    subjects = (_subject(finding) for _, finding in checked if finding)
    said = standing(change for _, change in changes_to(graph, subjects))
    dismissed = baseline | {subject.partition(" ")[2] for subject, fields in said.items() if fields}
    found = audit_of(source, target, basis, checked, segments, left_out, dismissed)
    if basis != "consistency":
        return found
    ranks = {rule.term: rank for rank, rule in enumerate(rules)}
    return replace(found, terms=sorted((t for t in found.terms if t.found), key=lambda t: ranks[t.term]))


def termbase_rules(graph: Graph, source: str, target: str, dictionary: str | None) -> list[Rule]:
    """Those of a glossary, by its name or its file, or else of what people have decided in the termbase."""
    langs = [source, target]
    if dictionary is None:
        return entry_rules(TermListing(graph, TermFilter(langs=langs)).binding(), source, target)
    if os.path.isfile(dictionary) and dictionary not in dictionaries(graph):
        entries = read_glossary_for(dictionary, langs)
    else:
        entries = [
            e.content for e in TermListing(graph, TermFilter(langs=langs, dictionary=dictionary)).saved
        ]
    if rules := glossary_rules(entries, source, target):
        return rules
    raise NotFoundError(f'dictionary "{dictionary}" has no entry in both {source} and {target}')


def _rules(
    graph: Graph, corpus: str, source: str, target: str, dictionary: str | None
) -> tuple[Basis, Sequence[Rule]]:
    if rules := termbase_rules(graph, source, target, dictionary):
        return "termbase" if dictionary is None else "dictionary", rules
    extracted = TermListing(graph, TermFilter(langs=[source, target], corpus=corpus)).entries()
    return "consistency", consistency_rules(extracted, source, target)


def _pairs(
    graph: Graph, corpus: str, source: str, target: str, drafted: Container[str], left_out: Counter[str]
) -> Iterator[Pair]:
    """A draft is later than the stored translation of its segment, or else it would be gone."""
    langs, keys = language_pair(source, target), list(segment_keys(graph, corpus, [source]))
    for segment in stream_segments(graph, keys, of_pair(langs)):
        if segment.id in drafted:
            continue
        if len(segment.sides) < 2:
            left_out["untranslated"] += 1
        else:
            trees, origin = segment.trees, segment.sides[target].parts[0].origin
            yield Pair(segment.id, trees[source], trees[target], origin, segment.links(source, target))


def _drafts(graph: Graph, corpus: str, source: str, target: str) -> Iterator[Pair]:
    drafts = [each for each in stored_drafts(graph, corpus).values() if {*each.languages} == {source, target}]
    if drafts:
        rows = [each.texts[:: 1 if each.languages[0] == source else -1] for each in drafts]
        originals, translations = ([(row[side],) for row in rows] for side in (0, 1))
        trees = read_pairs(originals, translations, ReadOptions(skip_invalid=True), (source, target))
        for draft, (ours, theirs) in zip(drafts, trees, strict=True):
            yield Pair(draft.segment, ours, theirs, Origin(draft.file, draft.line, draft.unit), is_draft=True)


def _with_senses(
    graph: Graph, corpus: str, source: str, target: str, checked: Sequence[Checked]
) -> list[Checked]:
    """What an entry forbids by name is reported in any sense."""
    doubtful = {use.lemma for use, _ in checked if use.problem == "other" and len(use.words) == 1}
    known = readings(graph, source, doubtful) if len(stored_languages(graph)) > 2 else {}
    by_place = {each[:2]: each for own in known.values() for each in own}
    result = []
    for use, finding in checked:
        if finding and use.problem == "other" and use.lemma in known:
            own = by_place.get((segment_key(corpus, finding.segment), use.words[0]))
            if own and not finding.is_draft and is_other_sense(own, known[use.lemma], target, use.expected):
                use = use._replace(unchecked=OTHER_SENSE)
        result.append(Checked(use, finding))
    return result


def _subject(finding: Finding) -> str:
    return f"finding {finding.id}"


def _read_dismissal(_: str, fields: Fields) -> None:
    if any((name, said.value) != ("verdict", "dismissed") for name, said in fields.items()):
        raise ValueError(fields)


FINDINGS = Kind(_read_dismissal, lambda transaction, changed: None)
"""An audit reads them from the log itself."""


def dismiss(findings: Iterable[Finding], restore: bool, log: Log) -> list[Decision]:
    verb, said = ("restore", None) if restore else ("dismiss", log.says("dismissed"))
    return log.decide(
        *(
            Draft(
                f"{verb} the finding in {each.segment}, {each.message}", {_subject(each): {"verdict": said}}
            )
            for each in findings
        )
    )
