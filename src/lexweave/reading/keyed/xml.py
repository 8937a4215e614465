"""Reads Android's string resources and .NET's .resx."""

import re
from collections.abc import Collection, Iterator
from xml.etree.ElementTree import Element

from lexweave.reading.bitext.units import BitextFile, Text
from lexweave.reading.keyed.entries import Entry, joined, numbered, unescaped
from lexweave.reading.xml import LINE, Found, XmlReader

_REFERENCE = re.compile(r"\s*[@?][\w:.+]*/?[\w.]+\s*")
_QUOTE = re.compile(r'(\\.)|"', re.DOTALL)


def elements(file: BitextFile, root: str, wanted: Collection[str]) -> Iterator[Found]:
    reader = XmlReader(file.name, "a file of strings", {root}, wanted, numbers=True)
    return reader.read(file.stream, file.encoding, ",".join(file.languages) or None, file.problems)


def android_entries(file: BitextFile) -> Iterator[Entry]:
    for _, element, _ in elements(file, "resources", {"string", "plurals", "string-array"}):
        name = element.get("name", "")
        if element.get("product", "default") != "default":
            name += f"@{element.get('product')}"
        items = [(f"{name}.{item.get('quantity', n)}", item) for n, item in numbered(element.findall("item"))]
        left_out = "not to be translated" * (element.get("translatable") == "false")
        for key, item in [(name, element)] if element.tag == "string" else items:
            if not _REFERENCE.fullmatch(item.text or ""):
                yield Entry(key, joined(_pieces(item)), int(item.attrib[LINE]), left_out)


def _pieces(parent: Element, is_code: bool = False) -> Iterator[tuple[str, bool]]:
    """`<xliff:g>` holds a placeholder, and other elements only style their text."""
    yield _unquoted(parent.text), is_code
    for element in parent:
        yield " " * (element.tag in ("br", "li", "p")), False
        yield from _pieces(element, is_code or element.tag == "g")
        yield _unquoted(element.tail), is_code


def _unquoted(text: str | None) -> str:
    return unescaped(_QUOTE.sub(r"\1", re.sub(r"[ \t\n]+", " ", text or "")))


def resx_entries(file: BitextFile) -> Iterator[Entry]:
    for line, element, _ in elements(file, "root", {"data"}):
        name, kind = element.get("name", ""), element.get("type", "System.String")
        # The rest are a form's sizes, pictures and class names.
        if kind.startswith("System.String") and not element.get("mimetype") and not name.startswith(">>"):
            yield Entry(name, Text(element.findtext("value", "")), line)
