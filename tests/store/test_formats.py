"""A store of each released format opens whole. The files in formats/ never change."""

import json

import pytest
from graphs import faults
from saved_stores import FORMATS, Saved

import lexweave
from lexweave.shipped import shipped_folder
from lexweave.store.segments import load_segments


@pytest.fixture(params=FORMATS, ids=lambda path: path.stem)
def saved(request):
    return Saved(request.param)


@pytest.fixture
def opened(saved, store, neo4j_address):
    saved.load(store)
    login = {"user": neo4j_address.user, "password": neo4j_address.password}
    with lexweave.open(neo4j_address.uri, **login, upgrade=True) as again:
        yield again


def test_every_format_has_a_saved_store():
    assert len(FORMATS) == len(list((shipped_folder("cypher") / "migrations").glob("*.cypher")))


def test_all_that_was_stored_is_there(saved, opened, tmp_path):
    assert faults(opened) == []
    concepts = list(opened.concepts(lexweave.ConceptFilter(min_score=0, rejected=True), evidence=True))
    assert {c.id: (len(c.evidence), [terms[0] for terms in c.terms.values()]) for c in concepts} == {
        c["id"]: (c["count"], c["terms"]) for c in saved.having("Concept")
    }
    for lang in ("en", "it", "sv"):
        opened.export.conllu("flood", lang, tmp_path / lang)
        sentences = sorted(
            (s["position"], s["conllu"]) for s in saved.having("Sentence") if s["lang"] == lang
        )
        assert (tmp_path / lang).read_text(encoding="utf-8") == "".join(text for _, text in sentences)
    segments = [opened.segment("flood", segment["id"]) for segment in saved.having("Segment")]
    pairs = [pair for segment in segments for pair in segment.pairs]
    assert sum(len(pair.links) for pair in pairs) == len(saved.having("ALIGNED"))
    assert [pair.corrected_by for pair in pairs if pair.corrected_by] == ["tester", "tester"]
    assert sorted((v.verdict, v.who) for v in opened.review.verdicts()) == [("+", "tester"), ("-", "tester")]
    assert {pattern.id for pattern in opened.review.memory()} == {p["id"] for p in saved.having("Pattern")}
    assert {run.id for run in opened.runs()} == {run["id"] for run in saved.having("Run")}
    assert [dictionary.name for dictionary in opened.dictionaries()] == ["terms"]
    assert {opened.why(alias["lw_key"]).id for alias in saved.having("Alias")} == {
        alias["lw_into"] for alias in saved.having("Alias")
    }


def test_every_term_has_a_trace(opened):
    found = [t for c in opened.concepts() for e in opened.evidence(c.id) for t in e.traces.values()]
    assert {trace.path for trace in found} >= {"first", "direct", "propagated"}
    assert all(trace.links_for or trace.path == "kept" for trace in found)
    assert {trace.run.model[:13] for trace in found if trace.run} == {"shipped model"}
    assert {trace.run.command for trace in found if trace.path == "propagated" and trace.run} == {"propagate"}


def test_it_answers_questions(opened):
    assert [each.term for each in opened.relatives("water level", "en")] == ["level"]
    assert "water level" in [each.term for each in opened.relatives("level", "en")]
    assert opened.lookup("riva")[0].forms["it"][0].gender == "Fem"


def test_no_json_is_left(opened):
    converted = Saved.of(opened)
    values = [
        (name, value) for _, own, *_ in converted.nodes + converted.edges for name, value in own.items()
    ]
    assert [
        name for name, value in values if isinstance(value, str) and value[:2] in ('{"', "[[", "[{", "[]")
    ] == []


def test_decisions_on_concepts_whose_text_was_removed_apply_when_it_returns(store, neo4j_address, sample):
    Saved(FORMATS[1]).load(store)
    store.cypher("MATCH (n) WHERE NOT n:Verdict|Alias|LexweaveLock|LexweaveStore DETACH DELETE n", write=True)
    login = {"user": neo4j_address.user, "password": neo4j_address.password}
    with lexweave.open(neo4j_address.uri, upgrade=True, **login) as opened:
        opened.build("flood", sample)
        riva, banca = (opened.lookup(term, "it")[0] for term in ("riva", "banca"))
        assert (riva.verdict, riva.terms["it"], banca.verdict) == ("+", ["Riva"], "-")
        (merge,) = Saved(FORMATS[1]).having("Alias")
        assert opened.lookup("acqua", "it")[0].id == opened.why(merge["lw_key"]).id == merge["lw_into"]


@pytest.mark.parametrize("saved", [Saved(path) for path in FORMATS[:2]])
def test_an_old_run_lists_the_concepts_that_are_left_of_it(opened):
    touched = opened.run_concepts("1")
    assert touched.is_partial
    assert "bank" in [concept.terms["en"][0] for concept in touched["added"]]


def test_work_goes_on_in_it(opened, sample):
    (riva,) = opened.lookup("riva", "it", limit=1)
    opened.build("flood", sample, replace=True)
    grown = opened.why(riva.id)
    assert (grown.id, grown.verdict, grown.terms["it"][0]) == (riva.id, "+", "Riva")
    assert grown.count > riva.count
    assert faults(opened) == []


@pytest.mark.parametrize("saved", [Saved(path) for path in FORMATS[1:]])
def test_the_termbase_is_there(saved, opened):
    (weir,) = opened.terms(langs=["en", "it"], containing="weir", accepted=True)
    assert (weir.terms["it"], weir.definition) == (["briglia"], "A low dam.")
    (bank,) = opened.terms(containing="riva", kind="word", accepted=True)
    assert (bank.verdict, bank.statuses) == ("accepted", {lang: ["preferred"] for lang in ("en", "it", "sv")})


def test_the_entries_of_format_2_are_looked_up(store, cli):
    Saved(FORMATS[1]).load(store)
    assert cli("db", "upgrade").status == 0
    assert "entry of the termbase" in cli("lookup", "weir").out
    (name,) = (each.name for each in store.dictionaries())
    assert [store.concept(each.id).entry.dictionary for each in store.terms(dictionary=name)] == [name] * 2


def test_what_users_added_with_cypher_outlives_the_migration(store, cli):
    saved = Saved(FORMATS[0])
    saved.load(store)
    annotate = """
    MATCH (:Word {form: 'bank'})-[link:ALIGNED]->() SET link.checked = true
    WITH count(*) AS links
    MATCH (occurrence:Occurrence)-[:COVERS]->(:Word {form: 'bank'})
    SET occurrence:Sample, occurrence.note = 'mine' CREATE (:Remark)-[:ABOUT]->(occurrence)
    """
    annotated = """
    RETURN COUNT { ()-[:ALIGNED {checked: true}]->() } AS links, COUNT {
      (:Remark)-[:ABOUT]->(o:Sample {note: 'mine'})-[:COVERS]->({form: 'bank'}), (:Concept)-->(o)
    } AS occurrences
    """
    store.cypher(annotate, write=True)
    (before,) = store.cypher(annotated)
    assert all(before.values())
    assert "converting the store" in cli("db", "upgrade").err
    assert list(store.cypher(annotated)) == [before]
    assert faults(store) == []


@pytest.mark.parametrize("saved", [Saved(FORMATS[0])])
def test_the_json_of_format_1_is_read_back_from_edges(saved, opened):
    keys = [segment["lw_key"] for segment in saved.having("Segment")]
    segments = load_segments(opened._graph, keys)
    supports = [support for segment in segments for support in segment.supports]
    assert any(mention.slots for s in supports for mention in s.occurrence.mentions.values())
    stored = [json.loads(o["mentions"]) for o in saved.having("Occurrence")]
    assert sorted(map(as_format_1, supports)) == sorted(json.dumps([*row[:2], row[3]]) for row in stored)
    proposed = [link[:3] for s in segments for alignment in s.alignments.values() for link in alignment.links]
    stored = [tuple(link[:3]) for a in saved.having("Alignment") for link in json.loads(a["links"])[1]]
    assert sorted(proposed) == sorted(stored)
    assert sorted((s["who"], *json.loads(s["added"])) for s in saved.having("Seed")) == sorted(
        tuple(row.values()) for row in opened.cypher("MATCH (s:Seed) RETURN s.who, s.added")
    )
    assert list(opened.cypher("MATCH (:MultiwordToken)-[:SPELLS]->(w {PronType: 'Art'}) RETURN w LIMIT 1"))


def as_format_1(support):
    found = support.occurrence
    mentions = [
        [lang, m.expression, m.term, support.scores[lang], m.words, m.head, m.form, m.upos, m.kind, m.natural]
        + ([m.slots, m.fillers] if m.slots else [])
        for lang, m in found.mentions.items()
    ]
    return json.dumps([found.score, found.compositional, mentions])


def test_peoples_work_is_in_the_log_and_can_be_taken_back(opened):
    def work():
        pairs = [opened.segment("flood", name).pairs[0] for name in ("flood-25", "flood-42")]
        concepts = [
            c for c in opened.concepts(rejected=True) if c.verdict or "acqua" in c.terms.get("it", ())
        ]
        return (
            sorted(str((c.verdict, c.terms)) for c in concepts),
            [(each.terms, each.statuses, each.definition) for each in opened.terms(accepted=True)],
            [p.corrected_by for p in pairs],
        )

    before = work()
    assert "tester" in {each.who for each in opened.decisions.latest()}
    undone = opened.decisions.undo([each.id for each in opened.decisions.latest()])
    assert (opened.review.verdicts(), opened.terms(accepted=True), work()[2]) == ([], [], [None, None])
    assert opened.lookup("acqua", "it")[0].id != opened.lookup("livello", "it")[0].id
    opened.decisions.undo([each.id for each in undone])
    assert (work(), faults(opened)) == (before, [])


def test_the_run_that_added_a_language_is_taken_back(opened):
    for run in reversed([each for each in opened.runs() if each.command in ("import", "propagate")]):
        opened.remove(run=run.id)
    assert (opened.languages(), faults(opened)) == (["en", "it"], [])
    assert opened.lookup("riva", "it")[0].verdict == "+"
