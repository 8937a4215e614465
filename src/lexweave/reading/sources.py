"""Finds the files that a path, a folder or a glob stands for."""

import glob
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from lexweave.errors import InputError
from lexweave.reading.encoding import STANDARD_INPUT

Source = str | Path | Sequence[str | Path]

_TREE_SUFFIXES = frozenset({".conllu", ".conll", ".conllx", ".conllup", ".conll-u", ".cupt"})
_COMPRESSED = re.compile(r"\.(gz|xz|bz2)$")
_ABOUT_THE_DATA = re.compile(r"(readme|licen[cs]e|contributing|changelog|thumbs\.db|desktop\.ini)\b")


def source_files(source: Source) -> list[str]:
    """In the order given, with each folder or glob in natural order: `ch2` before `ch10`."""
    items = [source] if isinstance(source, str | os.PathLike) else source
    if not items:
        raise InputError("no file is given")
    return list(dict.fromkeys(path for item in items for path in _expand(os.fspath(item))))


def plain_suffix(path: str | Path) -> str:
    """`.tmx` for `memory.TMX.gz`."""
    return Path(_COMPRESSED.sub("", str(path).lower())).suffix


def _expand(item: str) -> list[str]:
    path = os.path.expanduser(item)
    if os.path.isdir(path):
        return _folder_files(Path(path))
    if item == STANDARD_INPUT or os.path.exists(path) or glob.escape(path) == path:
        return [path]
    matches = _in_natural_order(glob.glob(path, recursive=True))
    if not matches:
        raise InputError("no such file: nothing matches this pattern", item)
    files = [match for match in matches if not os.path.isdir(match)]
    return files or [file for folder in matches for file in _folder_files(Path(folder))]


def _folder_files(folder: Path) -> list[str]:
    """Treebank files before any others, and those at the top before those further down."""
    for pattern in ("*", "**/*"):
        names = glob.glob(pattern, root_dir=folder, recursive=True)
        files = [folder / name for name in names if (folder / name).is_file()]
        files = [file for file in files if not _ABOUT_THE_DATA.match(file.name.lower())]
        if files := [file for file in files if plain_suffix(file) in _TREE_SUFFIXES] or files:
            return _in_natural_order(map(str, files))
    raise InputError("the folder is empty: it holds no CoNLL-U or text files", folder)


def _in_natural_order(paths: Iterable[str]) -> list[str]:
    return sorted(paths, key=lambda path: (re.sub("[0-9]+", lambda n: n[0].zfill(20), path), path))
