"""Reads the Resource Grammar Library's morphological dictionaries, such as MorphoDictIta.gf.

An entry's paradigm is copied into the grammar, which so needs neither the dictionary nor the minutes
that it takes to compile.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from lexweave.errors import InputError
from lexweave.model.trees import fold
from lexweave.reading.encoding import read_text

STRING = re.compile(r'"((?:[^"\\]|\\.)*)"')

_HEADER = re.compile(r"^\s*concrete\s+\w+\s+of\s+\w+\s*=\s*Cat([A-Z][a-z]+)", re.MULTILINE)
_ENTRY = re.compile(r'^\s*(?:lin\s+)?\S+_(N|A|V)\s*=\s*((?:"[^"\\\n]*"|[\w ()])+?)\s*;', re.MULTILINE)
_OWN_OPERATION = re.compile(r"^\s*(?:oper\s+)?(\w+)\s*:", re.MULTILINE)
# What the Paradigms modules offer. Other names are the dictionary's own, or those of modules that it opens.
_PARADIGM_NAME = re.compile(
    r"(mk\d?|reg\d?|irreg\d?|invar|compound|prefix|fixprefix|no_ge|sein|haben|essere|etre|dep)[NAV]"
    r"|masculine|feminine|neuter|neutrum|utrum"
)
_PREFIXED = re.compile(r'(?:fixprefixV|prefixV|mkV|mkN) "([^"]*)" \(')


@dataclass(frozen=True)
class MorphoDict:
    code: str
    """The library's name for the language."""
    entries: Mapping[tuple[str, str], Sequence[str]]
    """GF expressions, by lemma and category."""


def read_dictionary(path: Path) -> MorphoDict:
    text = read_text(path)
    header = _HEADER.search(text)
    if header is None:
        raise InputError("not a GF dictionary; name a concrete syntax, such as MorphoDictIta.gf", path)
    entries = defaultdict(list)
    for key, expression in _entries(text):
        entries[key].append(expression)
    if not entries:
        raise InputError("has no nouns, adjectives or verbs that are made with the library's paradigms", path)
    return MorphoDict(header[1], dict(entries))


def _entries(text: str) -> Iterator[tuple[tuple[str, str], str]]:
    own = set(_OWN_OPERATION.findall(text))
    for category, expression in _ENTRY.findall(text):
        names = re.findall(r"\w+", STRING.sub("", expression))
        strings = STRING.findall(expression)
        if strings and all(_PARADIGM_NAME.fullmatch(name) and name not in own for name in names):
            lemma = "".join(strings[:2]) if _PREFIXED.search(expression) else strings[0]
            yield (fold(lemma), category), " ".join(expression.split())
