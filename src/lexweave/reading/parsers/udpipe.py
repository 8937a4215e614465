"""Parses raw text with a UDPipe model that the user supplies."""

import hashlib
import os
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from lexweave.errors import InputError, LexweaveError
from lexweave.reading.parsers.interface import parser_name, require_library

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
