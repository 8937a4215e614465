"""Matches each document with its translations, by their names."""

import logging
import os
import re
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any, NamedTuple

from lexweave.errors import InputError
from lexweave.lang.codes import base_language, header_language
from lexweave.reading.documents.formats.table import is_copy, is_document, is_subtitles
from lexweave.reading.encoding import display_name
from lexweave.reading.sources import in_natural_order, plain_suffix, source_files

_SHOWN = 5
_WORD_LOCK = "~$"
_TAG_PATTERNS = [
    re.compile(pattern.replace("TAG", tag))
    for tag in (r"([^\W\d_]+[-_][A-Za-z]{2,4})", r"([^\W\d_]+)")
    for pattern in (r"(?:^|[-_. ]+)\(?TAG\)?$", r"^TAG[-_. ]+")
]

logger = logging.getLogger(__name__)


class _File(NamedTuple):
    path: str
    lang: str
    name: tuple[str, ...]
    """Its folders and stem, without what names a language."""
    is_tagged: bool
    """With the language that it was given for."""
    depth: int
    """Of the folder that it was given by."""


def matched_files(sources: Mapping[str, object]) -> list[dict[str, str]]:
    """Each of the first language's documents that has a translation, with those, by language."""
    first, *others = sources
    listed = {lang: _listed(source, lang, sources.keys()) for lang, source in sources.items()}
    if all(len(files) == 1 for files in listed.values()):
        return [{lang: file.path for lang, (file,) in listed.items()}]
    # Where folders are the same or nested, a file belongs to the language that has the best claim.
    owners: dict[str, _File] = {}
    for file in sorted(
        (f for files in listed.values() for f in files), key=lambda f: (-f.is_tagged, -f.depth)
    ):
        owners.setdefault(os.path.abspath(file.path), file)
    named: dict[tuple[str, ...], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for file in (file for files in listed.values() for file in files):
        if owners[os.path.abspath(file.path)] is file:
            named[file.name][file.lang].append(file.path)
    groups = [group for paths in named.values() for group in _groups(paths)]
    matched = [group for group in groups if first in group and len(group) > 1]
    for lang in others:
        if not any(lang in group for group in matched):
            theirs, ours = (display_name(listed[each][0].path) for each in (lang, first))
            raise InputError(
                f"no document in {lang} has the name of one in {first}, as {theirs} and {ours} "
                f"show. Name them alike, such as guide.{first}.md and guide.{lang}.md"
            )
    if alone := [
        display_name(path)
        for group in groups
        if first not in group or len(group) == 1
        for path in group.values()
    ]:
        more = f" and {len(alone) - _SHOWN:,} more" * (len(alone) > _SHOWN)
        logger.warning(
            "left out, with no translation of the same name: %s%s", ", ".join(alone[:_SHOWN]), more
        )
    return matched


def documents_of(source: object, lang: str) -> list[str]:
    return [file.path for file in _listed(source, lang, [lang])]


def are_formatted(source: object) -> bool:
    """Whether these are files that can only be documents. Plain text may have a segment a line."""
    items: list[Any] = list(source) if isinstance(source, list | tuple) else [source]
    if not all(isinstance(item, str | os.PathLike) for item in items):
        return False
    try:
        paths = source_files(items)
    except InputError:  # A folder with nothing that a reader of segments takes.
        return all(os.path.isdir(item) and _documents_in(os.fspath(item), "") for item in items)
    return any(is_document(path) and plain_suffix(path) not in (".txt", ".text") for path in paths)


def are_subtitles(sources: Mapping[str, object]) -> bool:
    """They can only be read as documents, so nobody need say so."""
    lists = (each if isinstance(each, list | tuple) else [each] for each in sources.values())
    items: list[Any] = [item for each in lists for item in each]
    if not items or not all(isinstance(item, str | os.PathLike) for item in items):
        return False
    try:
        return all(is_subtitles(path) for item in items for path in source_files([item]))
    except InputError:
        return False


def _groups(paths: Mapping[str, list[str]]) -> list[dict[str, str]]:
    """A PDF yields to its source. Other namesakes in one language are told apart by their formats."""
    paths = {lang: [path for path in own if not is_copy(path)] or own for lang, own in paths.items()}
    by_suffix = any(len(own) > 1 for own in paths.values())
    groups: dict[str, dict[str, str]] = defaultdict(dict)
    for lang, own in paths.items():
        for path in own:
            if (other := groups[plain_suffix(path) * by_suffix].setdefault(lang, path)) != path:
                raise InputError(
                    f"{display_name(other)} is given for {lang} too, and has the same name; leave one out",
                    display_name(path),
                )
    return list(groups.values())


def _listed(source: object, lang: str, languages: Collection[str]) -> list[_File]:
    items: list[Any] = (
        list(source) if isinstance(source, Iterable) and not isinstance(source, str) else [source]
    )
    if not all(isinstance(item, str | os.PathLike) for item in items):
        raise InputError(f"give the documents in {lang} as files or folders")
    folders = [path for item in items if os.path.isdir(path := os.path.expanduser(item))]
    rest = [item for item in items if not os.path.isdir(os.path.expanduser(item))]
    paths = [path for folder in folders for path in _documents_in(folder, lang)]
    paths = list(dict.fromkeys(paths + (source_files(rest) if rest or not folders else [])))
    paths = [path for path in paths if not os.path.basename(path).startswith(_WORD_LOCK)] or paths
    shown = {path: os.path.abspath(display_name(path)) for path in paths}
    root = Path(os.path.commonpath([*map(os.path.abspath, folders), *map(os.path.dirname, shown.values())]))
    files = []
    for path in paths:
        *parts, name = Path(shown[path]).relative_to(root).parts or (path,)
        stem = name[: name.lower().rindex(plain_suffix(name))] if is_document(name) else name
        bare, tags = zip(*(_untagged(part, languages) for part in (*parts, stem)), strict=True)
        name_parts = tuple(part.casefold() for part in bare if part)
        files.append(_File(path, lang, name_parts, base_language(lang) in tags, len(root.parts)))
    return files


def _documents_in(folder: str, lang: str) -> list[str]:
    """At any depth, without hidden files."""
    found = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith((".", "__MACOSX"))]
        names = [name for name in names if is_document(name) or plain_suffix(name) == f".{lang.lower()}"]
        found += [os.path.join(parent, name) for name in names if not name.startswith(".")]
    if not found:
        raise InputError(
            "the folder holds no documents: text, Markdown, HTML, DOCX, ODT, PPTX, PDF or subtitles", folder
        )
    return in_natural_order(found)


def _untagged(name: str, languages: Collection[str]) -> tuple[str, str | None]:
    """`guide` and `fr` for `guide_fr-CA` or `guide (French)`."""
    for pattern in _TAG_PATTERNS:
        tag = pattern.search(name)
        code = base_language(header_language(tag[1], languages) or "") if tag else ""
        if code in map(base_language, languages):
            return pattern.sub("", name, count=1), code
    return name, None
