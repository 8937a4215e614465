"""A corpus of keyed strings, the second time."""

import json

import pytest

from lexweave.errors import InputError

NOUNS = {
    "en": "lid door key valve pump filter spring chain wheel lamp",
    "de": "Deckel Tür Schlüssel Ventil Pumpe Filter Feder Kette Rad Lampe",
    "fr": "couvercle porte clé vanne pompe filtre ressort chaîne roue lampe",
}
VERBS = {"en": "Check", "de": "Prüfe", "fr": "Vérifier"}


@pytest.fixture
def build(store, write):
    def build(languages, edit=lambda lang, strings: strings, name="{}.json"):
        files = {}
        for lang in languages.split():
            strings = {f"k{n}": f"{VERBS[lang]} {noun}" for n, noun in enumerate(NOUNS[lang].split())}
            files[lang] = write(name.format(lang), json.dumps(edit(lang, strings), indent=1))
        store.build("app", files, parsers=dict.fromkeys(files, "none"))
        rows = store.cypher(
            "MATCH (g:Segment)-[:HAS_SENTENCE]->(s) RETURN g.id AS id, s.lang AS lang, s.text AS text"
        )
        found = {}
        for row in rows:
            found.setdefault(row["id"], {})[row["lang"]] = row["text"]
        return found

    return build


LID = {"en": "Check lid", "de": "Prüfe Deckel", "fr": "Vérifier couvercle"}


def test_the_next_release_adds_replaces_and_retires(build):
    def release(lang, strings):
        del strings["k1"]
        return strings | ({"k2": "", "k3": "Ventil prüfen", "new": "Neu"} if lang == "de" else {"new": "New"})

    build("en de")
    build("en fr")
    found = build("en de", release)
    assert found["new"] == {"en": "New", "de": "Neu"}
    assert found["k3"]["de"] == "Ventil prüfen"
    assert set(found["k1"]) == set(found["k2"]) == {"en", "fr"}
    assert "k1" not in build("en fr", lambda lang, strings: {k: v for k, v in strings.items() if k != "k1"})


@pytest.mark.parametrize("later", ["en fr", "fr"])
@pytest.mark.parametrize("name", ["{}.json", "v2/{}/app.json"])
def test_a_later_language_joins_by_key_whatever_its_file_is_called(build, later, name):
    build("en de")
    found = build(later, lambda lang, strings: dict(reversed(strings.items())), name)
    assert (len(found), found["k0"]) == (10, LID)


@pytest.mark.parametrize("later", ["en fr", "fr"])
def test_a_renamed_key_keeps_its_segment_also_for_a_later_language(build, later):
    def renamed(lang, strings):
        return {"lid": strings.pop("k0"), **strings}

    before = build("en de")
    assert build("en de", renamed) == before
    found = build(later, renamed)
    assert (len(found), found["k0"]) == (10, LID)


def test_a_translation_alone_replaces_its_own_texts(build):
    build("en de")
    found = build("de", lambda lang, strings: strings | {"k0": "Deckel prüfen"})
    assert (len(found), found["k0"]) == (10, {"en": "Check lid", "de": "Deckel prüfen"})


def test_a_language_with_other_keys_is_not_paired_by_position(build):
    build("en de")
    with pytest.raises(InputError, match="the corpus has none of these keys"):
        build("fr", lambda lang, strings: {f"x{key}": text for key, text in strings.items()})
