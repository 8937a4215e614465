"""A dependency tree that can be edited: a list of nodes in the order of the text."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from lexweave.model.fields import NO_SPACE_AFTER
from lexweave.model.trees import Word


@dataclass(eq=False, slots=True)
class Node:
    index: int
    form: str
    lemma: str
    upos: str
    xpos: str = "_"
    feats: str = "_"
    deprel: str = "root"
    space_after: bool = True
    head: "Node | None" = field(default=None, repr=False)
    children: list["Node"] = field(default_factory=list, repr=False)
    token: tuple[str, int] | None = None
    """The multiword token that starts at this word, and its number of words."""

    def dependents(self, *deprels: str) -> list["Node"]:
        """Those with one of the relations, left to right."""
        return sorted((child for child in self.children if child.deprel in deprels), key=lambda n: n.index)

    def dependent(self, *deprels: str) -> "Node | None":
        return next(iter(self.dependents(*deprels)), None)

    def subtree(self) -> list["Node"]:
        """Heads come before their dependents."""
        found = [self]
        for node in found:
            found.extend(node.children)
        return found

    def attach(self, head: "Node | None", deprel: str | None = None) -> None:
        if self.head:
            self.head.children.remove(self)
        self.head = head
        if head:
            head.children.append(self)
        self.deprel = deprel or self.deprel

    def demote(self, below: "Node", deprel: str, keep: Iterable["Node"] = ()) -> None:
        """Gives its place and its dependents, but for `keep`, to another word, and depends on that."""
        below.attach(self.head, self.deprel)
        kept = set(keep)
        for child in [child for child in self.children if child not in kept]:
            child.attach(below)
        self.attach(below, deprel)


def linked(nodes: list[Node], heads: Iterable[int]) -> list[Node]:
    """Attaches new nodes to their heads, which are CoNLL-U's numbers."""
    for node, head in zip(nodes, heads, strict=True):
        if head:
            node.attach(nodes[head - 1])
    return nodes


def numbered(nodes: list[Node]) -> list[Node]:
    for index, node in enumerate(nodes):
        node.index = index
    return nodes


def without(nodes: Sequence[Node], gone: Node) -> list[Node]:
    if gone.children and not gone.head:
        gone.demote(gone.children[0], "dep")
    for child in list(gone.children):
        child.attach(gone.head)
    gone.attach(None)
    return numbered([node for node in nodes if node is not gone])


def root_of(nodes: Sequence[Node]) -> Node:
    return next(node for node in nodes if not node.head)


def top_down(nodes: Sequence[Node]) -> list[Node]:
    return [node for root in nodes if not root.head for node in root.subtree()]


def nodes_of(words: Sequence[Word]) -> list[Node]:
    nodes = [Node(w.id - 1, w.form, w.lemma, w.upos, w.xpos, w.feats, w.deprel, w.space_after) for w in words]
    return linked(nodes, (word.head for word in words))


def head_number(node: Node) -> int:
    return node.head.index + 1 if node.head else 0


def as_conllu(nodes: Sequence[Node]) -> str:
    """One sentence, without comments."""
    lines = []
    covered = 0
    for number, node in enumerate(nodes, 1):
        if node.token:
            form, length = node.token
            covered = number + length - 1
            lines.append("\t".join([f"{number}-{covered}", form, *"_______", _misc(nodes[covered - 1])]))
        cells = (node.form, node.lemma, node.upos, node.xpos, node.feats, str(head_number(node)), node.deprel)
        misc = _misc(node) if number > covered else "_"
        lines.append("\t".join([str(number), *(cell or "_" for cell in cells), "_", misc]))
    return "\n".join(lines) + "\n\n"


def _misc(node: Node) -> str:
    return "_" if node.space_after else NO_SPACE_AFTER
