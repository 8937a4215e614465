"""Quality of the `rules`, `catena` and `memory` methods, and how the time of `rules` grows.

Usage: python benchmarks/rules.py GOLD_FOLDER

It holds a folder for each language, with dev and train as NAME.en.conllu, NAME.LANG.conllu and NAME.links.
"""

import sys
import time
from itertools import pairwise
from pathlib import Path

from lexweave.align.catena import STEPS
from lexweave.align.memory import cut_patterns
from lexweave.align.methods import load_aligner
from lexweave.align.model import Knowledge, LinkSet
from lexweave.align.pharaoh import read_links
from lexweave.align.scoring import score
from lexweave.reading.conllu.sentences import read

BANDS = (0.0, 0.5, 0.7, 0.8, 0.9, 1.01)
SIZES = (100, 1000, 3000)
CORRECTIONS = (0, 20, 100, 500)


def load(folder, name):
    sides = (read(folder / f"{name}.{lang}.conllu") for lang in ("en", folder.name))
    pairs = list(zip(*sides, strict=True))
    return pairs, read_links(folder / f"{name}.links", pairs)


def measure(gold, links):
    return score(gold, [LinkSet.of(line) for line in links], partial=True)


def figures(tally):
    return f"P {tally.precision:.1f}  R {tally.recall:.1f}  F1 {tally.f1:.1f}"


def rules_quality(dev, train):
    aligner = load_aligner("rules")
    judged = []
    for lang, (pairs, gold) in dev.items():
        alone, together = aligner.align(pairs), aligner.align(pairs + train[lang][0])[: len(pairs)]
        print(f"rules {lang} alone       {figures(measure(gold, alone).possible)}")
        print(f"rules {lang} with train  {figures(measure(gold, together).possible)}")
        for line, links in zip(gold, alone, strict=True):
            judged += ((link.score, link[:2] in line.links) for link in links if line.judged([link[:2]]))
    for low, high in pairwise(BANDS):
        if band := [(given, right) for given, right in judged if low <= given < high]:
            given, right = (sum(column) / len(band) for column in zip(*band, strict=True))
            print(f"rules scores from {low}: {len(band)} links, mean {given:.2f}, right {right:.2f}")


def rules_time(train):
    """Repeats one set of pairs, so that only their number differs."""
    aligner = load_aligner("rules")
    pairs = next(iter(train.values()))[0][: SIZES[0]]
    aligner.align(pairs)
    each = []
    for size in SIZES:
        start = time.process_time()
        aligner.align(pairs * (size // len(pairs)))
        each.append((time.process_time() - start) / size)
        print(
            f"rules {size} pairs: {each[-1] * size:.2f} s of CPU, {each[-1] / each[0]:.2f}x the time a pair"
        )


def catena_steps(dev):
    for lang, (pairs, gold) in dev.items():
        links = load_aligner("catena").align(pairs)
        for done, step in enumerate(STEPS, start=1):
            scores = measure(gold, [[k for k in line if k.reasons[0] in STEPS[:done]] for line in links])
            print(
                f"catena {lang} {step:8}  Sure {figures(scores.sure)}   Possible {figures(scores.possible)}"
            )


def memory_curve(dev, train):
    for lang, (pairs, gold) in dev.items():
        cut = [cut_patterns(*pair, line, "train") for pair, line in zip(*train[lang], strict=True)]
        for count in CORRECTIONS:
            known = Knowledge(memory=[pattern for patterns in cut[:count] for pattern in patterns])
            links = load_aligner("memory").align(pairs, known)
            print(f"memory {lang} after {count:3}  {figures(measure(gold, links).possible)}")


def main(gold):
    folders = sorted(path.parent for path in gold.glob("*/dev.links"))
    if not folders:
        sys.exit(f"{gold} has no LANG/dev.links")
    dev, train = ({folder.name: load(folder, name) for folder in folders} for name in ("dev", "train"))
    rules_quality(dev, train)
    rules_time(train)
    catena_steps(dev)
    memory_curve(dev, train)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
