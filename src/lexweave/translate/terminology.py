"""Holds both engines to the termbase, by the audit's own rules."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from lexweave.align.model import Link
from lexweave.model.concepts import Concept, Entry, Exemplar
from lexweave.model.trees import Sentence, Word, fold
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.parsers.plain import PlainParser
from lexweave.termbase.audit import Checker, Rule, Use
from lexweave.termbase.locating import linked_words
from lexweave.translate.gf.usage import Attestation
from lexweave.translate.term_trees import TermTrees

UNAVOIDABLE = 'it would have the forbidden term "{}"'


class Terminology:
    def __init__(
        self, rules: Sequence[Rule], source: str, target: str, seen: Mapping[str, Iterable[Attestation]]
    ) -> None:
        """`seen` has each language's word forms."""
        self._langs = source, target
        # An audit passes admitted terms too.
        self._checker = Checker((rule._replace(expected=rule.expected[:1]) for rule in rules), source, target)
        ours, theirs = (TermTrees(lang, seen[lang]) for lang in self._langs)
        self._entries = []
        for rule in (rule for rule in rules if rule.expected):
            term = ours.exemplar(rule.term, rule.pos)
            is_kept = rule.expected[0] == rule.term and rule.wants_case
            translation = theirs.exemplar(rule.expected[0], "PROPN" if is_kept else term.mention.upos)
            terms = {source: [term.term], target: [translation.term]}
            concept = Concept("", term.mention.kind, 1.0, 1, terms, verdict="+")
            self._entries.append(Entry(concept, {source: [term], target: [translation]}))

    def nouns(self, lang: str) -> list[Word]:
        """Those that head the terms, with what the terms show of their gender."""
        trees = (each.sentence for entry in self._entries for each in entry.exemplars[lang])
        return [word for tree in trees for word in tree.words if word.upos == "NOUN" and not word.head]

    def lexicon(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        """Without the terms that break a rule, and with the termbase's own pairs that no concept has."""
        source, target = self._langs
        lacking = {self._terms(entry): entry for entry in self._entries}
        for concept, exemplars in entries:
            given = exemplars.get(target, ())
            # Synonyms in the source may be under different rules.
            by_targets: dict[tuple[int, ...], list[Exemplar]] = defaultdict(list)
            for ours in exemplars.get(source, ()):
                places = (n for n, each in enumerate(given) if self.allows(_words(ours), _words(each)))
                by_targets[tuple(range(len(given)) if concept.verdict == "-" else places)].append(ours)
            for kept, sources in by_targets.items():
                entry = Entry(concept, {source: sources, target: [given[place] for place in kept]})
                if kept and concept.verdict != "-" and lacking.pop(self._terms(entry), None) is not None:
                    yield entry._replace(concept=replace(concept, verdict="+"))
                elif kept:
                    yield entry
        yield from lacking.values()

    def _terms(self, entry: Entry) -> tuple[str, ...]:
        return tuple(fold(entry.exemplars[lang][0].term) for lang in self._langs)

    def allows(self, ours: Sequence[Word], theirs: Sequence[Word]) -> bool:
        """Whether these words may be translated so."""
        links = [Link(i, j, 1.0, True, ()) for i in range(len(ours)) for j in range(len(theirs))]
        uses = self._uses(Sentence(tuple(ours)), Sentence(tuple(theirs)), links)
        return not any(use.problem and not use.unchecked for use in uses)

    def departures(self, original: str, translation: str) -> list[Use]:
        """Words that are each allowed may together make a forbidden term."""
        ours, theirs = map(_unparsed, (original, translation), self._langs)
        return [use for use in self._uses(ours, theirs) if use.problem and not use.unchecked]

    def _uses(self, ours: Sentence, theirs: Sentence, links: Sequence[Link] = ()) -> list[Use]:
        return self._checker.uses(linked_words(ours, links), linked_words(theirs))


def forbidden_among(departures: Iterable[Use]) -> str | None:
    return next((use.found for use in departures if use.problem == "forbidden"), None)


def _words(exemplar: Exemplar) -> list[Word]:
    words = (exemplar.sentence.words[index] for index in exemplar.mention.words)
    return [word._replace(id=number, head=0) for number, word in enumerate(words, 1)]


def _unparsed(text: str, lang: str) -> Sentence:
    return parse_sentence("".join(PlainParser(lang).parse([text]))) if text.strip() else Sentence(())
