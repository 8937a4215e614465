"""The time and memory that reading each format takes, at 5,000 and 50,000 units, beside polib.

python benchmarks/file_formats.py CATALOGUE.po, from English into French
"""

import argparse
import csv
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import cycle, islice
from multiprocessing import get_context
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import polib

from lexweave.reading.bitext.formats import read_units
from lexweave.reading.encoding import open_bytes
from lexweave.reading.problems import Problems

SIZES = (5_000, 50_000)


def write_files(pairs: list[tuple[str, str]], folder: Path) -> None:
    catalogue = polib.POFile()
    catalogue.metadata = {"Language": "fr", "Content-Type": "text/plain; charset=UTF-8"}
    catalogue.extend(polib.POEntry(msgid=source, msgstr=target) for source, target in pairs)
    catalogue.save(str(folder / "po"))
    catalogue.save_as_mofile(str(folder / "mo"))
    escaped = [(escape(source), escape(target)) for source, target in pairs]
    unit = "<trans-unit id='1'><source>{}</source><target>{}</target></trans-unit>\n"
    body = "".join(unit.format(*pair) for pair in escaped)
    (folder / "xliff").write_text(
        f"<xliff><file source-language='en'><body>{body}</body></file></xliff>", "utf-8"
    )
    unit = "<tu><tuv xml:lang='en'><seg>{}</seg></tuv><tuv xml:lang='fr'><seg>{}</seg></tuv></tu>\n"
    body = "".join(unit.format(*pair) for pair in escaped)
    (folder / "tmx").write_text(f"<tmx><body>{body}</body></tmx>", "utf-8")
    with (folder / "csv").open("w", encoding="utf-8", newline="") as out:
        csv.writer(out).writerows([("en", "fr"), *pairs])
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in [("en", "fr"), *pairs]:
        sheet.append(row)
    book.save(folder / "xlsx")


def measure(folder: Path, kind: str) -> tuple[int, float, float]:
    """Units, CPU seconds and the peak in MB. Linux only: `ru_maxrss` would start at the parent's."""
    start = time.process_time()
    if kind == "polib":
        count = len(polib.pofile(str(folder / "po")))
    else:
        with open_bytes(folder / kind) as stream:
            count = sum(1 for _ in read_units(stream, kind, ["en", "fr"], None, Problems()) or ())
    peak = Path("/proc/self/status").read_text().partition("VmHWM:")[2].split()[0]
    return count, time.process_time() - start, int(peak) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalogue")
    entries = polib.pofile(parser.parse_args().catalogue)
    pairs = [(e.msgid, e.msgstr) for e in entries if e.msgstr.strip() and e.msgid.strip()]
    for size in SIZES:
        with tempfile.TemporaryDirectory() as folder:
            numbered = enumerate(islice(cycle(pairs), size))
            write_files(
                [(f"{n} {source}", f"{n} {target}") for n, (source, target) in numbered], Path(folder)
            )
            for kind in ("polib", "po", "mo", "xliff", "tmx", "csv", "xlsx"):
                with ProcessPoolExecutor(1, get_context("spawn")) as fresh:
                    count, seconds, peak = fresh.submit(measure, Path(folder), kind).result()
                print(f"{kind:6} {count:7,} units {seconds:5.2f} s, peak {peak:4.0f} MB")


if __name__ == "__main__":
    main()
