"""Pairs the strings of an original and its translations by key, and names their segments."""

import logging
import os
import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence

from lexweave.errors import InputError, advise
from lexweave.lang.codes import base_language, matching_language, precedence
from lexweave.lang.plurals import category
from lexweave.model.origin import Origin, printable
from lexweave.model.versions import letters_of
from lexweave.reading.bitext.units import Text, Unit
from lexweave.reading.encoding import display_name
from lexweave.reading.keyed.entries import Entry
from lexweave.reading.keyed.folders import KeyedFile, matched, one_language, shared_parts
from lexweave.reading.keyed.formats import read_strings
from lexweave.reading.pairing.schemes import StoredText
from lexweave.reading.problems import READ, Problems
from lexweave.reading.sides import plain_id

_WORDS_IN_A_COPY = 3
"""A shorter text may well be the same in two languages."""
_COPIES_BY_CHANCE = 0.25
_NEARLY_ALL = 0.8
_WORD = re.compile(r"(?<!\S)[^\W\d_]+[.,:!?]*(?!\S)")
_GAP = "__STRING_NOT_TRANSLATED__"

logger = logging.getLogger(__name__)


def keyed_units(
    files: Mapping[str, Sequence[KeyedFile]],
    stored: StoredText | None,
    encoding: str | None,
    problems: Problems,
) -> Iterator[Unit]:
    """Their texts are in the order of `files`, whose first language is the original."""
    languages = list(files)
    first = languages[0]
    groups = list(matched({lang: list(dict.fromkeys(own)) for lang, own in files.items()}))
    names = _Names(stored, first, files[first])
    for group in groups:
        if len({os.path.abspath(file.path) for file in group.values()}) < len(group):
            raise one_language(group[first].path, languages)
        is_lone = len(group) == 1 and len(languages) > 1
        if is_lone and first not in group:
            (file,) = group.values()
            logger.warning("%s: left out, as no file in %s has its name", display_name(file.path), first)
        elif not is_lone or group[first].lang or not group[first].is_found:
            try:
                entries = {lang: _read(file, lang, encoding, problems) for lang, file in group.items()}
            except InputError as error:
                if not (is_lone and group[first].is_found):  # Other data may lie in the original's folder.
                    problems.fail(error)
                continue
            paths = {lang: display_name(group.get(lang, group[first]).path) for lang in languages}
            labels = names.labels(group[first], entries[first], is_alone=len(languages) == 1)
            for key, row in _rows(entries, paths, problems):
                origins = tuple(Origin(paths[k], e.line if e else 0, labels[key]) for k, e in row.items())
                texts = tuple(each.text if each else Text("") for each in row.values())
                yield Unit(texts, 0, names.segment(labels[key]), source=0, origins=origins, is_keyed=True)
    for lang in languages[1:] or languages:
        problems.count_unit(display_name(files[lang][0].path), list(dict.fromkeys([first, lang])), READ, 0)
    is_new = stored and (len(languages) == 1 or stored.languages.isdisjoint(languages))
    if stored and is_new and stored.languages - set(languages) and names.are_all_new:
        cause = "the corpus has none of these keys; give the file together with its original"
        problems.fail(InputError(cause, display_name(files[first][0].path)))


def _read(file: KeyedFile, lang: str, encoding: str | None, problems: Problems) -> dict[str, Entry]:
    entries, declared = read_strings(file.path, lang, encoding, problems)
    told = [code for code in (declared, file.lang) if code]
    if told and base_language(lang) not in map(base_language, told) and not matching_language(lang, told):
        name = display_name(file.path)
        how = advise(f"{told[0]}={name}", str({told[0]: name}))
        raise InputError(f"the file holds {told[0]}, so it cannot be read as {lang}: give {how}", name)
    return entries


def _rows(
    entries: Mapping[str, Mapping[str, Entry]], paths: Mapping[str, str], problems: Problems
) -> Iterator[tuple[str, dict[str, Entry | None]]]:
    """Each key that has a translation, or every key of a language that comes alone."""
    first, *others = paths
    unused = {lang: dict(entries.get(lang, {})) for lang in others}
    copies = {lang: _copies(entries[first], unused[lang], first, lang) for lang in others}
    for key, source in entries[first].items():
        row: dict[str, Entry | None] = {first: source}
        for lang in others:
            target = unused[lang].pop(key, None) or _in_other_number(key, unused[lang], entries[first])
            reason = source.left_out or (
                "untranslated" if not target or key in copies[lang] else target.left_out
            )
            row[lang] = None if reason else target
            if target or not key.endswith((".one", "_one")) or category(lang, 1) == "one":
                problems.count_unit(paths[lang], [first, lang], reason or READ)
            if reason:
                problems.left_out.add(letters_of(source.text.written))
        if not others:
            problems.count_unit(paths[first], [first], source.left_out or READ)
        if not source.left_out and (not others or any(row[lang] for lang in others)):
            yield key, row
    for lang in others:
        for key in unused[lang]:
            if not key.endswith((".one", "_one", ".zero", "_zero")):
                problems.count_unit(paths[lang], [first, lang], f"with a key that {first} lacks")


def _in_other_number(key: str, targets: dict[str, Entry], sources: Collection[str]) -> Entry | None:
    """One language may need plural forms where another has a single text."""
    keys = [key[: -len(".other")]] if key.endswith((".other", "_other")) else [f"{key}.other", f"{key}_other"]
    return next((targets.pop(each) for each in keys if each in targets and each not in sources), None)


def _copies(sources: Mapping[str, Entry], targets: Mapping[str, Entry], *languages: str) -> set[str]:
    """The keys whose gaps a tool has filled with the original, or with the key itself."""
    texts = {key: each.text.written for key, each in targets.items() if key in sources}
    same = {key for key, text in texts.items() if text == sources[key].text.written}
    marked = {key for key, text in texts.items() if text in (key, _GAP) and not text.isalpha()} - same
    if len(set(map(base_language, languages))) == 1:
        return marked
    if len(same) > max(3, _COPIES_BY_CHANCE * len(texts)):
        return marked | same
    return marked | {key for key in same if len(_WORD.findall(texts[key])) >= _WORDS_IN_A_COPY}


class _Names:
    """A string's label is its file's namespace and its key. Its first label is its segment's id."""

    def __init__(self, stored: StoredText | None, lang: str, originals: Sequence[KeyedFile]) -> None:
        headings = [each for each in stored.headings() if each.unit] if stored else []
        anchors = {lang, min((each.lang for each in headings), key=precedence, default=lang)}
        self._stored = {
            each.unit: each.segment_id
            for each in sorted(headings, key=lambda each: each.lang == lang)
            if each.unit and each.lang in anchors
        }
        self._sizes = Counter(label.partition(":")[0] if ":" in label else "" for label in self._stored)
        self._given = Counter(file.namespace for file in originals)
        self._shared_folders = shared_parts(file.name for file in originals)
        self._taken: set[str] = set()
        self._renamed: set[str] = set()
        self.are_all_new = True

    def labels(self, file: KeyedFile, keys: Collection[str], *, is_alone: bool) -> dict[str, str]:
        def under(namespace: str) -> dict[str, str]:
            return {key: printable(f"{namespace}:{key}" if namespace else key) for key in keys}

        def shared(namespace: str) -> int:
            return sum(label in self._stored for label in under(namespace).values())

        own = file.namespace
        if self._given[own] > 1:
            own = ".".join(file.name[self._shared_folders :])
        if own not in self._sizes:
            # The file may have been stored under another name.
            best = max(
                sorted(name for name in self._sizes if self._given[name] != 1), key=shared, default=own
            )
            if 2 * shared(best) > self._sizes[best] or (is_alone and shared(best) > _NEARLY_ALL * len(keys)):
                own = best
        labels = under(own)
        self._renamed.update(self._stored[each] for each in labels.values() if each in self._stored)
        self.are_all_new &= not shared(own)
        return labels

    def segment(self, label: str) -> str:
        name = self._stored.get(label)
        if not name or name in self._taken:
            name = plain_id(label)
            while name in self._taken or name in self._renamed:
                name += "+"
        self._taken.add(name)
        return name
