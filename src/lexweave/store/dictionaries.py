"""Imported dictionaries.

A pair of single words is kept as a pair of lemmas, which also serves as a path through a third language.
Every pair is kept as terms too, to be looked for in the trees of each batch: see `align.dictionary_terms`.
"""

from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass
from functools import partial

from lexweave.align.dictionary_terms import TermPair, anchor, anchors, lemma_pairs
from lexweave.align.model import KnownPair, TreePair
from lexweave.lang.codes import base_language
from lexweave.progress import progress
from lexweave.store.graph import Graph
from lexweave.store.known import (
    Lemma,
    add_vouched_pairs,
    count_feedback,
    forget_vouched_pairs,
    hidden_vouchers,
)
from lexweave.store.queries import Reader, Transaction, batches
from lexweave.store.term_entries import add_dictionary_entries
from lexweave.termbase.model import SavedEntry

_ROWS_A_STEP = 2500


@dataclass(frozen=True)
class Dictionary:
    name: str
    file: str
    languages: Sequence[str]
    entries: int
    pairs: int
    checksum: str
    """Of its pairs and its untranslated terms, however the file spelled and ordered them."""
    imported: str


def dictionaries(reader: Reader, *, hidden: bool = False) -> dict[str, Dictionary]:
    return {row["name"]: Dictionary(**row) for row in reader.rows("dictionaries/all", hidden=hidden)}


def save_dictionary(
    graph: Graph,
    dictionary: Dictionary,
    pairs: Collection[tuple[Lemma, Lemma]],
    entries: Sequence[SavedEntry],
) -> str:
    """Writes it in batches, hidden. Gives its node, which `hide_dictionary` puts in its namesake's place."""
    first = voucher = _voucher(dictionary.name)
    if [row["voucher"] for row in graph.rows("dictionaries/voucher", name=dictionary.name, first=first)] == [
        first
    ]:
        voucher += "\t2"
    (row,) = graph.write(
        lambda own: own.rows("dictionaries/create", voucher=voucher, properties=asdict(dictionary))
    )

    def add_pairs(batch: Sequence[tuple[Lemma, Lemma]], transaction: Transaction) -> None:
        transaction.each(
            "dictionaries/create_term_pairs", [_row(*sorted(pair)) for pair in batch], node=row["node"]
        )
        words = (pair for pair in batch if not any(" " in term for _, term in pair))
        add_vouched_pairs(transaction, voucher, "dictionary", words)

    with progress("importing", len(pairs) + len(entries)) as advance:
        for batch in batches(pairs, _ROWS_A_STEP):
            graph.write(partial(add_pairs, batch))
            advance(len(batch))
        for numbered in batches(enumerate(entries), _ROWS_A_STEP):
            graph.write(partial(add_dictionary_entries, row["node"], numbered))
            advance(len(numbered))
    return str(row["node"])


def hide_dictionary(transaction: Transaction, name: str, successor: str | None = None) -> None:
    transaction.rows("dictionaries/show", name=name, first=_voucher(name), node=successor)
    count_feedback(transaction)


def sweep_dictionaries(graph: Graph) -> None:
    """Deletes the hidden ones, in batches. Call it inside `Graph.sole_job`."""

    def delete_some(voucher: str, transaction: Transaction) -> int:
        deleted: int = forget_vouched_pairs(transaction, voucher, _ROWS_A_STEP)
        return (
            deleted
            or transaction.rows("dictionaries/delete", voucher=voucher, limit=_ROWS_A_STEP)[0]["deleted"]
        )

    for voucher in hidden_vouchers(graph):
        while graph.write(partial(delete_some, voucher)):
            pass


def dictionary_terms(reader: Reader, langs: tuple[str, str], pairs: Sequence[TreePair]) -> list[TermPair]:
    """Those that these trees may have, going by how they open."""
    if not dictionaries(reader):
        return []
    step = 1 if langs[0] < langs[1] else -1
    openings = [sorted({opening for pair in pairs for opening in anchors(pair[side])}) for side in (0, 1)]
    sources, targets = openings[::step]
    keys = [_key(sorted(langs), opening) for opening in sources]
    terms = []
    for *texts, name in reader.rows("dictionaries/term_pairs", keys=keys, targets=targets):
        source, target = texts[::step]
        reason = f"known: {langs[0]} {source} – {langs[1]} {target} ({_voucher(name)})"
        terms.append(TermPair(source, target, reason))
    return terms


def dictionary_pairs(
    reader: Reader, langs: tuple[str, str], pairs: Sequence[TreePair], known: Sequence[KnownPair]
) -> list[KnownPair]:
    """The lemma pairs, beyond those `known`, that come of finding dictionaries' terms in these trees."""
    listed = {pair[:3] for pair in known}
    return [
        pair for pair in lemma_pairs(dictionary_terms(reader, langs, pairs), pairs) if pair[:3] not in listed
    ]


def _voucher(name: str) -> str:
    return f"dictionary {name}"


def _row(source: Lemma, target: Lemma) -> list[str]:
    return [_key([source[0], target[0]], anchor(source[1])), anchor(target[1]), source[1], target[1]]


def _key(langs: Sequence[str], opening: str) -> str:
    """A glossary for `en-US` serves a corpus in `en`, unless the two sides differ only in variety."""
    bases = list(map(base_language, langs))
    return " ".join([*(langs if bases[0] == bases[1] else bases), opening])
