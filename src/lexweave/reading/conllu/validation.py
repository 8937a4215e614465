"""Checks that a sentence's rows make a tree. It asks less than the UD validator: parser output must pass."""

import re
from collections.abc import Iterator, Sequence

from lexweave.lang.conversion.schemes import scheme_of
from lexweave.model.labels import RELATIONS, TAGS, v2_relation, v2_tag
from lexweave.model.limits import SENTENCE_WORDS, WORD_CHARACTERS
from lexweave.reading.problems import counted, quoted

Row = list[str]
Fault = tuple[int, str]
"""The index of a row, and what is wrong with it."""

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)

_IDS = tuple(map(str, range(1, SENTENCE_WORDS + 1)))
_NUMBERS = {str(number): number for number in range(SENTENCE_WORDS + 1)}
_NUMBER = re.compile("[0-9]{1,9}")
_RANGE = re.compile("([0-9]{1,9})-([0-9]{1,9})")
_EMPTY_NODE = re.compile(r"[0-9]{1,9}\.[0-9]{1,9}")


def word_rows(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if row[ID].isdigit()]


def is_plain_tree(rows: Sequence[Row], words: Sequence[Row]) -> bool:
    """A quick test, by whole columns, that `faults` and `doubts` would find nothing but in cell sizes."""
    if not words:
        return False
    ids, _, _, tags, _, _, heads, labels, _, _ = zip(*words, strict=True)
    if ids != _IDS[: len(ids)] or heads.count("0") != 1 or not TAGS.issuperset(tags):
        return False
    if not RELATIONS.issuperset([label.partition(":")[0] for label in set(labels)]):
        return False
    numbers = [_NUMBERS.get(head, SENTENCE_WORDS + 1) for head in heads]
    if max(numbers) > len(numbers) or _cycle(numbers):
        return False
    return len(rows) == len(words) or not any(_numbering_faults(rows))


def faults(rows: Sequence[Row]) -> list[Fault]:
    """Why the rows cannot be used. Faults that only follow from earlier ones are left out."""
    words = [(index, row) for index, row in enumerate(rows) if row[ID].isdigit()]
    if len(words) > SENTENCE_WORDS:
        return [(0, f"the sentence has {len(words):,} words, more than the limit of {SENTENCE_WORDS:,}")]
    if numbering := next(_numbering_faults(rows), None):
        return [numbering]
    if not words:
        return [(0, "the sentence has no words")]
    if found := [*_size_faults(rows), *_missing_annotation(words)] or list(_head_faults(words)):
        return sorted(found)
    heads = [int(row[HEAD]) for _, row in words]
    if cycle := _cycle(heads):
        path = " -> ".join(map(str, [*cycle[:12], *["…"] * (len(cycle) > 12), cycle[0]]))
        rootless = "" if 0 in heads else ", and the sentence has no root"
        return [(words[cycle[0] - 1][0], f"the heads form a cycle ({path}){rootless}")]
    return []


def doubts(rows: Sequence[Row]) -> Iterator[tuple[str, Fault]]:
    """What deserves a warning in rows without faults, by kind."""
    words = [(index, row) for index, row in enumerate(rows) if row[ID].isdigit()]
    roots = [index for index, row in words if int(row[HEAD]) == 0]
    if len(roots) > 1:
        yield "roots", (roots[1], f"the sentence has {len(roots)} roots, and is read as that many trees")
    for index, row in words:
        if v2_tag(row[UPOS]) not in TAGS:
            yield (
                "tag",
                (index, f"{quoted(row[UPOS])} is not a UD tag, so its word counts as no content word"),
            )
            break
    for index, row in words:
        if v2_relation(row[DEPREL]).partition(":")[0] not in RELATIONS:
            if not scheme_of({row[DEPREL] for _, row in words}):
                yield (
                    "relation",
                    (index, f"{quoted(row[DEPREL])} is not a UD relation, so it aligns less well"),
                )
            break


def _numbering_faults(rows: Sequence[Row]) -> Iterator[Fault]:
    expected, covered, last_range = 1, 0, 0
    for index, (number, *_) in enumerate(rows):
        if number == str(expected):
            expected += 1
        elif _NUMBER.fullmatch(number):
            advice = ": is a blank line missing before this sentence?" if number == "1" else ""
            yield index, f"expected word {expected}, found word {number}{advice}"
        elif span := _RANGE.fullmatch(number):
            first, last = int(span[1]), int(span[2])
            if first != expected or last < first:
                yield index, f"multiword token {number} should span the words that follow, from {expected} on"
            elif first <= covered:
                yield index, f"multiword token {number} overlaps the one before"
            covered, last_range = last, index
        elif not _EMPTY_NODE.fullmatch(number):
            yield index, f"the ID {quoted(number)} is not of the form 7, 7-8 or 7.1"
    if covered >= expected:
        size = counted(expected - 1, "word")
        yield (
            last_range,
            f"multiword token {rows[last_range][ID]} ends outside the sentence, which has {size}",
        )


def _size_faults(rows: Sequence[Row]) -> Iterator[Fault]:
    for index, row in enumerate(rows):
        if not row[FORM] and "." not in row[ID]:
            yield index, f"word {row[ID]} has an empty form"
        for name, column in (("form", FORM), ("lemma", LEMMA), ("tag", UPOS), ("relation", DEPREL)):
            if len(row[column]) > WORD_CHARACTERS:
                limit = f"the limit of {WORD_CHARACTERS:,} characters"
                yield index, f"the {name} of word {row[ID]} is longer than {limit}"
                break


def _missing_annotation(words: Sequence[tuple[int, Row]]) -> Iterator[Fault]:
    for state, name, column in (
        ("unparsed", "HEAD", HEAD),
        ("untagged", "UPOS", UPOS),
        ("unparsed", "DEPREL", DEPREL),
    ):
        lacking = [(index, row) for index, row in words if row[column] == "_"]
        if len(lacking) == len(words):
            yield lacking[0][0], f"the sentence is {state}: its {name} column is empty; run a UD parser on it"
            return
        if lacking:
            yield from ((index, f"word {row[ID]} is {state}: it has no {name}") for index, row in lacking)
            return


def _head_faults(words: Sequence[tuple[int, Row]]) -> Iterator[Fault]:
    for index, row in words:
        if not _NUMBER.fullmatch(row[HEAD]):
            yield index, f"word {row[ID]} has head {quoted(row[HEAD])}, which is not a word's number"
        elif int(row[HEAD]) > len(words):
            yield (
                index,
                f"word {row[ID]} has head {row[HEAD]}, but the sentence has {counted(len(words), 'word')}",
            )


def _cycle(heads: Sequence[int]) -> list[int]:
    """The ids on some cycle, if there is one."""
    first_walk = [-1] + [0] * len(heads)
    for start in range(1, len(heads) + 1):
        word = start
        while not first_walk[word]:
            first_walk[word] = start
            word = heads[word - 1]
        if first_walk[word] == start:
            cycle = [word]
            while heads[cycle[-1] - 1] != word:
                cycle.append(heads[cycle[-1] - 1])
            return cycle
    return []
