import pickle
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from treebank import tree

from lexweave.errors import InputError
from lexweave.patterns.abstract_syntax import ColumnIs
from lexweave.patterns.matching import matches
from lexweave.patterns.parser import MAX_NESTING, parse_pattern, parse_replacement
from lexweave.patterns.replacing import rewrite
from lexweave.patterns.tree import subtree


@pytest.mark.parametrize(
    "text",
    [
        'OR[POS"X",DEPTH(1)]',
        '\ufeff( OR ([ (POS "X"),\r\n  DEPTH 1 ]) )\r\n',
        '-- either\nOR [POS "X", -- or\n DEPTH 1]',
    ],
)
def test_layout_is_free(text):
    assert parse_pattern(text) == parse_pattern('OR [POS "X", DEPTH 1]')


@pytest.mark.parametrize(
    ("literal", "text"),
    [
        (r'"\228ga"', "äga"),
        (r'"\xe4\&a\o344"', "äaä"),
        ('"a\u0308ga"', "äga"),
        (r'"\"\\"', '"\\'),
        ('"a\\\n  \\b"', "ab"),
        ('"-- [,]"', "-- [,]"),
        ('""', ""),
    ],
)
def test_strings(literal, text):
    assert parse_pattern(f"FORM {literal}") == ColumnIs("form", text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", '1: column 1: expected a pattern such as POS "NOUN", but the text ends'),
        ("POS NOUN", "1: column 5: expected a string in double quotes, found 'NOUN'"),
        ("AND [TRUE\n  TRUE]", "2: column 3: expected ',' or ']', found 'TRUE'"),
        ("NOT (TRUE\n", "1: column 10: expected ')', but the text ends"),
        ("AND TRUE", "1: column 5: expected '[', found 'TRUE'"),
        ("TRUE TRUE", "1: column 6: expected nothing more, found 'TRUE'"),
        ("TRUE x", "1: column 6: expected nothing more, found 'x'"),
        ('DEPTH "2"', "1: column 7: expected a whole number, found '\"2\"'"),
        ('FORM "a\n"', "1: column 6: expected this string to end with a double quote"),
        (r'FORM "a\q"', r"1: column 8: expected an escape such as \\, \" or \228, found \q"),
        (r'FORM "\55296"', r"1: column 7: expected an escape such as \\, \" or \228, found \55296"),
        ('FORM "\udce0"', "1: column 7: expected UTF-8 text"),
        ("LENGTH " + "9" * 5000, "1: column 8: expected a number of at most 18 digits"),
        (
            'lema "a"',
            "1: column 1: expected a pattern such as POS \"NOUN\", found 'lema'; did you mean LEMMA?",
        ),
        ("PRUNE TRUE 0", "1: column 1: expected a pattern such as POS \"NOUN\", found 'PRUNE'"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_errors_give_line_column_and_expectation(text, message):
    with pytest.raises(InputError) as caught:
        parse_pattern(text, "np.hst")
    assert str(caught.value) == f"np.hst:{message}"


def test_a_pattern_is_no_replacement():
    with pytest.raises(InputError, match="replacement:1: column 1: expected a replacement"):
        parse_replacement("TRUE")


@pytest.mark.parametrize(("opening", "closing"), [("NOT ", ""), ("(", ")"), ("AND [", "]")])
def test_nesting_past_the_limit_is_refused(opening, closing):
    with pytest.raises(InputError, match=f"at most {MAX_NESTING} levels"):
        parse_pattern(opening * 5000 + "TRUE" + closing * 5000)
    with pytest.raises(InputError, match="but the text ends"):
        parse_pattern(opening * 5000)


def test_nesting_up_to_the_limit_can_be_run_and_sent_to_a_worker():
    chain = subtree(tree(" ".join(f"w//X/{head}/dep" for head in range(MAX_NESTING))), 0)
    pattern = parse_pattern("NOT " * (MAX_NESTING - 1) + "TRUE")
    assert matches(pickle.loads(pickle.dumps(pattern)), chain) is False
    replacement = parse_replacement("UNDER TRUE " * (MAX_NESTING - 1) + 'REPLACE_POS "X" "Y"')
    assert rewrite(pickle.loads(pickle.dumps(replacement)), chain).nodes()[-1].word.upos == "Y"
    assert repr(replacement).count("Under") == MAX_NESTING - 1


PIECES = st.sampled_from(
    [*'[](),"\\\n*', "AND", "NOT", "TREE_", "TRUE", "DEPTH", "FEATS", "PRUNE", "CHANGES", '"a"', "1", "--"]
)


@settings(derandomize=True, deadline=None, database=None, max_examples=200)
@given(
    st.lists(PIECES | st.text(max_size=2), max_size=8), st.sampled_from([parse_pattern, parse_replacement])
)
def test_any_text_is_parsed_or_refused_with_its_place(pieces, parse):
    text = " ".join(pieces)
    try:
        parsed = parse(text, "f")
    except InputError as error:
        assert re.match(r"f:\d+: column \d+: expected \S", str(error))
    else:
        assert parse(f"({text}\n)") == parsed
