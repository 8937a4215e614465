"""Reads YAML, as Rails and Symfony write it."""

import re
from collections.abc import Iterator

import yaml

from lexweave.errors import InputError
from lexweave.reading.bitext.units import BitextFile, Text
from lexweave.reading.keyed.entries import Entry, numbered, whole_text

# Not by YAML's own types, for which the words No and On are no strings. `:name` is a symbol in Ruby.
_NOT_TEXT = re.compile(r"true|false|null|:[\w.]+")


def yaml_entries(file: BitextFile) -> Iterator[Entry]:
    text = whole_text(file)
    try:
        top = yaml.compose(text, yaml.SafeLoader)
    except yaml.MarkedYAMLError as error:
        cause = f"the YAML is not valid ({', '.join(filter(None, [error.context, error.problem]))})"
        raise InputError(
            cause, file.name, error.problem_mark.line + 1 if error.problem_mark else None
        ) from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise InputError("the YAML is not valid (it holds a control character)", file.name, line) from None
    if isinstance(top, yaml.MappingNode):
        yield from _entries(top, "", set())
    elif top and top.value:
        raise InputError("this YAML is not a mapping of strings by key, as in open: Open", file.name)


def _entries(node: yaml.Node, key: str, met: set[yaml.Node]) -> Iterator[Entry]:
    """What an alias repeats is read once."""
    if node in met:
        return
    met.add(node)
    if isinstance(node, yaml.SequenceNode):
        for name, inner in numbered(node.value):
            yield from _entries(inner, f"{key}.{name}", met)
    elif isinstance(node, yaml.MappingNode):
        for label, inner in node.value:
            if isinstance(label, yaml.ScalarNode):
                yield from _entries(inner, f"{key}.{label.value}" if key else label.value, met)
    elif isinstance(node, yaml.ScalarNode) and (node.style or not _NOT_TEXT.fullmatch(node.value)):
        yield Entry(key, Text(node.value), node.start_mark.line + 1)
