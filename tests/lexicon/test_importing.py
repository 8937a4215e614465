import pytest
from graphs import faults, snapshot
from toy import clause, clauses, sense
from treebank import conllu

from lexweave import InputError


def exported(store, tmp_path, lang):
    store.export.conllu("c", lang, tmp_path / "out.conllu")
    return (tmp_path / "out.conllu").read_bytes()


def test_files_come_back_byte_for_byte(store, sample, tmp_path):
    store.import_corpus("c", sample)
    assert all(exported(store, tmp_path, lang) == path.read_bytes() for lang, path in sample.items())


def test_each_file_keeps_its_own_order_and_its_sentences_without_partner(store, write_corpus, tmp_path):
    text = clauses(en="a b c", it="a b c d")
    files = write_corpus(en=text["en"][1:], it=text["it"][::-1])
    store.build("c", files)
    assert all(exported(store, tmp_path, lang) == path.read_bytes() for lang, path in files.items())
    (corpus,) = store.stats().corpora
    assert (corpus.segments, corpus.sentences, corpus.aligned) == (4, {"en": 2, "it": 4}, {"en–it": 2})


def test_a_later_file_follows_the_earlier_one(store, write_corpus, tmp_path):
    first, second = (
        write_corpus(**clauses(prefix, en=f"a {prefix}", it=f"a {prefix}")) for prefix in ("z", "y")
    )
    store.import_corpus("c", first)
    store.import_corpus("c", second)
    assert store.import_corpus("c", second) is None
    assert exported(store, tmp_path, "en") == first["en"].read_bytes() + second["en"].read_bytes()


def test_other_text_under_a_stored_id_is_refused_and_nothing_is_written(store, write_corpus):
    store.build("c", write_corpus(**clauses(en="bank tree", it="riva albero")))
    before = snapshot(store)
    with pytest.raises(InputError, match=r"under the id s-b \(it, .*it.conllu:6\).*replace=True"):
        store.build("c", write_corpus(**clauses(en="bank tree house", it="riva pianta casa")))
    assert snapshot(store) == before


def test_replace_redoes_only_the_changed_sentences(store, write_corpus, tmp_path):
    store.build("c", write_corpus(**clauses(en="bank tree", it="riva albero", sv="strand träd")))
    untouched = sense(store, "riva", "it").id
    text = clauses(it="riva pianta")["it"]
    corrected = write_corpus(it=[clause("it", "casa", "inserted"), *text])
    run = store.build("c", corrected, replace=True)
    assert (run.counts["sentences_added"], run.counts["sentences_removed"], run.counts["links_added"]) == (
        2,
        1,
        6,
    )
    assert store.lookup("albero") == []
    assert sense(store, "pianta", "it").terms["sv"] == ["träd"]
    assert sense(store, "riva", "it").id == untouched
    assert exported(store, tmp_path, "it") == corrected["it"].read_bytes()
    assert faults(store) == []


def with_parallel_id(sentence, parallel_id):
    return f"# parallel_id = c/{parallel_id}\n{sentence}"


def test_parts_are_aligned_as_one_and_evidence_names_its_own_sentence(store, write_corpus):
    en = conllu(
        "dog//NOUN/2/nsubj sleeps/sleep/VERB/0/root London//PROPN/4/nsubj burns/burn/VERB/2/conj", "e"
    )
    first = conllu("cane//NOUN/2/nsubj dorme/dormire/VERB/0/root", "i1")
    second = conllu("Londra//PROPN/2/nsubj brucia/bruciare/VERB/0/root", "i2")
    it = [with_parallel_id(first, "x/part1"), with_parallel_id(second, "x/part2")]
    store.build("c", write_corpus(en=[with_parallel_id(en, "x")], it=it))
    (evidence,) = sense(store, "London", "en").evidence
    assert (evidence.sentences, evidence.words) == ({"en": "e", "it": "i2"}, {"en": [3], "it": [1]})
    linked = "MATCH (:Word {form: 'London'})-[:ALIGNED]-(w) RETURN w.form AS form"
    assert list(store.cypher(linked)) == [{"form": "Londra"}]
    assert faults(store) == []


@pytest.mark.parametrize("together", [True, False])
def test_alternative_translations_are_both_aligned(store, write_corpus, tmp_path, together):
    it = [with_parallel_id(clause("it", noun, noun), f"x/alt{n}") for n, noun in ((1, "riva"), (2, "sponda"))]
    files = write_corpus(en=[with_parallel_id(clause("en", "bank", "e"), "x")], it=it)
    for given in [files] if together else [{"en": files["en"]}, {"it": files["it"]}]:
        store.build("c", given)
    assert {c.terms["it"][0] for c in store.lookup("bank", "en") if c.kind == "word"} == {"riva", "sponda"}
    assert exported(store, tmp_path, "en") == files["en"].read_bytes()
    assert faults(store) == []


def test_a_word_has_an_xpos_only_if_its_file_gives_one(store, write_corpus):
    lines = "1\tDogs\tdog\tNOUN\tNNS\t_\t2\tnsubj\t_\t_\n2\tbark\tbark\tVERB\t_\t_\t0\troot\t_\t_\n\n"
    store.import_corpus("c", write_corpus(en=[lines]))
    rows = store.cypher("MATCH (word:Word) RETURN word.xpos AS xpos ORDER BY word.id")
    assert [row["xpos"] for row in rows] == ["NNS", None]
