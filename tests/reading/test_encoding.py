import bz2
import gzip
import io
import lzma
import os
import threading

import pytest

from lexweave.errors import InputError
from lexweave.reading import encoding
from lexweave.reading.encoding import read_lines, read_text

TEXT = "perché la città è più bella\n\n水 😀\x85\u2028\x0c end\n"
ITALIAN = "La città è più bella perché c'è il fiume.\n"
FORMS = {
    "bom": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16 big-endian": ("\ufeff" + TEXT).encode("utf-16-be"),
    "utf-16 unmarked": TEXT.encode("utf-16-le"),
    "utf-16 big-endian unmarked": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "crlf": TEXT.replace("\n", "\r\n").encode(),
    "cr": TEXT.replace("\n", "\r").encode(),
    "cr crlf": TEXT.replace("\n", "\r\r\n").encode(),
    "joined with marks": TEXT.replace("\n水", "\n\ufeff水").encode("utf-8-sig"),
    "gzip": gzip.compress(TEXT.encode("utf-16"), mtime=0),
    "xz": lzma.compress(TEXT.encode()),
    "bzip2": bz2.compress(TEXT.encode()),
}


@pytest.mark.parametrize("chunk", [1, 3, 1 << 18])
@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_text_wherever_chunks_end(write, monkeypatch, form, chunk):
    monkeypatch.setattr(encoding, "_CHUNK", chunk)
    assert read_text(write("a", FORMS[form])) == TEXT
    assert list(read_lines("a")) == TEXT.split("\n")[:-1]


def test_standard_input_may_be_compressed(monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(FORMS["gzip"])))
    assert read_text("-") == TEXT


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_named_pipe(tmp_path):
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    threading.Thread(target=pipe.write_bytes, args=[FORMS["xz"]], daemon=True).start()
    assert read_text(pipe) == TEXT


@pytest.mark.parametrize(
    ("text", "lang", "code_page"),
    [
        (ITALIAN, "it", "cp1252"),
        (ITALIAN, "en,it", "cp1252"),
        (ITALIAN, "it", "mac-roman"),
        ("Översvämningen når över ån i går.\n", "sv", "latin-1"),
        ("Řeka zaplavila náměstí a všechny školy.\n", "en,cs", "cp1250"),
        ("Река вышла из берегов. Мост закрыт.\n", "ru", "cp1251"),
        ("Река вышла из берегов. Мост закрыт.\n", "ru", "koi8-r"),
        ("Roma è bella, lì.\n", "it", "cp1252"),
        ("Vylepšila svůj účet.\n", "cs", "iso8859-2"),
        ("川の水位が上がりました。\n", "ja", "shift_jis"),
    ],
)
def test_a_code_page_that_the_language_settles(write, text, lang, code_page):
    assert read_text(write("a", text.encode(code_page)), lang=lang) == text


def test_a_doubtful_code_page_is_named_once(write, caplog):
    write("doubtful", "città\n".encode("cp1252"))
    assert read_text("doubtful", lang="it") == read_text("doubtful", lang="it") == "città\n"
    assert caplog.messages == ["doubtful: read as cp1252; if its letters come out wrong, give encoding="]


@pytest.mark.parametrize("actual", ["utf-8", "cp1252"])
def test_the_first_accent_may_be_far_down(write, actual):
    text = "plain words\n" * 100_000 + ITALIAN
    assert read_text(write("a", text.encode(actual)), lang="it") == text


@pytest.mark.parametrize("text", ["GIF89a is old", "a ~{abcd~} +AGkAbg-", "a\x1b[2J\x07 é"])
def test_utf8_that_looks_like_something_else(write, text):
    assert read_text(write("a", text.encode())) == text


def test_the_option_wins(write):
    assert read_text(write("a", "clé".encode()), "cp1252") == "clÃ©"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (ITALIAN.encode() + b"a\xffb\n", "a:2: the text is not valid utf-8"),
        (b"\xef\xbb\xbfone\ntwo \xe8\n", "a:2: the text is not valid utf-8"),
        (TEXT.encode("utf-16")[:-1], "a:3: the text is not valid utf-16"),
        (b"some text and more of it, and yet more of it, and so on\n\0\n", "a:2: this is not a text file"),
        (FORMS["gzip"][:-9], "a: the compressed file is damaged"),
        (FORMS["xz"][:20] + bytes(40), "a: the compressed file is damaged"),
        (b"PK\x03\x04...", "a: this is a zip archive"),
        (b"ok\n" + b"x" * 100_001, "a:2: the line is longer than the limit of 100,000"),
    ],
    ids=range(8),
)
def test_refusals(write, content, message):
    with pytest.raises(InputError, match=message):
        list(read_lines(write("a", content)))


def test_a_missing_file_a_folder_and_an_unknown_encoding(write):
    with pytest.raises(InputError, match=r"^a: no such file$"):
        read_text("a")
    with pytest.raises(InputError, match="this is a folder"):
        read_text(".")
    for name in ("klingon", "base64"):
        with pytest.raises(InputError, match=f'unknown encoding "{name}"'):
            read_text(write("a", "text"), name)
