"""Reads two languages of a corpus as a whole, to mend their trees and to choose their terms."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lexweave.align.attaching import without_endings
from lexweave.align.dictionary_terms import TermPair, term_places
from lexweave.align.model import Link, TreePair
from lexweave.align.projection import with_projection
from lexweave.extract.candidates import candidates
from lexweave.extract.minimal_units import SIDES
from lexweave.extract.notes import Notes
from lexweave.extract.scorer import choose
from lexweave.extract.sentence_syntax import Syntax
from lexweave.extract.unit_growth import grown_units
from lexweave.lang.codes import precedence
from lexweave.mend.capitals import keep_names, lower_capitals, lower_headings, settle_case
from lexweave.mend.language_text import LanguageText, pair_up
from lexweave.mend.lemmas import choose_lemmas, join_inflections
from lexweave.mend.lexemes import (
    free_false_particles,
    settle_gender,
    settle_objects,
    verify_lemmas,
)
from lexweave.mend.linked_pair import LinkedPair
from lexweave.mend.multiwords import join_multiwords
from lexweave.mend.negation import keep_negative_forms
from lexweave.mend.tags import mend_tags
from lexweave.model.trees import Revisions, revised


class Annotation(NamedTuple):
    mends: tuple[Revisions, Revisions]
    """To be made in the source's tree and in the target's, once an unparsed one is projected."""
    notes: Notes


def annotate(
    langs: tuple[str, str],
    trees: Sequence[TreePair],
    links: Sequence[Sequence[Link]],
    terms: Iterable[TermPair] = (),
) -> list[Annotation]:
    """`terms` are dictionaries' pairs of terms, which get their concepts wherever the text has both."""
    if precedence(langs[0]) > precedence(langs[1]):
        turned = [sorted(link.transposed() for link in own) for own in links]
        swapped = [term._replace(source=term.target, target=term.source) for term in terms]
        found = annotate(langs[::-1], [pair[::-1] for pair in trees], turned, swapped)
        return [Annotation(mends[::-1], notes.transposed()) for mends, notes in found]
    revisions, pairs = mend(langs, trees, links)
    places = term_places(terms, [(pair.sides[0].sentence, pair.sides[1].sentence) for pair in pairs])
    listed = [tuple((tuple(ours), tuple(theirs)) for _, ours, theirs in own) for own in places]
    units = [grown_units(pair.sides, pair.links) for pair in pairs]
    chosen = choose(units, list(map(candidates, units, listed))) if units else []
    return [
        Annotation(mends, Notes(tuple(pair.joins), own, kept))
        for mends, pair, own, kept in zip(revisions, pairs, listed, chosen, strict=True)
    ]


def mend(
    langs: tuple[str, str], trees: Sequence[TreePair], links: Sequence[Sequence[Link]]
) -> tuple[list[tuple[Revisions, Revisions]], list[LinkedPair]]:
    """What is to be changed in each pair's trees, and the pair as it then is."""
    trees = list(map(with_projection, trees, links))
    links = list(map(without_endings, trees, links))
    source, target = texts = [LanguageText(langs[side], [pair[side] for pair in trees]) for side in SIDES]
    pair_up(source, target, links)
    for text in texts:
        if text.is_guessed:
            lower_capitals(text)
            lower_headings(text)
    mend_tags(texts)
    for text in texts:
        choose_lemmas(text)
    for step in (join_inflections, settle_case, settle_gender, free_false_particles, settle_objects):
        for text in texts:
            if text.is_guessed:
                step(text)
    for text in texts:
        keep_negative_forms(text)
        verify_lemmas(text)
    keep_names(texts)
    revisions: list[tuple[Revisions, Revisions]] = []
    pairs = []
    for number, (sentences, own) in enumerate(zip(trees, links, strict=True)):
        ours, theirs = (
            {index: fields for index, word in text.sentences[number].items() if (fields := word.revision())}
            for text in texts
        )
        revisions.append((ours, theirs))
        sides = [
            Syntax(revised(sentence, changed), text.lang) if changed else text.syntaxes[number]
            for sentence, changed, text in zip(sentences, (ours, theirs), texts, strict=True)
        ]
        pairs.append(LinkedPair((sides[0], sides[1]), own))
    join_multiwords(pairs)
    return revisions, pairs
