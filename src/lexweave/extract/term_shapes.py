"""The shapes that terms have within one language."""

import re
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from lexweave.extract.noun_phrases import head_of, is_noun_phrase
from lexweave.extract.sentence_syntax import NOUNS, Syntax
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


def is_occasional(sides: Sequence[Syntax], shapes: Sequence[Shape]) -> bool:
    """Whether a phrase was put together for its sentence: `other wars`, `larger file`, `wall by the sea`."""
    both = list(zip(sides, shapes, strict=True))
    if any(_is_title(syntax, shape) for syntax, shape in both):
        return False
    return any(_tells_which(syntax, shape) for syntax, shape in both) or all(
        any(_tells_degree(syntax, index) for index in shape.words) for syntax, shape in both
    )


def _is_title(syntax: Syntax, shape: Shape) -> bool:
    """The capitals of `Court of Justice of the European Union` vouch for it, long as it is."""
    capitals = all(syntax.words[index].form[0].isupper() for index in syntax.lexical_among(shape.words))
    return capitals and not syntax.language.capital_nouns and len(shape.words) > 1


def _tells_which(syntax: Syntax, shape: Shape) -> bool:
    usual = syntax.language.term_adpositions
    return len(syntax.lexical_among(shape.words)) == MAX_LEXICAL_WORDS or any(
        syntax.is_quantifier(index)
        or not {"/", "@"}.isdisjoint(syntax.words[index].form)
        or (usual and syntax.is_article(index) and syntax.words[index - 1].key not in usual)
        for index in shape.words
        if index != shape.head
    )


def _tells_degree(syntax: Syntax, index: int) -> bool:
    if syntax.tags[index] == "ADJ" and _INCIDENTAL_FEATURES.search(syntax.words[index].feats):
        return True
    return (
        syntax.relations[index] == "advmod" and syntax.tags[index] == "ADV" and not syntax.is_negator(index)
    )
