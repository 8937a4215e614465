"""Writes text as GF source, so that nothing in it is taken for syntax."""

import re
import unicodedata
from collections.abc import Mapping

from anyascii import anyascii

PLACEHOLDER = re.compile(r"\{(\w+)\}")

_LONGEST_NAME_PART = 40
# GF's own marks for joining and capitalising tokens. It has no escape for them.
_RESERVED_TOKENS = frozenset({"&+", "&|"})


class InexpressibleError(Exception):
    """A concept has no place in the grammar. The message is the reason."""


def tokens(text: str) -> list[str]:
    """The text as a grammar and its input both spell it: composed, with plain apostrophes and no controls."""
    text = unicodedata.normalize("NFC", text).replace("’", "'")
    kept = (c for c in text if c.isspace() or unicodedata.category(c) not in ("Cc", "Cs"))
    return "".join(kept).split()


def string(text: str) -> str:
    """A GF expression of type Str."""
    words = tokens(text)
    if not words:
        raise InexpressibleError("a term is blank")
    if reserved := _RESERVED_TOKENS.intersection(words):
        raise InexpressibleError(f"GF reserves the token {min(reserved)}")
    return " ++ ".join('"' + word.replace("\\", "\\\\").replace('"', '\\"') + '"' for word in words)


def identifier(*texts: str) -> str:
    """ASCII, since GF reads a probabilities file in the locale's encoding."""
    parts = ("_".join(re.findall("[A-Za-z0-9]+", anyascii(text)))[:_LONGEST_NAME_PART] for text in texts)
    name = "_".join(filter(None, parts))
    return name if name[:1].isalpha() else f"x_{name}".rstrip("_")


def call(function: str, *arguments: str) -> str:
    return " ".join([function, *map(_argument, arguments)])


def fill(template: str, values: Mapping[str, str]) -> str:
    """The template with a GF expression in the place of each `{name}`."""
    if whole := PLACEHOLDER.fullmatch(template):
        return values[whole[1]]
    return PLACEHOLDER.sub(lambda match: _argument(values[match[1]]), template)


def _argument(expression: str) -> str:
    return f"({expression})" if " " in expression else expression
