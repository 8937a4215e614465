"""The forms in which a text has a term."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

from lexweave.model.fields import attributes
from lexweave.model.trees import fold, word_class

Sighting = tuple[str, str, int]
"""A term's words as they are written, the FEATS of its head, and how often it stands so."""


@dataclass(frozen=True)
class Form:
    """One spelling of a term, with one set of its head's UD features."""

    text: str
    features: Mapping[str, str]
    count: int


@dataclass(frozen=True)
class TermForms:
    """A term with its attested forms, commonest first, and the counts of each feature's values."""

    lang: str
    term: str
    pos: str
    gender: str
    """Of a noun, the value of UD's `Gender` that most of its marked uses have; else empty."""
    forms: Sequence[Form] = field(repr=False)
    features: Mapping[str, Mapping[str, int]] = field(repr=False)
    spellings: str
    """Its forms whatever their features, as in `riva (3), rive (2)`."""

    @classmethod
    def of(cls, lang: str, term: str, pos: str, sightings: Iterable[Sighting]) -> Self:
        spellings: dict[str, dict[str, int]] = {}
        counts: dict[tuple[str, str], int] = {}
        values: dict[str, dict[str, int]] = {}
        for text, feats, times in sightings:
            _add(spellings.setdefault(fold(text), {}), _cased_like(term, text), times)
            _add(counts, (fold(text), feats), times)
            for name, value in attributes(feats).items():
                _add(values.setdefault(name, {}), value, times)
        usual = {key: next(iter(_ranked(own))) for key, own in spellings.items()}
        forms = [
            Form(usual[key], dict(attributes(feats)), counts[key, feats])
            for key, feats in sorted(counts, key=lambda each: (-counts[each], each))
        ]
        genders = values.get("Gender", {}) if word_class(pos) == "NOUN" else {}
        gender = next((value for value, times in genders.items() if 2 * times > sum(genders.values())), "")
        features = {name: _ranked(values[name]) for name in sorted(values)}
        totals = _ranked({usual[key]: sum(own.values()) for key, own in spellings.items()})
        return cls(lang, term, pos, gender, forms, features, _counted(totals))

    @property
    def marking(self) -> str:
        """Its features, as in `Gender=Fem (5); Number=Sing (3), Plur (2)`."""
        return "; ".join(f"{name}={_counted(values)}" for name, values in self.features.items())


def _add(counts: dict[Any, int], key: object, times: int) -> None:
    """A `Counter` is slow to make, and an export makes several for each term."""
    counts[key] = counts.get(key, 0) + times


def _counted(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{text} ({times})" for text, times in counts.items())


def _cased_like(term: str, text: str) -> str:
    """A capital that only opens a sentence or a title makes no other form."""
    if fold(text) == fold(term):
        return term
    return text[:1].lower() + text[1:] if term[:1].islower() and text[1:2].islower() else text


def _ranked(counts: dict[str, int]) -> dict[str, int]:
    if len(counts) == 1:
        return counts
    return dict(sorted(counts.items(), key=lambda each: (-each[1], each[0].swapcase())))
