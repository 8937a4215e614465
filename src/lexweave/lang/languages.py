"""Finds a language's data."""

import tomllib
from functools import cache
from pathlib import Path

from lexweave.lang.codes import base_language
from lexweave.lang.language import Language, read_language

DATA = Path(__file__).with_name("data")
_DESCRIBED_AS = {"bs": "hr", "sr": "hr"}


@cache
def language_of(code: str) -> Language:
    """A variety such as `pt-BR` is its base language. A language that has no data gets the defaults."""
    base = _DESCRIBED_AS.get(base := base_language(code), base)
    if path := next((each for each in DATA.glob("??.toml") if each.stem == base), None):
        return read_language(tomllib.loads(path.read_text("utf-8")))
    others = tomllib.loads((DATA / "others.toml").read_text("utf-8"))
    return read_language(next((data for codes, data in others.items() if base in codes.split()), {}))
