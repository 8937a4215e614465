"""Puts each head and its dependents in the target language's order."""

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import NamedTuple

from lexweave.model.trees import fold
from lexweave.translate.transfer.classifiers import Classifiers, Cue
from lexweave.translate.transfer.source_features import SourceFeatures
from lexweave.translate.transfer.target_tree import FUSED, Piece
from lexweave.translate.transfer.training_trees import TrainingTree

# Ordering compares all pairs, so a list of hundreds is ordered a stretch at a time.
_STRETCH = 16
_KEEP_BIAS = 0.1


class _Member(NamedTuple):
    piece: Piece
    position: int | None
    """Where the source has it."""
    role: str
    """Its relation, or for the head itself its tag."""
    size: int


class WordOrder:
    def __init__(self, examples: Iterable[TrainingTree]) -> None:
        self._precedes: Classifiers[bool] = Classifiers()
        for example in examples:
            for head in example.pieces:
                words = [member for member in _family(head) if member.piece.upos != "PUNCT"]
                for first, second in combinations(words[:_STRETCH], 2):
                    question, cues = _question(example.source, head, first, second)
                    self._precedes.observe(
                        question, cues, (first.piece.place or 0) < (second.piece.place or 0)
                    )

    def arrange(self, source: SourceFeatures, head: Piece) -> list[Piece]:
        """A piece and all below it, left to right. Nothing moves across punctuation."""
        stretches: list[list[_Member]] = [[]]
        bound = [piece for piece in head.dependents if _is_bound(piece, head)]
        family = [member for member in _family(head) if member.piece not in bound]
        for member in family:
            if member.position is not None:
                if _is_set_off(member.piece, head) or len(stretches[-1]) >= _STRETCH:
                    stretches += [[member], []]
                else:
                    stretches[-1].append(member)
        home = next((s for s in stretches if any(member.piece is head for member in s)), stretches[0])
        home[:0] = [member for member in family if member.position is None]
        arranged = []
        for stretch in stretches:
            for piece, *_ in self._ordered(source, head, stretch):
                if piece is head:
                    for part in sorted(
                        [*bound, head], key=lambda part: (part.relation != FUSED, part.place or 0)
                    ):
                        arranged += [head] if part is head else self.arrange(source, part)
                else:
                    arranged += self.arrange(source, piece)
        return arranged

    def _ordered(self, source: SourceFeatures, head: Piece, members: Sequence[_Member]) -> list[_Member]:
        """Moves one member at a time to its best place, for as long as that makes the pairs likelier."""
        numbers = range(len(members))
        gain = [[0.0] * len(members) for _ in numbers]
        for a, b in combinations(numbers, 2):
            gain[a][b] = self._preference(source, head, members[a], members[b])
            gain[b][a] = -gain[a][b]
        order, moved = list(numbers), True
        while moved:
            moved = False
            for member in numbers:
                others = [other for other in order if other != member]
                losses = [0.0]
                for other in others:
                    losses.append(losses[-1] + gain[member][other])
                best = losses.index(min(losses))
                if losses[best] < losses[order.index(member)] - 1e-6:
                    order, moved = [*others[:best], member, *others[best:]], True
        return [members[number] for number in order]

    def _preference(self, source: SourceFeatures, head: Piece, first: _Member, second: _Member) -> float:
        """Positive when `first` should stay before `second`."""
        a, b = first.piece, second.piece
        in_phrase = all(piece is head or piece.source is None for piece in (a, b))
        if in_phrase and a.place is not None and b.place is not None:
            return _STRETCH if a.place < b.place else -_STRETCH
        weights = self._precedes.weigh(*_question(source, head, first, second))
        preference = weights.get(True, 0) - weights.get(False, 0)
        if a.source is None:
            return preference
        return preference + _KEEP_BIAS if a.base_relation != "conj" or b is head else 1


def _is_set_off(piece: Piece, head: Piece) -> bool:
    """Punctuation, or a clause that has its own."""
    if piece is head:
        return False
    is_clause = piece.base_relation in ("ccomp", "advcl", "parataxis", "appos")
    return piece.upos == "PUNCT" or (is_clause and any(below.upos == "PUNCT" for below in piece.dependents))


def _is_bound(piece: Piece, head: Piece) -> bool:
    """Whether nothing may come between a piece and its head: it is part of a compound or of a noun's term."""
    in_term = piece.place is not None and piece.source is None and piece.base_relation not in ("case", "det")
    return piece.relation == FUSED or (in_term and head.upos in ("NOUN", "PROPN"))


def _family(head: Piece) -> list[_Member]:
    """A head and its dependents: first those with no source word, then the others in the source's order."""
    members = [_Member(head, head.source, head.upos, 0)]
    for piece in head.dependents:
        position = piece.source if piece.moved_to is None else piece.moved_to
        members.append(_Member(piece, position, piece.relation, min(len(piece.dependents), 3)))
    unplaced = sorted((m for m in members if m.position is None), key=lambda m: (m.role, m.piece.lemma))
    return unplaced + sorted((m for m in members if m.position is not None), key=lambda m: m.position or 0)


def _question(source: SourceFeatures, head: Piece, first: _Member, second: _Member) -> tuple[bool, list[Cue]]:
    a, b = first.piece, second.piece
    roles = (first.role, second.role)
    cues: list[Cue] = [
        roles,
        ("first", first.role),
        ("second", second.role),
        (roles, a.upos, b.upos),
        (roles, head.relation),
        (roles, first.size, second.size),
        ("first", fold(a.lemma), roles),
        ("second", fold(b.lemma), roles),
    ]
    if a.source is None or b.source is None:
        # The side of its head on which the source has the other word.
        side = None if b.source is None or head.source is None else b.source < head.source
        return False, [*cues, (roles, "side", side), (first.role, "side", side)]
    opens = head.source is not None and source.children[head.source][:1] == [a.source]
    cues += [
        ("functions", source.function(a.source), source.function(b.source), roles),
        ("opens", opens, roles),
        ("opens", opens, first.role, b is head or b.upos == "AUX", head.relation),
        ("words", source.word(a.source).key, b is head),
    ]
    if first.role.startswith("nsubj"):
        helped = any(piece.upos == "AUX" for piece in head.dependents)
        before = [
            source.function(i)
            for i in source.children.get(head.source or 0, ())
            if i < a.source and source.word(i).upos != "PUNCT"
        ]
        cues += [("after", function, second.role, helped) for function in before[:1]]
    return True, cues
