"""Measures a parser's lemmas, as they come and as the corpus mends them, against PUD's checked ones.

    python benchmarks/lemmas.py DATA it sv de

It needs spaCy's pipelines for English and for those languages.
"""

import argparse
from collections import Counter
from dataclasses import replace
from pathlib import Path

from alignment_gold import parsed_again

import lexweave
from lexweave.align.learned.aligner import LearnedAligner
from lexweave.mend.annotating import annotate
from lexweave.model.trees import revised
from lexweave.reading.parallel import read_pairs

_TAGS = ("NOUN", "ADJ", "VERB")


def measure(folder: Path, lang: str) -> None:
    langs = ("en", lang)
    checked = read_pairs(*(folder / f"{code}.conllu" for code in langs))
    sides = (
        [
            replace(tree, origin=lexweave.Origin(code, 1, parser="spacy"))
            for tree in parsed_again(code, "spacy", trees)
        ]
        for code, trees in zip(langs, zip(*checked, strict=True), strict=True)
    )
    pairs = list(zip(*sides, strict=True))
    notes = annotate(langs, pairs, LearnedAligner().align(pairs))
    for side, code in enumerate(langs):
        counts: Counter[str] = Counter()
        for gold, pair, noted in zip(checked, pairs, notes, strict=True):
            trees = gold[side], pair[side], revised(pair[side], noted.mends[side])
            for right, given, mended in zip(*(tree.words for tree in trees), strict=True):
                # A participle that is cited as an adjective departs from the treebank on purpose.
                if right.upos in _TAGS and (given.upos, mended.upos) != ("VERB", "ADJ"):
                    counts.update(all=1, given=given.key == right.key, mended=mended.key == right.key)
        shares = (f"{100 * counts[name] / counts['all']:.1f}" for name in ("given", "mended"))
        print(f"| {code}, in en–{lang} | {' | '.join(shares)} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that has corpora/pud")
    parser.add_argument("langs", nargs="+")
    given = parser.parse_args()
    print("| % of lemmas right | as they come | mended |\n|---|---|---|")
    for lang in given.langs:
        measure(given.data / "corpora" / "pud", lang)


if __name__ == "__main__":
    main()
