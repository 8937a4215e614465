"""Revises the links of two languages by what both are linked to in further languages."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

from lexweave.align.learned.aligner import LearnedAligner
from lexweave.align.model import NOTHING_KNOWN, Aligner, Cell, Knowledge, Link, Proposal, TreePair, Witness

_LEAST_CANDIDATE = 0.06
_CANDIDATES_A_LINK = 0.25
_LEAST_NAMED_PATH = 0.1


def propose(aligner: Aligner, pairs: Sequence[TreePair], known: Knowledge = NOTHING_KNOWN) -> list[Proposal]:
    """The links that `aligner.align` gives. The learned method adds the text's likeliest other cells.

    With an encoder it adds none: revising those links gains nothing.
    """
    if not isinstance(aligner, LearnedAligner) or aligner.neural is not None:
        return [Proposal(line) for line in aligner.align(pairs, known)]
    lines = replace(aligner, floor=_LEAST_CANDIDATE).align(pairs, known)
    others = sorted((cell.score for line in lines for cell in line if not cell.reasons), reverse=True)
    most = ceil(_CANDIDATES_A_LINK * (sum(map(len, lines)) - len(others)))
    too_low = others[most] if most < len(others) else 0
    return [
        Proposal(
            [cell for cell in line if cell.reasons],
            [cell for cell in line if not cell.reasons and cell.score > too_low],
        )
        for line in lines
    ]


def reconsidered(
    langs: tuple[str, str],
    pairs: Sequence[TreePair],
    proposals: Sequence[Proposal],
    witnesses: Sequence[Sequence[Witness]],
) -> list[list[Link]]:
    """Each pair's links, sorted. A pair without witnesses keeps its own, and every new link has a witness.

    The model knows only the scores of the method that gives candidates. So in a batch with no candidate at
    all, the links stay as they are, and only gain their reasons.
    """
    heard = [place for place, seen in enumerate(witnesses) if seen]
    lines = [list(proposal.links) for proposal in proposals]
    if heard and any(proposal.candidates for proposal in proposals):
        from lexweave.align.learned.witnessed import Segment, revised

        # The names decide which language is first, so that swapping the two can only transpose the links.
        turned = langs[0] > langs[1]
        segments = [Segment.of(pairs[k], *proposals[k], witnesses[k], turned=turned) for k in heard]
        for place, links in zip(heard, revised(segments), strict=True):
            reasons = {cell[:2]: cell.reasons for cells in proposals[place] for cell in cells}
            links = [(j, i, score, sure) for i, j, score, sure in links] if turned else links
            lines[place] = [Link(i, j, score, sure, reasons.get((i, j), ())) for i, j, score, sure in links]
    for place in heard:
        lines[place] = sorted(_explained(langs, pairs[place], lines[place], witnesses[place]))
    return lines


def _explained(
    langs: tuple[str, str], pair: TreePair, links: Sequence[Link], witnesses: Sequence[Witness]
) -> Iterator[Link]:
    """Each link with its strongest path. A faint path is named only for a link that has no other reason."""
    strongest: dict[Cell, tuple[float, str, int, str]] = {}
    for i, j, lang, word, lemma, first, second in witnesses:
        path = -first * second, lang, word, lemma
        if (i, j) not in strongest or path < strongest[i, j]:
            strongest[i, j] = path
    for i, j, score, sure, reasons in links:
        if (best := strongest.get((i, j))) and (-best[0] >= _LEAST_NAMED_PATH or not reasons):
            ours, theirs = pair[0].words[i].key, pair[1].words[j].key
            reasons = (*reasons, f"known: {langs[0]} {ours} – {best[1]} {best[3]} – {langs[1]} {theirs}")
        yield Link(i, j, max(round(score, 3), 0.001), sure, reasons)
