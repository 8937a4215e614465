"""The shapes that terms have within one language."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from lexweave.extract.noun_phrases import head_of, is_noun_phrase
from lexweave.extract.sentence_syntax import HYPHENS, NOUNS, Syntax
from lexweave.model.concepts import Kind

MAX_LEXICAL_WORDS = 5
_MODIFIERS = ("amod", "compound", "nmod", "flat", "acl")
_CLAUSAL = frozenset({"nsubj", "csubj", "ccomp", "advcl", "parataxis", "conj"})
_INCIDENTAL_FEATURES = re.compile("Degree=Cmp|Degree=Sup|NumType=|PronType=|Poss=Yes")


class Shape(NamedTuple):
    """Some words that can be cited together."""

    words: frozenset[int]
    head: int
    connected: bool = True
    """False for neighbours that the tree does not join, as happens where a parser has erred."""


def kind_of(sides: Sequence[Syntax], shapes: Sequence[Shape]) -> Kind:
    """One content word a side makes a word, even with a particle or a pronoun: `give up | arrendersi`."""
    if all(len(shape.words) == 1 for shape in shapes):
        return "word"
    counts = {syntax.content_count(shape.words) for syntax, shape in zip(sides, shapes, strict=True)}
    return "word" if counts == {1} else "phrase"


def shape_of(syntax: Syntax, core: Collection[int]) -> Shape | None:
    """The core with the grammatical words that hold it together, or None if it cannot be cited."""
    if len(core) == 1:
        return Shape(frozenset(core), min(core))
    if syntax.negators.issuperset(core) and len({syntax.heads[index] for index in core}) == 1:
        return Shape(frozenset(core), max(core))  # `ne … pas`
    shape = _shape_in_tree(syntax, core)
    if shape and shape.connected and syntax.tags[shape.head] not in ("ADJ", "ADP"):
        return shape
    span = range(min(core), max(core) + 1)
    if all(index in core or not syntax.lexical[index] for index in span) and is_noun_phrase(syntax, span):
        return Shape(frozenset(span), head_of(syntax, span), connected=False)
    return shape


def _shape_in_tree(syntax: Syntax, core: Collection[int]) -> Shape | None:
    words = set(core)
    tops, verbs = [], []
    for index in core:
        if syntax.heads[index] not in words:
            tops.append(index)
            if syntax.tags[index] == "VERB":
                verbs.append(index)
        elif syntax.relations[index] in _CLAUSAL:
            return None
    if verbs and (shape := _verbal_shape(syntax, words, min(verbs))):
        return shape
    for index in range(min(words) + 1, max(words)):
        if index not in words:
            if not _is_glue(syntax, index):
                return None
            words.add(index)
    if len(tops) == 1:
        return Shape(frozenset(words), tops[0])
    lexical_tops = syntax.lexical_among(tops) or tops
    head = min(lexical_tops, key=lambda top: (syntax.tags[top] not in NOUNS, syntax.heads[top] != -1, top))
    return Shape(frozenset(words), head, connected=False)


def _verbal_shape(syntax: Syntax, core: set[int], verb: int) -> Shape | None:
    """A verb's words may stand apart. An adposition of one of its arguments counts as the verb's."""
    words = set(core)
    for index in core - {verb}:
        head = syntax.heads[index]
        if head not in core and not (syntax.relations[index] == "case" and syntax.heads[head] == verb):
            return None
        if syntax.relations[index] not in ("compound", "fixed"):
            words.update(syntax.markers(index), filter(syntax.is_article, syntax.dependents[index]))
    words.update(index + 1 for index in core if index + 2 in core and syntax.is_hyphen(index + 1))
    return Shape(frozenset(words), verb)


def _is_glue(syntax: Syntax, index: int) -> bool:
    if (
        syntax.relations[index] in ("case", "mark", "fixed", "clf", "goeswith")
        or syntax.is_hyphen(index)
        or syntax.tags[index] == "ADP"
    ):
        return True
    return syntax.is_article(index) and not syntax.has(index, "Definite=Ind")


def nominal_cores(syntax: Syntax, head: int) -> Iterator[list[int]]:
    """A noun or name with its nearest modifiers on either side, each of them whole."""
    modifiers = syntax.below(head, *_MODIFIERS)
    if not modifiers:
        return
    name = [head]
    for flat in syntax.below(head, "flat"):
        name += _whole(syntax, flat) or [flat]
    lefts = _growing(syntax, [m for m in reversed(modifiers) if m < head and m not in name])
    rights = _growing(syntax, [m for m in modifiers if m > head and m not in name])
    for left in lefts:
        for right in rights:
            if 1 < len(name) + len(left) + len(right) <= MAX_LEXICAL_WORDS:
                yield name + left + right


def _growing(syntax: Syntax, modifiers: list[int]) -> list[list[int]]:
    grown: list[list[int]] = [[]]
    for modifier in modifiers[:MAX_LEXICAL_WORDS]:
        whole = _whole(syntax, modifier)
        if whole is None:
            break
        grown.append(grown[-1] + whole)
    return grown


def _whole(syntax: Syntax, modifier: int) -> list[int] | None:
    """A modifier's lexical words, or None if it holds what no term does: a clause, a number, a pronoun."""
    words = [modifier]
    for index in words:
        if not syntax.lexical[index] or len(words) >= MAX_LEXICAL_WORDS:
            return None
        if syntax.relations[index] == "acl" and (syntax.dependents[index] or syntax.is_finite(index)):
            return None
        if syntax.tags[index] == "NUM" and syntax.relations[index] != "flat":
            return None
        for child in syntax.dependents[index]:
            relation = syntax.relations[child]
            if relation in _MODIFIERS or (relation == "advmod" and syntax.lexical[child]):
                if relation != "acl" or not syntax.dependents[child]:
                    words.append(child)
            elif relation not in ("punct", "appos") and not _is_glue(syntax, child):
                return None
    return words


def soundness(syntax: Syntax, shape: Shape) -> float:
    """The probability that the words form a constituent, and that it has not been cut in the wrong place."""
    if len(shape.words) == 1:
        return 1.0
    value = 1.0 if shape.connected else 0.85 if is_noun_phrase(syntax, shape.words) else 0.75
    if syntax.tags[shape.head] in NOUNS and syntax.lexical[shape.head]:
        first, last = min(shape.words), max(shape.words)
        if not ((syntax.lexical[first] or syntax.is_negator(first)) and syntax.lexical[last]):
            value *= 0.4
        if _is_unfinished(syntax, shape):
            value *= 0.45
        value *= 0.9 ** sum(syntax.relations[index] == "case" for index in shape.words)
    return value


def _is_unfinished(syntax: Syntax, shape: Shape) -> bool:
    """Whether the last word awaits another: `emphasis on basic`, `analys av systemets`, `delad hård-`."""
    last = max(shape.words)
    if syntax.words[last].form[-1] in HYPHENS:
        return True
    if last != shape.head and syntax.relations[last] == "amod" and syntax.language.adjectives == "before":
        return True
    if last == shape.head or not any(syntax.relations[i] == "case" and i > shape.head for i in shape.words):
        return False
    if syntax.tags[last] == "ADJ" and syntax.relations[last - 1] == "case":
        return True
    following = syntax.tags[last + 1 : last + 2]
    return following == ["NOUN"] or (following == ["ADJ"] and syntax.language.adjectives == "before")


def fixedness(syntax: Syntax, shape: Shape) -> float:
    """From 0 to 1. Compounds and classifying adjectives rank above what is put together for the occasion."""
    lexical = syntax.lexical_among(shape.words)
    value = 0.75 ** max(0, len(lexical) - 2)
    if syntax.tags[shape.head] not in ("NOUN", "VERB"):
        value *= 0.7 if syntax.tags[shape.head] in NOUNS else 0.5
    if syntax.tags[shape.head] == "NUM" or _is_cut_short(syntax, shape):
        value *= 0.4
    for index in shape.words:
        if index != shape.head and (syntax.lexical[index] or syntax.is_quantifier(index)):
            value *= _modifier_fixedness(syntax, index, shape)
    return float(value)


def _is_cut_short(syntax: Syntax, shape: Shape) -> bool:
    """Whether it ends in a prepositional phrase that goes on: `relation between hardware (and …)`."""
    last = max(shape.words)
    goes_on = last + 1 < len(syntax.words) and syntax.tags[last + 1] == "CCONJ"
    return goes_on and last != shape.head and bool(syntax.below(last, "case"))


def _modifier_fixedness(syntax: Syntax, index: int, shape: Shape) -> float:
    word, relation = syntax.words[index], syntax.relations[index]
    if syntax.is_quantifier(index):
        return 0.1
    if "/" in word.form or "@" in word.form:
        return 0.1
    if _INCIDENTAL_FEATURES.search(word.feats) and word.upos != "NUM":
        return 0.15 if relation == "amod" else 0.4
    if relation == "advmod":
        return 0.6 if syntax.tags[syntax.heads[index]] not in NOUNS else 0.1
    if relation in ("amod", "acl"):
        return 0.4 if syntax.language.adjectives == "after" and index < syntax.heads[index] else 0.85
    if relation != "nmod" or syntax.tags[shape.head] == "PROPN":
        return 1.0
    value = 0.4 if word.upos == "PROPN" else 0.85
    if word.deprel == "nmod:poss":
        value *= 0.6
    if syntax.has(index, "Definite=Def") or syntax.below(index, "det"):
        value *= 0.65
    usual = syntax.language.term_adpositions
    if usual and any(syntax.words[case].key not in usual for case in syntax.below(index, "case")):
        value *= 0.45
    return value
