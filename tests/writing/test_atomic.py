import os

import pytest

from lexweave.errors import InputError
from lexweave.writing.atomic import write_text


def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path):
    def failing():
        yield "half"
        raise KeyboardInterrupt

    path = tmp_path / "terms.csv"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_text(path, failing())
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("terms.csv", "old")]


def test_folders_are_made_and_line_ends_kept(tmp_path):
    write_text(tmp_path / "new folder" / "é.txt", ["à\r\n", "b\n"])
    assert (tmp_path / "new folder" / "é.txt").read_bytes() == "à\r\nb\n".encode()


@pytest.mark.skipif(os.name == "nt", reason="links and modes are POSIX's")
def test_a_link_and_a_mode_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.touch(mode=0o600)
    link.symlink_to(target)
    write_text(link, ["new"])
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (True, "new", 0o600)


@pytest.mark.parametrize("destination", [None, "-"])
def test_standard_output(destination, capsys):
    write_text(destination, ["a", "b"])
    assert capsys.readouterr().out == "ab"


def test_a_place_that_cannot_be_written_is_named(tmp_path):
    with pytest.raises(InputError, match="this is a folder"):
        write_text(tmp_path, ["a"])
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match=r"out\.csv: cannot be written"):
        write_text(tmp_path / "file" / "out.csv", ["a"])
