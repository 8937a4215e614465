"""Audits a text that no store has: it is aligned here, as far as it has terms."""

from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import islice

from lexweave.align.methods import load_aligner
from lexweave.reading.parallel import ParallelText
from lexweave.termbase.audit import Checker, Rule
from lexweave.termbase.findings import Audit, Basis, Checked, Pair, audit_of, checked_uses
from lexweave.termbase.locating import linked_words

_CHUNK = 5000


def pairs_of(text: ParallelText, source: str, target: str) -> Iterator[Pair]:
    for segment in (text.segment(name, (source, target)) for name in text.ids):
        if len(trees := segment.trees) == 2:
            yield Pair(segment.id, trees[source], trees[target], text.origin(segment, target))


def aligned(checker: Checker, pairs: Iterable[Pair]) -> Iterator[Pair]:
    remaining = iter(pairs)
    while chunk := list(islice(remaining, _CHUNK)):
        needed = [n for n, pair in enumerate(chunk) if checker.concerns(linked_words(pair.source))]
        lines = load_aligner().align([(chunk[n].source, chunk[n].target) for n in needed]) if needed else []
        for number, links in zip(needed, lines, strict=True):
            chunk[number] = chunk[number]._replace(links=links)
        yield from chunk


def audit_text(
    text: ParallelText,
    source: str,
    target: str,
    rules: Sequence[Rule],
    basis: Basis,
    dismissed: Container[str],
) -> Audit:
    checker, checked, segments = Checker(rules, source, target), list[Checked](), 0
    for pair in aligned(checker, pairs_of(text, source, target)):
        checked += checked_uses(checker, pair, source, target)
        segments += 1
    left_out = text.left_out_of(target)
    left_out["untranslated"] += max(0, len(text) - segments - left_out.total())
    if not rules:
        left_out[f"with no terms in {target} to check against"], segments = segments, 0
    return audit_of(source, target, basis, checked, segments, left_out, dismissed)
