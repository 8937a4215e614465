"""A document as numbered sentences."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import regex

from lexweave.errors import LexweaveError
from lexweave.lang.codes import base_language
from lexweave.reading.bitext.units import Code, Text
from lexweave.reading.documents.formats.paragraphs import UNSPACED, Paragraph
from lexweave.reading.documents.formats.table import read_document, read_sentence_lines
from lexweave.reading.encoding import display_name

# The splitter ends a sentence after the number of an item, and after an initial.
_LABEL = re.compile(r"\W*+(?>(\d+|[IVXivx]+|\w)\W+){0,4}")
_INITIAL = regex.compile(r"(?<![^\s(.-])\p{Lu}\.\s*$")
_CLOSING = regex.compile(r"""(\s*[\p{Pe}»”’]++(?!\w)|["'“]++(?!\w))*+\s*""")
_QUOTES = regex.compile(r"""["'\p{Pi}\p{Pf}„「」『』]""")
_GOES_ON = regex.compile(r"[\p{Ll},;、，]|(?<=[」』]\s?)\p{Hiragana}")
_LONG = 400
_ENDS_UNSPACED = regex.compile(UNSPACED)


class DocumentSentence(NamedTuple):
    text: Text
    number: int
    """From 0."""
    paragraph: int
    """From 1."""
    line: int | None
    ends_paragraph: bool
    is_heading: bool


class Document(NamedTuple):
    name: str
    sentences: list[DocumentSentence]


def load_document(path: str, lang: str, encoding: str | None, by_line: bool) -> Document:
    sentences: list[DocumentSentence] = []
    if by_line:
        lines, paragraph = read_sentence_lines(path, encoding, lang), 1
        filled = {each.line for each in lines}
        for text, _, line in lines:
            assert line
            is_last = line + 1 not in filled
            sentences.append(DocumentSentence(text, line - 1, paragraph, line, is_last, False))
            paragraph += is_last
    else:
        for paragraph, each in enumerate(read_document(path, encoding, lang), 1):
            texts = split(each, lang)
            for place, text in enumerate(texts, 1):
                facts = each.line, place == len(texts), each.is_heading
                sentences.append(DocumentSentence(text, len(sentences), paragraph, *facts))
    if sentences[-1].paragraph == 1:  # Where the text stops says nothing of its structure.
        sentences[-1] = sentences[-1]._replace(ends_paragraph=False)
    return Document(display_name(path), sentences)


def split(paragraph: Paragraph, lang: str) -> list[Text]:
    """Nothing is lost but the spaces between the sentences."""
    written, codes = paragraph.text
    if paragraph.is_heading:
        return [paragraph.text]
    letters = list(written)
    for start, stop, _ in codes:
        letters[start:stop] = "X" * (stop - start)
    cuts = [0]
    for cut in _cuts("".join(letters), base_language(lang)):
        is_false = _LABEL.fullmatch(written, cuts[-1], cut) or _INITIAL.search(written, max(cut - 10, 0), cut)
        if cuts[-1] < cut < len(written) and not is_false and not _GOES_ON.match(written, cut):
            cuts.append(cut)
    texts, waiting = [], list(reversed(codes))
    for start, stop in pairwise([*cuts, len(written)]):
        own = []
        while waiting and waiting[-1].start < stop:
            own.append(_moved(waiting.pop(), -start))
        texts.append(Text(written[start:stop].rstrip(), tuple(own)))
    return texts


def joined(sentences: Sequence[DocumentSentence]) -> Text:
    written, codes = "", list[Code]()
    for sentence in sentences:
        written += " " * bool(written and not _ENDS_UNSPACED.match(written[-1]))
        codes += [_moved(code, len(written)) for code in sentence.text.codes]
        written += sentence.text.written
    return Text(written, tuple(codes))


def _cuts(text: str, lang: str) -> Iterator[int]:
    """The splitter keeps a quotation whole, which in a long one leaves too little to pair by."""
    try:
        import sentencex
    except ImportError:
        raise LexweaveError(
            "splitting documents into sentences needs sentencex, which has no wheel for some platforms:"
            " install Rust, and run pip install sentencex"
        ) from None
    place = 0
    for sentence in sentencex.segment(lang, text):
        unquoted = _QUOTES.sub(" ", sentence) if len(sentence) > _LONG else sentence
        start, inner = text.find(sentence, place), 0
        for part in sentencex.segment(lang, unquoted) if unquoted != sentence else [sentence]:
            inner = unquoted.find(part, inner) + len(part)
            closing = _CLOSING.match(text, start + len(unquoted[:inner].rstrip()))
            assert closing
            yield closing.end()
        place = start + len(sentence)


def _moved(code: Code, by: int) -> Code:
    return Code(code.start + by, code.stop + by, code.kind)
