"""What lexweave can know of a language beyond UD's annotation. The defaults keep to what the text shows."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from lexweave.model.trees import Word, fold

WESTERN_CODE_PAGES = "cp1252 iso8859-15 mac-roman cp850"
CENTRAL_CODE_PAGES = "cp1250 iso8859-2 cp852"
CYRILLIC_CODE_PAGES = "cp1251 koi8-r koi8-u cp866 iso8859-5"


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


def plain_adjective(lemma: str, form: str, gender: str) -> str | None:
    """In most languages, the lemma is the masculine or common singular."""
    return lemma if gender in ("", "Masc", "Com") else None


def endings(table: Mapping[str, str]) -> Callable[[str], str | None]:
    """Replaces the first of these regular expressions that ends a word. None if none does."""
    rules = [(re.compile(f"(?:{pattern})$"), ending) for pattern, ending in table.items()]
    return lambda text: next((rule.sub(new, text, 1) for rule, new in rules if rule.search(text)), None)


def by_gender(**tables: Mapping[str, str]) -> Callable[[str, str, str], str | None]:
    """An `attributive` that changes the lemma's ending, by a table of `endings` for each other gender."""
    inflect = {gender: endings(table) for gender, table in tables.items()}
    return lambda lemma, form, gender: (
        inflect[gender](lemma) if gender in inflect else plain_adjective(lemma, form, gender or "?")
    )


def _capitalise(text: str) -> str:
    return text[:1].upper() + text[1:]


@dataclass(frozen=True, kw_only=True)
class Language:
    """A string that lists several things has spaces between them. A function gives None if it cannot tell."""

    # Writing
    code_pages: str = ""
    """The legacy encodings in which it is found."""
    bleu_tokeniser: str = "13a"
    """One of sacrebleu's that needs no further package."""
    lower: Callable[[str], str] = fold
    capitalise: Callable[[str], str] = _capitalise
    capital_nouns: bool = False
    capital_adjectives: tuple[str, ...] = ()
    """The endings of adjectives that are likely to keep their capital wherever they stand."""
    closed_compounds: bool = False
    """Whether a compound is written as one word."""

    parsing: Parsing = field(default_factory=Parsing)

    # Word order
    adjectives: Literal["before", "after", "either"] = "either"
    """On which side of their noun classifying adjectives stand. One on the other is seldom part of a term."""
    verb_final: bool = False
    verb_medial: bool = False
    """Whether objects follow the verb. Where neither is known, the sentence at hand decides."""
    infinitive_last: bool = False
    """Whether an infinitive follows its complements, and a finite verb stands second, as in German."""
    obliques_first: bool = False
    """Whether an argument with an adposition precedes a verb that its object follows."""

    # Grammatical words
    citation_markers: str = ""
    """The articles, infinitive markers and reflexives that dictionaries put before a headword."""
    term_adpositions: frozenset[str] = frozenset()
    """Those that join the nouns of a term. Any other mostly tells a place or a time."""
    adverbial_adpositions: str = ""
    """Those that make an adjective or an adverb of a bare noun, as in `par défaut`."""
    determiners: frozenset[str] = frozenset()
    """Determiners in all but their tag, which is ADJ."""
    negators: str = ""
    """The words that negate the word beside them, whether or not a parser gives them `Polarity=Neg`."""
    negative_prefixes: tuple[str, ...] = ()

    # Lemmas
    headword: Callable[[Word], str] | None = None
    """What a dictionary lists the word under, where its treebanks give a stem, a root or morphemes."""

    # Citation forms of nouns
    adjectives_agree: bool = True
    weak_adjectives: bool = False
    """Whether an adjective takes another ending after a determiner, with no feature to show it."""
    adjectives_by_form: bool = False
    """Whether `attributive` works from the form, and so serves where a lemma is missing or a verb's."""
    gender_markers: Mapping[str, str] = field(default_factory=dict)
    """The determiners that leave no doubt of a singular noun's gender."""
    invariable_adjectives: tuple[str, ...] = ()
    """The endings of those that never agree."""
    attributive: Callable[[str, str, str], str | None] = plain_adjective
    """From an adjective's lemma and form, and its noun's gender, to its form beside the noun's lemma."""
    compound_head: Callable[[str, str], str | None] | None = None
    """From a noun's lemma and form to its base form at the head of a compound."""

    # Citation forms of verbs
    particle_verbs: bool = True
    """False where `compound:prt` joins clitics, such as conjunctions and marks of tense."""
    prefixed_particles: bool = False
    reflexive: Callable[[str, str], str] | None = None
    """From an infinitive and its pronoun to the reflexive verb's citation form."""
    present: Callable[[str, str], str | None] | None = None
    """From a verb's lemma and any form of it to the third person singular of the present."""
    third_person_reflexive: str = ""
    """How the pronoun stands by that form, which is `{}`."""
    participle: Callable[[str], str | None] | None = None
    """From a participle that agrees to the form in which it is cited as an adjective."""
