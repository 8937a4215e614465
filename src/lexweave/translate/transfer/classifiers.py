"""Small logistic models. Every learned decision of the engine is one of these."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_matrix

Cue = Hashable
Label = TypeVar("Label", bound=Hashable)
Weights = NDArray[np.float32]

_STEPS = 30
_STEP_SIZE = 0.3
_SHRINKAGE = 1.0


class Classifiers(Generic[Label]):
    """A model for each question, fitted when the question is first asked.

    Labels that have `parts` in common share weights, as the bundles of features that all say `Plur` do.
    """

    def __init__(self, parts: Callable[[Label], Iterable[Hashable]] | None = None) -> None:
        self._parts = parts
        self._seen: dict[Hashable, list[tuple[Sequence[Cue], Label]]] = {}
        self._fitted: dict[Hashable, _Model[Label]] = {}

    def observe(self, question: Hashable, cues: Sequence[Cue], answer: Label) -> None:
        self._seen.setdefault(question, []).append((cues, answer))

    def count(self, question: Hashable) -> int:
        return len(self._seen.get(question, ()))

    def weigh(self, question: Hashable, cues: Sequence[Cue]) -> dict[Label, float]:
        """The probability of each answer seen for the question; nothing when it was never seen."""
        if question not in self._seen:
            return {}
        if question not in self._fitted:
            self._fitted[question] = _Model(self._seen[question], self._parts)
        return self._fitted[question].weigh(cues)

    def choose(self, question: Hashable, cues: Sequence[Cue], default: Label) -> Label:
        weights = self.weigh(question, cues)
        return max(weights, key=weights.__getitem__, default=default)


class _Model(Generic[Label]):
    def __init__(
        self,
        seen: Sequence[tuple[Sequence[Cue], Label]],
        parts: Callable[[Label], Iterable[Hashable]] | None,
    ) -> None:
        self._labels = list(dict.fromkeys(label for _, label in seen))
        self._rows: dict[Cue, int] = {}
        self._weights: Weights = np.zeros((1, 1), np.float32)
        if len(self._labels) == 1:
            return
        cues = _incidence(([None, *cues] for cues, _ in seen), self._rows)
        numbers = {label: number for number, label in enumerate(self._labels)}
        answers = np.array([numbers[label] for _, label in seen])
        self._sharing = _incidence(
            (parts(label) if parts else [label] for label in self._labels), {}
        ).toarray()
        self._weights = _fit(cues, answers, self._sharing)

    def weigh(self, cues: Sequence[Cue]) -> dict[Label, float]:
        if len(self._labels) == 1:
            return {self._labels[0]: 1.0}
        rows = [self._rows[cue] for cue in (None, *cues) if cue in self._rows]
        scores = self._sharing @ self._weights[rows].sum(axis=0)
        return dict(zip(self._labels, _softmax(scores).tolist(), strict=True))


def _incidence(rows: Iterable[Iterable[Hashable]], columns: dict[Hashable, int]) -> csr_matrix:
    """Which row has which item. New items are numbered into `columns`."""
    indices: list[int] = []
    starts = [0]
    for row in rows:
        indices += [columns.setdefault(item, len(columns)) for item in row]
        starts.append(len(indices))
    return csr_matrix((np.ones(len(indices), np.float32), indices, starts), (len(starts) - 1, len(columns)))


def _fit(cues: csr_matrix, answers: NDArray[np.int_], sharing: Weights) -> Weights:
    """Adagrad on the whole batch: a few steps come near enough, and take a fraction of a second."""
    weights = np.zeros((cues.shape[1], sharing.shape[1]), np.float32)
    squares = np.full_like(weights, 0.1)
    transposed, examples = cues.T.tocsr(), np.arange(len(answers))
    for _ in range(_STEPS):
        errors = _softmax(cues @ weights @ sharing.T)
        errors[examples, answers] -= 1
        gradient = transposed @ (errors @ sharing) + _SHRINKAGE * weights
        squares += gradient * gradient
        weights -= _STEP_SIZE * gradient / np.sqrt(squares)
    return weights


def _softmax(scores: Weights) -> Weights:
    powers: Weights = np.exp(scores - scores.max(axis=-1, keepdims=True))
    powers /= powers.sum(axis=-1, keepdims=True)
    return powers
