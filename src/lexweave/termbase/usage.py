"""How a text uses each of its words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from lexweave.model.trees import Sentence, word_class

COMPLETING = ("nmod", "acl", "ccomp", "xcomp")
"""The relations of what tells which one a noun means: `the extent of …`."""
NOUNS = ("NOUN", "PROPN")

WordUse = tuple[str, str, str, int, int, int]
"""A lemma and a form in lower case, and a tag. Then how often it stands, is completed, and is coordinated."""


class Usage:
    """Its counts are by lemma or form, and then by word class."""

    def __init__(self, uses: Iterable[WordUse], size: int, sampled: float = 1.0) -> None:
        """`size` is the text's number of words, and `sampled` the share of it that `uses` are from."""
        self.size, self._sampled = max(size, 1), sampled
        self.seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self.completed: Counter[str] = Counter()
        self.coordinated: Counter[tuple[str, str]] = Counter()
        for lemma, form, tag, seen, completed, coordinated in uses:
            for text in {lemma, form}:
                self.seen[text][word_class(tag)] += seen
                self.completed[text] += completed
                self.coordinated[text, word_class(tag)] += coordinated

    def count(self, word: str) -> float:
        """In the whole text. That a sample has a word once says nothing of the rest."""
        seen = self.seen[word].total()
        return seen and 1 + (seen - 1) / self._sampled

    def frequencies(self) -> dict[str, float]:
        return {word: self.count(word) / self.size for word in self.seen}


def usage_of(trees: Sequence[Sentence]) -> Usage:
    """What the query `terms/word_uses` gives for a stored text."""
    uses = []
    for tree in trees:
        for word, dependents in zip(tree.words, tree.dependents, strict=True):
            if word.upos != "PUNCT" and not word.is_code:
                below = [tree.words[index] for index in dependents]
                completed = word.upos in NOUNS and any(each.relation in COMPLETING for each in below)
                coordinated = any(each.deprel == "conj" for each in (word, *below))
                uses.append((word.lemma.lower(), word.form.lower(), word.upos, 1, completed, coordinated))
    return Usage(uses, sum(map(len, trees)))
