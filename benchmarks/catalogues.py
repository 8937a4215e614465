"""Building from a catalogue: debris in the lexicon, the cost beside a build from trees, and memory.

python benchmarks/catalogues.py debris fr FILE.po
python benchmarks/catalogues.py time fr FILE.po
python benchmarks/catalogues.py memory fr FOLDER, where FOLDER has 50,000 messages in MO files

It uses the store that commands would use, which should be empty, and leaves it so.
"""

import argparse
import os
import random
import re
import tempfile
from pathlib import Path

from stopwatch import cost, seconds
from translate.storage import mo, po

import lexweave

# Independent of the masking: any sign that terms do not have, an option, or a dotted name.
_DEBRIS = re.compile(r"[%<>{}\[\]()_=|\\*$&~@^`#\"«»:;]|(^|\s)[-/.]|\w\w\.\w\w|/.*/")
_CASE_OF_SLOT = re.compile(r"(?<=\b[XYZW])\([A-Z][a-z]{2}\)")
_CORPUS = "benchmark"


def measure_debris(store: lexweave.Store, lang: str, catalogue: Path, scratch: Path) -> None:
    store.build(_CORPUS, {f"en,{lang}": catalogue})
    rows = [[term for terms in concept.terms.values() for term in terms] for concept in store.concepts()]
    faulty = [row for row in rows if any(_DEBRIS.search(_CASE_OF_SLOT.sub("", term)) for term in row)]
    print(f"{len(faulty)} of {len(rows):,} listed concepts hold debris ({len(faulty) / len(rows):.2%}):")
    print("\n".join(" | ".join(row) for row in faulty))
    store.remove(_CORPUS)


def measure_time(store: lexweave.Store, lang: str, catalogue: Path, scratch: Path) -> None:
    """Whole processes. A first build warms the server, and caches the trees, which takes the parser out."""
    seconds("lexweave", "build", _CORPUS, f"en,{lang}={catalogue}")
    trees = {each: scratch / f"{each}.conllu" for each in ("en", lang)}
    for each, path in trees.items():
        store.export.conllu(_CORPUS, each, path)
    times = []
    for files in ([f"{each}={path}" for each, path in trees.items()], [f"en,{lang}={catalogue}"]):
        store.remove(_CORPUS)
        times.append(seconds("lexweave", "build", _CORPUS, *files))
    print(f"from trees {times[0]:.1f} s, from text {times[1]:.1f} s: {times[1] / times[0]:.2f}", flush=True)
    store.remove(_CORPUS)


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
        ratio = peaks[-1] / peaks[0]
        print(f"{len(messages[:size]):,} units: peak {peaks[-1]:.0f} MB, ratio {ratio:.2f}", flush=True)
        store.remove(_CORPUS)


if __name__ == "__main__":
    measures = {"debris": measure_debris, "time": measure_time, "memory": measure_memory}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("measure", choices=measures)
    parser.add_argument("lang")
    parser.add_argument("path", type=Path)
    arguments = parser.parse_args()
    where = os.environ.get("LEXWEAVE_URI") or os.environ.get("LEXWEAVE_STORE") or ".lexweave"
    with lexweave.open(where) as opened, tempfile.TemporaryDirectory() as folder:
        measures[arguments.measure](opened, arguments.lang, arguments.path, Path(folder))
