"""`--method catena`, after Sanguinetti, Bosco and Cupi: anchors, then relations, then catenae."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from lexweave.align.cognates import distance
from lexweave.align.model import NOTHING_KNOWN, Cell, Knowledge, Link, TreePair
from lexweave.align.word_evidence import WordEvidence, align_each
from lexweave.model.catenae import Catena, components
from lexweave.model.trees import NO_HEAD, Sentence

STEPS = ("anchor", "relation", "catena")
"""A link's first reason is the step that made it."""

_LONGEST_CATENA = 7
_LEXICAL_SCORE = 0.93
_ANCHOR_SCORE = 0.65
_RELATION_SCORE = 0.6
_CATENA_SCORE = 0.25
"""For a catena of one content word on each side. Larger ones share it out."""


@dataclass(frozen=True)
class CatenaAligner:
    @property
    def signature(self) -> Mapping[str, str]:
        return {"method": "catena"}

    def align(self, pairs: Sequence[TreePair], known: Knowledge = NOTHING_KNOWN) -> list[list[Link]]:
        return align_each(pairs, known, _align)


def _align(pair: TreePair, evidence: WordEvidence) -> list[Link]:
    sure = list(_anchors(pair, evidence))
    sure += _along_relations(pair, [link[:2] for link in sure], evidence)
    partners = {link.source: link.target for link in sure}
    return sorted([*sure, *_between_catenae(pair, partners, evidence)])


def _anchors(pair: TreePair, evidence: WordEvidence) -> Iterator[Link]:
    for cell in filter(evidence.is_anchor, evidence.anchors):
        if cell in evidence.rejected:
            continue
        if evidence.is_lexical(cell):
            reasons = (
                "anchor",
                "cognate" if cell in evidence.cognates else None,
                "recurring" if evidence.recurs(cell) else None,
                evidence.known.get(cell),
                evidence.hints.get(cell),
            )
            yield Link(*cell, _LEXICAL_SCORE, True, tuple(dict.fromkeys(filter(None, reasons))))
        elif pair[0].words[cell[0]].is_content and pair[1].words[cell[1]].is_content:
            yield Link(*cell, _ANCHOR_SCORE, True, ("anchor",))


def _along_relations(pair: TreePair, anchors: list[Cell], evidence: WordEvidence) -> Iterator[Link]:
    """From each link, and from the two roots, to heads and dependents that bear the same relation."""
    source, target = pair
    sources, targets = {i for i, _ in anchors}, {j for _, j in anchors}
    waiting = deque([*anchors, (NO_HEAD, NO_HEAD)])
    while waiting:
        i, j = waiting.popleft()
        near = list(product(_under(source, i), _under(target, j)))
        if i != NO_HEAD and NO_HEAD not in (heads := (source.heads[i], target.heads[j])):
            near.append(heads)
        for cell in sorted(near, key=lambda cell: distance(source, target, cell)):
            free = cell[0] not in sources and cell[1] not in targets and cell not in evidence.rejected
            if free and source.words[cell[0]].relation == target.words[cell[1]].relation:
                sources.add(cell[0])
                targets.add(cell[1])
                waiting.append(cell)
                yield Link(*cell, _RELATION_SCORE, True, ("relation",))


def _under(sentence: Sentence, head: int) -> tuple[int, ...]:
    return sentence.roots if head == NO_HEAD else sentence.dependents[head]


def _between_catenae(pair: TreePair, partners: dict[int, int], evidence: WordEvidence) -> Iterator[Link]:
    source, target = pair
    for ours, theirs in _left_over(pair, partners, evidence):
        if max(len(ours), len(theirs)) > _LONGEST_CATENA:
            continue
        content = sum(source.words[i].is_content for i in ours) + sum(
            target.words[j].is_content for j in theirs
        )
        for i, j in product(ours, theirs):
            if partners.get(i) != j and (i, j) not in evidence.rejected:
                yield Link(i, j, _CATENA_SCORE * 2 / max(content, 2), False, ("catena",))


def _left_over(
    pair: TreePair, partners: dict[int, int], evidence: WordEvidence
) -> Iterator[tuple[Catena, Catena]]:
    """Catenae of unlinked words that hang in the same place.

    A link that rests on no more than the trees joins the catenae under it, as in `keep a secret`.
    """
    ours, theirs = _hanging(pair[0], set(partners)), _hanging(pair[1], set(partners.values()))
    for i, j in [(NO_HEAD, NO_HEAD), *partners.items()]:
        left, right = ours.get(i, []), theirs.get(j, [])
        if not any(_says_something(pair[0], c) for c in left) or not any(
            _says_something(pair[1], c) for c in right
        ):
            continue
        if i != NO_HEAD and not evidence.is_lexical((i, j)):
            yield sum(left, (i,)), sum(right, (j,))
        else:
            yield from zip(
                (catena for catena in left if _says_something(pair[0], catena)),
                (catena for catena in right if _says_something(pair[1], catena)),
                strict=False,
            )


def _hanging(sentence: Sentence, linked: set[int]) -> dict[int, list[Catena]]:
    """The catenae of unlinked words, without punctuation, by the word that they hang under."""
    free = (i for i, word in enumerate(sentence.words) if i not in linked and word.upos != "PUNCT")
    found: dict[int, list[Catena]] = {}
    for top, catena in components(sentence, free).items():
        found.setdefault(sentence.heads[top], []).append(catena)
    return found


def _says_something(sentence: Sentence, catena: Catena) -> bool:
    return any(sentence.words[i].is_content or sentence.words[i].upos == "PRON" for i in catena)
