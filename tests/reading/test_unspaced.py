"""Chinese and Japanese from text to entries, with spaCy's pipelines and with no parser."""

from importlib.util import find_spec

import pytest

import lexweave
from lexweave.align.methods import load_aligner
from lexweave.concepts import unstored
from lexweave.reading.parallel import open_parallel

PIPELINES = {"en": "en_core_web_md", "ja": "ja_core_news_md", "zh": "zh_core_web_md"}
both_parsers = pytest.mark.parametrize("parser", ["spacy", "none"])


def require(lang):
    if not find_spec(name := PIPELINES[lang[:2]]):
        pytest.skip(f"{name} is not installed: lexweave parsers install {lang}")


@pytest.fixture
def entries(tmp_path):
    def entries(lang, parser, rows):
        for each in ("en", lang) if parser == "spacy" else ("en",):
            require(each)
        path = tmp_path / "text.tsv"
        path.write_text("".join(f"{a}\t{b}\n" for a, b in [("en", lang), *rows.items()]), encoding="utf-8")
        with open_parallel({f"en,{lang}": path}, lexweave.ReadOptions(parsers={lang: parser})) as text:
            segments = unstored.aligned(text.segments(), ("en", lang), load_aligner("learned"))
        found = {}
        for concept in unstored.concepts_of(unstored.extracted(segments, ("en", lang))):
            found.setdefault(concept.terms["en"][0], set()).update(concept.terms[lang])
        return found

    return entries


@both_parsers
@pytest.mark.parametrize(
    ("lang", "words"),
    [
        ("zh", "无法 读取 源 列表 。"),
        ("zh", "下载 源代码 包"),
        ("zh", "用 UTF-8 编码 PostgreSQL 的 URI"),
        ("zh-TW", "讀取 資料庫 的 位元組 時 發生 錯誤"),
        ("ja", "IPv6 と UTF-8 の 設定 を 開く"),
    ],
)
def test_words_are_whole_and_as_written(parser, lang, words):
    if parser == "spacy":
        require(lang)
    (tree,) = lexweave.parse(words.replace(" ", ""), lang, parser=parser)
    assert [word.form for word in tree.words] == words.split()
    assert [word.key for word in tree.words] == words.lower().split()


@both_parsers
def test_a_run_of_latin_letters_is_one_word_with_its_capitals(entries, parser):
    rows = {
        "The URI is too long.": "URI 太长。",
        "The LDAP server is offline.": "LDAP 服务器已离线。",
        "The PostgreSQL database is empty.": "PostgreSQL 数据库为空。",
    }
    found = entries("zh", parser, rows)
    assert [found[name] for name in ("URI", "PostgreSQL", "LDAP")] == [{"URI"}, {"PostgreSQL"}, {"LDAP"}]
    assert (found["server"], found["LDAP server"]) == ({"服务器"}, {"LDAP 服务器"})


@both_parsers
def test_no_half_of_a_word_is_glued_to_the_next(entries, parser):
    rows = {
        "Cannot read the source list.": "无法读取源列表。",
        "Download the source code package.": "下载源代码包。",
    }
    found = entries("zh", parser, rows)
    assert found["source"] <= {"源", "源代码"}
    assert (found["source list"], found["download"], found["read"]) == ({"源列表"}, {"下载"}, {"读取"})


@both_parsers
def test_traditional_characters_are_cut_as_well_as_simplified_ones(entries, parser):
    rows = {
        "Open the folder.": "開啟資料夾。",
        "Delete the database.": "刪除資料庫。",
        "The database is empty.": "資料庫是空的。",
        "An error occurred while reading the image file.": "讀取影像檔時發生錯誤。",
    }
    found = entries("zh-TW", parser, rows)
    assert (found["database"], found["folder"]) == ({"資料庫"}, {"資料夾"})


@both_parsers
def test_names_keep_their_capitals_in_japanese(entries, parser):
    rows = {
        "Ubuntu starts the server.": "Ubuntuがサーバーを起動します。",
        "Update Firefox and Python.": "FirefoxとPythonを更新します。",
    }
    found = entries("ja", parser, rows)
    assert [found[name] for name in ("Ubuntu", "Firefox", "Python")] == [{"Ubuntu"}, {"Firefox"}, {"Python"}]


def test_a_japanese_noun_keeps_the_suffix_that_makes_it(entries):
    found = entries("ja", "spacy", {"The height of the window": "ウィンドウの高さ"})
    assert found["height"] == {"高さ"}


@both_parsers
def test_a_chinese_negation_stays_with_its_word(entries, parser):
    rows = {
        "The password is incorrect.": "密码不正确。",
        "The file has an invalid width.": "文件具有不正确的宽度。",
    }
    found = entries("zh", parser, rows)
    assert all("不正确" in term for terms in found.values() for term in terms if "正确" in term)
    assert parser == "none" or found["incorrect"] == {"不正确"}
