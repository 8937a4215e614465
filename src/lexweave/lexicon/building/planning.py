"""What an import will change in a corpus, or why it must not."""

import shlex
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from lexweave.errors import advise
from lexweave.lexicon.building.following import Choice, Kinship, is_same
from lexweave.lexicon.retexting import TextChange
from lexweave.model.trees import Segment, Sentence
from lexweave.model.versions import Version
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.parallel import ParallelText
from lexweave.store.corpora import Corpus

_CONFLICTS_NAMED = 5


@dataclass(frozen=True)
class Comparison:
    """What `build` would do with some files. The numbers count segments."""

    corpus: str | None
    kind: Literal["new", "same", "release", "translation", "part", "other"]
    """A new corpus; no change; a stored text's next release, new language or part; or another text."""
    added: int
    replaced: int
    retired: int
    kept: int
    lacking: int
    """Those that the files lack, and that stay unless `withdraw` is true."""
    refusal: str | None


@dataclass(frozen=True)
class Plan:
    corpus: Corpus
    text: ParallelText
    kinship: Kinship
    choice: Choice

    def _stored_id(self, segment: str) -> str:
        return self.kinship.stored_ids.get(segment, segment)

    @cached_property
    def _sides(self) -> list[tuple[str, Version | None, Version]]:
        """Each that is given, after its segment's id in the files and the stored one, if any."""
        stored = self.kinship.stored
        return [
            (segment, stored.get(self._stored_id(segment), {}).get(lang), new)
            for segment, sides in self.kinship.given.items()
            for lang, new in sides.items()
        ]

    def _is_changed(self, old: Version, new: Version) -> bool:
        return not is_same(old, new, replace=self.choice.replace)

    @cached_property
    def _replacements(self) -> list[tuple[str, Version, Version]]:
        return [
            (segment, old, new) for segment, old, new in self._sides if old and self._is_changed(old, new)
        ]

    @cached_property
    def withdrawals(self) -> list[TextChange]:
        """A released file lets go of what it lacks. That stays if another file has it."""
        given = {(self._stored_id(segment), new.lang) for segment, _, new in self._sides}
        named = {segment for segment, _ in given}
        return [
            TextChange(old, old._replace(files=files) if files else None)
            for sides in self.kinship.stored.values()
            for old in sides.values()
            if old[:2] not in given and not (old.is_borrowed and old.segment in named)
            if (files := tuple(each for each in old.files if each not in self.kinship.released)) != old.files
        ]

    @cached_property
    def displaced(self) -> list[Version]:
        replaced = (old for _, old, _ in self._replacements)
        return [*replaced, *(old for old, new, _ in self.withdrawals if old and not new)]

    @cached_property
    def _whole(self) -> set[str]:
        """The languages of which the files have all that stays. They set its order."""
        had = [old for _, old, _ in self._sides] + [old for old, new, _ in self.withdrawals if not new]
        counts: Counter[str] = Counter()
        for old in (old for old in had if old and not old.is_borrowed):
            counts[old.lang] += old.parts
        return {lang for lang in self.text.languages if counts[lang] >= self.corpus.sentences.get(lang, 0)}

    @cached_property
    def _orders_segments(self) -> bool:
        return bool(self.kinship.released) and self._whole.issuperset(self.corpus.languages)

    def _placed(
        self, segment: str, place: int, old: Version | None, new: Version, run: str, first: int
    ) -> Version:
        """`place` is the segment's in the files, and `first` the position at which the corpus ends."""
        name, kinship = self._stored_id(segment), self.kinship
        if stored := kinship.stored.get(name):
            place = place if self._orders_segments else next(iter(stored.values())).place.segment_position
        else:
            place += first * (not self._orders_segments)
        at = new.place._replace(segment_position=place)
        if name != segment and at.name:
            at = at._replace(name=name)
        if new.lang not in self._whole:
            at = at._replace(position=old.place.position if old else at.position + first)
        files = {kinship.lineages[file] for file in self.text.files(segment)[new.lang]}
        files |= set(old.files if old else ()) - kinship.released
        if old and not self._is_changed(old, new):
            keeps_number = new.lang not in self._whole or not old.parser
            at = at._replace(name=old.place.name, number=old.place.number if keeps_number else at.number)
            new = old
        return new._replace(segment=name, run=run, files=tuple(sorted(files)), place=at)

    def changes(self, run: str, first: int) -> Iterator[list[TextChange]]:
        """For each segment of the files. The run gives all of them, even those that it leaves as they are."""
        for place, name in enumerate(self.text.ids):
            segment: Segment | None = None
            if not (given := self.kinship.given.get(name)):
                given = self.text.versions(segment := self.text.segment(name))
            changes = []
            for lang, version in given.items():
                old = self.kinship.stored.get(self._stored_id(name), {}).get(lang)
                new = self._placed(name, place, old, version, run, first)
                if old is None or self._is_changed(old, version):
                    segment = segment or self.text.segment(name)
                    changes.append(TextChange(old, new, _headed(segment.parts[lang], new, version)))
                elif old != new:
                    changes.append(TextChange(old, new))
            yield changes

    @cached_property
    def has_work(self) -> bool:
        """A file that has only been renamed brings none."""
        if not self.kinship.given or self.withdrawals or self.displaced:
            return True
        for segment, old, given in self._sides:
            new = self._placed(segment, 0, old, given, "", 0)
            if old is None or old.files != new.files:
                return True
            # Where several files have a text, it has the place of the last that brought anything.
            if len(old.files) == 1 and old.place.line and _within_file(old) != _within_file(new):
                return True
        return False

    @cached_property
    def comparison(self) -> Comparison:
        kinship, name = self.kinship, self.corpus.name
        added = (
            {segment for segment, old, _ in self._sides if old is None} if kinship.given else self.text.ids
        )
        replaced = {segment for segment, _, _ in self._replacements}.difference(added)
        retired = len({old.segment for old, new, _ in self.withdrawals if old and not new})
        is_known = 2 * len({segment for segment, old, _ in self._sides if old}) > len(self.text)
        adds_language = not set(self.text.languages) <= set(self.corpus.languages)
        kinds: Mapping[Literal["new", "same", "release", "translation", "part"], object] = {
            "new": not self.corpus.segments,
            "translation": adds_language and (is_known or len(self.text.languages) == 1),
            "part": kinship.continued and not kinship.released and kinship.lacking,
            "same": not self.has_work,
            "release": kinship.continued or kinship.released,
        }
        kind = next((kind for kind, holds in kinds.items() if holds), "other")
        counts = len(added), len(replaced), retired, len(self.text) - len(added) - len(replaced)
        lacking = 0 if kinship.released else kinship.lacking
        return Comparison(name or None, kind, *counts, lacking, self._copy() or self._conflict())  # type: ignore[arg-type]

    def _copy(self) -> str | None:
        if not self.kinship.copied:
            return None
        home, count = self.kinship.copied
        remedy = advise(
            f"lexweave build {shlex.quote(home)} …", f"store.build({home!r}, …)", f"the name “{home}”"
        )
        return (
            f'corpus "{home}" has this text already ({count:,} of these {len(self.text):,} segments), and it '
            f"would be counted twice; nothing was imported. For a new language or release, use {remedy}"
        )

    def _conflict(self) -> str | None:
        """A file may replace only what it has given before."""
        conflicts = [
            f"{old.segment} ({new.lang}, {new.place.file}:{new.place.line})"
            for _, old, new in self._replacements
            if self.kinship.continued.isdisjoint(old.files)
        ]
        if not conflicts or self.choice.replace or self.choice.withdraw:
            return None
        more = f" and {unnamed} more" if (unnamed := len(conflicts) - _CONFLICTS_NAMED) > 0 else ""
        option = advise("--replace", "replace=True", "“Overwrite the stored translations”")
        return (
            f'corpus "{self.corpus.name}" has different text or trees under the id '
            f"{', '.join(conflicts[:_CONFLICTS_NAMED])}{more}; nothing was imported. "
            "This seems to be another text, such as another program's catalogue: "
            "give it a corpus of its own, or give both texts at once, "
            f"the earlier one first. {option} would overwrite what is stored"
        )


def _within_file(version: Version) -> tuple[object, ...]:
    return version.place._replace(segment_position=0, position=0, file="")


def _headed(parts: tuple[Sentence, ...], new: Version, given: Version) -> list[Sentence]:
    if new.place.name == given.place.name:
        return list(parts)
    return [parse_sentence(text) for text in new.placed([part.conllu for part in parts])]
