"""What a glossary says: entries of terms, with their statuses."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

Status = Literal["preferred", "admitted", "forbidden"]
CASE_SENSITIVE, DO_NOT_TRANSLATE = FLAGS = ("case-sensitive", "do-not-translate")


class GlossaryTerm(NamedTuple):
    text: str
    status: Status | None = None
    """None where the glossary gives none. Such a term may be used."""
    pos: str = ""
    """A UD tag, or empty."""
    sense: int = 0
    """In a wordnet, how many of the term's senses come before this one."""


class GlossaryEntry(NamedTuple):
    """Terms that say the same, by language, in the glossary's order."""

    terms: Mapping[str, Sequence[GlossaryTerm]]
    definition: str = ""
    note: str = ""
    flags: str = ""
    """Those of `FLAGS` that it has, with commas between them."""
    id: str = ""
    """As the file gives it."""
    ili: str = ""
    """Its meaning in the Collaborative Interlingual Index of wordnets."""

    @property
    def usable_terms(self) -> dict[str, list[str]]:
        """Those that are not forbidden, and so may teach the aligner."""
        return {
            lang: [term.text for term in terms if term.status != "forbidden"]
            for lang, terms in self.terms.items()
        }

    @property
    def is_annotated(self) -> bool:
        """Whether it says more of a translation than its terms."""
        statuses = (term.status for own in self.terms.values() for term in own)
        return len(self.terms) > 1 and any((self.definition, self.note, self.flags, *statuses))
