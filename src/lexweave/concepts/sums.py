"""The sums that a concept is made of.

Evidence is added and taken away in whole numbers, so a concept always equals the sum of its occurrences
exactly, and updating a frequent one costs no more than updating a rare one.
"""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from math import log
from typing import NamedTuple

from lexweave.concepts.confidence import concept_score, glossary_rank
from lexweave.concepts.segments import Support
from lexweave.model.concepts import Concept, Kind, Slot, Verdict
from lexweave.model.trees import fold

UNIT = 1000
"""Scores are summed in thousandths."""

_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), sort_keys=True)
_SPELLED = ("term:", "makeshift:", "inflected:", "form:")
_LEAST_DOUBT = 0.001
_LONGEST_SPELLING = 200
# Beside a language's best term, another is shown when it is near certain, or likely and not rare.
CERTAIN_TERM = 0.9
_LIKELY_TERM = 0.6
_LIKELY_TERM_SHARE = 0.25

Sums = dict[str, int]
"""`count`, `score`, `doubt`, and how often each `facet:value` was seen."""


def _add(sums: Sums, more: Mapping[str, int], sign: int) -> None:
    for name, amount in more.items():
        if total := sums.get(name, 0) + sign * amount:
            sums[name] = total
        else:
            sums.pop(name, None)


def _facet(sums: Sums, facet: str) -> list[str]:
    """Its values, commonest first."""
    prefix = facet + ":"
    # Called for every term that is read or written: a plain loop takes half the time of two comprehensions.
    values = []
    for name in sums:
        if prefix in name and name.startswith(prefix):
            values.append(name[len(prefix) :])
    if len(values) > 1:
        values.sort(key=lambda value: (-sums[prefix + value], value.swapcase()))
    return values


def _cited(sums: Sums) -> list[str]:
    """The citation forms that a sentence vouches for, or else those made by rule."""
    return _facet(sums, "term") or _facet(sums, "makeshift")


class Term(NamedTuple):
    """An expression that a concept stands by."""

    lang: str
    expression: str
    text: str
    score: float
    seen: int
    best: bool
    sums: Sums

    def commonest(self, facet: str) -> str:
        return next(iter(_facet(self.sums, facet)), "")

    @property
    def is_inflected(self) -> bool:
        return f"inflected:{self.text}" in self.sums and not _cited(self.sums)

    @property
    def seen_beside(self) -> list[str]:
        """The languages with which it shares an occurrence."""
        return _facet(self.sums, "beside")

    @property
    def spellings(self) -> set[str]:
        """All under which `lookup` finds it."""
        found = {self.expression, self.text}
        found.update(name.partition(":")[2] for name in self.sums if name.startswith(_SPELLED))
        return {spelling(text) for text in found}


def spelling(text: str) -> str:
    return " ".join(fold(text).replace("’", "'").split())[:_LONGEST_SPELLING]


@dataclass
class ConceptSums:
    totals: Sums = field(default_factory=dict)
    sides: dict[str, dict[str, Sums]] = field(default_factory=dict)
    """By language, in the order of joining, and then by expression."""

    @classmethod
    def from_json(cls, text: str) -> "ConceptSums":
        totals, sides = json.loads(text)
        return cls(totals, dict(sides))

    def to_json(self) -> str:
        return _ENCODER.encode([self.totals, list(self.sides.items())])

    @property
    def count(self) -> int:
        return self.totals.get("count", 0)

    @property
    def termhood(self) -> float:
        """The mean of its occurrences'."""
        return self.totals.get("termhood", 0) / UNIT / self.count

    def add(self, support: Support, sign: int = 1) -> None:
        occurrence = support.occurrence
        termhood = round(UNIT * occurrence.termhood)
        _add(self.totals, {"count": 1, "termhood": termhood, "compositional": occurrence.compositional}, sign)
        for lang, mention in occurrence.mentions.items():
            score = support.scores[lang]
            facet = "term" if mention.natural else "inflected" if mention.inflected else "makeshift"
            sums = {
                "count": 1,
                "score": round(UNIT * score),
                "doubt": round(-UNIT * log(max(1 - score, _LEAST_DOUBT))),
                "flaws": round(UNIT * (1 - mention.plausibility)),
                f"{facet}:{mention.term}": 1,
                f"pos:{mention.upos}": 1,
                f"kind:{mention.kind}": 1,
            }
            if (form := fold(mention.form)) != mention.expression:
                sums[f"form:{form}"] = 1
            if mention.slots:
                sums[f"slots:{json.dumps(mention.slots, ensure_ascii=False)}"] = 1
            sums.update((f"beside:{other}", 1) for other in occurrence.mentions if other != lang)
            self._add_side(lang, mention.expression, sums, sign)

    def absorb(self, other: "ConceptSums") -> None:
        _add(self.totals, other.totals, 1)
        for lang, side in other.sides.items():
            for expression, sums in side.items():
                self._add_side(lang, expression, sums, 1)

    def _add_side(self, lang: str, expression: str, sums: Sums, sign: int) -> None:
        side = self.sides.setdefault(lang, {})
        _add(side.setdefault(expression, {}), sums, sign)
        if not side[expression]:
            del side[expression]

    def terms(self, preferred: Mapping[str, str]) -> list[Term]:
        """Each language's terms, best first. A stray expression stays evidence, but is no term."""
        return [term for lang in self.sides for term in self._terms(lang, preferred.get(lang))]

    def _terms(self, lang: str, preferred: str | None) -> Iterator[Term]:
        side = self.sides[lang]
        total = sum(sums["count"] for sums in side.values())
        ranked = sorted(side.items(), key=lambda item: (-item[1].get("score", 0), item[0]))
        for place, (expression, sums) in enumerate(ranked):
            seen = sums["count"]
            cited = _cited(sums)
            score = round(
                concept_score(
                    seen, sums.get("doubt", 0) / UNIT, sums.get("flaws", 0) / UNIT, is_cited=bool(cited)
                ),
                3,
            )
            likely = score >= _LIKELY_TERM and seen >= _LIKELY_TERM_SHARE * total
            if place == 0 or likely or score >= CERTAIN_TERM:
                text = (cited or _facet(sums, "inflected"))[0]
                text = preferred if preferred and place == 0 else text
                yield Term(lang, expression, text, score, seen, place == 0, sums)

    def rank(self, concept: Concept) -> float:
        """Orders the concepts of one kind, highest first."""
        if concept.kind == "word":
            return round(concept.score * concept.count, 3)
        compositional = self.totals.get("compositional", 0) / self.count
        return round(glossary_rank(concept.score, self.count, self.termhood, compositional), 5)


def describe(concept_id: str, tally: ConceptSums, terms: list[Term], verdict: Verdict | None) -> Concept:
    best = {term.lang: term for term in terms if term.best}
    texts: dict[str, list[str]] = {lang: [] for lang in best}
    for term in terms:
        if term.text not in texts[term.lang]:
            texts[term.lang].append(term.text)
    kinds = {term.commonest("kind") for term in best.values()}
    kind: Kind = "frame" if "frame" in kinds else "phrase" if "phrase" in kinds else "word"
    slots = {lang: term.commonest("slots") for lang, term in best.items()} if kind == "frame" else {}
    return Concept(
        id=concept_id,
        kind=kind,
        score=min([term.score for term in best.values()][:2]),
        count=tally.count,
        terms=texts,
        scores={lang: term.score for lang, term in best.items()},
        pos={lang: term.commonest("pos") for lang, term in best.items()},
        slots={lang: [Slot(*slot) for slot in json.loads(text)] for lang, text in slots.items() if text},
        compositional=2 * tally.totals.get("compositional", 0) >= tally.count,
        verdict=verdict,
        inflected=tuple(lang for lang, term in best.items() if term.is_inflected),
    )
