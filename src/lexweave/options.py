"""Describes a filter or a setting once, for Python, the command line, the viewer's routes and the docs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Option:
    """Annotates a field of a dataclass: `limit: Annotated[int, Option("At most N rows.", "N", int)] = 10`.

    The field is then a keyword in Python, a flag, and a parameter of the viewer's routes.
    """

    about: str
    placeholder: str | None = None
    """What stands for the value in `about` and in `--help`. A switch has none."""
    read: Callable[[str], object] = str
    """The type that typed text is read as."""
    least: float | None = None
    most: float | None = None
    choices: Sequence[str] = ()
    singular: str | None = None
    """The flag's name, if the field is a list with a plural name."""
