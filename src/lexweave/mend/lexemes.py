"""Settles what holds for all words of a lemma: gender, objects' case, and a sound lemma."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from lexweave.extract.citation import inflects
from lexweave.mend.language_text import CorpusWord, LanguageText
from lexweave.model.trees import CONTENT_TAGS

_SHORTEST_PART = 4
_OBJECTS = ("obj", "iobj", "obl:arg")
# A parser's gender counts 1 on an inflected form.
_BASE_FORM_VOTES = 3
_ARTICLE_VOTES = 20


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
                    _set_feature(word, "Gender", gender)


def _set_feature(word: CorpusWord, name: str, value: str) -> None:
    kept = [each for each in word.feats.split("|") if not each.startswith((f"{name}=", "_"))]
    word.feats = "|".join(sorted([*kept, f"{name}={value}"]))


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


def settle_objects(text: LanguageText) -> None:
    """A verb's only object has the case that the verb mostly takes, and in doubt the accusative."""
    by_verb: dict[tuple[str, ...], list[CorpusWord]] = defaultdict(list)
    for syntax, words in zip(text.syntaxes, text.sentences, strict=True):
        for index, verb in words.items():
            objects = [
                each
                for each in syntax.dependents[index]
                if syntax.words[each].deprel in _OBJECTS and not syntax.markers(each)
            ]
            if len(objects) == 1 and objects[0] in words and syntax.has(objects[0], "Case="):
                particles = (syntax.words[each].key for each in syntax.inseparable(index))
                by_verb["".join(particles) + verb.lemma.lower(), verb.upos].append(words[objects[0]])
    for found in by_verb.values():
        votes = Counter(word.word.features["Case"] for word in filter(_shows_case, found))
        votes["Acc"] += votes.pop("Nom", 0)
        case = max(votes, key=lambda each: (votes[each], each == "Acc"))
        for word in found:
            if word.word.features["Case"] not in (case, "Nom") and not word.syntax.is_reflexive(word.index):
                _set_feature(word, "Case", case)
            if case == "Acc" and not word.syntax.is_passive(word.head - 1):
                word.deprel = "obj"


def _shows_case(word: CorpusWord) -> bool:
    """A negation may call for the genitive. In German it takes a determiner, and the relation must agree."""
    syntax = word.syntax
    if any(map(syntax.is_negation, syntax.dependents[word.head - 1])) and syntax.has(word.index, "Case=Gen"):
        return False
    if not word.text.language.weak_adjectives or syntax.has(word.index, "Case=Acc"):
        return True
    return word.deprel != "obj" and (word.upos == "PRON" or bool(syntax.below(word.index, "det")))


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
            listed = text.listed_lemma(word.lemma)
            is_obscure = listed and text.is_in_general_use(word.lemma) and not text.is_in_general_use(listed)
            is_base = (
                word.lemma in bases or listed == word.lemma or bool(is_obscure and language.capital_nouns)
            )
            if word.lemma == word.form:
                word.is_verified = is_base or (word.upos == "ADJ" and word.is_participle)
            elif language.capital_nouns and word.upos == "NOUN" and word.is_plural and not is_base:
                word.lemma = word.form  # The form in lower case stands for a missing lemma.
