"""Reads Java's .properties."""

from collections.abc import Iterator

import javaproperties

from lexweave.errors import InputError
from lexweave.reading.bitext.units import BitextFile, Text
from lexweave.reading.keyed.entries import Entry, whole_text


def properties_entries(file: BitextFile) -> Iterator[Entry]:
    line = 1
    try:
        for each in javaproperties.parse(whole_text(file)):
            if isinstance(each, javaproperties.KeyValue):
                yield Entry(each.key, Text(each.value), line)
            line += each.source.count("\n")
    except javaproperties.InvalidUEscapeError as error:
        raise InputError(
            f"the escape {error.escape} needs four hexadecimal digits", file.name, line
        ) from None
