"""A parser's and an aligner's faults, which the corpus as a whole shows up."""

from collections import defaultdict
from dataclasses import replace

import pytest
from linked import links, mended
from treebank import tree

from lexweave.align.dictionary_terms import TermPair
from lexweave.align.unparsed import bare
from lexweave.concepts.segments import Support
from lexweave.concepts.terms import summarise
from lexweave.extract.finder import Finder
from lexweave.mend.annotating import annotate
from lexweave.model.origin import Origin
from lexweave.model.trees import revised


def parsed(words):
    return replace(tree(words), origin=Origin("text", 1, parser="test"))


def lexicon(lang, *rows, terms=(), least=0.5):
    """The concepts of English sentences, their translations and their links, by their terms."""
    langs, trees = ("en", lang), [(parsed(source), parsed(target)) for source, target, _ in rows]
    linked = [links(row[2]) for row in rows]
    supports = defaultdict(list)
    for pair, own, (mends, notes) in zip(trees, linked, annotate(langs, trees, linked, terms), strict=True):
        for found in Finder().occurrences(langs, *mended(pair, own, mends), own, notes):
            expressions = tuple(mention.expression for mention in found.mentions.values())
            supports[expressions].append(Support(found, dict.fromkeys(langs, found.score), ""))
    concepts = [summarise("", each).concept() for each in supports.values()]
    return {f"{c.terms['en'][0]} | {c.terms[lang][0]}": c for c in concepts if c.score >= least}


def words(*pairs):
    return [(f"{source}/0/root", f"{target}/0/root", "0-0") for source, target in pairs]


def plurals(source, target):
    return f"{source}/NOUN/0/root/Number=Plur", f"{target}/NOUN/0/root/Number=Plur", "0-0"


def test_a_name_that_spells_a_word_keeps_its_capitals_and_stays_apart_from_the_word():
    plural = "/NOUN/0/root/Number=Plur"
    found = lexicon(
        "de",
        ("CUPS/cup/NOUN/2/compound/Number=Plur server//NOUN/0/root", "CUPS-Server//NOUN/0/root", "0-0 1-0"),
        (f"CUPS/cup{plural}", "CUPS//PROPN/0/root", "0-0"),
        (f"cups/cup{plural}", f"Tassen/Tasse{plural}", "0-0"),
        (f"URIs/uri{plural}", f"URIs/Uri{plural}", "0-0"),
    )
    assert set(found) == {"CUPS | CUPS", "CUPS server | CUPS-Server", "cup | Tasse", "URI | URI"}


def test_a_name_is_spelt_as_it_mostly_is():
    found = lexicon(
        "de",
        *words(("IPP//PROPN", "IPP//PROPN"), ("ipp//NOUN", "ipp//NOUN"), ("lpstat//NOUN", "lpstat//NOUN")),
        (
            "via//ADP/2/case Samba/samba/NOUN/0/root runs/run/VERB/2/acl",
            "über//ADP/2/case Samba//NOUN/0/root",
            "1-1",
        ),
    )
    assert {"IPP | IPP", "lpstat | lpstat", "Samba | Samba"} == set(found)


def test_a_negation_is_not_lost():
    found = lexicon(
        "de",
        (
            "unreachable//ADJ/2/amod host//NOUN/0/root",
            "nicht//PART/2/advmod erreichbarer/erreichbar/ADJ/3/amod Rechner//NOUN/0/root/Gender=Masc",
            "0-1 1-2",
        ),
    )
    assert set(found) == {
        "host | Rechner",
        "unreachable | nicht erreichbar",
        "unreachable host | nicht erreichbarer Rechner",
    }


@pytest.mark.parametrize(
    ("lang", "source", "target", "linked", "entry"),
    [
        ("zh", "invalid//ADJ/0/root", "不//ADV/2/advmod 正确//ADJ/0/root", "0-1", "invalid | 不正确"),
        ("zh", "not//PART/2/advmod match//VERB/0/root", "不符//VERB/0/root", "1-0", "not match | 不符"),
        ("ja", "missing//ADJ/0/root", "足り/足りる/VERB/0/root ない//AUX/1/aux", "0-0", "missing | 足りない"),
        (
            "de",
            "missing//ADJ/0/root",
            "nicht//PART/2/advmod vorhanden//ADJ/0/root",
            "0-1",
            "missing | nicht vorhanden",
        ),
        (
            "hu",
            "unequal//ADJ/0/root",
            "nem//ADV/2/advmod egyenlő//ADJ/0/root",
            "0-1",
            "unequal | nem egyenlő",
        ),
        (
            "tr",
            "unsupported//ADJ/0/root",
            "desteklenmeyen/destekle/ADJ/0/root",
            "0-0",
            "unsupported | desteklenmeyen",
        ),
    ],
)
def test_a_negation_is_kept_however_a_language_says_it(lang, source, target, linked, entry):
    assert set(lexicon(lang, (source, target, linked))) == {entry}


def test_a_word_is_no_entry_without_a_negation_that_stands_apart():
    row = (
        "no//DET/2/det header//NOUN/3/nsubj found/find/VERB/0/root",
        "找不到//VERB/0/root 標頭//NOUN/1/obj",
        "1-1 2-0",
    )
    assert set(lexicon("zh", row)) == {"header | 標頭"}


def test_the_negation_of_a_sentence_belongs_to_no_entry():
    row = (
        "not//PART/2/advmod installed//ADJ/0/root",
        "nicht//PART/2/advmod installiert//ADJ/0/root",
        "1-1",
    )
    assert set(lexicon("de", row)) == {"installed | installiert"}


@pytest.mark.parametrize(
    ("adjective", "linked", "is_negated"),
    [("unreadable", "0-1", True), ("unparsable", "", True), ("individual", "0-1", False)],
)
def test_a_negation_survives_a_wrong_link_or_a_gap_in_the_list_but_not_both(adjective, linked, is_negated):
    row = (
        f"not//PART/2/advmod allow//VERB/0/root {adjective}//ADJ/4/amod text//NOUN/2/obj",
        "verbiete/verbieten/VERB/0/root nicht//PART/3/advmod lesbaren/lesbar/ADJ/4/amod Text//NOUN/1/obj",
        f"1-0 2-2 3-3 {linked}",
    )
    assert (f"{adjective} | nicht lesbar" in lexicon("de", row)) == is_negated


def test_a_word_that_is_always_negated_opposite_another_does_not_translate_it():
    row = ("failed/fail/VERB/0/root", "gelang/gelingen/VERB/0/root nicht//PART/1/advmod", "0-0")
    assert "fail | gelingen" not in lexicon("de", *[row] * 20)


def test_words_that_keep_together_opposite_one_word_are_one_unit_and_the_pieces_nothing():
    french = "mettre//VERB/0/root à//ADP/3/case jour//NOUN/1/obl"
    rows = [("update//VERB/0/root", french, linked) for linked in ("0-0", "0-2", "0-0 0-2", "0-2")]
    found = lexicon("fr", *rows)
    assert {terms: concept.count for terms, concept in found.items()} == {"update | mettre à jour": 4}


def test_words_that_one_repeated_sentence_has_together_are_no_unit():
    row = (
        "useful//ADJ/0/root to//PART/3/mark be//AUX/1/csubj",
        "utile//ADJ/0/root avere//VERB/1/csubj",
        "0-0",
    )
    assert set(lexicon("it", row, row)) == {"useful | utile"}


def test_a_verb_that_always_has_its_particle_is_no_entry_without_it():
    row = ("give//VERB/0/root up//ADP/1/compound:prt", "abandonner//VERB/0/root", "0-0")
    assert set(lexicon("fr", *[row] * 8)) == {"give up | abandonner"}


def test_a_part_of_a_compound_is_not_paired_with_the_whole():
    def row(verb, english, german, linked="1-1"):
        noun = len(english.split()) + 1
        nouns = (f"{word}//NOUN/{noun}/compound" for word in english.split()[:-1])
        source = " ".join([f"{verb[0]}//VERB/0/root", *nouns, f"{english.split()[-1]}//NOUN/1/obj"])
        return source, f"{verb[1]}//VERB/0/root {german}//NOUN/1/obj", f"0-0 {linked}"

    verbs = [("open", "öffnen"), ("delete", "löschen"), ("choose", "wählen")]
    found = lexicon(
        "de",
        *(row(verb, "folder", "Ordner") for verb in verbs),
        row(verbs[0], "folder", "Ziel-Ordner"),
        row(verbs[1], "target", "Ziel"),
        row(verbs[2], "target folder", "Zielordner", "2-1"),
    )
    nouns = {terms for terms, concept in found.items() if concept.pos["en"] == "NOUN"}
    assert nouns == {"folder | Ordner", "target | Ziel", "target folder | Zielordner"}


def test_a_term_survives_a_bad_parse():
    english = "quiet//ADJ/2/advmod garden//NOUN/3/nsubj is/be/VERB/0/root/VerbForm=Fin"
    french = "jardin//NOUN/3/nsubj calme//ADJ/3/xcomp est/être/VERB/0/root/VerbForm=Fin"
    assert "quiet garden | jardin calme" in lexicon("fr", (english, french, "0-1 1-0 2-2"))


def test_a_dictionary_s_term_gets_its_concept_whatever_the_tags_and_links():
    row = (
        "see//VERB/0/root/VerbForm=Fin red//VERB/1/xcomp tape//NOUN/2/obj",
        "voyez/voir/VERB/0/root/VerbForm=Fin paperasse//NOUN/1/obj",
        "0-0",
    )
    assert not any("tape" in terms for terms in lexicon("fr", row))
    assert "red tape | paperasse" in lexicon("fr", row, terms=[TermPair("red tape", "paperasse", "")])


def test_a_lemma_that_is_no_word_reaches_no_term():
    found = lexicon(
        "de",
        ("lines/line/NOUN/0/root/Number=Plur", "Zeilen/Zeilo/NOUN/0/root/Number=Plur", "0-0"),
        ("blorks/blork/NOUN/0/root/Number=Plur", "Blorxen/Blorxe/NOUN/0/root/Number=Plur", "0-0"),
        least=0,
    )
    assert {terms: concept.inflected for terms, concept in found.items()} == {
        "line | Zeile": (),
        "blorks | Blorxen": ("en", "de"),
    }


def test_a_noun_s_lemma_may_end_as_verbs_do_or_be_a_verb_too():
    verbs = words(*[("signed/sign/VERB", "firmò/firmare/VERB")] * 2)
    nouns = plurals("signs/sign", "segni/segno"), plurals("investors/investor", "investitori/investitore")
    assert set(lexicon("it", *verbs, *nouns)) == {"sign | firmare", "sign | segno", "investor | investitore"}


def test_a_lemma_that_only_the_frequency_list_has_is_a_word():
    assert set(lexicon("it", plurals("dinosaurs/dinosaur", "dinosauri/dinosauro"))) == {
        "dinosaur | dinosauro"
    }


def test_a_plural_that_is_spelt_as_its_translation_is_no_loan():
    assert set(lexicon("it", plurals("copies/copy", "copie/copia"))) == {"copy | copia"}


def test_a_derived_word_is_no_inflection_although_it_is_translated_alike():
    rows = [
        (f"{english}//NOUN/0/root/Number=Sing", "voto//NOUN/0/root/Number=Sing", "0-0")
        for english in ("vote", "voting")
    ]
    assert set(lexicon("it", *rows)) == {"vote | voto", "voting | voto"}


def test_one_stray_translation_makes_no_word_an_inflection_of_another():
    rows = words(
        *[("fork//NOUN", "bifurcation//NOUN")] * 4,
        *[("forker//NOUN", "dériveur//NOUN")] * 3,
        ("forker//NOUN", "bifurcation//NOUN"),
    )
    assert "forker | dériveur" in lexicon("fr", *rows)


def test_a_noun_gets_no_verb_s_lemma_that_only_begins_alike():
    row = ("new//ADJ/2/amod data//NOUN/0/root", "nowe/nowy/ADJ/2/amod dane/dać/NOUN/0/root", "0-0 1-1")
    assert "data | dane" in lexicon("pl", row, *words(*[("give//VERB", "dać//VERB")] * 2))


def test_a_word_is_no_inflection_of_one_that_was_left_untranslated():
    rows = words(("gravity//NOUN", "gravity//NOUN"), ("gravity//NOUN", "gravità//NOUN"))
    assert "gravity | gravità" in lexicon("it", *rows)


def test_a_noun_after_its_preposition_becomes_no_adjective():
    english = "basic//ADJ/2/amod course//NOUN/0/root"
    rows = [
        (english, f"corso//NOUN/0/root di//ADP/3/case base//{tag}/1/nmod", "0-2 1-0")
        for tag in ("NOUN", "ADJ")
    ]
    trees = [(parsed(source), parsed(target)) for source, target, _ in rows]
    noun, _ = annotate(("en", "it"), trees, [links(row[2]) for row in rows])
    assert revised(trees[0][1], noun.mends[1]).words[2][2:4] == ("base", "NOUN")


def test_with_no_word_list_the_parser_s_lemma_stands():
    assert set(lexicon("ko", *words(("mechanism//NOUN", "방법을/방법+을/NOUN")))) == {"mechanism | 방법"}


def test_a_turkish_word_gets_an_infinitive_s_ending_only_if_it_is_a_verb():
    rows = words(("solve//VERB", "çözer/çöz/VERB"), ("end//VERB", "sonu/son/VERB"))
    assert set(lexicon("tr", *rows)) == {"solve | çözmek", "end | son"}


def test_a_compound_s_lemma_is_not_believed_for_ending_in_some_other_word():
    row = ("seats/seat/NOUN/0/root/Number=Plur", "Stuhlzeilen/Stuhlzeil/NOUN/0/root/Number=Plur", "0-0")
    assert list(lexicon("de", row, least=0)) == ["seat | Stuhlzeile"]


def test_a_tag_that_was_wrong_once_makes_no_second_concept():
    rows = words(*[("lock//NOUN", "serrure//NOUN")] * 5, ("lock//NOUN", "serrure/serrer/VERB"))
    assert {terms: concept.count for terms, concept in lexicon("fr", *rows).items()} == {"lock | serrure": 6}


def test_a_loan_is_not_taken_for_a_verb_of_the_language():
    row = ("the//DET/2/det permit//NOUN/0/root", "le//DET/2/det permit/permettre/NOUN/0/root", "0-0 1-1")
    assert list(lexicon("fr", row, row, *words(("permit//NOUN", "permit/permettre/VERB")))) == [
        "permit | permit"
    ]


def test_a_participle_opposite_an_adjective_is_cited_as_one():
    row = (
        "secret//ADJ/0/root",
        "cachées/cacher/VERB/0/root/Gender=Fem|Number=Plur|Tense=Past|VerbForm=Part",
        "0-0",
    )
    assert list(lexicon("fr", row)) == ["secret | caché"]


def test_the_forms_of_an_unparsed_language_end_in_one_concept():
    rows = words(*(("house//NOUN", f"{form}//X") for form in ("wasi", "wasikuna", "wasita")))
    assert {terms: concept.count for terms, concept in lexicon("qu", *rows).items()} == {"house | wasi": 3}


def test_the_forms_of_a_korean_word_of_two_syllables_end_in_one_concept():
    rows = words(*(("school//NOUN", f"{form}//X") for form in ("학교", "학교를", "학교에서")))
    assert {terms: concept.count for terms, concept in lexicon("ko", *rows).items()} == {"school | 학교": 3}


@pytest.mark.parametrize("linked", ["0-0:0.99 1-0:0.98", "0-0:0.98 1-0:0.99"])
def test_a_compound_is_no_form_of_its_first_part(linked):
    compound = ("sun//NOUN/2/compound temple//NOUN/0/root", "intiwasi//X/0/root", linked)
    found = lexicon("qu", compound, compound, *words(*[("sun//NOUN", "inti//X")] * 3))
    assert {terms: concept.count for terms, concept in found.items()} == {
        "sun | inti": 3,
        "sun temple | intiwasi": 2,
    }


def test_a_sentence_that_a_parser_gave_up_on_does_not_loosen_the_joining_of_forms():
    rows = words(
        ("work//NOUN", "travail//NOUN"), ("work//NOUN", "travailleuz//NOUN"), ("foo//NOUN", "foo//X")
    )
    assert "work | travailleuz" in lexicon("fr", *rows)


def test_an_imperative_that_was_read_as_a_compound_is_a_verb():
    row = (
        "List/list/NOUN/2/compound tags/tag/NOUN/0/root",
        "Lister/lister/VERB/0/root étiquettes/étiquette/NOUN/1/obj",
        "0-0 1-1",
    )
    assert lexicon("fr", row)["list | lister"].pos == {"en": "VERB", "fr": "VERB"}


def verb_with_object(verb, lemma, relation, case, article=""):
    noun = 3 if article else 2
    determiner = f"{article}/der/DET/{noun}/det " * bool(article)
    return (
        f"{lemma}//VERB/0/root files/file/NOUN/1/obj",
        f"{verb}//VERB/0/root {determiner}Dateien/Datei/NOUN/1/{relation}/Case={case}",
        f"0-0 1-{noun - 1}",
    )


def test_an_object_has_the_case_that_its_verb_takes():
    found = lexicon(
        "de",
        verb_with_object("verwenden", "use", "obj", "Gen"),
        verb_with_object("zeigen", "show", "obl:arg", "Dat"),
        verb_with_object("lesen", "read", "obl:arg", "Dat", "den"),
        *[verb_with_object("lesen", "read", "obj", "Acc", "die")] * 2,
        verb_with_object("folgen", "follow", "obl:arg", "Dat", "den"),
        verb_with_object("folgen", "follow", "obj", "Gen"),
    )
    assert {terms for terms, concept in found.items() if concept.kind == "frame"} == {
        "use X | X verwenden",
        "show X | X zeigen",
        "read X | X lesen",
        "follow X | X(Dat) folgen",
    }


def test_an_ordinary_word_loses_a_usage_line_s_capitals_and_a_keyword_or_an_acronym_does_not():
    german = [("NUMBER", "ZAHL"), ("BLOCKS", "BLÖCKE"), ("HEAD", "HEAD")]
    found = lexicon("de", *words(*((f"{en}//PROPN", f"{de}//PROPN") for en, de in german)))
    assert set(found) == {"number | Zahl", "block | Block", "HEAD | HEAD"}
    assert set(lexicon("fr", *words(("AIDS//PROPN", "SIDA//PROPN")))) == {"AIDS | SIDA"}


def test_an_acronym_loses_its_plural_and_keeps_its_capitals():
    assert set(lexicon("fr", *words(("SUVs/suv/NOUN", "VUS//NOUN")))) == {"SUV | VUS"}


def test_a_keyword_keeps_its_capitals_in_both_languages():
    row = ("the//DET/2/det SIGNAL/signal/NOUN/0/root", "das//DET/2/det SIGNAL//PROPN/0/root", "1-1")
    assert set(lexicon("de", row)) == {"SIGNAL | SIGNAL"}


def test_a_compound_loses_the_capital_that_opens_a_message():
    assert set(lexicon("nl", *words(("target//NOUN", "Doelbestand//PROPN")))) == {"target | doelbestand"}


def test_quotes_and_loose_hyphens_reach_no_term():
    found = lexicon(
        "de", *words(("aliases//NOUN", 'mailmap"-Datei//NOUN'), ("server//NOUN", "Server-//NOUN"))
    )
    assert set(found) == {"aliases | mailmap-Datei"}
    row = ("you//PRON/2/obl please//VERB/0/root", "plaire//VERB/0/root -vous//PRON/1/obj", "0-1 1-0")
    assert not [terms for terms in lexicon("fr", row) if " -" in terms]


def test_a_repeated_message_is_one_sighting():
    def row(before):
        return (f"{before}//DET/2/det detail//NOUN/0/root", "Handbuch//NOUN/0/root", "1-0")

    repeated, varied = (
        lexicon("de", row("some"), row(word))["detail | Handbuch"] for word in ("some", "every")
    )
    assert repeated.score < varied.score


def test_a_rare_rival_is_doubtful_and_a_flaw_does_not_fade_with_the_count():
    usual, rival = ("file//NOUN", "fichier//NOUN"), ("file//NOUN", "dossier//NOUN")
    alone, beside = lexicon("fr", *words(rival)), lexicon("fr", *words(rival, *[usual] * 40))
    assert "file | dossier" in alone.keys() - beside.keys()
    row = ("it//PRON/2/nsubj fails/fail/VERB/0/root", "un//DET/2/det échec//NOUN/0/root", "1-1")
    assert lexicon("fr", *[row] * 200)["fail | échec"].score < 0.9


def test_a_label_in_title_case_is_cited_as_running_text_would_have_it():
    found = lexicon(
        "fr",
        (
            "Initial//PROPN/2/compound Forms//PROPN/0/root/Number=Sing",
            "Formes/forme/NOUN/0/root/Gender=Fem|Number=Plur initiales/initial/ADJ/1/amod/Number=Plur",
            "0-1 1-0",
        ),
    )
    assert set(found) == {"initial | initial", "form | forme", "initial form | forme initiale"}
    assert [found[entry].pos["en"] for entry in ("initial | initial", "form | forme")] == ["ADJ", "NOUN"]


@pytest.mark.parametrize(
    ("english", "german", "entry"),
    [
        ("Command Line", "Befehlszeile", "command line | Befehlszeile"),
        ("South Africa", "Südafrika", "South Africa | Südafrika"),
        ("Old Persian", "Altpersisch", "Old Persian | Altpersisch"),
    ],
)
def test_a_name_in_title_case_keeps_all_its_capitals(english, german, entry):
    row = (
        "{}//PROPN/2/compound {}//PROPN/0/root".format(*english.split()),
        f"{german}//NOUN/0/root",
        "0-0 1-0",
    )
    assert entry in lexicon("de", row)


def test_an_unlisted_word_that_opens_a_message_is_no_name_if_its_translation_is_none():
    assert set(lexicon("fr", *words(("kerning//NOUN", "Crénagerie//PROPN")))) == {"kerning | crénagerie"}
    assert set(lexicon("fr", *words(("Avestan//PROPN", "avestique//NOUN")))) == {"Avestan | avestique"}


def test_a_name_that_only_opens_messages_keeps_its_capital_if_the_list_has_it():
    assert set(lexicon("fr", *words(("Friday//PROPN", "vendredi//NOUN")))) == {"Friday | vendredi"}


def test_an_adjective_stays_one_opposite_a_participle():
    french = "option//NOUN/0/root reconnue/reconnaître/VERB/1/acl/Tense=Past|VerbForm=Part"
    tagged = ("accepted//ADJ/2/amod", "accepted/accept/VERB/2/amod/Tense=Past|VerbForm=Part")
    found = lexicon("fr", *((f"{word} option//NOUN/0/root", french, "0-1 1-0") for word in tagged))
    assert found["accepted | reconnu"].count == 2


def test_a_cognate_with_the_same_negative_prefix_has_lost_no_negation():
    rows = words(("malformed//ADJ", "malformé//ADJ"), ("malformed//ADJ", "formé//ADJ"))
    assert "malformed | malformé" in lexicon("fr", *rows)


def test_a_loan_that_is_taken_for_an_adjective_keeps_its_ending():
    found = lexicon("it", *words(("fooride//NOUN", "fooride/foorido/ADJ")))
    assert set(found) == {"fooride | fooride"}


@pytest.mark.parametrize(
    ("lang", "rows", "entry"),
    [
        ("fr", [plurals("valves/valve", "vannes/vanne")] * 2, "valve | vanne"),
        ("fr", [plurals("pliers/plier", "tenailles/tenaille")] * 5, "pliers | tenailles"),
        (
            "fr",
            [plurals("valves/valve", "vannes/vanne")] * 5 + words(("valve//NOUN", "vanne//NOUN")),
            "valve | vanne",
        ),
        ("fr", [plurals("data/datum", "données/donnée")], "data | données"),
        ("de", [plurals("data/datum", "Pumpendaten/Pumpendatum")], "data | Pumpendaten"),
    ],
)
def test_a_term_stays_in_the_plural_if_enough_speaks_for_it(lang, rows, entry):
    assert list(lexicon(lang, *rows, least=0)) == [entry]


def test_a_phrase_stays_in_the_plural_with_its_adjectives():
    row = (
        "human//ADJ/2/amod rights/right/NOUN/0/root/Number=Plur",
        "den/der/DET/3/det menschlichen/menschlich/ADJ/3/amod"
        " Rechten/Recht/NOUN/0/root/Case=Dat|Gender=Neut|Number=Plur",
        "0-1 1-2",
    )
    assert "human rights | menschliche Rechte" in lexicon("de", *[row] * 5, least=0)


@pytest.mark.parametrize(
    ("lang", "source", "target", "term"),
    [
        ("de", "dinosaurs/dinosaur/NOUN", "Dinosaurier/Dinosaurier/NOUN/0/root/Number=Plur", "Dinosaurier"),
        ("de", "vague//ADJ", "vage/vage/ADJ/0/root/Case=Nom|Gender=Fem", "vage"),
        ("de", "column//NOUN", "Spalte/Spalte/NOUN/0/root/Case=Dat|Gender=Fem|Number=Sing", "Spalte"),
        ("pl", "sends/send/VERB", "wysyła/wysyć/VERB/0/root/Tense=Pres", "wysyłać"),
        ("pl", "forwards/forward/VERB", "przesyła/przesyć/VERB/0/root/Tense=Pres", "przesyłać"),
    ],
)
def test_a_lemma_is_a_word_that_is_in_use(lang, source, target, term):
    (concept,) = lexicon(lang, (f"{source}/0/root", target, "0-0"), least=0).values()
    assert (concept.terms[lang], concept.inflected) == ([term], ())


def test_a_verbal_noun_is_not_taken_for_the_noun_that_spells_its_verb():
    singular = "NOUN/0/root/Number=Sing"
    found = lexicon(
        "it",
        (f"mentoring/mentor/{singular}", f"tutoraggio//{singular}", "0-0"),
        (f"mentor//{singular}", f"mentore//{singular}", "0-0"),
    )
    assert set(found) == {"mentoring | tutoraggio", "mentor | mentore"}


def unparsed(lang, *rows):
    """The entries of single English words with their translations, which no parser has read."""
    pairs = [(tree(source), bare(tree(f"{target}//X/0/root"))) for source, target in rows]
    linked, supports = [links("0-0")] * len(rows), defaultdict(list)
    for pair, own, (mends, notes) in zip(pairs, linked, annotate(("en", lang), pairs, linked), strict=True):
        for found in Finder().occurrences(("en", lang), *mended(pair, own, mends), own, notes):
            expressions = tuple(mention.expression for mention in found.mentions.values())
            supports[expressions].append(Support(found, dict.fromkeys(("en", lang), found.score), ""))
    return [
        term.text for each in supports.values() for term in summarise("", each).terms if term.lang == lang
    ]


@pytest.mark.parametrize(
    ("lang", "forms", "term"),
    [
        ("tr", "derinliği derinliğinin", "derinlik"),
        ("tr", "soğutucunun soğutucuyu", "soğutucu"),
        ("hu", "szivattyúházat szivattyúházban", "szivattyúház"),
        ("hu", "hűtő hűtőt", "hűtő"),
        ("ko", "깊이 깊이를 깊이가", "깊이"),
        ("ar", "للمضخة بالمضخة المضخة", "مضخة"),
        ("cs", "flanže flanži flanží", "flanže"),
        ("ru", "прокладки прокладку прокладкой", "прокладка"),
        ("ru", "столовая столовой столовую", "столовая"),
        ("uk", "фланця фланці фланець", "фланець"),
    ],
)
def test_with_no_parser_the_forms_of_a_noun_come_to_one_term(lang, forms, term):
    assert unparsed(lang, *[("thing//NOUN/0/root", form) for form in forms.split()]) == [term]


@pytest.mark.parametrize(
    ("lang", "forms", "term"),
    [
        ("ru", "прокладки прокладок прокладками прокладках прокладки", "прокладки"),
        ("tr", "vanalar vanaları vanalarda " * 2, "vanalar"),
    ],
)
def test_with_no_parser_a_term_stays_in_the_plural_too(lang, forms, term):
    rows = [("things/thing/NOUN/0/root/Number=Plur", form) for form in forms.split()]
    assert unparsed(lang, *rows) == [term]


def test_a_borrowed_verb_keeps_its_infinitive():
    assert set(lexicon("de", *words(("squash//VERB", "squashen/squash/VERB")))) == {"squash | squashen"}
