"""A text on its way through the rounds. Aligning and training both go through here."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np

from lexweave.align.learned import features as pair_features
from lexweave.align.learned.adaptation import Adaptation, GoldLinks
from lexweave.align.learned.arrays import Array, joined, sigmoid
from lexweave.align.learned.context_features import context_features
from lexweave.align.learned.cooccurrence import Cooccurrence, LinkFrequencies
from lexweave.align.learned.distortion import distortion_features
from lexweave.align.learned.fertility import fertility_features
from lexweave.align.learned.forest import Forest
from lexweave.align.learned.grid import Cells, grids
from lexweave.align.learned.priors import Priors
from lexweave.align.learned.quantising import Features, quantise, quantised, twin
from lexweave.align.learned.threads import Mapper
from lexweave.align.learned.word_columns import WordColumns
from lexweave.align.learned.word_forms import LEXICAL_VIEWS
from lexweave.align.model import Knowledge, LinkSet, TreePair

_VIEWS = (*LEXICAL_VIEWS, "initial", "tag", "role", "marker", "place")
_UNPARSED_VIEWS = (
    *LEXICAL_VIEWS,
    *("initial", "place", "ending", "tag_with_lemma", "tag_with_ending", "tag_with_left", "tag_with_right"),
    *("role_with_ending", "role_with_place", "marker_with_left", "marker_with_right", "marker_with_ending"),
)
_LEAST_CHANCE = 0.006
_FAR_BEHIND = 0.04
# Sums of multiples of this are exact, so their order, and with it the number of threads, cannot matter.
_GRAIN = np.float32(2**-10)


@dataclass
class Candidates:
    """The candidates of one grid."""

    cells: Cells
    logits: Array
    features: Features = field(repr=False)
    """Those that stay the same from round to round."""
    span: slice = field(default_factory=lambda: slice(0))
    """Where its candidates stand among the batch's."""


class Batch:
    def __init__(
        self,
        pairs: Sequence[TreePair],
        known: Knowledge,
        similarities: Sequence[Array] | None = None,
        each: Mapper = map,
        corrections: Mapping[int, LinkSet] | None = None,
        *,
        unparsed: bool = False,
    ) -> None:
        """`similarities` has an encoder's [source word, target word] array for each pair.

        `corrections` are people's links for some of the pairs, by place. The others learn from them.
        With `unparsed`, the targets are bare tokens, and the sources may be.
        """
        self.each = each
        self.source, self.target = (WordColumns([pair[side] for pair in pairs]) for side in (0, 1))
        self.unparsed = unparsed
        for words in (self.source, self.target) if unparsed else ():
            words.read_surface()
        self._judged = GoldLinks(corrections or {}, self.source, self.target)
        self.priors = Priors(known, self.source, self.target, self._judged)
        self._similarities = similarities
        self._described = pair_features.describe(self.source), pair_features.describe(self.target)
        self._grids = list(grids(self.source, self.target))
        stacks = [grid[1:] for grid in self._grids]
        links = self.priors.links if known.pairs else {}
        self._cooccurrences = list(
            each(lambda view: Cooccurrence(view, stacks, links.get(view)), LEXICAL_VIEWS)
        )
        self.parts: list[Candidates] = []

    def unpruned(self) -> Iterator[tuple[Cells, Features]]:
        """Every pair of words, with the features that pruning sees."""
        return map(self._unpruned, range(len(self._grids)))

    def _unpruned(self, number: int) -> tuple[Cells, Features]:
        pairs, source, target = self._grids[number]
        scored = self.source.scored[source.rows][:, :, None] & self.target.scored[target.rows][:, None, :]
        cells = Cells.where(source, target, scored)
        features = pair_features.coarse(cells) | pair_features.of_words(
            cells, *self._described, for_pruning=True
        )
        for cooccurrence in self._cooccurrences:
            features |= cooccurrence.features(cells)
        if self.unparsed:
            features |= pair_features.on_the_surface(cells)
        if self._similarities is not None:
            features |= pair_features.by_encoder(cells, [self._similarities[pair] for pair in pairs])
        return cells, quantised(features)

    def prune(self, forest: Forest) -> None:
        """Keeps the pairs of words that have a chance."""
        # Corrections may vouch for what the model alone would never try.
        leniency = 3 if len(self._judged.s) else 1

        def pruned(number: int) -> Candidates:
            cells, features = self._unpruned(number)
            logits = forest(features)
            chance = sigmoid(logits)
            best = np.minimum(cells.row_best(chance), cells.turned().row_best(chance))
            plausible = leniency * chance > np.maximum(_LEAST_CHANCE, _FAR_BEHIND * best)
            kept = np.flatnonzero(plausible | self.priors.favours(cells))
            cells, features = cells[kept], {name: values.take(kept) for name, values in features.items()}
            features |= pair_features.of_words(cells, *self._described, for_pruning=False)
            return Candidates(
                cells,
                logits[kept],
                features | quantised(pair_features.fine(cells) | self.priors.features(cells)),
            )

        self.parts = list(self.each(pruned, range(len(self._grids))))
        self._cooccurrences = []
        start = 0
        for part in self.parts:
            part.span = slice(start, start := start + len(part.cells))
        self.s, self.t = joined(p.cells.s for p in self.parts), joined(p.cells.t for p in self.parts)
        self._biases = self.priors.biases(self.s, self.t)
        self._frequencies = list(
            self.each(self._link_frequencies, _UNPARSED_VIEWS if self.unparsed else _VIEWS)
        )
        self._corrected = corrected = np.flatnonzero(self._judged.covers(self.s, self.t))
        self._right = self._judged.links(self.s[corrected], self.t[corrected])
        self._adaptation = (
            Adaptation(self.source, self.target, self.s, self.t, corrected, self._right)
            if len(corrected)
            else None
        )
        self._offsets = np.zeros_like(self._biases)

    def _link_frequencies(self, view: str) -> LinkFrequencies:
        return LinkFrequencies(view, self.source, self.target, self.s, self.t, self.priors.links.get(view))

    def probabilities(self) -> Array:
        return sigmoid(self._logits() + self._offsets)

    def _logits(self) -> Array:
        logits: Array = joined(part.logits for part in self.parts) + self._biases
        return logits

    def round(self, wanted: Collection[str]) -> Callable[[Candidates], Features]:
        """Fixes what the last round found, and gives the function from a part to its features.

        Of the features of the context, only the `wanted` are computed.
        """
        probabilities = np.round(self.probabilities() / _GRAIN) * _GRAIN
        believed = probabilities.copy()
        believed[self._corrected] = self._right
        counters: list[Callable[[Array], Features]] = [
            *(frequencies.features for frequencies in self._frequencies),
            partial(distortion_features, "source", self.source, self.target, self.s, self.t),
            partial(distortion_features, "target", self.target, self.source, self.t, self.s),
            partial(fertility_features, "source", self.source, self.s),
            partial(fertility_features, "target", self.target, self.t),
        ]
        counted: Features = {}
        for features in self.each(lambda count: count(believed), counters):
            counted |= features

        def features_of(part: Candidates) -> Features:
            own = {name: values[part.span] for name, values in counted.items()}
            own |= part.features | {"previous_round": quantise(part.logits)}
            missing = (name for name in wanted if name not in own)
            return own | quantised(context_features(part.cells, probabilities[part.span], missing))

        return features_of

    def correct(self, part: Candidates, forest: Forest, features: Features) -> None:
        """Two trees have no first and second, so the forest then sees them from both sides."""
        part.logits = part.logits + (forest(features) if self.unparsed else forest.both_ways(features))

    def refine(self, forest: Forest) -> None:
        """One more round: the forest corrects the last round's logits."""
        features_of = self.round({*forest.names, *(() if self.unparsed else map(twin, forest.names))})
        list(self.each(lambda part: self.correct(part, forest, features_of(part)), self.parts))
        if self._adaptation:
            self._offsets = self._adaptation.offsets(self._logits())
