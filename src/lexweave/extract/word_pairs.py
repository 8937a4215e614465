"""Chooses the links that stand for a concept of one word in each language."""

from collections.abc import Iterator

from lexweave.align.model import Link
from lexweave.extract.minimal_units import SIDES, MinimalUnits, end
from lexweave.extract.notes import is_joined
from lexweave.extract.sentence_syntax import NOUNS, Syntax

_PART_OF_WORD = 0.3
_PART_OF_LEXEME = 0.42
_PART_OF_QUOTATION = 0.3
_PART_OF_HYPHENATED = 0.6
_PART_OF_UNIT = 0.95
_SURE_OF_FUNCTION_WORD = 0.6
_LEXEME_REASONS = ("particle", "fixed", "head swap")
# How many letters longer than the longest of several words a compound of them is, at the least.
_COMPOUND_SURPLUS = 2
_SHORTEST_COMPOUND = 7


def word_links(units: MinimalUnits) -> Iterator[Link]:
    """The links of content words. Each scores less where one word says only part of what the other does."""
    source, target = units.sides
    for link in units.links:
        if is_joined(link.reasons):
            continue
        is_lexical = source.lexical[link.source] and target.lexical[link.target]
        if is_lexical or (
            _has_meaning(source, link.source, link) and _has_meaning(target, link.target, link)
        ):
            share = wholeness(units, link)
            if share > _PART_OF_WORD:
                yield link if share == 1 else link._replace(score=link.score * share)


def wholeness(units: MinimalUnits, link: Link) -> float:
    """The probability that the two words of a right link can translate each other on their own."""
    share = min(_wholeness_of_word(units, link, side) for side in SIDES) if _is_shared(units, link) else 1.0
    if any(_opens_compound(units, link, side) or _is_lesser_token(units, link, side) for side in SIDES):
        return min(share, _PART_OF_WORD)
    return min(share, _PART_OF_QUOTATION) if _is_quoted(units, link) else share


def _is_lesser_token(units: MinimalUnits, link: Link, side: int) -> bool:
    """`specify | meg [adni]`: a projected tag cannot show that a token is only a particle."""
    return units.sides[side].is_projected and units.best[1 - side][end(link, 1 - side)] is not link


def _is_quoted(units: MinimalUnits, link: Link) -> bool:
    """`Recent [Advances] | Recent [Advances]`: a common word in a stretch that was left untranslated."""
    source, target = units.sides

    def is_copied(step: int) -> bool:
        i, j = link.source + step, link.target + step
        if not (0 <= i < len(source.words) and 0 <= j < len(target.words)):
            return False
        form = source.words[i].form
        return form.isalpha() and len(form) > 2 and form.lower() == target.words[j].form.lower()

    is_name = source.tags[link.source] == target.tags[link.target] == "PROPN"
    return not is_name and is_copied(0) and (is_copied(-1) or is_copied(1))


def _opens_compound(units: MinimalUnits, link: Link, side: int) -> bool:
    """`computer [games] | datorspel`: a modifier meets a head noun, and its own noun meets no other."""
    syntax, index = units.sides[side], end(link, side)
    other, partner = units.sides[1 - side], end(link, 1 - side)
    is_modifier = syntax.tags[index] == "ADJ" or syntax.relations[index] in ("amod", "compound")
    if not is_modifier or index + 1 == len(syntax.words) or syntax.tags[index + 1] != "NOUN":
        return False
    if other.tags[partner] != "NOUN" or other.relations[partner] in ("amod", "compound", "flat"):
        return False
    rival = units.partner(side, index + 1)
    is_taken = rival is None or (rival != other.heads[partner] and other.tags[rival] not in NOUNS)
    return is_taken and len(other.words[partner].key) >= max(len(syntax.words[index].key), _SHORTEST_COMPOUND)


def _is_shared(units: MinimalUnits, link: Link) -> bool:
    unit = units.of[0].get(link.source)
    return unit is None or not unit.is_simple or unit.links[0] is not link


def _wholeness_of_word(units: MinimalUnits, link: Link, side: int) -> float:
    syntax, index = units.sides[side], end(link, side)
    unit = units.of[side].get(index)
    partner = units.sides[1 - side].words[end(link, 1 - side)]
    if unit is None or len(unit.words[side]) == 1:
        is_part = unit is None and len(partner.key) > 2 * len(syntax.words[index].key)
        return _PART_OF_WORD if is_part else _PART_OF_UNIT
    is_first = link is unit.links[0]
    lengths = [len(syntax.words[member].key) for member in syntax.lexical_among(unit.words[side])]
    needed = min(
        len(syntax.words[index].key) + 2 * _COMPOUND_SURPLUS, max(lengths, default=0) + _COMPOUND_SURPLUS
    )
    is_longer = len(partner.key) >= needed
    # `structure | datastruktur`
    if "compound" in unit.reasons or (
        is_longer and partner.upos not in ("VERB", "ADV") and len(unit.words[1 - side]) == 1
    ):
        return _PART_OF_HYPHENATED if is_first and not partner.key.isalpha() else _PART_OF_WORD
    # `give | rinunciare`
    is_reflexive = any(syntax.words[member].deprel == "expl:pv" for member in unit.words[side])
    if is_reflexive or any(reason in _LEXEME_REASONS for reason in unit.reasons):
        return _PART_OF_LEXEME if is_first else _PART_OF_WORD
    # `later | plus`
    return _PART_OF_WORD if not is_first and syntax.relations[index] == "advmod" else _PART_OF_UNIT


def _has_meaning(syntax: Syntax, index: int, link: Link) -> bool:
    """Lexical words do. So may `plusieurs`, `must` or `near`, where the other language has a lexical word."""
    if syntax.lexical[index] or syntax.tags[index] in ("DET", "SYM"):
        return True
    if syntax.tags[index] == "PRON":
        return any(syntax.has(index, f"PronType={kind}") for kind in ("Ind", "Neg", "Tot"))
    stands_alone = syntax.relations[index] not in ("fixed", "compound", "expl") and not syntax.inseparable(
        index
    )
    return stands_alone and link.score >= _SURE_OF_FUNCTION_WORD and not syntax.is_negation(index)
