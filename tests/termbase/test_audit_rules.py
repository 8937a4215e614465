import pytest

from lexweave.termbase.audit import Checker, Rule
from lexweave.termbase.consistency import consistency_rules
from lexweave.termbase.locating import LinkedWord
from lexweave.termbase.model import TermEntry

VALVE = Rule("valve", "NOUN", ("vanne",), ("valve",))
SAFETY_VALVE = Rule("safety valve", "", ("soupape de sécurité",))
FUNCTION_WORDS = {"the", "a", "of", "la", "le", "les", "de", "et", "die", "das"}


def words(text, links=()):
    """Each word is `form[/lemma[/UPOS[/head's place]]]`."""
    found = {}
    for place, word in enumerate(text.split()):
        form, lemma, upos, head = [*word.split("/"), "", "", ""][:4]
        upos = upos or ("DET" if form in FUNCTION_WORDS else "NOUN")
        own = [theirs for ours, theirs in links if ours == place]
        found[place] = LinkedWord(place, form, lemma or form, upos, int(head or -1), own)
    return found


def check(rules, source, target, links, lang="fr", source_lang="en"):
    pairs = [tuple(map(int, link.split("-"))) for link in links.split()]
    uses = Checker(rules, source_lang, lang).uses(words(source, pairs), words(target))
    return [(use.term, use.problem, use.problem and use.found) for use in uses if not use.unchecked]


@pytest.mark.parametrize(
    ("target", "links", "problem", "found"),
    [
        ("les vannes/vanne", "1-1", None, None),
        ("les vannes", "1-1", None, None),
        ("les vannes/vanne", "", None, None),
        ("les valves/valve", "1-1", "forbidden", "valve"),
        ("les robinets/robinet", "1-1", "other", "robinet"),
        ("les", "0-0", "missing", None),
    ],
)
def test_each_kind_of_finding(target, links, problem, found):
    assert check([VALVE], "the valves/valve", target, links) == [("valve", problem, found)]


def test_the_term_elsewhere_in_the_sentence_hides_nothing():
    found = check([VALVE], "valve of the sluice", "robinet de la vanne", "0-0 3-3")
    assert found == [("valve", "other", "robinet")]


def test_each_use_is_judged_by_its_own_link():
    found = check([VALVE], "valve a valve", "vanne et robinet", "0-0 2-2")
    assert found == [("valve", None, None), ("valve", "other", "robinet")]


def test_a_longer_term_overrides_those_inside_it():
    found = check([VALVE, SAFETY_VALVE], "safety valves/valve", "soupapes/soupape de sécurité", "0-2 1-0")
    assert found == [("safety valve", None, None)]


@pytest.mark.parametrize("source", ["safety-valve", "safetyvalve", "safety -//PUNCT valve"])
def test_a_term_is_found_however_it_is_hyphenated(source):
    assert check([SAFETY_VALVE], source, "clapet", "0-0") == [("safety valve", "other", "clapet")]


def test_word_order_and_words_between_raise_no_alarm():
    found = check([SAFETY_VALVE], "safety valve", "sécurité de la grande soupape", "0-0 1-4")
    assert found == [("safety valve", None, None)]


def test_half_of_a_term_is_another_translation():
    found = check([SAFETY_VALVE], "safety valve", "clapet de sécurité", "0-2 1-0")
    assert found == [("safety valve", "other", "clapet de sécurité")]


def test_a_compound_holds_its_parts():
    rules = [Rule("valve", "", ("Ventil",)), Rule("pressure", "", ("Druck",))]
    found = check(rules, "pressure valves/valve", "Überdruckventile", "0-0 1-0", "de")
    assert [problem for _, problem, _ in found] == [None, None]


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("Absperrventile/Absperrventil", "shutoff valves/valve", [("Ventil", None, None)]),
        ("Absperrventil", "shutoff tap", [("Ventil", "forbidden", "tap")]),
        ("Ventilsitz", "tap seat", [("Ventil", "forbidden", "tap")]),
        ("Gas-Ventil", "gas cock", [("Ventil", "other", "gas cock")]),
        ("Ventilator", "electric fan", []),
        ("Sicherheitsventil", "relief tap", [("Sicherheitsventil", None, None)]),
    ],
)
def test_a_term_inside_a_compound_of_the_source(source, target, expected):
    rules = [Rule("Ventil", "NOUN", ("valve",), ("tap",)), Rule("Sicherheitsventil", "", ("relief tap",))]
    assert check(rules, source, target, "0-0 0-1", "en", "de") == expected


def test_a_word_inside_another_is_no_compound_in_french():
    assert check([Rule("stable", "", ("stable",))], "stable", "instable", "0-0") == [
        ("stable", "other", "instable")
    ]


def test_a_forbidden_phrase_outranks_an_allowed_word_inside_it():
    rule = Rule("email", "", ("courrier",), ("courrier électronique",))
    assert check([rule], "email", "courrier électronique", "0-0") == [
        ("email", "forbidden", "courrier électronique")
    ]


def test_an_entry_for_the_noun_says_nothing_of_the_verb():
    assert check([Rule("drain", "NOUN", ("égout",))], "drain//VERB", "vider//VERB", "0-0") == []


def test_a_script_without_spaces():
    rules = [Rule("safety valve", "", ("安全阀",))]
    assert check(rules, "safety valve", "安全 阀", "0-0 1-1", "zh") == [("safety valve", None, None)]


def test_a_source_term_with_a_contraction():
    rules = [Rule("corps du robinet", "", ("valve body",))]
    found = check(rules, "corps de//ADP le robinet///0", "casing", "0-0", "en", "fr")
    assert found == [("corps du robinet", "other", "casing")]
    assert check(rules, "corps et le robinet///0", "casing", "0-0", "en", "fr") == []


@pytest.mark.parametrize("name", ["valve -//PUNCT check", "run valve", "valve --all//SYM"])
def test_a_name_that_the_translation_copies_is_no_departure(name):
    assert check([Rule("valve", "", ("vanne",))], name, name, "0-0 1-1") == []


def test_a_term_that_alone_is_left_untranslated_is_a_departure():
    found = check([Rule("valve", "", ("vanne",))], "open valve", "ouvrir valve", "0-0 1-1")
    assert found == [("valve", "other", "valve")]


def test_a_repeated_noun_may_be_left_to_its_adjective():
    found = check([VALVE], "valve a later//ADJ valve", "vanne et la suivante//ADJ", "0-0 3-3")
    assert found == [("valve", None, None)] * 2


def test_a_term_in_capitals_is_not_the_word_with_its_letters():
    assert check([Rule("LED", "", ("DEL",), is_cased=True)], "led LED", "mené diode", "0-0 1-1") == [
        ("LED", "other", "diode")
    ]


def test_the_verbs_translation_serves_the_noun_only_where_the_tags_are_in_doubt():
    rules = [Rule("drain", "NOUN", ("égout",)), Rule("drain", "VERB", ("vider",))]
    assert check(rules, "drain", "vider//VERB", "0-0") == [("drain", None, None)]
    assert check(rules, "drain", "vidage", "0-0") == [("drain", "other", "vidage")]


@pytest.mark.parametrize(
    ("rival", "checked"), [("robinet de sûreté", ["valve"]), ("soupape", ["valve", "safety valve"])]
)
def test_a_phrase_is_not_inconsistent_if_it_varies_only_as_one_of_its_words(rival, checked):
    def entry(kind, term, *translations):
        terms = {"en": [term], "fr": translations}
        return TermEntry(term, kind, 1, 1, 9, dict.fromkeys(terms, "NOUN"), terms, {}, {}, [])

    entries = (
        entry("word", "valve", "vanne", "robinet"),
        entry("phrase", "safety valve", "vanne de sûreté", rival),
    )
    assert [rule.term for rule in consistency_rules(entries, "en", "fr")] == checked


@pytest.mark.parametrize(
    ("lang", "term", "text"),
    [
        ("fr", "paquetage", "paquet"),
        ("fr", "paquet", "paquetage"),
        ("fr", "espace libre", "espace disponible//ADJ"),
        ("de", "Netzwerkdrucker", "Netzwerk-Drucker"),
        ("de", "E-Mail", "Email"),
        ("de", "Anschluss", "Anschluß"),
        ("de", "Fenster", "Fensterbank"),
        ("de", "Zeichen", "Zeichnung"),
        ("de", "Nutzer", "Benutzer"),
        ("ja", "フォルダー", "フォルダ"),
        ("ja", "フォルダ", "フォルダー"),
        ("zh", "文件", "文件夹"),
        ("ko", "파일", "파일럿"),
        ("ru", "строка", "строй"),
    ],
)
def test_a_near_miss_is_another_translation(lang, term, text):
    assert [problem for _, problem, _ in check([Rule("it", "", (term,))], "it", text, "0-0", lang)] == [
        "other"
    ]


@pytest.mark.parametrize(
    ("lang", "term", "text"),
    [
        ("de", "Schacht", "Schächte"),
        ("de", "abbrechen", "Brechen Sie ihn ab"),
        ("de", "Dateityp", "Dateiname und -typ"),
        ("de", "Einlassventil", "Einlass- und das Auslassventil"),
        ("fi", "vesi", "vedellä"),
        ("fi", "kansi", "Kannen"),
        ("fi", "reikä", "reiästä"),
        ("sv", "bok", "böckerna"),
        ("sv", "tv", "tv:n"),
        ("ru", "файловая система", "файловой системы"),
        ("ru", "новый", "снова"),
        ("tr", "kitap", "kitabı"),
        ("hu", "ablak", "ablakban"),
        ("ar", "نافذة", "بالنافذة"),
        ("ko", "파일", "파일을"),
        ("ja", "開く", "開き ます"),
    ],
)
def test_a_real_form_is_no_departure(lang, term, text):
    assert check([Rule("it", "", (term,))], "it", text, "0-0", lang) == [("it", None, None)]


def test_a_forbidden_phrase_needs_all_its_words():
    rule = Rule("broken package", "", ("paquetage défectueux",), ("paquet cassé",))
    found = check([rule], "broken packages/package", "Paquets/paquet défectueux//ADJ", "0-1 1-0")
    assert found == [("broken package", "other", "Paquets défectueux")]


def test_a_forbidden_word_is_found_without_its_term_unless_another_entry_has_it():
    assert check([VALVE], "the tap", "la valve", "1-1") == [("valve", "forbidden", "valve")]
    assert check([VALVE, Rule("tube", "", ("valve",))], "the tap", "la valve", "1-1") == []


def test_the_nouns_entry_is_known_by_its_translation():
    assert check([Rule("display", "", ("Anzeige",))], "display//VERB", "darstellen//VERB", "0-0", "de") == []


@pytest.mark.parametrize("text", ["C++", "C ++//SYM", "C +//SYM +//SYM"])
def test_a_term_with_signs_is_found_however_it_is_cut(text):
    assert check([Rule("C++", "", ("C++",))], "C++", text, "0-0") == [("C++", None, None)]
    assert check([Rule("C++", "", ("C++",))], "C++", "C", "0-0") == [("C++", "other", "C")]


def test_an_abbreviation_that_is_left_as_it_was_is_a_departure():
    assert check([Rule("LED", "", ("DEL",))], "LED", "LED", "0-0") == [("LED", "other", "LED")]
    assert check([Rule("sum", "", ("somme",))], "SUM", "SUM", "0-0") == []
