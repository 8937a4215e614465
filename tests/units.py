"""Reads translated text as far as its units, with no parser."""

from lexweave.reading.bitext.formats import read_units
from lexweave.reading.encoding import open_bytes
from lexweave.reading.problems import Problems
from lexweave.reading.sources import files_with_languages


def units_of(source, languages="en,fr", *, encoding=None, skip_invalid=False):
    problems = Problems(skip_invalid)
    units = []
    for path, held in files_with_languages(source, languages.split(","), encoding):
        with open_bytes(path) as stream:
            units += read_units(stream, path, held, encoding, problems) or ()
    problems.report()
    return units


def texts_of(source, languages="en,fr", **options):
    units = units_of(source, languages, **options)
    return [unit.texts and tuple(text.written for text in unit.texts) for unit in units]


def catalogue(language, *entries, header=""):
    """A PO file. An entry is its text, or a source with its translation."""
    fields = f"Language: {language}\\n" * bool(language) + header
    written = (each if isinstance(each, str) else 'msgid "{}"\nmsgstr "{}"'.format(*each) for each in entries)
    return "\n\n".join([f'msgid ""\nmsgstr "{fields}"', *written]) + "\n"
