"""Reads the terms of any TBX dialect: v2 (`martif`), v3 in either style, and TBX-Min."""

from collections.abc import Iterator
from typing import BinaryIO
from xml.etree.ElementTree import Element

from lexweave.errors import InputError
from lexweave.lang.codes import language_code
from lexweave.reading.tables.header import Terms
from lexweave.reading.xml import XmlReader, text_of

_ROOTS = {"martif", "tbx"}
_ENTRIES = {"termentry", "conceptentry", "entry"}
_LANGUAGES = {"langset", "langsec", "langgroup"}
_TERM_GROUPS = {"tig", "ntig", "termsec", "termgroup"}
_STATUSES = {"administrativestatus", "normativeauthorization", "termstatus", "usagestatus"}
_DISCOURAGED = ("deprecated", "superseded", "obsolete", "notrecommended", "forbidden")
_CODES = {"bpt", "ept", "ph"}


def read_tbx(stream: BinaryIO, name: str, encoding: str | None) -> Iterator[Terms]:
    """Terms marked as deprecated or superseded are left out."""
    for line, entry, _ in XmlReader(name, "TBX", _ROOTS, _ENTRIES).read(stream, encoding, None):
        found: dict[str, list[str]] = {}
        for section in _within(entry, _LANGUAGES):
            try:
                lang = _language(section)
            except InputError as error:
                raise InputError(f"in this entry, {error.cause}", name, line) from None
            groups = (group for group in _within(section, _TERM_GROUPS) if not _is_discouraged(group))
            terms = (text_of(term, _CODES) for group in groups for term in _within(group, {"term"}))
            found.setdefault(lang, []).extend(terms)
        yield found


def _within(node: Element, names: set[str]) -> list[Element]:
    return [inner for inner in node.iter() if inner.tag in names]


def _language(section: Element) -> str:
    if not (code := section.get("lang")):
        raise InputError("a language section has no xml:lang")
    return language_code(code)


def _is_discouraged(group: Element) -> bool:
    statuses = (node for node in group.iter() if {node.tag, node.get("type", "").lower()} & _STATUSES)
    return any((node.text or "").strip().lower().startswith(_DISCOURAGED) for node in statuses)
