import pytest
from treebank import tree

from lexweave.align.annotations import Annotated, annotated, carried, value_of

TARGET = tree(
    "la//DET/2/det Banca//PROPN/5/nsubj di//ADP/4/case Roma//PROPN/2/nmod paga//VERB/0/root Anna//PROPN/5/obj"
)


def tags(values, links):
    """`links` has the target's words for each word of the source, as digits."""
    words = [
        Annotated(place, value, {int(index): 0.9 for index in own.strip("_")})
        for place, (value, own) in enumerate(zip(values.split(), links.split(), strict=True))
        if value != "_"
    ]
    found = carried(words, TARGET)
    return " ".join(found.get(index, "_") for index in range(len(TARGET)))


@pytest.mark.parametrize(
    ("values", "links", "expected"),
    [
        ("B-ORG I-ORG _ B-PER", "3 1 4 5", "_ B-ORG I-ORG I-ORG _ B-PER"),
        ("B-ORG E-ORG O S-PER", "3 1 4 5", "O B-ORG I-ORG E-ORG O S-PER"),
        ("U-ORG O B-PER L-PER", "13 4 5 5", "O B-ORG I-ORG L-ORG O U-PER"),
        ("I-ORG I-ORG O", "3 1 4", "O I-ORG I-ORG I-ORG O O"),
        ("B-PER B-PER", "4 5", "_ _ _ _ B-PER B-PER"),
        ("B-ORG I-ORG I-ORG", "1 1 5", "_ B-ORG _ _ _ _"),
        ("B-ORG I-ORG I-ORG O", "3 3 5 4", "O O O B-ORG O O"),
        ("B-ORG B-PER", "_ 5", "_ _ _ _ _ B-PER"),
        ("E-mail bank", "0 13", "E-mail bank _ bank _ _"),
    ],
)
def test_spans_stay_whole_and_well_formed(values, links, expected):
    assert tags(values, links) == expected


def test_the_surest_link_gives_a_word_its_value():
    assert carried([Annotated(0, "a", {1: 0.9}), Annotated(1, "b", {1: 0.6})], TARGET) == {1: "a"}


def test_only_the_attribute_changes():
    def lines(*miscs):
        cells = zip(("1-2", "1", "2", "2.1"), miscs, strict=True)
        return (
            "# text = a\tb\n" + "".join(number + "\t_" * 8 + f"\t{misc}\n" for number, misc in cells) + "\n"
        )

    given = lines("K=old", "SpaceAfter=No|K=old", "_", "KK=1")
    assert annotated(given, "K", {0: "a=b", 1: ""}) == lines("_", "SpaceAfter=No|K=a=b", "K", "KK=1")
    assert [value_of("KK=1|K=a=b|Typo", key) for key in ("K", "Typo", "T")] == ["a=b", "", None]
