"""Fits the model that chooses spans and scores entries, and writes it into the package.

python benchmarks/fit_scorer.py DATA [--cache FOLDER]
python benchmarks/fit_scorer.py DATA --sample 300 --seed 1

It has three teachers: translators' labels in Gnumeric and GnuCash, the gold links of the `train` pairs, and
`scorer_samples.tsv`, which holds model-labelled entries of those texts and of the course plans. Only the
last knows what a whole lexicon looks like, so the model learns from all, and is then adjusted to that one.
`--sample` prints further entries to be labelled.
"""

import argparse
import csv
import random
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import lightgbm
import numpy as np
from labels import aligned_catalogue, levelled, read_labels

from lexweave.align.learned.forest import trimmed
from lexweave.align.learned.quantising import mirrored
from lexweave.align.methods import load_aligner
from lexweave.align.model import LinkSet, TreePair
from lexweave.align.pharaoh import read_links
from lexweave.extract import scorer
from lexweave.extract.candidates import candidates
from lexweave.extract.minimal_units import SIDES, MinimalUnits
from lexweave.extract.sentence_syntax import NOUNS
from lexweave.extract.tally import Entry, Sighting, Tally
from lexweave.extract.unit_growth import grown_units
from lexweave.mend.annotating import mend
from lexweave.reading.conllu.sentences import read

SAMPLES = Path(__file__).with_name("scorer_samples.tsv")
SAMPLED, LABELLED, LINKED = range(3)
_WEIGHTS = np.array([1, 0.4, 0.15])
_SMALL_CORPORA = (100, 8, 1)
"""The same entries are also seen as they would be in corpora of so many pairs."""
_SMALL_WEIGHT = 0.3
_RISING = """best_link count weight closure contexts dice likeness is_of_one_class weakest_link head_link
met_share share_of_best is_listed is_natural is_as_written loosest_word narrower_lead"""
_FALLING = """is_quoted unlinked_words link_outwards free_neighbour wider_share wider_lead
holds_rival is_inflected has_stray_mark has_bare_edge is_cut_at_hyphen lacks_particle is_misparsed
unlinked_slots changes_one_role has_clause_for_nominal ends_in_modifier precedes_noun rest_of_unit"""
_SETTINGS = {
    "objective": "binary",
    "num_leaves": 14,
    "learning_rate": 0.07,
    "min_data_in_leaf": 30,
    "lambda_l2": 10,
    "feature_fraction": 0.3,
    "deterministic": True,
    "force_col_wise": True,
    "num_threads": 1,
    "verbose": -1,
}
_ROUNDS, _ADJUSTING_ROUNDS = 300, 60

Judge = Callable[[Entry], bool | None]


class Text(NamedTuple):
    name: str
    lang: str
    pairs: Sequence[MinimalUnits]
    teacher: int = SAMPLED
    judge: Judge = lambda entry: None


class Rows(NamedTuple):
    names: list[str]
    table: np.ndarray
    """Each entry from both languages' points of view: [view, entry, feature]."""
    is_right: np.ndarray
    teachers: np.ndarray
    weights: np.ndarray


def mended(lang: str, trees: Sequence[TreePair], links: Sequence | None = None) -> list[MinimalUnits]:
    _, pairs = mend(("en", lang), trees, links or load_aligner("learned").align(trees))
    return [grown_units(pair.sides, pair.links) for pair in pairs]


def texts(data: Path, cache: Path | None) -> Iterator[Text]:
    for program in ("gnumeric", "gnucash"):
        for path in sorted((folder := data / "translations/labels" / program).glob("*.po")):
            segments = aligned_catalogue(folder, lang := path.stem, cache)
            pairs = mended(
                lang, *zip(*((s.given("en", lang), s.links("en", lang)) for s in segments), strict=True)
            )
            yield Text(program, lang, pairs, LABELLED, partial(by_label, read_labels(folder, lang), lang))
    for lang in ("fr", "ru", "zh", "ja"):
        gold = read_links(data / "gold" / lang / "train.links")
        pairs = mended(lang, _trees(data / "gold" / lang / "train.{}.conllu", lang))
        yield Text(
            "gold", lang, pairs, LINKED, partial(by_links, dict(zip(map(id, pairs), gold, strict=True)))
        )
    training = [{tree.text for tree in read(str(path))} for path in data.glob("gold/*/train.en.conllu")]
    for lang in ("de", "it", "sv"):
        trees = _trees(data / "corpora/pud/{}.conllu", lang)
        yield Text(
            "pud",
            lang,
            mended(lang, [pair for pair in trees if all(pair[0].text in each for each in training)]),
        )
    for name, lang in (("DMI", "it"), ("CSE", "sv")):
        yield Text(name, lang, mended(lang, _trees(data / f"corpora/course-plans/{name}_{{}}.conllu", lang)))


def _trees(pattern: Path, lang: str) -> list[TreePair]:
    return list(zip(*(read(str(pattern).format(each)) for each in ("en", lang)), strict=True))


def by_label(labels: dict[str, list[str]], lang: str, entry: Entry) -> bool | None:
    """Another term is wrong where the sentence has the translator's. Elsewhere it may be a synonym."""
    _, units, candidate = entry.sightings[0]
    ours, theirs = (levelled(term, each) for term, each in zip(entry.terms, ("en", lang), strict=True))
    if (
        candidate.fillers[0]
        or units.sides[0].tags[candidate.shapes[0].head] not in NOUNS
        or ours not in labels
    ):
        return None
    wanted = [levelled(term, lang) for term in labels[ours]]
    if theirs in wanted:
        return True
    stems = [[word[: max(3, len(word) - 2)] for word in term.split()] for term in wanted]
    written = [levelled(each.units.sides[1].sentence.text, lang) for each in entry.sample]
    return False if all(any(all(s in text for s in own) for own in stems) for text in written) else None


def by_links(gold: dict[int, LinkSet], entry: Entry) -> bool | None:
    verdicts = [v for each in entry.sightings if (v := _is_closed(gold[id(each.units)], each)) is not None]
    return 2 * sum(verdicts) > len(verdicts) if verdicts else None


def _is_closed(gold: LinkSet, sighting: Sighting) -> bool | None:
    """Whether each judged word has gold links, and all of them lead into the other span."""
    _, units, candidate = sighting
    spans, judged = [shape.words for shape in candidate.shapes], (gold.judged_sources, gold.judged_targets)
    if candidate.fillers[0] or not all(
        judged[s].issuperset(units.sides[s].lexical_among(spans[s])) for s in SIDES
    ):
        return None
    touching = [link for link in gold.links if link[0] in spans[0] or link[1] in spans[1]]
    return all({link[side] for link in touching} == spans[side] & judged[side] != set() for side in SIDES)


def sampled() -> dict[tuple[str, ...], bool]:
    with SAMPLES.open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        return {sample_key(row["lang"], row["english"], row["term"]): row["label"] == "right" for row in rows}


def sample_key(lang: str, *terms: str) -> tuple[str, ...]:
    return lang, *(term.casefold() for term in terms)


def rows_of(text: Text, samples: dict[tuple[str, ...], bool]) -> Iterator[Rows]:
    found = list(map(candidates, text.pairs))
    whole, draw = Tally(text.pairs, found), random.Random(0)
    verdicts = {}
    for entry in whole.entries:
        if (verdict := samples.get(sample_key(text.lang, *entry.terms))) is not None:
            verdicts[entry] = verdict, SAMPLED
        elif (text.teacher != LINKED or draw.random() < 0.25) and (verdict := text.judge(entry)) is not None:
            verdicts[entry] = verdict, text.teacher
    if not verdicts:
        return
    yield _rows(whole, verdicts, 1)
    drawn = {entry: verdict for entry, verdict in verdicts.items() if verdict[1] == SAMPLED}
    keys = {entry.keys for entry in drawn}
    for size in _SMALL_CORPORA:
        starts = {draw.choice(entry.sightings).number // size * size for entry in drawn}
        left = {(entry.keys, entry.terms): verdict for entry, verdict in drawn.items()}
        for start in sorted(starts):
            part = Tally(text.pairs[start : start + size], found[start : start + size])
            known = (e for e in part.entries if e.keys in keys and (e.keys, e.terms) in left)
            if own := {entry: left.pop((entry.keys, entry.terms)) for entry in known}:
                yield _rows(part, own, _SMALL_WEIGHT)


def _rows(tally: Tally, verdicts: dict[Entry, tuple[bool, int]], weight: float) -> Rows:
    features = tally.features(list(verdicts))
    table = np.array([list(view.values()) for view in (features, mirrored(features))]).transpose(0, 2, 1)
    is_right, teachers = np.array(list(verdicts.values())).T
    return Rows(list(features), table, is_right, teachers, weight * _WEIGHTS[teachers])


def joined(parts: Sequence[Rows]) -> Rows:
    names, tables, *columns = zip(*parts, strict=True)
    return Rows(names[0], np.concatenate(tables, axis=1), *map(np.concatenate, columns))


def fitted(rows: Rows) -> lightgbm.Booster:
    signs = [name.rpartition(".")[2] for name in rows.names]
    trends = [(sign in _RISING.split()) - (sign in _FALLING.split()) for sign in signs]
    model = None
    for own, rounds in ((rows.teachers >= SAMPLED, _ROUNDS), (rows.teachers == SAMPLED, _ADJUSTING_ROUNDS)):
        if own.any():
            labels, weights = (np.tile(column[own], 2) for column in (rows.is_right, rows.weights))
            table = np.concatenate(rows.table[:, own]).astype(np.float32)
            data = lightgbm.Dataset(table, labels, weight=weights, feature_name=rows.names)
            model = lightgbm.train(
                _SETTINGS | {"monotone_constraints": trends}, data, rounds, init_model=model
            )
    return model


def further_samples(text: Text, count: int, seed: int) -> Iterator[tuple[str, ...]]:
    """Mostly entries that the present model would list."""
    chances = scorer.probabilities(Tally(text.pairs, list(map(candidates, text.pairs))))
    draw, known = random.Random(seed), sampled()
    drawn = sorted(
        chances, key=lambda entry: draw.random() ** (1 / min(chances[entry] + 0.08, 0.6)), reverse=True
    )
    fresh = (entry.terms for entry in drawn if sample_key(text.lang, *entry.terms) not in known)
    return ((text.lang, *terms) for terms, _ in zip(fresh, range(count), strict=False))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("--cache", type=Path, help="As for labels.py.")
    parser.add_argument("--sample", type=int, help="So many entries of each text.")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    every = texts(arguments.data, arguments.cache)
    if arguments.sample:
        for text in every:
            for row in further_samples(text, arguments.sample, arguments.seed):
                print(*row, sep="\t")
    else:
        samples = sampled()
        model = fitted(joined([rows for text in every for rows in rows_of(text, samples)]))
        scorer.MODEL.write_text(trimmed(model.model_to_string()), encoding="utf-8")
