import gzip
import random
import textwrap

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from made_documents import document, docx, odt, sample_sentences, word_paragraph, zipped

from lexweave.errors import InputError
from lexweave.reading.bitext.units import Code, Text
from lexweave.reading.documents.formats import text as plain_text
from lexweave.reading.documents.formats.paragraphs import Paragraph
from lexweave.reading.documents.formats.table import is_document, read_document
from lexweave.reading.documents.sentences import split

SUFFIXES = [".txt", ".md", ".html", ".docx", ".odt"]
seeded = settings(derandomize=True, max_examples=30, deadline=None, database=None)


def shown(path):
    """Headings after a #, and code in backticks."""
    lines = []
    for (written, codes), is_heading, *_ in read_document(path):
        for start, stop, _ in reversed(codes):
            written = f"{written[:start]}`{written[start:stop]}`{written[stop:]}"
        lines.append("# " * is_heading + written)
    return lines


@pytest.fixture
def file(tmp_path):
    def write(name, content):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return write


def test_a_line_of_text_is_a_paragraph(file):
    path = file(
        "a.txt", "Contents\r\n=====\r\nFirst aid\r\n- Call for help.\r\n\r\n\xa0\r\nStay  \x1b[1mcalm."
    )
    assert [(each.text.written, each.line) for each in read_document(path)] == [
        ("Contents", 1),
        ("First aid", 3),
        ("Call for help.", 4),
        ("Stay calm.", 7),
    ]


@pytest.mark.parametrize("gap", ["\n", "\n\n"])
def test_wrapped_text_is_joined(file, gap):
    paragraphs = [
        "The flood",
        " ".join(sample_sentences("en")[:11]),
        "Afterwards",
        " ".join(sample_sentences("en")[11:30]),
    ]
    assert shown(file("a.txt", gap.join(textwrap.fill(each, 72) for each in paragraphs))) == paragraphs


def test_wrapped_chinese_gains_no_spaces(file):
    paragraph = "我们的城市坐落在河岸上，一座老桥横跨河流。" * 9
    assert shown(file("a.txt", textwrap.fill(paragraph, 38))) == [paragraph]


def test_page_numbers_and_running_heads_are_no_text(file):
    paragraph = " ".join(sample_sentences("en"))
    lines = textwrap.wrap(paragraph, 60)
    pages = [
        "Flood report\n\n" + "\n".join(lines[n : n + 9]) + f"\n\nPage {n}\n" for n in range(0, len(lines), 9)
    ]
    assert shown(file("a.txt", "\f".join(pages))) == [paragraph]


def test_markdown(file):
    page = """\
        ---
        title: Hidden
        ---
        # First *aid* {#aid}

        Run `help --now` and [wait](http://example.org).[^1]
        Stay [calm]{.big}. ![A picture](a.png){width=3}

        ```sh
        echo code
        ```

            indented code

        - One
          - Two

        | Name | Use |
        |---|---|
        | `gauze` | Covers wounds |

        > [!TIP]
        > <!-- A comment -->

        !!! note
            Wash first.

        [^1]: Not too long.
        """
    path = file("a.md", textwrap.dedent(page))
    assert shown(path) == [
        "# First aid",
        "Run `help --now` and wait. Stay calm.",
        *("One", "Two", "Name", "Use", "Covers wounds", "Note", "Wash first.", "Not too long."),
    ]
    assert [each.line for each in read_document(path)][:4] == [4, 6, 15, 16]


def test_html(file):
    page = """<!DOCTYPE html><title>Site</title><style>p {}</style><body class="menu">
        <header>Our site</header><nav><p>Home</nav><div id="breadcrumbs">You are here</div>
        <section id="navigation">
        <header><h1>Navi&shy;gation<a class="headerlink" href="#n">¶</a></h1></header>
        <p>Press <kbd>Ctrl <b>C</b></kbd>,<br>then w<b>ai</b>t.<sup><a href="#note">1</a></sup>
        <p hidden>Secret</p>
        <div>Before<pre>code</pre>After<br> <br>Apart &amp; <ruby>漢<rt>kan</rt></ruby></div>
        <ul><li><span class="menu">One</span><li>Two</ul>
        <table><tr><td>Left<td>Right</table><script>let a = "<p>"</script></section>
        <footer>Imprint</footer>"""
    assert shown(file("page", page)) == [
        "# Navigation",
        "Press `Ctrl C`, then wait.",
        *("Before", "After", "Apart & 漢", "One", "Two", "Left", "Right"),
    ]


def test_only_the_main_content_of_a_page_that_marks_it(file):
    assert shown(file("a.html", "<div>Offers</div><main>The text.</main><div>More offers</div>")) == [
        "The text."
    ]


def test_html_in_its_declared_charset(file):
    assert shown(file("a.html", '<meta charset="ISO-8859-1"><p>L’été'.encode("cp1252"))) == ["L’été"]


def test_docx(tmp_path):
    box = f"<w:txbxContent>{word_paragraph('In a box')}</w:txbxContent>"
    body = f"""{word_paragraph("Aid 3", "Verzeichnis1")}{word_paragraph("Aid", "Mine")}
        <w:p><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>Ca</w:t></w:r><w:ins><w:r><w:t>ll</w:t></w:r></w:ins>
        <w:del><w:r><w:delText>ry</w:delText></w:r></w:del><w:r><w:tab/><w:instrText>PAGE</w:instrText></w:r>
        <w:r><w:rPr><w:rStyle w:val="HTMLCode"/></w:rPr><w:t>help()</w:t></w:r>
        <w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r>
        <w:r><mc:AlternateContent><mc:Choice>{box}</mc:Choice>
        <mc:Fallback>{box}</mc:Fallback></mc:AlternateContent>
        <w:t xml:space="preserve"> by e</w:t><w:noBreakHyphen/><w:t>mail.</w:t>
        <w:footnoteReference w:id="2"/></w:r></w:p>
        {word_paragraph("x = 1", "SourceCode")}
        <w:tbl><w:tr><w:tc>{word_paragraph("A cell")}</w:tc></w:tr></w:tbl>"""
    styles = """<w:style w:styleId="Verzeichnis1"><w:name w:val="toc 1"/></w:style>
        <w:style w:styleId="berschrift1"><w:name w:val="heading 1"/></w:style>
        <w:style w:styleId="Mine"><w:name w:val="Mine"/><w:basedOn w:val="berschrift1"/></w:style>"""
    notes = f"<w:footnote>{word_paragraph('A note.')}</w:footnote>"
    others = {"header1": word_paragraph("Page 1"), "comments": word_paragraph("Really?")}
    path = docx(tmp_path / "a.docx", body, styles=styles, footnotes=notes, **others)
    assert shown(path) == ["# Aid", "In a box", "Call `help()` by e-mail.", "A cell", "A note."]


def test_odt(tmp_path):
    body = """<text:tracked-changes><text:p>Deleted</text:p></text:tracked-changes>
        <text:table-of-content><text:p>Aid 3</text:p></text:table-of-content><text:h>Aid</text:h>
        <text:p>Call<text:note><text:note-citation>1</text:note-citation>
        <text:note-body><text:p>A note.</text:p>
        </text:note-body></text:note><text:s text:c="999999999"/><text:span text:style-name="Source_20_Text"
        >help()</text:span><office:annotation><text:p>Really?</text:p></office:annotation> now.</text:p>
        <text:p text:style-name="P1">x = 1</text:p>
        <text:list><text:list-item><text:p>One</text:p></text:list-item>
        </text:list><table:table><table:table-cell><text:p>A cell</text:p></table:table-cell></table:table>"""
    styles = '<style:style style:name="P1" style:parent-style-name="Preformatted_20_Text"/>'
    path = odt(tmp_path / "a.odt", body, styles)
    assert shown(path) == ["# Aid", "Call `help()` now.", "One", "A cell", "A note."]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", b"%PDF-1.7", "the PDF is damaged"),
        ("a.docx", b"\xd0\xcf\x11\xe0\xa1\xb1", "old Word document.*save it as DOCX"),
        ("a.doc", b"{\\rtf1 text}", "RTF"),
        ("a.docx", b"PK\x03\x04 and no more", "damaged or cut short"),
        ("a.tmx", b"<tmx/>", "needs no pairing"),
        ("a.md", b"```\ncode\n```", "has no text"),
        ("a.html", b"", "has no text"),
        ("a.html", b"<div>" * 100_000, "nested deeper than the limit of 1,000"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_what_cannot_be_read_is_refused_by_name(file, name, content, message):
    with pytest.raises(InputError, match=f"{name}: .*{message}"):
        read_document(file(name, content))


@pytest.mark.parametrize(
    ("markup", "message"),
    [
        ("[" * 50_000, "a.md:3: the markup is too tangled"),
        (("![" * 50 + "\n\n") * 10_000, r"a.md:\d\d: the markup is too tangled"),
        (
            ("|a" * 150 + "\n" + "|-" * 150 + "\n" + "b\n" * 150 + "\n") * 500,
            "a.md:3: the markup is too tangled",
        ),
        ("a <!-- " * 20_000, "a.md:3: a paragraph is longer than the limit of 100,000"),
    ],
    ids=["brackets", "brackets in many paragraphs", "cells left out", "length"],
)
def test_markdown_that_would_take_long_to_parse_is_refused(file, markup, message):
    with pytest.raises(InputError, match=message):
        read_document(file("a.md", "Fine.\n\n" + markup))


def test_markdown_that_is_dense_with_links_is_read(file):
    assert len(shown(file("a.md", "- [![a](b)](c) [**d**][e] [x]\n" * 3000))) == 3000


@pytest.mark.parametrize(
    ("parts", "message"),
    [
        ({"word/document.xml": "<a>" + " " * 20_000_000}, "would unpack .* the limits are 100 times"),
        ({"word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a>&b;</a>'}, "declares XML entities"),
        ({"word/document.xml": "<a>" * 100_000}, "nested deeper"),
        ({"word/document.xml": "<a></b>"}, "damaged .*mismatched tag"),
        ({"xl/workbook.xml": "<a/>"}, "no DOCX, PPTX or ODT"),
        ({"mimetype": "application/vnd.oasis", "META-INF/manifest.xml": "<encryption-data/>"}, "password"),
    ],
    ids=["zip bomb", "entities", "depth", "damage", "workbook", "password"],
)
def test_archives_are_read_within_limits(tmp_path, parts, message):
    with pytest.raises(InputError, match=message):
        read_document(zipped(tmp_path / "a.docx", parts))


def test_compressed_text_is_read_within_a_limit(file, monkeypatch):
    monkeypatch.setattr(plain_text, "MOST_CHARACTERS", 1000)
    assert shown(file("a.md.gz", gzip.compress(b"# Short"))) == ["# Short"]
    with pytest.raises(InputError, match="longer than the limit of 1,000 characters"):
        read_document(file("a.md.gz", gzip.compress(b"a\n" * 1000)))
    monkeypatch.undo()
    with pytest.raises(InputError, match="3,000,000 characters; unpack it first"):
        read_document(file("a.md.gz", gzip.compress(b"a\n" * 2_000_000)))


def test_documents_are_known_by_their_suffixes():
    assert [name for name in ("a.DOCX", "a.txt.gz", "a.pdf", "a.po", "a") if is_document(name)] == [
        "a.DOCX",
        "a.txt.gz",
        "a.pdf",
    ]


@pytest.mark.parametrize(
    ("lang", "sentences"),
    [
        ("en", ["1. The Council shall act (see Art. 5).", "Mr. Smith asked why.", "It is J. Doe's turn."]),
        ("fr-CA", ["M. Dupont est là.", "Il part demain."]),
        ("de", ["Am 3. Mai kam z. B. Dr. Meier.", "Er blieb."]),
        ("ja", ["「何ですか?」を見てください。", "終わりです。"]),
        ("en", ['"' + "Very " * 50 + "long.", "And " * 50 + 'more."', "So he said."]),
    ],
)
def test_sentences(lang, sentences):
    paragraph = Paragraph(Text(("" if lang == "ja" else " ").join(sentences)))
    assert [text.written for text in split(paragraph, lang)] == sentences


def test_code_stays_whole_in_its_sentence():
    paragraph = Paragraph(Text("Wait. Type a. B! C now.", (Code(11, 18, "word"),)))
    assert split(paragraph, "en") == [Text("Wait."), Text("Type a. B! C now.", (Code(5, 12, "word"),))]


_WORDS = st.text(
    st.characters(categories=["L", "N", "P", "Sm"]) | st.sampled_from("<&>.\"'"), min_size=1, max_size=6
)
_PARAGRAPHS = st.lists(_WORDS, max_size=30).map(lambda words: " ".join(["A", *words]))


@pytest.mark.parametrize("suffix", SUFFIXES)
@seeded
@given(paragraphs=st.lists(_PARAGRAPHS, min_size=1, max_size=4))
def test_any_paragraphs_are_read_as_they_were_written(tmp_path_factory, suffix, paragraphs):
    assert shown(document(tmp_path_factory.getbasetemp() / f"any{suffix}", paragraphs)) == paragraphs


@settings(seeded, max_examples=200)
@given(
    pieces=st.lists(st.sampled_from([*'.?!"«»“()。 1aÉ漢', ". A", " B"]), max_size=300),
    lang=st.sampled_from(["en", "zh", "xx"]),
)
def test_splitting_loses_nothing(pieces, lang):
    written = " ".join("".join(["A", *pieces * 3]).split())
    sentences = [text.written for text in split(Paragraph(Text(written)), lang)]
    assert "".join(sentences).replace(" ", "") == written.replace(" ", "")
    assert all(sentence and sentence == sentence.strip() for sentence in sentences)


@pytest.mark.parametrize("suffix", SUFFIXES)
def test_a_damaged_file_gives_text_or_an_error_that_names_it(tmp_path, suffix):
    path, chance = document(tmp_path / f"a{suffix}", sample_sentences("sv")[:5]), random.Random(0)
    whole = path.read_bytes()
    for _ in range(100):
        damaged = bytearray(whole[: chance.choice([len(whole), chance.randrange(1, len(whole))])])
        damaged[chance.randrange(len(damaged))] = chance.randrange(256)
        path.write_bytes(damaged)
        try:
            assert all(each.text.written for each in read_document(path, "cp1252"))
        except InputError as error:
            assert error.path == str(path)


@pytest.mark.parametrize(
    ("lang", "sentences"),
    [
        ("ru", "Результаты даны в табл. 3 и на рис. 5.|Завод построен давно."),
        ("pl", "Wyniki są na rys. 5 i w tab. 2.|Pompa waży 5 kg.|3 osoby ją niosą."),
        ("en", 'Connect the 3/4" hose.|Open the valve.|Remove the ½" plug.|Store it.'),
        ("en", "It's clear.|\"Open the valve.|Wait.|Don't close it.\"|We did so."),
        ("fr", "Il dit : « Ouvrez.|Fermez. »|Rangez-la dans un local sec.|Nous l'avons fait."),
        ("zh", "他说：“打开。|关闭。”|然后走了。"),
    ],
)
def test_numbers_and_quotations_neither_add_nor_hide_an_end(lang, sentences):
    text = sentences.replace("|", "" if lang == "zh" else " ")
    assert [each.written for each in split(Paragraph(Text(text)), lang)] == sentences.split("|")


def test_word_is_read_as_it_shows(tmp_path):
    def run(text, properties=""):
        return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"

    styles = (
        '<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>'
        '<w:style w:styleId="Internal"><w:basedOn w:val="Secret"/></w:style>'
    )
    hidden, unhidden = '<w:rStyle w:val="Internal"/>', '<w:vanish w:val="0"/>'
    body = (
        f"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{run('It holds 5 ')}</w:p>"
        f'<w:p><w:r><w:sym w:font="Symbol" w:char="F06D"/></w:r>{run("m.")}{run(" Ask.", hidden)}'
        f"{run(' Go.', hidden + unhidden)}</w:p>{word_paragraph('A remark.', 'Internal')}"
        f"<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr>{word_paragraph('Type here.')}</w:sdt>"
    )
    assert shown(docx(tmp_path / "a.docx", body, styles=styles)) == ["It holds 5 µm. Go."]


def test_writer_is_read_as_it_shows(tmp_path):
    style = '<style:style style:name="T1"><style:text-properties text:display="none"/></style:style>'
    body = (
        '<text:p>Read <text:title>Pumps</text:title>.<text:span text:style-name="T1"> Ask.'
        "</text:span></text:p>"
        '<text:section text:display="none"><text:p>Only for some.</text:p></text:section>'
        "<text:p>Close the <draw:rect><text:p>Warning</text:p></draw:rect>valve.</text:p>"
    )
    assert shown(odt(tmp_path / "a.odt", body, style)) == ["Read Pumps.", "Warning", "Close the valve."]


def test_html_keeps_buttons_in_sentences_and_what_a_click_unfolds(file):
    page = (
        "<p>Click <button>Save</button> to end.</p><button>Menu</button><div hidden>Error</div>"
        '<div role="tabpanel" hidden>Tab two.</div>'
        '<div class="accordion" style="display:none">An answer.</div>'
    )
    assert shown(file("a.html", page)) == ["Click Save to end.", "Tab two.", "An answer."]


def test_markdown_of_site_generators(file):
    page = """Read the [guide]({{< ref "a b.md" >}}#top) and the [list]({{ site.url }}/list){: .wide}.

=== "Linux"

    Connect {{ site.product }} to {{< hint >}}the computer{{< /hint >}}.

{% highlight sh %}
make install
{% endhighlight %}

<p markdown="1">
  See [the rules](https://example.org/rules), and `{% raw %}`.
</p>
"""
    assert shown(file("a.md", page)) == [
        "Read the guide and the list.",
        "Linux",
        "Connect `{{ site.product }}` to the computer.",
        "See the rules, and `{% raw %}`.",
    ]
