"""The learned method. Importing this module costs nothing: the arithmetic is loaded with the first text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from lexweave.align.learned.modelfile import checksum, damaged, load_model, shipped_model
from lexweave.align.model import NOTHING_KNOWN, Knowledge, Link, TreePair
from lexweave.errors import InputError, advise

FIRST_DEFAULT_ENCODER = "google-bert/bert-base-multilingual-cased"
DEFAULT_ENCODER = f"{FIRST_DEFAULT_ENCODER}+sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"


def default_encoder(model: Path | None) -> str:
    """A user's model goes on with the encoder that it was fitted with."""
    return (model and load_model(model).encoder) or DEFAULT_ENCODER


@dataclass(frozen=True)
class LearnedAligner:
    model: Path | None = None
    """A file from `lexweave train`, in place of the shipped one."""
    neural: str | None = None
    """The name or folder of a multilingual encoder, or several names joined by `+`."""
    jobs: int | None = None
    """Threads; by default one for each core. The links are the same with any number."""
    floor: float | None = None
    """Also gives the cells that are no links, down to this probability. They alone have no reasons."""

    @property
    def signature(self) -> Mapping[str, str]:
        settings = {
            "method": "learned",
            "model": checksum(self._path),
            "encoder": self.neural,
            "floor": self.floor,
        }
        return {name: str(value) for name, value in settings.items() if value is not None}

    @property
    def _path(self) -> Path:
        return Path(self.model or shipped_model(self.neural is not None))

    def align(self, pairs: Sequence[TreePair], known: Knowledge = NOTHING_KNOWN) -> list[list[Link]]:
        from lexweave.align.learned.batching import align_text
        from lexweave.align.learned.forest import DamagedModelError

        model = load_model(self._path)
        if (model.encoder is None) != (self.neural is None):
            neural = advise("--neural", "neural=True")
            cause = (
                f"with {neural}, and needs it" if model.encoder else f"without {neural}, and cannot use it"
            )
            raise InputError(f"this model was fitted {cause}", self._path)
        try:
            return align_text(pairs, known, model, self.neural, self.jobs, self.floor)
        except DamagedModelError:
            raise damaged(self._path) from None
