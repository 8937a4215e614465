import pytest

from lexweave.termbase.senses import Reading, is_other_sense


def readings(*rows):
    return [Reading("", 0, {"it": it, "sv": sv}, [near]) for it, sv, near in map(str.split, rows)]


RIVER = readings("riva strand river", "riva strand steep")


@pytest.mark.parametrize(("near", "is_other"), [("money", True), ("river", False), ("mayor", False)])
def test_without_a_third_language_of_its_own_a_use_goes_by_its_neighbours(near, is_other):
    known = RIVER + readings("banca bank money", "banca bank loan")
    assert is_other_sense(Reading("", 0, {"it": "banca"}, [near]), known, "it", ["riva"]) == is_other


def test_a_synonym_is_no_other_sense():
    known = RIVER + readings("sponda strand green", "sponda strand far", "sponda brink far")
    assert not any(is_other_sense(each, known, "it", ["riva"]) for each in known[2:])
