"""Pairs the sentences of documents and their translations, or says why they cannot be paired."""

import logging
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from lexweave.errors import InputError, advise
from lexweave.lang.codes import language_code
from lexweave.reading.documents.beads.model import Bead
from lexweave.reading.documents.folders import matched_files
from lexweave.reading.documents.judging import score, why_no_translation
from lexweave.reading.documents.languages import other_language
from lexweave.reading.documents.matching import document_beads
from lexweave.reading.documents.model import DOUBTFUL, PairingOptions, SentencePair
from lexweave.reading.documents.sentences import Document, DocumentSentence, joined, load_document
from lexweave.reading.problems import Problems

logger = logging.getLogger(__name__)


class Group(NamedTuple):
    """Sentences that say the same, or one that has no partner. A language that has none is left out."""

    documents: Mapping[str, Document]
    sentences: Mapping[str, Sequence[DocumentSentence]]
    score: float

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


def pair_documents(sources: Mapping[str, object], options: PairingOptions) -> list[Group]:
    """In order. Each further language is paired with the first."""
    first, *others = languages = document_languages(sources)
    problems, documents = Problems(), []

    def refuse(error: InputError) -> None:
        if options.skip_invalid:
            logger.warning("left out %s", str(error).removesuffix(f". {_remedies()}"))
        else:
            problems.fail(error)

    for paths in matched_files(dict(zip(languages, sources.values(), strict=True))):
        documents.append(versions := dict[str, Document]())
        for lang, path in paths.items():
            try:
                versions[lang] = _checked(
                    load_document(path, lang, options.encoding, options.by_line), lang, options
                )
            except InputError as error:
                refuse(error)
    problems.report()

    beads: list[dict[str, list[Bead]]] = [{} for _ in documents]
    for lang in others:
        places = [place for place, versions in enumerate(documents) if {first, lang} <= versions.keys()]
        pairs = [(documents[place][first], documents[place][lang]) for place in places]
        found = document_beads((first, lang), pairs, options.known, options.encode) if pairs else []
        for place, pair, own in zip(places, pairs, found, strict=True):
            if not options.force and (cause := why_no_translation(*pair, own)):
                refuse(InputError(f"{cause}. {_remedies()}", pair[1].name))
            else:
                beads[place][lang] = own
    problems.report()
    if not any(beads):
        raise InputError("no documents are left to pair")
    groups = [
        g
        for versions, own in zip(documents, beads, strict=True)
        if own
        for g in _groups(versions, first, own)
    ]
    logger.info("%s", _summary(groups))
    return groups


def document_languages(sources: Mapping[str, object]) -> list[str]:
    if joint := next((key for key in sources if "," in key), None):
        raise InputError(f"a document is in one language, not in {joint}; give each its own, as in en=A fr=B")
    languages = list(map(language_code, sources))
    if len(set(languages)) < max(len(languages), 2):
        raise InputError("give documents in two or more languages, each named once, as in en=A fr=B")
    return languages


def _checked(document: Document, lang: str, options: PairingOptions) -> Document:
    texts = [sentence.text for sentence in document.sentences]
    if not options.force and (other := other_language(texts, lang)):
        raise InputError(f"it is given as {lang}, but reads as {other}. {_remedies()}", document.name)
    return document


def _remedies() -> str:
    skip, force = advise("--skip-invalid", "skip_invalid=True"), advise("pair --force", "pair(force=True)")
    return f"{skip} leaves out what is refused, and {force} pairs it all the same"


def _groups(
    documents: Mapping[str, Document], first: str, beads: Mapping[str, list[Bead]]
) -> Iterator[Group]:
    """A group ends where the beads of every language part the first language's sentences."""
    waiting = {lang: own[::-1] for lang, own in beads.items()}
    inside = {place for own in beads.values() for bead in own for place in bead.source[1:]}
    ours, start = documents[first].sentences, 0
    for stop in (stop for stop in range(len(ours) + 1) if stop not in inside):
        sentences, scores, alone = {first: ours[start:stop]}, [], []
        for lang, own in waiting.items():
            theirs, paired, covered = documents[lang].sentences, [], 0
            while own and own[-1].source.stop <= stop:
                source, target, *_ = bead = own.pop()
                if not source:
                    alone.append(Group(documents, {lang: [theirs[target.start]]}, 0.0))
                elif target:
                    paired += theirs[target.start : target.stop]
                    covered += len(source)
                    scores.append(score(bead))
            if paired:
                sentences[lang] = paired
                # A translation of a part of the group is a doubtful one of the whole.
                scores += [DOUBTFUL * covered / (stop - start)] * (covered < stop - start)
        if stop:
            yield Group(documents, sentences, round(min(scores, default=0.0), 2))
        yield from alone
        start = stop


def _summary(groups: Sequence[Group]) -> str:
    scores = [group.score for group in groups if len(group.sentences) > 1]
    doubtful = sum(each < DOUBTFUL for each in scores)
    alone = Counter(lang for group in groups if len(group.sentences) == 1 for lang in group.sentences)
    unpaired = ", ".join(f"{count:,} in {lang}" for lang, count in alone.items()) or "none"
    pairs = f"{len(scores) - doubtful:,} sure sentence pairs and {doubtful:,} doubtful"
    return f"{pairs}; sentences with no partner: {unpaired}"
