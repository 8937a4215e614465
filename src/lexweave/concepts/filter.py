"""Which concepts a listing or an export holds."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, get_args

from lexweave.model.concepts import DEFAULT_MIN_SCORE, Kind
from lexweave.options import Option


@dataclass(frozen=True, kw_only=True)
class ConceptFilter:
    """Every condition must hold. The defaults give all concepts that are likelier right than wrong.

    The terms in `langs` must each reach `min_score`. An accepted concept passes whatever its score.
    Every method that takes a filter also takes its fields as keywords.

    >>> phrases = lexweave.ConceptFilter(kind="phrase", langs=["en", "it"])
    >>> list(store.concepts(phrases)) == list(store.concepts(kind="phrase", langs=["en", "it"]))
    True
    """

    langs: Annotated[Sequence[str], Option("Has a term in each language named.", "L", singular="lang")] = ()
    missing: Annotated[Sequence[str], Option("Has a term in no language named.", "L")] = ()
    corpus: Annotated[str | None, Option("Has evidence in this corpus.", "C")] = None
    kind: Annotated[str | None, Option("Is a word, phrase or frame.", "K", choices=get_args(Kind))] = None
    pos: Annotated[str | None, Option("Has a head with this tag.", "UPOS")] = None
    reason: Annotated[str | None, Option("Has evidence with this reason.", "R")] = None
    min_score: Annotated[float, Option("Scores at least this.", "X", float, 0, 1)] = DEFAULT_MIN_SCORE
    min_count: Annotated[int, Option("Occurs at least so often.", "N", int, 0)] = 1
    rejected: Annotated[bool, Option("Include concepts that a reviewer marked wrong.")] = False


ALL_LIKELY = ConceptFilter()
