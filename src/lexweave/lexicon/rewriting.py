"""The one way in which links and occurrences change. What derives from them follows in one transaction."""

from collections.abc import Callable, Sequence

from lexweave.concepts.changes import SegmentChange, compare, containment_changes, known_pair_changes
from lexweave.concepts.grouping import with_next_language
from lexweave.concepts.segments import AlignedSegment
from lexweave.lexicon.assigning import Rewrite, assign_concepts
from lexweave.lexicon.continuity import keeping_evidence, successors
from lexweave.store.concept_updates import ConceptUpdates, count_containments, create_aliases
from lexweave.store.propagation import count_votes
from lexweave.store.queries import Reader, Transaction
from lexweave.store.runs import Run, count_for_run
from lexweave.store.segments import load_segments, write_segments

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
    updates = ConceptUpdates(transaction, run.id if run else "")
    # Votes follow the stored links, so where there are votes the links are written first.
    voting = {
        new.key: compare(old, new.changed(supports=old.supports)) for old, new in rewrites if new.unjoined
    }
    write_segments(transaction, [change for change in voting.values() if change.pairs])
    joined = join_languages(transaction, [new for _, new in rewrites])
    rewrites = [(old, new) for (old, _), new in zip(rewrites, joined, strict=True)]
    assigned = assign_concepts(transaction, updates, rewrites)
    rewrites = keeping_evidence(
        updates, [(old, new) for (old, _), new in zip(rewrites, assigned, strict=True)]
    )
    changes = [
        change for pair in rewrites if (change := compare(*pair)).pairs or change.dropped or change.added
    ]
    _tally(updates, changes, run.number if run else _POSITIONS_A_RUN // 4)
    updates.weigh_known_pairs(known_pair_changes(changes))
    emptied = {state.id for state in updates.emptied()}

    updates.write()
    write_segments(transaction, [c._replace(pairs=()) if c.new.key in voting else c for c in changes])
    count_containments(transaction, containment_changes(changes))
    if emptied:
        heirs = [(old, new) for old, new in successors(rewrites).items() if old in emptied]
        create_aliases(transaction, heirs)
    updates.delete_unused()
    if run:
        count_for_run(
            transaction,
            run.id,
            links_added=sum(len(c.new.links(*pair)) for c in changes for pair in c.pairs),
            links_removed=sum(len(c.old.links(*pair)) for c in changes for pair in c.pairs),
            occurrences_added=sum(len(change.added) for change in changes),
            occurrences_removed=sum(len(change.dropped) for change in changes),
            concepts_added=len(updates.created()),
            concepts_removed=len(emptied),
        )


def join_languages(reader: Reader, segments: Sequence[AlignedSegment]) -> list[AlignedSegment]:
    """The segments with all their languages in their supports: one query for each further language."""
    current = {segment.key: segment for segment in segments}
    while waiting := [segment for segment in current.values() if segment.unjoined]:
        for segment, votes in zip(waiting, count_votes(reader, waiting), strict=True):
            current[segment.key] = with_next_language(segment, votes)
    return list(current.values())


def _tally(updates: ConceptUpdates, changes: Sequence[SegmentChange], run_number: int) -> None:
    updates.load(support.concept for change in changes for support in change.dropped)
    for change in changes:
        for support in change.dropped:
            updates.change(support.concept).tally.add(support, -1)
        for support in change.added:
            state = updates.change(support.concept)
            state.first_seen = state.first_seen or run_number * _POSITIONS_A_RUN + change.new.position
            state.tally.add(support)
