"""The probability that an occurrence makes a right entry as it is shown, given that its links are right."""

import re
from collections.abc import Sequence

from lexweave.align.corrections import is_corrected
from lexweave.extract.minimal_units import MinimalUnits
from lexweave.extract.notes import Notes
from lexweave.extract.noun_phrases import is_noun_phrase, letters_of
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.model.concepts import Mention

# What each flaw leaves of the probability.
_IN_PHRASE = 0.3
_PROJECTED = 0.9
_OTHER_CLASS = 0.8
_NOUN_FOR_VERB = 0.7
_GRAMMATICAL_WORD = 0.7
_NO_NOUN_PHRASE = 0.7
_UNLINKED_NEIGHBOUR = 0.8
_OPEN_COMPOUND = 0.85
_STRAY_QUOTE = 0.4
_MODIFIERS_ONLY = 0.8
_BEFORE_NOUN = 0.9
_CUT_AT_HYPHEN = 0.7
_CUT_AT_PREPOSITION = 0.85
_HALF_WORD = 0.4
_WITHOUT_PARTICLE = 0.45
# `HTTP-` of `HTTP- und FTP-Server`, or a word that a line break has cut.
_LOOSE_HYPHEN = re.compile(r"(^| )-\w|\w-($| (?!\w{1,4} \w))")


def plausibility(units: MinimalUnits, notes: Notes, mentions: Sequence[Mention]) -> float:
    ours, theirs = mentions
    is_word = len(ours.words) == len(theirs.words) == 1
    links = [link for link in units.links if link.source in ours.words and link.target in theirs.words]
    by_unit = {
        units.of[0].get(link.source): notes.plausibilities.get((link.source, link.target), (100, 100))[
            not is_word
        ]
        for link in reversed(links)
    }
    value = _PROJECTED if units.sides[0].is_projected or units.sides[1].is_projected else 1.0
    for percent in by_unit.values():
        # In a phrase, the other words vouch for the sense of each.
        value *= (percent / 100) ** (_IN_PHRASE if len(by_unit) > 1 and percent > 50 else 1)
    if links and all(map(is_corrected, links)):
        return round(value, 2)
    if any(_LOOSE_HYPHEN.search(mention.term) for mention in mentions):
        value *= _HALF_WORD
    # Whole segments translate each other, whatever a parser made of them.
    if any(
        len(m.words) < len(syntax.tags) - syntax.tags.count("PUNCT")
        for syntax, m in zip(units.sides, mentions, strict=True)
    ):
        value *= _likeness(units, mentions) * _wholeness(units, 0, ours) * _wholeness(units, 1, theirs)
    return round(value, 2)


def _likeness(units: MinimalUnits, mentions: Sequence[Mention]) -> float:
    """A noun translates a verb in a sentence, but not in a lexicon."""
    tags = {"NOUN" if mention.upos in NOUNS else mention.upos for mention in mentions}
    is_adverbial = any(
        syntax.tags[m.words[0]] == "ADP" != m.upos for syntax, m in zip(units.sides, mentions, strict=True)
    )
    if len(tags) == 1 or is_adverbial or any(mention.upos == "X" for mention in mentions):
        return 1.0
    if not all(syntax.lexical[m.head] for syntax, m in zip(units.sides, mentions, strict=True)):
        return _GRAMMATICAL_WORD
    return _NOUN_FOR_VERB if tags == {"NOUN", "VERB"} else _OTHER_CLASS


def _wholeness(units: MinimalUnits, side: int, mention: Mention) -> float:
    syntax = units.sides[side]
    first, after = mention.words[0], mention.words[-1] + 1
    is_cut = syntax.is_hyphen(first - 1) or (after < len(syntax.words) and syntax.is_hyphen(after))
    value = _CUT_AT_HYPHEN if is_cut else 1.0
    # `give` does not say what `give up` does, however often the two stand together.
    unit = units.of[side].get(mention.head)
    if unit and any(syntax.words[i].deprel == "compound:prt" for i in {*unit.words[side]} - {*mention.words}):
        value *= _WITHOUT_PARTICLE
    if mention.upos not in NOUNS or mention.kind == "frame" or syntax.tags[first] == "ADP":
        return value
    letters = letters_of(syntax)
    if (
        "P" in letters[first:after]
        and re.match("PD?[AN]", letters[after:])
        and syntax.below(after - 1, "nmod")
    ):
        value *= _CUT_AT_PREPOSITION
    if (
        len(mention.words) > 1
        and syntax.language.adjectives != "either"
        and not is_noun_phrase(syntax, mention.words)
    ):
        value *= _NO_NOUN_PHRASE
    if any(index not in units.of[side] for index in _compounded(syntax, mention.words)):
        value *= _UNLINKED_NEIGHBOUR
    # Where compounds are closed, two nouns in a row are a name, or no one term.
    is_open_compound = "NN" in letters[first:after] or "NA" in letters[first:after]
    if is_open_compound and syntax.language.closed_compounds and mention.upos == "NOUN":
        value *= _OPEN_COMPOUND
    if '"' in mention.term:
        value *= _STRAY_QUOTE
    # `European Arrest [Warrant]`: the words may each qualify the next noun, and not each other.
    if (
        len(mention.words) > 1
        and letters[after : after + 1] == "N"
        and syntax.language.adjectives == "before"
    ):
        value *= _MODIFIERS_ONLY if len(syntax.tops(mention.words)) > 1 else _BEFORE_NOUN
    return value


def _compounded(syntax: Syntax, words: Sequence[int]) -> list[int]:
    """The nouns that stand right next to the words."""
    return [index for index in (words[0] - 1, words[-1] + 1) if letters_of(syntax)[index : index + 1] == "N"]
