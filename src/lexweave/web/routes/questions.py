"""Questions across languages."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from lexweave import Colexification, Relative, TermForms
from lexweave.web.answers import Page, download
from lexweave.web.parameters import LARGEST_PAGE, LangQuery, Language, OpenStore, ShallowPaging, Text
from lexweave.web.routes.concepts import Wanted

router = APIRouter(tags=["Questions"])

LeastScore = Annotated[float, Query(ge=0, le=1, description="The least score.")]


@router.get("/concepts/{concept_id}/forms")
def forms(store: OpenStore, concept_id: str, lang: LangQuery = None) -> list[TermForms]:
    """A concept's terms with their attested forms, gender and other features."""
    return store.forms(concept_id, lang)


@router.get("/related")
def related(
    store: OpenStore,
    q: Wanted,
    lang: LangQuery = None,
    min_score: LeastScore = 0.5,
    limit: Annotated[int, Query(ge=0, le=LARGEST_PAGE, description="How many of each relation.")] = 20,
) -> list[Relative]:
    """A term's senses, synonyms, and broader and narrower terms, with the languages that bear them out."""
    return store.relatives(q, lang, min_score=min_score, limit=limit)


@router.get("/colexifications")
def colexifications(
    store: OpenStore,
    lang: Annotated[Language, Query(description="The language with one word.")],
    other: Annotated[Language, Query(description="The language with two.")],
    window: ShallowPaging,
    term: Annotated[Text | None, Query(description="Only this word of `lang`.")] = None,
    min_score: LeastScore = 0.5,
    min_count: Annotated[int, Query(ge=1, le=10**9, description="How often each meaning must occur.")] = 2,
) -> Page[Colexification]:
    """Where one language has one word for what another keeps apart."""
    return window.cut(
        store.colexifications(
            lang, other, term=term, min_score=min_score, min_count=min_count, limit=window.end
        )
    )


@router.get("/projection", response_class=Response)
def projection(
    store: OpenStore,
    corpus: Annotated[Text, Query(description="Its name in the store.")],
    source: Annotated[Language, Query(description="The language that has the annotation.")],
    target: Annotated[Language, Query(description="The language that gets it.")],
    key: Annotated[Text, Query(description="Its name in MISC.")],
    min_score: LeastScore = 0.0,
) -> Response:
    """A language's CoNLL-U with another's MISC annotation."""
    return download(
        "projected.conllu", lambda path: store.project(corpus, source, target, key, path, min_score=min_score)
    )
