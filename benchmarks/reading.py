"""Reading speed beside the conllu package, and the memory that large imports and exports take.

python benchmarks/reading.py FOLDER, where FOLDER has en.conllu and it.conllu
python benchmarks/reading.py FOLDER --store /tmp/exports
"""

import argparse
import re
import resource
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import conllu

import lexweave
from lexweave.reading.parallel import open_parallel, read_pairs


def least_cpu_seconds(work: Callable[[], object]) -> float:
    times = []
    for _ in range(3):
        start = time.process_time()
        work()
        times.append(time.process_time() - start)
    return min(times)


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def measure_memory(files: dict[str, Path], copies: int) -> None:
    with tempfile.TemporaryDirectory() as folder:
        large = {lang: Path(folder, lang) for lang in files}
        for lang, path in files.items():
            text = path.read_text(encoding="utf-8")
            with large[lang].open("w", encoding="utf-8") as out:
                for copy in range(copies):
                    out.write(re.sub(r"(# (sent|parallel)_id = .*)", rf"\1-{copy}", text))
        start = time.process_time()
        with open_parallel(large) as parallel:
            seconds = time.process_time() - start
            print(
                f"{len(parallel):,} pairs checked and paired: {seconds:.1f} s, peak {peak_megabytes():.0f} MB"
            )


def measure_exports(files: dict[str, Path], folder: Path) -> None:
    """Python's peak for each format, with a half and with all of the concepts."""
    where = lexweave.ConceptFilter(langs=list(files), min_score=0)
    with lexweave.open(folder) as store, tempfile.TemporaryDirectory() as scratch:
        store.build("exported", files)
        total = store.export.concepts("linearised", Path(scratch, "count"), where)
        for format in lexweave.export_formats():
            peaks = []
            # The first export only imports what the format needs.
            for limit in (1, total // 2, total):
                tracemalloc.start()
                store.export.concepts(format, Path(scratch, format), where, limit=limit)
                peaks.append(f"{tracemalloc.get_traced_memory()[1] / 1e6:.1f} MB for {limit:,} concepts")
                tracemalloc.stop()
            print(f"{format}: {', '.join(peaks[1:])}", flush=True)


def measure_speed(files: dict[str, Path]) -> None:
    ours = least_cpu_seconds(lambda: read_pairs(*files.values()))
    theirs = least_cpu_seconds(lambda: [conllu.parse(path.read_text("utf-8")) for path in files.values()])
    print(f"read_pairs {ours:.2f} s, conllu.parse {theirs:.2f} s: {theirs / ours:.1f} times as fast")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--copies", type=int, default=100)
    parser.add_argument("--store", type=Path, help="measure exports instead, from a store in this folder")
    arguments = parser.parse_args()
    pair = {lang: arguments.folder / f"{lang}.conllu" for lang in ("en", "it")}
    if arguments.store:
        measure_exports(pair, arguments.store)
    else:
        measure_memory(pair, arguments.copies)
        measure_speed(pair)
