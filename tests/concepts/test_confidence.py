import math

from lexweave.concepts.confidence import concept_score


def score(*probabilities):
    return concept_score(len(probabilities), -sum(math.log(1 - p) for p in probabilities))


def test_more_and_better_occurrences_raise_the_score():
    assert 0 == score() < score(0.4) < score(0.6) < score(0.6, 0.6) < score(0.6, 0.9) < 1


def test_repeated_occurrences_count_for_less_than_independent_ones():
    assert score(*[0.3] * 5) < 1 - 0.7**5
