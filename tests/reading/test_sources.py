import pytest

from lexweave.errors import InputError
from lexweave.reading.sources import source_files


@pytest.fixture(autouse=True)
def folder(write):
    for name in ("ch10.conllu", "ch2.conllu.gz", "ch2.txt", "README.md", "._ch2.conllu", "old/ch1.conllu"):
        write(f"città [1]/{name}", "")
        write(f"en/{name}", "")


def test_a_folder_gives_its_treebanks_in_natural_order():
    assert source_files("città [1]") == ["città [1]/ch2.conllu.gz", "città [1]/ch10.conllu"]


def test_a_folder_of_folders_of_text(write):
    write("raw/LICENSE.txt", "")
    write("raw/a/1.txt", "")
    assert source_files("raw/") == ["raw/a/1.txt"]


def test_globs_lists_and_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    assert source_files("en/**/*.conllu") == ["en/ch10.conllu", "en/old/ch1.conllu"]
    assert source_files(["en/ch2.txt", "-", "en/ch2.*"]) == ["en/ch2.txt", "-", "en/ch2.conllu.gz"]
    assert source_files("~/en/*.txt") == [str(tmp_path / "en/ch2.txt")]
    assert source_files("città [1]/ch2.txt") == ["città [1]/ch2.txt"]


def test_nothing_found(tmp_path):
    (tmp_path / "none").mkdir()
    with pytest.raises(InputError, match="none: the folder is empty"):
        source_files("none")
    with pytest.raises(InputError, match=r"en/\*.tmx: no such file"):
        source_files("en/*.tmx")
