"""XML as text, so that it can be streamed."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
FORBIDDEN = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
"""The characters that XML 1.0 cannot hold in any spelling, as the inside of a regular expression's class."""

_SPECIAL = re.compile(f'[&<>"\t\n\r{FORBIDDEN}]')
_NAME = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "\t": "&#9;", "\n": "&#10;", "\r": "&#13;"}


def escape(text: str) -> str:
    """Fit for content and for attributes. A forbidden character becomes U+FFFD."""
    if text.isprintable() and "&" not in text and "<" not in text and ">" not in text and '"' not in text:
        return text
    return _SPECIAL.sub(lambda found: _ESCAPES.get(found[0], "\ufffd"), text)


def xml_ids(choices: Sequence[tuple[str, str]]) -> list[str]:
    """Of each pair, the first if it is an XML name that no other pair has, and else the second."""
    uses = Counter(name for pair in choices for name in set(pair))
    return [own if uses[own] == 1 and _NAME.fullmatch(own) else other for own, other in choices]


def opening(name: str, attributes: Mapping[str, str]) -> str:
    return "<" + name + "".join(f' {key}="{escape(value)}"' for key, value in attributes.items()) + ">"


def element(name: str, text: str, **attributes: str) -> str:
    return f"{_recurring(name, **attributes)}{escape(text)}</{name}>"


@lru_cache(maxsize=256)
def _recurring(name: str, /, **attributes: str) -> str:
    return opening(name, attributes)
