import pytest
from units import texts_of, units_of

import lexweave
from lexweave.errors import InputError
from lexweave.reading.bitext.units import Text
from lexweave.reading.masking.masked import MaskedText


def xliff(*units, languages='source-language="en-US" target-language="fr"'):
    return (
        '<xliff version="1.2" xmlns="urn:oasis:names:tc:xliff:document:1.2" xmlns:sdl="s" xmlns:mq="m">\n'
        f'<file original="menu.html" {languages}><body>\n' + "\n".join(units) + "</body></file></xliff>"
    )


def trans_unit(source="lid", target="couvercle", on_unit="", on_target="", more=""):
    texts = f"<source>{source}</source><target {on_target}>{target}</target>"
    return f'<trans-unit id="u" {on_unit}>{texts}{more}</trans-unit>'


def tmx(*units):
    variants = (
        "".join(f'<tuv xml:lang="{k}"><seg>{v}</seg></tuv>' for k, v in unit.items()) for unit in units
    )
    return (
        '<tmx><header srclang="en"/><body>\n' + "".join(f"<tu>{v}</tu>\n" for v in variants) + "</body></tmx>"
    )


def marked(text):
    """As in `Close [word %s]`."""
    written = text.written
    for start, stop, kind in reversed(text.codes):
        written = f"{written[:start]}[{kind} {written[start:stop]}]{written[stop:]}"
    return written


LID = ("lid", "couvercle")


def test_a_unit_keeps_its_id_and_reference_and_ignores_suggestions(write):
    more = (
        "<alt-trans><source>lids</source><target>tappi</target></alt-trans><note>short</note><context-group>"
        '<context context-type="sourcefile">app.ts</context><context context-type="linenumber">7</context>'
        "</context-group>"
    )
    first, second = units_of(
        write("a", xliff(trans_unit(more=more), trans_unit(on_unit='resname="top"'))), "fr,en"
    )
    assert [text.written for text in first.texts] == ["couvercle", "lid"]
    assert first[1:6] == (3, "u", "", "app.ts:7", 1)
    assert second[1:6] == (4, "u", "top", "menu.html", 1)


@pytest.mark.parametrize(
    ("unit", "outcome"),
    [
        (trans_unit(on_target='state="final"'), None),
        (trans_unit(on_unit='approved="no"'), None),
        (trans_unit(on_unit='approved="yes"', on_target='state="needs-review-translation"'), None),
        (trans_unit(on_unit='mq:status="ManuallyConfirmed"'), None),
        (trans_unit(on_unit='mq:status="PreTranslated" mq:percent="101"'), None),
        ('<group translate="no">' + trans_unit(on_unit='translate="yes"') + "</group>", None),
        (trans_unit(target=""), "untranslated"),
        (trans_unit(target="lid", on_target='state="new"'), "untranslated"),
        (
            '<trans-unit id="1"><source>a</source><alt-trans><target>b</target></alt-trans></trans-unit>',
            "untranslated",
        ),
        (trans_unit(on_target='state="needs-review-translation"'), "fuzzy"),
        (trans_unit(on_target='state-qualifier="fuzzy-match"'), "fuzzy"),
        (trans_unit(on_unit='mq:status="PreTranslated" mq:percent="85"'), "fuzzy"),
        (f'<group translate="no">{trans_unit()}</group>', "not to be translated"),
    ],
)
def test_states(write, caplog, unit, outcome):
    assert texts_of(write("a", xliff(trans_unit(), unit))) == [LID] * (1 if outcome else 2)
    assert caplog.messages == ([f"entries left out: 1 {outcome}"] if outcome else [])


def test_the_segments_of_trados(write, caplog):
    unit = """<trans-unit id="u"><source>Stir. Wait. Serve.</source><seg-source><g id="1">
    <mrk mtype="seg" mid="1">Stir.</mrk> <mrk mtype="seg" mid="2_x0020_a">Wait.</mrk></g>
    <mrk mtype="seg" mid="3">Serve.</mrk></seg-source><target><mrk mtype="seg" mid="3">Servez.</mrk>
    <mrk mtype="seg" mid="1"><mrk mtype="x-sdl-deleted">Tournez</mrk><mrk>Remuez</mrk>.</mrk>
    <mrk mtype="seg" mid="2_x0020_a">Attends.</mrk></target><sdl:seg-defs><sdl:seg id="1" conf="Translated"/>
    <sdl:seg id="2 a" conf="Draft"/><sdl:seg id="3" conf="ApprovedSignOff"/></sdl:seg-defs></trans-unit>"""
    name = write("a.sdlxliff", xliff(unit))
    assert texts_of(name) == [("Stir.", "Remuez."), ("Serve.", "Servez.")]
    assert [unit.id for unit in units_of(name)] == ["u/1", "u/3"]
    assert "1 fuzzy" in caplog.text


def test_xliff_2(write, caplog):
    text = """<xliff xmlns="urn:oasis:names:tc:xliff:document:2.0" version="2.1" srcLang="en" trgLang="fr">
    <file id="f"><unit id="u"><notes><note category="location">app.ts:7</note></notes>
    <originalData><data id="b">&lt;b></data><data id="e">&lt;/b></data><data id="n">%d</data></originalData>
    <segment id="s">
    <source>Add <ph id="1" dataRef="n"/> <pc id="2" dataRefStart="b" dataRefEnd="e">eggs</pc></source>
    <target>Ajoutez <ph id="1" disp="{n}"/> <sc id="2" dataRef="b"/>œufs<ec startRef="2" dataRef="e"/>
    </target></segment><ignorable><source> </source></ignorable>
    <segment state="initial"><source>Stir</source><target>Stir</target></segment></unit></file></xliff>"""
    (unit,) = units_of(write("a", text))
    assert list(map(marked, unit.texts)) == [
        "Add [word %d] [formatting <b>]eggs[formatting </b>]",
        "Ajoutez [word {n}] [formatting <b>]œufs[formatting </b>]\n    ",
    ]
    assert (unit.id, unit.reference) == ("u/s", "app.ts:7")
    assert "1 untranslated" in caplog.text


@pytest.mark.parametrize(
    ("inline", "expected"),
    [
        ('Close <g id="1">the lid</g><x id="2"/>now<bx id="3"/>.', "Close the lid[space  ]now."),
        ("the lid<ph/>now", "the lid[space  ]now"),
        ("the lid <ph/>now", "the lid now"),
        ("the lid<ph>&lt;br/></ph>now", "the lid[space <br/>]now"),
        ('the lid <x ctype="lb"/> now', "the lid  now"),
        ("one<bpt>&lt;p></bpt>two", "one[space <p>]two"),
        ('Add <x id="2"/> eggs', "Add [word {2}] eggs"),
        ('Add <x id="I" equiv-text="{{ n }}"/>g', "Add [word {{ n }}]g"),
        ("<bpt>&lt;b></bpt>L<ept>&lt;/b></ept>id", "[formatting <b>]L[formatting </b>]id"),
        ("<ut>{\\b </ut>L<ut>}</ut>id", "[formatting {\\b ]L[formatting }]id"),
        ('Run <mrk mtype="protected">make all</mrk>', "Run [word make all]"),
        ("<bpt>{}</bpt><hi>lid</hi><ept>{}</ept>", "lid"),
        ('Add <ph>&lt;mq:rxt displaytext="n" val="%d" /></ph>', "Add [word %d]"),
        ('A<ph>&lt;img alt="<sub>pot</sub>"></ph>lid', 'A[space <img alt="pot">]lid'),
    ],
)
def test_inline_elements_become_codes(write, inline, expected):
    for document in (xliff(trans_unit(inline)), tmx({"en": inline, "fr": "a"})):
        assert marked(units_of(write("a", document))[0].texts[0]) == expected


def test_a_document_with_files_in_several_languages(write, caplog):
    german = '</body></file><file source-language="en" target-language="de"><body>'
    name = write("a", xliff(trans_unit(), german, trans_unit(target="Deckel")))
    assert texts_of(name, "en,de") == [("lid", "Deckel")]
    assert "1 in other languages" in caplog.text
    with pytest.raises(InputError, match="from en-US into fr, so it cannot be read as en,it"):
        units_of(name, "en,it")


def test_a_name_tells_the_target_that_a_file_does_not(write):
    name = write("messages.fr.xlf", xliff(trans_unit(), languages='source-language="en"'))
    assert texts_of(name, "fr,en") == [LID[::-1]]
    with pytest.raises(InputError, match="into fr"):
        units_of(name, "en,de")


def test_a_memory_is_read_in_one_variety(write, caplog):
    first, second = (
        {"en": "a", "zh-TW": "關閉", "zh-CN": "关闭"},
        {"en": "b", "zh-CN": "打开", "zh-TW": "打開"},
    )
    name = write("a", tmx(first, second, {"en": "c", "zh-CN": "保存"}))
    assert [zh for _, zh in texts_of(name, "en,zh")] == ["关闭", "打开", "保存"]
    assert "zh-CN is read as zh, and zh-TW is left out" in caplog.text
    assert [zh for _, zh in texts_of(name, "en,zh-Hant")] == ["關閉", "打開", ""]
    assert texts_of(name, "zh-CN,zh-TW")[0] == ("关闭", "關閉")


def test_varieties_in_one_script_that_never_meet_are_read_with_a_warning(write, caplog):
    name = write("a", tmx({"en": "a", "fr-FR": "b"}, {"en": "c", "fr-CA": "d"}))
    assert texts_of(name) == [("a", "b"), ("c", "d")]
    assert "fr mixes fr-CA (a), fr-FR (a)" in caplog.text


def test_a_memory_names_its_source_and_its_units(write):
    text = tmx({"fr": "b", "en": "a"}).replace(
        "<tu>", '<tu tuid="t"><prop type="x-document">menu.docx</prop>'
    )
    assert units_of(write("a", text), "fr,en")[0][1:6] == (2, "t", "", "menu.docx", 1)


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ("well&#x1E;known", "well-known"),
        ("a&#11;b\x0cc&#0;d", "a b c d"),
        ("cou\x1fvercle", "couvercle"),
        ("&#xD83D;&#xDE00;&#60;&#xD800;", "😀<\ufffd"),
    ],
)
def test_characters_that_xml_forbids_are_mended(write, caplog, monkeypatch, written, read):
    name = write("a", tmx({"en": "a", "fr": "b"}, {"en": written, "fr": "c"}))
    for chunk in (7, 10, 1000):
        monkeypatch.setattr("lexweave.reading.encoding._CHUNK", chunk)
        assert texts_of(name)[1] == (read, "c")
    assert "a:3: replaced a character that XML forbids" in caplog.text


ONE = tmx({"en": "a", "fr": "b"})


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (ONE.replace("<seg>", "").replace("</seg>", ""), "a:2: no <tuv> has a <seg>"),
        (ONE.replace("<seg>b</seg>", "b"), "a:2: the <tuv> for fr has its text outside a <seg>"),
        (tmx({"en": "<hi>" * 200}), "a:2: elements are nested deeper than the limit of 100"),
        (tmx({"en": "a" * 100_001, "fr": "b"}), "a:2: the text is longer than the limit of 100,000"),
        (tmx({"en": "a\n" * 5_400_000}), "a:2: an element is longer than the limit of 10,000,000"),
        (xliff("<trans-unit/>"), "a:3: the <trans-unit> has no <source>"),
        (xliff(), "a: the file has no <trans-unit>"),
        (xliff(trans_unit(target="")), "a: no translated entry to read for en,fr: 1 untranslated"),
        (
            '<?xml version="1.0"?>\n<rss/>',
            "a:2: this is XML, but not XLIFF, TMX or a file of strings: it opens with <rss>",
        ),
    ],
    ids=range(9),
)
def test_refusals(write, content, message):
    with pytest.raises(InputError, match=message):
        units_of(write("a", content))


@pytest.mark.parametrize(
    ("on_unit", "on_target", "is_read"),
    [
        ('mq:confirmed="1" mq:trans-origin="mt"', "", True),
        ('mq:confirmed="0" mq:trans-origin="mt" mq:score="0.0"', "", False),
        ('mq:confirmed="0" mq:trans-origin="tm" mq:score="0.71"', "", False),
        ('mq:confirmed="0" mq:trans-origin="tm" mq:score="1.01"', "", True),
        ('mq:status="Proofread" mq:locked="locked" translate="no"', "", True),
        ('mq:status="MachineTranslated" mq:locked="locked" translate="no"', "", False),
        ("", 'equiv-trans="no"', False),
        ("", 'state="x-rejected"', False),
        ("", 'state="translated" state-qualifier="rejected-inaccurate"', False),
        ("", 'xml:lang="de"', False),
        ("", 'xml:lang="fr-FR"', True),
        ("", 'xml:lang="en-US"', True),
    ],
)
def test_only_a_finished_translation_of_its_own_source_is_read(write, on_unit, on_target, is_read):
    path = write("a.xlf", xliff(trans_unit(), trans_unit("key", "clé", on_unit, on_target)))
    assert texts_of(path) == [LID, ("key", "clé")][: 1 + is_read]


def test_units_that_were_translated_as_one_are_left_out(write):
    group = trans_unit("Emergency", "Bouton d'arrêt") + trans_unit("stop button", "d'urgence")
    assert texts_of(write("a.xlf", xliff(trans_unit(), f'<group merged-trans="yes">{group}</group>'))) == [
        LID
    ]


@pytest.mark.parametrize(
    ("target", "on_unit"),
    [
        (
            'le <mrk mtype="x-sdl-feedback-deleted">a</mrk><mrk mtype="x-sdl-feedback-added">ressort</mrk>.',
            "",
        ),
        ('le ressort<ph id="1" ctype="x-fn"><sub>Une fois par mois.</sub></ph>.', ""),
        ("le{j}ressort.", 'mq:confirmed="1"'),
    ],
)
def test_deletions_footnotes_and_joints_are_not_text(write, target, on_unit):
    path = write("a.xlf", xliff(trans_unit("the spring.", target, on_unit)))
    assert texts_of(path) == [("the spring.", "le ressort.")]


def test_phrases_tags_are_formatting():
    text = Text("Close the {1>drain valve<1} and the {b>lid<b}.")
    assert MaskedText(text).blocks == ["Close the drain valve and the lid."]


def test_a_code_with_an_unknown_region_is_still_its_language(write):
    assert texts_of(write("a.tmx", tmx({"EN-US": "lid", "FR-XY": "couvercle"}))) == [LID]
    assert texts_of(write("a.tsv", "fr_XY\ten_UK\ncouvercle\tlid\n")) == [LID]
    write("loc/sr_SP.po", 'msgid ""\nmsgstr "Language: sr_SP\\n"\n\nmsgid "lid"\nmsgstr "поклопац"\n')
    with pytest.raises(InputError, match="no file holds en,de; the files' languages are: sr"):
        lexweave.check({"en,de": "loc"})
