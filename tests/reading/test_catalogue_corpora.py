"""Catalogues as corpora: their ids, their later releases, their parsers and their way back to the file."""

import conllu
import pytest

from lexweave import ReadOptions
from lexweave.errors import InputError
from lexweave.reading.parsers.choosing import choose_parser

MESSAGES = {
    "Open the file '%s'": ("Ouvrir le fichier « %s »", "Die Datei »%s« öffnen"),
    "Close the <b>file</b>": ("Fermer le <b>fichier</b>", "Die <b>Datei</b> schließen"),
    "_Delete the file": ("_Supprimer le fichier", ""),
    "Open the folder": ("", "Den Ordner öffnen"),
}
FRENCH, GERMAN = ({source: both[place] for source, both in MESSAGES.items()} for place in (0, 1))
UNPARSED = dict.fromkeys(["en", "fr"], "none")


def catalogue(messages):
    entries = (
        f'#: src/menu.c:{line}\nmsgid "{source}"\nmsgstr "{target}"\n'
        for line, (source, target) in enumerate(messages.items(), 10)
    )
    return "\n".join(entries)


def xliff(*units):
    body = "".join(
        f'<trans-unit id="{id}"><source>{a}</source><target>{b}</target></trans-unit>' for id, a, b in units
    )
    file = f'<file source-language="en" target-language="fr"><body>{body}</body></file>'
    return f'<xliff version="1.2">{file}</xliff>'


class CountingParser:
    def __init__(self, name, fails_at=None):
        self.name, self.fails_at, self.texts = name, fails_at, []

    def parse(self, texts):
        if self.fails_at in texts:
            raise KeyboardInterrupt
        self.texts += texts
        return choose_parser("xx", "none").parse(texts)


def languages_by_source(segments):
    return {segment.trees["en"].text: set(segment.parts) for segment in segments}


def test_two_catalogues_of_one_source_make_one_corpus(write, segments_of):
    files = {"en,fr": write("fr.po", catalogue(FRENCH)), "en,de": write("de.po", catalogue(GERMAN))}
    assert languages_by_source(segments_of(files, parsers={**UNPARSED, "de": "none"})) == {
        "Open the file '%s'": {"en", "fr", "de"},
        "Close the <b>file</b>": {"en", "fr", "de"},
        "_Delete the file": {"en", "fr"},
        "Open the folder": {"en", "de"},
    }


def test_a_later_catalogue_joins_the_stored_one(write, store):
    store.build("c", {"en,fr": write("fr.po", catalogue(FRENCH))}, reading=ReadOptions(parsers=UNPARSED))
    store.build(
        "c",
        {"en,de": write("de.po", catalogue(GERMAN))},
        reading=ReadOptions(parsers={"en": "none", "de": "none"}),
    )
    (corpus,) = store.stats().corpora
    assert (corpus.segments, corpus.sentences) == (4, {"en": 4, "fr": 3, "de": 3})


def test_the_next_release_adds_what_is_new_and_replaces_what_has_changed(write, store):
    def imported(name, messages, **options):
        run = store.import_corpus(
            "c", {"en,fr": write(name, catalogue(messages))}, reading=ReadOptions(parsers=UNPARSED), **options
        )
        return run and (run.counts["sentences_added"], run.counts["sentences_removed"])

    assert imported("1.po", FRENCH) == (6, 0)
    release = {"Save the file": "Enregistrer le fichier", **FRENCH}
    assert imported("2.po", release) == (2, 0)
    assert imported("again.po", release) is None
    release["_Delete the file"] = "_Effacer le fichier"
    assert imported("3.po", release) == (1, 1)


def test_another_programs_catalogue_is_advised_a_corpus_of_its_own(write, store):
    store.import_corpus("c", {"en,fr": write("editor.po", catalogue(FRENCH))}, parsers=UNPARSED)
    other = catalogue({"_Delete the file": "_Effacer le fichier", "Play": "Lire", "Pause": "Suspendre"})
    with pytest.raises(
        InputError, match=r"under the id u\w+ \(fr, other.po:2\).*give it a corpus of its own"
    ):
        store.import_corpus("c", {"en,fr": write("other.po", other)}, parsers=UNPARSED)


def test_a_memory_extends_numbered_lines_whatever_its_name(write, store):
    lines = {"en": write("en.txt", "Open the file\n"), "fr": write("fr.txt", "Ouvrir le fichier\n")}
    store.import_corpus("c", lines, parsers=UNPARSED)
    units = "".join(
        f'<tu><tuv xml:lang="en"><seg>{en}</seg></tuv><tuv xml:lang="fr"><seg>{fr}</seg></tuv></tu>'
        for en, fr in (("Open the file", "Ouvrir le fichier"), ("Close it", "Fermez-le"))
    )
    memory = write("memory.xml", f'<tmx version="1.4"><header srclang="en"/><body>{units}</body></tmx>')
    store.import_corpus("c", {"en,fr": memory}, parsers=UNPARSED)
    assert [segment.id for segment in store.segments("c")] == ["1", "2"]


def test_another_parser_replaces_trees_only_when_asked(write, store):
    files = {"en,fr": write("fr.po", catalogue(FRENCH))}
    run = store.import_corpus(
        "c", files, reading=ReadOptions(parsers={"en": "none", "fr": CountingParser("old 1")})
    )
    assert run.versions["fr parser"] == "old 1"
    parsers = {"en": "none", "fr": CountingParser("new 2")}
    assert store.import_corpus("c", files, reading=ReadOptions(parsers=parsers)) is None
    assert (
        store.import_corpus("c", files, reading=ReadOptions(parsers=parsers), replace=True).counts[
            "sentences_removed"
        ]
        == 3
    )


def test_ids_come_from_names_unless_those_only_count(write, segments_of):
    def ids(*units):
        return [
            segment.id for segment in segments_of({"en,fr": write("a.xlf", xliff(*units))}, parsers=UNPARSED)
        ]

    named, counted = ids(("menu.open", "Open", "Ouvrir"), ("1", "Close", "Fermer"))
    assert named == "menu.open"
    assert ids(("1", "Save", "Sauver"), ("2", "Close", "Fermer"))[1] == counted
    assert len(set(ids(("a", "x", "y"), ("a", "z", "y"), ("a", "x", "w"), ("a/part1", "v", "w")))) == 4


def test_evidence_has_the_original_text_and_its_origin(write, store):
    store.build("c", {"en,fr": write("fr.po", catalogue(FRENCH))}, reading=ReadOptions(parsers=UNPARSED))
    concept = store.why(store.lookup("fichier", "fr")[0].id)
    (evidence,) = (each for each in concept.evidence if each.texts["en"] == "Close the <b>file</b>")
    assert [evidence.texts["fr"][slice(*span)] for span in evidence.spans["fr"]] == ["fichier"]
    origin = evidence.origins["fr"]
    assert (origin.file, origin.line, origin.reference) == ("fr.po", 6, "src/menu.c:11")


def test_a_repeated_or_resumed_build_does_not_parse_again(write, segments_of):
    lines = [f"Line {number} " + "of many words " * 20 + "ends" for number in range(150)]
    files = {"en": write("en.txt", "\n".join(lines))}
    stopped, resumed, repeated = CountingParser("p", lines[-1]), CountingParser("p"), CountingParser("p")
    with pytest.raises(KeyboardInterrupt):
        segments_of(files, parsers={"en": stopped})
    assert segments_of(files, parsers={"en": resumed}) == segments_of(files, parsers={"en": repeated})
    assert stopped.texts
    assert (stopped.texts + resumed.texts, repeated.texts) == (lines, [])


def test_a_damaged_cache_costs_only_a_warning(write, segments_of, monkeypatch, caplog):
    monkeypatch.setenv("LEXWEAVE_PARSE_CACHE", write("trees.sqlite", "not a database" * 100))
    assert len(segments_of({"en": write("en.txt", "One.\nTwo.")}, parsers={"en": "none"})) == 2
    assert caplog.text.count("trees.sqlite: trees cannot be cached") == 1


def test_values_in_memory_are_read_as_files_are(write, segments_of):
    segments = segments_of({"en,fr": (pair for pair in FRENCH.items() if pair[1])}, parsers=UNPARSED)
    from_file = segments_of({"en,fr": write("fr.po", catalogue(FRENCH))}, parsers=UNPARSED)
    assert [(s.id, s.trees["fr"].words) for s in segments] == [(s.id, s.trees["fr"].words) for s in from_file]
    trees = {
        "en": conllu.parse("".join(s.trees["en"].conllu for s in segments)),
        "fr": [s.trees["fr"] for s in segments],
    }
    assert segments_of(trees) == segments
    with pytest.raises(InputError, match="<en,fr>:2: en,fr needs a tuple of 2 strings"):
        segments_of({"en,fr": [("a", "b"), ("c",)]})
