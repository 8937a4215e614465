"""Finds concepts that are one meaning: synonyms, spelling variants, and a part of another concept."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel

from lexweave.concepts.sums import CERTAIN_TERM
from lexweave.model.concepts import DEFAULT_MIN_SCORE
from lexweave.model.trees import fold

_VARIANT_SIMILARITY = 0.85
_SHORTEST_VARIANT = 4


class Outline(NamedTuple):
    """What it takes to compare a concept with those that share an expression with it."""

    id: str
    first_seen: int
    is_new: bool
    """Only a concept that nobody has seen yet may be merged away, so a published id stays in the listings."""
    seen: int
    score: float
    best: Mapping[str, str]
    """Each language's best expression."""
    terms: Mapping[str, str]
    """Each language's best term."""
    scores: Mapping[str, float]
    pos: Mapping[str, str]
    expressions: Collection[tuple[str, str]]
    """All its terms, as language and expression."""


def plan_merges(neighbourhoods: Iterable[Sequence[Outline]]) -> dict[str, str]:
    """Maps each id to the id that absorbs it. What absorbs is never absorbed, so no chain can form."""
    candidates = {candidate for outlines in neighbourhoods for candidate in _candidates(outlines)}
    merges: dict[str, str] = {}
    parts: dict[str, str] = {}
    survivors: set[str] = set()
    for is_part, _, _, survivor, absorbed in sorted(candidates):
        if absorbed in merges or absorbed in parts or absorbed in survivors:
            continue
        if is_part:
            parts[absorbed] = merges.get(survivor) or parts.get(survivor) or survivor
            survivors.add(parts[absorbed])
        elif survivor not in merges:
            merges[absorbed] = survivor
            survivors.add(survivor)
    return merges | parts


def _candidates(outlines: Sequence[Outline]) -> Iterator[tuple[bool, int, int, str, str]]:
    """Each sorts before those that it should outrank: the oldest synonym, the largest whole."""
    holders: dict[tuple[str, str], list[Outline]] = defaultdict(list)
    for outline in outlines:
        for side in outline.expressions if outline.score >= DEFAULT_MIN_SCORE else ():
            holders[side].append(outline)
    certain = [outline for outline in outlines if outline.score >= CERTAIN_TERM]
    oldest: dict[frozenset[tuple[str, str]], Outline] = {}
    for outline in sorted(outlines, key=lambda outline: (outline.first_seen, outline.id)):
        # A parser's slip gives other lemmas or slots to what reads as the same entry.
        first = oldest.setdefault(
            frozenset((lang, fold(term)) for lang, term in outline.terms.items()), outline
        )
        if outline.is_new and first is not outline:
            yield True, -first.seen, first.first_seen, first.id, outline.id
    for new in (outline for outline in outlines if outline.is_new):
        for other in min((holders[side] for side in new.best.items()), key=len):
            if (_is_older(other, new) or len(other.best) > len(new.best)) and _is_part(new, other):
                yield True, -other.seen, other.first_seen, other.id, new.id
        for other in certain if new.score >= CERTAIN_TERM else ():
            if _is_older(other, new) and _same_meaning(new, other) and not _is_part(new, other):
                yield False, other.first_seen, new.first_seen, other.id, new.id


def _is_older(one: Outline, other: Outline) -> bool:
    return (one.first_seen, one.id) < (other.first_seen, other.id)


def _is_part(part: Outline, whole: Outline) -> bool:
    return all(side in whole.expressions for side in part.best.items())


def _same_meaning(one: Outline, other: Outline) -> bool:
    shared = one.best.keys() & other.best.keys()
    differing = [lang for lang in shared if one.best[lang] != other.best[lang]]
    if len(differing) != 1 or len(shared) < 2 or any(one.pos[lang] != other.pos[lang] for lang in shared):
        return False
    if any(outline.scores[lang] < CERTAIN_TERM for outline in (one, other) for lang in shared):
        return False
    (lang,) = differing
    if any(character.isdigit() for character in one.best[lang] + other.best[lang]):
        return False
    # One language in common is no proof (bank/banca, bank/riva); two that agree rarely share an ambiguity.
    return len(shared) > 2 or _spelling_variants(one.best[lang], other.best[lang])


def _spelling_variants(one: str, other: str) -> bool:
    if one.replace("-", "").replace(" ", "") == other.replace("-", "").replace(" ", ""):
        return True
    words, other_words = one.split(), other.split()
    return len(words) == len(other_words) and all(map(_spelled_alike, words, other_words))


def _spelled_alike(one: str, other: str) -> bool:
    """A prefix makes another word (typical, atypical), so the first letters must agree."""
    return one == other or (
        min(len(one), len(other)) >= _SHORTEST_VARIANT
        and one[0] == other[0]
        and Indel.normalized_similarity(one, other) >= _VARIANT_SIMILARITY
    )
