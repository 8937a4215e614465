"""The record of each command that changed the store."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from datetime import UTC, datetime
from typing import Any, Literal

from lexweave.errors import NotFoundError, advise
from lexweave.store.queries import Reader, Transaction

_COUNTERS = tuple(
    f"{things}_{change}"
    for things in ("sentences", "links", "occurrences", "concepts")
    for change in ("added", "removed")
)
_MAPPINGS = ("settings", "inputs", "versions")


@dataclass(frozen=True)
class Run:
    id: str
    number: int
    command: str
    corpus: str
    settings: Mapping[str, Any]
    inputs: Mapping[str, str]
    """Checksums of what it read."""
    versions: Mapping[str, str]
    started: str
    finished: str | None
    status: Literal["unfinished", "finished", "removed"]
    counts: Mapping[str, int]
    """How many sentences, links, occurrences and concepts it added and removed."""
    replaces: Sequence[str] = ()
    """The runs whose links it redid, and so did not count as known."""
    first_position: int = 0
    """Where in the corpus the segments that it imported begin."""


def runs(reader: Reader) -> list[Run]:
    return [_decode(row["properties"]) for row in reader.rows("runs/all")]


def find_run(reader: Reader, run_id: str) -> Run:
    for run in runs(reader):
        if run_id in (run.id, str(run.number)):
            return run
    lister = advise("`lexweave runs`", "store.runs()")
    raise NotFoundError(f'no run "{run_id}"; {lister} lists them')


def _decode(stored: Mapping[str, Any]) -> Run:
    mappings = {each: {name: stored.get(f"{each}.{name}") for name in stored[each]} for each in _MAPPINGS}
    counts = dict(zip(_COUNTERS, stored["counts"], strict=True))
    fields: dict[str, Any] = {name: stored.get(name) for name in Run.__dataclass_fields__}
    return Run(**{**fields, **mappings, "counts": counts})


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
