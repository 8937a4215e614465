"""Applies a user's gf-ud pattern and replacement to what is found, and to whole aligned subtrees."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from lexweave.extract.citation import describe, form_of
from lexweave.extract.frame_citation import SLOT_NAMES, Frame, describe_frame
from lexweave.extract.frames import ARGUMENTS, pair_arguments
from lexweave.extract.minimal_units import SIDES, MinimalUnits
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.term_shapes import Shape, kind_of
from lexweave.model.concepts import Kind, Mention, Occurrence
from lexweave.patterns.matching import matches
from lexweave.patterns.parser import parse_pattern, parse_replacement
from lexweave.patterns.replacing import rewrite
from lexweave.patterns.tree import Tree, subtree, subtrees

_parsed_pattern = lru_cache(maxsize=8)(parse_pattern)
_parsed_replacement = lru_cache(maxsize=8)(parse_replacement)
_OPTIONAL_SLOTS = ("nsubj", "obl")


def select(
    langs: tuple[str, str], units: MinimalUnits, found: Iterable[Occurrence], pattern: str, replacement: str
) -> Iterator[Occurrence]:
    """Those of the occurrences and aligned subtrees that match in both languages, after the replacement."""

    def is_wanted(trees: Sequence[Tree]) -> bool:
        return not pattern or all(matches(_parsed_pattern(pattern), tree) for tree in trees)

    def rewritten(trees: Sequence[Tree]) -> list[Tree]:
        return [rewrite(_parsed_replacement(replacement), tree) if replacement else tree for tree in trees]

    for occurrence in found:
        mentions = [occurrence.mentions[lang] for lang in langs]
        trees = [
            subtree(syntax.sentence, mention.head, {*mention.words, *mention.fillers})
            for syntax, mention in zip(units.sides, mentions, strict=True)
        ]
        if is_wanted(trees) and rewritten(trees) == trees:
            yield occurrence
    whole = [subtrees(syntax.sentence) for syntax in units.sides]
    for unit in units.all:
        trees = [whole[side][min(units.sides[side].tops(unit.words[side]))] for side in SIDES]
        if is_wanted(trees) and (pair := _mentions(units, rewritten(trees))):
            score = unit.links[0].score * _consistency(units, pair)
            reasons = (*unit.links[0].reasons, "subtree")
            yield Occurrence(dict(zip(langs, pair, strict=True)), score, reasons)


def _mentions(units: MinimalUnits, trees: Sequence[Tree]) -> list[Mention] | None:
    """What is left of two subtrees. Placeholders become slots, named by their links and not by their text."""
    nodes = [tree.nodes() for tree in trees]
    holes = [[n.index for n in nodes[side] if _is_placeholder(units.sides[side], n)] for side in SIDES]
    if any(trees[side].index in holes[side] for side in SIDES):
        return None
    pairings = pair_arguments(units, holes)
    pairings.sort(key=lambda pairing: _rank(units.sides[0], pairing[0]))
    if len(pairings) > len(SLOT_NAMES):
        return None
    sides, shapes, fillers = [], [], []
    for side, syntax in enumerate(units.sides):
        named = {name: pairing[side] for name, pairing in zip(SLOT_NAMES, pairings, strict=False)}
        if any(syntax.relations[i] not in _OPTIONAL_SLOTS for i in set(holes[side]) - set(named.values())):
            return None
        filled = {index for hole in holes[side] for index in syntax.sentence.subtree(hole)}
        kept = [node for node in nodes[side] if node.index not in filled]
        sides.append(_edited(syntax, kept))
        shapes.append(
            Shape(_trimmed(syntax, [node.index for node in kept], trees[side].index), trees[side].index)
        )
        fillers.append(named)
    if pairings:
        return [describe_frame(sides[side], Frame(shapes[side], fillers[side])) for side in SIDES]
    kind = kind_of(sides, shapes)
    if kind == "word" and not all(sides[side].lexical[shapes[side].head] for side in SIDES):
        return None
    return [_describe_subtree(sides[side], shapes[side], kind) for side in SIDES]


def _is_placeholder(syntax: Syntax, node: Tree) -> bool:
    """Whether a replacement has put a variable, a tag or a relation in place of the word, not a spelling."""
    word = syntax.words[node.index]
    new = {node.word.form, node.word.lemma} - {word.form, word.lemma}
    return any(not text.isalpha() or text.isupper() or text in (*ARGUMENTS, word.relation) for text in new)


def _rank(syntax: Syntax, filler: int) -> tuple[int, int]:
    relation = syntax.relations[filler]
    return ARGUMENTS.index(relation) if relation in ARGUMENTS else len(ARGUMENTS), filler


def _edited(syntax: Syntax, nodes: Sequence[Tree]) -> Syntax:
    changed = {node.index: node.word for node in nodes if node.word != syntax.words[node.index]}
    if not changed:
        return syntax
    words = tuple(changed.get(index, word) for index, word in enumerate(syntax.words))
    return Syntax(replace(syntax.sentence, words=words), syntax.lang)


def _trimmed(syntax: Syntax, indices: Sequence[int], head: int) -> frozenset[int]:
    """Without the punctuation at either end, or the head's own article, adposition or conjunction."""
    ties = {
        *syntax.markers(head),
        *syntax.below(head, "cc"),
        *filter(syntax.is_article, syntax.dependents[head]),
    }
    inner = [
        index for index in indices if index == head or (syntax.tags[index] != "PUNCT" and index not in ties)
    ]
    return frozenset(index for index in indices if inner[0] <= index <= inner[-1] and index not in ties)


def _describe_subtree(syntax: Syntax, shape: Shape, kind: Kind) -> Mention:
    mention = describe(syntax, shape.words, shape.head, kind)
    is_clause = not shape.words.isdisjoint(syntax.below(shape.head, "nsubj", "csubj", "aux", "cop"))
    return mention._replace(term=form_of(syntax, mention.words), natural=True) if is_clause else mention


def _consistency(units: MinimalUnits, mentions: Sequence[Mention]) -> float:
    """The share of the lexical words that are linked within the pair; an unlinked one counts half."""
    credits = [1.0]
    for side, mention in enumerate(mentions):
        for index in units.sides[side].lexical_among(mention.words):
            unit = units.of[side].get(index)
            credits.append(
                0.5 if unit is None else not unit.words[1 - side].isdisjoint(mentions[1 - side].words)
            )
    return (sum(credits) / len(credits)) ** 2
