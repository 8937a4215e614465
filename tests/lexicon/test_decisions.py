"""People's work is never lost: the log, stale decisions, taking back, and exchange."""

import csv
from contextlib import contextmanager
from functools import partial

import pytest
from conftest import EMPTY_THE_STORE
from graphs import faults, lexicon
from saved_stores import Saved
from toy import clauses, sense, terms

from lexweave import ConflictError, InputError

TEXT = {"en": "bank bank shore tree", "it": "riva riva sponda albero", "sv": "strand strand kust träd"}
PAIR = "c", "s-a", "en", "it"


@pytest.fixture
def built(store, write_corpus):
    store.build("c", write_corpus(**clauses(**TEXT)))
    return store


def pair_of(store):
    return store.segment("c", "s-a").pairs[0]


def undo_latest(store):
    return store.decisions.undo(store.decisions.latest(limit=1)[0].id)


def everything(store):
    known = store.cypher("MATCH (a)-[k:KNOWN]->(b) RETURN a.lemma, b.lemma, k.origin, k.weight")
    concepts = list(store.concepts(min_score=0, rejected=True))
    return (
        concepts,
        store.review.verdicts(),
        store.segment("c", "s-a"),
        store.review.memory(),
        sorted(map(str, known)),
    )


DECISIONS = {
    "accept": lambda s: s.review.judge(sense(s, "albero", "it").id, "+"),
    "overrule": lambda s: s.review.judge(sense(s, "riva", "it").id, "-"),
    "clear": lambda s: s.review.judge(sense(s, "riva", "it").id, None),
    "respell": lambda s: s.review.fix_term(sense(s, "riva", "it").id, "it", "RIVA"),
    "reject a term": lambda s: s.review.reject_term(sense(s, "riva", "it").id, "sv", "strand"),
    "merge": lambda s: s.review.merge(sense(s, "riva", "it").id, sense(s, "sponda", "it").id),
    "link": lambda s: s.review.link(*PAIR, add=[(0, 2)], remove=[(2, 2)]),
    "confirm": lambda s: s.review.confirm(*PAIR),
    "reset": lambda s: s.review.reset(*PAIR),
    "forget": lambda s: s.review.forget(s.review.memory()[0].id),
}


@pytest.mark.parametrize("decide", DECISIONS.values(), ids=DECISIONS)
def test_a_decision_is_taken_back_exactly_and_so_is_that(built, decide):
    built.review.judge(sense(built, "riva", "it").id, "+", who="first")
    built.review.fix_term(sense(built, "riva", "it").id, "it", "Riva", who="first")
    built.review.link(*PAIR, add=[(0, 1)], who="first")
    before = everything(built)
    decide(built)
    after = everything(built)
    assert after != before
    undo_latest(built)
    assert everything(built) == before
    assert [each.is_undone for each in built.decisions.latest(limit=2)] == [False, True]
    undo_latest(built)
    assert (everything(built), faults(built)) == (after, [])


def test_a_merge_keeps_what_was_said_of_the_absorbed_concept(built):
    riva, sponda = sense(built, "riva", "it").id, sense(built, "sponda", "it").id
    built.review.judge(sponda, "+", who="first")
    built.review.fix_term(sponda, "it", "Sponda")
    merged = built.review.merge(sponda, riva, who="second")
    assert (merged.verdict, sorted(merged.terms["it"])) == ("+", ["Sponda", "riva"])
    assert [(each.id, each.who) for each in built.review.verdicts()] == [(riva, "first")]
    approved = "MATCH ()-[term:EXPRESSED_AS {approved: true}]->() RETURN term.term AS term ORDER BY term"
    assert [row["term"] for row in built.cypher(approved)] == ["Sponda", "kust", "shore"]
    apart = built.review.split(riva, "it", "Sponda")
    assert (apart.id, apart.verdict, apart.terms["it"]) == (sponda, "+", ["Sponda"])
    assert (built.concept(riva).verdict, built.concept(riva).terms["it"]) == (None, ["riva"])


def test_a_merge_is_taken_back_under_later_work_on_the_whole(built):
    riva, sponda = sense(built, "riva", "it").id, sense(built, "sponda", "it").id
    built.review.merge(sponda, riva)
    merge = built.decisions.latest()[0]
    built.review.fix_term(riva, "it", "Riva")
    built.decisions.undo(merge.id)
    assert [built.concept(each).terms["it"] for each in (riva, sponda)] == [["Riva"], ["sponda"]]


def test_a_merge_outlives_one_of_its_languages(built):
    merged = built.review.merge(sense(built, "sponda", "it").id, sense(built, "riva", "it").id)
    built.remove("c", lang="sv")
    assert terms(built.concept(merged.id)) == {"en": ["bank", "shore"], "it": ["riva", "sponda"]}


def test_a_rejected_term_stays_out_when_the_text_is_aligned_again(built):
    riva = built.review.reject_term(sense(built, "riva", "it").id, "sv", "strand")
    built.extract("c", "en", "sv", again=True)
    assert terms(built.concept(riva.id)) == {"en": ["bank"], "it": ["riva"]}
    with pytest.raises(InputError, match="reject the whole concept"):
        built.review.reject_term(riva.id, "it", "riva")
    assert faults(built) == []


def test_each_language_is_approved_by_itself(built):
    riva, approved = (
        sense(built, "riva", "it").id,
        "MATCH (c:Concept {verdict: '+'}) RETURN c.lw_approved AS langs",
    )
    built.review.judge(riva, "+", langs=["en", "it"], who="first")
    first = built.decisions.latest()[0]
    assert list(built.cypher(approved)) == [{"langs": ["en", "it"]}]
    built.review.judge(riva, "+", langs=["sv"], who="second")
    assert (list(built.cypher(approved)), built.review.verdicts()[0].who) == (
        [{"langs": ["en", "it", "sv"]}],
        "first",
    )
    with pytest.raises(ConflictError, match="accept sv strand, by second"):
        built.decisions.undo(first.id)


def test_a_stale_decision_is_refused_with_what_has_changed(built):
    riva, pair = sense(built, "riva", "it"), pair_of(built)
    built.review.judge(riva.id, "+", who="first", seen=riva)
    built.review.fix_term(riva.id, "it", "Riva", who="first")
    built.review.link(*PAIR, add=[(0, 2)], who="first", seen=pair)
    before = everything(built)
    with pytest.raises(ConflictError, match=r"it is now accepted; its it terms are now: Riva.*by first"):
        built.review.judge(riva.id, "-", who="second", seen=riva)
    with pytest.raises(ConflictError, match=r"it now links dog – riva.*by first"):
        built.review.confirm(*PAIR, who="second", seen=pair)
    assert everything(built) == before


def test_each_link_keeps_its_author_and_is_taken_back_alone(built):
    def authors():
        return {
            (k.source, k.target): k.reasons[0] for k in pair_of(built).links if "corrected" in k.reasons[0]
        }

    built.review.link(*PAIR, add=[(0, 1)], who="first")
    built.review.link(*PAIR, add=[(0, 2)], who="second")
    assert authors() == {(0, 1): "corrected: by first", (0, 2): "corrected: by second"}
    built.decisions.undo(built.decisions.latest(who="first")[0].id)
    assert authors() == {(0, 2): "corrected: by second"}


def test_gold_comes_back_when_its_edit_is_taken_back(built, tmp_path):
    (tmp_path / "gold").write_text("0-1 2-2\n" * 4)
    run = built.import_links("c", "en", "it", tmp_path / "gold", gold=True)
    before = everything(built)
    built.review.link(*PAIR, remove=[(0, 1)])
    undo_latest(built)
    assert everything(built) == before
    built.remove(run=run.id)
    assert pair_of(built).corrected_by is None


def test_two_reviewers_logs_are_merged_and_their_conflicts_listed(built, write_corpus, cli, tmp_path):
    theirs, review = tmp_path / "theirs.jsonl", built.review
    review.judge([sense(built, term, "it").id for term in ("riva", "albero", "sponda")], "+", who="first")
    review.link(*PAIR, add=[(0, 1)], who="first")
    built.decisions.undo(next(each.id for each in built.decisions.latest() if "sponda" in each.summary))
    assert cli("decisions", "export", "-o", theirs).status == 0
    built.cypher(EMPTY_THE_STORE, write=True)
    # In this order the concepts have other ids.
    for langs in (("it", "sv"), ("en",)):
        built.build("c", write_corpus(**clauses(**{lang: TEXT[lang] for lang in langs})))
    review.judge(riva := sense(built, "riva", "it").id, "-", who="second")
    review.judge(sense(built, "sponda", "it").id, "+", who="second")
    review.link(*PAIR, add=[(0, 2)], who="second")

    merged = cli("decisions", "import", theirs)
    assert (merged.status, "4 taken, 0 known already, 1 in conflict" in merged.err) == (1, True)
    assert "accept en bank" in merged.out
    assert "reject en bank" in merged.out
    standing = {each.terms["it"][0]: (each.verdict, each.who) for each in review.verdicts()}
    assert standing == {"riva": ("-", "second"), "albero": ("+", "first"), "sponda": ("+", "second")}
    assert {(0, 1), (0, 2)} <= {(link.source, link.target) for link in pair_of(built).links}
    assert (
        cli(
            "decisions",
            "import",
            theirs,
            "--take",
            built.decisions.import_file(theirs).conflicts[0].theirs.id,
        ).status
        == 0
    )
    assert (built.concept(riva).verdict, faults(built)) == ("+", [])
    assert built.decisions.import_file(theirs).applied == 0


def test_a_log_may_come_before_its_text_and_with_gits_markers(built, write_corpus, tmp_path):
    path = tmp_path / "log.jsonl"
    for decide in list(DECISIONS.values())[3:7]:
        decide(built)
    merged = sense(built, "sponda", "it")
    built.decisions.export(path)
    path.write_text(f"<<<<<<< ours\n{path.read_text()}=======\n{path.read_text()}>>>>>>> theirs\n")
    built.cypher(EMPTY_THE_STORE, write=True)
    assert built.decisions.import_file(path).applied == 4
    built.build("c", write_corpus(**clauses(**TEXT)))
    rebuilt = terms(built.concept(merged.id))
    assert {lang: set(own) for lang, own in rebuilt.items()} == {
        lang: set(own) for lang, own in terms(merged).items()
    }
    assert pair_of(built).corrected_by


@pytest.mark.parametrize(
    ("old", "new"), [("link 0-2", "link 0-9"), ('"who": "first"', '"who": 1'), ("links ", "x "), ("{", "")]
)
def test_a_damaged_log_is_refused_at_its_line(built, tmp_path, old, new):
    path = tmp_path / "log.jsonl"
    built.review.link(*PAIR, add=[(0, 2)], who="first")
    built.decisions.export(path)
    path.write_text("\n" + path.read_text().replace(old, new))
    with pytest.raises(InputError, match=r"log\.jsonl:2: this is no decision"):
        built.decisions.import_file(path)


def fill_in(path, **verdicts):
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(row | {"verdict": verdicts.get(row["it"], row["verdict"])} for row in rows)


def test_a_sheet_is_not_overwritten_before_it_is_imported(built, tmp_path):
    sheet = tmp_path / "review.csv"
    for _ in range(2):
        built.review.export_sheet(sheet)
    fill_in(sheet, riva="right")
    with pytest.raises(InputError, match="1 verdict that the store lacks"):
        built.review.export_sheet(sheet)
    assert built.review.import_sheet(sheet, who="first") == 1
    fill_in(sheet, riva="context")
    assert built.review.import_sheet(sheet, who="first") == 1
    built.review.export_sheet(sheet)


def test_an_old_sheet_overwrites_no_later_verdict(built, tmp_path):
    sheet, riva = tmp_path / "review.csv", sense(built, "riva", "it").id
    built.review.judge(riva, "+", who="first")
    built.review.export_sheet(sheet)
    built.review.judge(riva, "=", who="second")
    built.review.judge(sense(built, "albero", "it").id, "+", who="second")
    fill_in(sheet, sponda="right")
    assert (built.review.import_sheet(sheet), built.concept(riva).verdict) == (1, "=")
    fill_in(sheet, albero="wrong")
    with pytest.raises(ConflictError, match=r"review\.csv:\d+: en tree.*second has marked it right"):
        built.review.import_sheet(sheet)


@pytest.fixture
def colleagues(built, tmp_path):
    """`with colleagues("a"):` works in that person's store, whose log goes to one shared file."""
    stores, path = dict.fromkeys("ab", Saved.of(built)), tmp_path / "shared.jsonl"
    path.touch()

    @contextmanager
    def at(name):
        built.cypher(EMPTY_THE_STORE, write=True)
        stores[name].load(built)
        yield partial(built.decisions.import_file, path)
        built.decisions.export(path)
        stores[name] = Saved.of(built)

    return at


def test_a_verdict_stays_while_either_of_two_who_gave_it_stands_by_it(built, colleagues):
    riva, made = sense(built, "riva", "it").id, {}
    for name in "ab":
        with colleagues(name):
            built.review.judge(riva, "+", who=name)
            made[name] = built.decisions.latest()[0].id
    for name, expected in (("a", ["b"]), ("b", [])):
        with colleagues(name) as merge:
            merge()
            built.decisions.undo(made[name])
        for each in "ab":
            with colleagues(each) as merge:
                assert (merge().conflicts, [given.who for given in built.review.verdicts()]) == ([], expected)


def test_a_conflict_that_one_settles_is_over_for_both(built, colleagues):
    riva = sense(built, "riva", "it").id
    for name, verdict in zip("ab", "+-", strict=True):
        with colleagues(name):
            built.review.judge(riva, verdict, who=name)
    with colleagues("b") as merge:
        assert len(merge(overwrite=True).conflicts) == 1
    for name in "ab":
        with colleagues(name) as merge:
            assert (merge().conflicts, built.concept(riva).verdict) == ([], "+")


@pytest.mark.parametrize("other", ["merge", "reject"])
def test_a_merge_conflicts_with_other_work_on_its_concepts(built, colleagues, other):
    riva, sponda = (sense(built, term, "it").id for term in ("riva", "sponda"))
    with colleagues("a"):
        built.review.merge(riva, sponda, who="a")
    with colleagues("b"):
        built.review.merge(sponda, riva, who="b") if other == "merge" else built.review.judge(
            riva, "-", who="b"
        )
    for name in "ab":
        with colleagues(name) as merge:
            before = lexicon(built)
            assert (len(merge(overwrite=True).conflicts), lexicon(built)) == (1, before)
    with colleagues("b"):
        undo_latest(built)
    for name in "ab":
        with colleagues(name) as merge:
            assert (merge().conflicts, built.concept(riva).id, built.concept(riva).verdict) == (
                [],
                sponda,
                None,
            )
