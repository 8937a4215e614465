"""Pairs the sentences of documents and their translations, or says why they cannot be paired."""

import logging
from collections.abc import Iterator, Mapping
from functools import lru_cache

from lexweave.errors import InputError, advise
from lexweave.lang.codes import language_code
from lexweave.reading.documents.beads.model import Bead
from lexweave.reading.documents.folders import matched_files
from lexweave.reading.documents.groups import Group, groups_of, summary
from lexweave.reading.documents.judging import why_no_translation
from lexweave.reading.documents.languages import other_language
from lexweave.reading.documents.matching import document_beads
from lexweave.reading.documents.model import PairingOptions
from lexweave.reading.documents.sentences import Document, load_document
from lexweave.reading.problems import Problems

logger = logging.getLogger(__name__)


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
            cause += f". Give {advise('--skip-invalid', 'skip_invalid=True')} to go on without it"
        if can_force:
            cause += f". To pair it all the same, use {advise('pair --force', 'pair(force=True)')}"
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
