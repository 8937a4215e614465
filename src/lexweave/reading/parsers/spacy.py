"""Parses with a spaCy pipeline, and converts its trees to UD."""

import logging
from collections.abc import Iterator, Sequence
from functools import cached_property
from importlib.util import find_spec
from typing import Any

from lexweave.errors import InputError, LexweaveError
from lexweave.lang.conversion.mending import mend_tree, mend_words
from lexweave.lang.conversion.nodes import Node, as_conllu, linked
from lexweave.lang.conversion.schemes import Scheme, scheme_of
from lexweave.reading.parsers.interface import MissingParserError, ParserModel, parser_name, require_library
from lexweave.reading.parsers.spacy_models import Pipeline, installed_pipelines, named_pipeline, spacy_code
from lexweave.trees.labels import v2_relation

logger = logging.getLogger(__name__)

_UNUSED = ("ner", "senter", "entity_ruler", "entity_linker", "spancat", "textcat", "textcat_multilabel")
_BATCH = 128
_SENTENCE_ENDS = frozenset(".!?…。！？")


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
    def _nlp(self) -> Any:
        try:
            import spacy

            return spacy.load(self._pipeline.source, exclude=_UNUSED)
        except ImportError as error:
            raise MissingParserError(
                f"spaCy lacks a package ({error}): pip install 'lexweave[spacy]'"
            ) from error
        except (OSError, ValueError, KeyError) as error:
            raise LexweaveError(f"spaCy cannot load {self._pipeline.source}: {error}") from error

    @cached_property
    def _scheme(self) -> Scheme | None:
        return scheme_of(self._nlp.get_pipe("parser").labels)

    def parse(self, texts: Sequence[str]) -> Iterator[str]:
        for document in self._nlp.pipe(map(self._document, texts), batch_size=_BATCH):
            yield "".join(as_conllu(self._tree(sentence)) for sentence in document.sents)

    def _document(self, text: str) -> Any:
        from spacy.tokens import Doc

        words = text.split()
        if self._tokenised:
            return Doc(self._nlp.vocab, words, sent_starts=[True] + [False] * (len(words) - 1))
        document = self._nlp.make_doc(" ".join(words))
        for token in document[1:]:
            if document[token.i - 1].text not in _SENTENCE_ENDS:
                token.is_sent_start = False
        return document

    def _tree(self, sentence: Any) -> list[Node]:
        last = len(sentence.doc) - 1
        nodes = [
            Node(
                t.i - sentence.start,
                t.text,
                t.lemma_,
                t.pos_,
                t.tag_,
                str(t.morph),
                v2_relation(t.dep_, t.pos_),
                bool(t.whitespace_) or t.i == last,
            )
            for t in sentence
        ]
        linked(nodes, (0 if t.head.i == t.i else t.head.i - sentence.start + 1 for t in sentence))
        mend_words(nodes)
        if self._scheme:
            self._scheme.convert(nodes)
        else:
            mend_tree(nodes)
        return nodes


def _best_pipeline(lang: str) -> Pipeline:
    for pipeline in installed_pipelines():
        if pipeline.lang == spacy_code(lang):
            return pipeline
    raise MissingParserError(f"spaCy has no pipeline for {lang} here: lexweave parsers install {lang}")
