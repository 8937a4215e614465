"""Finds the words that belong together opposite one word, where the aligner linked only some of them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations

from lexweave.extract.notes import ADVERBIAL, COMPOUND_PART, RECURRENT
from lexweave.extract.sentence_syntax import NOUNS, Syntax
from lexweave.lang.languages import language_of
from lexweave.lang.word_lists import word_list
from lexweave.mend.linked_pair import LinkedPair
from lexweave.mend.negation import join_negators

_FARTHEST = 3
# The share of the commoner word's sightings, opposite one word, in which the other is with it.
_USUAL_SHARE = 0.25
_USUAL_SHARE_OF_FEW = 0.6
_FEW = 3
# The share of a word's unlinked sightings that the word opposite must explain.
_EXPLAINED_SHARE = 0.2
_SHORTEST_PART = 3

Translations = Sequence[Mapping[str, Counter[str]]]
"""For each side and lemma, how often each lemma of the other side is its best link."""


def count_translations(pairs: Sequence[LinkedPair]) -> Translations:
    counts: list[dict[str, Counter[str]]] = [defaultdict(Counter), defaultdict(Counter)]
    for pair in pairs:
        for side, index, anchor in pair.anchors():
            counts[side][pair.keys[side][index]][pair.keys[1 - side][anchor]] += 1
    return counts


def join_multiwords(pairs: Sequence[LinkedPair]) -> None:
    translations = count_translations(pairs)
    for pair in pairs:
        join_negators(pair)
        for side, index, anchor in list(pair.anchors()):
            if pair.sides[side].tags[index] in ("ADJ", "ADV") and (
                (marker := adverbial_marker(pair.sides[1 - side], anchor)) is not None
                and pair.is_free(1 - side, marker, index)
            ):
                pair.join(side, index, anchor, [marker], ADVERBIAL)
            elif parts := _other_parts(pair, side, index, anchor, translations):
                pair.join(side, index, anchor, parts, COMPOUND_PART)
    _join_recurrent(pairs)


def adverbial_marker(syntax: Syntax, noun: int) -> int | None:
    """The preposition with which a bare noun does an adjective's work, as in `en suspens`."""
    is_bare = noun > 0 and syntax.tags[noun] == "NOUN" and list(syntax.dependents[noun]) == [noun - 1]
    return (
        noun - 1
        if is_bare and syntax.words[noun - 1].key in syntax.language.adverbial_adpositions.split()
        else None
    )


def remainder(pair: LinkedPair, side: int, index: int, anchor: int, translations: Translations) -> str:
    """What a word has beyond the usual translation of its anchor: `tag-` for `Tag-Objekt | object`."""
    whole, source = pair.keys[side][index], pair.keys[1 - side][anchor]
    known = translations[1 - side][source]
    if pair.sides[side].tags[index] not in ("NOUN", "PROPN", "ADJ") or len(whole) < 2 * _SHORTEST_PART:
        return ""
    parts = [part for part, count in known.most_common() if 2 * count >= known[whole]]
    for part in [*parts, source]:
        if len(part) <= _SHORTEST_PART and not ("-" in whole or pair.sides[side].language.closed_compounds):
            continue
        if len(whole) - _SHORTEST_PART >= len(part) >= _SHORTEST_PART and part in whole:
            rest = whole.replace(part, " ", 1)
            is_word = any(_is_part(text, pair.sides[side].lang, translations[side]) for text in rest.split())
            if is_word or (("- " in rest or " -" in rest) and "-" not in source):
                return rest
    return ""


def _is_part(text: str, lang: str, known: Mapping[str, object]) -> bool:
    """Whether it is a word, but perhaps for a linking letter."""
    texts = [text, text[:-1], text.removeprefix("s")] if language_of(lang).closed_compounds else [text]
    listed = word_list(lang)
    return any(
        each in known or each in listed or each.title() in listed
        for each in texts
        if len(each) > _SHORTEST_PART
    )


def _other_parts(
    pair: LinkedPair, side: int, index: int, anchor: int, translations: Translations
) -> list[int]:
    """The anchor's neighbours that say the rest of a compound."""
    theirs = pair.sides[1 - side]
    if pair.sides[side].tags[index] not in NOUNS or not (
        rest := remainder(pair, side, index, anchor, translations)
    ):
        return []
    found = []
    for other in _neighbours(theirs, anchor):
        key = pair.keys[1 - side][other]
        texts = [key, *translations[1 - side].get(key, ())]
        stems = [text[: max(4, len(text) - 2)] for text in texts if len(text) >= _SHORTEST_PART]
        is_free = pair.is_free(1 - side, other, index)
        if any(stem in rest for stem in (stems if is_free else ())):
            found.append(other)
    return found


def _neighbours(syntax: Syntax, index: int) -> Iterator[int]:
    """The nearest lexical word on either side, with only an adposition, an article or a hyphen between."""
    for step in (-1, 1):
        for other in range(index + step, index + step * (_FARTHEST + 1), step):
            if not 0 <= other < len(syntax.words) or syntax.is_negator(other):
                break
            if syntax.lexical[other] or (syntax.tags[other] in NOUNS and syntax.is_word(other)):
                yield other
                break
            if syntax.tags[other] not in ("ADP", "DET") and not syntax.is_hyphen(other):
                break


def _companions(pair: LinkedPair, side: int, index: int, anchor: int) -> set[int]:
    """The words that may help the anchor to translate a word, with the anchor itself."""
    theirs = pair.sides[1 - side]
    near = {anchor, *pair.partners[side][index], *_neighbours(theirs, anchor)}
    if theirs.tags[anchor] == "VERB":
        near.update(theirs.below(anchor, "obl", "obj", "advmod", "compound", "xcomp"))
    elif pair.sides[side].tags[index] == "VERB":
        near.update(_verb_before(theirs, anchor))
    return {
        other
        for other in near
        if (theirs.lexical[other] or theirs.tags[other] in NOUNS) and theirs.is_word(other)
        if other == anchor or pair.is_free(1 - side, other, index)
    }


def _verb_before(syntax: Syntax, index: int) -> list[int]:
    """The nearest one: a parser may attach the end of `mettre l'index à jour` to the object."""
    return [other for other in range(max(0, index - 3 * _FARTHEST), index) if syntax.tags[other] == "VERB"][
        -1:
    ]


def _join_recurrent(pairs: Sequence[LinkedPair]) -> None:
    """`update | mettre à jour`: the words keep turning up together, and nothing else explains them."""
    alone: Counter[tuple[int, str, str]] = Counter()
    contexts: dict[tuple[int, str, str, str], list[tuple[str, ...]]] = defaultdict(list)
    unlinked: Counter[tuple[int, str]] = Counter()
    sightings = []
    for pair in pairs:
        for side, index, anchor in pair.anchors():
            word, keys = pair.keys[side][index], pair.keys[1 - side]
            companions = _companions(pair, side, index, anchor)
            lemmas = sorted({keys[other] for other in companions})
            alone.update((side, word, lemma) for lemma in lemmas)
            if len(lemmas) > 1:
                context = pair.context(side, index) + pair.context(1 - side, anchor)
                for one, other in combinations(lemmas, 2):
                    contexts[side, word, one, other].append(context)
                sightings.append((pair, side, index, anchor, companions))
        for side, keys in enumerate(pair.keys):
            unlinked.update((side, key) for n, key in enumerate(keys) if pair.is_free(side, n))

    def belong(side: int, word: str, one: str, other: str) -> bool:
        seen = contexts.get((side, word, min(one, other), max(one, other)), [])
        if len(seen) <= _FEW and len(set(seen)) < 2:
            return False
        share = _USUAL_SHARE if len(seen) > _FEW else _USUAL_SHARE_OF_FEW
        is_usual = len(seen) >= share * max(alone[side, word, one], alone[side, word, other])
        return is_usual and alone[side, word, other] >= _EXPLAINED_SHARE * unlinked[1 - side, other]

    for pair, side, index, anchor, companions in sightings:
        word, keys = pair.keys[side][index], pair.keys[1 - side]
        if anchor not in pair.partners[side].get(index, ()):
            continue
        further = [
            other
            for other in sorted(companions - {anchor})
            if pair.is_free(1 - side, other, index)
            if anchor not in companions or belong(side, word, keys[anchor], keys[other])
        ]
        if further and (
            anchor in companions or (len(further) == 2 and belong(side, word, *(keys[i] for i in further)))
        ):
            pair.join(side, index, anchor, further, RECURRENT)
