from collections import defaultdict
from itertools import combinations
from pathlib import Path
from random import Random

import pytest
from treebank import tree

from lexweave.align.learned.aligner import LearnedAligner
from lexweave.align.methods import load_aligner
from lexweave.align.model import Link, LinkSet, Proposal, Witness
from lexweave.align.pharaoh import read_links
from lexweave.align.scoring import score
from lexweave.align.third_languages import propose, reconsidered
from lexweave.align.unparsed import bare
from lexweave.model.trees import Sentence
from lexweave.reading.parallel import read_pairs
from lexweave.shipped import shipped_folder

LANGS = ("en", "fi")
# Nothing but the order tells the nouns apart, and here it misleads.
FRUIT = (
    tree("buy//VERB/0/root pears/pear/NOUN/1/obj plums/plum/NOUN/2/conj .//PUNCT/1/punct"),
    tree("osta//VERB/0/root luumuja/luumu/NOUN/1/obj päärynöitä/päärynä/NOUN/2/conj .//PUNCT/1/punct"),
)
IN_ORDER = Proposal(
    [
        Link(0, 0, 0.9, True, ("pos",)),
        Link(1, 1, 0.55, False, ("label",)),
        Link(2, 2, 0.55, False, ("label",)),
        Link(3, 3, 0.95, True, ("punctuation",)),
    ],
    [Link(1, 2, 0.25, False)],
)
CROSSED = [
    Witness(i, j, lang, i, lemmas[i], strength, strength)
    for lang, lemmas, strength in (
        ("it", ("comprare", "pera", "prugna"), 0.95),
        ("sv", ("köpa", "päron", "plommon"), 0.99),
        ("de", ("kaufen", "birne", "pflaume"), 0.95),
    )
    for i, j in ((0, 0), (1, 2), (2, 1))
]


def turned(proposal):
    return Proposal(*(sorted(cell.transposed() for cell in cells) for cells in proposal))


def cells(proposal):
    return (*proposal.links, *proposal.candidates)


def sample_trees(unparsed=()):
    folder = shipped_folder("data")
    trees = {
        lang: [pair[1] for pair in read_pairs(folder / "en.conllu", folder / f"{lang}.conllu")]
        for lang in ("en", "it", "sv")
    }
    for lang in unparsed:
        trees[lang] = [
            Sentence(tuple(word._replace(lemma=word.form.lower()) for word in bare(one).words))
            for one in trees[lang]
        ]
    return trees


def witnessed(trees, source, target, third, aligner=None):
    """The arguments of `reconsidered`, as the graph would give them."""
    proposals = {}
    for a, b in combinations(trees, 2):
        proposals[a, b] = propose(aligner or LearnedAligner(), list(zip(trees[a], trees[b], strict=True)))
        proposals[b, a] = list(map(turned, proposals[a, b]))
    witnesses = []
    for own, there, back in zip(
        trees[third], proposals[source, third], proposals[third, target], strict=True
    ):
        onward = defaultdict(list)
        for cell in cells(back):
            onward[cell.source].append(cell)
        witnesses.append(
            [
                Witness(i, cell.target, third, k, own.words[k].key, first, cell.score)
                for i, k, first, *_ in cells(there)
                for cell in onward[k]
            ]
        )
    pairs = list(zip(trees[source], trees[target], strict=True))
    return (source, target), pairs, proposals[source, target], witnesses


@pytest.fixture(scope="module")
def text():
    return witnessed(sample_trees(["sv"]), "en", "sv", "it")


def test_candidates_are_few_and_change_no_link(text):
    _, pairs, proposals, _ = text
    assert [proposal.links for proposal in proposals] == LearnedAligner().align(pairs)
    candidates = [cell for proposal in proposals for cell in proposal.candidates]
    assert 0 < len(candidates) <= sum(len(proposal.links) for proposal in proposals) / 4 + 1
    assert not any(cell.reasons for cell in candidates)
    assert all(len({cell[:2] for cell in cells(one)}) == len(cells(one)) for one in proposals)


def test_three_languages_overrule_a_doubtful_order():
    links = {link[:2]: link for link in reconsidered(LANGS, [FRUIT], [IN_ORDER], [CROSSED])[0]}
    assert list(links) == [(0, 0), (1, 2), (2, 1), (3, 3)]
    assert links[0, 0].score > 0.9
    assert links[0, 0].reasons == ("pos", "known: en buy – sv köpa – fi osta")
    assert links[2, 1].reasons == ("known: en plum – sv plommon – fi luumu",)
    assert links[3, 3] == IN_ORDER.links[3]


def test_one_faint_path_makes_no_link():
    (links,) = reconsidered(LANGS, [FRUIT], [IN_ORDER], [[Witness(2, 0, "it", 0, "comprare", 0.2, 0.2)]])
    assert (2, 0) not in [link[:2] for link in links]


def test_a_segment_without_witnesses_keeps_its_links(text):
    langs, pairs, proposals, witnesses = text
    found = reconsidered(langs, pairs, proposals, [seen * (k % 2) for k, seen in enumerate(witnesses)])
    assert found[::2] == [proposal.links for proposal in proposals[::2]]
    assert found[1::2] != [proposal.links for proposal in proposals[1::2]]
    assert reconsidered(langs, [], [], []) == []


def test_every_new_link_has_a_witness_and_names_it(text):
    new = 0
    for proposal, seen, links in zip(*text[2:], reconsidered(*text), strict=True):
        direct = {link[:2]: link.reasons for link in proposal.links}
        assert links == sorted(links)
        for link in links:
            assert 0 < link.score == round(link.score, 3) < 1
            own = direct.get(link[:2], ())
            assert link.reasons[: len(own)] == own
            assert len(link.reasons) <= len(own) + 1
            if not own:
                new += 1
                assert any(f" – it {one.lemma} – " in link.reasons[0] for one in seen if one[:2] == link[:2])
    assert new


def test_order_and_repeats_change_nothing(text):
    langs, pairs, proposals, witnesses = text
    chance = Random(0)
    order = chance.sample([*range(len(pairs)), 3, 3, 3, 7], len(pairs) + 4)
    shuffled = [chance.sample(witnesses[k], len(witnesses[k])) for k in order]
    expected = reconsidered(*text)
    found = reconsidered(langs, [pairs[k] for k in order], [proposals[k] for k in order], shuffled)
    assert found == [expected[k] for k in order]


def test_swapping_the_languages_transposes_the_links(text):
    langs, pairs, proposals, witnesses = text
    back = [[Witness(w.target, w.source, *w[2:5], w.second, w.first) for w in seen] for seen in witnesses]
    found = reconsidered(langs[::-1], [pair[::-1] for pair in pairs], list(map(turned, proposals)), back)
    assert [sorted(link.transposed()[:4] for link in line) for line in found] == [
        [link[:4] for link in line] for line in reconsidered(*text)
    ]


def test_a_third_language_does_good_links_no_harm():
    judged, before, after = {"it": slice(0, 30), "sv": slice(30, 60)}, 0, 0
    for lang, third in (("it", "sv"), ("sv", "it")):
        given = witnessed(sample_trees(["en", lang]), "en", lang, third)
        gold = read_links(Path(__file__).parent / "learned/gold" / f"en-{lang}.links", given[1][judged[lang]])
        alone, helped = (
            score(gold, list(map(LinkSet.of, lines[judged[lang]])), partial=True).possible.f1
            for lines in ([proposal.links for proposal in given[2]], reconsidered(*given))
        )
        before, after = before + alone, after + helped
    assert after > before - 0.5 * len(judged)


def test_a_third_language_brings_back_links_that_were_only_candidates(text):
    langs, pairs, proposals, witnesses = text
    lost = [[link for link in proposal.links if link.score > 0.96][:1] for proposal in proposals]
    doubting = [
        Proposal(
            [link for link in proposal.links if link not in own],
            [*proposal.candidates, *(Link(link.source, link.target, 0.2, False) for link in own)],
        )
        for proposal, own in zip(proposals, lost, strict=True)
    ]
    lines = zip(lost, reconsidered(langs, pairs, doubting, witnesses), strict=True)
    found = [link[:2] in LinkSet.of(line).links for own, line in lines for link in own]
    assert len(found) > 30
    assert sum(found) > 0.85 * len(found)


@pytest.mark.parametrize("method", ["rules", "catena"])
def test_another_method_keeps_its_links_and_gains_reasons(method):
    given = witnessed(sample_trees(), "en", "it", "sv", load_aligner(method))
    found = reconsidered(*given)
    assert [[link[:4] for link in line] for line in found] == [
        [(i, j, round(chance, 3), sure) for i, j, chance, sure, _ in one.links] for one in given[2]
    ]
    assert any(link.reasons[-1].startswith("known: en ") for line in found for link in line)


def test_links_that_all_score_one_are_not_overruled():
    own = Proposal([Link(k, k, reasons=("mine",)) for k in range(3)])
    (links,) = reconsidered(LANGS, [FRUIT], [own], [CROSSED])
    assert [link[:3] for link in links] == [(0, 0, 1), (1, 1, 1), (2, 2, 1)]


def test_segments_with_only_punctuation_or_no_direct_link():
    marks = (tree("!//PUNCT/0/root"),) * 2
    mark = Proposal([Link(0, 0, 0.95, True, ("punctuation",))])
    seen = [Witness(0, 0, "it", 0, "!", 0.95, 0.95)]
    assert reconsidered(LANGS, [marks, FRUIT], [mark, IN_ORDER], [seen, []])[0][0][:3] == (0, 0, 0.95)
    found = reconsidered(LANGS, [FRUIT, FRUIT], [Proposal([]), IN_ORDER], [CROSSED, []])
    assert {link[:2] for link in found[0]} <= {one[:2] for one in CROSSED}
