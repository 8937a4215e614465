"""`why` answers for each term."""

import json
from dataclasses import dataclass

import pytest
from toy import clause, clauses, sense
from treebank import conllu

from lexweave import Link, NotFoundError
from lexweave.align.learned.modelfile import SHIPPED_CHECKSUMS, model_name


@dataclass(frozen=True)
class Listed:
    """Links the words that it is told to, as in `Listed({"bank riva": 0.9})`."""

    scores: dict

    @property
    def signature(self):
        return {"scores": repr(self.scores)}

    def align(self, pairs, known=None):
        return [
            [
                Link(i, j, score, True, ("listed",))
                for i, one in enumerate(source.words)
                for j, other in enumerate(target.words)
                if (score := self.scores.get(" ".join(sorted([one.form, other.form]))))
            ]
            for source, target in pairs
        ]


def traces(store, text, lang):
    (evidence,) = store.why(sense(store, text, lang).id).evidence
    return evidence.traces


def votes(links):
    return [(link.lang, link.source, link.target, link.standing) for link in links]


def test_each_language_names_its_own_run(store, write_corpus):
    files = write_corpus(**clauses(en="tree", it="albero", sv="träd", de="Baum"))
    first = store.build("c", {lang: files[lang] for lang in ("en", "it")})
    second, third = (store.build("c", {lang: files[lang]}) for lang in ("sv", "de"))
    found = traces(store, "tree", "en")
    assert {lang: trace.run.id for lang, trace in found.items()} == {
        "en": first.id,
        "it": first.id,
        "sv": second.id,
        "de": third.id,
    }
    italian = found["it"]
    assert (italian.term, italian.words, italian.path, italian.through) == (
        "albero",
        ["albero"],
        "direct",
        ["en"],
    )
    assert [(k.lang, k.source, k.run.id) for k in italian.links_for] == [
        ("en", "tree", first.id),
        ("de", "Baum", third.id),
        ("sv", "träd", second.id),
    ]
    (stored,) = (
        k for p in store.segment("c", "s-a").pairs for k in p.links if p.run == first.id and k.source == 2
    )
    assert (italian.links_for[0].score, italian.links_for[0].reasons) == (stored.score, [*stored.reasons])
    assert (italian.run.command, italian.run.method) == ("build", "learned")
    assert italian.run.model.startswith("shipped model ")
    assert store.lookup("tree")[0].evidence[0].traces == {}


def test_a_term_that_came_through_a_third_language(store, write_corpus):
    method = Listed({"albero tree": 0.9, "albero träd": 0.9, "hund tree": 0.3})
    store.build("c", write_corpus(**clauses(en="tree", it="albero", sv="träd")), method=method)
    store.review.link("c", "s-a", "en", "sv", remove=[(2, 0)], who="Ada")
    swedish = traces(store, "albero", "it")["sv"]
    assert (swedish.path, swedish.through, swedish.score) == ("third language", ["it"], 0.81)
    assert votes(swedish.links_for) == [("it", "albero", "träd", "holds")]
    assert votes(swedish.links_against) == [("en", "tree", "hund", "removed")]
    assert (swedish.links_against[0].who, swedish.unlinked) == ("Ada", ["en"])
    assert (swedish.run.method, swedish.run.model) == ("Listed", "")


def test_a_weak_direct_link_gives_way_to_a_third_language(store, write_corpus):
    method = Listed({"albero tree": 0.9, "albero träd": 0.9, "tree träd": 0.6})
    store.build("c", write_corpus(**clauses(en="tree", it="albero", sv="träd")), method=method)
    found = traces(store, "albero", "it")
    assert [trace.path for trace in found.values()] == ["first", "direct", "third language"]
    assert [link.lang for link in found["sv"].links_for] == ["it", "en"]


def test_a_link_that_leads_elsewhere_and_a_reviewers_own(store, write_corpus):
    store.build("c", write_corpus(**clauses(en="tree", it="albero")), method=Listed({"cane tree": 0.2}))
    store.review.link("c", "s-a", "en", "it", add=[(2, 2)], who="Ada")
    italian = traces(store, "albero", "it")["it"]
    (link,) = italian.links_for
    assert (italian.run, link.run, link.who, link.score) == (None, None, "Ada", 1)
    assert link.when >= store.runs()[0].started
    assert votes(italian.links_against) == [("en", "tree", "cane", "elsewhere")]


def test_a_confirmed_link_keeps_its_run(store, write_corpus):
    run = store.build("c", write_corpus(**clauses(en="tree", it="albero")))
    store.review.confirm("c", "s-a", "en", "it", who="Ada")
    italian = traces(store, "albero", "it")["it"]
    assert (italian.run.id, italian.links_for[0].who, italian.links_against) == (run.id, "Ada", [])


def test_links_that_third_languages_outvoted(store, sample):
    store.build("demo", sample)
    outvoted = {
        frozenset(row.values())
        for row in store.cypher("MATCH (a)-[:SUPERSEDED {outvoted: true}]->(b) RETURN a.form, b.form")
    }
    traced = {
        frozenset((link.source, link.target))
        for concept in store.concepts(kind="word")
        for evidence in store.evidence(concept.id)
        for trace in evidence.traces.values()
        for link in trace.links_against
        if link.standing == "outvoted"
    }
    assert traced and traced <= outvoted


def test_the_reason_for_a_group_of_words_stays_with_its_language(store, write_corpus):
    text = {
        "en": [conllu("dogs/dog/NOUN/2/nsubj rest//VERB/0/root", "a")],
        "it": [conllu("cani/cane/NOUN/2/nsubj riposano/riposare/VERB/0/root", "a")],
        "sv": [conllu("hundar/hund/NOUN/2/nsubj kopplar/koppla/VERB/0/root av//ADP/2/compound:prt", "a")],
    }
    store.build("c", write_corpus(**text), method=Listed({"rest riposano": 0.9, "kopplar rest": 0.9}))
    (evidence,) = store.evidence(store.lookup("riposare")[0].id)
    italian, swedish = evidence.traces["it"], evidence.traces["sv"]
    assert (italian.reasons, swedish.reasons, swedish.words) == ([], ["particle"], ["kopplar", "av"])


def test_a_propagated_term_names_its_voters_and_has_no_vote(store, write_corpus):
    files = write_corpus(**clauses(en="tree", it="albero", sv="träd"))
    store.build("c", {lang: files[lang] for lang in ("en", "it")})
    store.import_corpus("c", {"sv": files["sv"]})
    run = store.propagate("c", "en", "sv").run
    found = traces(store, "tree", "en")
    assert (found["sv"].path, sorted(found["sv"].through)) == ("propagated", ["en", "it"])
    assert (found["sv"].run.id, found["sv"].run.command) == (run.id, "propagate")
    assert [link.lang for link in found["it"].links_for] == ["en"]


def test_a_sense_from_another_text_says_why_it_was_chosen(store, write_corpus):
    en = [clause("en", "bank", "a", "rob/rob"), clause("en", "bank", "b", "flood/flood")]
    it = [clause("it", "banca", "a", "rapina/rapinare"), clause("it", "riva", "b", "inonda/inondare")]
    store.build("first", write_corpus(en=en, it=it))
    second = write_corpus(en=[clause("en", "bank", "x", "flood/flood")], sv=[clause("sv", "strand", "x")])
    store.import_corpus("second", second)
    run = store.propagate("second", "en", "sv").run
    (evidence,) = store.evidence(sense(store, "riva", "it").id, "sv")
    trace = evidence.traces["sv"]
    assert (trace.path, trace.run.id, votes(trace.links_for)) == (
        "other text",
        run.id,
        [("en", "bank", "strand", "holds")],
    )
    assert "one of 2 senses, by context (flood)" in trace.explanation
    assert trace.score < trace.links_for[0].score


def test_evidence_that_a_verdict_keeps_says_so(store, write_corpus):
    store.build("c", write_corpus(**clauses(en="tree", it="albero")))
    store.review.judge(sense(store, "albero", "it").id, "+")
    store.extract("c", "en", "it", method=Listed({"cane dog": 0.9}))
    italian = traces(store, "albero", "it")["it"]
    assert (italian.path, italian.links_for, italian.unlinked) == ("kept", [], ["en"])
    assert italian.run.command == "build"


def test_narrowing_to_a_language_and_a_term(store, write_corpus):
    store.build("c", write_corpus(**clauses(en="bank bank bank", it="riva banca banca")))
    concept = store.review.merge(sense(store, "riva", "it").id, sense(store, "banca", "it").id)
    store.review.fix_term(concept.id, "it", "Banca d'Italia")

    def found(*lang, **more):
        return [{k: t.term for k, t in e.traces.items()} for e in store.evidence(concept.id, *lang, **more)]

    assert found("en") == [{"en": "bank"}] * 3
    assert found("IT", term="Riva") == found(term="riva") == [{"it": "riva"}]
    assert found("it", term="Banca d'Italia", skip=1) == [{"it": "Banca d'Italia"}]
    assert found("en", term="riva") == []
    with pytest.raises(NotFoundError, match='no language "fi"'):
        store.why(concept.id, "fi")


def test_the_command_prints_each_term_and_json_has_all(cli, store, write_corpus):
    run = store.build("c", write_corpus(**clauses(en="a b c d e", it="f g h i j")))
    store.review.link("c", "s-a", "en", "it", add=[(0, 0), (0, 2)], who="Ada\x1b[2J")
    store.review.link("c", "s-b", "en", "it", remove=[(2, 2)])
    dog = max(store.lookup("cane"), key=lambda concept: concept.count)
    brief = cli("why", dog.id).out
    assert brief.count("path ") == 2 and "en dog → cane" in brief
    assert f"{run.id}: build" in brief and "shipped model" in brief
    assert cli("why", dog.id, "--lang", "it").out.count("path ") == 3
    whole = cli("why", dog.id, "--term", "cane", "--limit", 9).out
    assert "corrected: by Ada" in whole and "\x1b" not in whole
    evidence = json.loads(cli("why", dog.id, "--lang", "it", "--json").out)["evidence"]
    assert [list(each["traces"]) for each in evidence] == [["it"]] * dog.count
    assert 'has no term "gatto"' in cli("why", dog.id, "--term", "gatto").err


def test_a_model_has_a_name():
    assert model_name({"method": "learned", "model": SHIPPED_CHECKSUMS[2], "encoder": "e"}) == (
        "shipped model 3 with the encoder e"
    )
    assert model_name({"method": "learned", "model": "0123"}) == "your own model 0123"
    assert model_name({"method": "rules", "criteria": "0123"}) == ""
