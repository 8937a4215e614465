"""Gathers what is wrong with the input, so that one run reports all of it."""

import logging
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

from lexweave.errors import InputError, advise, choices

if TYPE_CHECKING:
    from lexweave.reading.bitext.units import Unit

READ = "read"
_SHOWN = 20

logger = logging.getLogger(__name__)


def force_option() -> str:
    return advise("give --force", "give force=True", "tick “Accept texts that seem not to match”")


def documents_option() -> str:
    return advise("give --documents", "give documents=True", "choose “Documents” under “Plain text”")


class Problems:
    def __init__(
        self, skip_invalid: bool = False, *, reads_drafts: bool = False, reads_originals: bool = False
    ) -> None:
        self.reads_drafts, self.reads_originals = reads_drafts, reads_originals
        self.drafts: list[tuple[str, Sequence[str], Unit]] = []
        """The fuzzy units that were left out, each after its file and its languages."""
        self.tallies: defaultdict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        """By their languages, how many units were left out for each reason."""
        self.left_out: set[int] = set()
        """The letters of each source text that a file has with no translation to read."""
        self._skip_invalid = skip_invalid
        self._errors: list[InputError] = []
        self._error_count = 0
        self._skipped_count = 0
        self._warnings: dict[tuple[str, str], InputError] = {}
        self._repeats: Counter[tuple[str, str]] = Counter()
        self._outcomes: defaultdict[tuple[str, ...], Counter[str]] = defaultdict(Counter)
        self._first_files: dict[tuple[str, ...], str] = {}
        self._varieties: defaultdict[str, dict[str, str]] = defaultdict(dict)

    def fail(self, error: InputError) -> None:
        """A fault that no skipping gets round."""
        self._error_count += 1
        if self._error_count <= _SHOWN:
            self._errors.append(error)

    def reject(self, *errors: InputError) -> None:
        """The faults of one sentence."""
        if not self._skip_invalid:
            for error in errors:
                self.fail(error)
            return
        self._skipped_count += 1
        if self._skipped_count <= _SHOWN:
            logger.warning("%s; skipping its segment", errors[0])

    def warn(self, kind: str, cause: str, path: str, line: int) -> None:
        """Each kind is told once for a file, with the number of further sentences that it concerns."""
        if (kind, path) in self._warnings:
            self._repeats[kind, path] += 1
        else:
            self._warnings[kind, path] = InputError(cause, path, line)

    def count_unit(
        self, path: str, languages: Sequence[str], outcome: str, count: int = 1, only: str = ""
    ) -> None:
        """`outcome` is `READ`, or why a unit, or `only` one of its languages, is left out, as in "fuzzy"."""
        self._outcomes[tuple(languages)][outcome] += count
        self.tallies[(only,) if only else tuple(languages)][outcome] += count * (outcome != READ)
        self._first_files.setdefault(tuple(languages), path)

    def read_as(self, lang: str, varieties: Sequence[str], path: str, rivals: Sequence[str] = ()) -> None:
        """Notes that `pt-BR` is taken for `pt`, so that no variety is mixed in or dropped in silence."""
        for variety in varieties:
            self._varieties[lang].setdefault(variety, path)
        if rivals:
            cause = f"{choices(varieties)} is read as {lang}, and {choices(rivals)} is left out"
            self._warnings[lang, path] = InputError(
                f"{cause}; for that, give its code in place of {lang}", path
            )

    def report(self) -> None:
        """Raises the errors so far as one, or else logs the warnings."""
        # One file of a folder may well be untranslated, but not all of them.
        for languages, outcomes in self._outcomes.items():
            if not outcomes[READ] and not self._error_count:
                cause = f"no translated entry to read for {','.join(languages)}"
                cause = ": ".join(filter(None, [cause, _left_out(outcomes)]))
                self.fail(InputError(cause, self._first_files[languages]))
        if self._error_count == 1:
            raise self._errors[0]
        if self._errors:
            shown = f", of which the first {_SHOWN}" if self._error_count > _SHOWN else ""
            lines = [f"{self._error_count:,} errors in the input{shown}:", *map(str, self._errors)]
            raise InputError("\n  ".join(lines))
        for key, warning in self._warnings.items():
            more = self._repeats[key]
            logger.warning("%s%s", warning, f" (and in {counted(more, 'more sentence')})" if more else "")
        if self._skipped_count > _SHOWN:
            logger.warning("skipping %s", counted(self._skipped_count - _SHOWN, "more invalid sentence"))
        if left_out := _left_out(sum(self._outcomes.values(), Counter())):
            logger.warning("entries left out: %s", left_out)
        for lang, paths in self._varieties.items():
            if len(paths) > 1:
                found = choices(f"{variety} ({path})" for variety, path in paths.items())
                logger.warning("%s mixes %s; to keep to one, give its code in place of %s", lang, found, lang)
        self._outcomes.clear()
        self._varieties.clear()
        self._warnings.clear()
        self._repeats.clear()
        self._skipped_count = 0


def _left_out(outcomes: Counter[str]) -> str:
    return ", ".join(f"{count:,} {reason}" for reason, count in outcomes.most_common() if reason != READ)


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def quoted(text: str) -> str:
    """Input as a message shows it: short, and with nothing that a terminal would obey."""
    shown = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text[:40])
    return f'"{shown}{"…" * (len(text) > 40)}"'
