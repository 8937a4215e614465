"""Finds spaCy's pipelines by their metadata, without importing spaCy, and parses with one."""

import hashlib
import json
import logging
import os
import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from importlib import metadata
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from lexweave.errors import InputError, LexweaveError
from lexweave.lang.codes import base_language
from lexweave.lang.conversion.nodes import as_conllu
from lexweave.reading.parsers.interface import (
    MissingParserError,
    ParserModel,
    how_to_install,
    parser_name,
    require_library,
)
from lexweave.reading.parsers.spacy_trees import SpacyTrees
from lexweave.reading.parsers.splitting import splitter_names

logger = logging.getLogger(__name__)

_BEST_FIRST = ("trf", "lg", "md", "sm")
_REQUIREMENT = re.compile(r"[\w.-]+")

_UNUSED = ("ner", "senter", "entity_ruler", "entity_linker", "spancat", "textcat", "textcat_multilabel")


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


class SpacyParser:
    def __init__(self, lang: str, model: str | None = None, tokenised: bool = False) -> None:
        self._pipeline = named_pipeline(model) if model else _best_pipeline(lang)
        self._tokenised = tokenised
        require_library("spacy", "spaCy", "spacy")
        name = self._pipeline.name
        if "parser" not in self._pipeline.components:
            raise InputError("this spaCy pipeline has no parser", model)
        if missing := self._pipeline.missing_requirements:
            raise MissingParserError(f"{name} needs more packages: pip install {' '.join(missing)}")
        if self._pipeline.lang != spacy_code(lang):
            logger.warning("%s is a pipeline for %s, but it is to parse %s", name, self._pipeline.lang, lang)
        self.name = parser_name(
            f"spacy:{name}", self._pipeline.version, *splitter_names(self._pipeline.lang), tokenised=tokenised
        )

    @staticmethod
    def installed() -> list[ParserModel]:
        usable = (
            [p for p in installed_pipelines() if not p.missing_requirements] if find_spec("spacy") else []
        )
        return [ParserModel(p.lang, f"spacy:{p.source}", p.version, None, p.licence) for p in usable]

    @cached_property
    def _trees(self) -> SpacyTrees:
        try:
            import spacy

            return SpacyTrees(spacy.load(self._pipeline.source, exclude=_UNUSED))
        except ImportError as error:
            raise MissingParserError(
                f"spaCy lacks a package ({error}): pip install 'lexweave[spacy]'"
            ) from error
        except (OSError, ValueError, KeyError) as error:
            raise LexweaveError(f"spaCy cannot load {self._pipeline.source}: {error}") from error

    def parse(self, texts: Sequence[str]) -> Iterator[str]:
        if self._tokenised:
            return map(as_conllu, self._trees.of_tokens(map(str.split, texts)))
        return ("".join(map(as_conllu, sentences)) for sentences in self._trees.of_texts(texts))


def _best_pipeline(lang: str) -> Pipeline:
    for pipeline in installed_pipelines():
        if pipeline.lang == spacy_code(lang):
            return pipeline
    raise MissingParserError(f"spaCy has no pipeline for {lang} here: {how_to_install(lang)}")
