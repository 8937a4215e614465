import pickle

from hypothesis import given, settings
from hypothesis import strategies as st
from linked import found, links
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
    mentions = [occurrence.mentions["en"] for occurrence in occurrences]
    counterparts = list(filter(None, finder.counterparts(mentions, source, target, linked, ("en", lang))))
    for mention in mentions + [counterpart.mention for counterpart in counterparts]:
        assert mention.term
        assert mention.head in mention.words
        assert len(mention.words) <= 4
        assert set(mention.words).isdisjoint(mention.fillers)
    assert all(0 <= each.score <= 1 for each in occurrences + counterparts)


def test_word_concepts_are_for_content_words():
    source = "the//DET/2/det dogs/dog/NOUN/0/root of//ADP/4/case ours//PRON/2/nmod .//PUNCT/2/punct"
    target = "i/il/DET/2/det cani/cane/NOUN/0/root di//ADP/4/case noi//PRON/2/nmod .//PUNCT/2/punct"
    assert list(found("en it", source, target, "0-0 1-1 2-2 3-3 4-4", "word")) == ["dog | cane"]


def test_without_multiword_there_are_only_words():
    pair = (
        "en it",
        "civil//ADJ/2/amod war//NOUN/0/root",
        "guerra//NOUN/0/root civile//ADJ/1/amod",
        "0-1 1-0",
    )
    assert found(*pair, "phrase")
    assert not found(*pair, "phrase", multiword=False)
    assert len(found(*pair, "word", multiword=False)) == 2


def test_mentions_are_followed_into_a_compound_and_its_parts_score_less():
    english = tree("data//NOUN/2/compound structure//NOUN/0/root")
    italian = tree("struttura//NOUN/0/root dati/dato/NOUN/1/compound")
    finder = pickle.loads(pickle.dumps(Finder()))
    mentions = [
        each.mentions["en"] for each in finder.occurrences(("en", "it"), english, italian, links("0-1 1-0"))
    ]
    counterparts = finder.counterparts(mentions, english, tree("datastruktur//NOUN/0/root"), links("0-0 1-0"))
    assert {counterpart.mention.term for counterpart in counterparts} == {"datastruktur"}
    scores = {mention.term: each.score for mention, each in zip(mentions, counterparts, strict=True)}
    assert scores["data structure"] > 0.8
    assert max(scores["data"], scores["structure"]) < 0.5


def test_a_word_is_followed_into_several():
    swedish, english = tree("datastruktur//NOUN/0/root"), tree("data//NOUN/2/compound structure//NOUN/0/root")
    (word,) = found("de sv", "Datenstruktur//NOUN/0/root", swedish, "0-0", "word").values()
    (counterpart,) = Finder().counterparts([word.mentions["sv"]], swedish, english, links("0-0 0-1"))
    assert (counterpart.mention.term, counterpart.mention.kind) == ("data structure", "phrase")


def test_a_head_with_sixty_dependents_gives_few_phrases():
    star = " ".join(f"w{n}//NOUN/61/compound" for n in range(60)) + " head//NOUN/0/root"
    phrases = found("en de", star, star.replace("w", "v"), " ".join(f"{n}-{n}" for n in range(61)), "phrase")
    assert 0 < len(phrases) < 6
