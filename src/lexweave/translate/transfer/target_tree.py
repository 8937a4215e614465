"""The target tree, as transfer builds it and generation fills it in."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from lexweave.model.concepts import Concept
from lexweave.translate.model import Origin

FUSED = "fused"
"""The relation of a word that is written as the first part of its head."""


@dataclass(eq=False)
class Piece:
    lemma: str
    upos: str
    relation: str = "root"
    source: int | None = None
    """The source word that it stands for."""
    origin: Origin = "grammar"
    concept: Concept | None = None
    covers: tuple[int, ...] = ()
    """All the source words that it helps to translate."""
    form: str = ""
    """Empty until it is inflected, unless it must not be."""
    plural: str = ""
    """By rule, for a term that must be in the plural."""
    tail: tuple[str, ...] = ()
    """The rest of a fixed expression, as `causa di` after `a`."""
    features: dict[str, str] = field(default_factory=dict)
    """Those known before generation are kept."""
    place: int | None = None
    """Its index in a stored sentence. The words of a phrase keep this order."""
    framed: bool = False
    """Whether a frame has settled its relation and its adposition."""
    moved_to: int | None = None
    """The source position that a frame gives it in place of its own."""
    head: "Piece | None" = field(default=None, repr=False)
    dependents: list["Piece"] = field(default_factory=list, repr=False)

    def attach(self, dependent: "Piece") -> None:
        dependent.head = self
        self.dependents.append(dependent)

    @property
    def base_relation(self) -> str:
        return self.relation.partition(":")[0]


def top_down(roots: Iterable[Piece]) -> list[Piece]:
    found = list(roots)
    for piece in found:
        found.extend(piece.dependents)
    return found
