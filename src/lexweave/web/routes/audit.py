"""Where a translation departs from the termbase."""

from typing import Annotated, Literal

from fastapi import APIRouter, Depends, Query, Response
from pydantic import Field

from lexweave import Audit, Finding, NotFoundError, TermSummary
from lexweave.web.answers import Page, download
from lexweave.web.parameters import Answers, Language, OpenStore, Paging, SignedChange, Text

router = APIRouter(tags=["Audit"])

_TERMS_LISTED = 200


class AuditPage(Page[Finding]):
    """`spans` count Unicode code points in `texts`."""

    total: int = Field(description="How many findings there are on all pages.")
    basis: str = Field(description="`termbase`, `dictionary` or, with no accepted entry, `consistency`.")
    uses: int = Field(description="How many uses of a term were checked.")
    problems: dict[str, int] = Field(description="How many findings of each sort the whole audit has.")
    terms: list[TermSummary] = Field(description=f"The first {_TERMS_LISTED} that have findings.")
    dismissed: int = Field(description="How many findings people have dismissed.")
    unchecked: dict[str, int] = Field(
        description="How many segments or uses were not checked, by the reason."
    )


class Dismissal(SignedChange):
    findings: list[Finding] = Field(max_length=_TERMS_LISTED, description="As the audit gave them.")
    restore: bool = Field(False, description="Take their dismissal back.")


def cached_audit(
    store: OpenStore,
    cache: Answers,
    corpus: Annotated[Text, Query(description="The corpus's name.")],
    source: Annotated[Language, Query(description="The language of the original.")],
    target: Annotated[Language, Query(description="The language of the translation.")],
    dictionary: Annotated[Text | None, Query(description="An imported glossary to check against.")] = None,
) -> Audit:
    # The API would also take the name of a file on this machine.
    if dictionary is not None and dictionary not in [each.name for each in store.dictionaries()]:
        raise NotFoundError(f'no dictionary "{dictionary}"')
    key = ("audit", corpus, source, target, dictionary)
    return cache.get(
        key, store.revision(), lambda: store.audit(corpus, source, target, dictionary=dictionary)
    )


Audited = Annotated[Audit, Depends(cached_audit)]


@router.get("/audit")
def audit(
    found: Audited,
    window: Paging,
    term: Annotated[Text | None, Query(description="Only the findings of this source term.")] = None,
    problem: Annotated[
        Literal["forbidden", "other", "missing"] | None, Query(description="Only findings of this sort.")
    ] = None,
    dismissed: Annotated[bool, Query(description="The dismissed findings, in place of the others.")] = False,
) -> AuditPage:
    """The findings, in the order of the text."""
    listed = found.dismissed if dismissed else found.findings
    findings = [each for each in listed if term in (None, each.term) and problem in (None, each.problem)]
    return AuditPage(
        **vars(window.cut(findings)),
        total=len(findings),
        basis=found.basis,
        uses=sum(each.uses for each in found.terms),
        problems={
            name: sum(getattr(each, name) for each in found.terms)
            for name in ("forbidden", "other", "missing")
        },
        terms=[each for each in found.terms if each.forbidden or each.other or each.missing][:_TERMS_LISTED],
        dismissed=len(found.dismissed),
        unchecked=dict(found.unchecked),
    )


@router.post("/audit/dismissals", status_code=204)
def dismiss(store: OpenStore, change: Dismissal) -> None:
    """Keeps findings out of the audit until their segments change."""
    store.dismiss(**dict(change))


@router.get("/audit/download", response_class=Response)
def download_audit(
    store: OpenStore,
    found: Audited,
    format: Annotated[
        Literal["xlsx", "csv", "tsv", "jsonl", "sarif"], Query(description="The kind of file.")
    ],
) -> Response:
    """All the findings as a file."""
    return download(f"audit.{format}", lambda path: store.export.audit(found, format, path))
