import polib
import pytest
from units import catalogue, texts_of

from lexweave.errors import InputError
from lexweave.reading.sources import files_with_languages

LIDS = {
    "fr": "couvercle",
    "fr_CA": "couvert",
    "de": "Deckel",
    "zh_CN": "盖子",
    "zh_TW": "蓋子",
    "en_GB": "lid",
}


@pytest.fixture(autouse=True)
def folders(write):
    for lang, lid in LIDS.items():
        text = catalogue(lang, ("lid", lid))
        for stem, compiled in ((f"po/{lang}", "gmo"), (f"locale/{lang}/LC_MESSAGES/app", "mo")):
            write(f"{stem}.po", text)
            write(f"{stem}.{compiled}", polib.pofile(text).to_binary())
    for folder in ("po", "locale"):
        write(f"{folder}/app.pot", catalogue("", ("lid", "")))
        write(f"{folder}/terms.tsv", "term\tpos\nlid\tNOUN\n")
        for name in ("LINGUAS", "README.md", "Makefile.in"):
            write(f"{folder}/{name}", "fr de\n")


@pytest.mark.parametrize("source", ["po", "locale", "po/*.po", "locale/*"])
def test_a_folder_gives_one_catalogue_for_each_language(source):
    assert texts_of(source) == [("lid", "couvercle")]
    assert texts_of(source, "fr-CA,en") == [("couvert", "lid")]
    assert [held for _, held in files_with_languages(source, ["fr", "en", "de"])] == [
        ["en", "de"],
        ["fr", "en"],
    ]


def test_formats_mix_and_an_untranslated_file_is_no_fault(write, caplog):
    write("locale/fr/LC_MESSAGES/new.po", catalogue("fr", ("pan", "")))
    write("locale/fr/LC_MESSAGES/readme.mo", polib.pofile(catalogue("fr", ("pot", "casserole"))).to_binary())
    write("locale/more.csv", "fr,en\nfour,oven\n")
    assert texts_of("locale") == [("lid", "couvercle"), ("pot", "casserole"), ("oven", "four")]
    assert "entries left out: 1 untranslated" in caplog.text


def test_a_compiled_copy_is_known_by_its_messages(write):
    write("locale/fr/LC_MESSAGES/renamed.mo", polib.pofile("po/fr.po").to_binary())
    write(
        "locale/other/fr/LC_MESSAGES/app.mo", polib.pofile(catalogue("fr", ("pot", "casserole"))).to_binary()
    )
    assert texts_of("locale") == [("lid", "couvercle"), ("pot", "casserole")]


def test_only_a_wanted_file_must_be_sound(write):
    write("po/sv.po", "")
    assert texts_of("po") == [("lid", "couvercle")]
    with pytest.raises(InputError, match=r"po/sv\.po: the file is empty"):
        texts_of("po", "en,sv")


def test_tables_and_memories_in_other_languages_are_skipped(write):
    write("t/1.txt", "lid\tcouvercle\n")
    write("t/2.tsv", "en\tde\npot\tTopf\n")
    write("t/de.csv", "source,target\noven,Ofen\n")
    write("t/fr.csv", "source,target\noven,four\n")
    write(
        "t/it.tmx", '<tmx><tu><tuv lang="en"><seg>a</seg></tuv><tuv lang="it"><seg>b</seg></tuv></tu></tmx>'
    )
    assert texts_of("t") == [("lid", "couvercle"), ("oven", "four")]


def test_varieties_are_chosen_and_not_mixed(caplog):
    with pytest.raises(
        InputError, match="po: there are catalogues in zh-CN, zh-TW: give one of these for zh"
    ):
        texts_of("po", "en,zh")
    assert texts_of("po", "en,zh-Hant") == [("lid", "蓋子")]
    texts_of(["po/zh_CN.po", "po/zh_TW.po"], "en,zh")
    assert "zh mixes zh-CN (po/zh_CN.po), zh-TW (po/zh_TW.po)" in caplog.text


def test_a_language_that_no_file_has(write):
    write("po/sv.po", catalogue("sv", ("the lid of the pot", "grytlocket")))
    with pytest.raises(InputError, match=r"po: no file holds en,it; the files' languages are: de, .*zh-TW"):
        texts_of("po", "en,it")
