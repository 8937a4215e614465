"""Reads criteria from TOML and from Python files."""

import re
import tomllib
import traceback
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import fields, replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from lexweave.align.rules.conditions import BUILT_IN
from lexweave.align.rules.criteria import Condition, Criterion, name_of
from lexweave.align.rules.declared_conditions import Defined, PairShape, WordShape
from lexweave.errors import InputError, choices
from lexweave.model.labels import TAGS
from lexweave.model.trees import fold
from lexweave.reading.encoding import read_text

DEFAULTS = Path(__file__).with_name("defaults.toml")

_PASSES = ("clauses", "leftovers")
_TOML_PLACE = re.compile(r" \(at line (\d+), (column \d+)\)")
_DEEPEST = 20


class _Contents(NamedTuple):
    conditions: Mapping[str, Condition]
    criteria: tuple[Criterion, ...]


def default_criteria() -> tuple[Criterion, ...]:
    """The criteria of the method `rules`, to which you can add your own.

    >>> strict = lexweave.default_criteria()[:3]
    >>> pairs = lexweave.align(data / "en.conllu", data / "it.conllu", method="rules", criteria=strict)
    """
    return _defaults().criteria


def condition(name: str) -> Condition:
    """A condition of the default criteria, to combine with one's own.

    Args:
        name: Its name in the default criteria, such as `label` or `pos`.

    >>> same_relation = lexweave.Criterion([lexweave.condition("label")], score=0.8)
    """
    return _named(name, _defaults().conditions)


def parse_criteria(text: str, path: Path) -> tuple[Criterion, ...]:
    """The text of a `.py` file is run, and must set `CRITERIA`. That of any other file is TOML."""
    return _run(text, path) if path.suffix.lower() == ".py" else _parse(text, path, _defaults()).criteria


@cache
def _defaults() -> _Contents:
    return _parse(read_text(DEFAULTS), DEFAULTS, _Contents(BUILT_IN, ()))


@contextmanager
def faults_of(path: Path) -> Iterator[None]:
    """What goes wrong in the code of a user's file is bad input, and is reported at its line."""
    try:
        yield
    except Exception as error:
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == str(path)]
        if not lines:
            raise
        raise InputError(f"{type(error).__name__}: {error}", path, lines[-1]) from error


def _run(text: str, path: Path) -> tuple[Criterion, ...]:
    namespace: dict[str, object] = {"__file__": str(path)}
    try:
        with faults_of(path):
            exec(compile(text, path, "exec"), namespace)
    except SyntaxError as error:
        raise InputError(error.msg, path, error.lineno) from error
    criteria = namespace.get("CRITERIA")
    if (
        not criteria
        or not isinstance(criteria, list | tuple)
        or not all(isinstance(c, Criterion) for c in criteria)
    ):
        raise InputError("must set CRITERIA to a list of Criterion values", path)
    return tuple(criteria)


def _parse(text: str, path: Path, inherited: _Contents) -> _Contents:
    try:
        return _interpret(tomllib.loads(unicodedata.normalize("NFC", text)), inherited)
    except tomllib.TOMLDecodeError as error:
        place = _TOML_PLACE.search(str(error))
        cause = "not valid TOML: " + _TOML_PLACE.sub(r", at \2", str(error))
        raise InputError(cause, path, int(place[1]) if place else None) from None
    except RecursionError:
        raise InputError("is nested too deeply", path) from None
    except InputError as error:
        raise InputError(error.cause, path) from None


def _interpret(document: dict[str, Any], inherited: _Contents) -> _Contents:
    _table(document, ("criteria", "conditions", "drop", *_PASSES))
    conditions = dict(inherited.conditions)
    with _inside("conditions"):
        definitions = _table(document.get("conditions", {}))
    for name, definition in definitions.items():
        with _inside(f'condition "{name}"'):
            shapes = definition if isinstance(definition, list) else [definition]
            conditions[name] = Defined(name, tuple(_pair_shape(shape, conditions) for shape in shapes))

    with _inside("drop"):
        dropped = {name_of(found) for found in _conditions(document.get("drop", []), conditions)}
    kept = [_rebound(c, conditions) for c in inherited.criteria if dropped.isdisjoint(map(name_of, c.when))]
    entries = document.get("criteria", ["defaults"])
    if not isinstance(entries, list):
        raise InputError("`criteria` must be a list")
    criteria: list[Criterion] = []
    for number, entry in enumerate(entries, start=1):
        with _inside(f"criterion {number}"):
            criteria += kept if entry == "defaults" else [_criterion(entry, conditions)]

    for name in _PASSES:
        if not isinstance(document.get(name, True), bool):
            raise InputError(f"`{name}` must be true or false")
    criteria = [c for c in criteria if document.get(c.where, True)]
    if not criteria:
        raise InputError("has no criteria, so nothing could be aligned")
    return _Contents(conditions, tuple(criteria))


def _rebound(criterion: Criterion, conditions: Mapping[str, Condition]) -> Criterion:
    """A file that defines a name again changes it in the default criteria too."""
    when, unless = (
        _conditions([*map(name_of, old)], conditions) for old in (criterion.when, criterion.unless)
    )
    return replace(criterion, when=when, unless=unless)


def _criterion(entry: object, conditions: Mapping[str, Condition]) -> Criterion:
    table = _table({"when": entry} if isinstance(entry, str) else entry, [f.name for f in fields(Criterion)])
    if not table.get("when"):
        raise InputError("needs `when`, with at least one condition")
    lists: dict[str, Any] = {key: _conditions(table.get(key, []), conditions) for key in ("when", "unless")}
    return Criterion(**(table | lists))


def _pair_shape(entry: object, conditions: Mapping[str, Condition]) -> PairShape:
    table = _table(entry, ("source", "target", "one", "other", "both", "when", "unless", "reason"))
    styles = [
        keys for keys in (("source", "target"), ("one", "other"), ("both", "both")) if table.keys() & keys
    ]
    if len(styles) > 1:
        raise InputError("use `source` and `target`, or `one` and `other`, or `both`, but do not mix them")
    first, second = styles[0] if styles else ("both", "both")
    return PairShape(
        _word_shape(table.get(first, {})),
        _word_shape(table.get(second, {})),
        first == "one",
        _conditions(table.get("when", []), conditions),
        _conditions(table.get("unless", []), conditions),
        ", ".join(_strings(table.get("reason", []))),
    )


def _word_shape(entry: object, depth: int = 0) -> WordShape:
    if depth > _DEEPEST:
        raise InputError(f"`head` and `dependent` nest more than {_DEEPEST} deep")
    table = _table(entry, [f.name for f in fields(WordShape)])
    spellings = {"upos": str.upper, "deprel": str.lower, "lemma": fold, "feats": str}
    values: dict[str, Any] = {
        key: frozenset(map(spellings[key], _strings(value)))
        if key in spellings
        else _word_shape(value, depth + 1)
        for key, value in table.items()
    }
    if unknown := values.get("upos", TAGS) - TAGS:
        raise InputError(f'no tag "{min(unknown)}"; there are: {choices(TAGS)}')
    return WordShape(**values)


def _conditions(value: object, conditions: Mapping[str, Condition]) -> tuple[Condition, ...]:
    return tuple(_named(name, conditions) for name in _strings(value))


def _named(name: str, conditions: Mapping[str, Condition]) -> Condition:
    if name not in conditions:
        raise InputError(f'no condition "{name}"; there are: {choices(conditions)}')
    return conditions[name]


def _strings(value: object) -> list[str]:
    values: list[Any] = value if isinstance(value, list) else [value]
    if not all(isinstance(item, str) for item in values):
        raise InputError(f"expected a string or a list of strings, not {value!r}")
    return values


def _table(value: object, keys: Collection[str] | None = None) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"expected a table, not {value!r}")
    for key in value:
        if keys is not None and key not in keys:
            raise InputError(f'no key "{key}" here; there are: {choices(keys)}')
    return value


@contextmanager
def _inside(place: str) -> Iterator[None]:
    """TOML values do not know their lines, so a fault is placed by what it stands in."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error.cause}") from None
