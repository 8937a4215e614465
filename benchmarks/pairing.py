"""How well and how fast the sentences of documents are paired.

    python benchmarks/pairing.py DATA quality [--neural]
    python benchmarks/pairing.py DATA growth [--sizes 10000 100000]

DATA holds translations/yearbook, corpora/pud and gold.
"""

import argparse
import json
import os
import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from statistics import fmean, harmonic_mean

import lexweave

Group = tuple[list[int], list[int]]


def sentences(data: Path, lang: str) -> list[list[str]]:
    """PUD in English and in the language."""
    folder, prefix = (
        (data / "gold" / lang, "train.") if lang in ("ru", "zh", "ja") else (data / "corpora/pud", "")
    )
    texts = ((folder / f"{prefix}{each}.conllu").read_text(encoding="utf-8") for each in ("en", lang))
    return [re.findall("^# text = (.*)", text, re.MULTILINE) for text in texts]


def disturbed(sides: list[list[str]], chance: random.Random) -> tuple[list[list[str]], list[Group]]:
    """On either side, 5% of the sentences are dropped, 10% joined to the next, and 15% split at a comma."""
    lines: list[list[str]] = [[], []]
    groups, pairs = [], list(zip(*sides, strict=True))[::-1]
    while pairs:
        parts, side, change = [[text] for text in pairs.pop()], chance.randrange(2), chance.random()
        if change < 0.05:
            parts[side] = []
        elif change < 0.15 and pairs:
            following = pairs.pop()
            parts[side] = [f"{parts[side][0].rstrip('.。')}, {following[side]}"]
            parts[1 - side].append(following[1 - side])
        elif change < 0.3 and (commas := list(re.finditer(r"(?<=.{8})(, |[，、])(?=.{8})", parts[side][0]))):
            comma = chance.choice(commas)
            parts[side] = [comma.string[: comma.start()] + ".", comma.string[comma.end() :]]
        ours, theirs = (list(range(len(a), len(a) + len(b))) for a, b in zip(lines, parts, strict=True))
        groups.append((ours, theirs))
        lines = [a + b for a, b in zip(lines, parts, strict=True)]
    return lines, groups


def written(folder: Path, langs: tuple[str, str], sides: list[list[str]]) -> dict[str, Path]:
    for lang, side in zip(langs, sides, strict=True):
        (folder / f"{lang}.txt").write_text("\n".join(side), encoding="utf-8")
    return {lang: folder / f"{lang}.txt" for lang in langs}


def f1(found: list[Group], gold: list[Group]) -> float:
    """Only an exact group is right. A sentence with no partner counts for precision, and not for recall."""
    ours, theirs = ({(*a, None, *b): bool(a and b) for a, b in groups} for groups in (found, gold))
    precision = fmean(group in theirs for group in ours)
    recall = fmean(group in ours for group, is_pair in theirs.items() if is_pair)
    return 100 * harmonic_mean([precision, recall])


def quality(data: Path, folder: Path, neural: bool, languages: list[str]) -> None:
    def report(name: str, langs: tuple[str, str], sides: list[list[str]], gold: list[Group]) -> None:
        pairs = lexweave.pair(written(folder, langs, sides), lines=True, neural=neural)
        found = [tuple(pair.sentences.values()) for pair in pairs]
        sure = [group in gold for group, pair in zip(found, pairs, strict=True) if pair.score >= 0.5]
        print(
            f"{name:24} F1 {f1(found, gold):5.1f}; of the sure pairs, {sum(sure) / len(sure):.1%} are exact"
        )

    yearbook = data / "translations/yearbook"
    de, fr, lines = (
        (yearbook / f"{name}.txt").read_text("utf-8").splitlines() for name in ("de", "fr", "pairs")
    )
    gold = [tuple(map(json.loads, line.split(":")[:2])) for line in lines]
    report("yearbook", ("de", "fr"), [de, fr], gold)
    for lang in languages:
        report(f"PUD en-{lang}, disturbed", ("en", lang), *disturbed(sentences(data, lang), random.Random(0)))


def growth(data: Path, folder: Path, sizes: list[int]) -> None:
    """PUD's sentences, drawn at random. The missing chapter is a tenth of the German, from the middle."""
    pairs, first = list(zip(*sentences(data, "de"), strict=True)), None
    for size, missing in [*((size, 0) for size in sizes), (sizes[-1], sizes[-1] // 10)]:
        en, de = map(list, zip(*random.Random(0).choices(pairs, k=size), strict=True))
        del de[size // 2 : size // 2 + missing]
        files = [f"{lang}={path}" for lang, path in written(folder, ("en", "de"), [en, de]).items()]
        command = [sys.executable, "-m", "lexweave", "pair", *files, "--lines", "-o", folder / "out.jsonl"]
        _, status, usage = os.wait4(subprocess.Popen(command).pid, 0)
        if status:
            sys.exit("pairing failed")
        rows = map(json.loads, (folder / "out.jsonl").read_text(encoding="utf-8").splitlines())
        found = {(*row["sentences"]["en"], None, *row["sentences"]["de"]) for row in rows}
        right = sum((n + missing * (n >= size // 2), None, n) in found for n in range(len(de)))
        seconds = usage.ru_utime + usage.ru_stime
        first = first or seconds / size
        print(
            f"{size:7,} sentences, {missing:6,} missing: {seconds:5.1f} s of CPU "
            f"({seconds / size / first:.2f} times the first, for each), {usage.ru_maxrss / 1024:,.0f} MB, "
            f"{right / len(de):.2%} paired right",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("what", choices=["quality", "growth"])
    parser.add_argument("--neural", action="store_true")
    parser.add_argument("--languages", nargs="*", default=["de", "sv", "it", "ru", "zh", "ja"])
    parser.add_argument("--sizes", type=int, nargs="+", default=[10_000, 100_000])
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.what == "quality":
            quality(arguments.data, Path(scratch), arguments.neural, arguments.languages)
        else:
            growth(arguments.data, Path(scratch), arguments.sizes)
