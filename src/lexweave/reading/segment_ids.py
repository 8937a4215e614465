"""Names the units of catalogues, memories and tables, so that a later release of a file finds its own."""

import hashlib
import re
from collections import Counter
from collections.abc import Sequence
from unicodedata import normalize

from lexweave.reading.bitext.units import Unit

_PLAIN_NAME = re.compile(r"[\w.:#@-]{1,100}")


class SegmentIds:
    """One for all the files of an import, so that catalogues of one source text share their segments."""

    def __init__(self) -> None:
        self._source_of_name: dict[str, str] = {}
        self._repeats: Counter[tuple[str, ...]] = Counter()

    def of(self, unit: Unit, languages: Sequence[str]) -> str:
        texts = [" ".join(normalize("NFC", text.written).split()) for text in unit.texts or ()]
        source = (texts[unit.source or 0] or "\0".join(texts)) if texts else ""
        name = content = _digest(unit.context, source)
        # An id that merely counts says nothing of the text: every file has a unit 1.
        if unit.id and not unit.id.replace("/", "").isdecimal():
            name = unit.id if _PLAIN_NAME.fullmatch(unit.id) else _digest(unit.id)
            if self._source_of_name.setdefault(name, content) != content:
                name = f"{name}+{content}"
        self._repeats[repeat := (name, *sorted(languages))] += 1
        return name if self._repeats[repeat] == 1 else f"{name}+{self._repeats[repeat]}"


def _digest(*texts: str) -> str:
    return "u" + hashlib.sha256("\0".join(texts).encode()).hexdigest()[:13]
