"""A model as a text file: a first line that says what it is, then LightGBM's text for each round.

The rounds for two parsed languages come first, and those for a language with no parser after them. A model of
version 1 has only the first kind, and uses them for every text.
"""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from lexweave.errors import InputError
from lexweave.reading.encoding import read_text

if TYPE_CHECKING:
    from lexweave.align.learned.forest import Forest

_TITLE = "lexweave alignment model 2"
_READABLE = (_TITLE, "lexweave alignment model 1")
_UNPARSED = "\n# unparsed"
_ROUND = "\n# round\n"
_END = "end of model\n"
_SHIPPED = Path(__file__).parent / "models"

SHIPPED_CHECKSUMS = (
    "68d6014a28a96e2a",
    "d033fd091e3622a6",
    "821f4f2922445ace",
    "4269fc5acbec5b96",
    "5416f6e8e3631b93",
    "c1ad736db5c40d0e",
    "a8128cb01e2e9521",
    "d0b1edb7dcd8eb42",
)
"""Of every model that was ever shipped. Links that one of them made are not redone unasked.

A model's place here is its number, so a new one goes last.
"""


@dataclass(frozen=True)
class Model:
    parsed: Sequence[str]
    unparsed: Sequence[str]
    encoder: str | None

    def forests(self, *, unparsed: bool) -> tuple["Forest", ...]:
        """The one that prunes, and one for each round."""
        return _forests(tuple(self.unparsed if unparsed else self.parsed))

    @property
    def text(self) -> str:
        head = _TITLE + ("" if self.encoder is None else f"\nencoder={self.encoder}")
        return _ROUND.join([head, *self.parsed]) + _ROUND.join([_UNPARSED, *self.unparsed]) + _END


def shipped_model(neural: bool) -> Path:
    return _SHIPPED / ("neural.txt" if neural else "base.txt")


def checksum(path: Path) -> str:
    return hashlib.sha256(_read(path).encode()).hexdigest()[:16]


def model_name(settings: Mapping[str, object]) -> str:
    """What people call the model of a run with these settings. Empty for a method that has none."""
    model, encoder = settings.get("model"), settings.get("encoder")
    if not model or settings.get("method") != "learned":
        return str(model or "")
    is_shipped = model in SHIPPED_CHECKSUMS
    name = f"shipped model {SHIPPED_CHECKSUMS.index(model) + 1}" if is_shipped else f"your own model {model}"
    return f"{name} with the encoder {encoder}" if encoder else name


def load_model(path: Path) -> Model:
    text = _read(path)
    (head, *parsed), (_, *unparsed) = (part.split(_ROUND) for part in text.partition(_UNPARSED)[::2])
    if not parsed or not text.rstrip().endswith(_END.rstrip()):
        raise damaged(path)
    return Model(parsed, unparsed, head.partition("\nencoder=")[2] or None)


def damaged(path: Path) -> InputError:
    return InputError("the model is damaged; fit it again with `train`", path)


def _read(path: Path) -> str:
    text = read_text(path)
    if text.partition("\n")[0] not in _READABLE:
        raise InputError(f'not a model for this version: `train` writes one that opens with "{_TITLE}"', path)
    return text


@lru_cache(maxsize=2)
def _forests(texts: tuple[str, ...]) -> tuple["Forest", ...]:
    from lexweave.align.learned.forest import DamagedModelError, Forest

    try:
        return tuple(map(Forest, texts))
    except (LookupError, ValueError, RecursionError, OverflowError) as error:
        raise DamagedModelError from error
