"""Mends a parser's tags, by those of the same form elsewhere and that of the word's translation."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from lexweave.concepts.corpus.multiwords import adverbial_marker
from lexweave.concepts.corpus.text import CorpusWord, LanguageText
from lexweave.concepts.extraction.sentence_syntax import NOUNS
from lexweave.trees.model import OPEN_CLASSES

_OWN_TAG = 1.3
_PARTNER_TAG = 4.0
_OTHER_CLASS = 0.4

_Shares = dict[CorpusWord, Counter[str]]


def mend_tags(texts: Sequence[LanguageText]) -> None:
    guessed = [text for text in texts if text.is_guessed]
    if not guessed:
        return
    for step in (_loans, _voted, _voted, _adjectives, _adjectives):
        shares = _tag_shares(texts) if step is _voted else {}
        for word, tag in [change for text in guessed for change in step(text, shares)]:
            word.upos = tag
    for text in guessed:
        _raise_verbs(text)
        _mend_features(text)


def _tag_shares(texts: Sequence[LanguageText]) -> _Shares:
    """For each word, how often its form has each tag."""
    shares: _Shares = {}
    for text in texts:
        for words in text.by_form.values():
            tags = Counter(map(_common_tag, words))
            shares.update((word, tags) for word in words)
    return shares


def _voted(text: LanguageText, shares: _Shares) -> Iterator[tuple[CorpusWord, str]]:
    for word in text.words:
        tags, own = shares[word], _common_tag(word)
        theirs = word.partner and _common_tag(word.partner)
        tag = own
        if len(tags) > 1 and not _is_evident(word):
            # A translation's tag counts for as much as its own form is sure of it.
            sureness = (
                shares[word.partner][theirs] / shares[word.partner].total() if word.partner and theirs else 0
            )
            weights = {
                tag: count**0.5
                * (_OWN_TAG if tag == own else 1)
                * (1 + _PARTNER_TAG * sureness**2 if tag == theirs or {tag, theirs} <= NOUNS else 1)
                * (1 if (tag in OPEN_CLASSES) == (own in OPEN_CLASSES) else _OTHER_CLASS)
                for tag, count in tags.items()
                if tag == own or (tag in OPEN_CLASSES and own not in ("AUX", "NUM"))
            }
            tag = max(weights, key=lambda tag: (weights[tag], tag))
        if tag != "VERB" and word.opens and _is_imperative(text, word):
            tag = "VERB"
        if tag != word.upos:
            yield word, tag


def _is_evident(word: CorpusWord) -> bool:
    """A noun right after its article, or a verb right after its auxiliary."""
    before = word.index - 1
    if before < 0 or word.syntax.heads[before] != word.index:
        return False
    return (word.upos, word.syntax.tags[before]) in (("NOUN", "DET"), ("VERB", "AUX"))


def _common_tag(word: CorpusWord) -> str:
    """Parsers take a word that they do not know for a name, even in lower case."""
    return "NOUN" if word.upos == "PROPN" and word.word.form.islower() else word.upos


def _is_imperative(text: LanguageText, word: CorpusWord) -> bool:
    """`Warte auf …`: only its place or its capital hid from the parser that it is a verb's stem."""
    lemma = text.listed(word.form)
    if not lemma or not word.partner or "VERB" not in (word.partner.upos, word.partner.word.upos):
        return False
    is_stem = lemma != word.form and lemma.startswith(word.form) and lemma.endswith(text.verb_endings)
    return is_stem and word.form not in text.inner_capitals and text.language.capital_nouns


def _loans(text: LanguageText, shares: _Shares) -> Iterator[tuple[CorpusWord, str]]:
    """French `commit` is a form of `commettre`, but not where articles show it to be a loan."""
    for words in text.by_form.values():
        copies = [word for word in words if word.is_copy and word.partner]
        pairs = [each for word in copies for each in (word, word.partner) if each]
        evident = Counter(word.upos for word in pairs if _is_evident(word))
        if evident["NOUN"] > max(1, 2 * evident["VERB"], len(pairs) / 20):
            yield from ((word, "NOUN") for word in copies if word.upos not in NOUNS)


def _adjectives(text: LanguageText, shares: _Shares) -> Iterator[tuple[CorpusWord, str]]:
    """Participles that qualify a noun, translate an adjective, or belong to no verb, as `unsupported`."""
    participle = text.language.participle
    for word in text.words if participle else ():
        if word.upos != "VERB" or not participle or not participle(word.form):
            continue
        syntax, index = word.syntax, word.index
        if not word.is_participle and "VerbForm=Ger" not in word.feats:
            continue
        has_verb = text.listed(word.form) not in (None, word.form) or word.lemma.lower() in text.by_form
        is_attributive = syntax.relations[index] == "amod" or (
            syntax.relations[index] == "acl"
            and abs(syntax.heads[index] - index) == 1
            and not syntax.dependents[index]
        )
        is_negative = word.form.startswith(text.language.negative_prefixes) and (
            not has_verb or word.lemma.lower() == word.form or not text.is_word(word.lemma)
        )
        if word.partner and word.partner.upos == "VERB" and not word.partner.is_participle:
            is_attributive = False
        is_attributive |= (
            word.partner is not None and adverbial_marker(word.partner.syntax, word.partner.index) is not None
        )
        if is_attributive or is_negative or (word.partner and word.partner.upos == "ADJ"):
            yield word, "ADJ"


def _raise_verbs(text: LanguageText) -> None:
    """`Fix conflicts` was read as a compound, but the translation has a verb with its object."""
    for words in text.sentences:
        for word in words.values():
            noun = words.get(word.head - 1) if word.deprel in ("compound", "amod") else None
            if not (noun and word.partner and noun.partner and noun.deprel in ("root", "conj", "parataxis")):
                continue
            governs = noun.partner.deprel == "obj" and noun.partner.head - 1 == word.partner.index
            if (
                governs
                and word.partner.upos == "VERB"
                and word.index == noun.syntax.below(noun.index, "compound", "amod")[0]
            ):
                word.upos, word.head, word.deprel = "VERB", noun.head, noun.deprel
                noun.head, noun.deprel = word.index + 1, "obj"


def _mend_features(text: LanguageText) -> None:
    """A word with a new tag takes the features that its form mostly has with that tag."""
    features: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for word in text.words:
        features[word.form, word.word.upos][word.feats] += 1
    for word in text.words:
        is_participle = word.upos == "ADJ" and word.is_participle
        if word.upos != word.word.upos and not is_participle and not {word.upos, word.word.upos} <= NOUNS:
            word.feats = next((feats for feats, _ in features[word.form, word.upos].most_common(1)), "_")
