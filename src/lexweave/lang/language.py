"""What lexweave can know of a language beyond UD's annotation. The defaults keep to what the text shows.

Each field is a key of the language's file in `data/`.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal, NamedTuple

from lexweave.lang.inflection import NO_RULES, Declension, Rules, WordClass, declensions
from lexweave.model.trees import fold


class Contraction(NamedTuple):
    preposition: str
    article: str
    lemma: str
    """The article's."""
    features: str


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


@dataclass(frozen=True, kw_only=True)
class Language:
    """A string that lists several things has spaces between them."""

    # Writing
    code_pages: str = ""
    """The legacy encodings in which it is found."""
    bleu_tokeniser: str = "13a"
    """One of sacrebleu's that needs no further package."""
    capitals: Mapping[str, str] = field(default_factory=dict)
    """The letters whose capitals are not the usual ones."""
    optional_marks: str = ""
    """A pattern of the marks that a word may be written with or without."""
    capital_nouns: bool = False
    capital_adjectives: tuple[str, ...] = ()
    """The endings of adjectives that are likely to keep their capital wherever they stand."""
    closed_compounds: bool = False
    """Whether a compound is written as one word."""

    parsing: Parsing = field(default_factory=Parsing)

    # Word order
    adjectives: Literal["before", "after", "either"] = "either"
    """On which side of their noun classifying adjectives stand. One on the other is seldom part of a term."""
    head_final: bool = False
    """Whether a noun follows the nouns that qualify it."""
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
    """The words that negate the word beside them, whether or not a parser gives them `Polarity=Neg`.
    One that ends in a hyphen is a stem."""
    negative_prefixes: tuple[str, ...] = ()
    """The surest comes first."""
    negative_suffixes: str = ""
    """A pattern, which other endings may follow."""
    negative_words: frozenset[str] = frozenset()
    """The lemmas that other languages may say with a negator, though they have no such prefix."""

    # Lemmas
    headword: Rules = NO_RULES
    """From `{upos}`, `{lemma}`, `{form}` and `{features}`, where treebanks give a stem or a root."""
    declensions: tuple[Declension, ...] = ()
    bare_stems: Rules = NO_RULES
    """From a `{stem}` to what it may be with no ending."""
    proclitics: str = ""
    """A pattern of the small words that are written on the front of another."""
    enclitics: str = ""
    """A pattern of what may follow any form that the word list has."""
    possessives: str = ""
    """A pattern of the endings that mark a noun as owned, or as the head of a compound."""
    adjective_endings: str = ""
    """A pattern of those that show an adjective, where no declension does."""
    headword_proof: Rules = NO_RULES
    """From a `{lemma}` of the word list to a form that it must have, unless it is another's owned form."""
    broken_plurals: bool = False
    """Whether a noun's stem changes only in the plural."""
    derivations: str = ""
    """A pattern of the suffixes that the word list takes for endings, though they make another word."""

    # Citation forms
    noun: WordClass = field(default_factory=WordClass)
    adjective: WordClass = field(default_factory=WordClass)
    verb: WordClass = field(default_factory=WordClass)
    adjectives_agree: bool = True
    weak_adjectives: bool = False
    """Whether an adjective takes another ending after a determiner, with no feature to show it."""
    adjectives_by_form: bool = False
    """Whether `adjective.agree` works from the form, and so serves where a lemma is missing or a verb's."""
    gender_markers: Mapping[str, str] = field(default_factory=dict)
    """The determiners that leave no doubt of a singular noun's gender."""
    invariable_adjectives: tuple[str, ...] = ()
    """The endings of those that never agree."""
    particle_verbs: bool = True
    """False where `compound:prt` joins clitics, such as conjunctions and marks of tense."""
    prefixed_particles: bool = False
    infinitive_infix: str = ""
    """What stands between a separable prefix and its verb, as in `anzugeben`."""
    third_person_reflexive: str = ""
    """How the pronoun stands by the present tense, which is `{}`."""

    def has_negative_suffix(self, text: str) -> bool:
        return bool(self.negative_suffixes and re.match(f"..+(?:{self.negative_suffixes})", text))

    def lower(self, text: str) -> str:
        for small, capital in self.capitals.items():
            text = text.replace(capital, small)
        return fold(text)

    def capitalise(self, text: str) -> str:
        small = next(filter(text.startswith, self.capitals), text[:1])
        return self.capitals.get(small, small.upper()) + text[len(small) :]


def read_language(data: Mapping[str, Any]) -> Language:
    """From the tables of a data file. Keys that only GF reads are passed over."""
    values = {}
    for each in fields(Language):
        if (value := data.get(each.name)) is not None:
            kind = type(getattr(_DEFAULTS, each.name))
            values[each.name] = kind(value.split()) if kind in (tuple, frozenset) else value
    parsing = data.get("parsing", {})
    contractions = {
        token: Contraction(preposition, article, lemma, features)
        for lemma, (features, table) in parsing.get("contractions", {}).items()
        for token, preposition, article in (row.replace("=", "+").split("+") for row in table.split())
    }
    genders = data.get("gender_markers", {}).items()
    values |= {name: WordClass.read(data.get(name, {})) for name in ("noun", "adjective", "verb")}
    values |= {name: Rules.read(data.get(name, ())) for name in ("headword", "headword_proof", "bare_stems")}
    values["parsing"] = Parsing(**parsing | {"contractions": contractions})
    values["declensions"] = declensions(data.get("declensions", ""), data.get("parts", {}))
    values["gender_markers"] = {word: gender for gender, words in genders for word in words.split()}
    return Language(**values)


_DEFAULTS = Language()
