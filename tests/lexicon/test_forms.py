import csv
import io

import pytest
from lxml import etree
from tbx_validity import valid_tbx
from toy import sense
from treebank import conllu

from lexweave import Form, TermForms

SINGULAR, PLURAL = "Gender=Fem|Number=Sing", "Gender=Fem|Number=Plur"


@pytest.fixture
def shores(store, write_corpus):
    uses = [("Riva", SINGULAR), ("riva", SINGULAR), ("Rive", PLURAL), ("riva", "Gender=Masc|Number=Sing")]
    en = [conllu("bank//NOUN/2/nsubj falls/fall/VERB/0/root", f"s{n}") for n in range(len(uses))]
    it = [
        conllu(f"{form}/riva/NOUN/2/nsubj/{feats} cade/cadere/VERB/0/root", f"s{n}")
        for n, (form, feats) in enumerate(uses)
    ]
    store.build("c", write_corpus(en=en, it=it))
    return store


def test_a_term_has_its_forms_and_features_with_their_counts(shores):
    concept = sense(shores, "bank", "en")
    (riva,) = concept.forms["it"]
    assert riva.forms[0] == Form("riva", {"Gender": "Fem", "Number": "Sing"}, 2)
    assert riva.spellings == "riva (3), rive (1)"
    assert riva.features == {"Gender": {"Fem": 3, "Masc": 1}, "Number": {"Sing": 3, "Plur": 1}}
    assert (riva.gender, concept.forms["en"][0].gender) == ("Fem", "")
    assert shores.forms(concept.id, "ita") == [riva]
    assert "forms" not in shores.lookup("bank", forms=False)[0].record()


def test_lookup_prints_them(shores, cli):
    assert (
        "it riva: riva (3), rive (1)  Gender=Fem (3), Masc (1); Number=Sing (3)" in cli("lookup", "bank").out
    )


@pytest.mark.parametrize(
    ("pos", "counts", "gender"), [("NOUN", (2, 1), "Fem"), ("NOUN", (1, 1), ""), ("ADJ", (2, 0), "")]
)
def test_only_a_noun_has_a_gender_and_only_by_a_majority(pos, counts, gender):
    sightings = zip(("x", "x"), ("Gender=Fem", "Gender=Masc"), counts, strict=True)
    assert TermForms.of("it", "x", pos, sightings).gender == gender


@pytest.mark.parametrize("which", [[], ["--terms", "--all"]])
def test_the_exports_have_them_and_are_read_back_without_them(shores, cli, which, tmp_path):
    table, tbx = (
        cli("export", format, "--lang", "en", "--lang", "it", *which).out for format in ("csv", "tbx2")
    )
    (row,) = (row for row in csv.DictReader(io.StringIO(table)) if row["it"] == "riva")
    assert (row["it gender"], row["it forms"]) == ("Fem", "riva (3), rive (1)")
    assert row["it features"] == "Gender=Fem (3), Masc (1); Number=Sing (3), Plur (1)"
    (term,) = etree.fromstring(valid_tbx(tbx.encode())).xpath("//tig[term='riva']")
    assert term.findtext("termNote[@type='grammaticalGender']") == "feminine"
    assert term.findtext("note") == "Attested forms: riva (3), rive (1)"
    for name, text in {"a.csv": table, "a.tbx": tbx}.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
        assert cli("import-dictionary", tmp_path / name).status == 0
        listed = cli("terms", "--dictionary", name, "--json").out
        assert "riva" in listed and "rive" not in listed
