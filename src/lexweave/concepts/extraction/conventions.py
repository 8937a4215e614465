"""The little that citation forms need to know about a language and that UD's annotation does not say.

A language that is not listed gets the defaults, which keep to what the text shows.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

from lexweave.concepts.extraction import conjugation, endings

# Many treebanks leave out `Reflex=Yes`. As pronouns, these forms are reflexive wherever they are found.
REFLEXIVE_FORMS = frozenset({"se", "s'", "s’", "si", "sig", "seg", "sich", "zich", "się"})


@dataclass(frozen=True)
class Conventions:
    capital_nouns: bool = False
    capital_adjectives: tuple[str, ...] = ()
    """The endings of adjectives that are likely to keep their capital wherever they stand."""
    adjectives: Literal["before", "after", "either"] = "either"
    """On which side of their noun classifying adjectives stand. One on the other is seldom part of a term."""
    adjectives_agree: bool = True
    invariable_adjectives: tuple[str, ...] = ()
    """The endings of those that never agree."""
    term_adpositions: frozenset[str] = frozenset()
    """Those that join the nouns of a term. Any other mostly tells a place or a time."""
    determiners: frozenset[str] = frozenset()
    """Determiners in all but their tag, which is ADJ."""
    attributive: Callable[[str, str, str], str | None] = endings.plain_adjective
    compound_head: Callable[[str, str], str | None] | None = None
    verb_final: bool = False
    verb_medial: bool = False
    """Whether objects follow the verb. Where neither is known, the sentence at hand decides."""
    obliques_first: bool = False
    """Whether an argument with an adposition precedes a verb that its object follows."""
    prefixed_particles: bool = False
    reflexive: Callable[[str], str] | None = None
    """From an infinitive to the reflexive verb's citation form."""
    present: Callable[[str, str], str | None] | None = None
    """From a verb's lemma and any form of it to the third person singular of the present."""
    third_person_reflexive: str = ""
    """How the pronoun stands by that form, which is `{}`."""
    participle: Callable[[str], str] | None = None
    """From a participle that agrees to its masculine singular."""


_ENGLISH_DETERMINERS = frozenset(
    {"certain", "different", "few", "last", "many", "more", "most", "much", "next", "numerous"}
    | {"only", "other", "own", "same", "several", "such", "various"}
)
_AFTER = Conventions(adjectives="after")
_BEFORE = Conventions(adjectives="before")
_ROMANCE = replace(
    _AFTER, verb_medial=True, attributive=endings.romance_adjective, participle=endings.romance_participle
)
_SEPARABLE = replace(_BEFORE, prefixed_particles=True)
_BY_LANGUAGE = {
    **dict.fromkeys(("ar", "cy", "ga", "he", "id", "th", "vi"), _AFTER),
    **dict.fromkeys(("da", "et", "fi", "nb", "nn", "no"), _BEFORE),
    **dict.fromkeys(("eu", "fa"), replace(_AFTER, verb_final=True)),
    **dict.fromkeys(("hi", "ja", "ko", "ta", "ur"), Conventions(verb_final=True)),
    "ca": replace(_AFTER, reflexive="{}-se".format),
    "de": replace(
        _SEPARABLE, capital_nouns=True, attributive=endings.german_adjective, reflexive="sich {}".format
    ),
    "en": replace(
        _BEFORE,
        adjectives_agree=False,
        verb_medial=True,
        determiners=_ENGLISH_DETERMINERS,
        capital_adjectives=("an", "ese", "ish", "ch", "i", "ek", "mic", "bic"),
        term_adpositions=frozenset({"of", "for", "'s", "’s", "'", "’"}),
        reflexive="{} oneself".format,
        present=conjugation.english_present,
        third_person_reflexive="{} itself",
    ),
    "es": replace(_ROMANCE, reflexive="{}se".format),
    "fr": replace(
        _AFTER, verb_medial=True, attributive=endings.french_adjective, reflexive=endings.french_reflexive
    ),
    "gl": replace(_ROMANCE, reflexive="{}se".format),
    "hu": _SEPARABLE,
    "it": replace(
        _ROMANCE,
        reflexive=endings.italian_reflexive,
        present=conjugation.italian_present,
        third_person_reflexive="si {}",
    ),
    "nl": replace(_SEPARABLE, attributive=endings.dutch_adjective, reflexive="zich {}".format),
    "pt": replace(_ROMANCE, reflexive="{}-se".format),
    "ro": replace(_AFTER, reflexive="se {}".format),
    "sv": replace(
        _BEFORE,
        attributive=endings.swedish_adjective,
        verb_medial=True,
        invariable_adjectives=("nde",),
        reflexive="{} sig".format,
        present=conjugation.swedish_present,
        third_person_reflexive="{} sig",
    ),
    "tr": Conventions(verb_final=True, compound_head=endings.turkish_compound_head),
    "zh": Conventions(obliques_first=True),
}


@cache
def conventions_of(lang: str) -> Conventions:
    return _BY_LANGUAGE.get(lang.partition("-")[0], Conventions())
