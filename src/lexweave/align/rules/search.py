"""Aligns one pair of trees: each criterion in turn, descending from every link that it makes."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache

import numpy as np
from scipy.optimize import linear_sum_assignment

from lexweave.align.model import Link, TreePair
from lexweave.align.rules.candidates import Candidate, SearchState, Subtree, nodes_of
from lexweave.align.rules.conditions import aligned_heads
from lexweave.align.rules.criteria import Criterion, Where, name_of
from lexweave.align.word_evidence import WordEvidence

_CLAUSES = frozenset({"acl", "advcl", "ccomp", "conj", "csubj", "parataxis", "root", "xcomp"})
_AROUND_HEADS = ("heads", "function words")
_SURE = 0.5


def align_trees(pair: TreePair, evidence: WordEvidence, criteria: Sequence[Criterion]) -> list[Link]:
    search = _Search(SearchState(nodes_of(pair[0]), nodes_of(pair[1]), evidence))
    in_context: list[Criterion] = []
    for criterion in criteria:
        if criterion.where == "context":
            in_context.append(criterion)
        made = search.apply(criterion, search.candidates(criterion.where))
        while made:
            below = [candidate for parent in made for candidate in search.under(parent)]
            made = [candidate for earlier in in_context for candidate in search.apply(earlier, below)]
    return sorted(
        Link(
            *candidate.cell,
            criterion.score,
            criterion.score >= _SURE,
            _reasons(candidate, criterion, criteria),
        )
        for candidate, criterion in search.links
    )


class _Search:
    def __init__(self, state: SearchState) -> None:
        self.state = state
        self.links: list[tuple[Candidate, Criterion]] = []
        self.free = self._pairs(state.sources, state.targets)
        self.in_context = [c for c in self.free if c.source.head is None and c.target.head is None]

    def _pairs(
        self, sources: Iterable[Subtree], targets: Iterable[Subtree], function: bool = False
    ) -> list[Candidate]:
        ours, theirs = (
            [node for node in side if node.is_function == function and not node.partners]
            for side in (sources, targets)
        )
        return [Candidate(source, target, self.state) for source in ours for target in theirs]

    def under(self, parent: Candidate) -> list[Candidate]:
        """Opens the context of two aligned heads."""
        opened = self._pairs(parent.source.dependents, parent.target.dependents)
        self.in_context += opened
        return opened

    def candidates(self, where: Where) -> list[Candidate]:
        if where == "context":
            self.in_context = _unlinked(self.in_context)
            return self.in_context
        if where == "heads":
            return [wider for link, _ in self.links for wider in self._widened(link)]
        if where == "function words":
            sources, targets = self.state.sources, self.state.targets
            return [
                candidate
                for i, j in sorted(self.state.matched)
                for candidate in self._pairs(sources[i].dependents, targets[j].dependents, function=True)
            ]
        self.free = _unlinked(self.free)
        if where == "clauses":
            return [c for c in self.free if _is_clause(c.source) and _is_clause(c.target)]
        if where == "leftovers":
            return [c for c in self.free if not _is_clause(c.source) and not _is_clause(c.target)]
        return self.free

    def _widened(self, link: Candidate) -> list[Candidate]:
        """Each unlinked dependent of a linked word, with that word's partner and its unlinked head."""

        def reach(one: Subtree, other: Subtree) -> list[tuple[Subtree, Subtree]]:
            ends = [other.head, other] if other.head and not other.head.partners else [other]
            return [(node, end) for node in one.dependents if not node.partners for end in ends]

        return [
            *(Candidate(node, end, self.state) for node, end in reach(link.source, link.target)),
            *(Candidate(end, node, self.state) for node, end in reach(link.target, link.source)),
        ]

    def apply(self, criterion: Criterion, candidates: list[Candidate]) -> list[Candidate]:
        """Aligns the candidates that qualify, and returns them."""
        widening = criterion.where == "heads"
        selected = criterion.select(candidates if widening else _unlinked(candidates))
        selected = [candidate for candidate in selected if candidate.cell not in self.state.matched]
        if not selected:
            return []
        # A rejected pair is never linked, but what hangs under it may still correspond.
        rejected = [c for c in selected if c.cell in self.state.evidence.rejected]
        chosen = [c for c in selected if c.cell not in self.state.evidence.rejected]
        chosen = (
            list({c.cell: c for c in chosen}.values()) if widening else _assigned(chosen, criterion.unique)
        )
        self.state.matched.update(candidate.cell for candidate in chosen + rejected)
        if criterion.link:
            for candidate in chosen:
                candidate.source.partners.append(candidate.target)
                candidate.target.partners.append(candidate.source)
                self.links.append((candidate, criterion))
        return chosen + rejected


def _unlinked(candidates: list[Candidate]) -> list[Candidate]:
    return [c for c in candidates if not c.source.partners and not c.target.partners]


def _is_clause(node: Subtree) -> bool:
    if node.word.upos == "VERB":
        return node.relation in _CLAUSES
    return node.relation in _CLAUSES and any(d.relation in ("cop", "nsubj") for d in node.dependents)


def _assigned(candidates: list[Candidate], unique: bool) -> list[Candidate]:
    """At most one candidate for each word, so that together they are the most alike."""
    rows = Counter(candidate.cell[0] for candidate in candidates)
    columns = Counter(candidate.cell[1] for candidate in candidates)
    alone = [c for c in candidates if rows[c.cell[0]] == columns[c.cell[1]] == 1]
    if unique or len(alone) == len(candidates):
        return alone
    rivals = {c.cell: c for c in candidates if rows[c.cell[0]] > 1 or columns[c.cell[1]] > 1}
    weights = np.zeros((max(rows) + 1, max(columns) + 1))
    for cell, candidate in rivals.items():
        weights[cell] = _similarity(candidate)
    best = zip(*linear_sum_assignment(weights, maximize=True), strict=True)
    return alone + [rivals[cell] for cell in best if cell in rivals]


def _similarity(pair: Candidate) -> float:
    """Always above 0, so that a link is better than none."""
    source, target, evidence = pair.source, pair.target, pair.state.evidence
    ours, theirs = source.open_tags, target.open_tags
    return (
        2 * (1 - pair.distance)
        + 2 * pair.overlap
        + 2 * ((ours & theirs).total() + 1) / ((ours | theirs).total() + 1)
        + (source.word.upos == target.word.upos)
        + 0.5 * (source.word.deprel == target.word.deprel)
        + pair.state.are_matched(source.head, target.head)
        + 0.5 * evidence.is_anchor(pair.cell)
        + evidence.recurs(pair.cell)
        + 2 * evidence.cognates.get(pair.cell, 0)
        + 2 * (pair.cell in evidence.known)
        + 2 * (pair.cell in evidence.hints)
    )


def _reasons(candidate: Candidate, maker: Criterion, criteria: Sequence[Criterion]) -> tuple[str, ...]:
    """The conditions that made the link, then those of every other criterion that holds."""
    test = cache(lambda condition: condition(candidate))
    held = dict.fromkeys(maker.when)
    if maker.where not in _AROUND_HEADS:
        in_context = aligned_heads(candidate) or candidate.source.head is candidate.target.head
        for other in criteria:
            applies = in_context if other.where == "context" else other.where in ("anywhere", maker.where)
            if applies and all(map(test, other.when)) and not any(map(test, other.unless)):
                held |= dict.fromkeys(other.when)
    if aligned_heads(candidate):
        held[aligned_heads] = None
    reasons = (result if isinstance(result := test(c), str) else name_of(c) for c in held)
    return tuple(dict.fromkeys(reasons))
