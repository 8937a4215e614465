"""SRT and WebVTT. Cues are joined into running text, since a sentence may go on over several."""

import html
import re
from collections.abc import Iterator, Sequence
from typing import BinaryIO, NamedTuple

import regex

from lexweave.errors import InputError, advise
from lexweave.reading.bitext.units import Text
from lexweave.reading.documents.formats.paragraphs import Paragraph, Source, plain
from lexweave.reading.documents.formats.text import ENDED, whole_text

SIGNATURE = rb"(\xef\xbb\xbf)?\s*(WEBVTT|(\d+\s+)?[\d:]{7,8}[,.]\d+ *(-->|,)[ \d:]{7,9}[,.]\d)"

_PAUSE, _LONG_PAUSE = 1.0, 5.0
"""In seconds. The first ends a sentence that lacks its full stop, and the second any."""
_LEAST_ENDED = 0.15
"""The share of lines that end a sentence. With fewer, the subtitles do without punctuation."""
_TIMING = re.compile(r"\s*\d+:\d.*-->")
_INNER_TIME = re.compile(r"<[\d:.]{9,14}>")
_RUBY = re.compile(r"<rt>[^<]*")
_SOUND = regex.compile(r"\[[^\[\]]*\]|^[-\s]*[(（][^()（）]*[)）]\s*$|[♪♫]", regex.MULTILINE)
_TURN = regex.compile(r"([-–—‐]|>>)\s*(?![\s\d])(\p{Lu}[\p{Lu} .]+:\s+)?|\p{Lu}[\p{Lu} .]+:\s+(?=.*\p{Ll})")
_TRAILING_OFF = re.compile(r"(\.\.\.|…)$")
_TAKEN_UP = re.compile(r"^(\.\.\.|…)\s*")


class _Line(NamedTuple):
    text: str
    start: float
    end: float
    number: int
    """That of its cue's times in the file."""
    opens_turn: bool


def read_subtitles(stream: BinaryIO, source: Source) -> list[Paragraph]:
    lines = sorted(_lines(whole_text(stream, source), source.name), key=lambda line: line.start)
    is_punctuated = sum(bool(ENDED.search(line.text)) for line in lines) >= _LEAST_ENDED * len(lines)
    passages: list[list[_Line]] = []
    for line in lines:
        if passages and _goes_on(before := passages[-1][-1], line, is_punctuated):
            if _TAKEN_UP.match(line.text) or line.text[0].islower():
                passages[-1][-1] = before._replace(text=_TRAILING_OFF.sub("", before.text))
            passages[-1].append(line._replace(text=_TAKEN_UP.sub("", line.text)))
        else:
            passages.append([line])
    return list(map(_paragraph, passages))


def refuse_as_lines(start: str, name: str) -> None:
    if re.match(SIGNATURE.decode(), start):
        how = advise("--documents", "documents=True")
        raise InputError(f"these are subtitles: give {how} to have them paired by time", name)


def _lines(text: str, name: str) -> Iterator[_Line]:
    """What is said, without tags, sounds and the names of speakers. Lines share their cue's time."""
    import pysubs2

    kind = "vtt" if text.lstrip().startswith("WEBVTT") else "srt"
    text = _RUBY.sub("", _INNER_TIME.sub("", text))
    stamp, numbers = pysubs2.formats.get_format_class(kind).TIMESTAMP, []  # type: ignore[attr-defined]
    for number, line in enumerate(text.split("\n"), 1):
        if len(stamp.findall(line)) == 2:
            numbers.append(number)
        elif _TIMING.match(line):
            example = "00:01:02,500 --> 00:01:04,000".replace(",", "." if kind == "vtt" else ",")
            raise InputError(f"the times of a cue cannot be read; write them as {example}", name, number)
    shown, until = "", 0
    for number, cue in zip(numbers, pysubs2.SSAFile.from_string(text, kind), strict=True):
        # In WebVTT, a blank line ends the cue. Comments and the next cue's name follow it.
        written = cue.plaintext.partition("\n\n")[0] if kind == "vtt" else cue.plaintext
        said = [
            each
            for line in _SOUND.sub("", html.unescape(written)).split("\n")
            if (each := plain(line).strip())
        ]
        if said[:1] == [shown] and kind == "vtt" and cue.start <= until:  # Live captions roll up.
            del said[0]
        shown, until = said[-1] if said else shown, cue.end
        start, pace = cue.start / 1000, max(cue.duration, 0) / 1000 / max(sum(map(len, said)), 1)
        for line in said:
            turn, end = _TURN.match(line), start + pace * len(line)
            if words := line[turn.end() if turn else 0 :]:
                yield _Line(words, start, end, number, bool(turn))
            start = end


def _goes_on(before: _Line, line: _Line, is_punctuated: bool) -> bool:
    if line.opens_turn or line.number == before.number:
        return not line.opens_turn
    is_continued = line.text[0].islower() or _TAKEN_UP.match(line.text)
    return is_punctuated and line.start - before.end < (_LONG_PAUSE if is_continued else _PAUSE)


def _paragraph(lines: Sequence[_Line]) -> Paragraph:
    pieces, times, size = list[str](), [], 0
    for line in lines:
        last = pieces[-1][-1:] if pieces else ""
        pieces.append(plain(f"{last}\n{line.text}")[1:] if last else line.text)
        times += [(size + pieces[-1].startswith(" "), line.start), (size := size + len(pieces[-1]), line.end)]
    return Paragraph(Text("".join(pieces).strip()), line=lines[0].number, times=tuple(times))
