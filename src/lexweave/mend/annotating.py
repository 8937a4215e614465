"""Makes the notes on each sentence pair of a corpus."""

from collections.abc import Iterable, Sequence

from lexweave.align.attaching import without_endings
from lexweave.align.dictionary_terms import TermPair, term_places
from lexweave.align.model import Link, TreePair
from lexweave.align.projection import with_projection
from lexweave.extract.minimal_units import SIDES
from lexweave.extract.notes import Notes, revised
from lexweave.extract.sentence_syntax import Syntax
from lexweave.mend.capitals import lower_capitals, lower_headings, settle_case
from lexweave.mend.language_text import LanguageText, pair_up
from lexweave.mend.lemmas import choose_lemmas, join_inflections
from lexweave.mend.lexemes import (
    free_false_particles,
    settle_gender,
    settle_objects,
    verify_lemmas,
)
from lexweave.mend.link_plausibility import LinkPlausibility
from lexweave.mend.linked_pair import LinkedPair
from lexweave.mend.multiwords import join_multiwords
from lexweave.mend.tags import mend_tags


def annotate(
    langs: tuple[str, str],
    trees: Sequence[TreePair],
    links: Sequence[Sequence[Link]],
    terms: Iterable[TermPair] = (),
) -> list[Notes]:
    """`terms` are dictionaries' pairs of terms, which get their concepts wherever the text has both."""
    if langs[0] > langs[1]:
        # Ties fall alike whichever language is named first.
        turned = [sorted(link.transposed() for link in own) for own in links]
        swapped = [term._replace(source=term.target, target=term.source) for term in terms]
        return [
            notes.transposed() for notes in annotate(langs[::-1], [p[::-1] for p in trees], turned, swapped)
        ]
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
        verify_lemmas(text)
    revisions, pairs = [], []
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
    plausibility = LinkPlausibility(pairs, texts)
    places = term_places(terms, [(pair.sides[0].sentence, pair.sides[1].sentence) for pair in pairs])
    return [
        Notes(changed, pair.joins, [place[1:] for place in found], plausibility.of_links(pair))
        for changed, pair, found in zip(revisions, pairs, places, strict=True)
    ]
