"""Turns a dependency tree into a feature structure."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from lexweave.model.trees import NO_HEAD, Sentence, Word
from lexweave.translate.transfer.maps import Maps, as_name, tags_of

MERGED = "head"
LEFT_OUT = ""

# No real sentence is this deep, but a parser may chain a long list. Readers of XML and JSON limit nesting.
_MAX_DEPTH = 60


class StructureNode(NamedTuple):
    word: Word
    parent: int
    function: str
    """What it is to its parent: a name from the map of relations, `MERGED` or `LEFT_OUT`."""
    features: Mapping[str, str]
    relation_features: Mapping[str, str]
    """Those of `features` that come from the map of relations."""


@dataclass(frozen=True)
class FeatureStructure:
    """A node for each word of a sentence, at that word's index."""

    sentence: Sentence
    nodes: tuple[StructureNode, ...]

    @cached_property
    def children(self) -> Mapping[int, list[int]]:
        """By parent, left to right. The roots stand under `NO_HEAD`."""
        found: dict[int, list[int]] = {index: [] for index in range(NO_HEAD, len(self.nodes))}
        for index, node in enumerate(self.nodes):
            found[node.parent].append(index)
        return found

    @cached_property
    def top_down(self) -> list[int]:
        found = list(self.children[NO_HEAD])
        for index in found:
            found.extend(self.children[index])
        return found

    def unit(self, index: int) -> list[int]:
        """A word and all that is merged into it, left to right."""
        found = [index]
        for member in found:
            found.extend(child for child in self.children[member] if self.nodes[child].function == MERGED)
        return sorted(found)


def analyse(sentence: Sentence, maps: Maps) -> FeatureStructure:
    parents = _parents(sentence)
    nodes = []
    for index, word in enumerate(sentence.words):
        function, added = _function(sentence, index, parents[index], maps)
        features = _word_features(sentence, index, maps) | added
        nodes.append(StructureNode(word, parents[index], function, features, added))
    return FeatureStructure(sentence, tuple(nodes))


def _parents(sentence: Sentence) -> list[int]:
    """The tree's heads, mended so that punctuation governs nothing and nothing lies too deep."""
    parents = list(sentence.heads)
    depths = {NO_HEAD: 0}
    waiting = [(root, NO_HEAD) for root in sentence.roots]
    for index, parent in waiting:
        below = sentence.dependents[index]
        while depths[parent] >= _MAX_DEPTH:
            parent = parents[parent]
        parents[index], depths[index] = parent, depths[parent] + 1
        if sentence.words[index].upos != "PUNCT":
            waiting.extend((dependent, index) for dependent in below)
        else:
            waiting.extend((dependent, parent) for dependent in below)
    _gather_under_heir(sentence, parents)
    return parents


def _gather_under_heir(sentence: Sentence, parents: list[int]) -> None:
    """Where punctuation was a root, the first content word below it takes its place."""
    for root in sentence.roots:
        if sentence.words[root].upos == "PUNCT":
            orphans = [index for index in sentence.subtree(root) if parents[index] == NO_HEAD]
            heir = min(
                orphans, key=lambda i: (not sentence.words[i].is_content, sentence.words[i].upos == "PUNCT")
            )
            for orphan in orphans:
                parents[orphan] = NO_HEAD if orphan == heir else heir


def _function(sentence: Sentence, index: int, parent: int, maps: Maps) -> tuple[str, dict[str, str]]:
    word = sentence.words[index]
    if parent == NO_HEAD:
        labels = [word.deprel, "root"] if index in sentence.roots else ["root"]
    else:
        labels = ["punct"] if index in sentence.roots else [word.deprel, word.relation]
    rule = maps.relations.find(labels, sentence, index)
    if rule is None:
        return as_name(labels[0]), {}
    if parent == NO_HEAD and rule.function in (MERGED, LEFT_OUT):
        return "root", dict(rule.features)
    return rule.function or (as_name(labels[0]) if rule.features else LEFT_OUT), dict(rule.features)


def _word_features(sentence: Sentence, index: int, maps: Maps) -> dict[str, str]:
    word = sentence.words[index]
    rule = maps.pos.find(tags_of(word), sentence, index)
    features = {"word.cat": word.upos} if rule is None else dict(rule.features)
    for feature in word.feats.split("|") if word.feats not in ("", "_") else ():
        name, _, value = feature.partition("=")
        rule = maps.morphology.find((feature, name), sentence, index)
        mapped = {as_name(name): "*"} if rule is None else rule.features
        features |= {key: (value.lower() or "+") if to == "*" else to for key, to in mapped.items()}
    return features
