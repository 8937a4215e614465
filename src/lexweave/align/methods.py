"""The alignment methods by name. Each is imported only when it is asked for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from operator import index
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, NamedTuple

from lexweave.align.model import NOTHING_KNOWN, Aligner, Knowledge, Link, TreePair
from lexweave.errors import InputError, advise, choices

if TYPE_CHECKING:
    from lexweave.align.rules.criteria import Criterion


class _Method(NamedTuple):
    factory: str
    options: tuple[str, ...] = ()
    """The arguments of `load_aligner` that the factory takes."""


METHODS = {
    "learned": _Method("lexweave.align.learned.aligner:LearnedAligner", ("model", "neural", "jobs")),
    "rules": _Method("lexweave.align.rules.aligner:rules_aligner", ("criteria",)),
    "catena": _Method("lexweave.align.catena:CatenaAligner"),
    "memory": _Method("lexweave.align.memory:MemoryAligner"),
}


def load_aligner(
    method: str | Aligner = "learned",
    *,
    criteria: "Path | Sequence[Criterion] | None" = None,
    model: Path | None = None,
    neural: str | None = None,
    jobs: int | None = None,
) -> Aligner:
    """`method` is a name or a user's own aligner. `jobs` caps the cores in use."""
    if isinstance(method, str) and method not in METHODS:
        raise InputError(f'no method "{method}"; the methods are: {choices(METHODS)}')
    options = {"criteria": criteria, "model": model, "neural": neural, "jobs": jobs}
    taken = METHODS[method].options if isinstance(method, str) else ()
    for option, value in options.items():
        if value is not None and option not in (*taken, "jobs"):
            owner = next(name for name, entry in METHODS.items() if option in entry.options)
            given = method if isinstance(method, str) else type(method).__name__
            rule = advise(f"--{option} goes with --method {owner}", f'{option} goes with method="{owner}"')
            raise InputError(f"{rule}, not with {given}")
    if jobs is not None and jobs < 1:
        raise InputError(f"jobs must be at least 1, not {jobs}")
    if isinstance(method, str):
        aligner: Aligner = resolve_name(METHODS[method].factory)(**{name: options[name] for name in taken})
        return aligner
    if isinstance(method, type) or not isinstance(method, Aligner):
        raise InputError(f"an aligner is an object with `signature` and `align`, not {method!r}")
    return _Checked(method)


@dataclass(frozen=True)
class _Checked:
    """A user's aligner. Its links are checked before anything is built on them."""

    aligner: Aligner

    @property
    def signature(self) -> Mapping[str, str]:
        own = self.aligner.signature
        if not isinstance(own, Mapping):
            raise self._fault(f"has the signature {own!r}, which must be a dict of its settings")
        return {"method": type(self.aligner).__name__} | {str(key): str(own[key]) for key in own}

    def align(self, pairs: Sequence[TreePair], known: Knowledge = NOTHING_KNOWN) -> list[list[Link]]:
        lines = list(self.aligner.align(pairs, known))
        if len(lines) != len(pairs):
            raise self._fault(f"gave links for {len(lines)} sentence pairs, and was asked for {len(pairs)}")
        return [
            sorted({link[:2]: link for link in (self._link(given, pair) for given in line)}.values())
            for pair, line in zip(pairs, lines, strict=True)
        ]

    def _link(self, given: Link, pair: TreePair) -> Link:
        place = f"sentence {pair[0].sent_id or pair[0].position + 1}"
        try:
            i, j, score, sure, reasons = Link(*given)
            reasons = (reasons,) if isinstance(reasons, str) else tuple(map(str, reasons))
            link = Link(index(i), index(j), float(score), bool(sure), reasons or (self.signature["method"],))
        except (TypeError, ValueError):
            raise self._fault(f"gave {given!r} in {place}; a link is a Link, or two indices") from None
        if not (0 <= link.source < len(pair[0]) and 0 <= link.target < len(pair[1])):
            raise self._fault(f"linked {i}-{j} in {place}, which has {len(pair[0])} and {len(pair[1])} words")
        if not 0 < link.score <= 1:
            raise self._fault(f"scored {i}-{j} in {place} {score}; a score is above 0 and at most 1")
        return link

    def _fault(self, cause: str) -> InputError:
        return InputError(f"the aligner {type(self.aligner).__name__} {cause}")
