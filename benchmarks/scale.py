"""Measures the store's speed, memory and disk, each beside a peer or a smaller store in the same run.

    python benchmarks/scale.py DATA [--sizes 1000 10000 100000] [--peers import build start memory]
                                    [--earlier CHECKOUT] [--keep FOLDER]

It needs the `benchmarks` extra, and runs private Neo4j servers of its own with the default settings.
"""

import argparse
import os
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from random import Random
from statistics import median, quantiles
from tempfile import TemporaryDirectory
from unittest.mock import patch

from query_costs import profiled
from stopwatch import Cost, cost, seconds
from synthetic import Generator

import lexweave
from lexweave.align.model import MAX_WORDS
from lexweave.reading.conllu.sentences import read
from lexweave.store.queries import batches

_REPEATS = 3
_IMPORTED_PAIRS = 3000
_ADDED_PAIRS = 100
_QUERIES = 400
_EMPTY = """
MATCH (n) WHERE NOT n:LexweaveLock AND NOT n:LexweaveStore
CALL (n) { DETACH DELETE n } IN TRANSACTIONS OF 10000 ROWS
"""
_BARE_LOAD = """
UNWIND $sentences AS rows
CALL (rows) {
  UNWIND rows AS w
  CREATE (word:Word {id: w[0], form: w[1], lemma: w[2], upos: w[3], feats: w[4], lang: $lang})
  RETURN collect(word) AS words
}
UNWIND rows AS w
WITH words[w[5] - 1] AS head, words[w[0] - 1] AS dependent, w WHERE w[5] > 0
CREATE (head)-[:DEP {rel: w[6]}]->(dependent)
"""

Files = Mapping[str, Path]


@dataclass
class Bench:
    folder: Path
    real: Files
    rounds: int
    earlier: Path | None = None
    """A checkout of another version, whose server's start is the peer of this one's."""

    @cached_property
    def generator(self) -> Generator:
        return Generator(self.real)

    @cached_property
    def store(self) -> lexweave.Store:
        return lexweave.open(self.folder / "store")

    def stop(self) -> None:
        if store := vars(self).pop("store", None):
            store.close()
        lexweave.Server(self.folder / "store").stop()

    def pairs(self, start: int, count: int) -> Files:
        return self.generator.write(range(start, start + count), self.folder)

    def command(self, *arguments: object) -> tuple[object, ...]:
        return *arguments, "--store", self.folder / "store"

    def build(self, files: Files) -> Cost:
        return cost("lexweave", *self.command("build", "c", *(f"{lang}={f}" for lang, f in files.items())))

    def compare(
        self, what: str, peer: str, both: Callable[[], tuple[float, float]], *, warm_up: bool = True
    ) -> None:
        rounds = [both() for _ in range(warm_up + self.rounds)][warm_up:]
        own, other = map(median, zip(*rounds, strict=True))
        print(f"| {what} | {own:.2f} s | {peer} | {other:.2f} s | {own / other:.2f} |", flush=True)

    def empty(self) -> None:
        self.store.cypher(_EMPTY, write=True)


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def importing(bench: Bench) -> None:
    files = bench.pairs(0, _IMPORTED_PAIRS)
    bench.compare(f"`import`, {_IMPORTED_PAIRS:,} pairs", "bare UNWIND", partial(_import_round, bench, files))


def building(bench: Bench) -> None:
    bench.compare("`build`, PUD", "eflomal", partial(_build_round, bench))
    lookup = partial(seconds, "lexweave", *bench.command("lookup", "government", "--lang", "en"))
    export = partial(seconds, "lexweave", *bench.command("export", "tbx", "-o", bench.folder / "out.tbx"))
    bench.compare("`export tbx`", "`lookup`", lambda: (export(), lookup()))
    bench.compare("`lookup`", "`import neo4j`", lambda: (lookup(), seconds("python", "-c", "import neo4j")))


def starting(bench: Bench) -> None:
    bench.compare(
        "`build`, PUD, server just started", "eflomal", partial(_build_round, bench, cold=True), warm_up=False
    )
    if not bench.earlier:
        return
    bench.stop()
    earlier = replace(bench, folder=bench.folder / "earlier")
    source = {"PYTHONPATH": str(bench.earlier.resolve() / "src")}

    def after_a_stop(side: Bench, variables: Mapping[str, str]) -> float:
        with patch.dict(os.environ, variables):
            taken = seconds("lexweave", *side.command("lookup", "government", "--lang", "en"))
            seconds("lexweave", *side.command("db", "stop"))
        return taken

    with patch.dict(os.environ, source):
        earlier.build(bench.real)
    bench.compare(
        "`lookup` after a stop",
        "the earlier version",
        lambda: (after_a_stop(bench, {}), after_a_stop(earlier, source)),
    )


def long_sentence(bench: Bench) -> None:
    """One pair of the longest sentences that are aligned, each word the head of the next."""
    files = {lang: bench.folder / f"long.{lang}.conllu" for lang in ("en", "it")}
    rows = (
        f"{n}\tw{n}\tw{n}\tNOUN\t_\t_\t{n - 1}\t{'nmod' if n > 1 else 'root'}\t_\t_\n"
        for n in range(1, MAX_WORDS + 1)
    )
    text = "".join(rows) + "\n"
    for path in files.values():
        path.write_text(text, encoding="utf-8")
    bench.empty()
    own, peer = bench.build(files).megabytes, cost("lexweave", "align", *files.values()).megabytes
    print(f"| `build`, {MAX_WORDS:,}-word pair | {own:.0f} MB | `align` | {peer:.0f} MB | {own / peer:.2f} |")


def _import_round(bench: Bench, files: Files) -> tuple[float, float]:
    bench.empty()
    own = timed(lambda: bench.store.import_corpus("c", files))
    bench.empty()
    return own, timed(lambda: _load_bare(bench.store, files))


def _load_bare(store: lexweave.Store, files: Files) -> None:
    for lang, path in files.items():
        for batch in batches(read(path)):
            rows = [
                [(w.id, w.form, w.lemma, w.upos, w.feats, w.head, w.deprel) for w in s.words] for s in batch
            ]
            store.cypher(_BARE_LOAD, {"sentences": rows, "lang": lang}, write=True)


def _build_round(bench: Bench, *, cold: bool = False) -> tuple[float, float]:
    files = bench.real
    source, target, forward, reverse = (bench.folder / name for name in ("s", "t", "f", "r"))
    for text, path in zip((source, target), files.values(), strict=True):
        lines = (" ".join(word.key.replace(" ", "_") for word in s.words) + "\n" for s in read(path))
        text.write_text("".join(lines), encoding="utf-8")
    bench.empty()
    peer = seconds("eflomal-align", "-s", source, "-t", target, "-f", forward, "-r", reverse, "--overwrite")
    if cold:
        bench.stop()
        lexweave.Server(bench.folder / "store").start()
    return bench.build(files).seconds, peer


def at_size(bench: Bench, size: int) -> tuple[dict[str, float], Counter[str]]:
    """The figures of a store of `size` pairs, and the database hits of adding to it and of looking up."""
    files = bench.pairs(0, size)
    figures = {}
    if not bench.store.corpora():
        built = bench.build(files)
        figures |= {"`build`, ms a pair": 1000 * built.seconds / size, "`build`, peak MB": built.megabytes}
    (corpus,) = bench.store.stats().corpora
    bench.stop()
    disk = sum(path.stat().st_size for path in (bench.folder / "store").rglob("*") if path.is_file())
    figures["disk, MB for a million words"] = disk / sum(corpus.words.values())
    words = [w.form for s in read(files["en"]) for w in s.words if w.is_content]
    figures["English word forms"] = len(set(words))
    figures |= _latencies(bench.store, words)
    for form in ("tbx", "csv"):
        export = bench.command("export", form, "-o", bench.folder / f"out.{form}")
        figures[f"`export {form}`, peak MB"] = cost("lexweave", *export).megabytes
    export = bench.command("export", "conllu", "c", "en", "-o", bench.folder / "out.conllu")
    figures["`export conllu`, peak MB"] = cost("lexweave", *export).megabytes
    # The same sentences at every size, in variants that the store has not seen.
    unseen = 10**7 + corpus.segments - size
    more = [bench.pairs(unseen + n * _ADDED_PAIRS, _ADDED_PAIRS) for n in range(2 * _REPEATS + 1)]
    times = [timed(partial(bench.store.build, "c", files)) for files in more[1:]]
    figures[f"adding {_ADDED_PAIRS} pairs, s"] = median(times[_REPEATS:])
    with profiled() as hits:
        bench.store.build("c", more[0])
        for word in Random(0).sample(words, 20):
            for concept in bench.store.lookup(word, "en", limit=10)[:1]:
                bench.store.why(concept.id, limit=10)
    return figures, hits


def _latencies(store: lexweave.Store, words: Sequence[str]) -> dict[str, float]:
    """Words are drawn from running text, so frequent ones are asked for most; and from the vocabulary."""
    figures = {}
    for source, pool, limit in (("running text", words, 10), ("vocabulary", sorted(set(words)), None)):
        asked = Random(0).choices(pool, k=_QUERIES)
        ids = [found[0].id for word in asked if (found := store.lookup(word, "en", limit=limit))]
        calls = {
            "lookup": [partial(store.lookup, word, "en", limit=limit) for word in asked],
            "why": [partial(store.why, concept_id, limit=limit) for concept_id in ids],
        }
        for name, own in calls.items():
            times = [min(timed(call), timed(call)) for call in own]
            label = f"`{name}`, {source}, {'first ' + str(limit) if limit else 'all'}, p95 ms"
            figures[label] = 1000 * quantiles(times, n=20)[-1]
    return figures


def show_table(heading: str, columns: Mapping[int, Mapping[str, float]], rows: Iterable[str]) -> None:
    print(
        f"\n| {heading} | {' | '.join(f'{size:,} pairs' for size in columns)} |\n|---|{'---|' * len(columns)}"
    )
    for row in rows:
        cells = (f"{(n := column.get(row, 0)):,.{0 if n >= 100 else 1}f}" for column in columns.values())
        print(f"| {row} | {' | '.join(cells)} |", flush=True)


def main() -> None:
    peers = {"import": importing, "build": building, "start": starting, "memory": long_sentence}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="the folder that has corpora/pud")
    parser.add_argument("--sizes", type=int, nargs="*", default=[1000, 10_000, 100_000])
    parser.add_argument("--peers", nargs="+", choices=peers, default=list(peers))
    parser.add_argument("--rounds", type=int, default=_REPEATS, help="for each comparison with a peer")
    parser.add_argument("--no-peers", action="store_true", help="compare sizes only")
    parser.add_argument(
        "--earlier", type=Path, metavar="CHECKOUT", help="compare the server's start with its"
    )
    parser.add_argument(
        "--keep", type=Path, metavar="FOLDER", help="keep each size's store, and use it again"
    )
    arguments = parser.parse_args()
    real = {lang: arguments.data / "corpora" / "pud" / f"{lang}.conllu" for lang in ("en", "it")}

    @contextmanager
    def bench_in(folder: Path) -> Iterator[Bench]:
        folder.mkdir(parents=True, exist_ok=True)
        bench = Bench(folder, real, arguments.rounds, arguments.earlier)
        try:
            yield bench
        finally:
            bench.stop()

    figures, hits = {}, {}
    with TemporaryDirectory() as name:
        if not arguments.no_peers:
            print("| what | cost | peer | its cost | ratio |\n|---|---|---|---|---|")
            with bench_in(Path(name, "peers")) as bench:
                for peer in arguments.peers:
                    peers[peer](bench)
        for size in arguments.sizes:
            with bench_in(Path(arguments.keep or name, str(size))) as bench:
                figures[size], hits[size] = at_size(bench, size)
            show_table("what", figures, figures[size])
    if hits:
        show_table("database hits", hits, [name for name, _ in hits[size].most_common(12)])


if __name__ == "__main__":
    main()
