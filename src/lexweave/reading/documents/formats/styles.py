"""What the styles of word processors say of a text's role."""

import re

from lexweave.reading.documents.formats.paragraphs import Role

# Built-in styles are stored under their English names, whatever the program's language.
_NAMES = {
    Role.HEADING: re.compile(r"heading\d*|(sub)?title"),
    Role.CODE: re.compile(
        "(html|source|inline)?code(block|char)?|(html)?preformatted(text)?|verbatim(char)?"
        "|sourcetext|teletype|macro(text)?|html(keyboard|sample|typewriter)"
    ),
    Role.NO_TEXT: re.compile(r"(toc|contents|index)(\d|heading)|tableoffigures|(foot|end)notereference"),
}
_MOST_ANCESTORS = 20


class Styles:
    def __init__(self) -> None:
        self.names: dict[str, str] = {}
        self.parents: dict[str, str] = {}

    def of_paragraph(self, style: str) -> Role:
        role = self._role(style) or Role.BLOCK
        return Role.NO_TEXT if role is Role.CODE else role

    def of_span(self, style: str) -> Role:
        role = self._role(style) or Role.INLINE
        return Role.INLINE if role is Role.HEADING else role

    def _role(self, style: str) -> Role | None:
        """By its name, or else by that of the nearest style that it is based on."""
        for _ in range(_MOST_ANCESTORS):
            name = re.sub("_20_|[_ ]", "", self.names.get(style, style).lower())
            role = next((role for role, names in _NAMES.items() if names.fullmatch(name)), None)
            if role or not (style := self.parents.get(style, "")):
                return role
        return None
