"""The FEATS and MISC columns, as the `conllu` package reads them. A corpus has few distinct ones."""

import re
from collections.abc import Mapping
from functools import lru_cache
from types import MappingProxyType

from conllu.parser import parse_dict_value

NO_SPACE_AFTER = "SpaceAfter=No"
CODE = "Code=Yes"
"""Marks a placeholder, an option, a path or the like."""
USUAL_FORM = "UsualForm"
"""How the corpus mostly spells a word that is written in capitals here."""
WRITTEN = ("WrittenBefore", "Written", "WrittenAfter")
"""What the original text has before a token, for it, and after it, where markup was set aside."""

_TO_ESCAPE = re.compile(r"[\\|=_\s\x00-\x1f\x7f-\x9f]")
_ESCAPED = re.compile(r"\\(s|u[0-9A-F]{4})")


@lru_cache(maxsize=16384)
def attributes(column: str) -> Mapping[str, str]:
    """`Case=Gen|Typo` as `{"Case": "Gen", "Typo": ""}`. A value ends at a further `=`."""
    return MappingProxyType({name: value or "" for name, value in (parse_dict_value(column) or {}).items()})


@lru_cache(maxsize=16384)
def has_space_after(misc: str) -> bool:
    return attributes(misc).get("SpaceAfter", "").strip() != "No"


def escaped(value: str) -> str:
    """Any text as the value of an attribute."""
    return _TO_ESCAPE.sub(lambda found: "\\s" if found[0] == " " else f"\\u{ord(found[0]):04X}", value)


def unescaped(value: str) -> str:
    return _ESCAPED.sub(lambda found: " " if found[1] == "s" else chr(int(found[1][1:], 16)), value)
