"""The record of each command that changed the store."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime
from itertools import zip_longest
from typing import Any, Literal

from lexweave.errors import NotFoundError, advise
from lexweave.store.queries import Reader, Transaction

_COUNTERS = (
    *(
        f"{things}_{change}"
        for things in ("sentences", "links", "occurrences", "concepts")
        for change in ("added", "removed")
    ),
    *(f"segments_{change}" for change in ("added", "replaced", "retired")),
)
_MAPPINGS = ("settings", "inputs", "versions")


@dataclass(frozen=True)
class Run:
    id: str
    number: int
    command: str
    corpus: str
    settings: Mapping[str, Any] = field(repr=False)
    inputs: Mapping[str, str] = field(repr=False)
    """Checksums of what it read."""
    versions: Mapping[str, str] = field(repr=False)
    started: str
    finished: str | None = field(repr=False)
    status: Literal["unfinished", "finished", "removed"]
    counts: Mapping[str, int] = field(repr=False)
    """How many sentences, links, occurrences and concepts it added and removed, and how many segments
    its files added, replaced and retired."""
    replaces: Sequence[str] = field(default=(), repr=False)
    """The runs whose links it redid, and so did not count as known."""
    first_position: int = field(default=0, repr=False)
    """Where in the corpus the segments that it imported begin."""
    pairing: str = field(default="", repr=False)
    """How its corpus's sentences are paired."""
    files: Sequence[str] = field(default=(), repr=False)
    """The lineages of the files that it gave."""
    released: Sequence[str] = field(default=(), repr=False)
    """Those of which it gave all, so that what it lacked was retired."""
    realigns: Sequence[str] = field(default=(), repr=False)
    """The languages that lost so much text to it that all their links are made anew."""
    mistaught: Sequence[str] = ()
    """The pairs of languages, as `en fr`, whose links it made with the help of what is now removed."""
    has_journal: bool = False
    """False for a run of an earlier release, which did not note what it changed."""


def runs(reader: Reader) -> list[Run]:
    return [_decode(row["properties"]) for row in reader.rows("runs/all")]


def find_run(reader: Reader, run_id: str) -> Run:
    for run in runs(reader):
        if run_id in (run.id, str(run.number)):
            return run
    lister = advise("`lexweave runs`", "store.runs()")
    raise NotFoundError(f'no run "{run_id}"; {lister} lists them')


def aligned_pairs(reader: Reader) -> dict[str, set[tuple[str, str]]]:
    """By run id, the pairs of languages of which it has made stored links."""
    return {run: {(one, other) for one, other in pairs} for run, pairs in reader.rows("runs/aligned_pairs")}


def _decode(stored: Mapping[str, Any]) -> Run:
    mappings = {each: {name: stored.get(f"{each}.{name}") for name in stored[each]} for each in _MAPPINGS}
    counts: Any = dict(zip_longest(_COUNTERS, stored["counts"], fillvalue=0))
    fields: dict[str, Any] = {name: stored[name] for name in Run.__dataclass_fields__ if name in stored}
    return Run(**{**fields, **mappings, "counts": counts, "finished": stored.get("finished")})


def encode_mappings(run: Mapping[str, Any]) -> dict[str, Any]:
    """`settings` lists the names, and `settings.method` is one of the values."""
    values = {f"{each}.{name}": value for each in _MAPPINGS for name, value in run[each].items()}
    return values | {each: list(run[each]) for each in _MAPPINGS}


def create_run(transaction: Transaction, run: Run) -> None:
    properties = asdict(run)
    update_run(
        transaction, run.id, **properties | encode_mappings(properties) | {"counts": [0] * len(_COUNTERS)}
    )


def update_run(transaction: Transaction, run_id: str, /, **properties: Any) -> None:
    transaction.rows("runs/save", id=run_id, properties=properties)


def count_for_run(transaction: Transaction, run_id: str, /, **counts: int) -> None:
    transaction.rows("runs/count", id=run_id, counts=[counts.get(name, 0) for name in _COUNTERS])


def now() -> str:
    return datetime.now(UTC).isoformat(timespec="seconds")
