"""Joins the beads that each language has with the first into groups of all languages."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lexweave.reading.documents.beads.model import Bead
from lexweave.reading.documents.judging import score
from lexweave.reading.documents.model import DOUBTFUL, SentencePair
from lexweave.reading.documents.sentences import Document, DocumentSentence, joined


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
                    least = min(least, score(bead))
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
