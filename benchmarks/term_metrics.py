"""How a ranked termbase compares with terms that people chose. All figures are percentages."""

import csv
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path

from simplemma import lemmatize

from lexweave import TermEntry
from lexweave.model.trees import word_class
from lexweave.termbase.model import Candidate

Glossary = Sequence[Mapping[str, str]]
"""Rows with a `term`, its `pos` or none, and each right `translation` with `|` between them."""

# People cite `lutte contre la fraude` and `lutte contre fraude`, `Cour des comptes` and `Cour de comptes`.
_FRENCH = dict.fromkeys(["l", "la", "le", "les", "un", "une"], "") | dict.fromkeys(["d", "des", "du"], "de")


@cache
def normal_form(term: str, lang: str) -> tuple[str, ...]:
    """Its lemmas, in small letters."""
    fixed = _FRENCH if lang == "fr" else {}
    words = filter(None, re.split(r"[\W_]", term.lower()))
    return tuple(filter(None, (fixed.get(word, lemmatize(word, lang).lower()) for word in words)))


def read_glossary(path: Path) -> Glossary:
    return list(csv.DictReader(path.read_text("utf-8").splitlines(), delimiter="\t"))


def leading_terms(entries: Iterable[TermEntry], lang: str, size: int) -> set[tuple[str, ...]]:
    """The first `size` different terms that head an entry."""
    found: set[tuple[str, ...]] = set()
    for entry in entries:
        if len(found) < size and lang in entry.terms:
            found.add(normal_form(entry.terms[lang][0], lang))
    return found


def precision_at(size: int, entries: Sequence[TermEntry], marked: Iterable[str], lang: str) -> float:
    """A list that is shorter than `size` loses what it lacks."""
    return 100 * len(leading_terms(entries, lang, size) & {normal_form(t, lang) for t in marked}) / size


def recall_at(size: int, entries: Sequence[TermEntry], glossary: Glossary, lang: str) -> float:
    leading = leading_terms(entries, lang, size)
    return 100 * sum(normal_form(row["term"], lang) in leading for row in glossary) / len(glossary)


def translated_right(concepts: Iterable[Candidate], glossary: Glossary, lang: str) -> float:
    """A term goes by its commonest concept, among those of its part of speech."""
    usual = {}
    for each in sorted(concepts, key=lambda each: (each.seen, each.score)):
        for text, _ in each.terms["en"] if each.terms.get(lang) else ():
            for pos in ("", word_class(each.pos["en"])):
                usual[normal_form(text, "en"), pos] = normal_form(each.terms[lang][0][0], lang)
    return (
        100
        * sum(
            usual.get((normal_form(row["term"], "en"), row["pos"]))
            in {normal_form(text, lang) for text in row["translation"].split("|")}
            for row in glossary
        )
        / len(glossary)
    )


def multiword_recall(concepts: Iterable[Candidate], marked: Iterable[str], lang: str) -> float:
    found = {normal_form(text, lang) for each in concepts for text, _ in each.terms.get(lang, ())}
    wanted = {form for text in marked if len(form := normal_form(text, lang)) > 1}
    return 100 * len(found & wanted) / len(wanted)
