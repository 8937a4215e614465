"""Concepts and the termbase's entries in one shape, for the formats that have words and senses."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from lexweave.concepts.identity import digest
from lexweave.model.concepts import Concept
from lexweave.model.forms import TermForms
from lexweave.termbase.entries import counted_terms, status_of
from lexweave.termbase.model import TermEntry
from lexweave.writing.atomic import Destination
from lexweave.writing.formats import Selection


class Word(NamedTuple):
    lang: str
    text: str
    pos: str

    @property
    def id(self) -> str:
        return f"{self.lang}-{digest(*self, size=7)}"


class Sense(NamedTuple):
    word: Word
    status: str
    """A term's status, `proposal`, or empty."""
    score: float | None
    seen: int
    attested: TermForms | None


class Meaning(NamedTuple):
    id: str
    senses: Sequence[Sense]
    """The source language's first."""
    own_id: str = ""
    ili: str = ""
    definition: str = ""
    note: str = ""


@dataclass
class Usage:
    """A word's, in all its senses."""

    forms: Counter[tuple[str, tuple[tuple[str, str], ...]]] = field(default_factory=Counter)
    """By spelling and UD features."""
    genders: set[str] = field(default_factory=set)


def usages(meanings: Iterable[Meaning]) -> dict[Word, Usage]:
    found: dict[Word, Usage] = defaultdict(Usage)
    for word, *_, attested in (sense for meaning in meanings for sense in meaning.senses):
        usage = found[word]
        for form in attested.forms if attested else ():
            usage.forms[form.text, tuple(form.features.items())] += form.count
        usage.genders |= {attested.gender} - {""} if attested else set()
    return found


def _of_concept(concept: Concept) -> Meaning:
    senses = []
    for place, (lang, texts) in enumerate(concept.terms.items()):
        # A rejection says that the translation is wrong. The source term is as good as it was.
        status = "forbidden" if place and concept.verdict == "-" else ""
        terms = zip(concept.term_scores[lang], concept.term_counts[lang], concept.forms[lang], strict=True)
        for text, (score, seen, forms) in zip(texts, terms, strict=True):
            senses.append(Sense(Word(lang, text, forms.pos or concept.pos[lang]), status, score, seen, forms))
    return Meaning(concept.id, senses)


def _of_entry(entry: TermEntry) -> Meaning:
    senses = []
    for lang in entry.terms:
        attested = {each.term: each for each in entry.forms.get(lang, ())}
        for term in counted_terms(entry, lang):
            word, score = Word(lang, term.text, entry.pos[lang]), entry.proposed.get(lang, {}).get(term.text)
            senses.append(
                Sense(word, status_of(entry, lang, term), score, term.seen, attested.get(term.text))
            )
    return Meaning(entry.id, senses, entry.own_id, entry.ili, entry.definition, entry.note)


def writers(
    write: Callable[[Sequence[Meaning], Destination], None],
) -> tuple[
    Callable[[Selection, Destination], None], Callable[[Sequence[TermEntry], object, Destination], None]
]:
    """One for concepts, and one for the termbase."""
    return (
        lambda chosen, output: write(list(map(_of_concept, chosen.concepts(forms=True))), output),
        lambda entries, _, output: write(list(map(_of_entry, entries)), output),
    )
