"""Reads Fluent."""

import re
from collections.abc import Iterator

from fluent.syntax import ast, parse
from fluent.syntax.serializer import serialize_placeable

from lexweave.lang.plurals import CATEGORIES
from lexweave.reading.bitext.units import BitextFile
from lexweave.reading.keyed.entries import Entry, joined, whole_text

_NOT_TEXT = re.compile(r".*key|keycode|style", re.IGNORECASE)


def fluent_entries(file: BitextFile) -> Iterator[Entry]:
    text = whole_text(file)
    line, place = 1, 0
    for entry in parse(text).body:
        start = getattr(entry, "id", entry).span.start  # type: ignore[union-attr]
        line, place = line + text.count("\n", place, start), start
        if isinstance(entry, ast.Junk):
            file.invalid(f"this is not valid Fluent ({entry.annotations[0].message})", line)
        elif isinstance(entry, ast.Term):  # Its attributes are grammar, such as its gender.
            yield from _forms(f"-{entry.id.name}", entry.value, line)
        elif isinstance(entry, ast.Message):
            yield from _forms(entry.id.name, entry.value, line) if entry.value else ()
            for each in entry.attributes:
                if not _NOT_TEXT.fullmatch(each.id.name):
                    below = text.count("\n", start, each.id.span.start)  # type: ignore[union-attr]
                    yield from _forms(f"{entry.id.name}.{each.id.name}", each.value, line + below)


def _forms(key: str, pattern: ast.Pattern, line: int) -> Iterator[Entry]:
    """The whole text for each plural category. Of other choices, such as by gender, the default."""
    texts = {name: joined(_pieces(pattern, name)) for name in CATEGORIES}
    forms = {name: text for name, text in texts.items() if name == "other" or text != texts["other"]}
    for name, text in forms.items():
        yield Entry(f"{key}.{name}" if len(forms) > 1 else key, text, line)


def _pieces(pattern: ast.Pattern, category: str) -> Iterator[tuple[str, bool]]:
    for element in pattern.elements:
        if isinstance(element, ast.TextElement):
            yield element.value, False
        elif isinstance(element.expression, ast.SelectExpression):
            variants = element.expression.variants
            chosen = max(variants, key=lambda each: (_category(each) == category, each.default))
            yield from _pieces(chosen.value, category)
        elif isinstance(element.expression, ast.StringLiteral):
            yield element.expression.parse()["value"], False
        else:
            yield serialize_placeable(element), True


def _category(variant: ast.Variant) -> str | None:
    key = variant.key
    return key.name if isinstance(key, ast.Identifier) else {"0": "zero", "1": "one"}.get(key.value)
