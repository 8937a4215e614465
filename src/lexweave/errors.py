"""The errors that lexweave raises on purpose. Each says what went wrong, and where or how to mend it."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# In the environment, so that threads and worker processes word their messages alike.
_AUDIENCE = "_LEXWEAVE_ADVISES"
VIEWER_ENVIRONMENT = {_AUDIENCE: "viewer"}
"""For a process that works for the viewer."""
_in_viewer = ContextVar("in_viewer", default=False)
_UNFIT = "\N{INVISIBLE SEPARATOR}"
"""Marks a remedy that the viewer must not show."""


class LexweaveError(Exception):
    """The base of every error that is the input's or the environment's fault, and not a bug."""


class InputError(LexweaveError):
    """A file or a value cannot be used. The message opens with its place, as in `it.conllu:214:`."""

    def __init__(self, cause: str, path: object = None, line: int | None = None) -> None:
        self.cause = cause
        self.path = None if path is None else str(path)
        self.line = line
        place = ":".join(str(part) for part in (self.path, line) if part is not None)
        super().__init__(f"{place}: {cause}" if place else cause)


class ConflictError(InputError):
    """A decision was made on something that has changed since. The message says how."""


class NotFoundError(LexweaveError):
    """A corpus, language, segment, concept or run is not in the store."""


class StoreError(LexweaveError):
    """The database cannot be started, reached or used."""


def choices(names: Iterable[str]) -> str:
    """The valid values, worded for the end of a message."""
    return ", ".join(sorted(names)) or "none"


def advise(shell: str, python: str, viewer: str | None = None) -> str:
    """A remedy, worded as the caller would type it. Call it when the message is made, and not on import.

    `viewer` names a page's control. Without it, the viewer leaves out the clause that has the remedy.
    """
    audience = "viewer" if _in_viewer.get() else os.environ.get(_AUDIENCE)
    if audience == "viewer":
        return _UNFIT + shell if viewer is None else viewer
    return shell if audience else python


def for_viewer(message: str) -> str:
    """Without the clauses whose remedy has no wording for the viewer."""
    return "\n".join(map(_without_unfit_clauses, message.split("\n")))


def _without_unfit_clauses(line: str) -> str:
    cause, *clauses = re.split(r"(?=[;.] )", line)
    cause = re.sub(f"[:,] [^:,]*{_UNFIT}.*", "", cause).replace(_UNFIT, "")
    return cause + "".join(clause for clause in clauses if _UNFIT not in clause)


@contextmanager
def advising_flags() -> Iterator[None]:
    """Inside this block, errors and warnings advise commands and flags in place of Python's arguments."""
    outermost = _AUDIENCE not in os.environ
    os.environ.setdefault(_AUDIENCE, "shell")
    try:
        yield
    finally:
        if outermost:
            del os.environ[_AUDIENCE]


@contextmanager
def advising_controls() -> Iterator[None]:
    """Likewise for the viewer. It holds only in this thread or task, since a program may run beside it."""
    token = _in_viewer.set(True)
    try:
        yield
    finally:
        _in_viewer.reset(token)
