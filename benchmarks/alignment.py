"""Measures the learned aligner against gold links, beside eflomal and fast_align.

python benchmarks/alignment.py DATA --neural
python benchmarks/alignment.py DATA --only unseen --models FOLDER
python benchmarks/alignment.py DATA --fit base.txt [--neural]

Needs the `benchmarks` extra, spacy-pkuseg, and spaCy's `md` pipelines for en, fr, zh, it, nl and sl. Models
that leave a language out are fitted once, and kept in FOLDER. `--fit` makes a model to ship.
"""

import argparse
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise, product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from alignment_gold import LANGUAGES, Gold, fitted, full_gold, gold, model_without, reparsed, with_no_parser
from alignment_peers import Symmetrised, by_eflomal, by_fast_align
from alignment_speed import speed

from lexweave.align.attaching import attached
from lexweave.align.learned import augmentation
from lexweave.align.learned.aligner import DEFAULT_ENCODER, LearnedAligner
from lexweave.align.learned.training_examples import TrainingPair, augmented, run_together
from lexweave.align.model import LinkSet

PARTS = ("peers", "unparsed", "attach", "situations", "calibration", "unseen", "speed")
SHIPPED = LearnedAligner()


class Table:
    """A row for each setting, and a column for each language."""

    def __init__(self, data: Path, title: str) -> None:
        self._data = data
        print(f"\n| {title} | {' | '.join(LANGUAGES)} |\n|---|{'---|' * len(LANGUAGES)}")

    def row(self, name: str, measure: Callable[[Gold, Gold], float]) -> None:
        """`measure` is given `dev` and `train`."""
        self.by_language(name, lambda lang: measure(*(gold(self._data, lang, p) for p in ("dev", "train"))))

    def by_language(self, name: str, measure: Callable[[str], float]) -> None:
        print(f"| {name} | {' | '.join(f'{measure(lang):.1f}' for lang in LANGUAGES)} |", flush=True)


def best(dev: Gold, found: Symmetrised) -> float:
    return max(map(dev.f1, found.values()))


def peers(data: Path) -> None:
    table = Table(data, "F1 on dev")
    table.row("learned, the 100 pairs alone", lambda dev, train: dev.of(SHIPPED))
    table.row("learned, with the text of train", lambda dev, train: dev.of(SHIPPED, train.pairs))
    table.by_language(
        "learned, alone, on spaCy's trees", lambda lang: reparsed(data, lang, "dev").of(SHIPPED)
    )
    for name, peer in (("eflomal", by_eflomal), ("fast_align", by_fast_align)):
        table.row(f"{name}, alone", lambda dev, train, peer=peer: best(dev, peer(dev.pairs)))
        table.row(
            f"{name}, with train", lambda dev, train, peer=peer: best(dev, peer(dev.pairs + train.pairs))
        )


def unparsed(data: Path) -> None:
    table = Table(data, "F1 on dev, the 100 pairs alone")
    table.row("bare tokens as the target", lambda dev, _: dev.stripped(1).of(SHIPPED))
    table.by_language(
        "the target as --parser none gives it", lambda lang: with_no_parser(data, lang).of(SHIPPED)
    )
    table.row("bare tokens on both sides", lambda dev, _: dev.stripped(0, 1).of(SHIPPED))
    table.row("eflomal on those", lambda dev, _: best(dev, by_eflomal(dev.stripped(0, 1).pairs)))


def attach(data: Path) -> None:
    print("\n| F1, every word judged | parser | learned | with --attach | eflomal |\n|---|---|---|---|---|")
    for lang, parser in (*product(("it", "nl", "sl"), ("spacy", "none")), ("hu", "none")):
        dev = full_gold(data, lang, parser)
        found = SHIPPED.align(dev.pairs)
        own = [dev.f1(list(map(LinkSet.of, lines))) for lines in (found, attached(dev.pairs, found))]
        print(f"| {lang} | {parser} | {own[0]:.1f} | {own[1]:.1f} | {best(dev, by_eflomal(dev.pairs)):.1f} |")


def neural(data: Path) -> None:
    from lexweave.align.learned.encoder import similarities_of
    from lexweave.align.learned.threads import threads

    def mutual_best(dev: Gold, _: Gold) -> float:
        with threads(None) as each:
            grids = similarities_of(dev.pairs, DEFAULT_ENCODER, each)
        best = ([(i, j) for i, j in enumerate(g.argmax(axis=1)) if g[:, j].argmax() == i] for g in grids)
        return dev.f1([LinkSet(frozenset(line)) for line in best])

    table = Table(data, "F1 on dev, the 100 pairs alone")
    aligner = LearnedAligner(neural=DEFAULT_ENCODER)
    table.row("learned --neural", lambda dev, _: dev.of(aligner))
    table.row("the same, with bare tokens as the target", lambda dev, _: dev.stripped(1).of(aligner))
    table.row("the encoders' mutually best words", mutual_best)


def situations(data: Path) -> None:
    def changed(
        dev: Gold, source: Sequence[augmentation.Augmentation], target: Sequence[augmentation.Augmentation]
    ) -> float:
        chance = Random(1)
        examples = [augmented(TrainingPair(*line), source, target, chance) for line in zip(*dev, strict=True)]
        return Gold([one.pair for one in examples], [one.gold for one in examples]).of(SHIPPED)

    noise = [augmentation.without_lemmas, augmentation.misparsed]
    verb_final = [augmentation.head_final, augmentation.agglutinated, augmentation.unrelated]
    table = Table(data, "F1 on dev")
    table.row(
        "one pair at a time", lambda dev, _: dev.f1([LinkSet.of(SHIPPED.align([p])[0]) for p in dev.pairs])
    )
    table.row("25 sentences as one, by itself", lambda dev, _: as_long_sentences(dev, 25))
    table.row("no lemmas, and both trees damaged", lambda dev, _: changed(dev, noise, noise))
    table.row("made verb-final, agglutinative and unrelated", lambda dev, _: changed(dev, (), verb_final))


def as_long_sentences(dev: Gold, size: int) -> float:
    short = list(map(TrainingPair, *dev))
    long = [run_together(short[start : start + size], one_tree=True) for start in range(0, len(short), size)]
    found = [LinkSet.of(SHIPPED.align([one.pair])[0]) for one in long]
    return Gold([one.pair for one in long], [one.gold for one in long]).f1(found)


def verdicts(aligner: LearnedAligner, dev: Gold) -> list[tuple[float, bool]]:
    """Each judged link's score, and whether it is right."""
    return [
        (link.score, link[:2] in line.links)
        for line, links in zip(dev.links, aligner.align(dev.pairs), strict=True)
        for link in links
        if line.judged([link[:2]]) or not dev.partial
    ]


def right(judged: Iterable[tuple[float, bool]], low: float, high: float) -> float:
    chosen = [is_right for value, is_right in judged if low <= value < high]
    return 100 * sum(chosen) / len(chosen)


def calibration(data: Path) -> None:
    """All languages together, so that each band has enough links."""
    kinds = {
        "checked trees": [gold(data, lang, "dev") for lang in LANGUAGES],
        "spaCy's trees": [reparsed(data, lang, "dev") for lang in LANGUAGES],
        "spaCy's, it nl sl": [full_gold(data, lang) for lang in ("it", "nl", "sl")],
        "bare tokens": [gold(data, lang, "dev").stripped(1) for lang in LANGUAGES],
    }
    judged = [[verdict for dev in devs for verdict in verdicts(SHIPPED, dev)] for devs in kinds.values()]
    print(f"\n| % right, of the links scored | {' | '.join(kinds)} |\n|---|{'---|' * len(kinds)}")
    for low, high in pairwise((0.4, 0.6, 0.75, 0.85, 0.95, 1)):
        print(f"| {low} to {high} | {' | '.join(f'{right(own, low, high):.1f}' for own in judged)} |")


def unseen(data: Path, folder: Path, size: int | None) -> None:
    def without(lang: str) -> LearnedAligner:
        return LearnedAligner(model_without(data, lang, folder, size))

    def row(name: str, measure: Callable[[LearnedAligner, Gold, Gold], float]) -> None:
        table.by_language(
            name, lambda lang: measure(without(lang), *(gold(data, lang, p) for p in ("dev", "train")))
        )

    table = Table(data, "F1 on dev, by a model fitted without the language")
    row("the 100 pairs alone", lambda model, dev, train: dev.of(model))
    row("with the text of train", lambda model, dev, train: dev.of(model, train.pairs))
    table.by_language(
        "% right, of the links scored 0.85 to 0.95",
        lambda lang: right(verdicts(without(lang), gold(data, lang, "dev")), 0.85, 0.95),
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that holds gold/ and corpora/")
    parser.add_argument("--only", nargs="*", choices=PARTS, default=PARTS)
    parser.add_argument("--neural", action="store_true", help="also measure --neural")
    parser.add_argument("--models", type=Path, metavar="FOLDER")
    parser.add_argument("--train-size", type=int, metavar="N", help="fit those on N pairs of each language")
    parser.add_argument("--sizes", nargs="+", type=int, default=[1000, 10_000], help="pairs to time")
    parser.add_argument("--repeats", type=int, default=1, help="timings to take the median of")
    parser.add_argument(
        "--fit", type=Path, metavar="FILE", help="write a model as the shipped ones were made"
    )
    given = parser.parse_args()
    if given.fit:
        given.fit.write_text(fitted(given.data, encoder=DEFAULT_ENCODER if given.neural else None), "utf-8")
        return
    with TemporaryDirectory() as scratch:
        parts = {
            "peers": peers,
            "unparsed": unparsed,
            "attach": attach,
            "situations": situations,
            "calibration": calibration,
            "unseen": lambda data: unseen(data, given.models or Path(scratch), given.train_size),
            "speed": lambda data: speed(data, given.sizes, given.repeats),
        }
        for part in [parts[name] for name in given.only] + [neural] * given.neural:
            part(given.data)


if __name__ == "__main__":
    main()
