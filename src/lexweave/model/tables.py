"""Results that show as tables in a notebook, and go into a dataframe."""

from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, is_dataclass
from html import escape
from itertools import islice
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar, overload

from lexweave.errors import LexweaveError

if TYPE_CHECKING:
    import pandas

T = TypeVar("T")

_ROWS_SHOWN = 20
_LONGEST_REPR = 160
_BY_LANGUAGE = ("terms", "texts")
"""These fields' columns are named by their languages alone."""


class Table(list[T]):
    """A list. A notebook shows it as a table."""

    @overload
    def __getitem__(self, index: SupportsIndex) -> T: ...
    @overload
    def __getitem__(self, index: slice) -> "Table[T]": ...
    def __getitem__(self, index: SupportsIndex | slice) -> "T | Table[T]":
        return Table(super().__getitem__(index)) if isinstance(index, slice) else super().__getitem__(index)

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each item, with a column for each language. Several terms share a cell, as `a | b`.

        >>> store.lookup("riva").to_pandas()["en"][0]
        'bank'
        """
        return _dataframe(self)

    def _repr_html_(self) -> str:
        return _html(self[:_ROWS_SHOWN], f"{len(self):,} rows" if len(self) > _ROWS_SHOWN else "")


class Stream(Iterator[T]):
    """An iterator that reads from the store as it goes. A notebook shows its next rows, and uses up none."""

    def __init__(self, items: Iterable[T]) -> None:
        self._items = iter(items)
        self._shown: deque[T] = deque()

    def __next__(self) -> T:
        return self._shown.popleft() if self._shown else next(self._items)

    def close(self) -> None:
        """Gives up the rest, and with it the query.

        >>> store.concepts().close()
        """
        self._items = iter(())
        self._shown.clear()

    def to_pandas(self) -> "pandas.DataFrame":
        """As a `Table`'s. It reads all that is left.

        >>> len(store.concepts(limit=3).to_pandas())
        3
        """
        return _dataframe(self)

    def _repr_html_(self) -> str:
        self._shown += islice(self._items, _ROWS_SHOWN + 1 - len(self._shown))
        more = f"the first {_ROWS_SHOWN} rows" if len(self._shown) > _ROWS_SHOWN else ""
        return _html([*self._shown][:_ROWS_SHOWN], more)


def brief(value: object, *facts: object, **named: object) -> str:
    """A repr of one line."""
    inside = ", ".join([*map(repr, facts), *(f"{name}={fact!r}" for name, fact in named.items())])
    return f"<{type(value).__name__} {inside[:_LONGEST_REPR]}{'…' * (len(inside) > _LONGEST_REPR)}>"


def _cells(item: Any, *, only_shown: bool = False) -> dict[str, Any]:
    """A field that is declared with `repr=False` is no column of the shown table either."""
    values: Mapping[str, Any]
    if is_dataclass(item):
        values = {each.name: getattr(item, each.name) for each in fields(item) if each.repr or not only_shown}
    else:
        values = item if isinstance(item, Mapping) else item._asdict()
    cells = {}
    for name, value in values.items():
        if not isinstance(value, Mapping):
            cells[name] = _plain(value)
            continue
        for key, inner in value.items():
            # `id` is also Indonesian's code.
            cells[key if name in _BY_LANGUAGE and key not in values else f"{name} {key}"] = _plain(inner)
    return cells


def _plain(value: Any) -> Any:
    is_texts = isinstance(value, list | tuple) and all(isinstance(each, str) for each in value)
    return " | ".join(value) if is_texts else value


def _columns(rows: Iterable[Mapping[str, Any]]) -> list[str]:
    """A column that only a later row has stands beside its neighbour in that row."""
    columns: list[str] = []
    for names in dict.fromkeys(map(tuple, rows)):
        place = 0
        for name in names:
            if name not in columns:
                columns.insert(place, name)
            place = columns.index(name) + 1
    return columns


def _dataframe(items: Iterable[Any]) -> "pandas.DataFrame":
    try:
        import pandas
    except ImportError:
        raise LexweaveError("a dataframe needs pandas: pip install pandas") from None
    rows = list(map(_cells, items))
    return pandas.DataFrame(rows, columns=_columns(rows))


def _html(items: Sequence[Any], caption: str) -> str:
    rows = [_cells(item, only_shown=True) for item in items]
    columns = _columns(rows)
    lines = ["".join(f"<th>{escape(name)}</th>" for name in columns)]
    for item, row in zip(items, rows, strict=True):
        spans = getattr(item, "spans", {})
        lines.append("".join(_cell(row.get(name), spans.get(name, ())) for name in columns))
    body = "".join(f"<tr>{line}</tr>" for line in lines)
    return f"<table><caption>{caption if items else 'no rows'}</caption>{body}</table>"


def _cell(value: Any, spans: Sequence[tuple[int, int]]) -> str:
    text, pieces, end = "" if value is None else str(value), [], 0
    for start, stop in spans:
        pieces.append(f"{escape(text[end:start])}<mark>{escape(text[start:stop])}</mark>")
        end = stop
    # Jupyter would take what stands between two dollar signs for mathematics.
    return f'<td dir="auto">{"".join(pieces)}{escape(text[end:])}</td>'.replace("$", "<span>$</span>")
