"""How sentences are aligned, and which concepts are drawn from the links."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from lexweave.align.model import Aligner
    from lexweave.align.rules.criteria import Criterion
    from lexweave.pipeline.aligning import Method

File = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True)
class Extraction:
    """The settings of `build`, `extract` and `propagate`."""

    method: "str | Aligner" = "learned"
    """`learned`, `rules`, `catena`, `memory`, or an `Aligner` of your own."""
    criteria: "File | Sequence[Criterion] | None" = None
    """For `rules`: a TOML file, or the criteria themselves."""
    model: File | None = None
    """For `learned`: a model made by `lexweave train`."""
    neural: str | None = None
    """For `learned`: the name or folder of a multilingual encoder."""
    pattern: File | None = None
    """A gf-ud pattern file; only subtrees that match it make concepts."""
    replacement: File | None = None
    """A gf-ud replacement file, which rewrites those subtrees."""
    max_size: int | None = None
    """The most words that an expression may have."""
    jobs: int | None = None
    """How many cores to use; by default, all."""
    scheduler: str | None = None
    """The address of a Dask scheduler to align on."""


def method_of(extraction: Extraction) -> "Method":
    """Reads and checks the files that the settings name."""
    from lexweave.align.methods import load_aligner
    from lexweave.concepts.extraction.finder import Finder
    from lexweave.patterns.parser import parse_pattern, parse_replacement
    from lexweave.pipeline.aligning import Method
    from lexweave.pipeline.workers import Workers
    from lexweave.reading.encoding import read_text

    criteria = extraction.criteria
    aligner = load_aligner(
        extraction.method,
        criteria=Path(criteria) if isinstance(criteria, str | os.PathLike) else criteria,
        model=Path(extraction.model) if extraction.model else None,
        neural=extraction.neural,
        jobs=extraction.jobs,
    )
    finder = Finder() if extraction.max_size is None else Finder(max_size=extraction.max_size)
    if extraction.pattern:
        path = Path(extraction.pattern)
        finder = replace(finder, pattern=read_text(path))
        parse_pattern(finder.pattern, path)
    if extraction.replacement:
        path = Path(extraction.replacement)
        finder = replace(finder, replacement=read_text(path))
        parse_replacement(finder.replacement, path)
    return Method(aligner, finder, Workers(extraction.jobs, extraction.scheduler))
