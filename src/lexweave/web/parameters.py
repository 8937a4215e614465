"""What the routes take: texts, changes, filters, paging and the store."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, fields
from inspect import Parameter, Signature
from itertools import islice
from typing import Annotated, Any, Literal, TypeVar, get_args

from fastapi import Depends, Query, Request
from pydantic import BaseModel, ConfigDict, Field

from lexweave import ConceptFilter, NotFoundError, Store
from lexweave.web.answers import Cache, Page

T = TypeVar("T")

LARGEST_PAGE = 200
_LARGEST_NUMBER = 10**9

Text = Annotated[str, Field(max_length=500)]
Language = Annotated[str, Field(max_length=40)]
LangQuery = Annotated[Language | None, Query(description="Only in this language.")]


class Change(BaseModel):
    model_config = ConfigDict(extra="forbid")


class SignedChange(Change):
    who: str | None = Field(None, max_length=100, description="The reviewer; else whoever runs the viewer.")


@dataclass(frozen=True)
class Window:
    skip: int
    limit: int

    @property
    def size(self) -> int:
        """How many to read after skipping: one too many, to learn whether there are more."""
        return self.limit + 1

    @property
    def end(self) -> int:
        return self.skip + self.size

    def page(self, rest: Iterable[T]) -> Page[T]:
        items = list(islice(rest, self.size))
        return Page(items=items[: self.limit], more=len(items) > self.limit)

    def cut(self, everything: Iterable[T]) -> Page[T]:
        return self.page(islice(everything, self.skip, None))


def _window(most_skipped: int) -> Callable[..., object]:
    async def window(
        skip: Annotated[int, Query(ge=0, le=most_skipped, description="How many to pass over.")] = 0,
        limit: Annotated[int, Query(ge=1, le=LARGEST_PAGE, description="How many to give.")] = 20,
    ) -> Window:
        return Window(skip, limit)

    return window


def filter_of(conditions: type[Any]) -> Callable[..., object]:
    """Takes a query parameter for each field of the filter, as the field's annotation describes it."""
    names, parameters = {}, []
    for field in fields(conditions):
        option = get_args(field.type)[1]
        if option.placeholder == "FILE":  # No request names a path.
            continue
        kind: Any = get_args(field.type)[0]
        limits: dict[str, Any] = {}
        if option.choices:
            kind = Literal[option.choices] | None
        elif field.default == ():
            kind, limits = tuple[Text, ...], {"max_length": 50}
        elif option.read in (int, float):
            limits = {"ge": option.least, "le": option.most or _LARGEST_NUMBER}
        elif option.placeholder:
            kind = Text | None
        name = option.singular or field.name
        names[name] = field.name
        annotation = Annotated[kind, Query(description=option.about, **limits)]
        parameters.append(
            Parameter(name, Parameter.KEYWORD_ONLY, default=field.default, annotation=annotation)
        )

    async def where(**given: Any) -> object:
        return conditions(**{names[name]: value for name, value in given.items()})

    vars(where)["__signature__"] = Signature(parameters)
    return where


def open_store(request: Request) -> Store:
    store: Store = request.app.state.store
    store.connect()
    return store


def made_store(request: Request) -> Store | None:
    """None for a folder or a database that has no store yet."""
    if request.app.state.store.exists:
        with suppress(NotFoundError):
            store = open_store(request)
            store.languages()
            return store
    return None


async def _cache(request: Request) -> Cache:
    cache: Cache = request.app.state.cache
    return cache


OpenStore = Annotated[Store, Depends(open_store)]
MaybeStore = Annotated[Store | None, Depends(made_store)]
Answers = Annotated[Cache, Depends(_cache)]
Where = Annotated[ConceptFilter, Depends(filter_of(ConceptFilter))]
Paging = Annotated[Window, Depends(_window(_LARGEST_NUMBER))]
ShallowPaging = Annotated[Window, Depends(_window(2000))]
"""For results that must be made from the first one on."""
