"""Random translations, written in each format by another library, and then damaged. Seeded."""

import csv
import io
from random import Random
from xml.sax.saxutils import escape

import generated
import polib
import pytest
from translate.storage import tmx, xliff
from units import texts_of

from lexweave.errors import InputError


def as_catalogue(rows):
    catalogue = polib.POFile(wrapwidth=30)
    catalogue.metadata = {"Language": "fr", "Content-Type": "text/plain; charset=UTF-8"}
    for source, target in rows:
        catalogue.append(polib.POEntry(msgid=source, msgstr=target, occurrences=[("a.c", "1")]))
    return catalogue


def as_tmx(rows):
    memory = tmx.tmxfile()
    for source, target in rows:
        memory.addtranslation(source, "en", target, "fr")
    return bytes(memory)


def as_xliff_1(rows):
    file = xliff.xlifffile(sourcelanguage="en", targetlanguage="fr")
    for source, target in rows:
        file.addsourceunit(source).target = target
    return bytes(file)


def as_xliff_2(rows):
    unit = '<unit id="{}"><segment><source>{}</source><target>{}</target></segment></unit>\n'
    units = "".join(unit.format(number, *map(escape, row)) for number, row in enumerate(rows))
    return f'<xliff version="2.0" srcLang="en" trgLang="fr"><file id="f">\n{units}</file></xliff>'.encode()


def as_table(delimiter):
    def write(rows):
        csv.writer(out := io.StringIO(), delimiter=delimiter).writerows([("en", "fr"), *rows])
        return out.getvalue().encode()

    return write


WRITERS = {
    "po": lambda rows: str(as_catalogue(rows)).encode(),
    "mo": lambda rows: as_catalogue(rows).to_binary(),
    "tmx": as_tmx,
    "xlf": as_xliff_1,
    "xliff": as_xliff_2,
    "csv": as_table(","),
    "txt": as_table(";"),
    "tsv": as_table("\t"),
    "xlsx": lambda rows: generated.workbook(texts=[("en", "fr"), *rows]),
}
# XML cannot hold the first, and polib breaks a line at the others.
PIECES = [piece for piece in generated.PIECES if not set(piece) & set("\x1c\x85\u2028")] + [*",;", "a\nb"]


def translations(random):
    def text(opening):
        return f"{opening} {''.join(random.choices(PIECES, k=random.randint(1, 6)))}"

    return [(text(f"The {number}"), text("Le")) for number in range(random.randint(1, 6))]


@pytest.mark.parametrize("seed", generated.SEEDS)
@pytest.mark.parametrize("suffix", WRITERS)
def test_any_translations_are_read_as_they_were_written(write, suffix, seed):
    random = Random(seed)
    for _ in range(3):
        rows = translations(random)
        assert texts_of(write(f"a.{suffix}", WRITERS[suffix](rows))) == rows


@pytest.mark.parametrize("seed", generated.SEEDS)
@pytest.mark.parametrize("suffix", WRITERS)
def test_a_damaged_file_is_read_or_refused_by_its_name(write, suffix, seed):
    random, refused = Random(seed), 0
    data = WRITERS[suffix](translations(random))
    for _ in range(30):
        name = write(f"a.{suffix}", generated.damaged(random, data))
        try:
            texts = texts_of(name, skip_invalid=random.random() < 0.3)
        except InputError as error:
            assert name in str(error)
            refused += 1
        else:
            assert all(len(pair) == 2 for pair in texts if pair)
    assert refused or suffix in ("csv", "txt", "tsv")
