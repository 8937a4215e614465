"""How long work reports itself. Notes and warnings go to the `lexweave` logger; bars go through here."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar

Advance = Callable[[int], None]
Display = Callable[[str, int | None], AbstractContextManager[Advance]]


@contextmanager
def _silent(label: str, total: int | None) -> Iterator[Advance]:
    yield lambda steps: None


_display: ContextVar[Display] = ContextVar("display", default=_silent)


def progress(label: str, total: int | None = None) -> AbstractContextManager[Advance]:
    """`with progress("aligning", 1000) as advance: advance(250)`."""
    return _display.get()(label, total)


@contextmanager
def showing_progress(display: Display | None = None) -> Iterator[None]:
    """Inside this block, long work shows how far it has come.

    Args:
        display: Takes the name of a stage and its number of steps, or None if that is unknown, and gives a
            context manager for the stage. The manager's value is called with each number of steps done.
            By default, bars are drawn on standard error.

    >>> with lexweave.showing_progress():
    ...     pairs = lexweave.align(data / "en.conllu", data / "it.conllu")
    """
    before = _display.set(display or _bar)
    try:
        yield
    finally:
        _display.reset(before)


@contextmanager
def _bar(label: str, total: int | None) -> Iterator[Advance]:
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:
        task = bars.add_task(escape(label), total=total)
        yield lambda steps: bars.advance(task, steps)
