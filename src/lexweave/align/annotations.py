"""Carries an annotation in the MISC column across links."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lexweave.model.trees import Sentence

_OUTSIDE = "O"
_SPAN_TAG = re.compile(r"O|[BIESLU]-.+")


class Annotated(NamedTuple):
    """A word of the source."""

    place: int
    value: str
    """Empty for a bare name, such as `Typo`."""
    links: Mapping[int, float]
    """The score of its link to each word of the target, by index."""


def value_of(misc: str, key: str) -> str | None:
    parts = (part.partition("=") for part in misc.split("|"))
    return next((value for name, _, value in parts if name == key), None)


def carried(words: Iterable[Annotated], target: Sentence) -> dict[int, str]:
    """The target's values, by index. Tags such as `B-PER` move as whole spans, and others word by word."""
    words = sorted(words)
    if not all(_SPAN_TAG.fullmatch(word.value) for word in words):
        links = sorted((score, index, word.value) for word in words for index, score in word.links.items())
        return {index: value for _, index, value in links}
    claims = []
    for span in _spans(words):
        weights: dict[int, float] = defaultdict(float)
        for word in span:
            for index, score in word.links.items():
                weights[index] += score
        claims.append((weights, span))
    values: dict[int, str] = {}
    for weights, span in sorted(claims, key=lambda claim: -max(claim[0].values(), default=0)):
        others = {index for word in words if word not in span for index in word.links} - weights.keys()
        if runs := list(_runs(sorted(weights.keys() - values.keys()), target, others, values)):
            run = max(runs, key=lambda run: sum(weights.get(index, 0) for index in run))
            values |= zip(run, _tags(span, len(run)), strict=True)
    has_outside = any(word.value == _OUTSIDE for word in words)
    return dict.fromkeys(range(len(target)) if has_outside else (), _OUTSIDE) | values


def _spans(words: Sequence[Annotated]) -> list[list[Annotated]]:
    spans: list[list[Annotated]] = []
    for word in (word for word in words if word.value != _OUTSIDE):
        last = spans[-1][-1] if spans else None
        follows = last and last.place + 1 == word.place and last.value[1:] == word.value[1:]
        if follows and word.value[0] in "IEL":
            spans[-1].append(word)
        else:
            spans.append([word])
    return spans


def _runs(
    linked: Sequence[int], target: Sentence, others: Collection[int], taken: Collection[int]
) -> Iterator[range]:
    """A run takes in function words, as in `Banca d'Italia`, and one other word that nothing claims."""
    start = 0
    for n, index in enumerate(linked):
        gap = range(index + 1, linked[n + 1]) if n + 1 < len(linked) else None
        if gap is None or any(
            each in taken or (target.words[each].is_content and (len(gap) > 1 or each in others))
            for each in gap
        ):
            yield range(linked[start], index + 1)
            start = n + 1


def _tags(span: Sequence[Annotated], length: int) -> list[str]:
    """In the scheme that the span shows: BIOES, BILOU, IO or BIO."""
    first, last, kind = span[0].value[0], span[-1].value[0], span[0].value[1:]
    alone, end = ("S", "E") if last in "SE" else ("U", "L") if last in "UL" else (first, "I")
    start = "I" if first == "I" else "B"
    return [letter + kind for letter in (alone if length == 1 else start + "I" * (length - 2) + end)]


def annotated(conllu: str, key: str, values: Mapping[int, str]) -> str:
    """The sentence as it was, but that these words and no others have the key."""
    lines = []
    for line in conllu.split("\n"):
        start, _, misc = line.rpartition("\t")
        if line[:1].isdigit():
            number = start.partition("\t")[0]
            parts = [part for part in misc.split("|") if part != "_" and part.partition("=")[0] != key]
            if number.isdigit() and (value := values.get(int(number) - 1)) is not None:
                parts.append(f"{key}={value}" if value else key)
            line = f"{start}\t{'|'.join(parts) or '_'}"
        lines.append(line)
    return "\n".join(lines)
