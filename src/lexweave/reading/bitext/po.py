"""Reads the messages of a PO file, one at a time.

polib holds the whole catalogue, leaves octal escapes as they are, and reads `"abc` as `ab` with no error.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from lexweave.model.limits import LINE_CHARACTERS
from lexweave.reading.bitext.catalogues import Message, charset_of
from lexweave.reading.bitext.units import BitextFile
from lexweave.reading.encoding import ascii_start, choose_codec
from lexweave.reading.problems import quoted

_START = re.compile(r'(?:\s*+#(?!~ *msgid)[^\n]*+)*+\s*+(?:#~ *)?(?:msgid|msgctxt|domain)\s*"')
_KEYWORD = re.compile(r"(msgctxt|msgid_plural|msgid|msgstr\s*\[\s*[0-9]+\s*\]|msgstr|domain)\s*")
_STRING = re.compile(r'"((?:[^"\\]++|\\.)*+)"\s*')
_STRINGS = re.compile(rf"((?:{_STRING.pattern})*+)(?:#.*)?")
_ESCAPE = re.compile(r"(?:\\[0-7]{1,3}|\\x[0-9A-Fa-f]{1,2})+|\\(.)")
_ESCAPED = dict(zip("abfnrtv\\\"'?", "\a\b\f\n\r\t\v\\\"'?", strict=True))
_MOST_FORMS = 100
_MOST_REFERENCES = 1000
"""Only the first few are ever shown."""


@dataclass
class _Entry:
    line: int = 0
    strings: dict[str, str] = field(default_factory=dict)
    """By keyword, in the file's order, with their escapes."""
    references: list[str] = field(default_factory=list)
    left_out: str = ""
    fault: tuple[int, str] | None = None
    has_translation: bool = False

    def add_comment(self, comment: str) -> None:
        if comment.startswith("#:") and len(self.references) < _MOST_REFERENCES:
            self.references += comment[2:].split()
        elif comment.startswith(("#,", "#=")) and "fuzzy" in map(str.strip, comment[2:].split(",")):
            self.left_out = "fuzzy"

    def add(self, keyword: str, text: str, number: int) -> None:
        self.line = number if keyword == "msgid" else self.line or number
        self.has_translation |= keyword.startswith("msgstr")
        strings = _STRINGS.fullmatch(text)
        if self.fault:
            return
        if keyword in self.strings:
            self.fault = number, f"the entry has {keyword} twice"
        elif not strings and text.startswith('"'):
            self.fault = number, 'a string lacks its closing quote, or one within it is not written \\"'
        elif not strings or not (keyword := keyword or next(reversed(self.strings), "")):
            self.fault = number, f"expected msgid, msgstr or a string of theirs, found {quoted(text)}"
        else:
            self.strings[keyword] = self.strings.get(keyword, "") + "".join(_STRING.findall(strings[1]))
            if len(self.strings[keyword]) > LINE_CHARACTERS:
                self.fault = number, f"the text is longer than the limit of {LINE_CHARACTERS:,} characters"
            elif len(self.strings) > _MOST_FORMS + 3:
                self.fault = number, f"the entry has more than the limit of {_MOST_FORMS} plural forms"


def is_po(start: str) -> bool:
    return bool(_START.match(start))


def po_messages(file: BitextFile) -> Iterator[Message]:
    header = next(_entries(ascii_start(file.stream).split("\n")), _Entry()).strings
    charset = None if header.get("msgid") else charset_of(header.get("msgstr", ""))
    codec = choose_codec(file.stream, file.name, file.encoding, ",".join(file.languages), charset)
    # Escaped bytes are never those of UTF-16.
    of_escapes = "utf-8" if codec.startswith("utf") else codec
    return (_message(entry, of_escapes) for entry in _entries(file._replace(encoding=codec).lines()))


def _entries(lines: Iterable[str]) -> Iterator[_Entry]:
    entry = _Entry()
    for number, line in enumerate(map(str.strip, lines), 1):
        is_obsolete = line.startswith("#~") and not line.startswith("#~|")
        text = line[2:].lstrip() if is_obsolete else line
        found = _KEYWORD.match(text)
        keyword = "".join(found[1].split()) if found else ""
        if not text or keyword == "domain":
            continue
        opens = keyword in ("msgctxt", "msgid")
        if (entry.has_translation and (opens or text[0] == "#")) or (opens and "msgid" in entry.strings):
            yield entry
            entry = _Entry()
        if text[0] == "#":
            entry.add_comment(text)
        elif keyword or entry.line or not is_obsolete:
            entry.add(keyword, text[found.end() :] if found else text, number)
            if is_obsolete and opens:
                entry.left_out = "obsolete"
    if entry.line:
        yield entry


def _message(entry: _Entry, charset: str) -> Message:
    if entry.left_out == "obsolete":
        return Message(entry.line, "", [entry.strings.get("msgid") or "?"], [""], left_out=entry.left_out)
    sources, translations = ["msgid"], ["msgstr"]
    if "msgid_plural" in entry.strings:
        sources.append("msgid_plural")
        translations = [f"msgstr[{n}]" for n in range(max(1, sum("[" in key for key in entry.strings)))]
    keywords = ["msgctxt"] * ("msgctxt" in entry.strings) + sources + translations
    line, fault = entry.fault or (entry.line, "")
    if not fault and list(entry.strings) != keywords:
        fault = f"the entry has {', '.join(entry.strings)[:80]}, but needs {', '.join(keywords)[:80]}"
    if fault:
        return Message(line, "", [], [], fault=fault)
    texts = {keyword: _unescaped(string, charset) for keyword, string in entry.strings.items()}
    return Message(
        line,
        texts.get("msgctxt", ""),
        [texts[keyword] for keyword in sources],
        [texts[keyword] for keyword in translations],
        " ".join(entry.references),
        entry.left_out if any(texts[keyword] for keyword in translations) else "",
    )


def _unescaped(string: str, charset: str) -> str:
    def character(found: re.Match[str]) -> str:
        if found[1]:
            return _ESCAPED.get(found[1], found[0])
        codes = (int(code[1:], 16) if code[0] == "x" else int(code, 8) for code in found[0].split("\\")[1:])
        return bytes(code % 256 for code in codes).decode(charset, "replace")

    return _ESCAPE.sub(character, string) if "\\" in string else string
