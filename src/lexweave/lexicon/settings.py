"""How sentences are aligned, and which concepts are drawn from the links."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, TypeVar

from lexweave.align.methods import METHODS, load_aligner
from lexweave.align.model import Aligner
from lexweave.errors import choices
from lexweave.options import Option

if TYPE_CHECKING:
    from lexweave.align.rules.criteria import Criterion
    from lexweave.lexicon.building.aligning import Method
    from lexweave.reading.loading import ReadOptions

File = str | os.PathLike[str]


@dataclass(frozen=True, kw_only=True)
class AlignerSettings:
    """How words are linked. `lexweave.align` takes these fields as keywords.

    `method` may also be an `Aligner` of your own, `criteria` a list of `Criterion`, and `neural` the
    encoder's name.

    >>> lexweave.AlignerSettings().method
    'learned'
    """

    method: Annotated[str | Aligner, Option(f"One of {', '.join(METHODS)}.", "M", choices=tuple(METHODS))] = (
        "learned"
    )
    criteria: Annotated[
        "File | Sequence[Criterion] | None", Option("For rules: your criteria, in TOML.", "FILE", Path)
    ] = None
    model: Annotated[File | None, Option("For learned: a model from `train`.", "FILE", Path)] = None
    neural: Annotated[bool | str | None, Option("For learned: use a multilingual encoder too.")] = None
    encoder: Annotated[
        str | None, Option("That encoder's Hugging Face name or folder; implies neural.", "NAME")
    ] = None
    jobs: Annotated[int | None, Option("Cores to use; by default all.", "N", int, 1)] = None


@dataclass(frozen=True, kw_only=True)
class Extraction(AlignerSettings):
    """The settings of `build`, `extract` and `propagate`, which also take its fields as keywords.

    It has the fields of `AlignerSettings` too. Patterns and replacements are gf-ud's.

    >>> lexweave.Extraction(method="rules", max_size=3).max_size
    3
    """

    pattern: Annotated[File | None, Option("Only subtrees that match this .hst file.", "FILE", Path)] = None
    replacement: Annotated[File | None, Option("Rewrite subtrees by this .hst file.", "FILE", Path)] = None
    max_size: Annotated[int | None, Option("The most words that a term may have.", "N", int, 1)] = None
    numbers: Annotated[bool, Option("Make entries of numbers, lone letters and symbols too.")] = False
    scheduler: Annotated[str | None, Option("Align on this Dask cluster.", "ADDRESS")] = None


DEFAULT_EXTRACTION = Extraction()

_Settings = TypeVar("_Settings", bound=AlignerSettings)


def with_keywords(
    settings: _Settings, reading: "ReadOptions | None", keywords: Mapping[str, Any]
) -> "tuple[_Settings, ReadOptions]":
    """Each keyword goes to whichever of the two has such a field."""
    from lexweave.reading.loading import ReadOptions

    ours, theirs = ({field.name for field in fields(kind)} for kind in (settings, ReadOptions))
    if unknown := keywords.keys() - ours - theirs:
        raise TypeError(f"no setting {choices(unknown)}; the settings are: {choices(ours | theirs)}")
    return (
        replace(settings, **{name: keywords[name] for name in keywords.keys() & ours}),
        replace(reading or ReadOptions(), **{name: keywords[name] for name in keywords.keys() & theirs}),
    )


def encoder_of(settings: AlignerSettings) -> str | None:
    from lexweave.align.learned.aligner import default_encoder

    if settings.neural is True:
        return settings.encoder or default_encoder(Path(settings.model) if settings.model else None)
    return settings.encoder or settings.neural or None


def aligner_of(settings: AlignerSettings) -> Aligner:
    criteria = settings.criteria
    return load_aligner(
        settings.method,
        criteria=Path(criteria) if isinstance(criteria, str | os.PathLike) else criteria,
        model=Path(settings.model) if settings.model else None,
        neural=encoder_of(settings),
        jobs=settings.jobs,
    )


def method_of(extraction: Extraction) -> "Method":
    """Reads and checks the files that the settings name."""
    from lexweave.extract.finder import Finder
    from lexweave.lexicon.building.aligning import Method
    from lexweave.lexicon.workers import Workers
    from lexweave.patterns.parser import parse_pattern, parse_replacement
    from lexweave.reading.encoding import read_text

    aligner = aligner_of(extraction)
    finder = Finder() if extraction.max_size is None else Finder(max_size=extraction.max_size)
    finder = replace(finder, numbers=extraction.numbers)
    if extraction.pattern:
        path = Path(extraction.pattern)
        finder = replace(finder, pattern=read_text(path))
        parse_pattern(finder.pattern, path)
    if extraction.replacement:
        path = Path(extraction.replacement)
        finder = replace(finder, replacement=read_text(path))
        parse_replacement(finder.replacement, path)
    return Method(aligner, finder, Workers(extraction.jobs, extraction.scheduler))
