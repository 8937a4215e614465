import random

import pytest
from treebank import conllu

import lexweave
from lexweave.errors import InputError
from lexweave.reading.parallel import ReadOptions, StoredHeading, StoredText, open_parallel, read_pairs

UNPARSED = {"en": "none", "it": "none"}


@pytest.fixture(scope="module")
def texts():
    with open_parallel(lexweave.sample()) as text:
        return {lang: [each.trees[lang].text for each in text.segments()] for lang in text.languages}


@pytest.fixture
def check(write):
    def check(en, it, **options):
        files = {"en": write("a.txt", "\n".join(en)), "it": write("b.txt", "\n".join(it))}
        return lexweave.check(files, parsers=UNPARSED, **options)

    return check


def trees(lengths):
    return "".join(conllu("a//X/0/root" + " b//X/1/dep" * size) for size in lengths)


def test_sound_lines_pass_in_silence(check, texts, caplog):
    for count in (3, 12, 60):
        assert check(texts["en"][:count], texts["it"][:count]).startswith(f"{count} segments")
    assert not caplog.text


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda it: [*it[1:], "Fine."], r"b.txt:\d: from about here, it comes 1 place too early for en"),
        (lambda it: [*it[:20], "Uno.", "Due.", *it[20:-2]], r"b.txt:2\d: .*it comes 2 places too late"),
        (lambda it: it[::-1], "b.txt:1: it seems no translation of en.*documents=True"),
    ],
)
def test_lines_in_a_wrong_order_are_refused(check, texts, caplog, change, message):
    with pytest.raises(InputError, match=f"{message}.*force=True"):
        check(texts["en"], change(texts["it"]))
    assert check(texts["en"], change(texts["it"]), force=True).startswith("60 segments")
    assert "b.txt:" in caplog.text


def test_wrong_languages_are_refused(check, texts):
    with pytest.raises(InputError, match=r"^a.txt: the en reads as it, and the it as en. Swap"):
        check(texts["it"], texts["en"])
    for other in ("sv", "en"):
        with pytest.raises(InputError, match=f"^b.txt: it is given as it, but reads as {other}"):
            check(texts["en"], texts[other])
    assert check(texts["it"], texts["en"], force=True).startswith("60 segments")


def test_a_table_with_swapped_or_shifted_columns_is_refused(write, texts):
    def check(en, it):
        table = write("a.tsv", "".join(f"{a}\t{b}\n" for a, b in zip(["en", *en], ["it", *it], strict=False)))
        return lexweave.check({"en,it": table}, parsers=UNPARSED)

    with pytest.raises(InputError, match=r"Swap the two codes"):
        check(texts["it"], texts["en"])
    with pytest.raises(InputError, match=r"1 place too early"):
        check(texts["en"], texts["it"][1:])


def test_a_catalogue_may_repeat_its_source(write, texts):
    entries = "".join(f'msgid "{n} {text}"\nmsgstr "{n} {text}"\n\n' for n, text in enumerate(texts["en"]))
    assert lexweave.check({"en,it": write("it.po", entries)}, parsers=UNPARSED).startswith("60 segments")


def test_trees_by_position_are_refused_also_beside_a_stored_language(write, segments_of, caplog):
    lengths = random.Random(1).choices(range(2, 30), k=80)
    en, it = write("en", trees(lengths)), write("it", trees([*lengths[1:], 5]))
    with pytest.raises(InputError, match=r"it comes 1 place too early for en"):
        segments_of({"en": en, "it": it})
    rows = [StoredHeading(str(n + 1), "en", None, None, n, size + 1) for n, size in enumerate(lengths)]
    stored = StoredText("position", frozenset(["en"]), lambda: rows)
    for files in ({"it": it}, {"it": it, "sv": write("sv", trees([*lengths[1:], 6]))}):
        with (
            pytest.raises(InputError, match=r"for the stored en"),
            open_parallel(files, ReadOptions(), stored),
        ):
            pass
    assert len(read_pairs(en, it)) == 80
    assert "1 place too early" in caplog.text


def test_force_reaches_documents(check, texts):
    with pytest.raises(InputError, match=r"reads as sv.*force=True"):
        check(texts["en"], texts["sv"], documents=True)
    assert "segments" in check(texts["en"], texts["sv"], documents=True, force=True)


def test_single_words_in_another_script_pass(write):
    en = [
        "Desktop",
        "Documents",
        "Download",
        "Music",
        "Pictures",
        "Projects",
        "Public",
        "Templates",
        "Videos",
        "Movies",
        "Photos",
        "Share",
    ]
    zh = ["桌面", "文档", "下载", "音乐", "图片", "项目", "公共", "模板", "视频", "电影", "照片", "共享"]
    files = {"en": write("a.txt", "\n".join(en * 3)), "zh": write("b.txt", "\n".join(zh * 3))}
    assert lexweave.check(files, parsers={"en": "none", "zh": "none"}).startswith("36 segments")
