"""Matches the two languages that were given with those that a bilingual file declares."""

import os
import re
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

from lexweave.errors import InputError, advise
from lexweave.lang.codes import base_language, is_widely_used, locale_language, matching_language
from lexweave.reading.bitext.units import BitextFile

_Item = TypeVar("_Item")
_LOCALE_AT_END = re.compile(r"(?:^|[._]|-(?=.._))([a-z]{2,3}(?:[_-][A-Z][A-Za-z]{1,3})*(?:@\w+)?)\Z")


class TranslationDirection(NamedTuple):
    """The languages of a file's source texts and of their translations. None where it does not tell."""

    source: str | None
    target: str | None

    def source_index(self, languages: Sequence[str]) -> int | None:
        """Which of two languages, in whatever order, is the source. None if they contradict the file."""
        fitting = [
            index
            for index in range(2)
            if len(languages) == 2
            and _agrees(languages[index], self.source)
            and _agrees(languages[1 - index], self.target)
        ]

        def likelihood(index: int) -> tuple[bool, ...]:
            source, target = languages[index], languages[1 - index]
            return target == self.target, source == self.source, base_language(source) == "en"

        return max(fitting, key=likelihood, default=None)

    def record(self, file: BitextFile, source_index: int) -> None:
        for lang, variety in zip(in_order(source_index, *file.languages), self, strict=True):
            if variety:
                file.problems.read_as(lang, [variety], file.name)

    def mismatch(self, file: BitextFile) -> InputError:
        """Says what the file holds, and what to type."""
        target = self.target or file.languages[-1]
        source = self.source or ("LANG" if base_language(target) == "en" else "en")
        target = "LANG" if source == target else target
        ends = [f"{end} {lang}" for end, lang in zip(("from", "into"), self, strict=True) if lang]
        given = ",".join(file.languages)
        problem = "name both languages" if len(file.languages) == 1 else f"it cannot be read as {given}"
        typed = advise(
            f"{source},{target}={file.name}",
            f'{{"{source},{target}": "{file.name}"}}',
            f"{source} and {target} as its “Languages”",
        )
        return InputError(
            f"the file holds {' '.join(['translations', *ends])}, so {problem}: give {typed}", file.name
        )


class Declared(NamedTuple):
    """What a file says of its languages."""

    directions: Collection[TranslationDirection] = ()
    """Those of a bilingual file."""
    languages: Collection[str] = ()
    """Those of a memory or a table."""
    format: str = ""

    def codes(self) -> set[str]:
        return {*self.languages, *(code for direction in self.directions for code in direction if code)}


def in_order(source_index: int, source: _Item, target: _Item) -> tuple[_Item, _Item]:
    return (target, source) if source_index else (source, target)


def target_language(declared: str | None, path: str) -> str | None:
    """By what a file declares, and by its path: `fr.po`, `messages.fr.xlf`, `fr/LC_MESSAGES/app.mo`."""
    file = Path(os.path.abspath(path))
    # Headers get copied from one language to the next. gettext goes by the folder.
    for folder in file.parents:
        if folder.name == "LC_MESSAGES" and (code := locale_language(folder.parent.name)):
            return code
    named = language_in_name(path) or _widely_used(_LOCALE_AT_END.match(file.parent.name))
    return named if not declared or base_language(named or "") == declared else declared


def language_in_name(path: str) -> str | None:
    return _widely_used(_LOCALE_AT_END.search(re.sub(r"\.\w+(\.(gz|xz|bz2))?\Z", "", Path(path).name)))


def _widely_used(locale: re.Match[str] | None) -> str | None:
    """Nearly any three letters are some language's code: `app.po`, `git.mo`."""
    code = locale_language(locale[1]) if locale else None
    return code if code and is_widely_used(code) else None


def _agrees(given: str, declared: str | None) -> bool:
    return not declared or bool(matching_language(given, [declared]))
