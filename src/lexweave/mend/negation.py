"""Keeps the negation that translates part of a word: `invalid | 不正确`, `missing | nicht vorhanden`."""

from lexweave.extract.negation import is_negative, without_negative_prefix
from lexweave.extract.notes import NEGATION
from lexweave.extract.sentence_syntax import Syntax
from lexweave.mend.language_text import LanguageText
from lexweave.mend.linked_pair import LinkedPair

_MOST_ENDINGS = 7


def keep_negative_forms(text: LanguageText) -> None:
    """`unsupported | desteklenmeyen` must not be cited by the lemma `destekle`, which is `support`."""
    language = text.language

    def is_marked(spelt: str) -> bool:
        return spelt.startswith(language.negative_prefixes) or language.has_negative_suffix(spelt)

    for word in text.words:
        partner, is_lost = word.partner, is_marked(word.form) and not is_marked(language.lower(word.lemma))
        if is_lost and partner and is_negative(partner.syntax, partner.index):
            word.lemma = word.lemma if partner.syntax.is_negator(partner.index) else word.form


def join_negators(pair: LinkedPair) -> None:
    for side, index, anchor in list(pair.anchors()):
        theirs = pair.sides[1 - side]
        if not theirs.negators or pair.sides[side].is_negator(index) or is_negative(theirs, anchor):
            continue
        further = _negative_ending(pair, 1 - side, anchor, index) or _negator_of(theirs, anchor)
        if further and _is_part_of(pair, side, index, anchor, further[-1]):
            pair.join(side, index, anchor, further, NEGATION)


def _negator_of(syntax: Syntax, index: int) -> list[int]:
    before = index - 2 if index > 1 and syntax.is_hyphen(index - 1) else index - 1
    near = [other for other in (before, *syntax.dependents[index]) if syntax.is_negator(other)]
    if syntax.language.verb_final:
        near = [other for other in near if _is_prefix(syntax, other)]
    return near[:1]


def _negative_ending(pair: LinkedPair, side: int, anchor: int, taker: int) -> list[int]:
    """Where the verb comes last, its negation follows it, after endings and auxiliaries."""
    syntax = pair.sides[side]
    following = range(anchor + 1, len(syntax.words))[:_MOST_ENDINGS] if syntax.language.verb_final else ()
    for index in following:
        if syntax.is_negator(index) and not _is_prefix(syntax, index):
            return list(range(anchor + 1, index + 1))
        if not syntax.is_word(index) or (syntax.lexical[index] and not pair.is_free(side, index, taker)):
            break
    return []


def _is_prefix(syntax: Syntax, negator: int) -> bool:
    return syntax.words[negator].form in syntax.language.negative_prefixes


def _is_part_of(pair: LinkedPair, side: int, index: int, anchor: int, negator: int) -> bool:
    """Whether the negator of a word's translation says what the word itself does."""
    ours, theirs = pair.sides[side], pair.sides[1 - side]
    if not (is_negative(ours, index) or without_negative_prefix(ours, index)):
        return False
    claims = pair.partners[1 - side].get(negator, ())
    # Each of these may mislead, so two must hold.
    signs = (
        is_negative(ours, index),
        not any(other != index and is_negative(ours, other) for other in claims)
        and all(other in pair.partners[side] for other in _negator_of(ours, index)),
        negator == anchor - 1 and theirs.relations[anchor] == "amod" and not _negator_of(ours, index),
    )
    return sum(signs) >= 2
