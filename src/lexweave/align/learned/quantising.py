"""Feature values as a model sees them: one byte each."""

from collections.abc import Mapping

import numpy as np

from lexweave.align.learned.arrays import Array

Features = dict[str, Array]
"""By name. A name that ends in `#` is a category; one that opens with `source.` or `target.` has a twin."""

_EDGES = np.concatenate(
    [
        -np.geomspace(64, 0.02, 70),
        [-1e-6, 1e-6],
        np.geomspace(0.001, 0.05, 22, endpoint=False),
        np.linspace(0.05, 0.98, 63),
        np.geomspace(0.995, 16, 58, endpoint=False),
        np.geomspace(16, 8192, 40),
    ]
)
with np.errstate(invalid="ignore"):
    _LEVELS = np.searchsorted(_EDGES, (np.arange(1 << 16, dtype=np.uint32) << 16).view(np.float32)).astype(
        np.uint8
    )


def quantise(values: Array) -> Array:
    """One of 256 steps for each value, looked up by its leading bits. Bytes and truths stay as they are."""
    if values.dtype.itemsize == 1:
        return values.view(np.uint8)
    return _LEVELS.take(values.astype(np.float32, copy=False).view(np.uint32) >> 16)


def quantised(features: Mapping[str, Array]) -> Features:
    return {name: quantise(values) for name, values in features.items()}


def sided(source: Mapping[str, Array], target: Mapping[str, Array]) -> Features:
    sides = (("source", source), ("target", target))
    return {f"{side}.{name}": values for side, features in sides for name, values in features.items()}


def twin(name: str) -> str:
    """The feature that says the same of the other language."""
    side, dot, rest = name.partition(".")
    return {"source": "target", "target": "source"}.get(side, side) + dot + rest


def mirrored(features: Features) -> Features:
    return {name: features[twin(name)] for name in features}
