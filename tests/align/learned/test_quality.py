"""A floor on the shipped models' links.

gold/ has model-labelled links between content words: Italian for the sample's first 30 sentences, and Swedish
for its last 30. No model was fitted on them, or on either language.
"""

from pathlib import Path

import pytest

from lexweave.align.learned.aligner import LearnedAligner
from lexweave.align.model import LinkSet
from lexweave.align.pharaoh import read_links
from lexweave.align.scoring import score
from lexweave.align.unparsed import bare
from lexweave.model.trees import Sentence
from lexweave.reading.parallel import read_pairs

JUDGED = {"it": slice(0, 30), "sv": slice(30, 60)}


def tokens(sentence):
    return Sentence(tuple(word._replace(lemma=word.form.lower()) for word in bare(sentence).words))


@pytest.mark.parametrize(
    ("lang", "unparsed", "floor"),
    [
        ("it", (), 97),
        ("sv", (), 98),
        ("it", (1,), 93),
        ("sv", (1,), 96),
        ("it", (0, 1), 91),
        ("sv", (0, 1), 92),
    ],
)
def test_f1_on_the_sample(sample, lang, unparsed, floor):
    pairs = [
        tuple(tokens(sentence) if side in unparsed else sentence for side, sentence in enumerate(pair))
        for pair in read_pairs(sample["en"], sample[lang])
    ]
    gold = read_links(Path(__file__).parent / "gold" / f"en-{lang}.links", pairs[JUDGED[lang]])
    found = [LinkSet.of(line) for line in LearnedAligner().align(pairs)[JUDGED[lang]]]
    assert score(gold, found, partial=True).possible.f1 >= floor
