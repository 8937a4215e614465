import csv

import openpyxl
import pytest
from graphs import faults, labels, snapshot
from toy import clauses, sense, terms
from treebank import conllu

from lexweave import ConceptFilter, Extraction, InputError, NotFoundError
from lexweave.store.corpora import segment_key
from lexweave.store.corrections import corrected_segments
from lexweave.store.known import known_pairs


@pytest.fixture
def files(store, write_corpus):
    files = write_corpus(**clauses(en="bank bank tree", it="riva banca albero"))
    store.build("c", files)
    return files


def cells(store, segment="s-a"):
    (pair,) = (
        pair for pair in store.segment("c", segment).pairs if (pair.source, pair.target) == ("en", "it")
    )
    return {(link.source, link.target): link for link in pair.links}


def test_verdicts_terms_and_links_survive_everything(store, files, write_corpus):
    tree = sense(store, "tree", "en").id
    store.review.judge(tree, "+", who="terminology")
    store.review.fix_term(tree, "it", "Albero")
    store.review.link("c", "s-a", "it", "en", add=[(2, 0)], remove=[(2, 2)], who="terminology")

    def check():
        assert (store.why(tree).verdict, store.why(tree).terms["it"]) == ("+", ["Albero"])
        assert cells(store)[0, 2].reasons == ("corrected: by terminology",)
        assert (2, 2) not in cells(store)
        assert faults(store) == []

    check()
    store.extract("c", "en", "it", Extraction(method="rules"))
    check()
    store.import_corpus("c", write_corpus(**clauses(sv="strand bank träd")))
    store.propagate("c", "en", "sv")
    check()
    store.remove("c")
    assert [(v.id, v.who, v.terms["en"]) for v in store.review.verdicts()] == [
        (tree, "terminology", ["tree"])
    ]
    store.build("c", files)
    check()


def test_a_correction_follows_its_words_into_a_replaced_sentence(store, files, write_corpus):
    store.review.link("c", "s-a", "en", "it", add=[(0, 2)])
    longer = conllu("the//DET/2/det dog//NOUN/3/nsubj see//VERB/0/root bank//NOUN/3/obj", "s-a")
    store.build("c", write_corpus(en=[longer]), replace=True)
    assert cells(store)[1, 2].score == 1
    assert faults(store) == []


def test_each_change_of_links_has_an_exact_undo(store, files):
    before, nodes = cells(store), labels(store)
    store.review.link("c", "s-a", "en", "it", add=[(0, 2)], remove=[(2, 2)])
    assert store.lookup("riva") != [] and store.review.memory() != []
    store.review.link("c", "s-a", "en", "it", add=[(2, 2)], remove=[(0, 2)])
    store.review.confirm("c", "s-a", "en", "it")
    assert store.segment("c", "s-a").pairs[0].confirmed
    store.review.confirm("c", "s-a", "en", "it", confirmed=False)
    assert (cells(store), labels(store)) == (before, nodes)
    with pytest.raises(InputError, match="link 0-3 is outside c s-a: its it has 3 words"):
        store.review.link("c", "s-a", "en", "it", add=[(0, 3)])


@pytest.mark.parametrize("method", ["learned", "rules"])
def test_a_rejected_concept_leaves_the_listings_and_counts_against_its_pair(
    store, files, write_corpus, method
):
    wrong = sense(store, "banca", "it").id
    store.review.judge(wrong, "-")
    assert wrong not in [concept.id for concept in store.concepts()]
    assert wrong in [concept.id for concept in store.concepts(ConceptFilter(rejected=True))]
    store.build("c", write_corpus(**clauses("new", en="bank", it="banca")), Extraction(method=method))
    assert (2, 2) not in cells(store, "new-a")


def test_the_queue_and_precision(store, files):
    queue = store.review.queue(ConceptFilter(min_score=0), limit=100)
    doubt = [c.count * (min(c.scores.values()) * (1 - min(c.scores.values())) + 0.001) for c in queue]
    assert doubt == sorted(doubt, reverse=True)
    judged = [sense(store, text, "it").id for text in ("riva", "banca", "albero", "cane")]
    for concept_id, verdict in zip(judged, "++=-", strict=True):
        store.review.judge(concept_id, verdict)
    assert len(store.review.queue(ConceptFilter(min_score=0), limit=100)) == len(queue) - 4
    by_name = {row.name: (row.judged, row.correct, row.usable) for row in store.review.precision()}
    assert by_name["all"] == by_name["word"] == by_name["label"] == (4, 0.75, 0.5)
    with pytest.raises(NotFoundError, match='no concept "nothing"'):
        store.review.judge([judged[0], "nothing"], "-")
    assert store.why(judged[0]).verdict == "+"


def test_a_merge_and_a_split_hold_through_re_extraction(store, files):
    river, money = sense(store, "riva", "it").id, sense(store, "banca", "it").id
    store.review.merge(money, river)
    store.remove("c")
    store.build("c", files)
    assert sorted(terms(store.why(money))["it"]) == ["banca", "riva"]
    assert store.review.split(river, "it", "banca").id == money
    store.extract("c", "en", "it", again=True)
    assert [terms(store.why(each))["it"] for each in (river, money)] == [["riva"], ["banca"]]
    with pytest.raises(InputError, match="nothing would be left"):
        store.review.split(river, "en", "bank")
    assert faults(store) == []


def test_verdicts_go_to_a_spreadsheet_and_back(store, files, tmp_path):
    tree, sheet = sense(store, "tree", "en").id, tmp_path / "review.xlsx"
    store.review.export_sheet(sheet)
    book = openpyxl.load_workbook(sheet)
    (row,) = (row for row in book.active.iter_rows() if row[0].value == tree)
    row[1].value = "Wrong"
    book.save(sheet)
    assert store.review.import_sheet(sheet, who="terminology") == 1
    assert store.review.import_sheet(sheet) == 0
    store.review.export_sheet(tmp_path / "review.csv")
    rows = csv.DictReader((tmp_path / "review.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [(row["id"], row["who"]) for row in rows if row["verdict"] == "wrong"] == [(tree, "terminology")]


def test_a_faulty_sheet_changes_nothing(store, files, tmp_path):
    tree, sheet = sense(store, "tree", "en").id, tmp_path / "review.csv"
    sheet.write_text(f"Round one\n\nID;Verdict\n{tree};+\nc0;maybe\n", encoding="utf-16")
    with pytest.raises(InputError, match=r'review\.csv:5: "maybe" is no verdict'):
        store.review.import_sheet(sheet)
    sheet.write_text(f"id\tverdict\n{tree}\t+\nc0\t-\n")
    with pytest.raises(InputError, match=r'review\.csv:3: no concept "c0"'):
        store.review.import_sheet(sheet)
    assert store.review.verdicts() == []


def test_after_one_correction_a_new_phrasal_verb_aligns_by_the_memory_alone(store, write_corpus):
    def pair(sent_id, subject, verb, particle, sujet, verbe):
        en = f"{subject}//NOUN/2/nsubj {verb}//VERB/0/root {particle}//ADP/2/compound:prt"
        return conllu(en, sent_id), conllu(f"{sujet}//NOUN/2/nsubj {verbe}//VERB/0/root", sent_id)

    en, fr = zip(
        pair("a", "children", "grow", "up", "enfants", "grandir"),
        pair("b", "dogs", "give", "in", "chiens", "céder"),
        strict=True,
    )
    store.import_corpus("c", write_corpus(en=en, fr=fr))
    store.review.link("c", "a", "en", "fr", add=[(0, 0), (1, 1), (2, 1)], who="terminology")
    store.extract("c", "en", "fr", Extraction(method="memory"))
    (concept,) = store.lookup("give in", "en")[:1]
    assert terms(concept) == {"en": ["give in"], "fr": ["céder"]}
    assert any(
        reason.startswith("memory") and "c a by terminology" in reason
        for reason in concept.evidence[0].reasons
    )
    for pattern in store.review.memory(["fr", "en"]):
        store.review.forget(pattern.id)
    store.extract("c", "en", "fr", Extraction(method="memory"))
    assert store.lookup("give in", "en") == []
    assert faults(store) == []


def test_gold_links_become_corrections_and_can_be_removed(store, files, tmp_path):
    before, gold = cells(store), tmp_path / "gold.links"
    gold.write_text("3-1 1-X\n\n\n")
    run = store.import_links("c", "it", "en", gold, gold=True, one_based=True)
    assert cells(store).keys() == {(0, 2), (1, 1)}
    assert store.import_links("c", "it", "en", gold, gold=True, one_based=True) is None
    store.remove(run=run.id)
    assert (cells(store), store.review.memory(), faults(store)) == (before, [], [])


def test_seed_links_are_hints_that_name_their_file(store, files, tmp_path):
    seeds = tmp_path / "other.links"
    seeds.write_text("2-2\n0-0\n")
    with pytest.raises(InputError, match='has 2 lines of links, but "c" has 3 sentence pairs'):
        store.import_links("c", "en", "it", seeds)
    seeds.write_text("2-2\n0-0\n0-7\n")
    with pytest.raises(InputError, match=r"other\.links:3: .*sentence s-c"):
        store.import_links("c", "en", "it", seeds)
    seeds.write_text("2-2\n0-0\n\n")
    store.import_links("c", "en", "it", seeds)
    store.extract("c", "en", "it")
    assert "known: seed link from other.links" in cells(store)[2, 2].reasons


def test_a_split_gives_each_term_its_own_id_back(store, files):
    ids = {term: sense(store, term, "it").id for term in ("riva", "banca", "albero")}
    for term in ("riva", "banca"):
        store.review.merge(ids[term], ids["albero"])
    for term in ("riva", "banca"):
        assert store.review.split(ids["albero"], "it", term).id == ids[term]


def test_merging_a_concept_with_itself_changes_nothing(store, files):
    tree, before = sense(store, "tree", "en").id, snapshot(store)
    assert store.review.merge(tree, tree).id == tree
    assert snapshot(store) == before


def test_a_rejection_spares_a_pair_of_words_that_a_sound_concept_has_too(store, graph, write_corpus):
    text = clauses(en="bank bank bank", it="banca banca banca", sv="bank bank strand", de="Bank Bank Ufer")
    store.build("c", write_corpus(**text))
    store.review.judge(sense(store, "Ufer", "de").id, "-")

    def rejected(lang):
        pairs = known_pairs(graph, ("en", lang), {"en": ["bank"], lang: []}, ())
        return [pair.target for pair in pairs if pair.origin == "rejected"]

    assert (rejected("de"), rejected("it")) == (["ufer"], [])


def test_a_pattern_stays_until_the_last_correction_that_shows_it_is_undone(store, graph, files):
    for segment in ("s-a", "s-b"):
        store.review.link("c", segment, "en", "it", add=[(0, 2)])
    earlier, later = (segment_key("c", segment) for segment in ("s-a", "s-b"))
    store.cypher("MATCH (c:Correction {lw_segment: $key}) SET c.when = '2000'", {"key": earlier}, write=True)
    assert [key for key, _ in corrected_segments(graph)] == [later, earlier]
    store.review.link("c", "s-a", "en", "it", remove=[(0, 2)])
    assert store.review.memory() != []
    store.review.link("c", "s-b", "en", "it", remove=[(0, 2)])
    assert store.review.memory() == []
