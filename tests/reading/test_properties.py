"""Seeded. To fuzz for longer, set LEXWEAVE_FUZZ_SEEDS to a range such as 100-5000."""

import re
from random import Random

import generated
import pytest
from generated import SEEDS
from tiny_parser import tiny_model

from lexweave.errors import InputError
from lexweave.reading.conllu.sentences import parse_sentence, read

BITEXTS = [
    'en\tit\n"a ""b"""\tc è\n"d\ne"\tf\n',
    "a b ||| c è\nd. E f ||| g\n",
    '<?xml version="1.0" encoding="utf-8"?>\n<tmx><body>\n'
    '<tu><tuv xml:lang="en"><seg>a<ph>b</ph></seg></tuv>\n'
    '<tuv xml:lang="it-IT"><seg>è &amp;</seg></tuv></tu></body></tmx>',
]
# The faults that lie between files, or in all of one, and so have no line.
UNPLACED = (
    "counts differ|no valid sentence|is empty|no text in|no translated|at once must be|unknown encoding"
    "|has two columns"
)


def assert_located(error):
    for message in str(error).split("\n  ")[1:] or [str(error)]:
        assert re.match(r"\w+:\d+: ", message) or re.search(UNPLACED, message)


def assert_sound(sentence, write):
    assert [word.id for word in sentence.words] == list(range(1, len(sentence) + 1))
    assert sum(len(sentence.subtree(root)) for root in sentence.roots) == len(sentence)
    assert sentence.tokens[-1].stop == len(sentence)
    assert list(read(write("again", sentence.conllu))) == [parse_sentence(sentence.conllu)]


@pytest.mark.parametrize("seed", SEEDS)
def test_any_valid_sentence_is_read_unchanged(write, segments_of, caplog, seed):
    random = Random(seed)
    given = [generated.sentence(random, f"s{number}") for number in range(50)]
    sentences = [segment.trees["en"] for segment in segments_of({"en": write("en", "".join(given))})]
    assert [sentence.conllu for sentence in sentences] == given
    assert sentences == list(read("en")) == [parse_sentence(text, at) for at, text in enumerate(given)]
    assert not caplog.messages


@pytest.mark.parametrize("seed", SEEDS)
def test_damaged_trees_are_read_or_refused_with_their_place(write, segments_of, seed):
    random = Random(seed)
    ids = random.choice(["{}", "en_x-{}", "s{0}\n# parallel_id = p/{0}", "s{0}\n# parallel_id = p/1/alt{0}"])
    text = "".join(generated.sentence(random, ids.format(number)) for number in (1, 2, 3))
    write("it", text)
    data = text.encode(random.choice(["utf-8", "utf-8", "utf-8", "utf-16"]))
    for _ in range(100):
        files = {"en": write("en", generated.damaged(random, data)), "it": "it"}
        try:
            segments = segments_of(files, skip_invalid=random.random() < 0.3)
        except InputError as error:
            assert_located(error)
        else:
            for sentence in (sentence for segment in segments for sentence in segment.parts.get("en", ())):
                assert_sound(sentence, write)


@pytest.mark.parametrize("seed", SEEDS)
def test_damaged_bitexts_are_read_or_refused_with_their_place(write, segments_of, seed):
    random = Random(seed)
    parsers = dict.fromkeys(["en", "it"], write("model", tiny_model()))
    for text in BITEXTS * 5:
        try:
            segments = segments_of(
                {"en,it": write("both", generated.damaged(random, text.encode()))}, parsers=parsers
            )
        except InputError as error:
            assert_located(error)
        else:
            for parts in (parts for segment in segments for parts in segment.parts.values()):
                assert_sound(parts[0], write)
