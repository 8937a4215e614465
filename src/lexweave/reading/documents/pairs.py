"""Pairs the sentences of documents and their translations, or says why they cannot be paired."""

import logging
import os
from collections.abc import Iterator, Mapping
from functools import lru_cache

from lexweave.errors import InputError, advise
from lexweave.lang.codes import language_code
from lexweave.model.origin import Origin
from lexweave.reading.bitext.units import Text, Unit
from lexweave.reading.documents.beads.model import Bead
from lexweave.reading.documents.beads.stems import tokens_of
from lexweave.reading.documents.folders import documents_of, matched_files
from lexweave.reading.documents.groups import Group, groups_of, summary, why_no_translation
from lexweave.reading.documents.languages import other_language
from lexweave.reading.documents.matching import document_beads
from lexweave.reading.documents.model import DOUBTFUL, PairingOptions
from lexweave.reading.documents.sentences import Document, joined, load_document
from lexweave.reading.problems import Problems, counted, force_option

logger = logging.getLogger(__name__)

_LONGEST_NAME = 5
"""In words. A longer text that its translation repeats was left untranslated."""


def pair_documents(sources: Mapping[str, object], options: PairingOptions) -> list[Group]:
    """In order. Each further language is paired with the first."""
    first, *others = languages = document_languages(sources)
    matched = matched_files(dict(zip(languages, sources.values(), strict=True)))
    refusals = _Refusals(options, can_skip=len(matched) > 1 or len(others) > 1)
    documents = [dict(_versions(paths, options, refusals)) for paths in matched]
    refusals.report()

    encode = lru_cache(2)(options.encode) if options.encode else None  # The first language only once.
    beads: list[dict[str, list[Bead]]] = [{} for _ in documents]
    for lang in others:
        places = [place for place, versions in enumerate(documents) if {first, lang} <= versions.keys()]
        pairs = [(documents[place][first], documents[place][lang]) for place in places]
        found = document_beads((first, lang), pairs, options.known, encode) if pairs else []
        for place, pair, own in zip(places, pairs, found, strict=True):
            if not options.force and (cause := why_no_translation(*pair, own)):
                refusals.add(InputError(cause, pair[1].name), can_force=True)
            else:
                beads[place][lang] = own
    refusals.report()

    groups: list[Group] = []
    for versions, by_language in zip(documents, beads, strict=True):
        groups += groups_of(versions, first, by_language) if by_language else ()
    if not groups:
        raise InputError("no documents are left to pair")
    logger.info("%s", summary(groups))
    return groups


def document_languages(sources: Mapping[str, object]) -> list[str]:
    if joint := next((key for key in sources if "," in key), None):
        raise InputError(f"a document is in one language, not in {joint}; give each its own, as in en=A fr=B")
    languages = list(map(language_code, sources))
    if len(set(languages)) < max(len(languages), 2):
        raise InputError("give documents in two or more languages, each named once, as in en=A fr=B")
    return languages


class _Refusals:
    def __init__(self, options: PairingOptions, can_skip: bool) -> None:
        self._skips, self._can_skip = options.skip_invalid, can_skip
        self._problems = Problems()

    def add(self, error: InputError, can_force: bool = False) -> None:
        if self._skips:
            logger.warning("left out %s", error)
            return
        cause = error.cause
        if self._can_skip:
            remedy = advise(
                "Give --skip-invalid", "Give skip_invalid=True", "Tick “Leave out faulty segments”"
            )
            cause += f". {remedy} to go on without it"
        if can_force:
            cause += f". To pair it all the same, {force_option()}"
        self._problems.fail(InputError(cause, error.path, error.line))

    def report(self) -> None:
        self._problems.report()


def _versions(
    paths: Mapping[str, str], options: PairingOptions, refusals: _Refusals
) -> Iterator[tuple[str, Document]]:
    """One document, in each language in which it is not refused."""
    for lang, path in paths.items():
        try:
            document = load_document(path, lang, options.encoding, options.by_line)
        except InputError as error:
            refusals.add(error)
            continue
        if not options.force and (other := other_language([s.text for s in document.sentences], lang)):
            cause = f"it is given as {lang}, but reads as {other}"
            refusals.add(InputError(cause, document.name), can_force=True)
        else:
            yield lang, document


def document_units(sources: Mapping[str, object], options: PairingOptions) -> Iterator[Unit]:
    languages, untranslated, units = document_languages(sources), 0, 0
    for group in pair_documents(sources, options):
        sure = [languages[0], *(lang for lang, score in group.scores.items() if score >= DOUBTFUL)]
        source, *others = (
            joined(group.sentences.get(lang, ()) if lang in sure else ()) for lang in languages
        )
        if source in others and sum(map(str.isalpha, tokens_of(source.written))) > _LONGEST_NAME:
            untranslated += 1
            others = [Text("") if text == source else text for text in others]
        if any(text.written for text in others):
            units += 1
            origins = [_origin(group, lang if lang in sure else sure[0]) for lang in languages]
            # The same heading in another document is another segment, and may be translated otherwise.
            context = os.path.basename(origins[0].file)
            yield Unit((source, *others), origins[0].line, context=context, source=0, origins=tuple(origins))
    if not units:
        raise InputError("the documents have no sure pair of a sentence and its translation")
    if untranslated:
        logger.info("left out %s that the translation only repeats", counted(untranslated, "sentence"))


def original_units(source: object, lang: str, options: PairingOptions) -> Iterator[Unit]:
    """Each sentence of one language's documents."""
    paths = documents_of(source, lang)
    refusals = _Refusals(options, can_skip=len(paths) > 1)
    documents = [own for path in paths for _, own in _versions({lang: path}, options, refusals)]
    refusals.report()
    for name, sentences in documents:
        for each in sentences:
            origin = Origin(name, each.line or each.paragraph, reference=each.place)
            yield Unit((each.text,), origin.line, origins=(origin,))


def _origin(group: Group, lang: str) -> Origin:
    first, last = group.sentences[lang][0], group.sentences[lang][-1]
    several = f"paragraphs {first.paragraph}–{last.paragraph}"
    reference = several if first.paragraph < last.paragraph else f"paragraph {first.paragraph}"
    return Origin(
        group.documents[lang].name, first.line or first.paragraph, reference=first.place or reference
    )
