"""The termbase: listing, editing and downloading it."""

import logging
import threading
from collections import Counter
from collections.abc import Callable
from logging.handlers import BufferingHandler
from typing import Annotated, Any, Literal, Self

from fastapi import APIRouter, Depends, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field, model_validator

import lexweave
from lexweave import NotFoundError, SegmentTerms, Store, TermEntry, TermFilter
from lexweave.errors import for_viewer
from lexweave.web.answers import Cache, Page, download
from lexweave.web.parameters import (
    LARGEST_PAGE,
    Answers,
    Language,
    MaybeStore,
    OpenStore,
    Paging,
    SignedChange,
    Text,
    filter_of,
)
from lexweave.web.routes.uploads import FILE_AS_BODY
from lexweave.web.uploads import MOST_UNPACKED_BYTES, received

router = APIRouter(tags=["Termbase"])

WhichTerms = Annotated[TermFilter, Depends(filter_of(TermFilter))]
Prose = Annotated[str, Field(max_length=10_000)]
Standing = Literal["undecided", "accepted", "rejected"]
Order = Literal["rank", "term", "count", "doubt", "rivals"]

_ORDERS: dict[Order, Callable[[TermEntry], Any]] = {
    "rank": lambda entry: 0,
    "term": lambda entry: next(iter(entry.terms.values()))[0].casefold(),
    "count": lambda entry: -entry.count,
    "doubt": lambda entry: entry.score,
    "rivals": lambda entry: (
        -sum(sum(counts) - max(counts, default=0) for counts in [*entry.counts.values()][1:])
    ),
}


class TermPage(Page[TermEntry]):
    total: int = Field(description="How many there are on all pages.")
    standings: dict[Standing, int] = Field(description="How many pass the filter, whatever `verdict` asks.")
    warnings: list[str] = Field(description="What the list may lack, as `lexweave terms` says it.")


class FoundTerms(BaseModel):
    new: list[TermEntry] = Field(description="The terms that the termbase lacks, best first.")
    approved: list[TermEntry] = Field(description="The termbase's entries that the text has.")
    segments: list[SegmentTerms]


class ShownEntry(BaseModel):
    id: Text
    terms: dict[Language, Annotated[list[str], Field(min_length=1)]] = Field(min_length=1)
    statuses: dict[Language, list[Literal["preferred", "admitted", "forbidden"] | None]]
    verdict: Literal["accepted", "rejected"] | None = None
    definition: str = ""
    note: str = ""
    flags: str = ""

    @model_validator(mode="after")
    def _has_parallel_lists(self) -> Self:
        if any(len(own) != len(self.statuses.get(lang, ())) for lang, own in self.terms.items()):
            raise ValueError("each term needs a status, or null")
        return self


class InformedChange(SignedChange):
    seen: list[ShownEntry] | None = Field(
        None,
        description="The entries as they were shown. If people have changed one since, the status is 409.",
    )


class Edit(InformedChange):
    langs: list[Language] = Field([], max_length=50, description="As in the listing that gave the ids.")
    corpus: Text | None = Field(None, description="As in the listing that gave the ids.")
    dictionary: Text | None = Field(None, description="As in the listing that gave the ids.")


class Entries(Edit):
    ids: list[Text] = Field(max_length=LARGEST_PAGE)


class EntryVerdicts(Entries):
    verdict: Literal["accepted", "rejected"] | None = Field(description="Null takes back the statuses too.")


class Statuses(Edit):
    marks: list[
        tuple[Text, Language, Text, Literal["preferred", "admitted", "forbidden", "rejected"] | None]
    ] = Field(description="Each is an entry's id, a language, a term and its status.")


class Description(Edit):
    flags: Text | None = None
    definition: Prose | None = None
    note: Prose | None = None


class NewEntry(InformedChange):
    terms: dict[Language, list[Text]] = Field(description="By language, the source first; each best first.")
    pos: Text = ""
    definition: Prose | None = None
    note: Prose | None = None


class Listing(list[TermEntry]):
    warnings: list[str]


def _standing(entry: TermEntry) -> Standing:
    """A proposal waits for a decision, though its entry is accepted."""
    return "undecided" if entry.proposed else entry.verdict or "undecided"


def cached_terms(store: Store, cache: Cache, where: TermFilter) -> Listing:
    """With the rejected ones, so that one answer serves every view of them."""
    return cache.get(where, store.revision(), lambda: _listing(store, where))


def _listing(store: Store, where: TermFilter) -> Listing:
    logger, thread = logging.getLogger("lexweave"), threading.get_ident()
    heard = BufferingHandler(LARGEST_PAGE)
    heard.addFilter(lambda record: record.thread == thread and record.levelno >= logging.WARNING)
    logger.addHandler(heard)
    try:
        listing = Listing(store.terms(where, rejected=True))
    finally:
        logger.removeHandler(heard)
    listing.warnings = [for_viewer(record.getMessage()) for record in heard.buffer]
    return listing


@router.get("/terms")
def terms(
    store: OpenStore,
    cache: Answers,
    where: WhichTerms,
    window: Paging,
    q: Annotated[Text, Query(description="Has a term with this text in it.")] = "",
    verdict: Annotated[Standing | None, Query(description="Only those that stand so.")] = None,
    sort: Annotated[
        Order, Query(description="`doubt` and `rivals` give those with the most first.")
    ] = "rank",
    ids: Annotated[list[Text] | None, Query(alias="id", description="Only these, even if rejected.")] = None,
) -> TermPage:
    """The entries, each with its rival translations."""
    wanted = q.strip().casefold()
    entries = cached_terms(store, cache, where)
    found = [
        entry
        for entry in entries
        if ids is None or entry.id in ids
        if not wanted or any(wanted in term.casefold() for own in entry.terms.values() for term in own)
    ]
    standings = Counter(map(_standing, found))
    shown = {verdict} if verdict else {"undecided", "accepted", bool(where.rejected or ids) and "rejected"}
    found = sorted((entry for entry in found if _standing(entry) in shown), key=_ORDERS[sort])
    return TermPage(
        **vars(window.cut(found)), total=len(found), standings=standings, warnings=entries.warnings
    )


@router.post("/terms/in", openapi_extra=FILE_AS_BODY)
async def terms_in(
    request: Request,
    store: MaybeStore,
    name: Annotated[Text, Query(description="The file's name, which tells its format.")],
    lang: Annotated[Language, Query(description="The language of its original.")],
    dictionary: Annotated[Text | None, Query(description="An imported glossary as the termbase.")] = None,
    accepted: Annotated[bool, Query(description="The accepted entries as the termbase.")] = False,
) -> FoundTerms:
    """The terms of a text that is yet to be translated, which is the body. It is not kept."""

    def find(path: str) -> FoundTerms:
        lexweave.identify(path, max_bytes=MOST_UNPACKED_BYTES)  # It refuses what unpacks to too much.
        termbase = None
        if dictionary or accepted:
            if store is None:
                raise NotFoundError("there is no store yet, and so no termbase")
            termbase = store.terms(langs=[lang], dictionary=dictionary, accepted=accepted)
        return FoundTerms(**vars(lexweave.terms_in({lang: path}, termbase)))

    async with received(name, request.stream()) as path:
        return await run_in_threadpool(find, path)


@router.post("/terms", status_code=201)
def add_entry(store: OpenStore, change: NewEntry) -> TermEntry:
    """Adds an accepted entry, which the text need not have."""
    return store.termbase.add(**dict(change))


@router.post("/terms/verdicts")
def judge_entries(store: OpenStore, change: EntryVerdicts) -> list[TermEntry]:
    """Accepts or rejects entries, and gives them as they then are."""
    return store.termbase.judge(change.ids, **_but_ids(change))


@router.post("/terms/resets", status_code=204)
def reset_entries(store: OpenStore, change: Entries) -> None:
    """Forgets all that people said of entries. One that the text lacks is then gone."""
    store.termbase.reset(change.ids, **_but_ids(change))


def _but_ids(change: Entries) -> dict[str, Any]:
    return {name: value for name, value in change if name != "ids"}


@router.post("/terms/statuses")
def mark_terms(store: OpenStore, change: Statuses) -> list[TermEntry]:
    """Gives terms a status, and adds those that are new. To prefer or admit one accepts its entry."""
    return store.termbase.mark(**dict(change))


@router.put("/terms/{entry_id}/description")
def describe_entry(store: OpenStore, entry_id: str, change: Description) -> TermEntry:
    """Writes a definition, a note or flags. Null leaves one as it is."""
    return store.termbase.describe(entry_id, **dict(change))


@router.get("/terms/formats")
async def term_formats() -> dict[str, str]:
    """The formats in which the termbase is downloaded, each with its description."""
    return {name: about.summary for name, about in lexweave.termbase_formats().items()}


@router.get("/terms/download", response_class=Response)
def download_terms(
    store: OpenStore, where: WhichTerms, format: Annotated[Text, Query(description="One of the formats.")]
) -> Response:
    """The termbase as a file."""
    about = lexweave.termbase_formats().get(format)
    return download(about.file_name if about else "", lambda path: store.export.terms(format, path, where))
