"""Where a parsed text came from. Its first sentence says so in comments."""

import re
from dataclasses import dataclass

_COMMENT = re.compile(r"^# origin_(file|line|unit|reference|parser) = (.*)$", re.MULTILINE)
_SPACE = re.compile(r"\s")
_LONGEST = 300


@dataclass(frozen=True)
class Origin:
    """The place of a segment's text in the file that it was read from."""

    file: str
    line: int
    """In an MO file, the number of the message; in a DOCX, ODT or HTML document, that of the paragraph."""
    unit: str = ""
    """The unit's id or its context, where it has one."""
    reference: str = ""
    """Where the file says that the text comes from, as in `src/main.c:12`; or a document's `paragraph 7`."""
    parser: str = ""
    """The model that parsed it."""

    def __str__(self) -> str:
        unit = f"unit {self.unit}" * bool(self.unit)
        return "  ".join(filter(None, (f"{self.file}:{self.line}", unit, self.reference)))


def origin_comments(origin: Origin) -> list[str]:
    values = {name: printable(str(value)) for name, value in vars(origin).items()}
    return [f"# origin_{name} = {value}" for name, value in values.items() if value]


def origin_of(conllu: str) -> Origin | None:
    """None for a sentence that was given as a tree."""
    found = dict(_COMMENT.findall(conllu))
    line = found.pop("line", "")
    return Origin(line=int(line), **found) if line.isdecimal() and "file" in found else None


def printable(value: str) -> str:
    text = value[: 2 * _LONGEST]
    text = " ".join(
        (text if text.isprintable() else "".join(filter(str.isprintable, _SPACE.sub(" ", text)))).split()
    )
    return text if len(text) <= _LONGEST else text[:_LONGEST] + "…"
