"""One small lexicon in six languages, through the real compiler."""

import pytest
from made_concepts import AWKWARD_TERMS, entry
from made_concepts import concept as made_concept
from small_grammar import concept, lexicon_of, needs_gf, word

from lexweave.errors import LexweaveError
from lexweave.translate.gf import engine as gf_engine
from lexweave.translate.gf.compiler import irregular_verbs
from lexweave.translate.gf.engine import MAX_TOKENS, GfTranslator
from lexweave.translate.gf.language_file import load_language

pytestmark = needs_gf

LANGS = ("en", "it", "sv", "fr", "de", "es")
WORDS = [
    ("NOUN", "student studente student étudiant Student estudiante"),
    ("NOUN", "system sistema system système System sistema"),
    ("NOUN", "solution soluzione lösning solution Lösung solución"),
    ("ADJ", "important importante viktig important wichtig importante"),
    ("VERB", "analyse analizzare analysera analyser analysieren analizar"),
]
NOUN_FIRST = "{}//NOUN/0/root {}//ADJ/1/amod"
NOUN_LAST = "{}//ADJ/2/amod {}//NOUN/0/root"
ABOUT = "{}//VERB/0/root {}//ADP/3/case X//NOUN/1/obl"
TO = "{}//VERB/0/root X//NOUN/1/obj {}//ADP/4/case Y//NOUN/1/obl"
THEN = "{}//VERB/0/root {}//ADP/3/mark X//VERB/1/xcomp"
LIKED = "Y//NOUN/2/nsubj {}//VERB/0/root {}//ADP/4/case X//NOUN/2/obl"
LIKES = "X//NOUN/2/nsubj {}//VERB/0/root Y//NOUN/2/obj"
CONCEPTS = [
    *(
        concept(
            terms.split()[0],
            **{lang: word(term, tag) for lang, term in zip(LANGS, terms.split(), strict=True)},
        )
        for tag, terms in WORDS
    ),
    concept(
        "final exam",
        en=NOUN_LAST.format("final", "exam"),
        it=NOUN_FIRST.format("esame", "finale"),
        sv=word("slutprovning"),
        fr=NOUN_FIRST.format("examen", "final"),
        de=word("Abschlussprüfung"),
        es=NOUN_FIRST.format("prueba", "final"),
    ),
    concept(
        "talk about",
        en=ABOUT.format("talk", "about"),
        it=ABOUT.format("parlare", "di"),
        sv=ABOUT.format("tala", "om"),
        fr=ABOUT.format("parler", "de"),
        de=ABOUT.format("reden", "von"),
        es=ABOUT.format("hablar", "de"),
    ),
    concept(
        "present to",
        en=TO.format("present", "to"),
        it=TO.format("presentare", "a"),
        sv=TO.format("presentera", "för"),
        fr=TO.format("présenter", "à"),
        de="zeigen//VERB/0/root Y//NOUN/1/iobj X//NOUN/1/obj",
        es=TO.format("presentar", "a"),
    ),
    concept(
        "try to",
        en=THEN.format("try", "to"),
        it=THEN.format("cercare", "di"),
        sv=THEN.format("prova", "att"),
        fr=THEN.format("tenter", "de"),
        de=THEN.format("versuchen", "zu"),
        es=THEN.format("tratar", "de"),
    ),
    concept(
        "like",
        en=LIKES.format("like"),
        it=LIKED.format("interessare", "a"),
        sv=LIKES.format("gilla"),
        fr=LIKES.format("aimer"),
        de=LIKES.format("lieben"),
        es=LIKED.format("gustar", "a"),
    ),
]
SENTENCES = [
    """The student doesn't analyse the systems.
    Lo studente non analizza i sistemi.
    Studenten analyserar inte systemen.
    L'étudiant n'analyse pas les systèmes.
    Der Student analysiert nicht die Systeme.
    El estudiante no analiza los sistemas.""",
    """The final exams were more important than the system.
    Gli esami finali erano più importanti del sistema.
    Slutprovningarna var viktigare än systemet.
    Les examens finaux étaient plus importants que le système.
    Die Abschlussprüfungen waren wichtiger als das System.
    Las pruebas finales eran más importantes que el sistema.""",
    """We will talk about the system.
    Noi parleremo del sistema.
    Vi ska tala om systemet.
    Nous parlerons du système.
    Wir werden vom System reden.
    Nosotros hablaremos del sistema.""",
    """Anna presents a solution to the students.
    Anna presenta una soluzione agli studenti.
    Anna presenterar en lösning för studenterna.
    Anna présente une solution aux étudiants.
    Anna zeigt eine Lösung den Studenten.
    Anna presenta una solución a los estudiantes.""",
    """The students like this solution.
    Questa soluzione interessa agli studenti.
    Studenterna gillar den här lösningen.
    Les étudiants aiment cette solution.
    Die Studenten lieben diese Lösung.
    Esta solución gusta a los estudiantes.""",
    """We try to analyse a system.
    Noi cerchiamo di analizzare un sistema.
    Vi provar att analysera ett system.
    Nous tentons d'analyser un système.
    Wir versuchen, ein System zu analysieren.
    Nosotros tratamos de analizar un sistema.""",
    """Which solution is important?
    Quale soluzione è importante?
    Vilken lösning är viktig?
    Quelle solution est importante?
    Welche Lösung ist wichtig?
    ¿Qué solución es importante?""",
]


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return tmp_path_factory.mktemp("grammars")


def translator(cache, source, target, concepts=CONCEPTS):
    return GfTranslator(
        lexicon_of(*concepts), {lang: load_language(lang) for lang in (source, target)}, cache
    )


@pytest.fixture(scope="module")
def italian(cache):
    return translator(cache, "en", "it")


@pytest.mark.parametrize("lang", LANGS[1:])
def test_each_language_inflects_agrees_and_contracts(cache, lang):
    english, expected = (
        [lines.splitlines()[LANGS.index(each)].strip() for lines in SENTENCES] for each in ("en", lang)
    )
    there, back = translator(cache, "en", lang), translator(cache, lang, "en")
    assert [there.translate(line).text for line in english] == expected
    assert [back.translate(line).text for line in expected] == [
        line.replace("n't", " not") for line in english
    ]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("Aren't these solutions important?", "Queste soluzioni non sono importanti?"),
        ("the student’s solution", "la soluzione dello studente"),
        ("Students are analysing 3 systems", "Gli studenti analizzano 3 sistemi"),
        (
            "Ada Lovelace has analysed a system, a solution and the final exam.",
            "Ada Lovelace ha analizzato un sistema, una soluzione e l'esame finale.",
        ),
        ("  ", ""),
        ("...", "..."),
    ],
)
def test_plain_text(italian, line, expected):
    assert italian.translate(line)[::2] == (expected, None)


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ("the owl hoots", 'not in the grammar: "owl", "hoots"'),
        ("system the the", "no such sentence"),
        ("system " * (MAX_TOKENS + 1), "longer than"),
    ],
)
def test_an_unparsed_line_says_why(italian, line, problem):
    result = italian.translate(line)
    assert result.text == ""
    assert problem in result.problem


def test_the_concepts_behind_a_line(italian):
    assert italian.translate("an important final exam").concepts == (
        ("important", "important", "importante"),
        ("final exam", "final exam", "esame finale"),
    )


def test_the_best_alternative_wins_and_awkward_terms_stay_text(cache):
    terms = [*AWKWARD_TERMS, "--", "{-", "&+", "lin"]
    concepts = [
        concept("first", 0.6, en=word("bank"), it=word("argine")),
        concept("best", 0.9, en=word("bank"), it=word("banca")),
        *(entry(made_concept(f"t{n}", en=[f"term{n}"], it=[term])) for n, term in enumerate(terms)),
        concept("quoted", en=word("quote"), it=word('a"b\\c')),
    ]
    engine = translator(cache, "en", "it", concepts)
    assert engine.translate("the banks").text == "le banche"
    assert engine.translate("this quote").text == 'questo a"b\\c'


def test_a_grammar_is_compiled_once(cache, italian, monkeypatch):
    monkeypatch.delattr(gf_engine, "compile_grammar")
    assert translator(cache, "it", "en").translate("i sistemi").text == "the systems"


def test_irregular_verbs_come_from_the_installed_library():
    assert irregular_verbs("Eng")["sing"] == "sing_V"
    assert irregular_verbs("Nothing") == {}


def test_a_missing_library_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("GF_LIB_PATH", str(tmp_path))
    with pytest.raises(LexweaveError, match=r"gf cannot find \w+.*GF_LIB_PATH"):
        translator(tmp_path, "en", "it")
