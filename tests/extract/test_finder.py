from hypothesis import given, settings
from hypothesis import strategies as st
from linked import found
from treebank import tree

from lexweave.align.model import Link
from lexweave.extract.finder import Finder

TAGS = ["NOUN", "NOUN", "PROPN", "VERB", "VERB", "ADJ", "ADV", "ADP", "DET", "PRON", "AUX", "PUNCT"]
RELATIONS = ["nsubj", "obj", "obl", "nmod", "amod", "compound", "compound:prt", "case", "det", "flat"]
RELATIONS += ["fixed", "advmod", "expl:pv", "cop", "xcomp"]
FEATURES = ["_", "Number=Plur", "Case=Gen|Gender=Masc", "Tense=Pres|VerbForm=Fin", "Polarity=Neg"]
FORMS = ["a", "Word", "CAPITALS", "-", "#", "|", "se", "数据", "l'", "longcompound"]


@st.composite
def forests(draw):
    order = draw(st.permutations(range(1, draw(st.integers(2, 8)))))
    heads = {number: draw(st.sampled_from([*order[:place], 0])) for place, number in enumerate(order)}
    columns = (FORMS, [*FORMS, "_"], TAGS, RELATIONS, FEATURES)
    rows = {number: [draw(st.sampled_from(column)) for column in columns] for number in sorted(heads)}
    return tree(" ".join("/".join([*row[:3], str(heads[n]), *row[3:]]) for n, row in rows.items()))


@st.composite
def linked_pairs(draw):
    source, target = draw(forests()), draw(forests())
    cells = draw(
        st.sets(st.tuples(*(st.integers(0, len(side) - 1) for side in (source, target))), min_size=1)
    )
    return (
        source,
        target,
        [Link(*cell, draw(st.sampled_from([0.4, 0.9, 1])), True, ()) for cell in sorted(cells)],
    )


@settings(max_examples=100, derandomize=True, deadline=None)
@given(linked_pairs(), st.sampled_from(["de", "it", "sv", "zh"]), st.sampled_from(["", "TRUE"]))
def test_any_links_give_symmetric_distinct_and_bounded_occurrences(pair, lang, pattern):
    source, target, linked = pair
    finder = Finder(max_size=4, pattern=pattern)
    occurrences = finder.occurrences(("en", lang), source, target, linked)
    assert occurrences == finder.occurrences((lang, "en"), target, source, [k.transposed() for k in linked])
    keys = [tuple((m.kind, m.words) for m in occurrence.mentions.values()) for occurrence in occurrences]
    assert len(set(keys)) == len(keys)
    for occurrence in occurrences:
        ours, theirs = occurrence.mentions.values()
        counts = {sum(s.words[i].is_content for i in m.words) for s, m in ((source, ours), (target, theirs))}
        is_word = counts == {1} or len(ours.words) == len(theirs.words) == 1
        assert ours.kind == theirs.kind == ("frame" if ours.slots else "word" if is_word else "phrase")
    for mention in (mention for occurrence in occurrences for mention in occurrence.mentions.values()):
        assert mention.term
        assert mention.head in mention.words
        assert len(mention.words) <= 4
        assert set(mention.words).isdisjoint(mention.fillers)
    assert all(0 <= each.score <= 1 for each in occurrences)


def test_word_concepts_are_for_content_words():
    source = "the//DET/2/det dogs/dog/NOUN/0/root of//ADP/4/case ours//PRON/2/nmod .//PUNCT/2/punct"
    target = "i/il/DET/2/det cani/cane/NOUN/0/root di//ADP/4/case noi//PRON/2/nmod .//PUNCT/2/punct"
    assert list(found("en it", source, target, "0-0 1-1 2-2 3-3 4-4", "word")) == ["dog | cane"]


def test_a_head_with_sixty_dependents_gives_few_phrases():
    star = " ".join(f"w{n}//NOUN/61/compound" for n in range(60)) + " head//NOUN/0/root"
    phrases = found("en de", star, star.replace("w", "v"), " ".join(f"{n}-{n}" for n in range(61)), "phrase")
    assert 0 < len(phrases) < 6
