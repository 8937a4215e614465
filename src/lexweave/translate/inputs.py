"""Reads what is to be translated, and the reference: each is CoNLL-U, or text with a sentence a line."""

from collections.abc import Iterator
from pathlib import Path
from unicodedata import normalize

from lexweave.model.trees import Sentence
from lexweave.reading.conllu.scanning import looks_like_conllu, peek, scan
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.encoding import display_name, read_lines
from lexweave.reading.parsers.interface import ParserChoice
from lexweave.reading.parsing import parse_texts
from lexweave.reading.problems import Problems


def read_trees(
    path: str | Path, lang: str, encoding: str | None = None, parser: ParserChoice | None = None
) -> Iterator[Sentence]:
    start, lines = peek(read_lines(path, encoding, lang))
    if looks_like_conllu(start):
        return _trees(lines, display_name(path))
    return parse_texts(lines, lang, parser, name=display_name(path))


def read_texts(path: str | Path, lang: str, encoding: str | None = None) -> Iterator[str]:
    start, lines = peek(read_lines(path, encoding, lang))
    return (
        (tree.text for tree in _trees(lines, display_name(path)))
        if looks_like_conllu(start)
        else (normalize("NFC", line) for line in lines)
    )


def _trees(lines: Iterator[str], name: str) -> Iterator[Sentence]:
    """Goes on from lines already opened, because standard input cannot be read twice."""
    problems = Problems()
    for position, found in enumerate(scan(lines, name, problems)):
        if not found.conllu:
            break
        yield parse_sentence(found.conllu, position)
    problems.report()
