"""The gold links for `alignment.py` and `learning.py`, and models that leave one of its languages out."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lexweave.align.learned.aligner import LearnedAligner
from lexweave.align.learned.training import train_model
from lexweave.align.model import NOTHING_KNOWN, Knowledge, LinkSet, TreePair
from lexweave.align.pharaoh import read_links
from lexweave.align.scoring import score
from lexweave.reading.parallel import read_pairs

LANGUAGES = ("fr", "ru", "zh")


class Gold(NamedTuple):
    pairs: list[TreePair]
    links: list[LinkSet]

    def f1(self, predicted: Sequence[LinkSet]) -> float:
        """Lines past the gold's belong to further text."""
        return score(self.links, predicted[: len(self.links)], partial=True).possible.f1

    def of(
        self, aligner: LearnedAligner, more: Sequence[TreePair] = (), known: Knowledge = NOTHING_KNOWN
    ) -> float:
        return self.f1([LinkSet.of(line) for line in aligner.align([*self.pairs, *more], known)])


@cache
def gold(data: Path, lang: str, part: str) -> Gold:
    stem = data / "gold" / lang / part
    pairs = read_pairs(f"{stem}.en.conllu", f"{stem}.{lang}.conllu")
    return Gold(pairs, read_links(f"{stem}.links", pairs))


def model_without(data: Path, lang: str, folder: Path) -> Path:
    path = folder / f"without-{lang}.txt"
    if not path.exists():
        text = train_model([gold(data, other, "train") for other in LANGUAGES if other != lang])
        folder.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return path
