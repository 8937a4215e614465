"""OntoLex and WN-LMF, each read by its own ecosystem's tools."""

import pytest
import rdflib
import wn
import wn.validate
from toy import clauses
from wordnets import wordnet

from lexweave import InputError

HOSTILE = 'A "low" <dam> & \\ more.'
TRANSLATIONS = """
SELECT ?id ?definition ?source ?target ?status WHERE {
  [] a vartrans:Translation ; vartrans:source ?ours ; vartrans:target ?theirs .
  [] ontolex:sense ?ours ; ontolex:canonicalForm/ontolex:writtenRep ?source ;
     lexinfo:partOfSpeech lexinfo:noun .
  [] ontolex:sense ?theirs ; ontolex:canonicalForm/ontolex:writtenRep ?target .
  ?theirs ontolex:isLexicalizedSenseOf ?concept .
  ?concept dcterms:identifier ?id .
  OPTIONAL { ?concept skos:definition ?definition }
  OPTIONAL { ?theirs lexweave:status ?status }
}
"""
FORMS = """
SELECT ?gender ?text ?number ?uses WHERE {
  [] lime:language "it" ; lime:entry ?entry .
  ?entry ontolex:canonicalForm/ontolex:writtenRep "riva"@it ; lexinfo:gender ?gender ;
         ontolex:otherForm ?form .
  ?form ontolex:writtenRep ?text ; lexinfo:number ?number ; lexweave:uses ?uses .
}
"""


@pytest.fixture
def own(store, write_corpus, tmp_path):
    """A wordnet with one accepted translation, one proposal and one gap."""
    synsets = {"weir": ("weir", "D"), "tree": ("tree", "A plant."), "gap": ("sluice", "A gate.")}
    text = wordnet(en=synsets).replace(">D<", f"><![CDATA[{HOSTILE}]]><")
    (path := tmp_path / "own.xml").write_text(text, encoding="utf-8")
    store.import_dictionary(path, "own")
    store.import_corpus("text", write_corpus(**clauses(en="weir tree", sv="damm träd")))
    store.propagate("text", "en", "sv")
    store.termbase.judge("tree", "accepted", dictionary="own")
    store.termbase.mark([("tree", "sv", "buske", "forbidden")], dictionary="own")
    return store


@pytest.fixture
def read_wordnet(tmp_path):
    def add(path):
        for lexicon in wn.lmf.load(path, progress_handler=None)["lexicons"]:
            report = wn.validate.validate(lexicon, progress_handler=None)
            assert {code: each["items"] for code, each in report.items() if each["items"]} == {}
        wn.add(path, progress_handler=None)

    wn.config.data_directory = tmp_path
    return add


def answers(path, query):
    rows = rdflib.Graph().parse(path).query(query)
    return {tuple(each and str(each).rpartition("#")[2] for each in row) for row in rows}


def test_the_concepts_with_their_forms(store, sample, read_wordnet, tmp_path):
    store.build("demo", {lang: sample[lang] for lang in ("en", "it")})
    riva = store.lookup("riva")[0]
    forms = {(form.text, form.features["Number"], form.count) for form in riva.forms["it"][0].forms}
    count = store.export.concepts("ontolex", tmp_path / "all.ttl", kind="word", pos="NOUN", min_count=3)
    assert (riva.id, None, "bank", "riva", None) in answers(tmp_path / "all.ttl", TRANSLATIONS)
    numbers = {"Sing": "singular", "Plur": "plural"}
    assert answers(tmp_path / "all.ttl", FORMS) == {("feminine", t, numbers[n], str(k)) for t, n, k in forms}
    assert count < store.export.concepts("lmf", tmp_path / "all.xml")
    read_wordnet(tmp_path / "all.xml")
    assert len(wn.synsets(lang="en")) == len(list(store.concepts()))
    banks = wn.synsets("bank", "n", lang="en")
    assert sorted(each.translate(lang="it")[0].lemmas()[0] for each in banks) == ["banca", "riva"]
    (word,) = wn.words("riva", lang="it")
    assert set(word.forms()) == {text for text, *_ in forms}
    assert word.lemma(data=True).tags()[0].tag == "Fem"
    assert word.senses()[0].counts() == [riva.count]


def test_own_entries_in_ontolex(own, tmp_path):
    own.export.terms("ontolex", tmp_path / "own.ttl", dictionary="own")
    assert answers(tmp_path / "own.ttl", TRANSLATIONS) == {
        ("en-weir", HOSTILE, "weir", "damm", "proposal"),
        ("en-tree", "A plant.", "tree", "träd", "preferred"),
    }
    ilis = answers(tmp_path / "own.ttl", 'SELECT ?ili { [] dcterms:identifier "en-gap" ; wn:ili ?ili }')
    assert ilis == {("http://ili.globalwordnet.org/ili/i-gap",)}


def test_own_entries_in_a_wordnet(own, read_wordnet, tmp_path):
    own.export.terms("lmf", tmp_path / "out.xml", dictionary="own")
    read_wordnet(tmp_path / "out.xml")
    weir, tree = wn.synset("en-weir"), wn.synset("en-tree")
    assert (weir.ili, weir.pos, weir.definition()) == ("i-weir", "n", HOSTILE)
    (damm,) = weir.translate(lang="sv")[0].senses()
    assert (damm.word().lemma(), damm.metadata()["status"]) == ("damm", "proposal")
    assert 0.5 < float(damm.metadata()["confidenceScore"]) <= 1
    assert tree.translate(lang="sv")[0].lemmas() == ["träd"]
    with pytest.raises(InputError, match="cannot be empty"):
        own.export.terms("lmf", tmp_path / "none.xml", dictionary="own", containing="nothing")


@pytest.mark.parametrize("format", ["lmf", "csv", "xlsx", "sheet", "tbx", "tbx2"])
def test_ids_come_back_from_an_export_and_proposals_do_not(own, tmp_path, format):
    own.export.terms(format, tmp_path / "out", dictionary="own")
    own.import_dictionary(tmp_path / "out", "back")
    weir, tree, gap = own.terms(dictionary="back", missing=["de"])
    assert (weir.own_id, weir.ili, weir.definition, weir.pos["en"]) == ("en-weir", "i-weir", HOSTILE, "NOUN")
    assert (list(weir.proposed), tree.proposed, tree.statuses["sv"][0]) == (["sv"], {}, "preferred")
    assert (gap.own_id, gap.terms) == ("en-gap", {"en": ["sluice"]})
