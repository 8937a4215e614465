"""Finds spaCy's pipelines by their metadata, without importing spaCy."""

import hashlib
import json
import os
import re
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from lexweave.errors import InputError
from lexweave.lang.codes import base_language
from lexweave.reading.parsers.interface import MissingParserError

_BEST_FIRST = ("trf", "lg", "md", "sm")
_REQUIREMENT = re.compile(r"[\w.-]+")


class Pipeline(NamedTuple):
    source: str | Path
    """What `spacy.load` takes: a package's name, or a folder."""
    name: str
    lang: str
    version: str
    licence: str | None
    components: tuple[str, ...]
    requirements: tuple[str, ...]

    @property
    def missing_requirements(self) -> list[str]:
        names = (found[0] for text in self.requirements if (found := _REQUIREMENT.match(text)))
        return [name for name in names if not any(metadata.distributions(name=name))]


def spacy_code(lang: str) -> str:
    base = base_language(lang)
    return "nb" if base == "no" else base


def installed_pipelines() -> list[Pipeline]:
    """Those that parse, by language, and the most accurate first."""
    found = (_packaged(name) for name in metadata.entry_points(group="spacy_models").names)
    return sorted((pipeline for pipeline in found if pipeline and "parser" in pipeline.components), key=_rank)


def named_pipeline(model: str) -> Pipeline:
    folder = Path(os.path.expanduser(model))
    if pipeline := _packaged(model):
        return pipeline
    if not os.path.isdir(folder):
        remedy = f": python -m spacy download {model}" if model.isidentifier() else ""
        raise MissingParserError(f'"{model}" is neither an installed spaCy pipeline nor a folder{remedy}')
    if not (folder / "config.cfg").is_file():
        # A pipeline's package holds the pipeline in a folder of its own.
        folder = next((config.parent for config in sorted(folder.glob("*/config.cfg"))), folder)
    if not (pipeline := _described(folder, folder)):
        raise InputError("this folder is not a spaCy pipeline: it has no readable meta.json", model)
    # People train a pipeline again without changing its version.
    digest = hashlib.sha256()
    for file in sorted([*folder.glob("config.cfg"), *folder.glob("*/model")]):
        digest.update(file.read_bytes())
    return pipeline._replace(version=f"{pipeline.version}+{digest.hexdigest()[:12]}")


def _packaged(name: str) -> Pipeline | None:
    spec = find_spec(name) if name.isidentifier() else None
    return _described(name, Path(spec.origin).parent) if spec and spec.origin else None


def _described(source: str | Path, folder: Path) -> Pipeline | None:
    try:
        meta = json.loads((folder / "meta.json").read_bytes())
        return Pipeline(
            source,
            f"{meta['lang']}_{meta['name']}",
            meta["lang"],
            meta["version"],
            meta.get("license") or None,
            tuple(meta["pipeline"]),
            tuple(meta.get("requirements", ())),
        )
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _rank(pipeline: Pipeline) -> tuple[str, int, str]:
    size = pipeline.name.rpartition("_")[2]
    return pipeline.lang, _BEST_FIRST.index(size) if size in _BEST_FIRST else len(_BEST_FIRST), pipeline.name
