"""A small catalogue from end to end, on trained spaCy pipelines."""

import json
import re
from importlib.util import find_spec

import pytest

MODELS = ("spacy", "en_core_web_md", "fr_core_news_md", "de_core_news_md")
pytestmark = pytest.mark.skipif(
    not all(map(find_spec, MODELS)), reason="needs spaCy's pipelines: lexweave parsers install en fr de"
)

MESSAGES = [
    ("The folder '%s' is empty.", "Le dossier « %s » est vide.", "Der Ordner »%s« ist leer."),
    ("The folder contains %d pictures.", "Le dossier contient %d images.", "Der Ordner enthält %d Bilder."),
    ("_Open the picture", "_Ouvrir l'image", "Das Bild ö_ffnen"),
    ("The <b>picture</b> is too large.", "L'<b>image</b> est trop grande.", "Das <b>Bild</b> ist zu groß."),
    (
        "The name of the folder is invalid.",
        "Le nom du dossier est invalide.",
        "Der Name des Ordners ist ungültig.",
    ),
    (
        "The pictures are in the folder {path}.",
        "Les images sont dans le dossier {path}.",
        "Die Bilder sind im Ordner {path}.",
    ),
    (
        "The option --size=<n> changes the picture.",
        "L'option --size=<n> modifie l'image.",
        "Die Option --size=<n> ändert das Bild.",
    ),
    (
        "The printer cannot read ~/album.cfg.",
        "L'imprimante ne peut pas lire ~/album.cfg.",
        "Der Drucker kann ~/album.cfg nicht lesen.",
    ),
]


def catalogue(column):
    entries = (
        f'#: album.c:{n}\nmsgid "{row[0]}"\nmsgstr "{row[column]}"\n' for n, row in enumerate(MESSAGES, 1)
    )
    return "\n".join(entries)


def rows(outcome):
    assert outcome.status == 0, outcome.err
    return [json.loads(line) for line in outcome.out.splitlines()]


def test_catalogues_give_a_clean_lexicon_with_no_options(cli, write):
    write("fr.po", catalogue(1))
    write("de.po", catalogue(2))
    (run,) = rows(cli("build", "album", "en,fr=fr.po", "en,de=de.po", "--json"))
    assert run["versions"]["de parser"].startswith("spacy:de_core_news_md 3.")
    concepts = rows(cli("concepts", "--min-score", "0", "--json"))
    best = {tuple(c["terms"].get(lang, [""])[0] for lang in ("en", "fr", "de")): c for c in concepts}
    assert {("folder", "dossier", "Ordner"), ("picture", "image", "Bild")} <= best.keys()
    terms = [term for concept in concepts for each in concept["terms"].values() for term in each]
    assert [term for term in terms if re.search(r"[%<>{}_~=«»]|--|Paris|size|album", term)] == []
    why = cli("why", best["picture", "image", "Bild"]["id"], "--limit", 5).out
    assert "L'<b>[image]</b> est trop grande." in why
    assert re.search(r"fr\.po:14 .*album\.c:4", why)


def test_parse_gives_a_ud_tree_for_each_line(cli):
    out = cli("parse", "en", "-", stdin="The %s is in the folder. Open it.\nIt works.\n").out
    first, second = (
        [line.split("\t") for line in tree.split("\n") if line[0] != "#"]
        for tree in out.strip().split("\n\n")
    )
    relations = {row[1]: row[7] for row in first}
    assert [relations[form] for form in ("%s", "is", "in", "folder", "Open")] == [
        "nsubj",
        "cop",
        "case",
        "root",
        "parataxis",
    ]
    assert [row[2] for row in second] == ["it", "work", "."]
