"""The one way in which links and occurrences change. What derives from them follows in one transaction."""

from collections.abc import Callable, Sequence

from lexweave.concepts.changes import SegmentChange, compare, containment_changes, known_pair_changes
from lexweave.concepts.segments import AlignedSegment
from lexweave.pipeline.assigning import Rewrite, assign_concepts, successors
from lexweave.store.ledger import Ledger
from lexweave.store.queries import Transaction
from lexweave.store.runs import Run, count_for_run
from lexweave.store.segments import clear_segments, fill_segments, load_segments

_POSITIONS_A_RUN = 2**32


def rewrite_stored(
    transaction: Transaction,
    keys: Sequence[str],
    change: Callable[[AlignedSegment], AlignedSegment],
    run: Run | None = None,
) -> None:
    """Applies `change`, which as a rule ends in `regrouped`, to the segments as they are now."""
    rewrite(transaction, [(old, change(old)) for old in load_segments(transaction, keys)], run)


def rewrite(transaction: Transaction, rewrites: Sequence[Rewrite], run: Run | None = None) -> None:
    """Each old segment must be current. A reviewer's change has no run."""
    ledger = Ledger(transaction, run.id if run else "")
    assigned = assign_concepts(transaction, ledger, rewrites)
    rewrites = [(old, new) for (old, _), new in zip(rewrites, assigned, strict=True)]
    changes = [
        change for pair in rewrites if (change := compare(*pair)).pairs or change.dropped or change.added
    ]
    _tally(ledger, changes, run.number if run else _POSITIONS_A_RUN // 4)
    known_pairs = _known_pair_rows(ledger, changes)
    emptied = {account.id for account in ledger.emptied()}

    ledger.write()
    clear_segments(transaction, changes)
    fill_segments(transaction, changes)
    transaction.each("known/weigh", known_pairs)
    transaction.each(
        "concept_updates/count_containments",
        [(*ids, count) for ids, count in containment_changes(changes).items()],
    )
    if emptied:
        heirs = [(old, new) for old, new in successors(rewrites).items() if old in emptied]
        transaction.each("concept_updates/create_aliases", heirs, who=None)
    ledger.sweep()
    if run:
        count_for_run(
            transaction,
            run.id,
            links_added=sum(len(c.new.links(*pair)) for c in changes for pair in c.pairs),
            links_removed=sum(len(c.old.links(*pair)) for c in changes for pair in c.pairs),
            occurrences_added=sum(len(change.added) for change in changes),
            occurrences_removed=sum(len(change.dropped) for change in changes),
            concepts_added=len(ledger.founded()),
            concepts_removed=len(emptied),
        )


def _tally(ledger: Ledger, changes: Sequence[SegmentChange], run_number: int) -> None:
    ledger.load(support.concept for change in changes for support in change.dropped)
    for change in changes:
        for support in change.dropped:
            ledger.change(support.concept).tally.add(support, -1)
        for support in change.added:
            account = ledger.change(support.concept)
            account.founded = account.founded or run_number * _POSITIONS_A_RUN + change.new.position
            account.tally.add(support)


def _known_pair_rows(
    ledger: Ledger, changes: Sequence[SegmentChange]
) -> list[tuple[str, str, str, str, int]]:
    rows = []
    for pair, weight in known_pair_changes(changes).items():
        source = ledger.need_expression(pair.source_lang, pair.source)
        target = ledger.need_expression(pair.target_lang, pair.target)
        rows.append((source, target, pair.origin, pair.by, weight))
        if weight < 0:
            ledger.release_expressions((source, target))
    return rows
