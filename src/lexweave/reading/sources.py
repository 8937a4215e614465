"""What a corpus is given as: files, folders and globs, or tuples of strings and trees in memory."""

import glob
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from conllu import TokenList

from lexweave.errors import InputError
from lexweave.model.trees import Sentence
from lexweave.reading.bitext.units import Text, Unit
from lexweave.reading.encoding import STANDARD_INPUT, display_name
from lexweave.reading.problems import counted

Source = str | Path | Sequence[str | Path]

TREE_SUFFIXES = frozenset({".conllu", ".conll", ".conllx", ".conllup", ".conll-u", ".cupt"})
_COMPRESSED = re.compile(r"\.(gz|xz|bz2)$")
# Office leaves `~$book.xlsx` beside an open workbook. A manual's `license.po` is a translation.
_NOT_THE_DATA = re.compile(
    r"~\$|(readme|licen[cs]e|contributing|changelog|thumbs\.db|desktop\.ini)\b(?!.*\.(po|mo|xli?ff?)$)",
    re.IGNORECASE,
)

Value = Sequence[str] | TokenList | Sentence


def source_files(source: Source) -> list[str]:
    """In the order given, with each folder or glob in natural order: `ch2` before `ch10`."""
    return list(dict.fromkeys(path for item in _items(source) for path in _expand(item)))


def files_with_languages(
    source: Source, languages: Sequence[str], encoding: str | None = None
) -> list[tuple[str, list[str]]]:
    """`source_files`, each with the languages to read from it.

    A file that is named must hold them all. A folder or a glob gives its files that hold two or more.
    """
    if len(languages) == 1:
        return [(path, list(languages)) for path in source_files(source)]
    found = (each for item in _items(source) for each in _files_holding(item, languages, encoding))
    return [(path, list(held)) for path, held in dict.fromkeys((path, tuple(held)) for path, held in found)]


def plain_suffix(path: str | Path) -> str:
    """`.tmx` for `memory.TMX.gz`."""
    return Path(_COMPRESSED.sub("", display_name(path).lower())).suffix


def _items(source: Source) -> list[str]:
    items = [source] if isinstance(source, str | os.PathLike) else source
    if not items:
        raise InputError("no file is given")
    return [os.fspath(item) for item in items]


def _files_holding(item: str, languages: Sequence[str], encoding: str | None) -> list[tuple[str, list[str]]]:
    from lexweave.reading.bitext.folders import select_files
    from lexweave.reading.bitext.formats import CATALOGUE_SUFFIXES, SUFFIXES

    path = os.path.expanduser(item)
    files = _expand(item)
    if files == [path]:
        return [(path, list(languages))]
    # Catalogues lie in a folder for each language, among templates, makefiles and the like.
    tree = files_under(path)
    has_catalogues = not CATALOGUE_SUFFIXES.isdisjoint(map(plain_suffix, tree))
    if has_catalogues:
        files = [file for file in tree if plain_suffix(file) in SUFFIXES]
    return select_files(files, languages, item, encoding, keep_silent=not has_catalogues)


def files_under(path: str) -> list[str]:
    """Those of a folder or a glob, at any depth."""
    tops = [path] if os.path.isdir(path) else in_natural_order(glob.glob(path, recursive=True))
    return [
        file for top in tops for file in (_files_within(Path(top), "**/*") if os.path.isdir(top) else [top])
    ]


def _expand(item: str) -> list[str]:
    path = os.path.expanduser(item)
    if os.path.isdir(path):
        return _folder_files(Path(path))
    if item == STANDARD_INPUT or os.path.exists(path) or glob.escape(path) == path:
        return [path]
    matches = in_natural_order(glob.glob(path, recursive=True))
    if not matches:
        raise InputError("no such file: nothing matches this pattern", item)
    files = [match for match in matches if not os.path.isdir(match)]
    return files or [file for folder in matches for file in _folder_files(Path(folder))]


def _folder_files(folder: Path) -> list[str]:
    """Treebank files before any others, and those at the top before those further down."""
    for pattern in ("*", "**/*"):
        files = _files_within(folder, pattern)
        if files := [file for file in files if plain_suffix(file) in TREE_SUFFIXES] or files:
            return files
    raise InputError("the folder is empty: it holds no CoNLL-U or text files", folder)


def _files_within(folder: Path, pattern: str) -> list[str]:
    files = (folder / name for name in glob.glob(pattern, root_dir=folder, recursive=True))
    return in_natural_order(
        str(file) for file in files if file.is_file() and not _NOT_THE_DATA.match(file.name)
    )


def in_natural_order(paths: Iterable[str]) -> list[str]:
    return sorted(paths, key=lambda path: (re.sub("[0-9]+", lambda n: n[0].zfill(20), path), path))


class Values(NamedTuple):
    name: str
    """What messages call them."""
    items: Sequence[object]

    @property
    def are_trees(self) -> bool:
        return isinstance(self.items[0], TokenList | Sentence)

    def conllu_lines(self) -> Iterator[str]:
        for number, tree in enumerate(self.items, 1):
            if not isinstance(tree, TokenList | Sentence):
                raise InputError(f"this is a {type(tree).__name__}, among trees", self.name, number)
            yield from (tree.conllu if isinstance(tree, Sentence) else tree.serialize()).split("\n")

    def units(self, languages: Sequence[str]) -> Iterator[Unit]:
        for number, row in enumerate(self.items, 1):
            is_row = isinstance(row, tuple | list) and all(isinstance(text, str) for text in row)
            if not isinstance(row, tuple | list) or not is_row or len(row) != len(languages):
                cause = f"{','.join(languages)} needs a tuple of {counted(len(languages), 'string')}"
                raise InputError(cause, self.name, number)
            yield Unit(tuple(Text(text.encode(errors="replace").decode()) for text in row), number)


def paths_or_values(source: object, name: str) -> Values | list[str]:
    """A string is always a path."""
    is_one = isinstance(source, str | os.PathLike | TokenList) or not isinstance(source, Iterable)
    items = list(source) if isinstance(source, Iterable) and not is_one else [source]
    paths = [os.fspath(item) for item in items if isinstance(item, str | os.PathLike)]
    return paths if len(paths) == len(items) else Values(f"<{name}>", items)
