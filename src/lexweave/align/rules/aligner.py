"""`--method rules`: Masciolini and Ranta's recursive alignment of subtrees."""

import hashlib
import inspect
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lexweave.align.model import NOTHING_KNOWN, Knowledge, Link, TreePair
from lexweave.align.rules.criteria import Condition, Criterion, name_of
from lexweave.align.rules.criteria_files import DEFAULTS, default_criteria, faults_of, parse_criteria
from lexweave.align.rules.search import align_trees
from lexweave.align.word_evidence import align_each
from lexweave.errors import InputError
from lexweave.reading.encoding import read_text


@dataclass(frozen=True)
class RulesAligner:
    criteria: tuple[Criterion, ...]
    checksum: str
    file: tuple[str, Path] | None = None
    """The text and the path of the file that the criteria came from."""

    @property
    def signature(self) -> Mapping[str, str]:
        return {"method": "rules", "criteria": self.checksum}

    def align(self, pairs: Sequence[TreePair], known: Knowledge = NOTHING_KNOWN) -> list[list[Link]]:
        with faults_of(self.file[1]) if self.file else nullcontext():
            return align_each(pairs, known, lambda pair, evidence: align_trees(pair, evidence, self.criteria))

    def __reduce__(self) -> tuple[Any, ...]:
        # The functions of a user's file are in no module that another process could import.
        return (_from_file, self.file) if self.file else (RulesAligner, (self.criteria, self.checksum))


def rules_aligner(criteria: str | Path | Sequence[Criterion] | None = None) -> RulesAligner:
    if criteria is None:
        return RulesAligner(default_criteria(), _checksum(""))
    if isinstance(criteria, str | Path):
        return _from_file(read_text(criteria), Path(criteria))
    if not criteria or not all(isinstance(criterion, Criterion) for criterion in criteria):
        raise InputError("criteria must be a file, or a list of at least one Criterion")
    described = [
        ([*map(_described, c.when)], [*map(_described, c.unless)], c.score, c.where, c.unique, c.link)
        for c in criteria
    ]
    return RulesAligner(tuple(criteria), _checksum(repr(described)))


def _from_file(text: str, path: Path) -> RulesAligner:
    return RulesAligner(parse_criteria(text, path), _checksum(text), (text, path))


def _described(condition: Condition) -> str:
    try:
        return inspect.getsource(condition)
    except (OSError, TypeError):
        return name_of(condition)


def _checksum(text: str) -> str:
    return hashlib.sha256((read_text(DEFAULTS) + text).encode()).hexdigest()[:16]
