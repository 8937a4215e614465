"""What one sentence pair shows of a candidate. These are the scorer's features, with those in `tally.py`."""

import re
from typing import NamedTuple

from lexweave.extract.candidates import is_quoted, neighbours
from lexweave.extract.frames import FrameSigns, frame_signs
from lexweave.extract.minimal_units import SIDES, MinimalUnits
from lexweave.extract.notes import Candidate
from lexweave.extract.noun_phrases import is_noun_phrase, letters_of
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.extract.term_shapes import Shape

GROUNDS = (
    *("particle", "reflexive", "fixed", "compound", "head swap", "light verb", "catena", "negation"),
    *("recurrent", "compound part", "adverbial", "heading", "noun phrase", "neighbour"),
)
_GOES_ON = re.compile("PD?[AN]")


class ShapeSigns(NamedTuple):
    """Of one side, by its own sentence."""

    words: int
    lexical_words: int
    adpositions: int
    gaps: int
    share_of_sentence: float
    is_noun: bool
    is_name: bool
    is_verb: bool
    is_adjective: bool
    is_grammatical: bool
    is_projected: bool
    is_modifier: bool
    tops: int
    is_noun_phrase: bool
    has_bare_edge: bool
    """As in `of the file`."""
    is_cut_at_hyphen: bool
    is_cut_at_preposition: bool
    ends_in_modifier: bool
    """Its last word qualifies one that is left out: `emphasis on basic`, `European Arrest`."""
    precedes_noun: bool
    is_open_compound: bool
    """Two nouns in a row, in a language that would close them."""
    lacks_particle: bool


def shape_signs(syntax: Syntax, shape: Shape) -> ShapeSigns:
    words, head, tag, letters = shape.words, shape.head, syntax.tags[shape.head], letters_of(syntax)
    first, last = min(words), max(words)
    inner = letters[first : last + 1]
    return ShapeSigns(
        len(words),
        len(syntax.lexical_among(words)),
        inner.count("P"),
        last + 1 - first - len(words),
        len(words) / max(1, len(letters) - syntax.tags.count("PUNCT")),
        tag in NOUNS,
        tag == "PROPN",
        tag == "VERB",
        tag in ("ADJ", "ADV"),
        not syntax.lexical[head],
        syntax.is_projected,
        syntax.relations[head] in ("amod", "compound", "flat"),
        len(syntax.tops(words)),
        is_noun_phrase(syntax, words),
        len(words) > 1 and not (inner[0] in "ANR" and inner[-1] in "AN") and tag in NOUNS,
        syntax.is_hyphen(first - 1) or (last + 1 < len(letters) and syntax.is_hyphen(last + 1)),
        "P" in inner and bool(_GOES_ON.match(letters, last + 1)),
        last != head and syntax.heads[last] > last,
        letters[last + 1 : last + 2] == "N",
        syntax.language.closed_compounds and ("NN" in inner or "NA" in inner),
        not words.issuperset(syntax.inseparable(head)),
    )


class LinkSigns(NamedTuple):
    """Of one side, by its links with the other."""

    weakest_link: float
    """Of a word's best links into the other span."""
    unlinked_words: int
    link_outwards: float
    """The best that leads past the other span."""
    free_neighbour: float
    """How little claim anything else has to a neighbour."""
    head_link: float
    rest_of_unit: int
    """The words that its head's unit has beyond it."""
    linked_share: float
    """Of the sentence's words. It is low in a free translation."""


def link_signs(units: MinimalUnits, candidate: Candidate, side: int) -> LinkSigns:
    syntax, shape, other = units.sides[side], candidate.shapes[side], candidate.shapes[1 - side]
    partners, inwards, outwards = units.partners[side], [], 0.0
    for index in syntax.core_of(shape.words):
        inward = 0.0
        for partner, score in partners.get(index, {}).items():
            if partner in other.words:
                inward = max(inward, score)
            elif units.sides[1 - side].lexical[partner]:
                outwards = max(outwards, score)
        inwards.append(inward)
    claims = (units.best[side][i].score if i in partners else 0 for i in neighbours(syntax, shape))
    return LinkSigns(
        min(inwards),
        inwards.count(0),
        outwards,
        1 - min(claims, default=1),
        partners.get(shape.head, {}).get(other.head, 0),
        len(unit.words[side] - shape.words) if (unit := units.of[side].get(shape.head)) else 0,
        len(units.of[side]) / max(1, sum(syntax.lexical)),
    )


PAIR_SIGNS = (
    *("best_link", "is_quoted", "is_of_one_class", "sentence_length"),
    *(ground.replace(" ", "_") for ground in GROUNDS),
    *FrameSigns._fields,
)


def best_link(units: MinimalUnits, candidate: Candidate) -> float:
    ours, theirs = (shape.words for shape in candidate.shapes)
    links = units.partners[0]
    return max((score for i in ours for j, score in links.get(i, {}).items() if j in theirs), default=0)


def closure(units: MinimalUnits, candidate: Candidate) -> float:
    """From 0 to 1, how far the spans' links lead to each other, and no further."""
    inside = outside = 0.0
    for side in SIDES:
        other, lexical = candidate.shapes[1 - side].words, units.sides[1 - side].lexical
        for index in candidate.shapes[side].words:
            for partner, score in units.partners[side].get(index, {}).items():
                if partner in other:
                    inside = max(inside, score)
                elif lexical[partner]:
                    outside = max(outside, score)
    return inside * (1 - outside)


def pair_signs(units: MinimalUnits, candidate: Candidate) -> tuple[float, ...]:
    """As `PAIR_SIGNS` names them."""
    (source, target), (ours, theirs) = units.sides, candidate.shapes
    tags = source.tags[ours.head], target.tags[theirs.head]
    return (
        best_link(units, candidate),
        is_quoted(source, target, ours.head, theirs.head),
        tags[0] == tags[1] or NOUNS.issuperset(tags),
        len(source.words) + len(target.words),
        *(ground in candidate.grounds for ground in GROUNDS),
        *(frame_signs(units, candidate) if candidate.fillers[0] else FrameSigns()),
    )
