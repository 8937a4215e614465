import random

import pytest
from made_documents import sample_sentences

import lexweave
from lexweave.errors import InputError
from lexweave.reading.documents.formats.table import read_document
from lexweave.reading.documents.sentences import load_document

EN, IT = map(sample_sentences, ("en", "it"))
UNPARSED = {"en": "none", "it": "none"}


def srt(cues):
    def clock(seconds):
        return f"00:{seconds // 60:02.0f}:{seconds % 60:06.3f}".replace(".", ",")

    return "".join(f"{n}\n{clock(a)} --> {clock(b)}\n{text}\n\n" for n, (a, b, text) in enumerate(cues, 1))


def sentences(path, lang="en"):
    return [each.text.written for each in load_document(path, lang, None, False).sentences]


def test_only_what_is_said_is_text(write):
    cues = [
        (1, 2, "[door slams]"),
        (2, 4, "{\\an8}<i>The pump that we</i>\nbought last year..."),
        (4, 6, '...has <font color="red">failed</font>. Call Anna.'),
        (7, 9, "- Why?\n- TOM: It was\nold."),
        (20, 22, "1984"),
    ]
    assert sentences(write("a.srt", srt(cues))) == [
        *("The pump that we bought last year has failed.", "Call Anna.", "Why?", "It was old.", "1984")
    ]


def test_webvtt_has_names_notes_and_rolling_lines(write):
    text = (
        "WEBVTT - Talk\n\nSTYLE\n::cue { color: red }\n\nintro\n00:01.000 --> 00:02.000 align:start\n"
        "<v Anna>Salt <00:00:01.200>&amp; <00:00:01.500><c>pepper</c>\n\nNOTE check this\n\n"
        "second cue\n00:02.000 --> 00:03.000\nSalt &amp; pepper\nare on the table.\n"
    )
    assert sentences(write("a.vtt", text)) == ["Salt & pepper are on the table."]


def test_without_punctuation_a_cue_is_a_sentence(write):
    assert sentences(write("a.srt", srt([(1, 2, "打开\n阀门"), (2, 3, "关闭水泵")])), "zh") == [
        "打开阀门",
        "关闭水泵",
    ]


def test_damaged_times_are_refused_with_their_line(write):
    with pytest.raises(InputError, match=r"a.srt:6: the times of a cue cannot be read"):
        read_document(write("a.srt", srt([(1, 2, "Yes.")]) + "2\n00:00:03,000 --> 00:04\nNo.\n"))


@pytest.mark.parametrize(("delay", "speed"), [(0, 1), (3, 1), (40, 25 / 23.976)])
def test_times_tell_which_lines_were_left_out(write, delay, speed):
    """The Italian lacks some cues and splits others, and may be timed for another release."""
    chance, en, it, wanted, now = random.Random(0), [], [], set(), 1.0
    for number, (ours, theirs) in enumerate(zip(EN, IT, strict=True)):
        en.append((now, end := now + chance.uniform(2, 4), ours))
        first, rest = theirs.split(" ", 1)
        if number % 7 != 3:
            it += [(now, now + 1, first), (now + 1, end, rest)] if number % 2 else [(now, end, theirs)]
            wanted.add((ours, theirs))
        now = end + chance.uniform(0.1, 2)
    it = [(a * speed + delay, b * speed + delay, text) for a, b, text in it]
    rows = lexweave.pair({"en": write("en.srt", srt(en)), "it": write("it.srt", srt(it))})
    assert {(row.texts["en"], row.texts["it"]) for row in rows if row.score >= 0.5} == wanted


def test_subtitles_need_no_option_and_are_cited_by_time(write, segments_of):
    for lang, texts in (("en", EN), ("it", IT)):
        write(f"{lang}/film.{lang}.srt", srt((4 * n, 4 * n + 3, text) for n, text in enumerate(texts)))
    segments = segments_of({"en": "en", "it": "it/film.it.srt"}, parsers=UNPARSED)
    assert [each.trees["it"].text for each in segments] == IT
    origin = segments[16].parts["it"][0].origin
    assert (origin.reference, origin.line) == ("at 0:01:04", 66)


def test_other_text_at_the_same_times_is_refused(write):
    files = {
        lang: write(f"{lang}.srt", srt((4 * n, 4 * n + 3, text) for n, text in enumerate(texts)))
        for lang, texts in (("en", EN[:30]), ("it", IT[:29:-1]))
    }
    with pytest.raises(InputError, match="no translation"):
        lexweave.pair(files)


def test_subtitles_under_another_name_are_never_read_as_lines(write, segments_of):
    files = {"en": write("a.txt", srt([(1, 2, EN[0])])), "it": write("b.txt", srt([(1, 2, IT[0])]))}
    with pytest.raises(InputError, match=r"a.txt: these are subtitles: give documents=True"):
        segments_of(files)
    assert [each.trees["it"].text for each in segments_of(files, documents=True, parsers=UNPARSED)] == IT[:1]
