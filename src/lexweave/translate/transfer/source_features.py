"""What the models see of a source sentence's feature structure."""

from functools import cached_property

from lexweave.model.trees import NO_HEAD, Word, fold
from lexweave.translate.transfer.classifiers import Cue
from lexweave.translate.transfer.structures import FeatureStructure

# Lifting compares each arc with the words under it. Anything longer is a list, and is left as it is.
_LONGEST_LIFTED = 300

NO_WORD = Word(0, "", "", "", "", "_", 0, "", "_", "_")


class SourceFeatures:
    def __init__(self, structure: FeatureStructure) -> None:
        self.structure = structure
        self.nodes = structure.nodes
        self.children = structure.children
        self._grammar: dict[int, list[Cue]] = {}

    @cached_property
    def function_words(self) -> dict[int, str]:
        """The words that a translation may do without, by index: each with all that is merged into it."""
        found = {}
        for index, node in enumerate(self.nodes):
            if node.parent != NO_HEAD and not node.word.is_content and node.word.upos != "SYM":
                below = [self.nodes[child].word for child in self.children[index]]
                if all(word.relation == "fixed" and not self.children[word.id - 1] for word in below):
                    found[index] = " ".join(fold(word.form) for word in (node.word, *below))
        return found

    @cached_property
    def projective_parents(self) -> list[int]:
        """The parents, with crossing arcs lifted until every subtree is an unbroken stretch of words."""
        parents = [node.parent for node in self.nodes]

        def governs(head: int, index: int) -> bool:
            while index not in (head, NO_HEAD):
                index = parents[index]
            return index == head

        for index in reversed(self.structure.top_down) if len(parents) <= _LONGEST_LIFTED else ():
            while (head := parents[index]) != NO_HEAD and parents[head] != NO_HEAD:
                if all(governs(head, i) for i in range(min(head, index) + 1, max(head, index))):
                    break
                parents[index] = parents[head]
        return parents

    def spelling(self, index: int) -> str:
        """A word's form, less a capital that only opens the sentence, and less a name's genitive ending."""
        word = self.word(index)
        if word.upos == "PROPN" and "Case=Gen" in word.feats and word.form.startswith(word.lemma):
            return word.lemma
        opens = all(self.word(before).upos == "PUNCT" for before in range(index))
        common = word.upos not in ("PROPN", "X") and word.lemma.islower() and word.form.istitle()
        return word.form.lower() if opens and common else word.form

    def word(self, index: int) -> Word:
        return self.nodes[index].word if 0 <= index < len(self.nodes) else NO_WORD

    def parent(self, index: int) -> int:
        return NO_HEAD if index == NO_HEAD else self.nodes[index].parent

    def function(self, index: int) -> str:
        return "" if index == NO_HEAD else self.nodes[index].function

    def subject(self, index: int) -> int:
        """The word's own subject, or the one that it shares with its head."""
        while index != NO_HEAD:
            found = next((i for i in self.children[index] if self.word(i).relation == "nsubj"), None)
            if found is not None:
                return found
            index = self.parent(index) if self.word(index).relation in ("conj", "xcomp") else NO_HEAD
        return NO_HEAD

    def grammar(self, index: int | None) -> list[Cue]:
        """A word's function and features, its function words, and the functions of its other dependents."""
        if index is None or index == NO_HEAD:
            return []
        if index not in self._grammar:
            node = self.nodes[index]
            cues: list[Cue] = [("function", node.function), *node.features.items()]
            helpers = []
            for child in self.children[index]:
                cues.append(("has", self.function(child)))
                if child in self.function_words and self.word(child).upos != "PUNCT":
                    cues.append((self.function(child), self.function_words[child]))
                    if self.word(child).upos == "AUX":
                        helpers.append(self.word(child).key)
            cues.append((node.word.feats, *helpers))
            self._grammar[index] = list(dict.fromkeys(cues))
        return self._grammar[index]

    def context(self, index: int) -> list[Cue]:
        """The words around a word, which tell its sense."""
        word, parent = self.word(index), self.word(self.parent(index))
        return [
            ("tag", word.upos),
            ("form", fold(word.form), word.upos),
            ("function", self.function(index)),
            ("parent", parent.key),
            ("parent tag", parent.upos),
            ("next", self.word(index + 1).key),
            ("previous", self.word(index - 1).key),
            *(
                ("child", self.word(child).key)
                for child in self.children[index]
                if self.word(child).upos != "PUNCT"
            ),
            *(("has", self.function(child)) for child in self.children[index]),
        ]
