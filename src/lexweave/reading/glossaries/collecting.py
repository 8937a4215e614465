"""Gathers a glossary's entries from whichever reader, in the languages that were asked for."""

import logging
import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from lexweave.errors import InputError, advise, choices
from lexweave.lang.codes import matching_language
from lexweave.reading.glossaries.model import DO_NOT_TRANSLATE, GlossaryEntry, GlossaryTerm
from lexweave.reading.glossaries.vocabulary import (
    MADE_ILI,
    PROPOSAL,
    FieldValue,
    flags_of,
    is_known_status,
    part_of_speech,
    statuses,
)
from lexweave.reading.problems import Problems, counted, quoted
from lexweave.reading.tables.labels import Field

MOST_ENTRIES = 200_000

_BLANKS = re.compile(r"[ \t\r\n]+")
# An export's ids are not the user's own.
_MADE_ID = re.compile(rf"({MADE_ILI}|c-)?[ct][0-9a-f]{{14}}(-[\w-]+)?")

Fields = Sequence[FieldValue]

logger = logging.getLogger(__name__)


class RawTerm(NamedTuple):
    """As the file gives it."""

    lang: str
    text: str
    fields: Fields
    line: int | None = None
    sense: int = 0


RawEntry = Sequence[RawTerm]


def languages_option() -> str:
    return advise("--lang", "langs=", "“Languages”")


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
        self._proposals = 0
        self._seen: set[str] = set()
        self._problems = Problems()

    def add(self, raw: RawEntry) -> None:
        terms: defaultdict[str, dict[str, GlossaryTerm]] = defaultdict(dict)
        said: list[FieldValue] = []
        texts = {term.text.lower() for term in raw}
        for variety, written, fields, line, sense in raw:
            self._seen.add(variety)
            lang = matching_language(variety, self._langs) if self._langs else variety
            text = unicodedata.normalize("NFC", _BLANKS.sub(" ", written).strip())
            if not lang or not text:
                continue
            said += fields
            if any(kind == "status" and value.strip().lower() == PROPOSAL for kind, value in fields):
                self._proposals += 1
                continue
            self._problems.read_as(lang, [variety], self._name)
            for kind, value in fields:
                if kind == "status" and not is_known_status(value):
                    cause = f"{quoted(text)} has the unknown status {quoted(value)}"
                    advice = "write preferred, admitted or forbidden, or rename the field to have it ignored"
                    raise InputError(f"{cause}; {advice}", self._name, line)
            # The term's own fields come last, and outrank its entry's, but nothing lifts a ban.
            named = list(statuses(each for each in fields if each[0] or each[1].lower() not in texts))
            status = "forbidden" if "forbidden" in named else next(reversed(named), None)
            tags = (part_of_speech(value) for kind, value in reversed(fields) if kind in ("pos", "flags"))
            if text not in terms[lang] or status == "forbidden":
                terms[lang][text] = GlossaryTerm(text, status, next(filter(None, tags), ""), sense)
        if terms:
            if len(self._entries) == MOST_ENTRIES:
                raise InputError(f"has over {MOST_ENTRIES:,} entries; split it", self._name)
            listed = {lang: list(own.values()) for lang, own in terms.items()}
            remarks = _joined(said, "definition"), _joined(said, "note"), flags_of(said)
            # These may stand on a language that was not asked for.
            every = [each for term in raw for each in term.fields]
            ids = _own_id(every, "entry") or _own_id(every, "id"), _own_id(every, "ili")
            self._entries.append(GlossaryEntry(listed, *remarks, *ids))

    def entries(self) -> list[GlossaryEntry]:
        """It warns of all that was left out or not understood."""
        if not self._entries:
            among = f" in {choices(self._langs)}; the languages with terms are: {choices(self._seen)}"
            raise InputError("no entry has terms" + among * bool(self._langs and self._seen), self._name)
        for lang in self._langs:
            if not any(lang in entry.terms for entry in self._entries):
                logger.warning("%s: no entry has a term in %s", self._name, lang)
        if self._proposals:
            message = "%s: skipped %s that nobody has accepted; give another status to keep one"
            logger.warning(message, self._name, counted(self._proposals, PROPOSAL))
        self._problems.report()
        langs = self._langs or sorted(self._seen)
        return [
            _in_each(langs, entry) if DO_NOT_TRANSLATE in entry.flags else entry for entry in self._entries
        ]


def _in_each(langs: Sequence[str], entry: GlossaryEntry) -> GlossaryEntry:
    """A term that is not to be translated need be given only once."""
    first = next(iter(entry.terms.values()))
    return entry._replace(terms={**entry.terms, **{lang: first for lang in langs if lang not in entry.terms}})


def _own_id(fields: Fields, wanted: Field) -> str:
    ids = (" ".join(value.split()) for kind, value in fields if kind == wanted)
    return next((each for each in ids if each and not _MADE_ID.fullmatch(each)), "")


def _joined(fields: Fields, wanted: Field) -> str:
    texts = (unicodedata.normalize("NFC", value.strip()) for kind, value in fields if kind == wanted)
    return "\n".join(dict.fromkeys(filter(None, texts)))
