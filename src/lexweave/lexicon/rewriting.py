"""The one way in which trees, links and occurrences change: from a stored segment to a new one."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from lexweave.concepts.changes import SegmentChange, compare, known_pair_changes, retaining
from lexweave.concepts.grouping import grouped, propagation_steps, with_propagated
from lexweave.concepts.language_pairs import LanguagePair
from lexweave.concepts.revising import PairRevision, with_revisions
from lexweave.concepts.segments import AlignedSegment
from lexweave.store.backlog import note_changed_families
from lexweave.store.displaced import note_links
from lexweave.store.known import weigh_known_pairs
from lexweave.store.propagation import count_votes
from lexweave.store.queries import Transaction
from lexweave.store.runs import Run, count_for_run
from lexweave.store.segments import link_row, write_links, write_occurrences, write_trees

Rewrite = tuple[AlignedSegment, AlignedSegment]


def rederived(
    segment: AlignedSegment, revisions: Mapping[LanguagePair, PairRevision] | None = None
) -> AlignedSegment:
    """With the trees and the occurrences that its links give."""
    return grouped(with_revisions(segment, revisions or {}))


def relink(transaction: Transaction, rewrites: Sequence[Rewrite], run: Run | None) -> list[SegmentChange]:
    """Writes the links alone. Each old segment must be current. A reviewer's change has no run."""
    changes = [compare(old, replace(new, supports=old.supports)) for old, new in rewrites]
    write_links(transaction, [link_row(change) for change in changes if change.pairs])
    weigh_known_pairs(transaction, known_pair_changes(changes))
    if run:
        if run.has_journal:
            note_links(transaction, run.id, (each for change in changes for each in _displaced(change)))
        added = removed = 0
        for old, new, pairs, *_ in changes:
            for pair in pairs:
                before, after = (_counted_links(segment, pair, run) for segment in (old, new))
                added, removed = added + len(after - before), removed + len(before - after)
        count_for_run(transaction, run.id, links_added=added, links_removed=removed)
    return changes


def _counted_links(segment: AlignedSegment, pair: LanguagePair, run: Run) -> set[tuple[object, ...]]:
    """A link that is made anew counts as new, unless a release has merely gone through its corpus again."""
    links = segment.links(*pair)
    return {(bool(run.realigns) or segment.alignments[pair].run, *link[:2]) for link in links}


def _displaced(change: SegmentChange) -> Iterator[tuple[AlignedSegment, LanguagePair, bool]]:
    for pair in change.pairs:
        old, new = change.old.alignments.get(pair), change.new.alignments.get(pair)
        if old and (new is None or new.facts != old.facts):
            yield change.old, pair, new is None


def rewrite(transaction: Transaction, rewrites: Sequence[Rewrite], run: Run | None) -> set[str]:
    """Writes whole segments, each new one `rederived`. Gives the families whose concepts must follow."""
    write_trees(transaction, relink(transaction, rewrites, run))
    joined = _with_propagated(transaction, [new for _, new in rewrites])
    changes = [compare(old, retaining(old, new)) for (old, _), new in zip(rewrites, joined, strict=True)]
    write_occurrences(transaction, changes)
    if run:
        added = sum(old is None for change in changes for old, _ in change.written)
        removed = sum(len(change.dropped) for change in changes)
        count_for_run(transaction, run.id, occurrences_added=added, occurrences_removed=removed)
    return {family for change in changes for family in change.families}


def rewrite_in_job(transaction: Transaction, rewrites: Sequence[Rewrite], run: Run) -> None:
    """The concepts wait for the job's end, so that each is written once."""
    note_changed_families(transaction, rewrite(transaction, rewrites, run))


def _with_propagated(transaction: Transaction, segments: Sequence[AlignedSegment]) -> list[AlignedSegment]:
    """One query for each propagated language."""
    current = {segment.key: segment for segment in segments}
    steps = {segment.key: propagation_steps(segment) for segment in segments}
    while ballots := [(current[key], *own.pop(0)) for key, own in steps.items() if own]:
        for ballot, votes in zip(ballots, count_votes(transaction, ballots), strict=True):
            current[ballot[0].key] = with_propagated(*ballot, votes)
    return list(current.values())
