import pytest

from lexweave.align.pharaoh import parse_links
from lexweave.align.scoring import LinkCounts, is_partial, kappa, mean_fertility, score


def lines(*texts):
    return [parse_links(text) for text in texts]


def test_sure_possible_and_aer():
    scores = score(lines("0-0 1-1 2?2 3?3"), lines("0-0 1?1 2-2 4-4 5?5"), partial=False)
    assert scores.sure == LinkCounts(right=1, proposed=3, wanted=2)
    assert scores.possible == LinkCounts(right=3, proposed=5, wanted=4)
    assert (scores.possible.precision, scores.possible.recall) == (60, 75)
    assert scores.possible.f1 == pytest.approx(200 / 3)
    assert scores.aer == pytest.approx(100 * (1 - (2 + 3) / (5 + 2)))


def test_partial_gold_counts_a_link_when_either_word_was_judged():
    gold = lines("1-1 2-X X-3", "")
    assert is_partial(gold)
    assert not is_partial(lines("1-1"))
    assert score(gold, lines("0-0 1-1 2-2 4?3 1-5", "0-0"), partial=True).possible == LinkCounts(1, 4, 1)


def test_nothing_proposed_scores_zero():
    scores = score(lines("0-0"), lines(""), partial=False)
    assert (scores.possible.precision, scores.possible.f1, scores.aer) == (0, 0, 100)


def test_kappa():
    one, other = lines("0-0 1-1"), lines("0-0")
    assert kappa(one, one) == 1
    assert kappa(one, other) == pytest.approx((3 / 4 - 1 / 2) / (1 - 1 / 2))
    assert kappa(one, other, [(2, 4)]) == pytest.approx((7 / 8 - 44 / 64) / (1 - 44 / 64))
    assert kappa(one, lines("0-0 1?1")) < 1
    assert kappa(lines("0-0 1-X"), lines("0-0 2-2"), partial=True) == 1


def test_mean_fertility():
    assert mean_fertility(lines("0-0 1-1")) == 1
    assert mean_fertility(lines("0-0 0?1", "")) == pytest.approx(4 / 3)
    assert mean_fertility([]) == 0
