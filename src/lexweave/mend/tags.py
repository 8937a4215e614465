"""Mends a parser's tags, by those of the same form elsewhere and that of the word's translation."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache

from lexweave.extract.sentence_syntax import NOUNS
from lexweave.mend.language_text import CorpusWord, LanguageText
from lexweave.mend.multiwords import adverbial_marker
from lexweave.model.trees import OPEN_CLASSES

_OWN_TAG = 1.3
_PARTNER_TAG = 4.0
_OTHER_CLASS = 0.4


def mend_tags(texts: Sequence[LanguageText]) -> None:
    guessed = [text for text in texts if text.is_guessed]
    # A second round sees what the first did to the translations.
    for step in (_loans, _voted, _voted, _adjectives, _adjectives):
        for word, tag in [change for text in guessed for change in step(text)]:
            word.upos = tag
    for text in guessed:
        _raise_verbs(text)
        _mend_features(text)


def _voted(text: LanguageText) -> Iterator[tuple[CorpusWord, str]]:
    @cache
    def tags_of(language_text: LanguageText, form: str) -> Counter[str]:
        return Counter(map(_common_tag, language_text.by_form[form]))

    for word in text.words:
        tag, tags = _common_tag(word), tags_of(text, word.form)
        if len(tags) > 1 and not _is_evident(word):
            theirs = tags_of(word.partner.text, word.partner.form) if word.partner else Counter()
            tag = max(tags, key=lambda each: (_weight(word, each, tags[each], theirs), each))
        if tag != "VERB" and _is_imperative(text, word):
            tag = "VERB"
        if tag != word.upos:
            yield word, tag


def _weight(word: CorpusWord, tag: str, count: int, their_tags: Counter[str]) -> float:
    """A translation's tag counts for as much as its own form is sure of it."""
    own, weight = _common_tag(word), math.sqrt(count)
    if tag == own:
        weight *= _OWN_TAG
    elif tag not in OPEN_CLASSES or own in ("AUX", "NUM"):
        return 0.0
    elif tag == "ADJ" and own == "NOUN" and _tag_of_marker(word) == "ADP":
        return 0.0  # `di base` translates an adjective, but `base` is none.
    elif own not in OPEN_CLASSES:
        weight *= _OTHER_CLASS
    if word.partner:
        theirs = _common_tag(word.partner)
        # A participle translates an adjective as well as a verb.
        is_alike = {tag, theirs} <= NOUNS or (tag == own == "ADJ" and _is_sure_participle(word.partner))
        if tag == theirs or is_alike:
            weight *= 1 + _PARTNER_TAG * (their_tags[theirs] / their_tags.total()) ** 2
    return weight


def _is_sure_participle(word: CorpusWord) -> bool:
    is_told = bool(word.text.language.adjective.base)
    return word.is_participle and (not is_told or word.text.inflector.participle(word.form) is not None)


def _is_evident(word: CorpusWord) -> bool:
    """A noun right after its article, or a verb right after its auxiliary."""
    return (word.upos, _tag_of_marker(word)) in (("NOUN", "DET"), ("VERB", "AUX"))


def _tag_of_marker(word: CorpusWord) -> str | None:
    """That of the word right before it, if that depends on it."""
    before = word.index - 1
    return word.syntax.tags[before] if before >= 0 and word.syntax.heads[before] == word.index else None


def _common_tag(word: CorpusWord) -> str:
    """Parsers take a word that they do not know for a name, even in lower case."""
    return "NOUN" if word.upos == "PROPN" and word.word.form.islower() else word.upos


def _is_imperative(text: LanguageText, word: CorpusWord) -> bool:
    """`Warte auf …`, `Tapez la …`: a verb's form that opens a clause, and is nowhere a noun for certain."""
    follows_conjunction = word.syntax.tags[word.index - 1] == "CCONJ" and word.word_class == "NOUN"
    lemma = text.listed(word.form) if (word.opens or follows_conjunction) and not text.is_unparsed else None
    if not lemma or lemma == word.form or not lemma.endswith(text.verb_endings) or word.is_participle:
        return False
    if text.language.capital_nouns and (word.form in text.inner_capitals or not lemma.startswith(word.form)):
        return False
    has_object = word.syntax.tags[word.index + 1 : word.index + 2] == ["DET"] and word.word_class == "NOUN"
    translates_verb = word.partner is not None and "VERB" in (word.partner.upos, word.partner.word.upos)
    is_verbal = has_object or (translates_verb and (word.word_class == "NOUN" or lemma.startswith(word.form)))
    is_verbal |= (
        word.upos == "ADJ"
        and lemma[:-1] == word.form
        and not (word.partner and word.partner.word.upos == "ADJ")
    )
    return is_verbal and not any(
        each.upos == "NOUN" and _is_evident(each) for each in text.by_form[word.form]
    )


def _loans(text: LanguageText) -> Iterator[tuple[CorpusWord, str]]:
    """French `commit` is a form of `commettre`, but not where articles show it to be a loan."""
    for words in text.by_form.values():
        copies = [word for word in words if word.is_copy and word.partner]
        pairs = [each for word in copies for each in (word, word.partner) if each]
        evident = Counter(word.upos for word in pairs if _is_evident(word))
        if evident["NOUN"] > max(1, 2 * evident["VERB"], len(pairs) / 20):
            yield from ((word, "NOUN") for word in copies if word.upos not in NOUNS)


def _adjectives(text: LanguageText) -> Iterator[tuple[CorpusWord, str]]:
    for word in text.words:
        is_participle = word.upos == "VERB" and (word.is_participle or "VerbForm=Ger" in word.feats)
        if is_participle and text.inflector.participle(word.form) and _is_adjective(text, word):
            yield word, "ADJ"
        if word.upos == "VERB" and "Tense=Past" in word.feats and _is_negated_opposite(text, word):
            yield word, "ADJ"


def _is_negated_opposite(text: LanguageText, word: CorpusWord) -> bool:
    """`unreferenced | non référencé`: the prefix is the negator's translation, and so part of no verb."""
    partner = word.partner
    if not partner or word.syntax.negators or not word.form.startswith(text.language.negative_prefixes):
        return False
    return partner.syntax.is_negator(partner.index - 1) and partner.is_participle and not _is_evident(partner)


def _is_adjective(text: LanguageText, participle: CorpusWord) -> bool:
    """Whether it translates an adjective, qualifies a noun, or belongs to no verb, as `unsupported`."""
    form, partner = participle.form, participle.partner
    if partner and (partner.upos == "ADJ" or adverbial_marker(partner.syntax, partner.index) is not None):
        return True
    if form.startswith(text.language.negative_prefixes):
        has_verb = text.listed(form) not in (None, form) or participle.lemma.lower() in text.by_form
        if not has_verb or participle.lemma.lower() == form or not text.is_word(participle.lemma):
            return True
    if partner and partner.upos == "VERB" and not partner.is_participle:
        return False
    syntax, index = participle.syntax, participle.index
    is_bare_clause = abs(syntax.heads[index] - index) == 1 and not syntax.dependents[index]
    return syntax.relations[index] == "amod" or (syntax.relations[index] == "acl" and is_bare_clause)


def _raise_verbs(text: LanguageText) -> None:
    """`Fix conflicts` was read as a compound, but the translation has a verb with its object."""
    for syntax, words in zip(text.syntaxes, text.sentences, strict=True):
        # A projected tree changes with its links, so a head noted in it could later close a circle.
        for noun in () if syntax.is_projected else words.values():
            modifiers = syntax.below(noun.index, "compound", "amod")
            verb = (
                words.get(modifiers[0])
                if modifiers and noun.deprel in ("root", "conj", "parataxis")
                else None
            )
            if not (verb and verb.partner and noun.partner and verb.partner.upos == "VERB"):
                continue
            if noun.partner.deprel == "obj" and noun.partner.head - 1 == verb.partner.index:
                verb.upos, verb.head, verb.deprel = "VERB", noun.head, noun.deprel
                noun.head, noun.deprel = verb.index + 1, "obj"


def _mend_features(text: LanguageText) -> None:
    """A word with a new tag takes the features that its form mostly has with that tag."""
    features: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for word in text.words:
        features[word.form, word.word.upos][word.feats] += 1
    for word in text.words:
        is_participle = word.upos == "ADJ" and word.is_participle
        if word.upos != word.word.upos and not is_participle and not {word.upos, word.word.upos} <= NOUNS:
            word.feats = next((feats for feats, _ in features[word.form, word.upos].most_common(1)), "_")
