"""Concepts made without a store, for the tests of the writers."""

from treebank import tree

from lexweave.model.concepts import (
    Concept,
    ConceptInContext,
    Entry,
    Evidence,
    Exemplar,
    Mention,
    TermInContext,
)

AWKWARD_TERMS = [
    "=SUM(A1)",
    "-ing",
    "+39",
    "@home",
    "'=quoted",
    "'s",
    "007",
    "#N/A",
    "_x0041_",
    'say "hi", twice',
    "R&D <b> ]]>",
    "a; b | c \\",
    "$x 🦉 данные 数据",
]


def concept(id, /, verdict=None, **terms):
    texts = {lang: f"Of {each[0]}." for lang, each in terms.items()}
    evidence = Evidence("notes", "s1", dict.fromkeys(terms, "s1"), {}, ["label"], 0.9, "r1", texts, {})
    tags = dict.fromkeys(terms, "NOUN")
    return Concept(id, "word", 0.91234, 2, terms, tags, verdict=verdict, evidence=[evidence])


def entry(concept):
    sentence = tree("Look/look/VERB/0/root here//ADV/1/advmod", "s1")
    exemplars = {
        lang: [
            Exemplar(term, 1, Mention(term, (0,), 0, term, term, "NOUN", "word"), sentence) for term in terms
        ]
        for lang, terms in concept.terms.items()
    }
    return Entry(concept, exemplars)


BANKS = [
    concept("1a", en=["bank"], it=["banca", "istituto di credito"]),
    concept("2b", "+", en=["bank"], it=["riva"]),
]
AWKWARD = [
    concept(f"a{number}", en=[term], it=["cosa", term, "roba"]) for number, term in enumerate(AWKWARD_TERMS)
]


def in_context(concept):
    terms = {
        lang: [TermInContext(term, "NOUN", "Look here", "s1", concept.verdict == "+") for term in own]
        for lang, own in concept.terms.items()
    }
    return ConceptInContext(concept.id, concept.kind, concept.score, concept.count, concept.verdict, terms)
