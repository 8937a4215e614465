"""What must be known of a language to bring spaCy's tokens and trees into line with UD."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple


class Contraction(NamedTuple):
    preposition: str
    article: str
    lemma: str
    """The article's."""
    features: str


def contractions(
    lemma: str, table: str, features: str = "Definite=Def|PronType=Art"
) -> dict[str, Contraction]:
    """Those of prepositions with one determiner, from a table such as `au=à+le aux=à+les`."""
    rows = (row.replace("=", "+").split("+") for row in table.split())
    return {token: Contraction(preposition, article, lemma, features) for token, preposition, article in rows}


@dataclass(frozen=True, kw_only=True)
class Parsing:
    """A string that lists several things has spaces between them."""

    contractions: Mapping[str, Contraction] = field(default_factory=dict)
    contracted_words: str = ""
    """Those that spaCy splits off, and that UD writes as one token with the word before."""
    enclitics: str = ""
    """The pronouns that are written on the end of a verb."""
    hyphenated_prefixes: str | None = None
    """Where UD splits words at their hyphens, the prefixes that stay on. None where it keeps them whole."""
    imperative_cue: str = ""
    """A word that shows the next one to be an imperative, where that looks like a noun."""
