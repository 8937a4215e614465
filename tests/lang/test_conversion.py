"""spaCy's English and German trees, as they arrive in CoNLL-U. The trees are model-labelled."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexweave.lang.conversion import english, german
from lexweave.lang.conversion.nodes import as_conllu, nodes_of
from lexweave.model.labels import RELATIONS, TAGS
from lexweave.reading.conllu.sentences import parse_sentence, read
from lexweave.reading.conllu.validation import faults


def spacy_conllu(words):
    """From words written as `form[=lemma]/UPOS/XPOS/head/label`."""
    lines = []
    for number, word in enumerate(words.split(), 1):
        spelling, upos, xpos, head, label = word.split("/")
        form, _, lemma = spelling.partition("=")
        lines.append("\t".join([str(number), form, lemma or form, upos, xpos, "_", head, label, "_", "_"]))
    return "\n".join(lines) + "\n\n"


def edges(sentence):
    forms = ["", *(word.form for word in sentence.words)]
    return " ".join(f"{word.form}:{word.deprel}:{forms[word.head]}".rstrip(":") for word in sentence.words)


CONVERSIONS = {
    "prepositions": (
        "sat/VERB/VBD/0/ROOT on/ADP/IN/1/prep top/NOUN/NN/2/pobj of/ADP/IN/3/prep it/PRON/PRP/4/pobj",
        "sat:root on:case:top top:obl:sat of:case:it it:nmod:top",
    ),
    "a preposition before a clause": (
        "left/VERB/VBD/0/ROOT without/ADP/IN/1/prep paying/VERB/VBG/2/pcomp",
        "left:root without:mark:paying paying:advcl:left",
    ),
    "a fixed expression": (
        "left/VERB/VBD/0/ROOT because/SCONJ/IN/1/prep of/ADP/IN/2/pcomp rain/NOUN/NN/2/pobj",
        "left:root because:case:rain of:fixed:because rain:obl:left",
    ),
    "the copula": (
        "It/PRON/PRP/2/nsubj is=be/AUX/VBZ/0/ROOT not/PART/RB/2/neg in/ADP/IN/2/prep use/NOUN/NN/4/pobj",
        "It:nsubj:use is:cop:use not:advmod:use in:case:use use:root",
    ),
    "existence": (
        "There/PRON/EX/2/expl is=be/AUX/VBZ/0/ROOT hope/NOUN/NN/2/attr",
        "There:expl:is is:root hope:nsubj:is",
    ),
    "a subject put last": (
        "It/PRON/PRP/2/nsubj is=be/AUX/VBZ/0/ROOT safe/ADJ/JJ/2/acomp to/PART/TO/5/aux go/VERB/VB/2/xcomp",
        "It:expl:safe is:cop:safe safe:root to:mark:go go:csubj:safe",
    ),
    "conjuncts, with no label that UD lacks": (
        "cats/NOUN/NNS/0/ROOT ,/PUNCT/,/1/punct dogs/NOUN/NNS/1/conj and/CCONJ/CC/3/cc mice/NOUN/NNS/3/conj",
        "cats:root ,:punct:dogs dogs:conj:cats and:cc:mice mice:conj:cats",
    ),
    "the passive": (
        "It/PRON/PRP/3/nsubjpass was=be/AUX/VBD/3/auxpass seen/VERB/VBN/0/ROOT by/ADP/IN/3/agent"
        " us/PRON/PRP/4/pobj",
        "It:nsubj:pass:seen was:aux:pass:seen seen:root by:case:us us:obl:agent:seen",
    ),
    "a small clause": (
        "keep/VERB/VB/0/ROOT it/PRON/PRP/3/nsubj clean/ADJ/JJ/1/ccomp",
        "keep:root it:obj:keep clean:xcomp:keep",
    ),
    "a noun and its name": (
        "open/VERB/VB/0/ROOT the/DET/DT/4/det folder/NOUN/NN/4/compound Music/PROPN/NNP/1/dobj",
        "open:root the:det:folder folder:obj:open Music:appos:folder",
    ),
    "a noun taken for a verb": (
        "send/VERB/VB/2/aux test/VERB/VB/0/ROOT pages/NOUN/NNS/2/dobj",
        "send:root test:compound:pages pages:obj:send",
    ),
    "Macedonian": (
        "книга/NOUN/_/0/ROOT за/ADP/_/1/prep мали/ADJ/_/4/att деца/NOUN/_/2/pobj",
        "книга:root за:case:деца мали:amod:деца деца:nmod:книга",
    ),
    "German auxiliaries": (
        "Er/PRON/PPER/2/sb ist=sein/AUX/VAFIN/0/ROOT von/ADP/APPR/5/sbp uns/PRON/PPER/3/nk"
        " gesehen/VERB/VVPP/6/oc worden=werden/AUX/VAPP/2/oc",
        "Er:nsubj:pass:gesehen ist:aux:gesehen von:case:uns uns:obl:agent:gesehen gesehen:root"
        " worden:aux:pass:gesehen",
    ),
    "German conjuncts and copula": (
        "Es/PRON/PPER/2/sb ist=sein/AUX/VAFIN/0/ROOT alt/ADV/ADJD/2/pd ,/PUNCT/$,/3/punct rot/ADV/ADJD/3/cj"
        " und/CCONJ/KON/5/cd rund/ADV/ADJD/6/cj",
        "Es:nsubj:alt ist:cop:alt alt:root ,:punct:rot rot:conj:alt und:cc:rund rund:conj:alt",
    ),
    "a German noun phrase": (
        "sein/DET/PPOSAT/3/nk neues/ADJ/ADJA/3/nk Bild/NOUN/NN/0/ROOT von/ADP/APPR/3/mnr"
        " Anna/PROPN/NE/6/pnc Berg/PROPN/NE/4/nk",
        "sein:det:poss:Bild neues:amod:Bild Bild:root von:case:Anna Anna:nmod:Bild Berg:flat:name:Anna",
    ),
    "a German comparison": (
        "älter/ADV/ADJD/0/ROOT als/ADP/KOKOM/3/cm wir/PRON/PPER/1/cc",
        "älter:root als:case:wir wir:obl:älter",
    ),
    "a German message without a subject": (
        "Konnte=können/AUX/VMFIN/0/ROOT Bild/NOUN/NN/1/sb nicht/PART/PTKNEG/4/ng laden/VERB/VVINF/1/oc",
        "Konnte:aux:laden Bild:obj:laden nicht:advmod:laden laden:root",
    ),
}


@pytest.mark.parametrize("kind", CONVERSIONS)
def test_a_tree_is_read_as_ud_and_kept_as_given(kind, tmp_path, caplog):
    words, expected = CONVERSIONS[kind]
    (path := tmp_path / "trees").write_text(spacy_conllu(words), encoding="utf-8")
    (sentence,) = read(path)
    assert edges(sentence) == expected
    assert sentence.conllu == spacy_conllu(words)
    assert not caplog.records


def test_tags_follow_the_new_structure():
    def tags(kind):
        return [word.upos for word in parse_sentence(spacy_conllu(CONVERSIONS[kind][0])).words]

    assert tags("existence") == ["PRON", "VERB", "NOUN"]
    assert tags("a noun taken for a verb") == ["VERB", "NOUN", "NOUN"]
    assert tags("German conjuncts and copula")[2] == "ADJ"


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("sat/VERB/VBD/0/ROOT on/ADP/IN/3/case it/PRON/PRP/1/obl", "sat:root on:case:it it:obl:sat"),
        ("my/PRON/_/2/poss cat/NOUN/_/0/root is/AUX/_/2/cop", "my:poss:cat cat:root is:cop:cat"),
        ("a/NOUN/NNS/0/root and/CCONJ/CC/1/cc b/NOUN/NNS/1/conj", "a:root and:cc:a b:conj:a"),
    ],
)
def test_a_tree_in_another_scheme_is_left_alone(words, expected):
    assert edges(parse_sentence(spacy_conllu(words))) == expected


@st.composite
def any_forest(draw):
    scheme = draw(st.sampled_from([english, german]))
    labels = sorted((scheme.OWN_LABELS | scheme.SHARED_LABELS) - {"root"})
    order = draw(st.permutations(range(1, draw(st.integers(2, 12)) + 1)))
    words = {}
    for place, number in enumerate(order):
        head = order[0] if place == 1 else draw(st.sampled_from([0, *order[:place], *order[:place]]))
        form = draw(st.sampled_from(["x", "X", "be", "as", "well", "it", "es", "sein", "werden", ",", "to"]))
        xpos = draw(st.sampled_from(["NN", "VB", "VBZ", "VVPP", "VVINF", "VAFIN", "APPR", "ADJD"]))
        label = draw(st.sampled_from(sorted(scheme.OWN_LABELS) if place == 1 else labels)) if head else "ROOT"
        words[number] = f"{form}/{draw(st.sampled_from(sorted(TAGS)))}/{xpos}/{head}/{label}"
    return spacy_conllu(" ".join(words[number] for number in sorted(words)))


@settings(derandomize=True, max_examples=200, deadline=None)
@given(any_forest())
def test_any_parse_becomes_a_ud_forest_of_the_same_words(conllu):
    sentence = parse_sentence(conllu)
    converted = as_conllu(nodes_of(sentence.words))
    assert faults([line.split("\t") for line in converted.strip().split("\n")]) == []
    assert {word.relation for word in sentence.words} <= RELATIONS
    assert len(sentence.roots) == conllu.count("ROOT")
    assert [word.form for word in sentence.words] == [
        row.split("\t")[1] for row in conllu.strip().split("\n")
    ]
    assert parse_sentence(converted).words == sentence.words
