"""A corpus follows its files, and no text is counted twice."""

import pytest
from graphs import faults, lexicon, snapshot

from lexweave import InputError

NOUNS = {
    "folder": ("dossier", "Ordner"),
    "file": ("fichier", "Datei"),
    "window": ("cadre", "Fenster"),
    "printer": ("traceur", "Drucker"),
    "report": ("rapport", "Bericht"),
}
VERBS = {"Open": ("Ouvrir", "öffnen"), "Close": ("Fermer", "schließen")}
FRENCH = {f"{v} the {n}": f"{VERBS[v][0]} le {NOUNS[n][0]}" for v in VERBS for n in NOUNS}
GERMAN = {f"{v} the {n}": f"{NOUNS[n][1]} {VERBS[v][1]}" for v in VERBS for n in NOUNS}
NEXT = {"Save the file": "Garder le fichier", **FRENCH, "Open the report": "Ouvrir le bilan"}
del NEXT["Close the printer"]


@pytest.fixture
def build(store, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def build(name, messages, lang="fr", corpus="app", command=store.build, **options):
        entries = (
            "#, fuzzy\n" * target.startswith("?") + f'msgid "{source}"\nmsgstr "{target}"\n'
            for source, target in messages.items()
        )
        (tmp_path / name).write_text("\n".join(entries), encoding="utf-8")
        files, parsers = {f"en,{lang}": name}, {"en": "none", lang: "none"}
        if command == store.compare:
            return store.compare(files, corpus, **options)
        return command(corpus, files, parsers=parsers, **options)

    return build


def texts(store, lang="fr"):
    return {s.texts["en"]: s.texts[lang] for s in store.segments("app") if lang in s.texts}


def segments(run):
    return tuple(run.counts[f"segments_{how}"] for how in ("added", "replaced", "retired"))


def exported(store, tmp_path):
    for lang in ("en", "fr"):
        store.export.conllu("app", lang, tmp_path / "out.conllu")
        yield (tmp_path / "out.conllu").read_text(encoding="utf-8")


def test_a_release_gives_what_it_would_give_alone(store, build, tmp_path):
    build("1.po", FRENCH)
    assert segments(build("2.po", NEXT)) == (1, 1, 1)
    followed = (
        lexicon(store),
        [*exported(store, tmp_path)],
        store.audit("app", "en", "fr"),
        store.segments("app"),
    )
    assert faults(store) == []
    assert build("renamed.po", NEXT) is None
    store.remove("app")
    build("2.po", NEXT)
    assert followed == (
        lexicon(store),
        [*exported(store, tmp_path)],
        store.audit("app", "en", "fr"),
        store.segments("app"),
    )


@pytest.mark.parametrize("replace", [False, True])
def test_withdrawn_and_fuzzy_messages_go_and_come_back_with_the_run(store, build, tmp_path, replace):
    folder = {f"{verb} the folder": f"{french} le répertoire" for verb, (french, _) in VERBS.items()}
    build("1.po", {"Delete the secret folder": "Supprimer le répertoire secret", **folder})
    before = lexicon(store), [*exported(store, tmp_path)]
    run = build(
        "2.po", {"Open the folder": "Ouvrir le dossier", "Close the folder": "?Fermer"}, replace=replace
    )
    assert (texts(store), segments(run)) == ({"Open the folder": "Ouvrir le dossier"}, (0, 1, 2))
    assert store.remove(run=run.id).restored == 5
    assert (lexicon(store), [*exported(store, tmp_path)]) == before
    assert faults(store) == []


def test_the_original_stays_while_any_catalogue_has_it(store, build):
    build("fr.po", FRENCH)
    build("de.po", GERMAN, "de")
    first = build("fr.po", NEXT)
    assert texts(store, "de") == GERMAN
    assert build("de.po", GERMAN, "de") is None
    build("de.po", {key: text for key, text in GERMAN.items() if key in NEXT}, "de")
    assert store.stats().corpora[0].sentences == {"en": 10, "fr": 10, "de": 9}
    store.remove(run=first.id)
    assert texts(store) == FRENCH
    assert store.stats().corpora[0].sentences == {"en": 10, "fr": 10, "de": 9}
    assert faults(store) == []


@pytest.mark.parametrize("size", [1, 5, 8])
def test_a_part_withdraws_nothing_until_it_is_told_to(store, build, caplog, size):
    build("fr.po", FRENCH)
    part = dict(list(FRENCH.items())[:size])
    assert build("part.po", part) is None
    assert f"the {10 - size} stored segments that it lacks stay" in caplog.text
    assert segments(build("part.po", part, withdraw=True)) == (0, 0, 10 - size)
    assert texts(store) == part


def test_a_corrected_part_is_taken_in_and_the_next_release_is_still_known(store, build):
    build("fr.po", FRENCH)
    assert segments(build("fix.po", {"Close the printer": "Fermer la presse"})) == (0, 1, 0)
    build("next.po", NEXT)
    assert texts(store) == NEXT


def test_a_release_can_be_told_to_withdraw_nothing(store, build):
    build("fr.po", FRENCH)
    build("fr.po", NEXT, withdraw=False)
    assert texts(store) == FRENCH | NEXT


def test_two_programs_of_one_corpus_each_follow_their_own_file(store, build):
    player = {
        "Close the printer": FRENCH["Close the printer"],
        "Play": "Lire",
        "Stop": "Arrêt",
        "Mute": "Muet",
    }
    build("messages.po", FRENCH)
    build("messages.po", player)
    assert segments(build("messages.po", NEXT)) == (1, 1, 0)
    assert texts(store) == NEXT | player


def test_taking_back_an_earlier_release_leaves_the_latest(store, build):
    first, second = build("1.po", FRENCH), build("2.po", NEXT)
    latest = NEXT | {"Save the file": "Sauver le fichier"}
    third = build("3.po", latest)
    assert store.remove(run=second.id).redone == [third.id]
    assert texts(store) == latest
    store.remove(run=third.id)
    assert texts(store) == FRENCH
    store.remove(run=first.id)
    assert store.corpora() == []
    store.remove(run=store.runs()[-1].id)
    assert (texts(store), faults(store)) == (FRENCH, [])


@pytest.mark.parametrize(("messages", "lang"), [(FRENCH, "fr"), (NEXT, "fr"), (GERMAN, "de")])
def test_a_stored_text_is_refused_a_second_name(store, build, messages, lang):
    build("fr.po", FRENCH)
    before = snapshot(store)
    with pytest.raises(InputError, match='corpus "app" has this text already'):
        build("copy.po", messages, lang, corpus="other")
    assert snapshot(store) == before


def test_another_translation_of_a_stored_original_is_a_text_of_its_own(store, build):
    build("fr.po", FRENCH)
    assert build("other.po", {key: text + " svp" for key, text in FRENCH.items()}, corpus="other")


def test_renamed_documents_and_other_formats_are_the_same_text(store, build, tmp_path):
    build("fr.po", FRENCH)
    before = lexicon(store)
    rows = (f"key{n},{source},{target}\n" for n, (source, target) in enumerate(FRENCH.items()))
    (tmp_path / "table.csv").write_text("id,en,fr\n" + "".join(rows), encoding="utf-8")
    store.build("app", {"en,fr": "table.csv"}, parsers={"en": "none", "fr": "none"})
    assert (lexicon(store), len(store.segments("app"))) == (before, 10)
    for name in ("guide", "guide-v2"):
        for lang, lines in (("en", FRENCH), ("fr", FRENCH.values())):
            text = "".join(f"{line} {n}00.\n\n" for n, line in enumerate(lines))
            (tmp_path / f"{name}.{lang}.md").write_text(text, encoding="utf-8")
        files = {lang: f"{name}.{lang}.md" for lang in ("en", "fr")}
        run = store.build("guide", files, documents=True, parsers={"en": "none", "fr": "none"})
    assert (run, len(store.segments("guide"))) == (None, 10)


def test_a_comparison_finds_the_corpus_and_changes_nothing(store, build):
    def compared(messages, lang="fr"):
        found = build("upload.po", messages, lang, corpus=None, command=store.compare)
        return found.corpus, found.kind, found.added, found.replaced, found.retired, found.lacking

    assert compared(FRENCH) == (None, "new", 10, 0, 0, 0)
    build("fr.po", FRENCH)
    before = snapshot(store)
    assert compared(FRENCH) == ("app", "same", 0, 0, 0, 0)
    assert compared(NEXT) == ("app", "release", 1, 1, 1, 0)
    assert compared(GERMAN, "de") == ("app", "translation", 10, 0, 0, 0)
    assert compared(dict(list(FRENCH.items())[:4])) == ("app", "part", 0, 0, 0, 6)
    assert compared({"Play": "Lire"}) == (None, "new", 1, 0, 0, 0)
    assert snapshot(store) == before


@pytest.mark.parametrize("last", [(GERMAN, "de"), (NEXT | {"Save the report": "Garder le bilan"}, "fr")])
def test_later_builds_are_as_if_the_release_had_not_been(store, build, last):
    build("1.po", FRENCH)
    build("3.po", *last)
    expected = lexicon(store), store.segments("app")
    store.remove("app")
    build("1.po", FRENCH)
    run = build("2.po", NEXT)
    build("3.po", *last)
    assert store.remove(run=run.id).outdated == []
    assert (lexicon(store), store.segments("app")) == expected
    assert (build("3.po", *last), faults(store)) == (None, [])
