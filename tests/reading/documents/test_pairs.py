import json
import logging
import zlib
from importlib.util import find_spec

import numpy as np
import pytest
from made_documents import document, in_threes, invented, sample_sentences
from translate.storage.tmx import tmxfile

import lexweave
from lexweave.errors import InputError
from lexweave.reading.documents.beads import lattice
from lexweave.reading.documents.folders import matched_files
from lexweave.reading.documents.model import PairingOptions
from lexweave.reading.documents.pairs import pair_documents

EN, IT, SV = map(sample_sentences, ("en", "it", "sv"))


@pytest.fixture
def files(tmp_path):
    """A text file for each language, with a sentence on each line."""

    def write(**sentences):
        for lang, lines in sentences.items():
            (tmp_path / f"{lang}.txt").write_text("\n".join(lines), encoding="utf-8")
        return {lang: tmp_path / f"{lang}.txt" for lang in sentences}

    return write


def numbers(rows):
    return [tuple(row.sentences.values()) for row in rows]


def unusual(rows):
    return [each for each in numbers(rows) if any(len(side) != 1 for side in each)]


def merged(sentences, place):
    both = f"{sentences[place][:-1]}, {sentences[place + 1]}"
    return [*sentences[:place], both, *sentences[place + 2 :]]


def test_formats_may_differ(tmp_path):
    paths = {
        "en": document(tmp_path / "a.docx", in_threes(EN)),
        "it": document(tmp_path / "b.html", in_threes(IT)),
    }
    rows = lexweave.pair(paths)
    assert [tuple(row.texts.values()) for row in rows] == list(zip(EN, IT, strict=True))
    assert (rows[7].sentences, rows[7].paragraphs) == ({"en": [7], "it": [7]}, {"en": [3], "it": [3]})
    assert sum(row.score > 0.9 for row in rows) > 50


def test_every_shape_of_pair(files):
    ours, theirs = invented(200)
    first, second = theirs[150].split(" ", 1)
    theirs[149:151] = [f"{theirs[149][:-1]} {first} {second[:30]}.", second[30:]]
    theirs = merged(merged(theirs, 100), 100)
    del theirs[60]
    rows = lexweave.pair(files(qaa=merged(ours, 20), qab=theirs), lines=True)
    assert unusual(rows) == [([20], [20, 21]), ([59], []), ([99, 100, 101], [99]), ([148, 149], [146, 147])]
    assert next(row for row in rows if not row.sentences["qab"]).score == 0


@pytest.mark.parametrize(("lacking", "start", "shared"), [(0, 0, 0.1), (1, 300, 0.1), (1, 300, 0)])
def test_a_missing_chapter(files, monkeypatch, lacking, start, shared):
    monkeypatch.setattr(lattice, "_WINDOW_CELLS", 0)
    sides = invented(1400, shared=shared)
    right = set(zip(*sides, strict=True))
    del sides[lacking][start : start + 500]
    rows = lexweave.pair(files(qaa=sides[0], qab=sides[1]), lines=True)
    sure = {tuple(row.texts.values()) for row in rows if row.score >= 0.5}
    assert len(sure & right) >= 895 and len(sure - right) <= 2
    for side, lang in zip(sides, ("qaa", "qab"), strict=True):
        assert [number for row in rows for number in row.sentences[lang]] == list(range(len(side)))


def test_a_sentence_that_only_stands_in_the_place_of_a_translation_is_not_sure(files):
    ours, theirs = invented(301)
    theirs[100] = theirs.pop()[: len(theirs[100])]
    rows = lexweave.pair(files(qaa=ours[:300], qab=theirs), lines=True)
    assert {number for row in rows if row.score < 0.5 for number in row.sentences["qaa"]} == {100}


def test_three_languages_share_their_rows(files):
    rows = lexweave.pair(files(en=EN, it=merged(IT, 8), sv=SV[:50]), lines=True)
    assert unusual(rows) == [([8, 9], [8], [8, 9]), *(([n], [n - 1], []) for n in range(50, 60))]
    assert rows[-1].score > 0.5


def test_blank_lines_keep_their_numbers(files):
    rows = lexweave.pair(files(en=[EN[0], "", EN[1]], it=IT[:2]), lines=True)
    assert numbers(rows) == [([0], [0]), ([2], [1])]


@pytest.mark.parametrize("help_from", ["known", "encode"])
@pytest.mark.parametrize("kept", [0, 1])
def test_known_words_and_vectors_decide_what_lengths_cannot(files, help_from, kept):
    ours, theirs = (
        [" ".join(s.split()[:8]) for s in side if s.count(" ") > 8] for side in invented(20, shared=0)
    )
    words = dict(zip(" ".join(ours).lower().split(), " ".join(theirs).lower().split(), strict=True))

    def encode(texts):
        seeds = (
            zlib.crc32(words.get(word, word).encode()) for word in (text.lower().split()[1] for text in texts)
        )
        return np.array([np.random.default_rng(seed).normal(size=100) / 10 for seed in seeds])

    helps = {"known": lambda langs, present: words.items(), "encode": encode}
    options = PairingOptions(by_line=True, **{help_from: helps[help_from]})
    del theirs[4 - kept]
    groups = pair_documents(files(qaa=ours, qab=theirs), options)
    assert [group.sentences["qaa"][0].number for group in groups if not group.score] == [4 - kept]


def test_unrelated_documents_are_refused(files):
    paths = files(qaa=invented(200)[0][:100], qab=invented(200)[1][100:])
    with pytest.raises(InputError, match=r"qab.txt: it is no translation of .*qaa.txt.* only \d+%"):
        lexweave.pair(paths)
    assert sum(row.score >= 0.5 for row in lexweave.pair(paths, force=True)) < 10


def test_the_wrong_language_is_refused(files):
    paths = files(en=IT, it=EN)
    with pytest.raises(
        InputError, match=r"(?s)en.txt: it is given as en, but reads as it.*given as it, but reads as en"
    ):
        lexweave.pair(paths)
    assert [lexweave.identify(path).languages[0] for path in paths.values()] == ["it", "en"]


def test_a_copy_is_no_translation(files):
    with pytest.raises(InputError, match="the very text"):
        lexweave.pair(files(**{"en-GB": EN, "en-US": EN}))


@pytest.mark.parametrize("documents", [{"en": "a"}, {"en": "a", "eng": "b"}, {"en,it": "a"}])
def test_each_language_needs_its_own_documents(documents):
    with pytest.raises(InputError, match="as in en=A fr=B"):
        lexweave.pair(documents)


@pytest.mark.parametrize(
    ("sources", "pairs"),
    [
        ("en fr", "en/a.md fr/a.docx, en/b/a.md fr/b/A.md, en/README.md fr/README.md"),
        ("en fr", "en/a_en.txt fr/a.fr-CA.txt, en/b-English.md fr/FR_b.md, en/c.en fr/c.fr"),
        ("en fr", "en/a.html fr/a.html, en/a.md fr/a.md"),
        (". .", "a.en.md a.fr.md, b.md b.fr.md"),
        (". fr", "a.md fr/a.md, b.md fr/b.md"),
        ("*.en.md *.fr.md", "a.en.md a.fr.md, b.en.md b.fr.md"),
    ],
)
def test_files_are_matched_by_name(tmp_path, monkeypatch, sources, pairs):
    monkeypatch.chdir(tmp_path)
    wanted = {tuple(tmp_path / name for name in pair.split()) for pair in pairs.split(",")}
    for path in (path for pair in wanted for path in pair):
        for name in (path.name, f"~${path.name}", f"{path.stem}.pdf", "logo.png"):
            document(path.with_name(name), [])
    found = matched_files(dict(zip(("en", "fr"), sources.split(), strict=True)))
    assert {tuple(tmp_path / path for path in each.values()) for each in found} == wanted


def test_folders_with_a_stray_and_a_wrong_document(tmp_path, caplog):
    texts = {"en/1": EN[:30], "it/1": IT[:30], "en/2": EN[30:], "it/2": SV[30:], "en/3": EN[:3]}
    for name, sentences in texts.items():
        document(tmp_path / f"{name}.md", sentences)
    folders = {"en": tmp_path / "en", "it": tmp_path / "it"}
    with pytest.raises(InputError, match=r"2.md: it is given as it, but reads as sv. Give skip_invalid=True"):
        lexweave.pair(folders)
    with caplog.at_level(logging.INFO, "lexweave"):
        assert len(lexweave.pair(folders, skip_invalid=True)) == 30
    assert f"no translation of the same name: {tmp_path / 'en' / '3.md'}" in caplog.text
    assert "30 sure sentence pairs and 0 doubtful" in caplog.text


def test_folders_with_no_namesakes_are_refused(tmp_path):
    for name in ("en/a.md", "en/b.md", "fr/c.md"):
        document(tmp_path / name, [])
    with pytest.raises(InputError, match="no document in fr has the name of one in en"):
        matched_files({"en": tmp_path / "en", "fr": tmp_path / "fr"})


def test_outputs(files, tmp_path):
    paths = files(en=['=1 <b> & "2"', *EN], it=['=1 <b> & "2"', *IT[:50]])
    for suffix in ("tmx", "tsv", "jsonl"):
        rows = lexweave.pair(paths, lines=True, output=tmp_path / f"out.{suffix}")
    sure = [tuple(row.texts.values()) for row in rows if row.score >= 0.5]
    assert [(unit.source, unit.target) for unit in tmxfile.parsefile(str(tmp_path / "out.tmx")).units] == sure
    table = (tmp_path / "out.tsv").read_text(encoding="utf-8-sig").splitlines()
    assert (table[0], table[1][:3], len(table)) == ("en\tit\tscore", "\"'=", len(sure) + 1)
    last = json.loads((tmp_path / "out.jsonl").read_text(encoding="utf-8").splitlines()[-1])
    assert last == {"sentences": {"en": [60], "it": []}, "texts": {"en": EN[-1], "it": ""}, "score": 0}
    with pytest.raises(InputError, match=r"written as \.tmx"):
        lexweave.pair(paths, output=tmp_path / "out.xls")


def test_short_unrelated_documents_are_refused_though_their_lengths_fit(files):
    with pytest.raises(InputError, match="no translation of"):
        lexweave.pair(files(en=EN[:15], it=IT[30:45]))


@pytest.mark.skipif(find_spec("torch") is None, reason='needs pip install ".[neural]"')
def test_a_trained_encoder_pairs_what_shares_no_spelling(files):
    ours = ["It is raining.", "I like cats.", "The shop is shut.", "She reads a book.", "We are hungry."]
    theirs = ["下雨了。", "我喜欢猫。", "她在看书。", "我们饿了。"]
    try:
        rows = lexweave.pair(files(en=ours, zh=theirs), neural=True)
    except InputError as error:
        if "cannot load the encoder" not in str(error):
            raise
        pytest.skip(str(error))
    assert unusual(rows) == [([2], [])]


def test_a_sentence_that_repeats_beyond_a_window(files):
    rows = lexweave.pair(
        files(en=["The door is open. " * 1000], fr=["La porte est ouverte. " * 1000]), force=True
    )
    assert numbers(rows) == [([n], [n]) for n in range(1000)]


@pytest.mark.parametrize("separator", [": ", "\n"])
def test_a_list_that_each_language_sorts_gives_no_sure_wrong_pair(files, separator):
    items = [
        (
            "Battery: The part that stores electric energy.",
            "Akku: Das Teil, das elektrische Energie speichert.",
        ),
        ("Cable: The wire that carries the current.", "Kabel: Der Draht, der den Strom führt."),
        ("Fuse: The part that melts when it is hot.", "Sicherung: Das Teil, das bei Hitze schmilzt."),
        ("Housing: The shell that protects the motor.", "Gehäuse: Die Hülle, die den Motor schützt."),
        ("Switch: The part that turns the motor on.", "Schalter: Das Teil, das den Motor einschaltet."),
        ("Valve: The part that controls the flow.", "Ventil: Das Teil, das den Durchfluss regelt."),
        ("Wheel: The part that rolls on the floor.", "Rad: Das Teil, das auf dem Boden rollt."),
    ]
    en, de = (sorted(text.replace(": ", separator) for text in side) for side in zip(*items, strict=True))
    rows = lexweave.pair(files(en=["Glossary", *en], de=["Glossar", *de]))
    sure = [row.texts for row in rows if row.score >= 0.5]
    assert sure[0] == {"en": "Glossary", "de": "Glossar"}
    assert all(any(each["en"] in a and each["de"] in b for a, b in items) for each in sure[1:])
