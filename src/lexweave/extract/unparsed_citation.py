"""Cites a phrase whose tags and tree are its translation's, so that its own endings have to tell."""

import re
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from lexweave.extract.orthography import in_case_of, lemma_of, recased, written
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.lang.inflector import Reading


class _Word(NamedTuple):
    place: int
    form: str
    lemma: str
    reading: Reading | None
    is_adjective: bool
    is_noun: bool


def opens_with_verb(syntax: Syntax, indices: Sequence[int], head: int) -> bool:
    """A verb's translation may be a noun or an adjective, which its lemma shows."""
    word, language = _read(syntax, head), syntax.language
    is_verb = language.verb.is_infinitive(word.lemma) or not word.reading
    return is_verb and head == indices[0] and not language.verb_final


def without_articles(syntax: Syntax, indices: Sequence[int]) -> list[int]:
    """Turkish has one after its adjectives."""
    articles = syntax.language.citation_markers.split() if syntax.language.head_final else ()
    return [index for index in indices if syntax.words[index].key not in articles or index == indices[-1]]


def unparsed_term(syntax: Syntax, indices: Sequence[int], head: int) -> tuple[str, bool, bool]:
    """The term; whether the text has it so; and whether it stays inflected, for want of a base form."""
    texts = {index: recased(syntax, index, syntax.words[index].form)[0] for index in indices}
    words = [_read(syntax, index) for index in indices]
    changed = {word.place: base or "" for word, base in _bases(syntax, words, head) if base != word.form}
    if not all(changed.values()):
        return written(syntax, indices, texts), False, True
    texts |= {index: in_case_of(texts[index], base) for index, base in changed.items()}
    return written(syntax, indices, texts), not changed, False


def _read(syntax: Syntax, index: int) -> _Word:
    inflector, tag = syntax.inflector, syntax.tags[index]
    form, lemma = inflector.spelling(syntax.words[index].form), inflector.spelling(lemma_of(syntax, index))
    reading, endings = inflector.reading(form, lemma, tag), syntax.language.adjective_endings
    if inflector.declines_adjectives:
        # A word that fits no declension is an adverb, or foreign.
        tag = reading.tag if reading else "NOUN" if inflector.gender(form, lemma) else ""
    is_adjective = tag == "ADJ"
    is_adjective |= bool(endings and re.search(f"(?:{endings})$", form))
    return _Word(
        index, form, lemma, reading, is_adjective, bool(tag) and syntax.lexical[index] and not is_adjective
    )


def _bases(syntax: Syntax, words: Sequence[_Word], given_head: int) -> list[tuple[_Word, str | None]]:
    """The head and the words that change with it, each with its base form if that can be told."""
    language, inflector = syntax.language, syntax.inflector
    nouns = [n for n, word in enumerate(words) if word.is_noun]
    if language.head_final or not nouns:
        at = len(words) - 1
    elif syntax.tags[words[0].place] == "ADP":
        return []
    elif not language.declensions and language.adjectives != "after":
        at = [word.place for word in words].index(given_head)
        # What translates a noun before the head may well be an adjective.
        words = [
            w._replace(is_adjective=True, is_noun=False)
            if w.is_noun and w.place < given_head and not syntax.words[w.place].form[1:].isupper()
            else w
            for w in words
        ]
    else:
        at = nouns[0]
    head, base = words[at], words[at].lemma
    bases: list[tuple[_Word, str | None]] = []
    for n in nouns:
        if n < at and (modifier := language.noun.modifier.first(lemma=words[n].lemma, form=words[n].form)):
            # The first noun's owner is no part of the term.
            bases.append((words[n], modifier if n - 1 in nouns else words[n].lemma))
    is_compound = at - 1 in nouns and syntax.tags[words[at - 1].place] in NOUNS
    if is_compound and head.reading and inflector.is_owned(head.form, head.reading):
        return [*bases, (head, language.noun.compound_head.first(lemma=base, form=head.form))]
    gender = inflector.gender(head.form, base)
    is_base = head.form == base and not (gender and inflector.declines_adjectives)
    if language.adjectives_agree and head.is_noun and not is_base:
        adjectives = _agreeing(words, at, language.adjectives)
        is_told = gender or (language.head_final and not language.adjective.agree)
        bases += ((w, inflector.agreeing(w.lemma, w.form, gender) if is_told else None) for w in adjectives)
    return [*bases, (head, base)]


def _agreeing(words: Sequence[_Word], at: int, side: str) -> list[_Word]:
    """Where adjectives stand on either `side`, a later noun has the first claim to those before it."""
    before = takewhile(lambda word: not word.is_noun, reversed(words[:at]))
    after = list(takewhile(lambda word: word.is_adjective, words[at + 1 :]))
    is_claimed = any(word.is_noun for word in words[at + 1 + len(after) :][:1])
    is_own = side == "after" or (side == "either" and not is_claimed)
    return [word for word in [*before, *(after if is_own else ())] if word.is_adjective]
