"""Reads Apple's .strings, and the plurals in .stringsdict."""

import re
from collections.abc import Iterator
from functools import cache
from xml.etree.ElementTree import Element

from lark import Lark, Token, UnexpectedInput

from lexweave.errors import InputError
from lexweave.lang.plurals import CATEGORIES
from lexweave.reading.bitext.units import BitextFile, Text
from lexweave.reading.keyed.entries import Entry, unescaped, whole_text
from lexweave.reading.keyed.xml import elements
from lexweave.reading.xml import LINE

_GRAMMAR = r"""
    start: (entry | ";")*
    entry: STRING ("=" STRING)? ";"
    STRING: /"(?:[^"\\]++|\\.)*+"/s | /[\w.$:-]+/
    %ignore /\s+|\/\/[^\n]*|\/\*.*?\*\//s
"""
_VARIABLE = re.compile(r"%(?:\d+\$)?#@(\w+)@")


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr")


def strings_entries(file: BitextFile) -> Iterator[Entry]:
    try:
        tree = _parser().parse(whole_text(file))
    except UnexpectedInput as error:
        cause = f'column {error.column}: each entry must have the form "key" = "text";'
        raise InputError(cause, file.name, error.line) from None
    for entry in tree.find_data("entry"):
        tokens = [each for each in entry.children if isinstance(each, Token)]
        texts = [unescaped(each[1:-1] if each.startswith('"') else each) for each in tokens]
        yield Entry(texts[0], Text(texts[-1] * (len(texts) > 1)), tokens[0].line or 1)


def stringsdict_entries(file: BitextFile) -> Iterator[Entry]:
    for _, top, _ in elements(file, "plist", {"dict"}):
        for key, message in _items(top).items():
            fields = _items(message)
            template = fields.get("NSStringLocalizedFormatKey", Element("")).text or ""
            rules = {name: _items(rule) for name, rule in fields.items()}
            for category in CATEGORIES:
                if forms := [rule[category] for rule in rules.values() if category in rule]:
                    parts = _VARIABLE.split(template)
                    for at in range(1, len(parts), 2):
                        rule = rules.get(parts[at], {})
                        parts[at] = rule.get(category, rule.get("other", Element(""))).text or ""
                    yield Entry(f"{key}.{category}", Text("".join(parts)), int(forms[0].attrib[LINE]))


def _items(dictionary: Element) -> dict[str, Element]:
    return {key.text or "": value for key, value in zip(dictionary[::2], dictionary[1::2], strict=False)}
