"""Parses raw text with a UDPipe model that the user supplies."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from unicodedata import normalize

from lexweave.errors import InputError, LexweaveError
from lexweave.reading.conllu.sentences import parse_sentence
from lexweave.trees.limits import SENTENCE_WORDS, WORD_CHARACTERS
from lexweave.trees.model import Sentence, join

_SPACING = re.compile(r"[\s\x00-\x1f\x7f\ufeff]+")
_PARAGRAPH_COMMENTS = ("# newdoc", "# newpar", "# sent_id")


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
