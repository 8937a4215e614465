"""Reads a dictionary or glossary, telling its format from its content."""

import re
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

from lexweave.errors import InputError
from lexweave.lang.codes import language_code, matching_language
from lexweave.reading.bitext.mo import is_mo
from lexweave.reading.bitext.po import is_po
from lexweave.reading.encoding import ascii_start, display_name, open_bytes
from lexweave.reading.glossaries.collecting import EntryCollector, RawEntry
from lexweave.reading.glossaries.model import GlossaryEntry
from lexweave.reading.glossaries.tables import table_entries
from lexweave.reading.glossaries.termbases import termbase_entries
from lexweave.reading.glossaries.wordnets import is_wordnet, wordnet_entries
from lexweave.reading.sources import plain_suffix

_JSON = re.compile(r"""\s*(\[\s*)*(\{\s*"[^"]*"\s*:|\[\s*"[^"]*"\s*,)""")


def read_glossary(
    path: str | Path, langs: Sequence[str] = (), encoding: str | None = None
) -> list[GlossaryEntry]:
    """The entries of a list, a table, a termbase or a wordnet, with their forbidden terms too.

    `langs` picks languages, and names in order the columns of a table whose header does not.
    """
    name = display_name(path)
    wanted = list(dict.fromkeys(map(language_code, langs)))
    collector = EntryCollector(name, wanted)
    with open_bytes(path) as stream:
        for entry in _entries(stream, name, encoding, wanted):
            collector.add(entry)
    return collector.entries()


def read_glossary_for(path: str | Path, langs: Sequence[str]) -> list[GlossaryEntry]:
    """Under the codes of a text's languages. It need not have them all, nor a header that names them."""
    try:
        entries = read_glossary(path)
    except InputError:
        return read_glossary(path, langs)
    present = {lang for entry in entries for lang in entry.terms}
    return entries if present.issuperset(langs) or len(langs) < 2 else _recoded(entries, present, langs)


def _recoded(
    entries: Sequence[GlossaryEntry], present: Collection[str], langs: Sequence[str]
) -> list[GlossaryEntry]:
    codes = {lang: matching_language(lang, sorted(present)) or lang for lang in langs}
    return [
        entry._replace(terms={lang: entry.terms[code] for lang, code in codes.items() if code in entry.terms})
        for entry in entries
    ]


def _entries(stream: BinaryIO, name: str, encoding: str | None, langs: Sequence[str]) -> Iterator[RawEntry]:
    start = ascii_start(stream)
    if is_wordnet(start):
        return wordnet_entries(stream, name, langs)
    if start.lstrip().startswith("<") and plain_suffix(name) not in (".csv", ".tsv"):
        return termbase_entries(stream, name, encoding, langs)
    # Their commas would pass for a table's.
    if is_po(start) or is_mo(start) or _JSON.match(start):
        kind = "JSON" if _JSON.match(start) else "a gettext catalogue"
        raise InputError(f"this is {kind}; export the glossary as TBX, CSV or xlsx", name)
    return table_entries(stream, name, encoding, langs)
