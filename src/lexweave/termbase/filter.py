"""Which entries a listing or an export of the termbase holds."""

import os
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Annotated

from lexweave.options import Option

_Name = str | None


@dataclass(frozen=True, kw_only=True)
class TermFilter:
    """Every condition must hold. The defaults give the domain's terms, and every entry that people worked on.

    The first of `langs` is the source; with fewer than two, every other language is a target. `stop` is a
    file or a collection of terms. Every method that takes this filter also takes its fields as keywords.

    >>> nouns = lexweave.TermFilter(langs=["it", "en"], pos="NOUN")
    >>> store.terms(nouns) == store.terms(langs=["it", "en"], pos="NOUN")
    True
    """

    langs: Annotated[Sequence[str], Option("The source, then the targets.", "L", singular="lang")] = ()
    missing: Annotated[Sequence[str], Option("Has no term in L, not even a proposed one.", "L")] = ()
    corpus: Annotated[_Name, Option("Count in this corpus alone.", "C")] = None
    kind: Annotated[_Name, Option("Is a word or a phrase.", "K", choices=("word", "phrase"))] = None
    pos: Annotated[_Name, Option("Has a source term with this tag.", "UPOS")] = None
    min_count: Annotated[int, Option("Occurs at least so often.", "N", int, 0)] = 0
    containing: Annotated[_Name, Option("Has a term with this text in it, however it ranks.", "TEXT")] = None
    everything: Annotated[bool, Option("Go on past the point where terms end.", singular="all")] = False
    accepted: Annotated[
        bool, Option("Only the terms that people approved or forbade, and proposals for their gaps.")
    ] = False
    rejected: Annotated[bool, Option("Include rejected entries.")] = False
    against: Annotated[_Name, Option("Compare with this corpus, not with general language.", "C")] = None
    stop: Annotated[
        str | os.PathLike[str] | Collection[str] | None, Option("Leave out its terms, one a line.", "FILE")
    ] = None
    dictionary: Annotated[
        _Name, Option("List this imported glossary instead. With --in: the termbase, or its file.", "NAME")
    ] = None
    not_in: Annotated[_Name, Option("Only the terms that this imported glossary lacks.", "NAME")] = None
    since: Annotated[
        _Name, Option("Only what is new, changed or gone after this run, or from this date on.", "RUN|DATE")
    ] = None


DOMAIN_TERMS = TermFilter()
