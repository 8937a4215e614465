"""Revises the links of two languages by what both are linked to in further languages."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from lexweave.align.learned.aligner import LearnedAligner
from lexweave.align.model import NOTHING_KNOWN, Aligner, Cell, Knowledge, Link, TreePair

_LEAST_CANDIDATE = 0.15


class Proposal(NamedTuple):
    """What an aligner says of one sentence pair by itself."""

    links: Sequence[Link]
    candidates: Sequence[Link] = ()
    """Less likely cells, which are no links unless a third language bears them out."""


class Witness(NamedTuple):
    """A word of a third language that has a direct link or candidate to both words."""

    source: int
    target: int
    lang: str
    word: int
    lemma: str
    first: float
    """The score between the source word and this one."""
    second: float
    """The score between this word and the target word."""


def propose(aligner: Aligner, pairs: Sequence[TreePair], known: Knowledge = NOTHING_KNOWN) -> list[Proposal]:
    """The links that `aligner.align` gives. Only the learned method has candidates too."""
    if isinstance(aligner, LearnedAligner) and aligner.floor is None:
        return [
            Proposal([x for x in line if x.reasons], [x for x in line if not x.reasons])
            for line in replace(aligner, floor=_LEAST_CANDIDATE).align(pairs, known)
        ]
    return [Proposal(line) for line in aligner.align(pairs, known)]


def reconsidered(
    langs: tuple[str, str],
    pairs: Sequence[TreePair],
    proposals: Sequence[Proposal],
    witnesses: Sequence[Sequence[Witness]],
) -> list[list[Link]]:
    """Each pair's links, sorted. A pair without witnesses keeps its own."""
    return [_revised(langs, *segment) for segment in zip(pairs, proposals, witnesses, strict=True)]


def _revised(
    langs: tuple[str, str], pair: TreePair, proposal: Proposal, witnesses: Sequence[Witness]
) -> list[Link]:
    if not witnesses:
        return list(proposal.links)
    best: dict[Cell, Witness] = {
        one[:2]: one for one in sorted(witnesses, key=lambda one: (one.first * one.second, one[2:4]))
    }
    direct = {link[:2]: link for link in (*proposal.candidates, *proposal.links)}
    links = {link[:2]: link._replace(score=round(link.score, 3)) for link in proposal.links}
    for (i, j), one in best.items():
        link = direct.get((i, j), Link(i, j, 0.0))
        score = round(1 - (1 - link.score) * (1 - 0.55 * one.first * one.second), 3)
        if score >= 0.5 or (i, j) in links:
            ours, theirs = pair[0].words[i].key, pair[1].words[j].key
            path = f"known: {langs[0]} {ours} – {one.lang} {one.lemma} – {langs[1]} {theirs}"
            links[i, j] = Link(i, j, score, score >= 0.75, (*link.reasons, path))
    return sorted(links.values())
