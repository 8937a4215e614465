"""Finds the links that were made with the help of what is removed, so that the next job makes them anew."""

from collections.abc import Collection, Iterable, Mapping

from lexweave.concepts.language_pairs import LanguagePair, language_pair
from lexweave.store.queries import Reader, Transaction
from lexweave.store.runs import Run, aligned_pairs, find_run, update_run

Lesson = tuple[int, LanguagePair]
"""The number of the last run that did not have it, and the languages that it is about."""
Mistaught = Mapping[str, Collection[LanguagePair]]
"""By run id."""


def mistaught(
    reader: Reader, runs: Iterable[Run], lessons: Collection[Lesson], corpus: str = ""
) -> Mistaught:
    """A lesson reaches its own pair, and outside its `corpus` those that a third language joins."""
    made = aligned_pairs(reader)
    every = set[LanguagePair]().union(*made.values())

    def reaches(taught: LanguagePair, pair: LanguagePair, run: Run) -> bool:
        ends = set(taught) ^ set(pair)
        return not ends or (run.corpus != corpus and len(ends) == 2 and language_pair(*ends) in every)

    found = {
        run.id: [
            pair
            for pair in sorted(made.get(run.id, ()))
            if any(number < run.number and reaches(taught, pair, run) for number, taught in lessons)
        ]
        for run in runs
    }
    return {run: pairs for run, pairs in found.items() if pairs}


def mark_mistaught(found: Mistaught, transaction: Transaction) -> None:
    for run, pairs in found.items():
        marked = {*find_run(transaction, run).mistaught, *map(" ".join, pairs)}
        update_run(transaction, run, mistaught=sorted(marked))


def mark_relearned(run: str, transaction: Transaction) -> None:
    update_run(transaction, run, mistaught=[])
