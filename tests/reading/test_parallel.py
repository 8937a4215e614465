import hashlib
from pathlib import Path

import pytest
from treebank import conllu

from lexweave.errors import InputError
from lexweave.reading.parallel import ReadOptions, StoredHeading, StoredText, open_parallel, read_pairs


def treebank(sentences):
    """Each is `word,sent_id,parallel_id`, the ids optional. A word that ends in `!` has a bad head."""
    text = ""
    for sentence in sentences.split():
        word, sent_id, parallel_id = [*sentence.split(","), "", ""][:3]
        text += f"# parallel_id = {parallel_id}\n" * bool(parallel_id)
        text += conllu(f"{word}//NOUN/{9 if word.endswith('!') else 0}/root", sent_id)
    return text


class Corpus:
    """Remembers what it is given, as a store would."""

    def __init__(self, write):
        self.write, self.scheme, self.rows, self.lookups = write, None, {}, 0

    def headings(self):
        self.lookups += 1
        return [row for rows in self.rows.values() for row in rows]

    def add(self, skip_invalid=False, **sentences):
        """The segments by id, each as its words in the order of the languages; `*` marks borrowed ones."""
        files = {lang: self.write(lang, treebank(given)) for lang, given in sentences.items()}
        languages = frozenset(lang for _, lang in self.rows)
        stored = self.scheme and StoredText(self.scheme, languages, self.headings)
        found = {}
        with open_parallel(files, ReadOptions(skip_invalid=skip_invalid), stored) as text:
            self.scheme, self.summary = text.scheme, text.summary
            for segment in text.segments():
                trees = segment.trees.items()
                found[segment.id] = "|".join(t.text + "*" * (lang in segment.borrowed) for lang, t in trees)
                for lang in segment.parts.keys() - segment.borrowed:
                    self.rows[segment.id, lang] = [
                        StoredHeading(segment.id, lang, s.sent_id, s.parallel_id, s.position, len(s))
                        for s in segment.parts[lang]
                    ]
            assert len(text) == len(found)
        return found


@pytest.fixture
def corpus(write):
    return Corpus(write)


UNPREFIXED = "sent_id without language prefix"
SCHEMES = [
    ("parallel_id", "a,1,p/x b,2,p/y", "B,1,p/y A,2,p/x", ["p/x", "p/y"]),
    ("sent_id", "a,x b,y", "B,y A,x", ["x", "y"]),
    ("sent_id", "a,x,p/1 b,y,p/2", "B,y A,x", ["x", "y"]),
    ("sent_id", "a,x,p/1 b,y,p/2", "B,y,q/1 A,x,q/2", ["x", "y"]),
    ("sent_id", "a,7 b,9", "B,9 A,7", ["7", "9"]),
    ("sent_id", "a,1 b,2", "B,2 A,1", ["1", "2"]),
    ("sent_id", "a,en_x-1 b,en_x-2", "B,en_x-2 A,en_x-1", ["en_x-1", "en_x-2"]),
    (UNPREFIXED, "a,en_x-12 b,en_x-13", "B,it_x-13 A,it_x-12", ["x-12", "x-13"]),
    (UNPREFIXED, "a,ENG-1 b,ENG-2", "B,ita-2 A,ita-1", ["1", "2"]),
    (UNPREFIXED, "a,x b,y", "B,it.y A,it.x", ["x", "y"]),
    ("position", "a b", "A B", ["1", "2"]),
    ("position", "a,1 b,2", "A,0 B,1", ["1", "2"]),
    ("position", "a,1 b,2", "A,2 B,3", ["1", "2"]),
    ("position", "a,1 b,1", "A,1 B,2", ["1", "2"]),
    ("position", "a,s1 b,s1", "A,s1 B,s1", ["1", "2"]),
    ("position", "a,x b,y", "A,v B,w", ["1", "2"]),
    ("position", "a,x,p/1 b,y,p/2", "A B", ["1", "2"]),
    ("position", "a,dev-1 b,dev-2", "A,tst-2 B,tst-1", ["1", "2"]),
]


@pytest.mark.parametrize(("scheme", "en", "it", "ids"), SCHEMES)
def test_two_languages_at_once_and_again(corpus, scheme, en, it, ids):
    expected = dict(zip(ids, ["a|A", "b|B"], strict=True))
    assert corpus.add(en=en, it=it) == expected
    assert f"paired by {scheme}; 0 sentences without" in corpus.summary
    assert corpus.add(en=en, it=it) == expected
    assert (corpus.scheme, corpus.lookups) == (scheme, 0)


@pytest.mark.parametrize(("en", "it"), [case[1:3] for case in SCHEMES])
@pytest.mark.parametrize("first", ["en", "it"])
def test_one_language_after_the_other_and_again(corpus, en, it, first):
    given = {"en": en, "it": it}
    found = {
        lang: corpus.add(**{lang: given[lang]}) for lang in sorted(given, key=lambda lang: lang != first)
    }
    assert found["it"] == {id: word.upper() for id, word in found["en"].items()}
    assert "; 0 sentences without" in corpus.summary
    assert corpus.add(it=it) == found["it"]
    assert corpus.add(en=en) == found["en"]
    assert corpus.add(en=en, it=it) == {id: f"{word}|{word.upper()}" for id, word in found["en"].items()}


@pytest.mark.parametrize("sv", ["å,,p/1 ä,,p/2", "ä,y å,x", "ä,sv_y å,sv_x", "å,1 ä,2", "å,v ä,w", "å ä"])
def test_a_third_language_with_any_kind_of_ids(write, sv):
    two = {"en": "a,x,p/1 b,y,p/2", "it": "B,y,p/2 A,x,p/1"}
    together = {"p/1": "a|A|å", "p/2": "b|B|ä"}
    assert Corpus(write).add(**two, sv=sv) == together
    later = Corpus(write)
    later.add(**two)
    assert later.add(sv=sv) == later.add(sv=sv) == {"p/1": "å", "p/2": "ä"}
    assert later.add(**two, sv=sv) == together


def test_sentences_without_a_partner_are_kept_and_counted(corpus):
    assert corpus.add(en="a,x b,y c,z", it="D,w A,x") == {"x": "a|A", "y": "b", "z": "c", "w": "D"}
    assert corpus.summary == (
        "4 segments (sentences: 3 en, 2 it), paired by sent_id; 3 sentences without a partner (2 en, 1 it)"
    )


def test_more_sentences_come_later(corpus):
    corpus.add(en="a,en_1 b,en_2", it="A,it_1 B,it_2")
    assert corpus.add(en="c,en_3", it="C,it_3") == {"3": "c|C"}
    assert corpus.lookups == 0
    assert corpus.add(en="d,en_4 e,en_5 f,en_6") == {"4": "d", "5": "e", "6": "f"}
    assert corpus.add(it="E,it_5 G,it_7") == {"5": "E", "7": "G"}
    assert "1 sentence without a partner" in corpus.summary


def test_parts_make_one_segment_in_their_order(corpus):
    found = corpus.add(en="b,,p/1/part2 a,,p/1/part1 c,,p/2", it="A,,p/1 C,,p/2")
    assert found == {"p/1": "a b|A", "p/2": "c|C"}
    assert corpus.add(sv="å ä") == {"p/1": "å", "p/2": "ä"}


def test_an_alternative_borrows_the_other_languages(corpus):
    found = corpus.add(en="a,,p/1", it="A,,p/1/alt1 B,,p/1/alt2part1 C,,p/1/alt2part2")
    assert found == {"p/1": "a|A", "p/1/alt2": "a*|B C"}
    assert "(sentences: 1 en, 3 it), paired by parallel_id; 0 sentences" in corpus.summary
    assert corpus.add(sv="å,,p/1") == {"p/1": "å", "p/1/alt2": "å*"}


def test_sentences_without_a_parallel_id_pair_only_by_sent_ids_that_prove_shared(write):
    assert list(Corpus(write).add(en="a,x,p/1 b,y", it="B,y A,x,p/1").values()) == ["a|A", "b|B"]
    assert list(Corpus(write).add(en="a,x,p/1 b,y", it="C,y A,z,p/1").values()) == ["a|A", "b", "C"]
    assert list(Corpus(write).add(en="a,x,p/1 b,y c,y", it="A,,p/1").values()) == ["a|A", "b", "c"]


@pytest.mark.parametrize("it", ["A B", "A,1 B,2", "A,1 C,3"])
def test_unequal_counts_are_never_zipped(corpus, it):
    with pytest.raises(InputError, match=r"by position.*en has 3, it has 2"):
        corpus.add(en="a,1 b,2 c,3", it=it)
    corpus.add(en="a,1 b,2 c,3")
    with pytest.raises(InputError, match="en has 3 stored, it has 2"):
        corpus.add(it=it)


@pytest.mark.parametrize(
    ("en", "it", "name"),
    [("a,x b,y c,x", "A,x B,y", 'sent_id "x"'), ("a,,p/1 b,,p/2 c,,p/1", "A,,p/1 B,,p/2", "par")],
)
def test_an_id_that_repeats(corpus, en, it, name):
    with pytest.raises(InputError, match=f"en:7: {name}.* repeats that of en:1"):
        corpus.add(en=en, it=it)
    assert list(corpus.add(skip_invalid=True, en=en, it=it).values()) == ["b|B"]


def test_a_repeat_is_harmless_where_the_id_is_not_used(corpus):
    assert corpus.add(en="a,x b,x", it="A B") == {"1": "a|A", "2": "b|B"}


def test_errors_of_all_files_come_together(write, segments_of):
    with pytest.raises(InputError, match=r"(?s)3 errors.*en:3: .*it:1: .*sv: no such file"):
        segments_of({"en": write("en", treebank("a b!")), "it": write("it", treebank("A! B")), "sv": "sv"})


def test_skipping_drops_the_whole_segment_and_shifts_nothing(corpus, caplog):
    assert corpus.add(skip_invalid=True, en="a b! c d", it="A B C! D") == {"1": "a|A", "4": "d|D"}
    assert corpus.summary.endswith("; 2 invalid segments skipped")
    assert "en:3: word 1 has head 9" in caplog.text
    assert corpus.add(sv="å ä ö ü") == {"1": "å", "2": "ä", "3": "ö", "4": "ü"}


def test_a_language_by_position_steps_over_what_was_skipped(corpus):
    corpus.add(skip_invalid=True, en="a,x b!,y c,z", it="A,x B,y C,z")
    found = corpus.add(sv="å ä ö")
    assert (found["x"], found["z"], len(found)) == ("å", "ö", 3)


def test_skipping_takes_parts_and_alternatives_along(corpus):
    en, it = "a,,p/1/part1 b!,,p/1/part2 c,,p/2", "A,,p/1/alt1 B,,p/1/alt2 C,,p/2"
    assert corpus.add(skip_invalid=True, en=en, it=it) == {"p/2": "c|C"}
    with pytest.raises(InputError, match="no valid sentence"):
        corpus.add(skip_invalid=True, en="a!,,p/3", it="A,,p/3")


def test_a_folder_whose_ids_restart(write, caplog):
    write("en/ch10.conllu", treebank("c,1"))
    write("en/ch9.conllu", treebank("a,1 b,2"))
    files = {"ENG": Path("en"), "pt_br": [write("1", treebank("A,1")), write("2", treebank("B,1 C,2"))]}
    with open_parallel(files) as text:
        assert "3 en, 3 pt-BR" in text.summary
        assert text.checksums["en"] == hashlib.sha256(treebank("a,1 b,2 c,1").encode()).hexdigest()
        assert list(text.segments()) == list(text.segments())
        assert [(s.trees["en"].text, s.trees["pt-BR"].position) for s in text.segments()] == [
            ("a", 0),
            ("b", 1),
            ("c", 2),
        ]
    assert "en/ch9.conllu has 2 sentences and 1 has 1" in caplog.text


def test_read_pairs_has_a_pair_for_each_unit_of_the_first_file(write):
    a = write("a", treebank("a,en_x b,en_y c!,en_z d,en_w"))
    b = write("b", treebank("E,it_v D,it_w C,it_z A,it_x"))
    pairs = read_pairs(a, b, ReadOptions(skip_invalid=True))
    assert [(x.text, y.text) for x, y in pairs] == [("a", "A"), ("b", ""), ("", ""), ("d", "D")]
    assert [x == y for x, y in read_pairs(b, b)] == [True] * 4
