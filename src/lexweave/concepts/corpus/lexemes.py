"""Settles what holds for all words of a lemma: their capital, their gender, and that the lemma is sound."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from lexweave.concepts.corpus.language_text import CorpusWord, LanguageText
from lexweave.concepts.extraction.citation import inflects
from lexweave.trees.model import CONTENT_TAGS

_SHORTEST_PART = 4
_USUALLY = 0.8
# A parser's gender counts 1 on an inflected form.
_BASE_FORM_VOTES = 3
_ARTICLE_VOTES = 20


def settle_case(text: LanguageText) -> None:
    """A word has the capital that it mostly has inside sentences."""
    language = text.language
    for words in text.lexemes().values():
        has_capital = _has_capital(text, words)
        for word in words:
            if word.lemma[1:] == language.lower(word.lemma[1:]):
                word.lemma = language.capitalise(word.lemma) if has_capital else language.lower(word.lemma)
                is_common_noun = language.capital_nouns and text.listed(word.lemma) and not word.is_copy
                if word.upos == "PROPN" and (is_common_noun or not has_capital):
                    word.upos = "NOUN"


def _has_capital(text: LanguageText, words: Sequence[CorpusWord]) -> bool:
    first, language = words[0], text.language
    inner = [word for word in words if not word.opens and not word.word.form.isupper()]
    capitals = sum(word.word.form[0].isupper() for word in inner)
    if first.word_class == "NOUN" and language.capital_nouns:
        return capitals > 0 or not inner
    if not inner:
        return first.upos == "PROPN" and text.listed(language.lower(first.lemma)) is None
    # `Committee | comité`: an ordinary word may have its capital from the names that it is in.
    small = sum(word.partner is not None and word.partner.word.form.islower() for word in inner)
    is_ordinary = 2 * small > len(inner) and not text.listed(language.capitalise(first.lemma))
    return (
        capitals > _USUALLY * len(inner) and first.upos != "VERB" and (first.upos == "ADJ" or not is_ordinary)
    )


def settle_gender(text: LanguageText) -> None:
    """A noun has the gender that it mostly has in the singular, and a compound that of its last part."""
    nouns: dict[str, list[CorpusWord]] = defaultdict(list)
    for word in text.words if text.language.adjectives_agree else ():
        if word.word_class == "NOUN":
            nouns[word.lemma.rpartition("-")[2].lower()].append(word)
    for lemma in sorted(nouns, key=len, reverse=True) if text.language.closed_compounds else ():
        lasts = (lemma[start:] for start in range(_SHORTEST_PART, len(lemma) - _SHORTEST_PART + 1))
        if last := next((last for last in lasts if last in nouns), None):
            nouns[last] += nouns.pop(lemma)
    for words in nouns.values():
        for gender, _ in _gender_votes(text, words).most_common(1):
            for word in filter(_has_adjective, words):
                if f"Gender={gender}" not in word.feats:
                    kept = [each for each in word.feats.split("|") if not each.startswith(("Gender=", "_"))]
                    word.feats = "|".join(sorted([*kept, f"Gender={gender}"]))


def _gender_votes(text: LanguageText, words: Sequence[CorpusWord]) -> Counter[str]:
    votes: Counter[str] = Counter()
    for word in words:
        is_base = word.form == word.lemma.lower()
        if gender := word.word.features.get("Gender"):
            votes[gender] += _BASE_FORM_VOTES if is_base else 1
        for article in word.syntax.below(word.index, "det") if is_base else ():
            if gender := text.language.gender_markers.get(word.syntax.words[article].form.lower()):
                votes[gender] += _ARTICLE_VOTES
    return votes


def _has_adjective(noun: CorpusWord) -> bool:
    near = (noun.index - 1, *noun.syntax.dependents[noun.index])
    return any(noun.syntax.tags[index] in ("ADJ", "VERB") for index in near)


def free_false_particles(text: LanguageText) -> None:
    """A particle that makes no known word with its verb is a preposition that the parser misread."""
    for words in text.sentences if text.language.prefixed_particles else ():
        joined: set[CorpusWord] = set()
        for word in words.values():
            if word.deprel == "compound:prt" and (verb := words.get(word.head - 1)):
                is_known = verb.lemma.startswith(word.form) or text.is_word(word.form + verb.lemma)
                word.deprel = word.deprel if is_known and verb not in joined else "dep"
                joined.update([verb] * is_known)


def verify_lemmas(text: LanguageText) -> None:
    """Marks the sound lemmas that citation would doubt, because the word's features speak against them."""
    language = text.language
    bases = {word.lemma for word in text.words if word.feats != "_" and not inflects(word.upos, word.feats)}
    for word in text.words:
        is_checked = not text.is_guessed and word.lemma == word.word.lemma and word.has_lemma
        if is_checked or word.upos not in CONTENT_TAGS:
            continue
        if language.lower(word.lemma) != word.form:
            word.is_verified = word.upos == "NOUN" and not inflects(word.upos, word.feats)
        elif inflects(word.upos, word.feats):
            is_base = word.lemma in bases or text.listed_lemma(word.lemma) == word.lemma
            if word.lemma == word.form:
                word.is_verified = is_base or (word.upos == "ADJ" and word.is_participle)
            elif (
                language.capital_nouns and word.upos == "NOUN" and "Number=Plur" in word.feats and not is_base
            ):
                word.lemma = word.form  # The form in lower case stands for a missing lemma.
