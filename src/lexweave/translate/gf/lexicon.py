"""Turns concepts into the functions of a grammar."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lexweave.extract.sentence_syntax import Syntax
from lexweave.model.concepts import Concept, Entry, Exemplar
from lexweave.model.trees import fold
from lexweave.translate.gf.escaping import InexpressibleError, identifier
from lexweave.translate.gf.morphology import Morphology
from lexweave.translate.gf.readings import AnalysedTerm, Reading
from lexweave.translate.gf.verbs import frame, predicate

_DOUBT = 2
_LEAST_SCORE = 0.01
_ACCEPTED = 10_000
# Some language must show the category in earnest: last resorts alone do not make a function.
_LEAST_BEST_FIT = 0.1
_FULL_FIT = 0.25
_FRAGMENT = 0.05


class Function(NamedTuple):
    name: str
    type: str
    lins: Mapping[str, str]
    """Its linearisation in each language."""
    weight: float
    """Ranks it among the functions of its category."""
    concept: Concept
    terms: Mapping[str, str]

    @property
    def category(self) -> str:
        return self.type.rpartition(" ")[2]


class Skipped(NamedTuple):
    concept: Concept
    reason: str


@dataclass(frozen=True)
class GfLexicon:
    functions: list[Function] = field(default_factory=list)
    """Best first."""
    skipped: list[Skipped] = field(default_factory=list)


def build_lexicon(entries: Iterable[Entry], morphologies: Mapping[str, Morphology]) -> GfLexicon:
    """A function for each concept's best terms, and a less likely one for each of its other terms."""
    functions: list[Function] = []
    skipped = []
    for entry in entries:
        made, faults = [], []
        for exemplars, share in _alternatives(entry, morphologies):
            try:
                made.append(_function(entry.concept, exemplars, share, morphologies))
            except InexpressibleError as fault:
                faults.append(str(fault))
        functions += made
        if not made:
            skipped.append(Skipped(entry.concept, faults[0] if faults else "it lacks a language"))
    functions = list(_with_fragments_last(functions, morphologies))
    functions.sort(key=lambda function: (-function.weight, function.concept.id))
    return GfLexicon(list(_numbered(functions)), skipped)


def _alternatives(entry: Entry, langs: Iterable[str]) -> Iterator[tuple[dict[str, Exemplar], float]]:
    best = {lang: next(iter(entry.exemplars.get(lang, ())), None) for lang in langs}
    chosen = {lang: exemplar for lang, exemplar in best.items() if exemplar}
    if len(chosen) == len(best):
        yield chosen, 1.0
        for lang, first in chosen.items():
            for other in entry.exemplars[lang][1:]:
                yield chosen | {lang: other}, other.share / (first.share + other.share)


def _function(
    concept: Concept, exemplars: Mapping[str, Exemplar], share: float, morphologies: Mapping[str, Morphology]
) -> Function:
    fit = 1.0
    if all(exemplar.mention.slots for exemplar in exemplars.values()):
        type_, lins = _frame(exemplars, morphologies)
    else:
        type_, lins, fit = _word_or_phrase(concept, exemplars, morphologies)
    terms = {lang: exemplar.term for lang, exemplar in exemplars.items()}
    name = f"{identifier(*list(terms.values())[:2])}_{type_.rpartition(' ')[2]}"
    return Function(name, type_, lins, _evidence(concept) * share * fit, concept, terms)


def _frame(
    exemplars: Mapping[str, Exemplar], morphologies: Mapping[str, Morphology]
) -> tuple[str, dict[str, str]]:
    predicates = {}
    for lang, exemplar in exemplars.items():
        try:
            predicates[lang] = predicate(morphologies[lang], Syntax(exemplar.sentence, lang), exemplar)
        except InexpressibleError as fault:
            raise InexpressibleError(f"{lang}: {fault}") from fault
    return frame(predicates)


def _word_or_phrase(
    concept: Concept, exemplars: Mapping[str, Exemplar], morphologies: Mapping[str, Morphology]
) -> tuple[str, dict[str, str], float]:
    """The category that suits all terms best, their linearisations, and less than 1 if any was forced."""
    readings = {}
    for lang, exemplar in exemplars.items():
        is_best = exemplar.term in concept.terms[lang][:1]
        tag = concept.pos.get(lang, exemplar.mention.upos) if is_best else exemplar.mention.upos
        readings[lang] = AnalysedTerm(
            morphologies[lang], Syntax(exemplar.sentence, lang), exemplar, tag
        ).readings()
    faults = []
    while fits := _shared_categories(readings.values()):
        category = max(fits, key=lambda category: math.prod(fits[category]))
        lins = {}
        for lang, found in readings.items():
            try:
                lins[lang] = found[category][0].build()
            except InexpressibleError as fault:
                faults.append(f"{lang}: {fault}")
                del found[category][0]
                break
        else:
            return category, lins, min(1.0, min(fits[category]) / _FULL_FIT)
    if faults:
        raise InexpressibleError(faults[0])
    likeliest = (
        f"{max(found, key=lambda c: found[c][0].fit, default='none')} in {lang}"
        for lang, found in readings.items()
    )
    raise InexpressibleError(f"its terms share no category: {', '.join(likeliest)}")


def _shared_categories(terms: Collection[Mapping[str, Sequence[Reading]]]) -> dict[str, list[float]]:
    """How well each term's best reading fits, for the categories in which all have one."""
    shared = set.intersection(*({category for category in found if found[category]} for found in terms))
    fits = {category: [found[category][0].fit for found in terms] for category in sorted(shared)}
    return {category: each for category, each in fits.items() if max(each) >= _LEAST_BEST_FIT}


def _evidence(concept: Concept) -> float:
    """A score says whether a translation is right, and only the count says whether it is the usual one."""
    if concept.verdict == "+":
        return _ACCEPTED + concept.count
    return max(concept.count, 1) * max(concept.score, _LEAST_SCORE) ** _DOUBT


def _with_fragments_last(
    functions: Sequence[Function], morphologies: Mapping[str, Morphology]
) -> Iterator[Function]:
    """`machine | maskininlärning` is a sure link, but only a part of `machine learning | maskininlärning`."""
    phrases = defaultdict(list)
    for function in functions:
        if function.concept.kind == "phrase":
            for lang, term in function.terms.items():
                if morphologies[lang].is_compound(term):
                    phrases[lang, fold(term)].append(function)
    for function in functions:
        wholes = {
            phrase.concept.id: phrase.concept.count
            for lang, term in function.terms.items()
            for phrase in phrases.get((lang, fold(term)), ())
            if any(_is_part(own, phrase.terms[other]) for other, own in function.terms.items())
        }
        is_fragment = 2 * sum(wholes.values()) > function.concept.count and function.concept.verdict != "+"
        yield function._replace(weight=function.weight * _FRAGMENT) if is_fragment else function


def _is_part(term: str, whole: str) -> bool:
    return set(fold(term).split()) < set(fold(whole).split())


def _numbered(functions: Iterable[Function]) -> Iterator[Function]:
    """Names end in their category, so one that ends in a number meets no other."""
    seen: Counter[str] = Counter()
    for function in functions:
        seen[function.name] += 1
        yield (
            function._replace(name=f"{function.name}_{seen[function.name]}")
            if seen[function.name] > 1
            else function
        )
