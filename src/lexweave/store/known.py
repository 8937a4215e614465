"""What the store knows of lemma pairs, from earlier links, third languages, dictionaries and verdicts."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from lexweave.align.model import KnownPair, PairOrigin, Witness
from lexweave.concepts.changes import UNIT, LemmaPair
from lexweave.concepts.identity import expression_key
from lexweave.concepts.language_pairs import LanguagePair
from lexweave.model.trees import fold
from lexweave.store.queries import NO_LIMIT, Reader, Transaction

Lemma = tuple[str, str]
"""A language, and a `Word.key` or a dictionary's term in it."""

_LEAST_PIVOT_SHARE = 0.1


def known_pairs(
    reader: Reader, langs: LanguagePair, lemmas: Mapping[str, Collection[str]], ignored: Collection[str]
) -> list[KnownPair]:
    """Every known partner of each language's `lemmas`, leaving out the links of the `ignored` runs."""
    found: dict[tuple[str, str, str], KnownPair] = {}
    ignored = [*ignored, *hidden_vouchers(reader)]
    for own, other in (langs, langs[::-1]):
        keys = [expression_key(own, lemma) for lemma in sorted(lemmas[own])]
        for lemma, partners in reader.rows("known/pairs", keys=keys, other=other, ignored=ignored):
            for partner, origin, weight, voucher in partners:
                source, target = (lemma, partner) if own == langs[0] else (partner, lemma)
                found[source, target, origin] = known_pair(
                    langs, source, target, origin, weight / UNIT, voucher
                )
    return sorted(found.values())


def known_pair(
    langs: LanguagePair, source: str, target: str, origin: PairOrigin, weight: float, voucher: str = ""
) -> KnownPair:
    note = voucher.partition("\t")[0] or ("" if origin == "corpus" else origin)
    reason = f"known: {langs[0]} {source} – {langs[1]} {target}" + (f" ({note})" if note else "")
    return KnownPair(source, target, origin, weight, reason)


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
        ignored=[*ignored, *hidden_vouchers(reader)],
        least_share=_LEAST_PIVOT_SHARE,
    )
    return sorted(
        KnownPair(source, target, "pivot", weight / UNIT, _path(langs, source, pivot_lang, pivot, target))
        for source, target, weight, (pivot_lang, pivot) in rows
    )


def witnesses(
    reader: Reader, pair: LanguagePair, keys: Sequence[str], thirds: Sequence[str]
) -> dict[str, list[Witness]]:
    """By segment key, the words of `thirds` that are linked to both languages."""
    rows = reader.rows("known/witnesses", keys=keys, source=pair[0], target=pair[1], thirds=thirds)
    return {
        key: [
            Witness(i, j, lang, index, fold(lemma), first, second)
            for lang, index, lemma, ours, theirs in words
            for i, first in ours
            for j, second in theirs
        ]
        for key, words in rows
    }


def rejected_pairs(reader: Reader, pair: LanguagePair) -> set[tuple[str, str]]:
    return {(one, other) for one, other in reader.rows("known/rejected", source=pair[0], target=pair[1])}


def _path(langs: LanguagePair, source: str, pivot_lang: str, pivot: str, target: str) -> str:
    return f"known: {langs[0]} {source} – {pivot_lang} {pivot} – {langs[1]} {target}"


def weigh_known_pairs(transaction: Transaction, changes: Mapping[LemmaPair, int]) -> None:
    rows, released = [], set[str]()
    for pair, weight in changes.items():
        keys = expression_key(*pair[:2]), expression_key(*pair[2:4])
        rows.append([keys[0], *pair[:2], keys[1], *pair[2:], weight])
        released.update(keys if weight < 0 else ())
    transaction.each("known/weigh", rows)
    delete_unused_expressions(transaction, released)


def replace_vouched_pairs(
    transaction: Transaction, voucher: str, origin: str, pairs: Iterable[tuple[Lemma, Lemma]]
) -> None:
    """Replaces the lemma pairs vouched for by `voucher`, such as `dictionary terms` or `rejected 3fa9…`.

    `origin` is a `KnownPair.origin`. With no pairs, it forgets the voucher.
    """
    forget_vouched_pairs(transaction, voucher)
    add_vouched_pairs(transaction, voucher, origin, pairs)
    count_feedback(transaction)


def add_vouched_pairs(
    transaction: Transaction, voucher: str, origin: str, pairs: Iterable[tuple[Lemma, Lemma]]
) -> None:
    rows = [
        [[expression_key(*lemma), *lemma] for lemma in pair]
        for pair in sorted({tuple(sorted(p)) for p in pairs})
    ]
    transaction.each("known/vouch", rows, voucher=voucher, origin=origin)


def forget_vouched_pairs(transaction: Transaction, voucher: str, limit: int = NO_LIMIT) -> int:
    """Gives how many."""
    rows = transaction.rows("known/forget", voucher=voucher, limit=limit)
    delete_unused_expressions(transaction, {key for row in rows for key in row})
    return len(rows)


def hidden_vouchers(reader: Reader) -> list[str]:
    return [row["voucher"] for row in reader.rows("known/hidden")]


def delete_unused_expressions(transaction: Transaction, keys: Collection[str]) -> None:
    if keys:
        transaction.rows("known/delete_unused_expressions", keys=sorted(keys))


def count_feedback(transaction: Transaction) -> None:
    """Notes a new verdict, correction or dictionary, so that `extract` aligns again."""
    transaction.rows("known/count_feedback")


def feedback_count(reader: Reader) -> int:
    count: int = reader.rows("known/feedback")[0]["feedback"]
    return count
