"""The annotation schemes that are converted to UD, and how each is told by its labels."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from lexweave.lang.conversion import english, german
from lexweave.lang.conversion.mending import attach_commas, mend_tree
from lexweave.lang.conversion.nodes import Node, head_number, nodes_of
from lexweave.trees.labels import v2_relation
from lexweave.trees.model import Word


class Scheme(NamedTuple):
    own_labels: frozenset[str]
    """Those that UD lacks."""
    shared_labels: frozenset[str]
    restructure: Callable[[Sequence[Node]], None]

    def convert(self, nodes: Sequence[Node]) -> None:
        self.restructure(nodes)
        mend_tree(nodes)
        attach_commas(nodes)

    def converted(self, words: Sequence[Word]) -> list[Word]:
        """Only heads, relations and tags change."""
        nodes = nodes_of(words)
        self.convert(nodes)
        return [
            word._replace(upos=node.upos, head=head_number(node), deprel=node.deprel)
            for word, node in zip(words, nodes, strict=True)
        ]


SCHEMES = [Scheme(module.OWN_LABELS, module.SHARED_LABELS, module.to_ud) for module in (english, german)]
TELLING_LABELS = frozenset().union(*(scheme.own_labels for scheme in SCHEMES))


def scheme_of(labels: Iterable[str]) -> Scheme | None:
    """The scheme that has all these labels, unless UD has them too. One stray label makes no scheme."""
    used = set(map(v2_relation, labels))
    for scheme in SCHEMES:
        if used & scheme.own_labels and used - scheme.own_labels <= scheme.shared_labels:
            return scheme
    return None
