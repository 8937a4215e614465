"""Picks, from the files of a folder, those that hold the languages asked for."""

import logging
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice

from lexweave.errors import InputError, choices
from lexweave.lang.codes import base_language, matching_language
from lexweave.reading.bitext.catalogues import Messages
from lexweave.reading.bitext.direction import Declared, TranslationDirection, target_language
from lexweave.reading.bitext.formats import CATALOGUE_SUFFIXES, declared_languages
from lexweave.reading.bitext.mo import mo_messages
from lexweave.reading.bitext.po import po_messages
from lexweave.reading.bitext.units import BitextFile
from lexweave.reading.encoding import open_bytes
from lexweave.reading.problems import Problems, counted
from lexweave.reading.sources import plain_suffix

_NAMED = 3
_SAMPLE = 30

logger = logging.getLogger(__name__)


def select_files(
    paths: Sequence[str], languages: Sequence[str], folder: str, encoding: str | None, *, keep_silent: bool
) -> list[tuple[str, list[str]]]:
    """Each file with the languages to read from it. `keep_silent` keeps those that name no language."""
    declared = {path: _declared(path, languages, encoding) for path in paths}
    directions = [each for found in declared.values() for each in found.directions]
    source = _usual_source(directions, languages)
    wanted = {
        direction: pair
        for pair in combinations(languages, 2)
        for direction in _directions_for(pair, set(directions), source, languages, folder)
    }
    chosen = [
        (path, held)
        for path, found in declared.items()
        for held in (
            [list(languages)]
            if keep_silent and not (found.directions or found.languages)
            else _held(found, wanted, languages)
        )
    ]
    for lang in languages:
        if not any(lang in held for _, held in chosen):
            present = {code for found in declared.values() for code in found.codes()}
            together = ",".join(languages)
            raise InputError(
                f"no file holds {together}; the files' languages are: {choices(present)}", folder
            )
    compiled = _compiled_copies([path for path, _ in chosen], declared, encoding)
    chosen = [(path, held) for path, held in chosen if path not in compiled]
    read = list(dict.fromkeys(path for path, _ in chosen))
    if skipped := len(paths) - len(read):
        names = ", ".join(read[:_NAMED]) + f" and {len(read) - _NAMED:,} more" * (len(read) > _NAMED)
        logger.info(
            "reading %s; skipping %s with other languages, or copies", names, counted(skipped, "file")
        )
    return chosen


def _declared(path: str, languages: Sequence[str], encoding: str | None) -> Declared:
    try:
        return declared_languages(path, languages, encoding)
    except InputError:
        # A fault matters only in a file that is wanted, and reading that file will report it.
        is_catalogue = plain_suffix(path) in CATALOGUE_SUFFIXES
        return Declared([TranslationDirection(None, target_language(None, path))] * is_catalogue)


def _usual_source(directions: Sequence[TranslationDirection], languages: Sequence[str]) -> str:
    """For the catalogues that do not tell: that of the others, or a language that none translates into."""
    if told := Counter(each.source for each in directions if each.source):
        return told.most_common(1)[0][0]
    targets = {each.target for each in directions if each.target}
    return min(
        languages, key=lambda lang: (bool(matching_language(lang, targets)), base_language(lang) != "en")
    )


def _directions_for(
    pair: Sequence[str],
    directions: set[TranslationDirection],
    source: str,
    languages: Sequence[str],
    folder: str,
) -> Iterator[TranslationDirection]:
    """Those that hold two languages, with one variety as the target."""
    indices = {
        each: TranslationDirection(each.source or source, each.target).source_index(pair)
        for each in directions
    }
    for index, lang in enumerate(reversed(pair)):
        fitting = [each for each in directions if indices[each] == index]
        targets = {each.target for each in fitting if each.target} - (set(languages) - {lang})
        if len(targets) > 1 and lang not in targets:
            raise InputError(
                f"there are catalogues in {choices(targets)}: give one of these for {lang}", folder
            )
        taken = {lang} if lang in targets else targets
        yield from (each for each in fitting if each.target in taken or not each.target)


def _held(
    declared: Declared, wanted: Mapping[TranslationDirection, Sequence[str]], languages: Sequence[str]
) -> list[list[str]]:
    named = [lang for lang in languages if matching_language(lang, declared.languages)]
    pairs = {tuple(wanted[each]) for each in declared.directions if each in wanted}
    return [named] if len(named) > 1 else sorted(map(list, pairs))


def _compiled_copies(
    paths: Sequence[str], declared: Mapping[str, Declared], encoding: str | None
) -> set[str]:
    """The MO files that mostly repeat the PO files. Names do not tell: `fr.po` compiles to `app.mo`."""

    def messages(path: str, read: Messages, count: int | None = None) -> Iterator[tuple[str, ...]]:
        (direction,) = declared[path].directions
        lang = base_language(direction.target or "")
        with open_bytes(path) as stream:
            for each in islice(read(BitextFile(stream, path, [lang], encoding, Problems())), count):
                yield from [(lang, each.context, *each.sources)] * any(each.sources)

    written, compiled = ([path for path in paths if declared[path].format == name] for name in ("PO", "MO"))
    if not written or not compiled:
        return set()
    samples = {path: set(messages(path, mo_messages, _SAMPLE)) for path in compiled}
    unmet = set().union(*samples.values())
    for path in written:
        unmet.difference_update(messages(path, po_messages))
    return {path for path, sample in samples.items() if 2 * len(sample & unmet) < len(sample)}
