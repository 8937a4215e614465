import pytest
from small_grammar import morphology, word

from lexweave.errors import InputError
from lexweave.translate.gf.escaping import InexpressibleError
from lexweave.translate.gf.morphodict import read_dictionary

ITALIAN = """concrete MorphoDictIta of MorphoDictItaAbs = CatIta [N,A,V] ** open ParadigmsIta in {
oper mkNPl : Str -> Gender -> N = \\s,g -> mkN s s g ;
-- lin ala_N = mkN "ala" "ale" feminine ;
lin uomo_N = mkN "uomo" "uomini" masculine ;
lin fine_1_N = mkN "fine" "fini" masculine ;
lin fine_2_N = mkN "fine" "fini" feminine ;
lin nozze_N = mkNPl "nozze" feminine ;
}"""


@pytest.mark.parametrize(
    ("lang", "lemma", "seen", "expected"),
    [
        (
            "en",
            "child",
            [word("child", feats="Number=Plur", form="Children"), word("child")],
            '"child" "children"',
        ),
        ("it", "mano", [word("mano", feats="Gender=Fem")], '"mano" feminine'),
        ("it", "lezione", [word("lezione", feats="Gender=Masc")], '"lezione" feminine'),
        ("it", "rete", ["la/il/DET/2/det/Gender=Fem rete//NOUN/0/root/Gender=Masc"], '"rete" feminine'),
        ("it", "libri", [word("libro", feats="Number=Sing")], '"libro" masculine'),
        (
            "it",
            "libro",
            [word("libro", feats="Number=Plur", form="libr."), word("libro")],
            '"libro" masculine',
        ),
        ("fr", "œil", [word("œil", feats="Number=Plur", form="yeux")], '"œil" "yeux" masculine'),
        ("es", "canción", [], '"canción" feminine'),
        ("de", "zeitung", [], '"Zeitung" ' * 4 + '"Zeitungen" ' * 2 + "feminine"),
    ],
)
def test_nouns_take_the_forms_and_gender_that_were_seen(lang, lemma, seen, expected):
    assert morphology(lang, *seen).noun(lemma) == f"mkN {expected}"


def test_a_swedish_compound_has_the_gender_of_its_last_part():
    swedish = morphology("sv", word("språk", feats="Gender=Neut"), word("språk", feats="Gender=Neut"))
    assert swedish.noun("målspråk") == 'mkN "målspråk" "målspråket" "målspråk" "målspråken" neutrum'


def test_a_swedish_ending_outranks_the_tagger():
    seen = "det/den/DET/2/det/Gender=Com betyget/betyg/NOUN/0/root/Gender=Com"
    assert morphology("sv", seen).noun("betyg").endswith("neutrum")


def test_an_adjective_goes_before_its_noun_only_if_it_usually_does():
    before = "bel/bello/ADJ/2/amod libro//NOUN/0/root"
    assert morphology("it", before).adjective("bello") == 'mkA "bello"'
    assert morphology("it", before, before).adjective("bello") == 'prefixA (mkA "bello")'


def test_a_feminine_form_is_no_lemma():
    italian = morphology("it", word("booleana", "ADJ", "Gender=Fem|Number=Sing"))
    assert italian.adjective("booleana") == 'mkA "booleano"'


def test_trees_without_lemmas():
    french = morphology(
        "fr", word("systèmes", feats="Gender=Masc|Number=Plur"), word("mois", feats="Number=Plur")
    )
    assert french.noun("systèmes") == 'mkN "système" "systèmes" masculine'
    assert french.noun("mois") == 'mkN "mois" "mois" masculine'
    assert french.verb("traversée") == 'mkV "traverser"'


def test_verbs():
    sang = word("sing", "VERB", "Tense=Past|VerbForm=Fin", "sang")
    sung = word("sing", "VERB", "Tense=Past|VerbForm=Part", "sung")
    assert morphology("en", sang, sung).verb("sing") == 'mkV "sing" "sang" "sung"'
    assert morphology("en", irregular_verbs={"sing": "sing_V"}).verb("sing") == "Irreg.sing_V"
    assert morphology("en", irregular_verbs={"go": "go_V"}).verb("undergo") == 'mkV "under" Irreg.go_V'
    assert morphology("it").verb("lavarsi") == 'reflV (mkV "lavare")'
    assert morphology("sv").verb("överge") == 'mkV "överge" "övergav" "övergett"'
    german = morphology("de", irregular_verbs={"geben": "geben_V"})
    assert german.verb("aufgeben") == 'mkV "auf" Irreg.geben_V'


def test_what_would_stop_a_paradigm_is_refused():
    with pytest.raises(InexpressibleError, match='"scritto" is not an infinitive'):
        morphology("it").verb("scritto")


def test_prepositions_are_those_that_contract():
    italian = morphology("it")
    assert [italian.preposition(marker) for marker in ("di", "prima di", "per")] == [
        "genitive",
        'mkPrep "prima" genitive',
        'mkPrep "per"',
    ]
    assert morphology("de").preposition("in", "Acc") == "inAcc_Prep"


def test_a_dictionary_gives_the_homonym_that_was_seen(tmp_path):
    path = tmp_path / "MorphoDictIta.gf"
    path.write_text(ITALIAN, encoding="utf-8")
    dictionary = read_dictionary(path)
    assert set(dictionary.entries) == {("uomo", "N"), ("fine", "N")}
    italian = morphology("it", word("fine", feats="Gender=Fem"), dictionary=dictionary)
    assert italian.noun("uomo") == 'mkN "uomo" "uomini" masculine'
    assert italian.noun("fine") == 'mkN "fine" "fini" feminine'


def test_an_abstract_syntax_is_no_dictionary(tmp_path):
    path = tmp_path / "MorphoDictItaAbs.gf"
    path.write_text("abstract MorphoDictItaAbs = Cat ** { fun uomo_N : N ; }")
    with pytest.raises(InputError, match=r"MorphoDictItaAbs\.gf: not a GF dictionary"):
        read_dictionary(path)


def test_a_plural_that_was_left_untagged_somewhere_is_no_base_form():
    seen = word("quesito", feats="Gender=Masc|Number=Plur", form="quesiti"), word("quesito", form="quesiti")
    assert morphology("it", *seen).noun("quesito") == 'mkN "quesito" "quesiti" masculine'


def test_a_singular_is_not_cut_to_the_lemma_that_a_parser_gave_it():
    seen = word("mentor", feats="Number=Sing", form="mentoring"), word("mentor", feats="Number=Sing")
    assert morphology("en", *seen).noun("mentoring") == 'mkN "mentoring"'
