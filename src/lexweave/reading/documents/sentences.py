"""A document as numbered sentences."""

import math
import re
from collections.abc import Iterator, Sequence
from datetime import timedelta
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import regex

from lexweave.errors import LexweaveError
from lexweave.lang.codes import base_language
from lexweave.lang.frequencies import general_frequencies
from lexweave.reading.bitext.units import Code, Text
from lexweave.reading.documents.formats.paragraphs import UNSPACED, Paragraph
from lexweave.reading.documents.formats.table import read_document, read_sentence_lines
from lexweave.reading.encoding import display_name

# The splitter ends a sentence after the number of an item, and after an initial.
_LABEL = re.compile(r"\W*+(?>(\d+|[IVXivx]+|\w)\W+){0,4}")
_INITIAL = regex.compile(r"(?<![^\s(.-])\p{Lu}\.\s*$")
_CLOSING = regex.compile(r"""(\s*[\p{Pe}»”’]++(?![^\W\p{Han}\p{Hiragana}\p{Katakana}])|["'“]++(?!\w))*+\s*""")
_QUOTES = regex.compile(r"""["'\p{Pi}\p{Pf}„「」『』]""")
_GOES_ON = regex.compile(r"[\p{Ll},;、，]|(?<=[」』]\s?)\p{Hiragana}")
_NO_QUOTE = regex.compile(r"""(?<=\p{Latin})(['’])(?=\p{L})|(?<=[\d¼-¾⅛-⅞])["”']""")
"""Apostrophes, and the marks for inches and feet."""
_BEFORE_NUMBER = regex.compile(
    r"(?i)(?<!\p{L})(figs?|tabs?|tabl|eqs?|chap|cap|sect?|art|para?|vol|nos?|núm|pág|pag|ref|ill|app|ann|approx"
    r"|ca|env|tel|abb|abs|kap|anh|anl|aufl|ziff|afb|rys|obr|ods|odst|ust|poz|sid|al|éd"
    r"|(?<!\d\s)[b-df-hj-np-tv-xz]{1,4}"
    r"|рис|табл?|стр|гл|ст|разд|розд|прил|илл?|мал|фиг|чл|ок|тел|см|пп|[дпстч]|εικ|σελ|πίν|κεφ|αρ)\.\s*(?=\d)"
)
"""Abbreviations that a number follows, such as those with no vowel."""
_BEFORE_CAPITAL = regex.compile(r" (?=\p{Ll}*[aeiouy])\p{Ll}{3,}\.\s+(?=(\p{Lu}\p{Ll}+) \p{Ll})")
_FUNCTION_WORD = 0.001
"""Its least frequency."""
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
    place: str = ""
    time: tuple[float, float] = (math.nan, math.nan)
    """From which second to which a subtitle is shown."""


class Document(NamedTuple):
    name: str
    sentences: list[DocumentSentence]


def load_document(path: str, lang: str, encoding: str | None, by_line: bool) -> Document:
    sentences: list[DocumentSentence] = []
    if by_line:
        lines, paragraph = read_sentence_lines(path, encoding, lang), 1
        filled = {each.line for each in lines}
        for text, _, line, *_ in lines:
            assert line
            is_last = line + 1 not in filled
            sentences.append(DocumentSentence(text, line - 1, paragraph, line, is_last, False))
            paragraph += is_last
    else:
        for paragraph, each in enumerate(read_document(path, encoding, lang), 1):
            texts = split(each, lang)
            found = [
                DocumentSentence(
                    text, n, paragraph, each.line, text is texts[-1], each.is_heading, each.place
                )
                for n, text in enumerate(texts, len(sentences))
            ]
            sentences += _timed(found, each) if each.times else found
    if sentences[-1].paragraph == 1:  # Where the text stops says nothing of its structure.
        sentences[-1] = sentences[-1]._replace(ends_paragraph=False)
    return Document(display_name(path), sentences)


def _timed(sentences: Sequence[DocumentSentence], paragraph: Paragraph) -> Iterator[DocumentSentence]:
    stop, (places, seconds) = 0, np.array(paragraph.times).T
    # Where no space parts two cues, the end of one and the start of the next have the same place.
    places[::2] += 0.1
    for sentence in sentences:
        start = paragraph.text.written.find(sentence.text.written, stop)
        stop = start + len(sentence.text.written)
        shown, gone = np.interp([start + 0.1, stop], places, seconds).tolist()
        yield sentence._replace(place=f"at {timedelta(seconds=int(shown))}", time=(shown, gone))


def split(paragraph: Paragraph, lang: str) -> list[Text]:
    """Nothing is lost but the spaces between the sentences."""
    written, codes = paragraph.text
    if paragraph.is_heading:
        return [paragraph.text]
    letters = list(written)
    for start, stop, _ in codes:
        letters[start:stop] = "X" * (stop - start)
    cuts, numbered = [0], {found.end() for found in _BEFORE_NUMBER.finditer(written)}
    for cut in _all_cuts("".join(letters), base_language(lang)):
        is_false = _LABEL.fullmatch(written, cuts[-1], cut) or _INITIAL.search(written, max(cut - 10, 0), cut)
        if (
            cuts[-1] < cut < len(written)
            and not is_false
            and cut not in numbered
            and not _GOES_ON.match(written, cut)
        ):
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


def _all_cuts(text: str, lang: str) -> list[int]:
    """The splitter takes some words for abbreviations, as French "sec", even before a pronoun or article."""
    cuts = set(_cuts(text, lang))
    for found in _BEFORE_CAPITAL.finditer(text):
        if found.end() not in cuts and general_frequencies(lang).get(found[1].casefold(), 0) > _FUNCTION_WORD:
            cuts.add(found.end())
    return sorted(cuts)


def _cuts(text: str, lang: str) -> Iterator[int]:
    """The splitter keeps a quotation whole, so it is asked again without the quotation marks."""
    try:
        import sentencex
    except ImportError:
        raise LexweaveError(
            "splitting documents into sentences needs sentencex, which has no wheel for some platforms:"
            " install Rust, and run pip install sentencex"
        ) from None
    place, masked = 0, _NO_QUOTE.sub(lambda found: "x" if found[1] else " ", text)
    for sentence in sentencex.segment(lang, masked):
        unquoted = _QUOTES.sub(" ", sentence)
        start, inner = masked.find(sentence, place), 0
        parts = sentencex.segment(lang, unquoted) if unquoted != sentence else [sentence]
        for number, part in enumerate(parts, 1):
            inner = unquoted.find(part, inner) + len(part)
            stop = start + len(unquoted[:inner].rstrip())
            closing = _CLOSING.match(text, stop)
            assert closing
            # In the song "Help!" Lennon sings.
            if number == len(parts) or text[stop - 1] not in "?!？！" or not closing[0].strip():
                yield closing.end()
        place = start + len(sentence)


def _moved(code: Code, by: int) -> Code:
    return Code(code.start + by, code.stop + by, code.kind)
