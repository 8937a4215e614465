import re
from pathlib import Path

import pytest

from lexweave.errors import InputError
from lexweave.translate.gf.language_file import FOLDER_VARIABLE, language_files, load_language


@pytest.fixture
def write_dutch(tmp_path, monkeypatch):
    """Writes nl.toml as the English file, with one replacement."""
    english = language_files()["en"].read_text(encoding="utf-8").replace('"Eng"', '"Dut"')
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    return lambda old, new: (tmp_path / "nl.toml").write_text(english.replace(old, new), "utf-8")


def test_six_languages_are_shipped():
    codes = [load_language(lang).code for lang in ("en", "it", "sv", "fr", "de", "es")]
    assert codes == ["Eng", "Ita", "Swe", "Fre", "Ger", "Spa"]


def test_a_region_uses_its_language():
    assert load_language("de-CH").code == "Ger"


def test_a_missing_language_says_how_to_add_it():
    with pytest.raises(InputError, match=f"nl.toml .* {FOLDER_VARIABLE}"):
        load_language("nl")


def test_the_data_file_in_the_docs_adds_a_language(tmp_path, monkeypatch):
    page = (Path(__file__).parents[3] / "docs" / "guides" / "gf.md").read_text(encoding="utf-8")
    (tmp_path / "nl.toml").write_text(re.search("```toml\n(.*?)```", page, re.DOTALL)[1], encoding="utf-8")
    monkeypatch.setenv(FOLDER_VARIABLE, str(tmp_path))
    assert load_language("nl").code == "Dut"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('code = "Dut"', "", "the key 'code' is missing"),
        ('"Dut"', '"../nl"', "code must be"),
        ("particle =", "other =", "syntax.particle"),
        ("bound_prefix =", "other =", "syntax.bound_prefix"),
        ("(.*s)is", "(.*sis", "bad regular expression"),
        (r"\1es", r"\2es", "invalid group reference"),
        ("[syntax]", "[syntax", "not a GF data file"),
        ("mkPN {text}", "mkPN {txet}", r"syntax.name has \{txet\}"),
    ],
)
def test_a_faulty_data_file_is_named(write_dutch, old, new, message):
    write_dutch(old, new)
    with pytest.raises(InputError, match=f"nl.toml.*{message}"):
        load_language("nl")
