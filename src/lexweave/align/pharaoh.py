"""Pharaoh links, a line for each sentence pair: `3-5` is Sure, `3?5` or `3p5` Possible, `3-X` no link."""

import logging
import re
from collections.abc import Iterable, Sequence
from itertools import repeat
from pathlib import Path

from lexweave.align.model import Cell, Link, LinkSet, TreePair
from lexweave.errors import InputError
from lexweave.model.trees import Sentence
from lexweave.reading.encoding import display_name, read_lines
from lexweave.reading.problems import Problems, counted, quoted

_ITEM = re.compile(r"([0-9]{1,9}|X)([-?P])([0-9]{1,9}|X)", re.IGNORECASE)
_SIDES = ("source", "target")
_COLUMN_GAP = re.compile(r"\t|\|\|\|")
_LINES_TO_JUDGE_BY = 200
_LINES_THAT_WOULD_HAVE_A_ZERO = 10

logger = logging.getLogger(__name__)


def format_links(
    links: Iterable[Link] | LinkSet, *, tokens_of: TreePair | None = None, mark_possible: bool = True
) -> str:
    """One line, without its line end. Given `tokens_of`, it counts that pair's surface tokens."""
    line = links if isinstance(links, LinkSet) else LinkSet.of(links)
    if tokens_of is not None:
        line = _words_to_tokens(line, tokens_of)
    unsure = line.possible if mark_possible else frozenset()
    items = [f"{i}{'?' if (i, j) in unsure else '-'}{j}" for i, j in sorted(line.links)]
    items += (f"{i}-X" for i in sorted(line.unlinked_sources))
    items += (f"X-{j}" for j in sorted(line.unlinked_targets))
    return " ".join(items)


def read_links(
    path: str | Path,
    pairs: Sequence[TreePair] | None = None,
    *,
    first: int = 0,
    tokens: bool = False,
    encoding: str | None = None,
) -> list[LinkSet]:
    """Each line's links, counted from 0. The file counts from `first`.

    Given `pairs`, the file must fit them. If it counts surface `tokens`, the result is in their words.
    """
    name = display_name(path)
    if tokens and pairs is None:
        raise InputError("links between surface tokens can only be read together with their sentences", name)
    lines = link_lines(path, encoding)
    if pairs is not None and not has_lines_for(lines, len(pairs)):
        raise InputError(
            f"has {counted(len(lines), 'line')} of links, but there are {len(pairs)} sentence pairs", name
        )
    return parse_lines(lines, repeat(None) if pairs is None else pairs, name, first=first, tokens=tokens)


def link_lines(path: str | Path, encoding: str | None) -> list[str]:
    """Without the serial numbers, sentences or scores that some aligners write in other columns."""
    lines = list(read_lines(path, encoding))
    rows = [_COLUMN_GAP.split(line) for line in lines[:_LINES_TO_JUDGE_BY]]
    columns = [column for column in range(max(map(len, rows), default=0)) if _holds_links(rows, column)]
    wide = sum(len(row) > 1 for row in rows)
    if len(columns) != 1 or 2 * wide <= sum(any(row) for row in rows):
        return lines
    return ["".join(_COLUMN_GAP.split(line)[columns[0] : columns[0] + 1]) for line in lines]


def _holds_links(rows: Sequence[Sequence[str]], column: int) -> bool:
    cells = [items for row in rows if column < len(row) and (items := row[column].split())]
    return 2 * sum(all(map(_ITEM.fullmatch, items)) for items in cells) > len(cells)


def has_lines_for(lines: Sequence[str], pairs: int) -> bool:
    """Editors leave empty lines at the end; past the last sentence pair they mean nothing."""
    return len(lines) >= pairs and not any(map(str.strip, lines[pairs:]))


def parse_lines(
    lines: Iterable[str], pairs: Iterable[TreePair | None], name: str, *, first: int, tokens: bool
) -> list[LinkSet]:
    """One error lists the faults of all the lines."""
    found, problems = [], Problems()
    for number, (text, pair) in enumerate(zip(lines, pairs, strict=False), start=1):
        try:
            found.append(parse_links(text, pair, first=first, tokens=tokens))
        except InputError as error:
            problems.fail(InputError(error.cause, name, number))
    problems.report()
    linked = [line.links for line in found if line.links]
    has_zero = any(0 in cell for links in linked for cell in links)
    if first == 0 and not has_zero and len(linked) >= _LINES_THAT_WOULD_HAVE_A_ZERO:
        logger.warning("%s: no link has a 0; does the file count from 1?", name)
    return found


def read_compared(
    gold: str | Path,
    predicted: str | Path,
    pairs: Sequence[TreePair] | None = None,
    *,
    first: tuple[int, int] = (0, 0),
    gold_tokens: bool = False,
) -> tuple[list[LinkSet], list[LinkSet], list[tuple[int, int]] | None]:
    """Two files about the same sentence pairs, and the sentences' lengths, all in the gold's units."""
    wanted = read_links(gold, pairs, first=first[0], tokens=gold_tokens)
    given = read_links(predicted, pairs, first=first[1])
    if len(wanted) != len(given):
        cause = f"has {len(given)} lines, but {display_name(gold)} has {len(wanted)}"
        raise InputError(
            f"{cause}; each line, even an empty one, is a sentence pair", display_name(predicted)
        )
    if not any(line.links for line in wanted):
        raise InputError("has no links to measure against", display_name(gold))
    if pairs is None:
        return wanted, given, None
    if not gold_tokens:
        return wanted, given, [(len(source), len(target)) for source, target in pairs]
    wanted, given = (list(map(_words_to_tokens, lines, pairs)) for lines in (wanted, given))
    return wanted, given, [(len(source.tokens), len(target.tokens)) for source, target in pairs]


def parse_links(text: str, pair: TreePair | None = None, *, first: int = 0, tokens: bool = False) -> LinkSet:
    """One line, read as `read_links` reads it."""
    sure: set[Cell] = set()
    possible: set[Cell] = set()
    unlinked: tuple[set[int], set[int]] = (set(), set())
    for item in text.split():
        match = _ITEM.fullmatch(item)
        if match is None or not (match[1].isdigit() or match[3].isdigit()):
            raise InputError(
                f"{quoted(item)} is not a link; write 3-5 (Sure), 3?5 or 3p5 (Possible), 3-X or X-5"
            )
        ends = {side: int(end) - first for side, end in enumerate(match.group(1, 3)) if end.isdigit()}
        for side, index in ends.items():
            if index < 0:
                raise InputError(f"link {item} has a 0, but the links were said to count from {first}")
            if pair is not None:
                _check_inside(item, index, pair[side], _SIDES[side], first, tokens)
            if len(ends) == 1:
                unlinked[side].add(index)
        if len(ends) == 2:
            (sure if match[2] == "-" else possible).add((ends[0], ends[1]))
    line = LinkSet(frozenset(sure), frozenset(possible - sure), *map(frozenset, unlinked))
    return _tokens_to_words(line, pair) if tokens and pair is not None else line


def _check_inside(item: str, index: int, sentence: Sentence, side: str, first: int, tokens: bool) -> None:
    size, unit = (len(sentence.tokens), "tokens") if tokens else (len(sentence), "words")
    if index >= size:
        name = f" {sentence.sent_id}" if sentence.sent_id else ""
        advice = "; does the file count from 1?" if first == 0 and index == size else ""
        raise InputError(
            f"link {item} is outside the {side} sentence{name}, "
            f"which has {size} {unit}, counted from {first}{advice}"
        )


def _words_to_tokens(line: LinkSet, pair: TreePair) -> LinkSet:
    """Two tokens are linked when any of their words are."""
    source, target = (
        [[place] for place, token in enumerate(sentence.tokens) for _ in range(token.start, token.stop)]
        for sentence in pair
    )
    return _renumbered(line, source, target)


def _tokens_to_words(line: LinkSet, pair: TreePair) -> LinkSet:
    """Each word of a token takes all of the token's links."""
    source, target = ([range(token.start, token.stop) for token in sentence.tokens] for sentence in pair)
    return _renumbered(line, source, target)


def _renumbered(line: LinkSet, source: Sequence[Sequence[int]], target: Sequence[Sequence[int]]) -> LinkSet:
    sure, links = (
        frozenset((i, j) for old_i, old_j in cells for i in source[old_i] for j in target[old_j])
        for cells in (line.sure, line.links)
    )
    return LinkSet(
        sure,
        links - sure,
        frozenset(i for old in line.unlinked_sources for i in source[old]) - {i for i, _ in links},
        frozenset(j for old in line.unlinked_targets for j in target[old]) - {j for _, j in links},
    )
