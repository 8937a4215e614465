"""Gathers a glossary's entries from whichever reader, in the languages that were asked for."""

import logging
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lexweave.errors import InputError, choices
from lexweave.lang.codes import matching_language
from lexweave.reading.glossaries.model import GlossaryEntry, GlossaryTerm, Status
from lexweave.reading.glossaries.vocabulary import (
    is_bare_status,
    is_known_status,
    part_of_speech,
    status_named,
)
from lexweave.reading.problems import Problems, quoted
from lexweave.reading.tables.labels import Field, is_yes

MOST_ENTRIES = 200_000

_BLANKS = re.compile(r"[ \t\r\n]+")
_STATUSES_NAMED = 5

FieldValue = tuple[Field | None, str]
"""Something that is said of a term or of an entry, after its kind."""
Fields = Sequence[FieldValue]

logger = logging.getLogger(__name__)


class RawTerm(NamedTuple):
    """As the file gives it."""

    lang: str
    text: str
    fields: Fields


RawEntry = Sequence[RawTerm]


def with_entry_fields(terms: Sequence[RawTerm], fields: Fields) -> list[RawTerm]:
    """An entry's status is that of its translations: a wrong one leaves the source term as good as it was.

    The source is the first term's language.
    """
    is_translated = any(term.lang != terms[0].lang for term in terms)
    for_source = (
        [each for each in fields if each[0] in ("definition", "note", "pos")] if is_translated else fields
    )
    return [
        term._replace(fields=[*(for_source if term.lang == terms[0].lang else fields), *term.fields])
        for term in terms
    ]


class EntryCollector:
    def __init__(self, name: str, langs: Sequence[str]) -> None:
        self._name, self._langs = name, langs
        self._entries: list[GlossaryEntry] = []
        self._untranslated = 0
        self._seen: set[str] = set()
        self._unknown_statuses: dict[str, None] = {}
        self._problems = Problems()

    def add(self, raw: RawEntry) -> None:
        terms: defaultdict[str, dict[str, GlossaryTerm]] = defaultdict(dict)
        said: list[FieldValue] = []
        texts = {term.text.lower() for term in raw}
        for variety, written, fields in raw:
            self._seen.add(variety)
            lang = matching_language(variety, self._langs) if self._langs else variety
            text = unicodedata.normalize("NFC", _BLANKS.sub(" ", written).strip())
            if not lang or not text:
                continue
            self._problems.read_as(lang, [variety], self._name)
            said += fields
            # The term's own fields come last, and outrank its entry's, but nothing lifts a ban.
            statuses = list(
                self._statuses(each for each in fields if each[0] or each[1].lower() not in texts)
            )
            status = "forbidden" if "forbidden" in statuses else next(reversed(statuses), None)
            tags = (part_of_speech(value) for kind, value in reversed(fields) if kind in ("pos", "flags"))
            if text not in terms[lang] or status == "forbidden":
                terms[lang][text] = GlossaryTerm(text, status, next(filter(None, tags), ""))
        if len(terms) > 1:
            if len(self._entries) == MOST_ENTRIES:
                raise InputError(f"has over {MOST_ENTRIES:,} entries; split it", self._name)
            listed = {lang: list(own.values()) for lang, own in terms.items()}
            self._entries.append(GlossaryEntry(listed, _joined(said, "definition"), _joined(said, "note")))
        else:
            self._untranslated += 1

    def entries(self) -> list[GlossaryEntry]:
        """Those with terms in two languages or more. It warns of all that was left out or not understood."""
        if not self._entries:
            among = f"two of {choices(self._langs)}" if self._langs else "two languages"
            cause = f"no entry has terms in {among}; the languages with terms are: {choices(self._seen)}"
            raise InputError(cause, self._name)
        if self._untranslated:
            message = "%s: skipped %d of %d entries, for lack of a translation"
            logger.warning(message, self._name, self._untranslated, self._untranslated + len(self._entries))
        if unknown := list(self._unknown_statuses):
            named = ", ".join(map(quoted, unknown[:_STATUSES_NAMED]))
            advice = 'write "forbidden" if they are not'
            logger.warning(
                "%s: terms with an unknown status (%s) count as usable; %s", self._name, named, advice
            )
        self._problems.report()
        return self._entries

    def _statuses(self, fields: Iterable[FieldValue]) -> Iterable[Status]:
        for kind, value in fields:
            # People name their fields as they please, so a value may be all that shows a status.
            is_status = kind in ("status", "flags") or (kind is None and is_bare_status(value))
            if is_status and (status := status_named(value)):
                yield status
            elif (kind == "forbidden" or kind == "preferred" or kind == "admitted") and is_yes(value):
                yield kind
            elif kind == "status" and not is_known_status(value):
                self._unknown_statuses[value] = None


def _joined(fields: Fields, wanted: Field) -> str:
    texts = (unicodedata.normalize("NFC", value.strip()) for kind, value in fields if kind == wanted)
    return "\n".join(dict.fromkeys(filter(None, texts)))
