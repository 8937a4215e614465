"""Short ways to make GF lexica in tests, and the mark of the tests that run the compiler."""

from importlib.util import find_spec

import pytest
from small_lexicon import exemplar
from treebank import tree

from lexweave.model.concepts import Concept, Entry
from lexweave.translate.gf.compiler import has_gf
from lexweave.translate.gf.language_file import load_language
from lexweave.translate.gf.lexicon import build_lexicon
from lexweave.translate.gf.morphology import Morphology
from lexweave.translate.gf.usage import Attestation, Usage

needs_gf = pytest.mark.skipif(
    not (has_gf() and find_spec("pgf")), reason="needs `gf` on PATH, its library, and lexweave[gf]"
)


def attestations(sentence):
    """What the store's query `word_forms` gives, for trees that are in no store."""
    for index, word in enumerate(sentence.words):
        below = (sentence.words[child] for child in sentence.dependents[index])
        determiner = next((child.feats for child in below if child.deprel == "det"), "")
        before_noun = word.id < word.head if word.deprel == "amod" else None
        yield Attestation(word.lemma, word.form, word.upos, word.feats, determiner, before_noun)


def word(lemma, upos="NOUN", feats="_", form=None):
    return f"{form or lemma}/{lemma}/{upos}/0/root/{feats}"


def concept(id="c1", score=0.9, verdict=None, **trees):
    """Each language has a tree as `exemplar` reads it, or a list of them, best first."""
    exemplars = {
        lang: [exemplar(words) for words in ([each] if isinstance(each, str) else each)]
        for lang, each in trees.items()
    }
    terms = {lang: [found.term for found in each] for lang, each in exemplars.items()}
    kind = next(iter(exemplars.values()))[0].mention.kind
    return Entry(Concept(id, kind, score, 1, terms, verdict=verdict), exemplars)


def morphology(lang, *trees, **settings):
    usage = Usage(seen for words in trees for seen in attestations(tree(words)))
    return Morphology(load_language(lang), usage, **settings)


def lexicon_of(*entries):
    """The concepts' own trees are all the text that there is."""
    sentences = {
        lang: [found.sentence for entry in entries for found in entry.exemplars.get(lang, ())]
        for lang in entries[0].exemplars
    }
    morphologies = {
        lang: Morphology(load_language(lang), Usage(seen for each in found for seen in attestations(each)))
        for lang, found in sentences.items()
    }
    return build_lexicon(entries, morphologies)
