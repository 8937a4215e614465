"""Reading, drawing and correcting segments. Their names go in the query, as they may hold slashes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import Field, StrictInt

from lexweave.api.store import graph_of
from lexweave.concepts.view import SegmentView, spans_of, view_of
from lexweave.store.segments import SegmentHeading, find_segment, neighbours, segment_page
from lexweave.web.shapes import Change, Language, OpenStore, Page, Paging, SignedChange, Text
from lexweave.writing.drawing.svg import draw_segment, drawn_languages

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


@dataclass(frozen=True)
class SegmentInCorpus(SegmentView):
    """Words are given by their index from 0. `spans` has each word's place in `texts`, in code points.

    `drawn` has the languages of its drawing: those asked for, made up to two.
    """

    spans: Mapping[str, Sequence[tuple[int, int]]]
    drawn: Sequence[str]
    previous: str | None
    next: str | None


class SentencePair(Change):
    corpus: Text
    id: Text
    source: Language
    target: Language

    @property
    def place(self) -> tuple[str, str, str, str]:
        return self.corpus, self.id, self.source, self.target


class LinkChange(SignedChange, SentencePair):
    add: Cells = ()
    remove: Cells = ()


class Confirmation(SignedChange, SentencePair):
    confirmed: bool = True


@router.get("/segments")
def segments(store: OpenStore, corpus: CorpusName, window: Paging) -> Page[SegmentHeading]:
    """A corpus's segments, in order."""
    return window.page(segment_page(graph_of(store), corpus, window.skip, window.size))


@router.get("/segment")
def segment(
    store: OpenStore, corpus: CorpusName, segment_id: SegmentId, source: Upper = None, target: Lower = None
) -> SegmentInCorpus:
    """One segment's trees, links and occurrences."""
    found = find_segment(graph_of(store), corpus, segment_id)
    before, after = neighbours(graph_of(store), found)
    view, trees = view_of(found), found.trees.items()
    return SegmentInCorpus(
        **vars(view),
        spans={lang: [spans_of(tree, [n])[0] for n in range(len(tree))] for lang, tree in trees},
        drawn=drawn_languages(view, source, target),
        previous=before,
        next=after,
    )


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
    view = store.segment(corpus, segment_id)
    return Drawing(draw_segment(view, source, target, same_direction=same_direction))


@router.post("/segment/links", status_code=204)
def link(store: OpenStore, change: LinkChange) -> None:
    """Adds and removes links. Swapping `add` and `remove` undoes a request."""
    store.review.link(*change.place, add=change.add, remove=change.remove, who=change.who)


@router.post("/segment/confirm", status_code=204)
def confirm(store: OpenStore, change: Confirmation) -> None:
    """Vouches for all of a sentence pair's links as they stand, or takes that back."""
    store.review.confirm(*change.place, confirmed=change.confirmed, who=change.who)


@router.post("/segment/reset", status_code=204)
def reset(store: OpenStore, change: SentencePair) -> None:
    """Forgets a sentence pair's corrections, which leaves the aligner's links."""
    store.review.reset(*change.place)
