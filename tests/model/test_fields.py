import pytest

from lexweave.reading.conllu.sentences import parse_sentence


def rows(*lines):
    return parse_sentence("\n".join(line.replace(" ", "\t") for line in lines))


@pytest.mark.parametrize(
    ("misc", "text"),
    [
        ("SpaceAfter=No", "powerplant"),
        ("Gloss=x|SpaceAfter=No|Typo", "powerplant"),
        ("CorrectSpaceAfter=No", "power plant"),
        ("SpaceAfter=Nope", "power plant"),
        ("Note=SpaceAfter=No", "power plant"),
        ("_", "power plant"),
    ],
)
def test_only_the_attribute_itself_joins_words(misc, text):
    plant = "plant _ NOUN _ _ 0 root _ _"
    assert rows(f"1 power _ NOUN _ _ 2 compound _ {misc}", f"2 {plant}").text == text
    token = f"1-2 power _ _ _ _ _ _ _ {misc}"
    assert rows(token, "1 a _ X _ _ 3 dep _ _", "2 b _ X _ _ 3 dep _ _", f"3 {plant}").text == text


def test_features_and_attributes_are_read_by_name():
    (word,) = rows("1 a _ X _ Case=Gen|Number[psor]=Sing|Odd 0 root _ Typo|Gloss=one").words
    assert word.features == {"Case": "Gen", "Number[psor]": "Sing"}
    assert word.attributes == {"Typo": "", "Gloss": "one"}
