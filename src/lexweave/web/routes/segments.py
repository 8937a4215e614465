"""Reading, drawing and correcting segments. Their names go in the query, as they may hold slashes."""

from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple

from fastapi import APIRouter, Query, Response
from pydantic import Field, StrictInt

from lexweave import SegmentHeading, SegmentInCorpus
from lexweave.web.answers import Page
from lexweave.web.parameters import Change, Language, OpenStore, Paging, SignedChange, Text

router = APIRouter(tags=["Segments"])

CorpusName = Annotated[Text, Query(description="The corpus's name.")]
SegmentId = Annotated[Text, Query(alias="id", description="A segment's id, or a sent_id.")]
Upper = Annotated[Language | None, Query(description="The upper tree's language.")]
Lower = Annotated[Language | None, Query(description="The lower tree's language.")]
Cells = Annotated[
    Sequence[tuple[StrictInt, StrictInt]], Field(description="Pairs of word indices, counted from 0.")
]


class Drawing(Response):
    media_type = "image/svg+xml"


class SeenLinks(Change):
    links: Cells
    confirmed: bool


class _Link(NamedTuple):
    source: int
    target: int


class _Pair(NamedTuple):
    source: str
    target: str
    links: Sequence[_Link]
    confirmed: bool


class PairChange(SignedChange):
    corpus: Text
    id: Text
    source: Language
    target: Language
    seen: SeenLinks | None = Field(None, description="All links as shown. If they have changed: 409.")

    @property
    def place(self) -> tuple[str, str, str, str]:
        return self.corpus, self.id, self.source, self.target

    @property
    def signature(self) -> dict[str, Any]:
        """Who decides, and on what."""
        seen = self.seen and _Pair(
            self.source, self.target, [_Link(*cell) for cell in self.seen.links], self.seen.confirmed
        )
        return {"who": self.who, "seen": seen}


class LinkChange(PairChange):
    add: Cells = ()
    remove: Cells = ()


class Confirmation(PairChange):
    confirmed: bool = True


@router.get("/segments")
def segments(store: OpenStore, corpus: CorpusName, window: Paging) -> Page[SegmentHeading]:
    """A corpus's segments, in order."""
    return window.page(store.segments(corpus, limit=window.size, skip=window.skip))


@router.get("/segment")
def segment(
    store: OpenStore, corpus: CorpusName, segment_id: SegmentId, source: Upper = None, target: Lower = None
) -> SegmentInCorpus:
    """One segment's trees, links and occurrences."""
    return store.segment_in_corpus(corpus, segment_id, source, target)


@router.get("/segment/drawing", response_class=Drawing)
def drawing(
    store: OpenStore,
    corpus: CorpusName,
    segment_id: SegmentId,
    source: Upper = None,
    target: Lower = None,
    same_direction: Annotated[bool, Query(description="Run both sentences as the upper one runs.")] = False,
) -> Drawing:
    """Two trees and their links as SVG, as `lexweave draw` saves them."""
    return Drawing(store.draw(corpus, segment_id, source, target, same_direction=same_direction))


@router.post("/segment/links", status_code=204)
def link(store: OpenStore, change: LinkChange) -> None:
    """Adds and removes links."""
    store.review.link(*change.place, add=change.add, remove=change.remove, **change.signature)


@router.post("/segment/confirm", status_code=204)
def confirm(store: OpenStore, change: Confirmation) -> None:
    """Vouches for all of a sentence pair's links as they stand, or takes that back."""
    store.review.confirm(*change.place, confirmed=change.confirmed, **change.signature)


@router.post("/segment/reset", status_code=204)
def reset(store: OpenStore, change: PairChange) -> None:
    """Forgets a sentence pair's corrections, which leaves the aligner's links."""
    store.review.reset(*change.place, **change.signature)
