"""Proposes pairs of spans that may translate each other. It is generous, as the scorer chooses."""

from collections.abc import Collection, Iterator, Sequence
from itertools import chain

from lexweave.extract.frames import frames
from lexweave.extract.minimal_units import SIDES, MinimalUnits, end
from lexweave.extract.negation import Negations
from lexweave.extract.notes import Candidate
from lexweave.extract.noun_phrases import head_of, is_noun_phrase, letters_of, noun_phrases
from lexweave.extract.orthography import is_spaced
from lexweave.extract.sentence_syntax import HYPHENS, NOUNS, Syntax
from lexweave.extract.term_shapes import MAX_LEXICAL_WORDS, Shape, is_occasional, nominal_cores, shape_of
from lexweave.lang.frequencies import general_frequencies

DICTIONARY_TERM = "dictionary term"
_FARTHEST_NEIGHBOUR = 3
_MOST_SURPLUS = 2
_GRAMMATICAL_SHARE = 0.001
"""A word that makes up so much of general language is a grammatical one."""


def candidates(units: MinimalUnits, terms: Sequence[Sequence[Sequence[int]]] = ()) -> list[Candidate]:
    """`terms` are the words of dictionaries' pairs of terms, each side's head first."""
    found: dict[object, Candidate] = {}
    listed = (_dictionary_term(units, cores) for cores in terms)
    for each in chain(listed, _words(units), _lexemes(units), _terms(units)):
        if each:
            found.setdefault(each.place, each)
    for each in list(found.values()):
        for grown in _grown(units, each):
            found.setdefault(grown.place, grown)
    negations = Negations(units.sides, units.given)
    return [
        each
        for each in chain(found.values(), frames(units))
        if not any(map(_has_half_word, units.sides, each.shapes))
        if DICTIONARY_TERM in each.grounds or not negations.part([shape.words for shape in each.shapes])
    ]


def _has_half_word(syntax: Syntax, shape: Shape) -> bool:
    """`HTTP-` of `HTTP- und FTP-Server`, or a word that a line break has cut."""
    first, last = syntax.words[min(shape.words)].form, syntax.words[max(shape.words)].form
    return first[0] in HYPHENS or last[-1] in HYPHENS


def _pair(side: int, ours: Shape, theirs: Shape, *grounds: str) -> Candidate:
    return Candidate((theirs, ours) if side else (ours, theirs), grounds)


def _one(index: int) -> Shape:
    return Shape(frozenset((index,)), index)


def _dictionary_term(units: MinimalUnits, cores: Sequence[Sequence[int]]) -> Candidate:
    shapes = []
    for syntax, core in zip(units.sides, cores, strict=True):
        words = [i for i in range(min(core), max(core) + 1) if i in core or not syntax.lexical[i]]
        shapes.append(shape_of(syntax, core) or Shape(frozenset(words), core[0], connected=False))
    return _pair(0, shapes[0], shapes[1], DICTIONARY_TERM)


def _words(units: MinimalUnits) -> Iterator[Candidate]:
    source, target = units.sides
    for link in units.links:
        i, j = link[:2]
        if _has_meaning(source, i) and _has_meaning(target, j) and not is_quoted(source, target, i, j):
            yield _pair(0, _one(i), _one(j))


def is_quoted(source: Syntax, target: Syntax, ours: int, theirs: int) -> bool:
    """`Recent [Advances] | Recent [Advances]`: a common word in a stretch that was left untranslated."""

    def is_copied(step: int) -> bool:
        i, j = ours + step, theirs + step
        if not (0 <= i < len(source.words) and 0 <= j < len(target.words)):
            return False
        form = source.words[i].form
        return form.isalpha() and len(form) > 2 and form.lower() == target.words[j].form.lower()

    is_name = source.tags[ours] == target.tags[theirs] == "PROPN"
    return not is_name and is_copied(0) and (is_copied(-1) or is_copied(1))


def _has_meaning(syntax: Syntax, index: int) -> bool:
    """Lexical words do, but not without their particles. So may `plusieurs`, `must` or `near`."""
    if any(syntax.is_particle(i) or syntax.words[i].deprel == "expl:pv" for i in syntax.dependents[index]):
        return False
    if syntax.lexical[index] or syntax.tags[index] in ("DET", "SYM"):
        return True
    if syntax.tags[index] == "PRON":
        return any(syntax.has(index, f"PronType={kind}") for kind in ("Ind", "Neg", "Tot"))
    is_part = syntax.relations[index] in ("fixed", "compound", "expl") or syntax.inseparable(index)
    return not is_part and not syntax.is_negation(index)


def _lexemes(units: MinimalUnits) -> Iterator[Candidate | None]:
    """What does not come apart: units of several words, grammatical expressions and whole headings."""
    for unit in units.all:
        if not unit.is_simple:
            yield units.followed(0, unit.words[0])
    for side, syntax in enumerate(units.sides):
        for head in sorted(syntax.bound):
            if head not in units.of[side] and syntax.fixed(head):
                yield _fixed_expression(units, side, head)
    ours, theirs = map(_heading, units.sides, map(_is_one_word, reversed(units.sides)))
    if ours and theirs:
        yield _pair(0, ours, theirs, "heading")


def _fixed_expression(units: MinimalUnits, side: int, head: int) -> Candidate | None:
    """A grammatical expression such as `as well as`, with the one that its words are linked to."""
    syntax, other = units.sides[side], units.sides[1 - side]
    core = [head, *syntax.fixed(head)]
    linked = {end(units.best[side][index], 1 - side) for index in core if index in units.best[side]}
    tops = {other.heads[index] if other.relations[index] == "fixed" else index for index in linked}
    if len(tops) != 1 or other.tags[top := tops.pop()] == "PUNCT" or other.is_article(top):
        return None
    whole = other.markers(other.heads[top]) if other.relations[top] == "case" else [top, *other.fixed(top)]
    ours, theirs = shape_of(syntax, core), shape_of(other, whole)
    return ours and theirs and _pair(side, ours, theirs, "fixed")


def _is_one_word(syntax: Syntax) -> bool:
    return len(syntax.words) <= 3 and not any(word.space_after for word in syntax.words[:-1])


def _heading(syntax: Syntax, is_for_one_word: bool) -> Shape | None:
    """Two short segments with no clause translate each other whole, whatever a parser made of them."""
    if len(syntax.words) > 2 * MAX_LEXICAL_WORDS or len(syntax.sentence.roots) > 1:
        return None
    lexical = syntax.lexical_among(range(len(syntax.words)))
    if not 0 < len(lexical) < MAX_LEXICAL_WORDS or syntax.is_running_text:
        return None
    outside = [*range(lexical[0]), *range(lexical[-1] + 1, len(syntax.words))]
    if any(syntax.tags[index] != "PUNCT" and not syntax.is_article(index) for index in outside):
        return None
    if any(syntax.tags[index] == "NUM" for index in lexical):
        return None
    whole = Shape(frozenset(range(lexical[0], lexical[-1] + 1)), lexical[0], connected=False)
    return shape_of(syntax, lexical) or (whole if is_for_one_word else None)


def _terms(units: MinimalUnits) -> Iterator[Candidate]:
    """A term's shape in one language, by its tree or by its tags alone, with where its links lead."""
    found: list[Candidate | None] = []
    for side, syntax in enumerate(units.sides):
        for index in sorted(units.of[side]):
            if syntax.tags[index] in NOUNS:
                cores = (core for core in nominal_cores(syntax, index) if units.of[side].keys() >= set(core))
                found += (units.followed(side, core) for core in cores)
            elif syntax.tags[index] == "VERB" and side == 0:
                found.append(_collocation(units, index))
        found += (_spanned(units, side, span) for span in noun_phrases(syntax))
    distinct = {each.place: each for each in reversed(found) if each}
    return (each for each in reversed(distinct.values()) if not is_occasional(units.sides, each.shapes))


def _spanned(units: MinimalUnits, side: int, span: range) -> Candidate | None:
    """A noun phrase, with the stretch that its links cover, whatever tree and tags that has."""
    syntax, other = units.sides[side], units.sides[1 - side]
    lexical = syntax.lexical_among(span)
    linked = other.lexical_among(
        j for i in lexical if i in units.of[side] for j in units.of[side][i].words[1 - side]
    )
    if not linked or not 1 < len(lexical) <= MAX_LEXICAL_WORDS:
        return None
    stretch = range(min(linked), max(linked) + 1)
    # `default height of the window | высота [окна] по умолчанию`
    gap = [
        j
        for j in other.lexical_among(stretch)
        if not units.is_left_over(1 - side, j) and units.partner(1 - side, j) not in span
    ]
    kept = [
        j for j in stretch if j not in gap and not (other.heads[j] in gap and j < gap[0] and j not in linked)
    ]
    most = min(MAX_LEXICAL_WORDS, len(lexical) + _MOST_SURPLUS)
    if len(gap) > 1 or len(other.lexical_among(kept)) > most or _is_broken(other, stretch):
        return None
    ours, partner = Shape(frozenset(span), head_of(syntax, span)), units.partner(side, head_of(syntax, span))
    head = partner if partner in linked else linked[0]
    theirs = _stretch(other, kept, head) if head in kept else None
    return theirs and _pair(side, ours, theirs, "noun phrase")


def _is_broken(syntax: Syntax, stretch: range) -> bool:
    return any(letters_of(syntax)[i] == " " and not _is_untold(syntax, i) for i in stretch[1:-1])


def _is_untold(syntax: Syntax, index: int) -> bool:
    """Whether a word's tag says little, as it came from a translation, or is that of a piece of a word."""
    if not syntax.is_word(index) or syntax.tags[index] == "PUNCT":
        return False
    return syntax.is_projected or (syntax.lexical[index] and not is_spaced(syntax.words[index].form))


def _stretch(syntax: Syntax, words: Collection[int], head: int) -> Shape | None:
    if len(words) > 1 and is_noun_phrase(syntax, words):
        return Shape(frozenset(words), head_of(syntax, words), connected=False)
    if syntax.is_projected or all(_is_untold(syntax, index) for index in words):
        return Shape(frozenset(words), head, connected=False)
    return shape_of(syntax, words)


def _collocation(units: MinimalUnits, verb: int) -> Candidate | None:
    """A verb with an indefinite object and no more, on both sides: `make a decision | fatta ett beslut`."""
    source, target = units.sides
    # A negation changes the object's article or case: `ne prendre pas de risque`.
    for noun in source.below(verb, "obj") if source.negators.isdisjoint(source.dependents[verb]) else ():
        partner = units.partner(0, noun)
        if partner is None or target.relations[partner] != "obj" or noun not in units.of[0]:
            continue
        if units.of[1].get(target.heads[partner]) is not units.of[0][verb]:
            continue
        # A bare plural speaks of a kind, for which other languages use the definite article.
        is_kind = source.has(noun, "Number=Plur") and not source.dependents[noun] and target.is_bare(partner)
        if _is_generic(source, noun) and (is_kind or _is_generic(target, partner)):
            return units.followed(0, [verb, noun])
    return None


def _is_generic(syntax: Syntax, noun: int) -> bool:
    return (
        syntax.tags[noun] == "NOUN"
        and syntax.is_bare(noun)
        and not any(syntax.has(index, "Definite=Def") for index in (noun, *syntax.dependents[noun]))
    )


def neighbours(syntax: Syntax, shape: Shape) -> Iterator[int]:
    """The nearest word on either side that could be part of a term, with only small words between."""
    letters = letters_of(syntax)
    for edge, step in ((min(shape.words), -1), (max(shape.words), 1)):
        for index in range(edge + step, edge + step * (_FARTHEST_NEIGHBOUR + 1), step):
            if not 0 <= index < len(letters):
                break
            if letters[index] == " " and _is_untold(syntax, index):
                if general_frequencies(syntax.lang).get(syntax.words[index].form, 0) < _GRAMMATICAL_SHARE:
                    yield index
                break
            if letters[index] in "NA":
                yield index
                break
            if letters[index] not in "PD-":
                break


def _grown(units: MinimalUnits, candidate: Candidate) -> Iterator[Candidate]:
    """With a neighbour that nothing else explains: `tooltip | araç ipucu`, where only `ipucu` has a link."""
    for side in SIDES:
        syntax, shape, other = units.sides[side], candidate.shapes[side], candidate.shapes[1 - side]
        first, last = min(shape.words), max(shape.words)
        size = len(syntax.lexical_among(shape.words))
        is_open = letters_of(syntax)[shape.head] in "NA" or _is_untold(syntax, shape.head)
        if not is_open or last - first >= len(shape.words) or DICTIONARY_TERM in candidate.grounds:
            continue
        for index in (
            neighbours(syntax, shape) if 0 < size < min(MAX_LEXICAL_WORDS, len(other.words) + 2) else ()
        ):
            if units.is_left_over(side, index) or units.partner(side, index) in other.words:
                grown = _stretch(syntax, range(min(first, index), max(last, index) + 1), shape.head)
                if grown and not any(map(syntax.is_quantifier, grown.words)):
                    yield _pair(side, grown, other, *candidate.grounds, "neighbour")
