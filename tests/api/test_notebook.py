"""What the values do in a notebook."""

import pickle
from dataclasses import asdict

import pytest
from lxml import etree, html
from toy import clauses, sense

from lexweave import LexweaveError, NotFoundError

MARKUP = "<img>$x$"


@pytest.fixture
def lexicon(store, write_corpus):
    store.build("c", write_corpus(**clauses(en=f"bank bank {MARKUP}", it=f"riva banca {MARKUP}")))
    store.build("d", write_corpus(**clauses(en="tree", sv="träd")))
    return store


def shown(result):
    header, *rows = (
        [cell.text_content() for cell in row] for row in html.fromstring(result._repr_html_()).iter("tr")
    )
    return [dict(zip(header, row, strict=True)) for row in rows]


def test_reprs_are_short(lexicon):
    riva = sense(lexicon, "riva", "it")
    assert repr(riva) == f"<Concept '{riva.id}', {{'en': 'bank', 'it': 'riva'}}>"
    values = [riva.evidence[0], lexicon.segment("c", "s-a"), lexicon.runs()[0], riva.words()[0]]
    assert max(len(repr(value)) for value in values) < 200


def test_a_concept_is_one_member_of_a_set_however_it_was_found(lexicon):
    riva = sense(lexicon, "riva", "it")
    assert {riva, lexicon.concept(riva.id), lexicon.why(riva.id)} == {riva}
    assert set(lexicon.lookup("bank")) & set(lexicon.lookup("riva")) == {riva} < set(lexicon.concepts())


def test_a_concept_leads_to_its_terms_evidence_and_relatives(lexicon):
    (banca,) = (each for each in sense(lexicon, "riva", "it").related()["senses"] if each.kind == "word")
    assert [word.term for word in banca.words()] == ["bank", "banca"]
    assert [each.segment for each in banca.occurrences()] == ["s-b"]
    assert "_source" not in {**banca.record(), **asdict(banca)}
    copy = pickle.loads(pickle.dumps(banca))
    assert copy == banca
    with pytest.raises(LexweaveError, match=r"store\.concept"):
        copy.words()


def test_lists_show_as_tables_whose_cells_are_text(lexicon):
    assert {row["it"] for row in shown(lexicon.lookup("bank")[:2])} == {"riva", "banca"}
    found = lexicon.lookup(MARKUP)
    assert shown(found)[0]["en"] == MARKUP and "<img" not in found._repr_html_()
    assert "<mark>riva</mark>" in sense(lexicon, "riva", "it").occurrences()._repr_html_()
    for result in (lexicon.segments("c"), lexicon.runs(), lexicon.corpora(), lexicon.concordance("bank")):
        assert len(shown(result)) > 1
    assert shown(lexicon.cypher("RETURN 1 AS one, {it: 'a'} AS map")) == [{"one": "1", "map it": "a"}]


def test_showing_a_stream_uses_none_of_it_up(store):
    rows = store.cypher("UNWIND range(1, 30) AS n RETURN n")
    assert next(rows) == {"n": 1}
    assert shown(rows) == shown(rows) == [{"n": str(n)} for n in range(2, 22)]
    assert list(rows.to_pandas()["n"]) == list(range(2, 31))


def test_a_dataframe_has_a_column_for_each_language(lexicon):
    frame = lexicon.concepts(kind="word").to_pandas()
    assert sorted(frame[frame["en"] == "bank"]["it"]) == ["banca", "riva"]
    assert list(frame[frame["sv"] == "träd"]["pos sv"]) == ["NOUN"]
    assert lexicon.lookup("nothing").to_pandas().empty


def test_a_segment_draws_its_trees(lexicon):
    segment = lexicon.segment("c", "s-c")
    for drawn in (segment, segment.draw("it", "en")):
        assert MARKUP in etree.fromstring(drawn._repr_svg_().encode()).itertext()


def test_concepts_takes_a_language_as_lookup_does(lexicon):
    assert list(lexicon.concepts(lang="swe")) == list(lexicon.concepts(langs=["sv"])) != []
    assert list(lexicon.concepts(lang="sv", langs=["it"], kind="word", min_count=9)) == []
    with pytest.raises(NotFoundError, match="the store has: en, it, sv"):
        lexicon.concepts(lang="fi")
