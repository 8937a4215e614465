from lexweave.extract.evidence import doubt_of, linked_probability


def score(*probabilities):
    return linked_probability(len(probabilities), sum(map(doubt_of, probabilities)))


def test_more_and_better_occurrences_raise_the_score():
    assert 0 < score(0.4) < score(0.6) < score(0.6, 0.6) < score(0.6, 0.9) < 1


def test_repeated_occurrences_count_for_less_than_independent_ones():
    assert score(*[0.3] * 5) < 1 - 0.7**5
