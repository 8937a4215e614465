"""Aligns a text: sets aside what needs no work, cuts the rest to a size that fits, and runs the rounds."""

from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np

from lexweave.align.learned.batch import Batch
from lexweave.align.learned.decoding import decode
from lexweave.align.learned.modelfile import Model
from lexweave.align.learned.threads import Mapper, threads
from lexweave.align.model import MAX_WORDS, GoldPair, Hint, Knowledge, Link, LinkSet, TreePair, within_limit
from lexweave.align.unparsed import bare, is_unparsed
from lexweave.progress import Advance, progress

_CELLS_A_BATCH = 8_000_000
_LEAST_JUDGED = 0.6


def align_text(
    pairs: Sequence[TreePair],
    known: Knowledge,
    model: Model,
    encoder: str | None,
    jobs: int | None,
    floor: float | None,
) -> list[list[Link]]:
    untagged = [bool(model.unparsed) and is_unparsed(pair[side] for pair in pairs) for side in (0, 1)]
    _keep_freed_memory()
    copies = _copies(pairs, known)
    batches = list(_batches(copies, pairs))
    examples = list(filter(_is_thorough, known.examples))
    links: list[list[Link]] = [[] for _ in pairs]
    with (
        threads(jobs) as each,
        progress("aligning", len(batches) * len(model.forests(unparsed=any(untagged)))) as advance,
    ):
        for groups in batches:
            text = [pairs[group[0]] for group in groups]
            hints = {number: _hints(pairs, group[0], known) for number, group in enumerate(groups)}
            own = Knowledge(known.pairs, hints, examples=examples)
            found = _align(text, own, untagged, model, encoder, floor, each, advance)
            for group, line in zip(groups, found, strict=True):
                for place in group:
                    links[place] = list(line)
    return links


def _keep_freed_memory() -> None:
    """glibc hands big blocks back at once, until it has seen a bigger one freed. That costs a page fault for
    every 4 KB of every array, a seventh of all the time."""
    np.empty(30 << 20, np.uint8)


def _copies(pairs: Sequence[TreePair], known: Knowledge) -> list[list[int]]:
    """The places of each distinct pair. Repeats are aligned once, or they would vouch for each other."""
    places: dict[object, list[int]] = {}
    for place, pair in enumerate(pairs):
        if all(pair) and within_limit(pair):
            places.setdefault((pair[0].words, pair[1].words, *known.hints.get(place, ())), []).append(place)
    return list(places.values())


def _batches(copies: list[list[int]], pairs: Sequence[TreePair]) -> Iterator[list[list[int]]]:
    """As few runs of about equal size as keep the memory bounded."""
    sizes = [len(pairs[group[0]][0]) * len(pairs[group[0]][1]) for group in copies]
    total, done, numbers = sum(sizes), 0, []
    for size in sizes:
        numbers.append(done * -(-total // _CELLS_A_BATCH) // total)
        done += size
    for _, run in groupby(zip(numbers, copies, strict=True), key=lambda item: item[0]):
        yield [group for _, group in run]


def _is_thorough(example: GoldPair) -> bool:
    """Someone who mends a link or two looks only at mistakes, from which the model would learn despair."""
    pair, gold = example
    content = [
        index in judged
        for sentence, judged in zip(pair, (gold.judged_sources, gold.judged_targets), strict=True)
        for index, word in enumerate(sentence.words)
        if word.is_content
    ]
    return all(0 < len(side) <= MAX_WORDS for side in pair) and sum(content) > _LEAST_JUDGED * len(content)


def _with_examples(
    pairs: Sequence[TreePair], examples: Sequence[GoldPair]
) -> tuple[list[TreePair], dict[int, LinkSet]]:
    """The text followed by the corrected pairs that it lacks, and the corrections by place."""
    text, corrections = list(pairs), {}
    places = {(a.words, b.words): place for place, (a, b) in enumerate(text)} if examples else {}
    for (a, b), gold in examples:
        place = places.setdefault((a.words, b.words), len(text))
        if place == len(text):
            text.append((a, b))
        corrections[place] = gold
    return text, corrections


def _hints(pairs: Sequence[TreePair], place: int, known: Knowledge) -> list[Hint]:
    hints = list(known.hints.get(place, ()))
    if known.memory:
        from lexweave.align.memory import memory_hints

        hints += memory_hints(*pairs[place], known.memory)
    return hints


def _align(
    pairs: list[TreePair],
    known: Knowledge,
    untagged: Sequence[bool],
    model: Model,
    encoder: str | None,
    floor: float | None,
    each: Mapper,
    advance: Advance,
) -> list[list[Link]]:
    # The text itself decides which side comes first, so that swapping the files can only transpose the links.
    swap = next((a.words > b.words for a, b in pairs if a.words != b.words), False)
    if untagged[0] != untagged[1]:
        swap = untagged[0]
    if swap:
        pairs, known = [(b, a) for a, b in pairs], _transposed(known)
    text, corrections = _with_examples(pairs, known.examples)
    if any(untagged):
        text = [(bare(a) if all(untagged) else a, bare(b)) for a, b in text]
    similarities = None
    if encoder is not None:
        from lexweave.align.learned.encoder import similarities_of

        similarities = similarities_of(text, encoder, each)
    batch = Batch(text, known, similarities, each, corrections, unparsed=any(untagged))
    pruner, *rounds = model.forests(unparsed=batch.unparsed)
    batch.prune(pruner)
    advance(1)
    for forest in rounds:
        batch.refine(forest)
        advance(1)
    return decode(batch, floor, transposed=swap)[: len(pairs)]


def _transposed(known: Knowledge) -> Knowledge:
    return Knowledge(
        [pair._replace(source=pair.target, target=pair.source) for pair in known.pairs],
        {
            place: [h._replace(source=h.target, target=h.source) for h in hints]
            for place, hints in known.hints.items()
        },
        examples=[GoldPair((b, a), gold.transposed()) for (a, b), gold in known.examples],
    )
