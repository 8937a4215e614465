import numpy as np
import pytest
from graphs import faults, snapshot
from made_documents import document, in_threes, sample_sentences

from lexweave.errors import InputError
from lexweave.lexicon.building.documents import known_words
from lexweave.reading.parallel import ReadOptions, open_parallel

EN, IT, SV = map(sample_sentences, ("en", "it", "sv"))
DOCUMENTS = ReadOptions(documents=True, parsers={"en": "none", "it": "none"})


@pytest.fixture
def documents(tmp_path):
    """The Italian has a paragraph more."""
    return {
        "en": document(tmp_path / "flood.md", in_threes(EN)),
        "it": document(tmp_path / "piena.docx", ["Traduzione a cura del comune, 2024", *in_threes(IT)]),
    }


def texts(files, options=DOCUMENTS):
    with open_parallel(files, options) as text:
        return {s.id: {lang: parts[0].text for lang, parts in s.parts.items()} for s in text.segments()}


def test_an_import_pairs_with_sentence_vectors_if_asked(store, documents, monkeypatch):
    encoded = []

    def encode(texts):
        encoded.extend(texts)
        return np.ones((len(texts), 4))

    monkeypatch.setattr("lexweave.lexicon.building.importing.SentenceEncoder", lambda: encode)
    with pytest.raises(InputError, match="only to pair documents"):
        store.import_corpus("flood", documents, neural=True)
    store.import_corpus("flood", documents, neural=True, reading=DOCUMENTS)
    assert {EN[4], IT[4]} <= set(encoded)


def test_evidence_leads_back_to_each_document_and_paragraph(store, documents):
    store.build("flood", documents, reading=DOCUMENTS)
    concept, *_ = store.lookup("river", "en")
    assert concept.terms["it"][0] == "fiume"
    (evidence,) = (each for each in store.why(concept.id, limit=50).evidence if each.texts["en"] == EN[4])
    assert {lang: (at.file, at.line, at.reference) for lang, at in evidence.origins.items()} == {
        "en": (str(documents["en"]), 3, "paragraph 2"),
        "it": (str(documents["it"]), 3, "paragraph 3"),
    }
    graph = snapshot(store)
    assert store.build("flood", documents, reading=DOCUMENTS) is None
    assert (snapshot(store), faults(store)) == (graph, [])


def test_other_corpora_and_dictionaries_lend_their_word_pairs(store, graph, sample, tmp_path):
    store.build("demo", {lang: sample[lang] for lang in ("en", "it")})
    (tmp_path / "terms.tsv").write_text("en\tit\notter\tlontra\n")
    store.import_dictionary(tmp_path / "terms.tsv")
    words = {"en": {"river", "otter"}, "it": set()}
    assert set(known_words(graph, "new", ("en", "it"), words)) == {("river", "fiume"), ("otter", "lontra")}
    assert set(known_words(graph, "demo", ("en", "it"), words)) == {("otter", "lontra")}


def test_refused_documents_store_nothing(store, documents, tmp_path):
    with pytest.raises(InputError, match="reads as sv"):
        store.build("flood", documents | {"it": document(tmp_path / "a.odt", SV)}, reading=DOCUMENTS)
    assert store.runs() == []


def test_what_is_doubtful_or_untranslated_makes_no_segment(tmp_path):
    theirs = [*IT[:20], EN[20], *IT[21:40], "Ciao, " * 20 + "1999!", *IT[41:]]
    found = texts({"en": document(tmp_path / "a.txt", EN), "it": document(tmp_path / "b.txt", theirs)})
    assert [each["en"] for each in found.values()] == [*EN[:20], *EN[21:40], *EN[41:]]


def test_a_segment_keeps_its_id_when_a_paragraph_is_added(documents):
    before = texts(documents)
    document(documents["en"], ["Translated by the town, 2024", *in_threes(EN)])
    assert list(texts(documents).items())[1:] == list(before.items())


def test_a_third_language_may_lack_a_part_or_be_doubtful(documents, tmp_path):
    options = ReadOptions(documents=True, parsers=dict.fromkeys(("en", "it", "sv"), "none"))
    found = texts(
        documents
        | {"sv": document(tmp_path / "a.html", in_threes([*SV[:10], "Hej, " * 15 + "1999!", *SV[11:48]]))},
        options,
    )
    assert [each.get("sv") for each in found.values()] == [*SV[:10], None, *SV[11:48], *[None] * 12]


def test_lines_of_unequal_number_suggest_documents(tmp_path):
    files = {"en": document(tmp_path / "a.txt", EN), "it": document(tmp_path / "b.txt", IT[1:])}
    with pytest.raises(InputError, match=r"numbers of lines differ.*documents=True"):
        texts(files, ReadOptions())
