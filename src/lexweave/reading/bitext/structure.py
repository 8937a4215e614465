"""Refuses a file whose lines are syntax, and not segments."""

import re
from collections.abc import Collection

from lexweave.errors import InputError
from lexweave.reading.keyed.formats import format_of
from lexweave.reading.sources import plain_suffix

_SUFFIX = re.compile(r"\.(cfg|dart|dtd|ini|m?jsx?|json[5l]|ndjson|lua|php|plist|py|rc|toml|tsx?|xa?ml)")
_OPENING = re.compile(
    r'\s*(?:<\?php|bplist0|\[\s*[\[{]\s*["\n]|[\[{][ \t]*\n|<[A-Za-z][^<>]*>[ \t]*\n\s*<|(?:export default|'
    r"module\.exports =) \{|(?:---\n|#.*\n|\n)*+[\w-]+:[ \t]*\n +[\w\"'-]+:\s)"
)
_ASSIGNMENT = re.compile(r"""\s*(?:["']?[A-Za-z_][\w.-]*["']?\s*=|[a-z]\w*[._][\w.]+:\s)""")
_SYNTAX = re.compile(r"\s*(?:[#;!]|//|\[.*\]\s*$|$)")
_MOST = 0.8


def refuse_structure(name: str, start: str, languages: Collection[str]) -> None:
    suffix = plain_suffix(name)
    if format_of(name, start):
        raise InputError("this holds strings by key: give it as a file, with one for each language", name)
    lines = [line for line in start.split("\n") if not _SYNTAX.match(line)]
    assigned = sum(bool(_ASSIGNMENT.match(line)) and "\t" not in line.strip() for line in lines)
    is_named = _SUFFIX.fullmatch(suffix) and suffix[1:] not in languages
    if is_named or _OPENING.match(start) or assigned > max(1, _MOST * len(lines)):
        raise InputError(
            "this file has keys or other structure, in a form that is not read. Convert it to JSON, PO or "
            "XLIFF; or, if it is YAML, Fluent or .properties, give its name that ending",
            name,
        )
