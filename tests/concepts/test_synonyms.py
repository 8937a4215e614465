import pytest

from lexweave.concepts.synonyms import Outline, plan_merges


def outline(name, first_seen, is_new=True, score=0.99, **best):
    return Outline(
        name,
        first_seen,
        is_new,
        1,
        score,
        best,
        best,
        dict.fromkeys(best, score),
        dict.fromkeys(best, "NOUN"),
        best.items(),
    )


@pytest.mark.parametrize(
    ("one", "other", "merged"),
    [
        ("colour", "color", True),
        ("e-mail", "email", True),
        ("typical", "atypical", False),
        ("1990s", "1999s", False),
        ("bank", "shore", False),
    ],
)
def test_with_two_languages_only_spelling_variants_merge(one, other, merged):
    plan = plan_merges([[outline("a", 1, en=one, it="x"), outline("b", 2, en=other, it="x")]])
    assert plan == ({"b": "a"} if merged else {})


def test_merges_do_not_chain():
    chain = [
        outline("a", 1, en="p", it="q", sv="r"),
        outline("b", 2, en="p", it="x", sv="r"),
        outline("c", 3, en="p", it="x", sv="y"),
    ]
    assert plan_merges([chain]) == {"b": "a"}


def test_a_doubtful_link_or_a_published_id_is_not_merged():
    first = outline("a", 1, en="p", it="q", sv="r")
    assert plan_merges([[first, outline("b", 2, score=0.7, en="p", it="wrong", sv="r")]]) == {}
    assert plan_merges([[first, outline("b", 2, is_new=False, en="p", it="x", sv="r")]]) == {}


def test_a_part_joins_the_whole_even_if_it_came_first():
    assert plan_merges(
        [[outline("part", 1, en="p", sv="r"), outline("whole", 2, en="p", it="q", sv="r")]]
    ) == {"part": "whole"}
