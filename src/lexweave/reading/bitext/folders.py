"""Picks, from the files of a folder, those that hold the languages asked for."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from pathlib import Path

from lexweave.errors import InputError, choices
from lexweave.lang.codes import matching_language, matching_languages
from lexweave.reading.bitext.direction import Direction
from lexweave.reading.bitext.formats import Declared, declared_languages
from lexweave.reading.problems import counted

_NAMED = 3

logger = logging.getLogger(__name__)


def select_files(
    paths: Sequence[str], languages: Sequence[str], folder: str, encoding: str | None, *, keep_silent: bool
) -> list[tuple[str, list[str]]]:
    """Each file with the languages to read from it. `keep_silent` keeps those that name no language."""
    declared = {path: declared_languages(path, languages, encoding) for path in paths}
    # With `en,fr`, a translation from English into British English is of no concern.
    directions = {each for found in declared.values() for each in found.directions}
    pairs = list(combinations(languages, 2))
    fitting = (each for each in directions if any(each.source_index(pair) is not None for pair in pairs))
    targets = {each.target for each in fitting if each.target}
    varieties = {lang: _variety(lang, targets, languages, folder) for lang in languages}
    chosen = [
        (path, held)
        for path, found in declared.items()
        for held in ([list(languages)] if keep_silent and not any(found) else _held(found, varieties))
    ]
    for lang in languages:
        if not any(lang in held for _, held in chosen):
            present = {code for found in declared.values() for code in found.codes()}
            together = ",".join(languages)
            raise InputError(
                f"no file holds {together}; the files' languages are: {choices(present)}", folder
            )
    sources = {Path(path).stem for path, _ in chosen if path.lower().endswith(".po")}
    chosen = [(path, held) for path, held in chosen if not _is_compiled_from(path, sources)]
    read = {path for path, _ in chosen}
    if skipped := [Path(path).name for path in paths if path not in read]:
        names = ", ".join(skipped[:_NAMED]) + ", …" * (len(skipped) > _NAMED)
        message = "%s: reading %s, and skipping %d with other languages or no other text (%s)"
        logger.info(message, folder, counted(len(read), "file"), len(skipped), names)
    return chosen


def _variety(lang: str, targets: set[str], languages: Sequence[str], folder: str) -> list[str]:
    """The one code under which the catalogues translate into a language, if any."""
    matches = matching_languages(lang, sorted(targets - (set(languages) - {lang})))
    if len(matches) > 1 and lang not in matches:
        raise InputError(f"there are catalogues in {choices(matches)}: give one of these for {lang}", folder)
    return matches[:1]


def _held(declared: Declared, varieties: Mapping[str, Sequence[str]]) -> Iterator[list[str]]:
    named = [lang for lang in varieties if matching_language(lang, declared.languages)]
    if len(named) > 1:
        yield named
    for pair in combinations(varieties, 2):
        if any(_fits(direction, pair, varieties) for direction in declared.directions):
            yield list(pair)


def _fits(direction: Direction, pair: Sequence[str], varieties: Mapping[str, Sequence[str]]) -> bool:
    index = direction.source_index(pair)
    if index is None or (direction.target and direction.target not in varieties[pair[1 - index]]):
        return False
    if direction.source or len(varieties) == 2:
        return True
    # Of three languages or more, the source is the one that no catalogue translates into.
    untranslated = (lang for lang, codes in varieties.items() if not codes)
    return bool(direction.target) and pair[index] == next(untranslated, next(iter(varieties)))


def _is_compiled_from(path: str, stems: set[str]) -> bool:
    return path.lower().endswith((".mo", ".gmo")) and Path(path).stem in stems
