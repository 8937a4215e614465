"""The same facts give the same lexicon, in whatever order they came, and whatever came and went in between.

`LEXWEAVE_HISTORIES=200` draws so many histories, and new ones each time.
"""

import os
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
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
from toy import VERBS, clause

from lexweave import ConflictError, InputError, Link, NotFoundError
from lexweave.align.methods import METHODS
from lexweave.reading.conllu.sentences import parse_sentence

# Synonyms, two senses, spelling variants, and a lemma that the corpus mends.
# What follows a slash is the next release's, which retires the sentence if that is nothing.
NOUNS = {
    "en": "bank bank bank/tree start start beginning/start colour color/",
    "it": "riva riva/sponda banca inizio avvio inizio colore colore/",
    "sv": "strand strand bank start start/början start färg färg",
    "de": "Ufer Ufer/Rand Bank Anfang Anfang Beginn Farbe Farben",
}
SEGMENTS = {"one": range(8), "two": (0, 2, 3, 4, 6, 7)}
PARSED = "# origin_file = text\n# origin_line = 1\n# origin_parser = test\n"
RELEASES = """
MATCH (:Segment {corpus: $corpus})-[:HAS_SENTENCE]->(s) RETURN s.lang AS lang, collect(s.text) AS texts
"""


class ByPlace:
    """It learns nothing from the store, so its links are facts about the text alone. Some are doubtful."""

    signature = {"method": "by place"}  # noqa: RUF012

    def align(self, pairs, known):
        def score(pair, n):
            return 0.4 if sum(len(tree.words[n].form) for tree in pair) % 5 == 0 else 0.95

        return [[Link(n, n, score(pair, n), True, ("place",)) for n in range(3)] for pair in pairs]


@dataclass
class Facts:
    releases: dict = field(default_factory=dict)
    built: list = field(default_factory=list)
    propagated: list = field(default_factory=list)


def texts(corpus, releases):
    def sentences(lang):
        verb = VERBS[lang] if corpus == "one" else "x" + VERBS[lang]
        for n in SEGMENTS[corpus]:
            if noun := NOUNS[lang].split()[n].split("/")[-releases[lang]]:
                yield parse_sentence(PARSED * (lang == "de") + clause(lang, noun, f"s{n}", verb))

    return {lang: list(sentences(lang)) for lang in releases}


corpora, others = st.sampled_from(list(SEGMENTS)), st.sampled_from(["it", "sv", "de"])
pairs, places = st.sampled_from(list(combinations(NOUNS, 2))), st.integers(0, 30)


class History(RuleBasedStateMachine):
    def __init__(self, store, log):
        super().__init__()
        self.log, self.list, self.has_list = log, log.with_name("list"), False
        self.store, self.facts = store, {corpus: Facts() for corpus in SEGMENTS}
        self.commands, self.has_taken_back = {}, False
        store.cypher(EMPTY_THE_STORE, write=True)

    def do(self, command):
        """Keeps it by its run, if it has one."""
        before = len(self.store.runs())
        command()
        self.commands |= {run.id: command for run in self.store.runs()[before:]}

    @contextmanager
    def perhaps_undone(self, repents):
        """A decision that is taken back at once leaves no trace, not even in the ids."""
        before = self.concepts(), self.entries()
        with suppress(InputError), self.store.decisions.recording() as made:
            yield
        if made and repents:
            self.store.decisions.undo([each.id for each in made])
            assert (self.concepts(), self.entries()) == before

    @rule(place=places)
    def undo_an_earlier_decision(self, place):
        if decisions := self.store.decisions.latest():
            with suppress(ConflictError):
                self.store.decisions.undo(decisions[place % len(decisions)].id)

    def stored_releases(self, corpus):
        rows = self.store.cypher(RELEASES, {"corpus": corpus})
        found = {row["lang"]: set(row["texts"]) for row in rows}
        return {
            lang: int(own != {each.text for each in texts(corpus, {lang: 0})[lang]})
            for lang, own in found.items()
        }

    def concepts(self):
        listed = self.store.concepts(min_score=0, rejected=True)
        return sorted(listed, key=lambda concept: (concept.kind == "frame", str(concept.terms)))

    def entries(self):
        with suppress(NotFoundError):
            return self.store.terms(langs=["en"], everything=True, rejected=True)
        return []

    def state(self):
        entries = (
            [e.verdict, e.definition, sorted(e.terms.items()), sorted(e.statuses.items())]
            for e in self.entries()
        )
        return lexicon(self.store) + sorted(map(str, entries))

    def concept(self, place):
        concepts = self.concepts()
        return concepts[place % len(concepts)]

    def has_concepts(self):
        return bool(self.concepts())

    def keeping_ids(self, work):
        shown = [concept.id for concept in self.concepts()]
        work()
        assert all(self.store.concept(each) for each in shown)

    def repeat_propagation(self, corpus, do):
        for lang in self.facts[corpus].propagated:
            do(partial(self.store.propagate, corpus, "en", lang, method="by place"))

    @initialize(lang=others)
    def first_build(self, lang):
        self.build("one", [lang])

    @rule(corpus=corpora, langs=st.lists(others, min_size=1, max_size=2, unique=True))
    def build(self, corpus, langs):
        facts = self.facts[corpus]
        given = {lang: facts.releases.setdefault(lang, 0) for lang in (*langs, "en")}
        facts.built = list(facts.releases)
        self.keeping_ids(
            lambda: self.do(partial(self.store.build, corpus, texts(corpus, given), method="by place"))
        )

    @rule(corpus=corpora, lang=st.sampled_from(list(NOUNS)))
    def next_release(self, corpus, lang):
        facts = self.facts[corpus]
        if lang in facts.releases:
            facts.releases[lang], facts.built = 1 - facts.releases[lang], list(facts.releases)
            files = texts(corpus, {lang: facts.releases[lang]})
            self.do(partial(self.store.build, corpus, files, method="by place"))
            self.repeat_propagation(corpus, self.do)

    @rule(corpus=corpora, pair=pairs)
    def extract_again(self, corpus, pair):
        if set(pair) <= set(self.facts[corpus].built):
            self.keeping_ids(
                lambda: self.do(partial(self.store.extract, corpus, *pair, method="by place", again=True))
            )

    @rule(place=places, repents=st.booleans())
    def take_back(self, place, repents):
        if self.commands:
            run = list(self.commands)[place % len(self.commands)]
            corpus = self.store.run(run).corpus
            assert not self.store.remove(run=run).to_repeat
            if repents:
                self.store.remove(run=self.store.runs()[-1].id)
            else:
                del self.commands[run]
                self.facts[corpus], self.has_taken_back = Facts(self.stored_releases(corpus)), True

    @rule(corpus=corpora, lang=others)
    def propagate(self, corpus, lang):
        facts = self.facts[corpus]
        given = {each: facts.releases.setdefault(each, 0) for each in ("en", lang)}
        self.do(partial(self.store.import_corpus, corpus, texts(corpus, given)))
        facts.propagated += [lang] * (lang not in facts.propagated)
        self.keeping_ids(lambda: self.repeat_propagation(corpus, self.do))
        # A list of one's own comes, has its next release, or goes.
        self.has_list = lang != "de"
        self.list.write_text({"it": "en\nbank\ndog", "sv": "en\nbank\nstart\ncolour"}.get(lang, ""))
        if self.has_list:
            self.store.import_dictionary(self.list, replace=True)
        elif self.store.dictionaries():
            self.store.remove_dictionary(self.list.name)

    @rule(
        corpus=corpora,
        pair=pairs,
        place=places,
        change=st.sampled_from(["add", "remove", "confirm", "reset"]),
        repents=st.booleans(),
    )
    def correct(self, corpus, pair, place, change, repents):
        if set(pair) <= set(self.facts[corpus].built):
            where = corpus, f"s{SEGMENTS[corpus][place % (len(SEGMENTS[corpus]) - 1)]}", *pair
            with self.perhaps_undone(repents):
                if change in ("add", "remove"):
                    self.store.review.link(*where, **{change: [(0 if change == "add" else 2, 2)]})
                else:
                    getattr(self.store.review, change)(*where)

    @precondition(has_concepts)
    @rule(place=places, verdict=st.sampled_from(["+", "-", None]), repents=st.booleans())
    def judge(self, place, verdict, repents):
        concept = self.concept(place)
        with self.perhaps_undone(repents):
            self.keeping_ids(lambda: self.store.review.judge(concept.id, verdict))
            assert verdict is None or self.store.concept(concept.id).verdict == verdict

    @precondition(has_concepts)
    @rule(
        place=places,
        other=places,
        edit=st.sampled_from(["fix", "unfix", "merge", "split", "reject"]),
        repents=st.booleans(),
    )
    def edit(self, place, other, edit, repents):
        concept, review = self.concept(place), self.store.review
        lang = list(concept.terms)[other % len(concept.terms)]
        with self.perhaps_undone(repents):
            if edit == "merge":
                self.keeping_ids(lambda: review.merge(concept.id, self.concept(other).id))
            elif edit == "split":
                self.keeping_ids(lambda: review.split(concept.id, lang, concept.terms[lang][-1]))
            elif edit == "reject":
                review.reject_term(concept.id, lang, concept.terms[lang][-1])
            else:
                review.fix_term(concept.id, lang, "fixed" * (edit == "fix"))

    @precondition(has_concepts)
    @rule(
        place=places,
        edit=st.sampled_from(["accepted", "rejected", "forbid", "describe", "reset"]),
        repents=st.booleans(),
    )
    def edit_an_entry(self, place, edit, repents):
        entries, termbase = self.entries(), self.store.termbase
        for entry in entries[place % max(1, len(entries)) :][:1]:
            lang, given = list(entry.terms)[-1], {"langs": ["en"], "seen": entry}
            with self.perhaps_undone(repents):
                if edit == "forbid":
                    termbase.mark([(entry.id, lang, entry.terms[lang][-1], "forbidden")], **given)
                elif edit == "describe":
                    termbase.describe(entry.id, f"definition {place}", **given)
                elif edit == "reset":
                    termbase.reset(entry.id, **given)
                else:
                    termbase.judge(entry.id, edit, **given)

    @rule(corpus=corpora, lang=st.none() | others)
    def remove(self, corpus, lang):
        facts = self.facts[corpus]
        if lang in facts.releases:
            self.do(partial(self.store.remove, corpus, lang=lang))
            del facts.releases[lang]
            facts.built, facts.propagated = (
                [e for e in own if e != lang] for own in (facts.built, facts.propagated)
            )
        elif lang is None and facts.releases:
            self.store.remove(corpus)
            self.facts[corpus] = Facts()
            self.commands = {run: each for run, each in self.commands.items() if each.args[0] != corpus}

    @invariant()
    def equals_a_new_store_with_the_same_facts(self):
        """There is one database, so the store is set aside meanwhile.

        It gets the decisions as a colleague would. Once a run has been taken back, it gets the
        commands that remain.
        """
        assert faults(self.store) == []
        found, saved = self.state(), Saved.of(self.store)
        self.log.unlink(missing_ok=True)
        self.store.decisions.export(self.log)
        self.store.cypher(EMPTY_THE_STORE, write=True)
        assert self.store.decisions.import_file(self.log).conflicts == []
        if self.has_list:
            self.store.import_dictionary(self.list)
        for command in self.commands.values() if self.has_taken_back else ():
            with suppress(NotFoundError):
                command()
        for corpus, facts in () if self.has_taken_back else reversed(self.facts.items()):
            files = texts(corpus, dict(sorted(facts.releases.items())))
            if len(facts.built) > 1:
                self.store.build(
                    corpus, {lang: files[lang] for lang in sorted(facts.built)}, method="by place"
                )
            if facts.propagated:
                self.store.import_corpus(corpus, files)
                self.repeat_propagation(corpus, lambda command: command())
        assert set(found) ^ set(fresh := self.state()) == set()
        assert found == fresh
        self.store.cypher(EMPTY_THE_STORE, write=True)
        saved.load(self.store)


@pytest.mark.slow
def test_any_history_gives_the_lexicon_of_its_facts(store, monkeypatch, tmp_path):
    monkeypatch.setitem(METHODS, "by place", METHODS["catena"]._replace(factory=f"{__name__}:ByPlace"))
    histories = int(os.environ.get("LEXWEAVE_HISTORIES", 0))
    limits = settings(
        max_examples=histories or 8,
        stateful_step_count=20 if histories else 12,
        derandomize=not histories,
        phases=[Phase.generate],  # To shrink a history takes many minutes, and they are short.
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(lambda: History(store, tmp_path / "decisions.jsonl"), settings=limits)
