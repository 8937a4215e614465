"""Parses raw text with a UDPipe model that the user supplies."""

import hashlib
import os
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any
from unicodedata import normalize

from lexweave.errors import InputError, LexweaveError
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.reading.parsers.interface import parser_name, require_library
from lexweave.trees.limits import SENTENCE_WORDS, WORD_CHARACTERS
from lexweave.trees.model import Sentence, join

_SPACING = re.compile(r"[\s\x00-\x1f\x7f\ufeff]+")
_PARAGRAPH_COMMENTS = ("# newdoc", "# newpar", "# sent_id")
_SIGNATURE = b"\x12morphodita_parsito"


class UDPipeParser:
    def __init__(self, lang: str, model: str | None, tokenised: bool = False) -> None:
        self._model_file = model or ""
        self._tokenised = tokenised
        self._path = Path(os.path.expanduser(self._model_file))
        if not os.path.isfile(self._path):
            kinds = "spacy, spacy:MODEL, stanza, none, or the path of a UDPipe model"
            raise InputError(f"no such file: a parser is {kinds}", model)
        require_library("ufal.udpipe", "UDPipe", "udpipe")
        try:
            content = self._path.read_bytes()
        except OSError as error:
            raise InputError(f"the model cannot be read: {error.strerror}", model) from None
        if not content.startswith(_SIGNATURE):
            raise InputError("this is not a UDPipe 1 model", model)
        digest = hashlib.sha256(content).hexdigest()[:12]
        self.name = parser_name(f"udpipe:{self._path.name}", digest, tokenised=tokenised)

    @cached_property
    def _model(self) -> Any:
        from ufal import udpipe

        if (model := udpipe.Model.load(str(self._path))) is None:
            raise InputError("this is not a UDPipe 1 model, or it is damaged", self._model_file)
        return model

    def parse(self, texts: Sequence[str]) -> Iterator[str]:
        from ufal import udpipe

        writer = udpipe.OutputFormat.newConlluOutputFormat()
        if self._tokenised:
            tokenizer = udpipe.InputFormat.newHorizontalInputFormat()
        elif (tokenizer := self._model.newTokenizer("normalized_spaces")) is None:
            raise InputError("the model has no tokenizer", self._model_file)
        for text in texts:
            tokenizer.setText(text)
            lines = []
            while tokenizer.nextSentence(sentence := udpipe.Sentence()):
                for step in (self._model.tag, self._model.parse):
                    if not step(sentence, "", error := udpipe.ProcessingError()):
                        raise LexweaveError(f"{self._path}: the model cannot tag and parse: {error.message}")
                lines += writer.writeSentence(sentence).split("\n")[:-1]
            yield "".join(f"{line}\n" for line in lines if not line.startswith("#"))


class Parser:
    def __init__(self, model: str | Path) -> None:
        try:
            from ufal import udpipe
        except ImportError:
            raise LexweaveError("--parser needs UDPipe: pip install 'lexweave[udpipe]'") from None
        self._udpipe = udpipe
        self._path = os.path.expanduser(model)
        if not os.path.isfile(self._path):
            raise InputError("no such file: --parser needs the path of a UDPipe model", model)
        self._model = udpipe.Model.load(self._path)
        if self._model is None:
            raise InputError("this is not a UDPipe 1 model", model)
        self._tokenizer = self._model.newTokenizer("normalized_spaces")
        if self._tokenizer is None:
            raise InputError("the model has no tokenizer", model)
        self._writer = udpipe.OutputFormat.newConlluOutputFormat()

    def parse(self, text: str, number: int) -> list[str]:
        """Each sentence of one line or unit as CoNLL-U, with sent_id `7`, or `7-part1`, `7-part2`."""
        sentences = self._tokenize(_SPACING.sub(" ", normalize("NFC", text)).strip())
        trees = []
        for part, sentence in enumerate(sentences, 1):
            for step in (self._model.tag, self._model.parse):
                error = self._udpipe.ProcessingError()
                if not step(sentence, "", error):
                    raise LexweaveError(f"{self._path}: the model cannot tag and parse: {error.message}")
            sent_id = f"{number}-part{part}" if len(sentences) > 1 else str(number)
            lines = self._writer.writeSentence(sentence).split("\n")
            kept = [line for line in lines if not line.startswith(_PARAGRAPH_COMMENTS)]
            trees.append("\n".join([f"# sent_id = {sent_id}", *kept]))
        return trees

    def _tokenize(self, text: str) -> list[object]:
        self._tokenizer.setText(text)
        sentences: list[object] = []
        size = 0
        while self._tokenizer.nextSentence(sentence := self._udpipe.Sentence()):
            sentences.append(sentence)
            size += len(sentence.words) - 1
            if size > SENTENCE_WORDS:
                raise InputError(
                    f"the text has more words than the limit of {SENTENCE_WORDS:,} for a segment"
                )
            if any(len(word.form) > WORD_CHARACTERS for word in sentence.words):
                raise InputError(f"a word is longer than the limit of {WORD_CHARACTERS:,} characters")
        return sentences


def parse_lines(lines: Iterable[str], model: str | Path, name: str | None = None) -> Iterator[Sentence]:
    """One Sentence for each line: a forest where the line holds several, and no words where it is blank."""
    parser = Parser(model)
    for position, line in enumerate(lines):
        try:
            parts = [parse_sentence(tree, position) for tree in parser.parse(line, position + 1)]
        except InputError as error:
            raise InputError(error.cause, name or "text", position + 1) from None
        yield join(parts) if parts else Sentence((), position=position)
