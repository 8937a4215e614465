import re
from pathlib import Path
from unicodedata import normalize

import conllu as conllu_package
import pytest
from treebank import conllu

from lexweave.errors import InputError
from lexweave.reading.conllu.sentences import parse_sentence, read

DATA = Path(__file__).parents[2] / "data"
UNUSUAL = """\
# newdoc id = d
#a comment that ends in a space\x20
# sent_id = s=1
# text = Nell'_ 10 000 #
1-2|Nell'|_|_|_|_|_|_|_|SpaceAfter=No
1|In|in|ADP|_|_|3|case|3:case|_
2|l'|il|DET|_|_|3|det|3:det|_
3|_|_|SYM|_|_|0|root|0:root|_
3.1|_|_|VERB|_|_|_|_|3:conj|CopyOf=-1
4|10 000|10 000|NUM|_|_|3|nummod|3:nummod|_
5|#|#|SYM|_|_|3|dep|3.1:obj|_

""".replace("|", "\t")
CLEAN = conllu(
    "Caffè/caffè/NOUN/5/nsubj:pass e//CCONJ/3/cc tè//NOUN/1/conj fu/essere/AUX/5/aux:pass"
    " dato/dare/VERB/0/root Anna//PROPN/5/obj Rossi//PROPN/6/flat ad//ADP/5/advmod hoc//X/8/fixed",
    "a",
) + conllu("Sì/sì/INTJ/0/root", "b")


def rows_changed(change):
    return re.sub(r"(?m)^\d.*", lambda row: "\t".join(change(row[0].split("\t"))), CLEAN)


def replaced(text, **replacements):
    for new, old in replacements.items():
        text = text.replace(f"\t{old}\t", f"\t{new}\t")
    return text


MENDED = {
    "no final blank line": CLEAN[:-1],
    "no final line end": CLEAN[:-2],
    "extra blank lines": "\n\n" + CLEAN.replace("\n\n", "\n\n \n\t\n\n"),
    "blank line after the comments": CLEAN.replace("= b\n", "= b\n\n"),
    "closing comment": CLEAN + "# the end\n",
    "trailing spaces": rows_changed(lambda row: [*row[:-1], "_  "]),
    "trailing tab": rows_changed(lambda row: [*row, ""]),
    "padded cells": rows_changed(lambda row: [f" {cell} " for cell in row]),
    "empty cells": rows_changed(lambda row: [cell.strip("_") for cell in row]),
    "spaces": CLEAN.replace("\t", " "),
    "runs of spaces": CLEAN.replace("\t", "    "),
    "eight columns": rows_changed(lambda row: row[:8]),
    "plus": "# global.columns = MISC DEPS DEPREL HEAD FEATS XPOS UPOS LEMMA FORM ID\n"
    + rows_changed(reversed),
    "plus with few columns": "# global.columns = FORM LEMMA UPOS HEAD DEPREL\n\n"
    + rows_changed(lambda row: row[1:4] + row[6:8]),
}
KEPT = {
    "decomposed": normalize("NFD", CLEAN),
    "no comments": re.sub("#.*\n", "", CLEAN),
    "v1": replaced(CLEAN, dobj="obj", nsubjpass="nsubj:pass", auxpass="aux:pass", CONJ="CCONJ"),
    "more v1": replaced(CLEAN, mwe="fixed", name="flat", neg="advmod"),
    "spacy": replaced(CLEAN, ROOT="root"),
    "lower-case tags": rows_changed(lambda row: [*row[:3], row[3].lower(), *row[4:]]),
    "plus with standard columns": "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC\n"
    + CLEAN,
}


@pytest.mark.parametrize("lang", ["en", "it", "sv"])
def test_the_sample_is_read_as_the_conllu_package_reads_it(lang):
    text = (DATA / f"{lang}.conllu").read_text(encoding="utf-8")
    sentences = list(read(DATA / f"{lang}.conllu"))
    assert "".join(sentence.conllu for sentence in sentences) == text
    for ours, theirs in zip(sentences, conllu_package.parse(text), strict=True):
        assert (ours.sent_id, ours.text) == (theirs.metadata["sent_id"], theirs.metadata["text"])
        fields = ("id", "form", "lemma", "upos", "head", "deprel")
        assert [[getattr(word, name) for name in fields] for word in ours.words] == [
            [token[name] for name in fields] for token in theirs if isinstance(token["id"], int)
        ]


def test_unusual_but_valid_rows_come_back_byte_for_byte(write):
    (sentence,) = read(write("a", UNUSUAL))
    assert (sentence.conllu, sentence.sent_id, sentence.text) == (UNUSUAL, "s=1", "Nell'_ 10 000 #")
    assert [word.lemma for word in sentence.words] == ["in", "il", "_", "10 000", "#"]
    assert parse_sentence(sentence.conllu) == sentence


@pytest.mark.parametrize("variant", MENDED)
def test_what_is_not_ten_column_conllu_becomes_the_clean_file(write, variant):
    assert list(read(write("a", MENDED[variant]))) == list(read(write("b", CLEAN)))


@pytest.mark.parametrize("variant", KEPT)
def test_other_spellings_give_the_same_words_and_are_kept_as_given(write, caplog, variant):
    sentences = list(read(write("a", KEPT[variant])))
    assert [s.words for s in sentences] == [s.words for s in read(write("b", CLEAN))]
    assert "".join(sentence.conllu for sentence in sentences) == KEPT[variant]
    assert not caplog.messages


def test_a_missing_lemma_is_the_form_in_lower_case(write):
    (sentence,) = read(write("a", conllu("İzmir/_/PROPN/0/root ÄR/_/AUX/1/cop")))
    assert [word.lemma for word in sentence.words] == ["izmir", "är"]


def test_extra_columns_move_to_misc(write):
    text = (
        "# global.columns = FORM UPOS HEAD DEPREL PARSEME:MWE\n#\tSYM\t0\troot\t1:VID\nup\tADP\t1\tdep\t*\n"
    )
    (sentence,) = read(write("a", text))
    assert [(word.form, word.misc) for word in sentence.words] == [("#", "PARSEME:MWE=1:VID"), ("up", "_")]


def test_a_spacy_root_may_be_its_own_head(write):
    (sentence,) = read(write("a", conllu("no//DET/2/neg way//NOUN/2/ROOT")))
    assert [(word.head, word.deprel) for word in sentence.words] == [(2, "det"), (0, "root")]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (MENDED["spaces"], "a:2: the columns are separated by spaces.*and in 1 more sentence"),
        (conllu("a//X/0/root b//X/0/root"), "a:2: the sentence has 2 roots"),
        (conllu("a//NN/0/root"), 'a:1: "NN" is not a UD tag'),
        (conllu("a//X/0/root b//X/1/attribute"), 'a:2: "attribute" is not a UD relation'),
    ],
    ids=range(4),
)
def test_warnings(write, caplog, text, warning):
    assert list(read(write("a", text)))
    (message,) = caplog.messages
    assert re.match(warning, message)


ONE = conllu("a//X/0/root")
RANGE = "\tab" + "\t_" * 8 + "\n"
REFUSED = {
    "a: the file is empty$": " \n\n",
    "a: the file is empty but for comments": "# note\n",
    'a:1: this is not CoNLL-U: .* found "10 people': "10 people and their friends bought 5 red apples now\n",
    "a:2: word 2 has head 31, but the sentence has 2 words": conllu("a//X/0/root b//X/31/dep"),
    'a:1: word 1 has head "-1"': conllu("a//X/-1/root"),
    'a:1: word 1 has head "²"': conllu("a//X/²/root"),
    r"a:2: the heads form a cycle \(2 -> 3 -> 2\)$": conllu("a//X/0/root b//X/3/dep c//X/2/dep"),
    r"a:1: the heads form a cycle \(1 -> 1\), and the sentence has no root": conllu("a//X/1/root"),
    "a:3: the row has 8 columns, and 10 are needed": ONE + ONE.replace("\t_\t_\n", "\n"),
    "a:3: the row has no tabs, and spaces cut it into 11": ONE + ONE.replace("\t", " ").replace("X", "b X"),
    "a:2: expected word 2, found word 1: is a blank line missing": ONE[:-1] + ONE,
    'a:1: the ID "١" is not': ONE.replace("1", "١") + ONE,
    "a:1: the sentence is untagged": conllu("a//_/0/root b//_/1/dep"),
    "a:2: word 2 is untagged": conllu("a//X/0/root b//_/1/dep"),
    "a:1: the sentence is unparsed": conllu("a//X/_/_ b//X/_/_"),
    "a:2: word 2 is unparsed: it has no DEPREL": conllu("a//X/0/root b//X/1/_"),
    "a:1: word 1 has an empty form": conllu("/a/X/0/root"),
    "a:1: multiword token 1-2 ends outside": "1-2" + RANGE + ONE,
    "a:2: multiword token 1-2 overlaps": 2 * ("1-2" + RANGE) + conllu("a//X/0/root b//X/1/dep"),
    "a:1: the sentence has no words": "# sent_id = 1\n\n# sent_id = 2\n" + ONE,
    "a:3: the sentence has no words": ONE + "# sent_id = 2\n",
    "a:1: global.columns lacks HEAD, DEPREL": "# global.columns = ID FORM UPOS\n1\ta\tX\n",
    "a:1: the form of word 1 is longer than the limit of 1,000": conllu("x" * 1001 + "/x/X/0/root"),
    "a:1: the sentence's id is longer": conllu("a//X/0/root", "x" * 1001),
    "a:1: the sentence has 2,001 words": conllu("a//X/0/root" + " b//X/1/dep" * 2000),
    "a:2: global.columns must stand before": ONE[:-1] + "# global.columns = FORM HEAD UPOS DEPREL\n",
    "a:1: the sentence is longer than the limit of 10,000 lines": ONE[:-1] * 10_001,
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals(write, message):
    with pytest.raises(InputError, match="^" + message):
        list(read(write("a", REFUSED[message])))


def test_a_sentence_at_the_limits_is_read(write):
    chain = " ".join(f"w//X/{head}/dep" for head in range(1, 2000))
    (sentence,) = read(write("a", conllu("x" * 1000 + "//X/0/root " + chain)))
    assert len(sentence) == 2000


def test_the_first_twenty_errors_are_listed_and_all_are_counted(write):
    with pytest.raises(InputError) as raised:
        list(read(write("a", conllu("a//X/7/root") * 25)))
    first, *rest = str(raised.value).splitlines()
    assert first == "25 errors in the input, of which the first 20:"
    assert [line.split(":")[1] for line in rest] == [str(number) for number in range(1, 40, 2)]
