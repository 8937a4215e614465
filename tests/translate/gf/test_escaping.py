import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from lexweave.translate.gf.escaping import InexpressibleError, call, fill, identifier, string


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("città", '"città"'),
        ("citta\u0300", '"città"'),
        ("l’acqua", '"l\'acqua"'),
        ("data\tbase\n", '"data" ++ "base"'),
        ('"a"', r'"\"a\""'),
        ("a\\", r'"a\\"'),
        ("a\x00b", '"ab"'),
    ],
)
def test_strings(text, expected):
    assert string(text) == expected


@pytest.mark.parametrize(("text", "reason"), [(" \x07", "blank"), ("a &+ b", r"reserves the token &\+")])
def test_what_gf_cannot_spell_is_refused(text, reason):
    with pytest.raises(InexpressibleError, match=reason):
        string(text)


@given(st.lists(st.text(), min_size=1, max_size=2))
def test_any_text_makes_an_identifier(texts):
    assert re.fullmatch("[A-Za-z][A-Za-z0-9_]*", identifier(*texts))


def test_identifiers_stay_readable():
    assert identifier("point of view", "città") == "point_of_view_citta"
    assert identifier("3D", "данные") == "x_3D_dannye"


def test_arguments_are_bracketed_and_filled_in_once():
    assert call("f", "g x", "y") == "f (g x) y"
    assert fill("mkV {verb} {text}", {"verb": 'mkV "ge"', "text": '"{verb}"'}) == 'mkV (mkV "ge") "{verb}"'
