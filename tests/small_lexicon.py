"""Short ways to write lexicon entries in tests."""

from treebank import tree

from lexweave.model.concepts import Concept, Entry, Exemplar, Mention, Slot
from lexweave.translate.transfer.concept_matching import ConceptMatcher


def exemplar(words):
    """The whole of a tree as an expression. Words written X, Y or Z fill the slots of a frame."""
    sentence = tree(words)
    fillers = tuple(index for index, word in enumerate(sentence.words) if word.form in ("X", "Y", "Z"))
    slots = tuple(
        Slot(
            sentence.words[index].form,
            sentence.words[index].relation,
            " ".join(sentence.words[marker].lemma for marker in sentence.dependents[index]),
        )
        for index in fillers
    )
    own = tuple(
        index for index, word in enumerate(sentence.words) if index not in fillers and word.form != "…"
    )
    head, term = sentence.roots[0], " ".join(word.lemma for word in sentence.words)
    kind = "frame" if slots else "phrase" if len(own) > 1 else "word"
    upos = sentence.words[head].upos
    return Exemplar(
        term, 1.0, Mention(term.lower(), own, head, term, term, upos, kind, True, slots, fillers), sentence
    )


def entry(concept_id, source, target, count=1, score=0.9, verdict=None):
    exemplars = {"en": [exemplar(source)], "it": [exemplar(target)]}
    terms = {lang: [found[0].term] for lang, found in exemplars.items()}
    return Entry(
        Concept(concept_id, exemplars["en"][0].mention.kind, score, count, terms, verdict=verdict), exemplars
    )


def lexicon_of(*entries):
    return ConceptMatcher(entries, "en", "it", min_score=0.5)
