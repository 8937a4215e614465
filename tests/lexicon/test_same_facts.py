"""The same facts give the same lexicon, in whatever order they came, and whatever came and went in between.

`LEXWEAVE_HISTORIES=200` draws so many histories, and new ones each time.
"""

import os
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import combinations

import pytest
from conftest import EMPTY_THE_STORE
from graphs import faults, lexicon
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)
from saved_stores import Saved
from toy import clause

from lexweave import InputError
from lexweave.reading.conllu.sentences import parse_sentence

# Synonyms, two senses, spelling variants, and a lemma that the corpus mends.
# What follows a slash is the next release's.
NOUNS = {
    "en": "bank bank bank/tree start start beginning/start colour color",
    "it": "riva riva/sponda banca inizio avvio inizio colore colore",
    "sv": "strand strand bank start start/början start färg färg",
    "de": "Ufer Ufer/Rand Bank Anfang Anfang Beginn Farbe Farben",
}
SEGMENTS = {"one": range(8), "two": (0, 2, 3, 6)}
PARSED = "# origin_file = text\n# origin_line = 1\n# origin_parser = test\n"
ALL_BUT_DECISIONS = """
MATCH (n) WHERE NOT (n:Verdict OR n:Correction OR n:Alias AND n.who IS NOT NULL)
  AND NOT n:LexweaveLock|LexweaveStore
DETACH DELETE n
"""


class ByPlace:
    """It learns nothing from the store, so its links are facts about the text alone. Some are doubtful."""

    signature = {"version": "1"}  # noqa: RUF012

    def align(self, pairs, known):
        def score(pair, n):
            return 0.4 if sum(len(tree.words[n].form) for tree in pair) % 5 == 0 else 0.95

        return [[(n, n, score(pair, n)) for n in range(3)] for pair in pairs]


@dataclass
class Facts:
    releases: dict = field(default_factory=dict)
    built: list = field(default_factory=list)
    propagated: list = field(default_factory=list)


def texts(corpus, releases):
    def sentence(lang, n):
        noun = NOUNS[lang].split()[n].split("/")[-releases[lang]]
        return parse_sentence(PARSED * (lang == "de") + clause(lang, noun, f"s{n}"))

    return {lang: [sentence(lang, n) for n in SEGMENTS[corpus]] for lang in releases}


corpora, others = st.sampled_from(list(SEGMENTS)), st.sampled_from(["it", "sv", "de"])
pairs, places = st.sampled_from(list(combinations(NOUNS, 2))), st.integers(0, 30)


class History(RuleBasedStateMachine):
    def __init__(self, store):
        super().__init__()
        self.store, self.facts = store, {corpus: Facts() for corpus in SEGMENTS}
        store.cypher(EMPTY_THE_STORE, write=True)

    def concepts(self):
        listed = self.store.concepts(min_score=0, rejected=True)
        return sorted(listed, key=lambda concept: (concept.kind == "frame", str(concept.terms)))

    def concept(self, place):
        concepts = self.concepts()
        return concepts[place % len(concepts)]

    def has_concepts(self):
        return any(len(facts.built) > 1 for facts in self.facts.values())

    def keeping_ids(self, work):
        shown = [concept.id for concept in self.concepts()]
        work()
        assert all(self.store.concept(each) for each in shown)

    def repeat_propagation(self, corpus):
        for lang in self.facts[corpus].propagated:
            self.store.propagate(corpus, "en", lang, method=ByPlace())

    @initialize(lang=others)
    def first_build(self, lang):
        self.build("one", [lang])

    @rule(corpus=corpora, langs=st.lists(others, min_size=1, max_size=2, unique=True))
    def build(self, corpus, langs):
        facts = self.facts[corpus]
        given = {lang: facts.releases.setdefault(lang, 0) for lang in (*langs, "en")}
        facts.built = list(facts.releases)
        self.keeping_ids(lambda: self.store.build(corpus, texts(corpus, given), method=ByPlace()))

    @rule(corpus=corpora, lang=st.sampled_from(list(NOUNS)))
    def next_release(self, corpus, lang):
        facts = self.facts[corpus]
        if lang in facts.releases:
            facts.releases[lang], facts.built = 1 - facts.releases[lang], list(facts.releases)
            self.store.build(
                corpus, texts(corpus, {lang: facts.releases[lang]}), method=ByPlace(), replace=True
            )
            self.repeat_propagation(corpus)

    @rule(corpus=corpora, lang=others)
    def propagate(self, corpus, lang):
        facts = self.facts[corpus]
        given = {each: facts.releases.setdefault(each, 0) for each in ("en", lang)}
        self.store.import_corpus(corpus, texts(corpus, given))
        facts.propagated += [lang] * (lang not in facts.propagated)
        self.keeping_ids(lambda: self.repeat_propagation(corpus))

    @rule(
        corpus=corpora,
        pair=pairs,
        place=places,
        change=st.sampled_from(["add", "remove", "confirm", "reset"]),
    )
    def correct(self, corpus, pair, place, change):
        if set(pair) <= set(self.facts[corpus].built):
            where = corpus, f"s{SEGMENTS[corpus][place % len(SEGMENTS[corpus])]}", *pair
            if change in ("add", "remove"):
                self.store.review.link(*where, **{change: [(0 if change == "add" else 2, 2)]})
            else:
                getattr(self.store.review, change)(*where)

    @precondition(has_concepts)
    @rule(place=places, verdict=st.sampled_from(["+", "-", None]))
    def judge(self, place, verdict):
        concept = self.concept(place)
        self.keeping_ids(lambda: self.store.review.judge(concept.id, verdict))
        assert self.store.concept(concept.id).verdict == verdict

    @precondition(has_concepts)
    @rule(place=places, other=places, edit=st.sampled_from(["fix", "unfix", "merge", "split"]))
    def edit(self, place, other, edit):
        concept, review = self.concept(place), self.store.review
        lang = list(concept.terms)[other % len(concept.terms)]
        with suppress(InputError):
            if edit == "merge":
                self.keeping_ids(lambda: review.merge(concept.id, self.concept(other).id))
            elif edit == "split":
                self.keeping_ids(lambda: review.split(concept.id, lang, concept.terms[lang][-1]))
            elif lang in self.store.concept(concept.id).terms:
                review.fix_term(concept.id, lang, "fixed" * (edit == "fix"))

    @rule(corpus=corpora, lang=st.none() | others)
    def remove(self, corpus, lang):
        facts = self.facts[corpus]
        if lang in facts.releases:
            self.store.remove(corpus, lang=lang)
            del facts.releases[lang]
            facts.built, facts.propagated = (
                [e for e in own if e != lang] for own in (facts.built, facts.propagated)
            )
        elif lang is None and facts.releases:
            self.store.remove(corpus)
            self.facts[corpus] = Facts()

    @invariant()
    def equals_a_new_store_with_the_same_facts(self):
        """There is one database, so the store is set aside meanwhile."""
        assert faults(self.store) == []
        found, saved = lexicon(self.store), Saved.of(self.store)
        self.store.cypher(ALL_BUT_DECISIONS, write=True)
        for corpus, facts in reversed(self.facts.items()):
            files = texts(corpus, dict(sorted(facts.releases.items())))
            if len(facts.built) > 1:
                self.store.build(
                    corpus, {lang: files[lang] for lang in sorted(facts.built)}, method=ByPlace()
                )
            if facts.propagated:
                self.store.import_corpus(corpus, files)
                self.repeat_propagation(corpus)
        assert set(found) ^ set(fresh := lexicon(self.store)) == set()
        assert found == fresh
        self.store.cypher(EMPTY_THE_STORE, write=True)
        saved.load(self.store)


@pytest.mark.slow
def test_any_history_gives_the_lexicon_of_its_facts(store):
    histories = int(os.environ.get("LEXWEAVE_HISTORIES", 0))
    limits = settings(
        max_examples=histories or 8,
        stateful_step_count=20 if histories else 12,
        derandomize=not histories,
        phases=[Phase.generate],  # To shrink a history takes many minutes, and they are short.
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(lambda: History(store), settings=limits)
