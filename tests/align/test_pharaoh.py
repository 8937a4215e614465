from dataclasses import replace

import pytest
from treebank import tree

from lexweave.align.model import Link, LinkSet
from lexweave.align.pharaoh import format_links, parse_links, read_links
from lexweave.errors import InputError
from lexweave.model.trees import Token

ENGLISH = tree("of//ADP/3/case the//DET/3/det house//NOUN/0/root", "en-1")
ITALIAN = replace(
    tree("di//ADP/3/case la//DET/3/det casa//NOUN/0/root"), multiword_tokens=(Token(0, 2, "della", True),)
)
PAIR = (ENGLISH, ITALIAN)


def written(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "gold.links"
    path.write_bytes(text.encode(encoding))
    return path


def test_links_are_written_sorted_with_possible_ones_marked():
    links = [Link(10, 1, 0.9, True, ()), Link(2, 0, 0.4, False, ())]
    assert format_links(links) == "2?0 10-1"
    assert format_links(links, mark_possible=False) == "2-0 10-1"
    assert format_links([]) == ""


def test_every_mark_is_read():
    assert parse_links("0-0 1?1\t2p1 0?0 3-X x-4") == LinkSet(
        frozenset({(0, 0)}), frozenset({(1, 1), (2, 1)}), frozenset({3}), frozenset({4})
    )


def test_links_may_count_from_one():
    assert format_links(parse_links("1-1 3?2 2-X", first=1)) == "0-0 2?1 1-X"


def test_words_become_tokens_and_back():
    assert format_links(parse_links("0-0 0?1 1?1 2-2"), tokens_of=PAIR) == "0-0 1?0 2-1"
    assert format_links(parse_links("0-0 2?1", PAIR, tokens=True)) == "0-0 0-1 2?2"
    assert format_links(parse_links("0-0 X-1"), tokens_of=PAIR) == "0-0"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("0-0\n\n2-2\n", "utf-8"),
        ("0-0\r\n\r\n2-2", "utf-8-sig"),
        ("0-0 \r\r2-2\r", "utf-16"),
        ("0-0\n\n2-2\n\n\n", "utf-8"),
    ],
)
def test_an_empty_line_is_an_empty_alignment_however_the_file_was_saved(tmp_path, text, encoding):
    lines = read_links(written(tmp_path, text, encoding), [PAIR] * 3)
    assert [format_links(line) for line in lines] == ["0-0", "", "2-2"]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("0-0\n1:2\n", {}, 'gold.links:2: "1:2" is not a link'),
        ("X-X\n\n", {}, 'gold.links:1: "X-X" is not a link'),
        ("9-0\n0-9\n", {}, "2 errors in the input:\n.*:1: link 9-0 .*\n.*:2: link 0-9"),
        ("0-0\n3-1\n", {}, r":2: link 3-1 is outside the source sentence en-1, which has 3 words.*from 1\?"),
        ("X-7\n\n", {}, ":1: link X-7 is outside the target sentence"),
        ("0-2\n\n", {"tokens": True}, "which has 2 tokens"),
        ("1-1\n0-1\n", {"first": 1}, ":2: link 0-1 has a 0"),
        ("0-0\n", {}, "has 1 line of links, but there are 2 sentence pairs"),
    ],
)
def test_faults_are_located(tmp_path, text, options, message):
    with pytest.raises(InputError, match=message):
        read_links(written(tmp_path, text), [PAIR] * 2, **options)


@pytest.mark.parametrize(
    "text",
    [
        "0\t0-0 1-1\n1\n2\t2-2\n",
        "of the ||| della ||| 0-0 1-1\nthe ||| la ||| \n3-5 houses ||| 3-5 ||| 2-2\n",
        "0-0 1-1 ||| -7.5\n ||| -9\n2-2 ||| -3.25\n",
        "0-0\t1-1\n\n2-2\t\n",
    ],
)
def test_other_columns_beside_the_links_are_passed_over(tmp_path, text):
    assert [format_links(line) for line in read_links(written(tmp_path, text))] == ["0-0 1-1", "", "2-2"]


def test_a_file_without_a_zero_may_count_from_one(tmp_path, caplog):
    path = written(tmp_path, "1-1 2-2\n" * 10)
    read_links(path, first=1)
    assert not caplog.messages
    read_links(path)
    assert caplog.messages == [f"{path}: no link has a 0; does the file count from 1?"]
