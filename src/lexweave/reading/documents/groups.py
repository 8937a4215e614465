"""Judges the beads that each language has with the first, and joins them into groups of all languages."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lexweave.reading.documents.beads.model import Bead
from lexweave.reading.documents.model import DOUBTFUL, SentencePair
from lexweave.reading.documents.sentences import Document, DocumentSentence, joined

_FAITH = 2
"""The log odds that sentences which stand opposite each other are translations, before they are read."""
_LEAST_PAIRED = 0.4
"""The share of the shorter document that must be paired beyond doubt."""
_CHANCE_EVIDENCE = 1.0
"""What the average bead of unrelated texts reaches, with sentences joined until their lengths agree."""
_BY_TIME = 0.7
_JOINING = 2.5
_TOO_FEW, _ENOUGH = 4, 12
"""Beads. A short text cannot teach its word pairs, and less is asked of it."""


class Group(NamedTuple):
    """Sentences that say the same, or one that has no partner. A language that has none is left out."""

    documents: Mapping[str, Document]
    sentences: Mapping[str, Sequence[DocumentSentence]]
    scores: Mapping[str, float]
    """Of each translation."""

    @property
    def score(self) -> float:
        return min(self.scores.values(), default=0.0)

    def row(self, languages: Sequence[str]) -> SentencePair:
        sides = {lang: self.sentences.get(lang, ()) for lang in languages}
        return SentencePair(
            sentences={lang: [sentence.number for sentence in side] for lang, side in sides.items()},
            texts={lang: joined(side).written for lang, side in sides.items()},
            score=self.score,
            documents={lang: self.documents[lang].name if lang in self.documents else "" for lang in sides},
            paragraphs={
                lang: sorted({sentence.paragraph for sentence in side}) for lang, side in sides.items()
            },
        )


def groups_of(
    documents: Mapping[str, Document], first: str, beads: Mapping[str, list[Bead]]
) -> Iterator[Group]:
    """A group ends where the beads of every language part the first language's sentences."""
    waiting = {lang: own[::-1] for lang, own in beads.items()}
    inside = {place for own in beads.values() for bead in own for place in bead.source[1:]}
    ours, start = documents[first].sentences, 0
    for stop in (stop for stop in range(len(ours) + 1) if stop not in inside):
        sentences, scores, alone = {first: ours[start:stop]}, {}, []
        for lang, own in waiting.items():
            theirs, paired, covered, least = documents[lang].sentences, [], 0, 1.0
            while own and own[-1].source.stop <= stop:
                source, target, *_ = bead = own.pop()
                if not source:
                    alone.append(Group(documents, {lang: [theirs[target.start]]}, {}))
                elif target:
                    paired += theirs[target.start : target.stop]
                    covered += len(source)
                    least = min(least, score(bead) * bead.lead)
            if paired:
                sentences[lang] = paired
                # A translation of a part of the group is a doubtful one of the whole.
                share = covered / (stop - start)
                scores[lang] = round(least if share == 1 else least * share * DOUBTFUL, 2)
        if stop:
            yield Group(documents, sentences, scores)
        yield from alone
        start = stop


def summary(groups: Sequence[Group]) -> str:
    scores = [group.score for group in groups if len(group.sentences) > 1]
    doubtful = sum(each < DOUBTFUL for each in scores)
    alone = Counter(lang for group in groups if len(group.sentences) == 1 for lang in group.sentences)
    unpaired = ", ".join(f"{count:,} in {lang}" for lang, count in alone.items()) or "none"
    pairs = f"{len(scores) - doubtful:,} sure sentence pairs and {doubtful:,} doubtful"
    return f"{pairs}; sentences with no partner: {unpaired}"


def score(bead: Bead) -> float:
    """A bead may be the only way on between sure neighbours, and still be no translation."""
    if not bead.source or not bead.target:
        return 0
    return bead.probability / (1 + math.exp(min(-bead.evidence - _FAITH, 50)))


def why_no_translation(source: Document, target: Document, beads: Sequence[Bead]) -> str | None:
    if [s.text for s in source.sentences] == [s.text for s in target.sentences]:
        return f"it has the very text of {source.name}, and is no translation"
    sure = [bead for bead in beads if score(bead) >= DOUBTFUL]
    share = max(
        sum(len(bead.source) for bead in sure) / len(source.sentences),
        sum(len(bead.target) for bead in sure) / len(target.sentences),
    )
    if share < _LEAST_PAIRED:
        return (
            f"it is no translation of {source.name}, or has its parts in another order: "
            f"only {share:.0%} of the shorter one's sentences find a partner"
        )
    paired = [bead for bead in beads if bead.source and bead.target]
    evidence = sum(bead.evidence - _JOINING * (len(bead.source) + len(bead.target) - 2) for bead in paired)
    needed = _CHANCE_EVIDENCE * min((len(paired) - _TOO_FEW) / (_ENOUGH - _TOO_FEW), 1)
    if timing := sum(bead.timing for bead in paired):
        # Times have chosen these pairs, so their text has had less luck to gain from.
        evidence, needed = sum(bead.evidence for bead in paired) - timing, needed * _BY_TIME
    if len(paired) >= _TOO_FEW and evidence / len(paired) < needed:
        return f"it seems no translation of {source.name}: their words and lengths agree only as by chance"
    return None
