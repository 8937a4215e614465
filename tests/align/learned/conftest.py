import pytest

from lexweave.align.learned.aligner import LearnedAligner
from lexweave.reading.parallel import read_pairs
from lexweave.shipped import shipped_folder


@pytest.fixture(scope="session")
def pairs():
    return read_pairs(shipped_folder("data") / "en.conllu", shipped_folder("data") / "it.conllu")


@pytest.fixture(scope="session")
def links(pairs):
    return LearnedAligner().align(pairs)
