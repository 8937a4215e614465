"""The annotation schemes that are converted to UD, and how each is told by its labels."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple

from lexweave.lang.conversion import english, german
from lexweave.lang.conversion.mending import attach_commas, mend_tree
from lexweave.lang.conversion.nodes import Node, head_number, nodes_of
from lexweave.model.labels import v2_relation
from lexweave.model.trees import Word


class Scheme(NamedTuple):
    own_labels: frozenset[str]
    """Those that UD lacks."""
    shared_labels: frozenset[str]
    restructure: Callable[[Sequence[Node]], None]
    own_tags: frozenset[str] = frozenset()

    def convert(self, nodes: Sequence[Node]) -> None:
        self.restructure(nodes)
        mend_tree(nodes)
        attach_commas(nodes)

    def converted(self, words: Sequence[Word]) -> list[Word]:
        """The words, their forms and their lemmas stay as they are."""
        nodes = nodes_of(words)
        self.convert(nodes)
        return [
            word._replace(upos=node.upos, feats=node.feats, head=head_number(node), deprel=node.deprel)
            for word, node in zip(words, nodes, strict=True)
        ]


SCHEMES = [
    Scheme(
        english.OWN_LABELS, english.SHARED_LABELS | english.MACEDONIAN_LABELS, english.to_ud, english.OWN_TAGS
    ),
    Scheme(german.OWN_LABELS, german.SHARED_LABELS, german.to_ud),
]
TELLING_LABELS = frozenset({"ROOT"}).union(*(scheme.own_labels for scheme in SCHEMES))
"""A sentence without any of these is in none of the schemes."""


def scheme_of(labels: Collection[str], tags: Iterable[str] = ()) -> Scheme | None:
    """The scheme that has all these labels, if they show it: one stray label makes no scheme.

    Where UD has all the labels too, spaCy's capital `ROOT` and the scheme's own tags can still show it.
    """
    used = set(map(v2_relation, labels))
    telling_tags = set(tags) if "ROOT" in labels else set()
    for scheme in SCHEMES:
        is_shown = used & scheme.own_labels or telling_tags & scheme.own_tags
        if is_shown and used - scheme.own_labels <= scheme.shared_labels:
            return scheme
    return None
