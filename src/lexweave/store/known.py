"""What the store knows of lemma pairs, from earlier links, third languages, dictionaries and verdicts."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from lexweave.align.model import Hint, KnownPair
from lexweave.concepts.identity import expression_key
from lexweave.concepts.model import DEFAULT_MIN_SCORE
from lexweave.concepts.segments import LanguagePair
from lexweave.concepts.senses import Sense
from lexweave.concepts.sums import UNIT
from lexweave.store.queries import Reader, Transaction, batches
from lexweave.trees.model import fold, without_compound_marks

Lemma = tuple[str, str]
"""A language, and a `Word.key` in it."""

_LEAST_PIVOT_SHARE = 0.1
_CONTEXT_OCCURRENCES = 30
_ROWS_A_QUERY = 10_000


def known_pairs(
    reader: Reader, langs: LanguagePair, lemmas: Mapping[str, Collection[str]], ignored: Collection[str]
) -> list[KnownPair]:
    """Every known partner of each language's `lemmas`, leaving out the links of the `ignored` runs."""
    found: dict[tuple[str, str, str], KnownPair] = {}
    for own, other in (langs, langs[::-1]):
        keys = [expression_key(own, lemma) for lemma in sorted(lemmas[own])]
        for row in reader.rows("known/pairs", keys=keys, other=other, ignored=list(ignored)):
            source, target = (row["own"], row["partner"])[:: 1 if own == langs[0] else -1]
            note = row["teacher"] or ("" if row["origin"] == "corpus" else row["origin"])
            reason = f"known: {langs[0]} {source} – {langs[1]} {target}" + (f" ({note})" if note else "")
            pair = KnownPair(source, target, row["origin"], row["weight"] / UNIT, reason)
            found[source, target, pair.origin] = pair
    return sorted(found.values())


def pivot_pairs(
    reader: Reader,
    langs: LanguagePair,
    lemmas: Collection[str],
    pivots: Sequence[str],
    ignored: Collection[str],
) -> list[KnownPair]:
    """The partners that the first language's `lemmas` reach through a third."""
    rows = reader.rows(
        "known/pivot_pairs",
        keys=[expression_key(langs[0], lemma) for lemma in sorted(lemmas)],
        target=langs[1],
        pivots=pivots,
        ignored=list(ignored),
        least_share=_LEAST_PIVOT_SHARE,
    )
    return sorted(
        KnownPair(source, target, "pivot", weight / UNIT, _path(langs, source, pivot_lang, pivot, target))
        for source, target, weight, (pivot_lang, pivot) in rows
    )


def pivot_links(
    reader: Reader, langs: LanguagePair, keys: Sequence[str], pivots: Sequence[str]
) -> dict[str, list[Hint]]:
    """By segment key, the word pairs that a third language of the same segment joins."""
    hints: dict[str, dict[tuple[int, int], Hint]] = {}
    for key, i, j, score, path in reader.rows(
        "known/pivot_links", keys=keys, source=langs[0], target=langs[1], pivots=pivots
    ):
        hints.setdefault(key, {}).setdefault(
            (i, j), Hint(i, j, "pivot", round(score, 3), _path(langs, *path))
        )
    return {key: list(cells.values()) for key, cells in hints.items()}


def _path(langs: LanguagePair, source: str, pivot_lang: str, pivot: str, target: str) -> str:
    return f"known: {langs[0]} {source} – {pivot_lang} {pivot} – {langs[1]} {target}"


def senses_of(reader: Reader, keys: Sequence[str], target: str) -> dict[str, list[Sense]]:
    """By expression key, the concepts that `target` could join through it."""
    senses: dict[str, list[Sense]] = {}
    for row in reader.rows(
        "propagation/senses",
        keys=keys,
        target=target,
        min_score=DEFAULT_MIN_SCORE,
        context_occurrences=_CONTEXT_OCCURRENCES,
    ):
        terms: dict[str, list[str]] = {}
        for lang, expression in row["terms"]:
            terms.setdefault(lang, []).append(expression)
        context = {fold(without_compound_marks(lemma)) for lemma in row["context"]}
        sense = Sense(row["concept"], row["score"], row["seen"], row["upos"], terms, context)
        senses.setdefault(row["key"], []).append(sense)
    return {key: sorted(found, key=lambda sense: sense.concept) for key, found in senses.items()}


def teach(transaction: Transaction, teacher: str, origin: str, pairs: Iterable[tuple[Lemma, Lemma]]) -> None:
    """Replaces the lemma pairs vouched for by `teacher`, such as `dictionary terms` or `rejected 3fa9…`.

    `origin` is a `KnownPair.origin`. With no pairs, it forgets the teacher.
    """
    forgotten = {key for row in transaction.rows("known/forget", teacher=teacher) for key in row}
    for batch in batches(sorted({tuple(sorted(pair)) for pair in pairs}), _ROWS_A_QUERY):
        lemmas = sorted({lemma for pair in batch for lemma in pair})
        transaction.each("known/create_expressions", [(expression_key(*lemma), *lemma) for lemma in lemmas])
        rows = [[expression_key(*lemma) for lemma in pair] for pair in batch]
        transaction.each("known/vouch", rows, teacher=teacher, origin=origin)
    if forgotten:
        transaction.rows("known/delete_unused_expressions", keys=sorted(forgotten))
    count_lesson(transaction)


def count_lesson(transaction: Transaction) -> None:
    """Notes that people have taught the store something, so that `extract` aligns again."""
    transaction.rows("known/count_feedback")


def lessons(reader: Reader) -> int:
    count: int = reader.rows("known/feedback")[0]["lessons"]
    return count
