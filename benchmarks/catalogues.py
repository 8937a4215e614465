"""Building from a catalogue: debris in the lexicon, the cost beside a build from trees, and memory.

python benchmarks/catalogues.py debris fr FILE.po
python benchmarks/catalogues.py time fr FILE.po
python benchmarks/catalogues.py memory fr FOLDER, where FOLDER has 50,000 messages in MO files

It uses the store that the environment names, which should be empty, and leaves it so.
"""

import argparse
import os
import random
import re
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from stopwatch import cost
from translate.storage import mo, po

import lexweave
from lexweave.reading.parsers.choosing import choose_parser

# Independent of the masking: any sign that terms do not have, an option, or a dotted name.
_DEBRIS = re.compile(r"[%<>{}\[\]()_=|\\*$&~@^`#\"«»:;]|(^|\s)[-/.]|\w\w\.\w\w|/.*/")
_CORPUS = "benchmark"


class TimedParser:
    """Counts the seconds that a parser takes, the loading of its model included."""

    def __init__(self, lang: str) -> None:
        self._parser = choose_parser(lang)
        self.name, self.seconds = self._parser.name, 0.0

    def parse(self, texts: Sequence[str]) -> list[str]:
        start = time.perf_counter()
        trees = list(self._parser.parse(texts))
        self.seconds += time.perf_counter() - start
        return trees


def measure_debris(store: lexweave.Store, lang: str, catalogue: Path, scratch: Path) -> None:
    store.build(_CORPUS, {f"en,{lang}": catalogue})
    rows = [[term for terms in concept.terms.values() for term in terms] for concept in store.concepts()]
    faulty = [row for row in rows if any(map(_DEBRIS.search, row))]
    print(f"{len(faulty)} of {len(rows):,} listed concepts hold debris ({len(faulty) / len(rows):.2%}):")
    print("\n".join(" | ".join(row) for row in faulty))
    store.remove(_CORPUS)


def measure_time(store: lexweave.Store, lang: str, catalogue: Path, scratch: Path) -> None:
    os.environ["LEXWEAVE_PARSE_CACHE"] = str(scratch / "empty.sqlite")
    parsers = {each: TimedParser(each) for each in ("en", lang)}
    trees = {each: scratch / f"{each}.conllu" for each in parsers}
    start = time.perf_counter()
    store.build(_CORPUS, {f"en,{lang}": catalogue}, reading=lexweave.ReadOptions(parsers=parsers))
    parsing = sum(parser.seconds for parser in parsers.values())
    from_text = time.perf_counter() - start - parsing
    for each, path in trees.items():
        store.export.conllu(_CORPUS, each, path)
    store.remove(_CORPUS)
    start = time.perf_counter()
    store.build(_CORPUS, trees)
    from_trees = time.perf_counter() - start
    store.remove(_CORPUS)
    print(f"parsers {parsing:.1f} s, the rest {from_text:.1f} s; from the same trees {from_trees:.1f} s")
    print(f"ratio {from_text / from_trees:.2f}")


def measure_memory(store: lexweave.Store, lang: str, folder: Path, scratch: Path) -> None:
    os.environ["LEXWEAVE_PARSE_CACHE"] = str(scratch / "empty.sqlite")
    units = (unit for path in sorted(folder.glob("*.mo")) for unit in mo.mofile.parsefile(str(path)).units)
    messages = list({str(unit.source): str(unit.target) for unit in units if unit.source}.items())
    random.Random(0).shuffle(messages)
    peaks = []
    for size in (5_000, 50_000):
        catalogue = po.pofile()
        for source, target in messages[:size]:
            catalogue.addsourceunit(source).target = target
        catalogue.savefile(str(path := scratch / f"{size}.po"))
        peaks.append(cost("lexweave", "import", _CORPUS, f"en,{lang}={path}", "--skip-invalid").megabytes)
        print(f"{len(messages[:size]):,} units: peak {peaks[-1]:.0f} MB", flush=True)
        store.remove(_CORPUS)
    print(f"ratio {peaks[1] / peaks[0]:.2f}")


if __name__ == "__main__":
    measures = {"debris": measure_debris, "time": measure_time, "memory": measure_memory}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("lang")
    parser.add_argument("path", type=Path)
    arguments = parser.parse_args()
    with lexweave.open() as opened, tempfile.TemporaryDirectory() as folder:
        measures[arguments.measure](opened, arguments.lang, arguments.path, Path(folder))
