"""Small parallel texts, made from a table of words."""

from treebank import conllu

VERBS = {"en": "see/see", "it": "vede/vedere", "sv": "ser/se", "de": "sieht/sehen"}
SUBJECTS = {"en": "dog", "it": "cane", "sv": "hund", "de": "Hund"}


def clause(lang, noun, sent_id, verb=None):
    """`dog sees NOUN`, with word indices 0, 1 and 2."""
    return conllu(
        f"{SUBJECTS[lang]}//NOUN/2/nsubj {verb or VERBS[lang]}/VERB/0/root {noun}//NOUN/2/obj", sent_id
    )


def clauses(prefix="s", **nouns):
    """`clauses(en="bank bank", it="banca riva")` gives each language's sentences, for `write_corpus`."""
    return {
        lang: [
            clause(lang, noun, f"{prefix}-{'abcdefghijklmnopqrstuvwxyz'[n]}")
            for n, noun in enumerate(words.split())
        ]
        for lang, words in nouns.items()
    }


def sense(store, text, lang):
    """The only word concept of a term."""
    (concept,) = (found for found in store.lookup(text, lang) if found.kind == "word" and not found.entry)
    return concept


def terms(concept):
    return {lang: list(texts) for lang, texts in concept.terms.items()}
