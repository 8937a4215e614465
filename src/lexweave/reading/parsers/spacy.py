"""Parses with a spaCy pipeline, and converts its trees to UD."""

import logging
from collections.abc import Iterator, Sequence
from functools import cached_property
from importlib.util import find_spec

from lexweave.errors import InputError, LexweaveError
from lexweave.lang.conversion.nodes import as_conllu
from lexweave.reading.parsers.interface import (
    MissingParserError,
    ParserModel,
    how_to_install,
    parser_name,
    require_library,
)
from lexweave.reading.parsers.spacy_models import Pipeline, installed_pipelines, named_pipeline, spacy_code
from lexweave.reading.parsers.spacy_trees import SpacyTrees

logger = logging.getLogger(__name__)

_UNUSED = ("ner", "senter", "entity_ruler", "entity_linker", "spancat", "textcat", "textcat_multilabel")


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
        self.name = parser_name(f"spacy:{name}", self._pipeline.version, tokenised=tokenised)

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
