"""Finds the files of keyed strings among what was given, and tells their languages by their paths."""

import os
import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from lexweave.errors import InputError, advise, choices
from lexweave.lang.codes import (
    base_language,
    header_language,
    matching_language,
    matching_languages,
    precedence,
)
from lexweave.reading.encoding import display_name
from lexweave.reading.keyed.formats import SUFFIXES, is_keyed, tagged_language
from lexweave.reading.sources import TREE_SUFFIXES, files_under, plain_suffix

_CATALOGUES = TREE_SUFFIXES | {".po", ".mo", ".xlf", ".xliff"}
_TEXTS = (".txt", ".tmx", ".tsv", ".csv", ".xlsx")
_ANDROID = re.compile(r"values-(?:([a-z]{2,3})(?:-r([A-Z]{2}))?|b\+([\w+]+))")
_BASE = "Base.lproj"
_SEPARATOR = re.compile(r"[._-]")
_OTHERS_FOLDERS = frozenset({"node_modules", "Pods"})


class KeyedFile(NamedTuple):
    path: str
    lang: str | None
    """The one that its path names."""
    name: tuple[str, ...]
    """Its folders and its stem, without the language."""
    namespace: str
    """What tells its keys from those of the program's other files: `common` for `de/common.json`."""
    is_found: bool = False
    """In a folder, and not named by the user."""


def split_keyed(
    items: Sequence[str], languages: Sequence[str], every: Collection[str]
) -> tuple[dict[str, list[KeyedFile]], list[str]]:
    """The keyed files by language, and the items that hold something else. `every` language was given."""
    paths = {item: os.path.expanduser(item) for item in items}
    named = [path for path in paths.values() if is_keyed(path)]
    keyed = _named(named, languages, every) if named else {}
    rest = []
    for item, path in paths.items():
        if os.path.isfile(path):
            rest += [item] * (path not in named)
            continue
        tree = [
            each
            for each in files_under(path)
            if _OTHERS_FOLDERS.isdisjoint(Path(os.path.relpath(each, path)).parts)
        ]
        found = _found(tree, path, languages, every)
        keyed |= {lang: keyed.get(lang, []) + files for lang, files in found.items()}
        # An Xcode project keeps some strings by language, and others in a catalogue.
        rest += [item] * (not found or (len(languages) > 1 and ".xcstrings" in map(plain_suffix, tree)))
    return keyed, rest


def _named(
    paths: Sequence[str], languages: Sequence[str], every: Collection[str]
) -> dict[str, list[KeyedFile]]:
    files = [keyed_file(path, every) for path in paths]
    if len(languages) == 1:
        # `app_id.json` need not be Indonesian.
        return {languages[0]: [_plain(f) if f.namespace and not _is_for(f, every) else f for f in files]}
    found = _by_language(files, paths[0], languages, every)
    if not all(found.values()):
        raise one_language(paths[0], languages)
    return found


def _is_for(file: KeyedFile, languages: Collection[str]) -> bool:
    return bool(file.lang and matching_language(file.lang, languages))


def _plain(file: KeyedFile) -> KeyedFile:
    """As if its path named no language."""
    return keyed_file(file.path, (), None)._replace(is_found=file.is_found)


def one_language(path: str, languages: Sequence[str]) -> InputError:
    named = {lang: f"{lang}{plain_suffix(path)}" for lang in languages}
    how = advise(" ".join(map("=".join, named.items())), str(named))
    return InputError(f"such a file holds one language: give one for each, as in {how}", display_name(path))


def _found(
    tree: Sequence[str], top: str, languages: Sequence[str], every: Collection[str]
) -> dict[str, list[KeyedFile]]:
    """Nothing for a folder of other text, in which a JSON file may well lie."""
    suffixes = [plain_suffix(path) for path in tree]
    if not _CATALOGUES.isdisjoint(suffixes):
        return {}
    depth = len(Path(os.path.abspath(re.split(r"[*?[]", top)[0])).parts) - 1
    paths = [path for path in tree if plain_suffix(path) in SUFFIXES and is_keyed(path)]
    files = [keyed_file(path, every, depth)._replace(is_found=True) for path in paths]
    texts = sum(suffix in _TEXTS or suffix[1:] in languages for suffix in suffixes)
    if len(languages) == 1 and len(files) <= texts:
        return {}
    found = _by_language(files, top, languages, every)
    if all(found.values()):
        return found
    tags = [file.lang for file in files if file.lang]
    if len(tags) > texts and {".xcstrings", ".ts"}.isdisjoint(suffixes):
        missing = choices(lang for lang in languages if not found[lang])
        raise InputError(f"no file holds {missing}; the files' languages are: {choices(set(tags))}", top)
    return {}


def _by_language(
    files: Sequence[KeyedFile], top: str, languages: Sequence[str], every: Collection[str]
) -> dict[str, list[KeyedFile]]:
    found = {lang: [file for file in files if file.lang == lang] for lang in languages}
    # The original often names no language: `values/`, `Base.lproj/`, `messages.properties`.
    names = {file.name for file in files if _is_for(file, every) or (file.lang and len(languages) > 1)}
    tags = {file.lang for file in files}
    defaults = [file for file in map(_plain, files) if file.name in names]
    for lang in sorted(languages, key=precedence):
        varieties = matching_languages(lang, filter(None, tags - set(every)))
        is_english = base_language(lang) == "en"
        if found[lang]:
            lacking = names - {file.name for file in found[lang]} if is_english else ()
            found[lang] += [file for file in defaults if file.name in lacking and _BASE in file.path]
        elif defaults and (is_english or not varieties):
            found[lang], defaults = defaults, []
        elif len(varieties) > 1:
            raise InputError(f"there are strings in {choices(varieties)}: give one of these for {lang}", top)
        elif varieties:
            found[lang] = [file for file in files if file.lang in varieties]
        elif len(languages) == 1:
            found[lang] = (
                list(files) if len(tags) == 1 else [_plain(f) for f in files if not _is_for(f, every)]
            )
    return found


def keyed_file(path: str, languages: Collection[str], depth: int | None = -3) -> KeyedFile:
    """The parts of its path from `depth` on may name its language. One of `languages` is the likeliest."""
    shown = Path(os.path.abspath(display_name(path)))
    stem = shown.name[: shown.name.lower().rfind(plain_suffix(path))] if shown.suffix else shown.name
    parts = [*shown.parent.parts, stem]
    places = range(len(parts))[depth:] if depth is not None else ()
    tags = [(at, *tag) for at in reversed(places) for tag in _tags(parts[at], at == len(parts) - 1)]

    def likelihood(tag: tuple[int, str, str]) -> tuple[bool, bool]:
        at, lang, _ = tag
        # `en/id.json` is English.
        return bool(matching_language(lang, languages)), at == len(parts) - 2

    at, lang, rest = max(tags, key=likelihood, default=(len(parts) - 1, None, stem))
    parts[at] = rest
    name = tuple(part for part in parts if part not in ("", _BASE))
    inner = parts[at + 1 :] or [rest]
    return KeyedFile(path, lang, name, re.sub(r"[^\w.-]+", "-", ".".join(inner)))


def _tags(part: str, is_stem: bool) -> Iterator[tuple[str, str]]:
    """Each language that a folder's name or a file's may give, with what then remains of the name."""
    candidates = [(part, "")]
    if android := _ANDROID.fullmatch(part):
        candidates = [("-".join(filter(None, android.groups())).replace("+", "-"), "values")]
    elif part.endswith(".lproj"):
        candidates = [(header_language(part.removesuffix(".lproj")) or "", "")]
    elif is_stem:
        cuts = [found.start() for found in _SEPARATOR.finditer(part)]
        endings = [(part[cut + 1 :], part[:cut]) for cut in cuts]
        # `sign_in_de` is more likely German than Indonesian of Germany.
        candidates += sorted(endings, key=lambda each: "_" in each[0] and each[0].islower())
        candidates += [(part[:cut], part[cut + 1 :]) for cut in cuts if part[cut] == "."]
    return ((lang, rest) for tag, rest in candidates if (lang := tagged_language(tag)))


def matched(files: Mapping[str, Sequence[KeyedFile]]) -> Iterator[dict[str, KeyedFile]]:
    """Each of the first language's files with its translations. Then the translations that have none."""
    (first, originals), *others = files.items()
    groups = [{first: file} for file in originals]
    strays = []
    for lang, own in others:
        for file in own:
            is_only = len(originals) == len(own) == 1
            ranked = sorted(
                ((_likeness(file, each[first]), at) for at, each in enumerate(groups)), reverse=True
            )
            (best, at), *worse = ranked
            is_clear = best and not (worse and worse[0][0] == best)
            if (is_only or is_clear) and lang not in groups[at]:
                groups[at][lang] = file
            else:
                strays.append({lang: file})
    yield from groups + strays


def _likeness(file: KeyedFile, original: KeyedFile) -> int:
    """How many parts their names share from the end. Nothing, if they are named otherwise."""
    suffixes = {plain_suffix(each.path).replace("yaml", "yml") for each in (file, original)}
    is_alike = file.namespace == original.namespace or file.name[-1:] == original.name[-1:]
    if len(suffixes) > 1 or not is_alike:
        return 0
    return 1 + shared_parts([file.name[::-1], original.name[::-1]])


def shared_parts(names: Iterable[Sequence[str]]) -> int:
    """How many they all begin with."""
    return sum(1 for _ in takewhile(lambda parts: len(set(parts)) == 1, zip(*names, strict=False)))
